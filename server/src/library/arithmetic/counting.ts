import { choose, factorial, permutations } from '../../math/integers/combinatorics';
import type { Context } from '../core/context';
import { declare, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyValue, bigWhole } from '../core/types';
import { isKind, type Value, variable, whole } from '../core/values';
import { mapOverLists } from './mapping';
import { arithmetic, isMissingItem, toVariable } from './operators';

const items = required(anyValue, 'How many items there are.');
const taken = required(anyValue, 'How many are taken.', { aliases: ['k'] });

export const countingFunctions = [
  declare({
    name: 'factorial',
    summary: 'The number of orders of n items, also written n!.',
    parameters: { n: items },
    examples: [{ source: 'factorial(25)', shows: '15511210043330985984000000' }],
    run: ({ n }, context) => factorialOf(n, context),
  }),
  declare({
    name: 'factorial_fraction',
    summary: 'One over the factorial of n.',
    parameters: { n: items },
    examples: [{ source: 'factorial_fraction(5)', shows: '0.008333333333' }],
    run: ({ n }, context) => arithmetic('/', 1, factorialOf(n, context)),
  }),
  declare({
    name: 'choose',
    aliases: ['C', 'nCr'],
    summary: 'The number of ways to take r of n items, in any order.',
    parameters: { n: items, r: taken },
    examples: [{ source: 'choose(52, 5)', shows: '2598960' }],
    run: ({ n, r }, context) => count('choose', choose, { n, r }, context),
  }),
  declare({
    name: 'permutations',
    aliases: ['nPr'],
    summary: 'The number of ways to take r of n items, one after another.',
    parameters: { n: items, r: taken },
    examples: [{ source: 'permutations(10, 3)', shows: '720' }],
    run: ({ n, r }, context) => count('permutations', permutations, { n, r }, context),
  }),
];

export function factorialOf(n: Value, context: Context): Value {
  return count('factorial', factorial, { n }, context);
}

function count(
  label: string,
  ways: (...wholes: bigint[]) => bigint,
  given: Record<string, Value>,
  context: Context,
): Value {
  const names = Object.keys(given);
  const exactly = (values: readonly Value[]) =>
    ways(
      ...values.map((value, index) => {
        const number = bigWhole(0n).convert(value, context, names[index]);
        if (number !== undefined) return number;
        const message = `In ${label}, ${names[index]} must be a whole number of 0 or more.`;
        throw new Problem('invalid-argument', message, { parameter: names[index] });
      }),
    );
  return mapOverLists(Object.values(given), (values) => {
    if (values.some(isMissingItem)) return NaN;
    if (!values.some((value) => isKind(value, 'variable'))) return whole(exactly(values));
    return variable({
      kind: 'call',
      label,
      operands: values.map(toVariable),
      apply: (numbers) => Number(exactly(numbers)),
    });
  });
}
