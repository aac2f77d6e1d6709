import { nestedList, requireListSize } from '../../library/arithmetic/mapping';
import { Problem } from '../../library/core/problems';
import { rowRecord } from '../../library/columns/select';
import { isKind, nounOf, operand, type Value } from '../../library/core/values';
import { checkpoint } from '../../math/job';
import type { Expression, Node } from '../../syntax/tree';
import { at, type Frame } from './frame';

/** The passes through all the loops of one statement. */
const MOST_PASSES = 20_000_000;

export function evaluateComprehension({ item, clauses }: Node<'comprehension'>, outer: Frame): Value {
  const { run } = outer;
  const locals = new Map(outer.locals);
  const frame: Frame = { ...outer, locals, isRepeated: true };
  const items: Value[] = [];

  const visit = (depth: number, repeats: number): void => {
    if (depth === clauses.length) return requireListSize(items.push(frame.evaluate(item, frame)));
    const { name, value } = clauses[depth];
    if (!name) return holds(value, frame) ? visit(depth + 1, 1) : undefined;

    const choices = choicesOf(value, depth === 0 ? outer : frame);
    // The first pass of the loops around this one tells how much is to come.
    if (
      run.passes + choices.length * (clauses[depth - 1]?.name && isFixed(value) ? repeats : 1) >
      MOST_PASSES
    )
      throw new Problem('limit', `The loops of one statement may run ${MOST_PASSES} times in all.`);
    const hidden = locals.get(name.text);
    for (let index = 0; index < choices.length; index++) {
      if (++run.passes % 128 === 0)
        checkpoint(depth === 0 && !outer.isRepeated ? index / choices.length : undefined);
      locals.set(name.text, choices[index]);
      visit(depth + 1, index === 0 ? repeats * choices.length : 1);
    }
    if (hidden === undefined) locals.delete(name.text);
    else locals.set(name.text, hidden);
  };
  visit(0, 1);
  return nestedList(items);
}

function isFixed(node: Expression): boolean {
  return node.kind === 'range' && node.left.kind === 'number' && node.right.kind === 'number';
}

/** The items of a list, or the rows of a table. */
export function choicesOf(node: Expression, frame: Frame): readonly Value[] {
  const value = operand(frame.evaluate(node, frame));
  return at(frame, node, () => {
    if (isKind(value, 'list')) return value.items;
    if (isKind(value, 'table'))
      return Array.from({ length: value.rowCount }, (_, row) => rowRecord(value, row));
    if (node.kind !== 'estimate')
      throw new Problem('wrong-type', `After in comes a list, such as 1..10, not ${nounOf(value)}.`);
    const replace = [node.left, node.right]
      .map(({ start, end }) => frame.source.slice(start, end))
      .join('..');
    const fixes = [{ title: `Change to ${replace}`, replace }];
    throw new Problem(
      'wrong-type',
      `The word to makes an uncertain estimate. For whole numbers, write ${replace}.`,
      { fixes },
    );
  });
}

function holds(node: Expression, frame: Frame): boolean {
  const verdict = operand(frame.evaluate(node, frame));
  if (typeof verdict === 'boolean') return verdict;
  return at(frame, node, () => {
    const hint = isKind(verdict, 'condition')
      ? ' For a random test, write if(test, value, 0) as the item.'
      : '';
    const found = Number.isNaN(verdict) ? 'a missing value' : nounOf(verdict);
    throw new Problem('wrong-type', `After if comes something that is true or false, not ${found}.${hint}`);
  });
}
