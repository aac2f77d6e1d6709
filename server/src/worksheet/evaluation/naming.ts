// The statements that give names to values. A name wraps a random variable, and never changes it.
import { nestedList } from '../../library/arithmetic/mapping';
import { counted } from '../../library/core/plurals';
import { Problem } from '../../library/core/problems';
import { isKind, isPacked, lengthOf, nounOf, operand, type Value } from '../../library/core/values';
import { independentCopies } from '../../math/variables/model/copy';
import { named, nameOf, sourceLaw } from '../../math/variables/model/expression';
import type { Statement } from '../../syntax/tree';
import { type Binding, type Key, ready, valueKey } from '../scope';
import { withoutConditions } from './conditionals';
import { contextAt } from './context';
import type { Effect } from './facts';
import { at, type Frame } from './frame';
import { conditioning } from './lazy';

/** Naming each of a longer list's variables would cost more than the names are worth. */
const MOST_NAMED_ITEMS = 100_000;

/** Names the random variables in a value that have no name yet. Copies share a parameter only if it has one. */
export function withName(value: Value, name: string): Value {
  if (isKind(value, 'variable'))
    return nameOf(value.variable) ? value : { ...value, variable: named(value.variable, name) };
  if (isKind(value, 'record')) {
    if (!Object.values(value.fields).some(holdsVariables)) return value;
    const fields = Object.entries(value.fields).map(([key, field]) => [
      key,
      withName(field, key === 'value' ? name : `${name}.${key}`),
    ]);
    return { ...value, fields: Object.fromEntries(fields) };
  }
  if (!isKind(value, 'list') || !holdsVariables(value)) return value;
  const items = value.items.map((item, index) => withName(item, `${name}[${index + 1}]`));
  const { view, operations } = value;
  return Object.assign(nestedList(items), view && { view }, operations && { operations });
}

function holdsVariables(value: Value): boolean {
  if (isKind(value, 'record')) return Object.values(value.fields).some(holdsVariables);
  if (!isKind(value, 'list')) return isKind(value, 'variable');
  return (
    !value.origin &&
    !isPacked(value) &&
    lengthOf(value) <= MOST_NAMED_ITEMS &&
    value.items.some(holdsVariables)
  );
}

/** `X ~ law`. A list of laws gives a list of variables. */
export function defineVariable({ name, value: node }: Statement & { kind: 'variable' }, frame: Frame): Value {
  const whole = withoutConditions(frame.evaluate(node, { ...frame, expectsLaw: true }), () =>
    contextAt(frame, node),
  );
  const value = operand(whole);
  return at(frame, node, () => {
    const laws = isKind(value, 'list') ? value.items.map(operand) : [value];
    if (laws.length === 0 || !laws.every((law) => isKind(law, 'variable'))) {
      throw new Problem(
        'wrong-type',
        `After ~ comes a distribution, such as N(0, 1), not ${nounOf(value)}. To name a value, write =.`,
      );
    }
    const copies = independentCopies(laws.map((law) => law.variable));
    if (sourceLaw(laws[0].variable) === undefined || nameOf(laws[0].variable))
      conditioning().noteOnCopy(laws[0].variable, copies[0], contextAt(frame, node));
    if (isKind(value, 'variable')) return { ...value, variable: named(copies[0], name.text) };
    return nestedList(
      laws.map((law, index) => ({ ...law, variable: named(copies[index], `${name.text}[${index + 1}]`) })),
    );
  });
}

export function unpack({ names, value: node }: Statement & { kind: 'unpacking' }, frame: Frame): Effect {
  const whole = frame.evaluate(node, frame);
  const value = operand(whole);
  return at(frame, node, () => {
    // The record of `solve … for mu, s` has its fields in the order of the unknowns.
    const items = isKind(value, 'list')
      ? value.items
      : isKind(value, 'record')
        ? Object.values(value.fields)
        : undefined;
    if (items?.length !== names.length) {
      const found = items ? `has ${counted(items.length, 'item')}` : `is ${nounOf(value)}, not a list`;
      throw new Problem(
        'invalid-argument',
        `There are ${counted(names.length, 'name')} before =, and this ${found}.`,
      );
    }
    const byField = isKind(value, 'record') && names.every(({ text }) => Object.hasOwn(value.fields, text));
    const parts = names.map(({ text }, index) => withName(byField ? value.fields[text] : items[index], text));
    if (parts.some(Number.isNaN))
      throw new Problem('missing-values', 'An item is missing: its cell is empty or NA.');
    const defines = names.map(({ text }, index): [Key, Binding] => [
      valueKey(text),
      ready(parts[index], frame.run.method),
    ]);
    return {
      value: isKind(whole, 'list') ? Object.assign(nestedList(parts), { view: whole.view }) : whole,
      defines,
    };
  });
}
