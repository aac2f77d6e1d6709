// The distance from the nearest of several independent events 1 to one event 2. Given where event 2 is, it exceeds
// t with probability (1 − F(t))^count, where F is the exact CDF of the distance from one event 1. That is averaged
// over the places of event 2 by the midpoint rule, at a fine grid of distances, and cubics join the grid's points.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { DistanceLaw } from '../distance-law';
import { integrand } from '../integrand';
import { type EdgePoint, type Network, reversedGraph } from '../network';
import { partition } from '../paths/partition';
import { distancesFromPoints, forEachRamp } from '../paths/profile';
import { arcsOf, distancesFrom } from '../paths/search';
import { withinStep } from './curve';
import { SegmentLaw } from './segment-law';
import { Segments } from './segments';

const STEPS = 2048;
/** Each place of event 2 costs a search, so a large network gets fewer. */
const PLACES = { fewest: 300, usual: 3000, anEdge: 9, timesEdges: 3e7 };
const LEAST_ERROR = 1e-7;
/** A chance of being farther that is below this is rounding. */
const NO_TAIL = 1e-10;

export interface NearestLaw {
  law: DistanceLaw;
  /** The same from a third of the places and half of the grid. Their differences from it bound its error. */
  rougher: DistanceLaw[];
}

export function lawOfNearest(network: Network, count: number): NearestLaw {
  const { lengths, x, y } = network;
  if ([x, y].every((chances) => lengths.some((length, edge) => length === 0 && chances[edge] > 0))) {
    throw new MathError(
      'invalid-argument',
      'The nearest of several events cannot be found where both events can fall on edges of length 0. Give those edges a length, or no weight.',
      'nearest',
    );
  }
  const backwards = reversedGraph(network);
  const farthest = [network, backwards]
    .map((graph) => greatest(distancesFrom(0, arcsOf(graph))) + greatest(lengths))
    .reduce((a, b) => a + b);
  // The steps are shortest near 0, where the nearest of many events lies.
  const grid = Array.from({ length: STEPS + 1 }, (_, step) => farthest * (step / STEPS) ** 2);
  const { places, coversEveryEdge } = placesOfSecond(network);
  const thirds = [0, 1, 2].map(() => new Float64Array(grid.length));
  const tail = new Float64Array(grid.length);
  places.forEach(({ weight, ...place }, index) => {
    checkpoint(index / places.length, 'Places of event 2');
    fillTail(tail, grid, backwards, place);
    const third = thirds[index % 3];
    for (let step = 0; tail[step] > NO_TAIL; step++) third[step] += weight * wholePower(tail[step], count);
  });

  const whole = grid.map((_, step) => thirds[0][step] + thirds[1][step] + thirds[2][step]);
  const halved = (values: ArrayLike<number>) => Array.from(values).filter((_, step) => step % 2 === 0);
  // On each edge, the middle one of each three places makes a midpoint rule again.
  const rougher = (coversEveryEdge ? [thirds[1]] : thirds).map((third) =>
    lawThrough(halved(grid), halved(third), LEAST_ERROR),
  );
  const meanOf = (law: DistanceLaw) => law.expect(integrand({ order: 1 }));
  const mean = meanOf(lawThrough(grid, whole, 0));
  const error = Math.max(LEAST_ERROR, ...rougher.map((law) => Math.abs(meanOf(law) / mean - 1)));
  return { law: lawThrough(grid, whole, error), rougher };
}

/** Midpoints of equal parts of each edge or, where the edges are too many, of all the edges laid end to end. */
function placesOfSecond(network: Network) {
  const { y } = network;
  const edges = [...y.keys()].filter((edge) => y[edge] > 0);
  const wanted = Math.max(PLACES.usual, PLACES.anEdge * edges.length);
  const thirdOfBudget = Math.ceil(
    Math.max(PLACES.fewest, Math.min(wanted, PLACES.timesEdges / y.length)) / 3,
  );
  const places: (EdgePoint & { weight: number })[] = [];
  const coversEveryEdge = thirdOfBudget >= edges.length;
  if (coversEveryEdge) {
    for (const edge of edges) {
      const parts = 3 * Math.ceil(thirdOfBudget * y[edge]);
      for (let part = 0; part < parts; part++)
        places.push({ edge, position: (part + 0.5) / parts, weight: y[edge] / parts });
    }
    return { places, coversEveryEdge };
  }
  // Edges that follow one another in a cell lie close together, so the places spread evenly over the map.
  const weight = 1 / (3 * thirdOfBudget);
  let before = 0;
  for (const edge of partition(network).cells.flat()) {
    for (let next; (next = (places.length + 0.5) * weight) < before + y[edge];)
      places.push({ edge, position: (next - before) / y[edge], weight });
    before += y[edge];
  }
  return { places, coversEveryEdge };
}

/** At each distance of the grid, the chance that one event 1 is farther than that from the place. */
function fillTail(tail: Float64Array, grid: number[], backwards: Network, place: EdgePoint): void {
  const { x, lengths } = backwards;
  const perDistance = 1 / grid[STEPS];
  const stepFrom = (distance: number) =>
    Math.min(STEPS, Math.ceil(STEPS * Math.sqrt(distance * perDistance)));
  // The CDF is piecewise linear. These are the changes in its slope and its intercept, at each step.
  const slopes = new Float64Array(grid.length);
  const intercepts = tail.fill(0);
  forEachRamp(backwards, distancesFromPoints(backwards, [place]), [place], (edge, base, length) => {
    const first = stepFrom(base);
    const last = stepFrom(base + length);
    intercepts[last] += length === 0 ? x[edge] : (x[edge] * length) / lengths[edge];
    if (first === last) return;
    const slope = x[edge] / lengths[edge];
    slopes[first] += slope;
    slopes[last] -= slope;
    intercepts[first] -= slope * base;
    intercepts[last] += slope * base;
  });
  for (let step = 0, slope = 0, intercept = 0; step <= STEPS; step++) {
    slope += slopes[step];
    intercept += intercepts[step];
    tail[step] = step === STEPS ? 0 : 1 - (intercept + slope * grid[step]);
  }
}

/** By repeated squaring, which is several times quicker than `**`. */
function wholePower(base: number, exponent: number): number {
  let power = 1;
  for (let square = base, rest = exponent; rest > 0; square *= square, rest >>= 1)
    if (rest & 1) power *= square;
  return power;
}

/** The law whose upper tail is in proportion to these values at these distances. */
function lawThrough(x: number[], tails: number[], error: number): SegmentLaw {
  const masses = x.slice(1).map((_, step) => Math.max(0, tails[step] - tails[step + 1]) / tails[0]);
  const widths = x.slice(1).map((end, step) => end - x[step]);
  const slopes = masses.map((mass, step) => mass / widths[step]);
  // The slope of the parabola through each point and its two neighbours.
  const density = x.map((_, point) => {
    if (point === 0 || point === widths.length) return slopes[Math.min(point, widths.length - 1)];
    const [before, after] = [widths[point - 1], widths[point]];
    return (slopes[point - 1] * after + slopes[point] * before) / (before + after);
  });
  const densities = masses.map((mass, step) => {
    const curve = {
      x: [0, 1],
      cdf: [0, 1],
      density: [step, step + 1].map((end) => (density[end] * widths[step]) / mass),
    };
    return { at: (t: number) => withinStep(curve, 0, t).density, degree: 2, breakpoints: [] };
  });
  const segments = new Segments(masses.length, (step) => densities[step]);
  widths.forEach((width, step) => segments.add(step, x[step], width, 0, 1 / width));
  return new SegmentLaw(segments, masses, error);
}

function greatest(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b));
}
