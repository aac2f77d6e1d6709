// From a block of unknowns to draws from its posterior: where to start, and in which coordinates to sample.
import { MathError } from '../../errors';
import type { Random } from '../../random';
import { extent, mean } from '../../statistics/descriptive';
import { lookUp } from '../../variables/model/walk';
import { type Unknown, unknownsIn } from '../formulas/formula';
import { placesOf, Tape } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { drawFromPriors, priorOf } from '../model/priors';
import { hintsFrom } from '../model/term';
import { namesOf } from '../posterior';
import { type Coordinates, coordinatesOf, mayBeStandardized } from './coordinates';
import { CHAINS, coordinateColumn, Ensemble, HARMLESS_DIVERGENCES, type SamplerRun } from './ensemble';
import { climb, findModes } from './starts';
import type { Target } from './target';
import type { Resumable } from './task';

export interface Fit {
  run: SamplerRun;
  coordinates: Coordinates;
  /** How many unknowns were sampled in non-centred form. */
  standardized: number;
  /** How many separate peaks the chains were started on. */
  modes: number;
}

const MOST_UNKNOWNS = 5000;
/** Elementary steps in one evaluation. With more, even the warm-up would take minutes. */
const MOST_COST = 4e6;
const PRIOR_DRAWS = 40;
const MOST_TRIED_STARTS = 3000;
const MOST_CLIMBS = 24;
const CLIMBING_WORK = 2e6;
/** The precision of a standardized unknown is 1 from its prior. Past this the data rule, and centring serves better. */
const MOST_STANDARD_PRECISION = 3;

export function* fitOf(block: UnknownBlock, random: Random): Resumable<Fit> {
  const { unknowns } = block;
  if (unknowns.length > MOST_UNKNOWNS) {
    throw new MathError(
      'limit',
      `This model has ${unknowns.length} unknowns, and the limit for sampling is ${MOST_UNKNOWNS}.`,
    );
  }
  const priorDraws: Float64Array[] = [];
  while (priorDraws.length < PRIOR_DRAWS) {
    priorDraws.push(drawFromPriors(unknowns, random));
    yield { fraction: 0 };
  }
  const spreads = new Map(
    unknowns.map((node, index) => [node, spreadOf(coordinateColumn(priorDraws, index))]),
  );
  const eligible = unknowns.filter(mayBeStandardized);
  const allStandard = coordinatesOf(block, new Set(eligible), spreads);
  if (allStandard.target.cost > MOST_COST) {
    throw new MathError(
      'limit',
      'This model has too many rows of data to sample in a few minutes. The limit is about 200,000: try a random part of them.',
    );
  }

  // Centred chains find the data quickly from anywhere, and what they find shows which form suits each unknown.
  let standardized = new Set<Unknown>();
  let coordinates = eligible.length === 0 ? allStandard : coordinatesOf(block, standardized, spreads);
  const starts = yield* startsOf(block, coordinates, random);
  const isContinuous = allStandard.target.size === unknowns.length;
  // A hierarchy's highest point lies far from its mass, and a discrete unknown would stay where it was put.
  const isClimbed = isContinuous && eligible.length === 0;
  const modes = isClimbed
    ? yield* findModes(coordinates.target, starts)
    : yield* nearTheData(starts, eligible, coordinates);
  let ensemble = new Ensemble(coordinates.target, modes, random);
  let visits = (yield* ensemble.warmUp()).map(coordinates.valuesAt);
  function* changeTo(chosen: Iterable<Unknown>): Resumable<void> {
    standardized = new Set(chosen);
    coordinates = coordinatesOf(block, standardized, spreads);
    const lasts = Array.from(
      { length: CHAINS },
      (_, chain) => visits[((chain + 1) * visits.length) / CHAINS - 1],
    );
    ensemble = new Ensemble(coordinates.target, lasts.map(coordinates.positionOf), random);
    visits = (yield* ensemble.warmUp()).map(coordinates.valuesAt);
  }
  const fitWith = (run: SamplerRun): Fit => ({
    run,
    coordinates,
    standardized: standardized.size,
    modes: isClimbed ? modes.length : 1,
  });
  if (eligible.length === 0) return fitWith(yield* ensemble.sample());

  const scales = new Tape(
    eligible.map((node) => priorOf(node).parameters[1]),
    placesOf(unknowns),
  );
  for (let round = 0; round < 2; round++) {
    const chosen = yield* ruledByPrior(eligible, scales, allStandard, visits);
    const changes = eligible.filter((node) => standardized.has(node) !== chosen.has(node)).length;
    if (changes <= round * 0.3 * eligible.length) break;
    yield* changeTo(chosen);
  }
  // Divergences that shorter steps do not soon mend come from a neck, which only the other form removes.
  const [first, run] = [standardized, yield* ensemble.sampleUnlessDiverging()];
  const fits = run ? [fitWith(run)] : [];
  if (run && (faultOf(run) === 0 || !ensemble.mayRetry())) return fits[0];
  for (const form of first.size === eligible.length
    ? [...(run ? [] : [first]), []]
    : [eligible, ...(run ? [] : [first])]) {
    if (form !== standardized) yield* changeTo(form);
    fits.unshift(fitWith(yield* ensemble.sample()));
    if (faultOf(fits[0].run) === 0) break;
  }
  return fits.sort((a, b) => faultOf(a.run) - faultOf(b.run))[0];
}

/** Climbs with the scales of the groups held still, since they would shrink to nothing. */
function* nearTheData(
  starts: readonly Float64Array[],
  groups: readonly Unknown[],
  { target, order }: Coordinates,
): Resumable<Float64Array[]> {
  const scales = new Set(unknownsIn(groups.map((node) => priorOf(node).parameters[1])));
  const held = order.flatMap((node, axis) => (scales.has(node) ? [axis] : []));
  const logDensity: Target['logDensity'] = (position, gradient) => {
    const height = target.logDensity(position, gradient);
    if (gradient) for (const axis of held) gradient[axis] = 0;
    return height;
  };
  const positions: Float64Array[] = [];
  for (const start of starts.slice(0, CHAINS)) {
    positions.push(groups.length === 0 ? start : (yield* climb({ ...target, logDensity }, start)).position);
  }
  return positions;
}

function spreadOf(draws: Float64Array): number {
  const [least, most] = extent(draws.filter(Number.isFinite));
  return most - least > 4 ? Math.min(most - least, 1e12) : 4;
}

/** 0 for a run that gives no cause for doubt. */
export function faultOf({ divergences, positions, mixing }: SamplerRun): number {
  const fewest = mixing.reduce((least, { effectiveDraws }) => Math.min(least, effectiveDraws), Infinity);
  return (
    Math.max(0, divergences / positions.length / HARMLESS_DIVERGENCES - 1) + Math.max(0, 1000 / fewest - 1)
  );
}

/**
 * The mean square of a gradient is the precision of a coordinate when the others stand still. It is taken over the
 * third of the visits where the unknown's scale is least, since that is where a neck would be.
 */
function* ruledByPrior(
  eligible: readonly Unknown[],
  scales: Tape,
  { target, order, positionOf }: Coordinates,
  visits: readonly Float64Array[],
): Resumable<Set<Unknown>> {
  const gradient = new Float64Array(target.size);
  const axes = placesOf(order);
  const seen = eligible.map((): { scale: number; square: number }[] => []);
  for (const values of visits) {
    target.logDensity(positionOf(values), gradient);
    scales.evaluate(values);
    eligible.forEach((node, index) =>
      seen[index].push({ scale: scales.output(index), square: gradient[lookUp(axes, node)] ** 2 }),
    );
    yield { fraction: 0.3, label: 'Tuning the sampler' };
  }
  const precisions = seen.map((all) =>
    mean(
      all
        .sort((a, b) => a.scale - b.scale)
        .slice(0, all.length / 3)
        .map(({ square }) => square),
    ),
  );
  return new Set(eligible.filter((_, index) => precisions[index] < MOST_STANDARD_PRECISION));
}

/** Possible positions, likeliest first: near 0, drawn from the priors, and among the data. */
function* startsOf(
  { unknowns, terms }: UnknownBlock,
  { target, positionOf }: Coordinates,
  random: Random,
): Resumable<Float64Array[]> {
  const hints = hintsFrom(terms);
  const hintFor = (node: Unknown) => {
    const { family, fixed } = priorOf(node);
    const hint = hints[random.below(hints.length)] * (1 + 0.01 * random.uniform());
    const value = family.discrete ? Math.ceil(hint) : hint;
    return fixed && fixed.density(value) > 0 && random.uniform() < 0.8 ? value : undefined;
  };
  const gradient = new Float64Array(target.size);
  const climbs = Math.max(CHAINS, Math.min(MOST_CLIMBS, Math.floor(CLIMBING_WORK / target.cost)));
  const found: { position: Float64Array; height: number }[] = [];
  const tries = Math.max(100, Math.min(MOST_TRIED_STARTS, 1e9 / (target.cost + 1000 * unknowns.length)));
  for (let count = 0; count < tries && found.length < 2 * climbs; count++) {
    yield { fraction: 0, label: 'Looking for the likeliest values' };
    const position = positionOf(
      drawFromPriors(unknowns, random, count % 3 === 2 && hints.length > 0 ? hintFor : undefined),
    );
    // Later tries stay nearer to 0, where a long recursion is less likely to overflow.
    const reach = 2 / (1 + count / 100);
    if (count % 3 === 0)
      for (let axis = 0; axis < target.size; axis++) position[axis] = reach * (2 * random.uniform() - 1);
    const height = target.logDensity(position, gradient);
    if (Number.isFinite(height) && gradient.every(Number.isFinite) && position.every(Number.isFinite))
      found.push({ position, height });
  }
  if (found.length === 0) {
    const message = `No values of ${namesOf(unknowns)} were found that could give what is observed. Check that the priors allow the data, and that the observations agree.`;
    throw new MathError('impossible-condition', message);
  }
  return found
    .sort((a, b) => b.height - a.height)
    .slice(0, climbs)
    .map(({ position }) => position);
}
