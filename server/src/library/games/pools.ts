// Pools: lists of independent copies of one variable.
import { Pool } from '../../math/games/pool';
import type { Die } from '../../math/games/pool-readings';
import { caseCount } from '../../math/variables/exact/fraction';
import { extentOf, tableOf } from '../../math/variables/exact/table';
import { independentCopy } from '../../math/variables/model/copy';
import {
  ALWAYS,
  type Comparison,
  described,
  labelsOf,
  sourceLaw,
  type Variable,
} from '../../math/variables/model/expression';
import { sharedParameters } from '../../math/variables/model/walk';
import { computedLaw, natureOf } from '../../math/variables/questions/law';
import { compare } from '../arithmetic/operators';
import type { Context } from '../core/context';
import { declare, type ParameterType, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import {
  isKind,
  itemAt,
  lengthOf,
  list,
  type ListValue,
  operand,
  type Value,
  variable,
} from '../core/values';
import { orRandom, randomVariable } from '../variables/arguments';
import { write } from '../variables/notation';
import { derivedCharts } from '../variables/views';
import { PRIOR } from '../variables/inquiry';
import { openPool } from './open-pools';
import { totalOf } from './statistics';

export const MOST_ITEMS = 10_000;
/** Dice times faces. Past this, the dice are plain independent variables. */
const MOST_FACES_IN_ALL = 2e6;

/** A variable whose outcomes may be text. */
const anyVariable: ParameterType<Variable> = {
  expected: 'a random variable, such as d6',
  convert(value, context, parameter) {
    const inner = operand(value);
    return isKind(inner, 'variable') ? inner.variable : randomVariable.convert(value, context, parameter);
  },
};

export const pool = declare({
  name: 'pool',
  summary: 'A list of independent copies of a random variable, such as the single dice of one roll.',
  details:
    'Give it a name, and all questions about it are about the same roll. The copies share any random parameter that has a name.',
  parameters: {
    n: required(orRandom(wholeNumber(0)), 'How many. It may be a random variable, such as 1d4.'),
    X: required(anyVariable, 'The die, or any other variable.'),
  },
  examples: [
    { source: 'roll = pool(5, d6)\nP(matches(roll) = 5)', shows: '0.0007716049383' },
    { source: 'roll = pool(3, d6)\nP(sum(roll) >= 12 | min(roll) > 1)', shows: '0.576' },
  ],
  drawsAfresh: true,
  run: ({ n, X }, context) =>
    typeof n === 'object' ? openPool(n.variable, X) : poolList(poolOf(n, X, context), X),
});

export function poolOf(size: number, one: Variable, context: Context): Variable[] {
  if (size > MOST_ITEMS) {
    const message = `A pool can have ${MOST_ITEMS} single dice at most. For more, use sum_of, max_of or min_of, or B(n, p) for a count.`;
    throw new Problem('limit', message);
  }
  const description = { notation: write(independentCopy(one), context.format), labels: labelsOf(one) };
  const die = dieOf(one, size);
  if (!die) return Array.from({ length: size }, () => independentCopy(one));
  const law = new Pool({ weights: die.masses, isDealt: false }, size, die);
  const draw = { law };
  return Array.from({ length: size }, (_, place) =>
    described(law.component(draw, { statistic: 'sum', values: die.faces, places: [place] }), description),
  );
}

export function poolList(dice: readonly Variable[], one: Variable): ListValue & Value {
  const isNumeric = dice.length > 0 && !labelsOf(one);
  const total = () => described(totalOf(dice), { notation: 'the total' });
  return {
    ...list(dice.map(variable)),
    operations: dice.length === 1 ? { compare: comparedWithEach } : undefined,
    view: {
      text: (format) => `a pool of ${dice.length} × ${write(independentCopy(one), format)}`,
      charts: (request) =>
        isNumeric ? derivedCharts({ variable: total(), given: ALWAYS }, PRIOR, request) : [],
      report: () => [
        {
          kind: 'text',
          text: 'Each item is one independent copy. Ask about them with sum, count, max, highest, matches or a place such as [1].',
        },
      ],
      hasViews: true,
    },
  };
}

/** In `count(roll >= d6)`, the one die is compared with each of the others. */
function comparedWithEach(operator: Comparison, left: Value, right: Value): Value {
  const isLong = (side: Value) => isKind(side, 'list') && lengthOf(side) > 1;
  const alone = (side: Value, other: Value) =>
    isKind(side, 'list') && !isLong(side) && isLong(other) ? itemAt(side, 0) : side;
  return compare(operator, alone(left, right), alone(right, left));
}

/** Nothing unless the variable has a short, exact table of outcomes, and its copies are independent. */
function dieOf(one: Variable, size: number): (Die & { masses: Float64Array }) | undefined {
  if (natureOf(one) !== 'discrete' || sharedParameters(one).length > 0) return undefined;
  const law = sourceLaw(one) ?? computedLaw(one, ALWAYS);
  if (!law?.discrete || (law.method ?? 'exact') !== 'exact' || size * extentOf(law)[1] > MOST_FACES_IN_ALL)
    return undefined;
  const table = tableOf(law);
  return table && { law, faces: table.outcomes, masses: table.masses, cases: caseCount([one]) };
}
