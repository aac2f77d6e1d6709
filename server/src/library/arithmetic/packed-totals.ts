// Sums and extremes of one packed list. Each returns nothing where the items must be taken one by one.
import { checkpoint } from '../../math/job';
import { extent } from '../../math/statistics/descriptive';
import { sum } from '../../math/summation';
import type { Context } from '../core/context';
import { completeFloats, packedNumbers } from '../core/types';
import { isKind, type ListValue, MISSING_TRUTH, operand, type Value, whole } from '../core/values';
import { NEAR } from './near-one';
import type { Scalar } from './quantities';
import { orderOfScalars } from './scalars';

/** In a sum at least this large, the digits that items below 1e-307 have lost make no difference. */
const LEAST_SAFE_SUM = 1e-280;

export function packedSum(values: readonly Value[], context: Context): Value | undefined {
  const only = onlyList(values);
  const numbers = only && presentFloats(only, context);
  if (!numbers) return undefined;
  const [least, most] = extent(numbers);
  // Whole numbers must stay exact, also where their sum passes 2^53.
  if (
    Math.max(-least, most) * numbers.length > Number.MAX_SAFE_INTEGER &&
    numbers.every(Number.isSafeInteger)
  )
    return only.refinement ? undefined : sumOfWholes(numbers);
  const total = sum(numbers);
  const needsRefinement =
    only.refinement && (Math.abs(total) < LEAST_SAFE_SUM || least < 0 || Math.abs(1 - most) < NEAR);
  return needsRefinement || Number.isNaN(total) ? undefined : total;
}

function sumOfWholes(numbers: Float64Array): Value {
  let total = 0n;
  let run = 0;
  for (let index = 0; index < numbers.length; index++) {
    if (index % 65_536 === 0) checkpoint();
    if (Math.abs(run) + Math.abs(numbers[index]) > Number.MAX_SAFE_INTEGER) {
      total += BigInt(run);
      run = 0;
    }
    run += numbers[index];
  }
  return whole(total + BigInt(run));
}

export function packedExtreme(
  name: 'min' | 'max',
  values: readonly Value[],
  context: Context,
): Value | undefined {
  const only = onlyList(values);
  const numbers = only && !only.truths ? presentFloats(only, context) : undefined;
  if (!only || !numbers || numbers.length === 0) return undefined;
  const best = extent(numbers)[name === 'min' ? 0 : 1];
  const { refinement } = only;
  if (!refinement || !only.numbers) return best;
  // Only the items that share the best double can be the best.
  let winner: Scalar | undefined;
  for (let index = only.numbers.indexOf(best); index >= 0; index = only.numbers.indexOf(best, index + 1)) {
    const item = refinement.item(index) as Scalar;
    if (winner === undefined || orderOfScalars(item, winner) === (name === 'min' ? -1 : 1)) winner = item;
    if (index % 64 === 0) checkpoint();
  }
  return winner;
}

/** True is 1 and false is 0, so that a sum counts and a mean is a share. */
export function truthsAsNumbers(truths: Uint8Array): Float64Array {
  const numbers = new Float64Array(truths);
  for (let at = truths.indexOf(MISSING_TRUTH); at >= 0; at = truths.indexOf(MISSING_TRUTH, at + 1))
    numbers[at] = NaN;
  return numbers;
}

function onlyList(values: readonly Value[]): ListValue | undefined {
  const only = values.length === 1 ? operand(values[0]) : undefined;
  return only !== undefined && isKind(only, 'list') ? only : undefined;
}

function presentFloats({ origin, numbers, truths }: ListValue, context: Context): Float64Array | undefined {
  const floats = origin?.column.floats() ?? numbers ?? (truths && truthsAsNumbers(truths));
  return floats && completeFloats([packedNumbers(floats, { origin })], context)[0];
}
