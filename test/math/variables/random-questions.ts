// Random expressions, each with its worksheet text and a plain function that evaluates it apart from the product.
import { Fraction } from '../../../server/src/math/rational';
import type { Random } from '../../../server/src/math/random';

export const pick = (random: Random, items) => items[random.below(items.length)];

const COMPARISONS = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
};

/** Arithmetic without rounding, in which 0.1 + 0.2 is 0.3. Each operation is its text and its function. */
export const RATIONAL = {
  constants: ['0', '1', '2', '3', '5', '0.1', '0.3', '0.5', '1.5'],
  number: (text) => new Fraction(text),
  order: (a, b) => a.compare(b),
  comparisons: Object.keys(COMPARISONS),
  operations: [
    ['($0 + $1)', (a, b) => a.add(b)],
    ['($0 + $1)', (a, b) => a.add(b)],
    ['($0 - $1)', (a, b) => a.sub(b)],
    ['($0 * $1)', (a, b) => a.mul(b)],
    ['($0 / (abs($1) + 1))', (a, b) => a.div(b.abs().add(1))],
    ['max($0, $1)', (a, b) => (a.compare(b) > 0 ? a : b)],
    ['min($0, $1)', (a, b) => (a.compare(b) < 0 ? a : b)],
    ['abs($0)', (a) => a.abs()],
    ['floor($0)', (a) => a.floor()],
    ['ceil($0)', (a) => a.ceil()],
    ['($0^2)', (a) => a.mul(a)],
    ['($0 mod 3)', (a) => a.sub(a.div(3).floor().mul(3))],
    ['(0.1 * $0)', (a) => a.div(10)],
    ['(-$0)', (a) => a.neg()],
  ],
};

export const REAL = {
  constants: ['0.3', '0.5', '1', '1.25', '2'],
  number: Number,
  order: (a, b) => Math.sign(a - b),
  comparisons: ['<', '<=', '>', '>='],
  operations: [
    ['($0 + $1)', (a, b) => a + b],
    ['($0 - $1)', (a, b) => a - b],
    ['($0 * $1)', (a, b) => a * b],
    ['($0 / (abs($1) + 0.5))', (a, b) => a / (Math.abs(b) + 0.5)],
    ['max($0, $1)', (a, b) => Math.max(a, b)],
    ['min($0, $1)', (a, b) => Math.min(a, b)],
    ['abs($0)', (a) => Math.abs(a)],
    ['sqrt(abs($0))', (a) => Math.sqrt(Math.abs(a))],
    ['ln(1 + abs($0))', (a) => Math.log(1 + Math.abs(a))],
    ['exp(-abs($0))', (a) => Math.exp(-Math.abs(a))],
    ['floor($0)', (a) => Math.floor(a)],
    ['($0^2)', (a) => a * a],
    ['(-$0)', (a) => -a],
  ],
};

/** Makes variables and events over the named sources. `at` takes the sources' values, in order. */
export function questionMaker(random: Random, names: string[], arithmetic) {
  const constant = () => {
    const text = pick(random, arithmetic.constants);
    const value = arithmetic.number(text);
    return { text, at: () => value };
  };
  const variable = (depth: number) => {
    if (depth === 0) {
      const index = random.below(names.length);
      return { text: names[index], at: (values) => values[index] };
    }
    const part = () => variable(random.below(depth));
    const [first, second] = [variable(depth - 1), random.below(4) === 0 ? constant() : part()];
    if (random.below(10) === 0) {
      const test = event(depth - 1, 0);
      const at = (values) => (test.at(values) ? first : second).at(values);
      return { text: `if(${test.text}, ${first.text}, ${second.text})`, at };
    }
    const [pattern, apply] = pick(random, arithmetic.operations);
    const text = pattern.replace('$0', first.text).replace('$1', second.text);
    return { text, at: (values) => apply(first.at(values), apply.length > 1 && second.at(values)) };
  };
  const event = (depth: number, joints = 1) => {
    if (joints > 0 && random.below(3) === 0) {
      const [first, second] = [event(depth, joints - 1), event(random.below(depth + 1), joints - 1)];
      return pick(random, [
        { text: `(${first.text} and ${second.text})`, at: (values) => first.at(values) && second.at(values) },
        { text: `(${first.text} or ${second.text})`, at: (values) => first.at(values) || second.at(values) },
        { text: `(not ${first.text})`, at: (values) => !first.at(values) },
      ]);
    }
    const operator = pick(random, arithmetic.comparisons);
    const [left, right] = [variable(depth), random.below(3) === 0 ? variable(random.below(2)) : constant()];
    const at = (values) => COMPARISONS[operator](arithmetic.order(left.at(values), right.at(values)));
    return { text: `(${left.text} ${operator} ${right.text})`, at };
  };
  return { variable, event };
}
