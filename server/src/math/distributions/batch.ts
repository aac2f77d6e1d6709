// A law's functions and draws for many values at once.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Random } from '../random';
import type { Distribution, Family, PointFunction } from './distribution';
import { admits, parameterValues } from './family';

/** A parameter that is the same for every item, or has a value for each. */
export type ParameterColumn = number | Float64Array;

/** Items between checkpoints, where a family has a loop of its own and where it has none. */
const QUICK_BLOCK = 4096;
const SLOW_BLOCK = 256;

/** Exactly what the law's own method gives at each point. NaN, which is a missing value, gives NaN. */
export function evaluateAll(law: Distribution, name: PointFunction, points: Float64Array): Float64Array {
  const results = new Float64Array(points.length);
  const quick = law.batch?.[name];
  const single =
    law.discrete && name !== 'quantile' && name !== 'isf' ? remembering(law, name) : law[name].bind(law);
  const block = quick ? QUICK_BLOCK : SLOW_BLOCK;
  for (let start = 0; start < points.length; start += block) {
    checkpoint();
    const some = points.subarray(start, start + block);
    const theirs = results.subarray(start, start + block);
    if (quick) quick(some, theirs);
    else theirs.fill(NaN);
    fillGaps(some, theirs, single);
  }
  return results;
}

function fillGaps(points: Float64Array, results: Float64Array, single: (x: number) => number): void {
  for (let index = 0; index < points.length; index++)
    if (Number.isNaN(results[index]) && !Number.isNaN(points[index])) results[index] = single(points[index]);
}

/** Counts repeat, so each is worked out once. */
function remembering(law: Distribution, name: PointFunction): (x: number) => number {
  const known = new Map<number, number>();
  return (x) => {
    let result = known.get(x);
    if (result === undefined) {
      result = law[name](x);
      if (known.size < 100_000) known.set(x, result);
    }
    return result;
  };
}

/** Fills a block with independent draws. They are not the numbers that `law.draw` gives for the same stream. */
export function drawBlock(law: Distribution, target: Float64Array, random: Random): void {
  const { descriptor } = law;
  const values = parameterValues(law);
  if (descriptor?.fill) return descriptor.fill(target, values, random);
  // A discrete law keeps a table, which is quicker than any sampler without one.
  if (descriptor?.sample && !law.discrete) {
    for (let index = 0; index < target.length; index++) target[index] = descriptor.sample(values, random);
  } else {
    for (let index = 0; index < target.length; index++) target[index] = law.draw(random);
  }
}

/** One draw for each row of parameters. A row with NaN gives NaN, and one outside the domains is an error. */
export function drawForEach(
  family: Family,
  parameters: readonly ParameterColumn[],
  target: Float64Array,
  random: Random,
): void {
  const values = new Float64Array(parameters.length);
  for (let index = 0; index < target.length; index++) {
    readRow(parameters, index, values);
    if (!admits(family, values)) target[index] = values.some(Number.isNaN) ? NaN : refuse(family, values);
    else if (family.sample) target[index] = family.sample(values, random);
    else target[index] = family.create(values).quantile(random.uniform());
  }
}

function readRow(columns: readonly ParameterColumn[], index: number, row: Float64Array): void {
  for (let place = 0; place < columns.length; place++) {
    const column = columns[place];
    row[place] = typeof column === 'number' ? column : column[index];
  }
}

function refuse(family: Family, values: Float64Array): never {
  // The constructor words the fault best.
  family.create(values);
  throw new MathError(
    'invalid-argument',
    `${family.name} has no member with the parameters ${values.join(', ')}.`,
  );
}
