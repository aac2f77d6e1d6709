// Equations and optima in several unknowns. Those that must be whole are surveyed one at a time, from the outside
// in, and the rest are found together from several starting points.
import { MathError } from '../errors';
import { solveLinear } from '../linear/lu';
import { fromRows, type Matrix } from '../linear/matrix';
import { nelderMead } from '../optimize/nelder-mead';
import { surveyCrossings } from './crossings';
import { leastOf } from './optimum';
import { rootsOf } from './solutions';
import { type Measurement, type SearchRegion, shortestNear, Survey } from './survey';

/** One reading for each equation, or nothing where the point is refused. */
export type SystemProbe = (point: readonly number[]) => readonly Measurement[] | undefined;

export interface Point {
  coordinates: number[];
  errors: number[];
}

const MOST_CANDIDATES = 150;
const STARTS = { least: 4, most: 24 };
const MOST_STEPS = 60;

/** Finds which unknowns must be whole. Nothing where no point is accepted. */
export function withKnownKinds(
  probe: SystemProbe,
  regions: readonly SearchRegion[],
): SearchRegion[] | undefined {
  const point = candidatesIn(regions).find((candidate) => probe(candidate));
  const refuses = (axis: number, step: number) =>
    !probe((point ?? []).map((x, index) => (index === axis ? x + step : x)));
  return (
    point &&
    regions.map((region, axis) => ({
      ...region,
      isWhole:
        region.isWhole ?? (Number.isInteger(point[axis]) && refuses(axis, 1e-3) && refuses(axis, -1e-3)),
    }))
  );
}

/** The solutions of as many equations as there are unknowns. */
export function solveSystem(probe: SystemProbe, regions: readonly SearchRegion[], wantsAll = true): Point[] {
  if (regions.length === 0) return [{ coordinates: [], errors: [] }];
  const axis = regions.length === 1 ? 0 : regions.findIndex(({ isWhole }) => isWhole);
  if (axis < 0) return solveTogether(probe, regions, wantsAll);

  // For each value of this unknown the others meet all equations but the last, which then decides on it.
  const last = regions.length - 1;
  const completed = memoized((x) => {
    const others = (rest: readonly number[]) => probe(rest.toSpliced(axis, 0, x))?.slice(0, last);
    return solveSystem(others, regions.toSpliced(axis, 1), false)[0] as Point | undefined;
  });
  const survey = new Survey((x) => {
    const rest = completed(x);
    return (rest && probe(rest.coordinates.toSpliced(axis, 0, x))?.[last]) ?? 'refused';
  }, regions[axis]);
  if (!surveyCrossings(survey)) return [];
  return rootsOf(survey).roots.flatMap(({ x, error }) => inserted(completed(x), axis, x, error) ?? []);
}

/** Where the one reading of the probe is least. */
export function minimizeSystem(probe: SystemProbe, regions: readonly SearchRegion[]): Point | undefined {
  if (regions.length === 0) return probe([]) && { coordinates: [], errors: [] };
  const axis = regions.length === 1 ? 0 : regions.findIndex(({ isWhole }) => isWhole);
  if (axis < 0) return minimizeTogether(probe, regions);

  const completed = memoized((x) =>
    minimizeSystem((rest) => probe(rest.toSpliced(axis, 0, x)), regions.toSpliced(axis, 1)),
  );
  const survey = new Survey((x) => {
    const rest = completed(x);
    return (rest && probe(rest.coordinates.toSpliced(axis, 0, x))?.[0]) ?? 'refused';
  }, regions[axis]);
  const optimum = leastOf(survey);
  if (optimum?.isRunaway) throw runaway();
  return optimum && inserted(completed(optimum.x), axis, optimum.x, optimum.error);
}

function solveTogether(probe: SystemProbe, regions: readonly SearchRegion[], wantsAll: boolean): Point[] {
  const inside = within(probe, regions);
  const found: Point[] = [];
  const starts = bestStarts(regions, (point) => distanceOf(inside(point)));
  for (const [count, start] of starts.slice(0, STARTS.most).entries()) {
    if (
      found.length > 0 &&
      (!wantsAll || count >= STARTS.least || inside(start)?.some(({ isSimulated }) => isSimulated))
    )
      break;
    const root = newton(inside, start);
    const isKnown = ({ coordinates, errors }: Point) =>
      coordinates.every(
        (x, axis) =>
          root &&
          Math.abs(x - root.coordinates[axis]) <=
            1e-6 * Math.abs(x) + 10 * (errors[axis] + root.errors[axis]),
      );
    if (root && !found.some(isKnown)) found.push(root);
  }
  return found.sort((first, second) => first.coordinates[0] - second.coordinates[0]);
}

/** Newton's method, with each step halved until it is accepted and comes nearer. */
function newton(probe: SystemProbe, start: number[]): Point | undefined {
  let point = start;
  for (let count = 0; count < MOST_STEPS; count++) {
    const readings = probe(point);
    const slopes = readings && slopesAt(probe, point, readings);
    if (!readings || !slopes) return undefined;
    const step = solveLinear(
      slopes,
      readings.map(({ value }) => -value),
    );
    const isMet = (slack: number) =>
      readings.every(
        ({ value, error, isSimulated }) => Math.abs(value) <= (isSimulated ? 0.1 : slack) * error,
      );
    if (!step?.every(Number.isFinite)) return isMet(1e4) ? dependent() : undefined;

    const from = point;
    const moved = (share: number) => from.map((x, axis) => x + share * step[axis]);
    let share = isMet(1) ? 0 : 1;
    while (share > 1e-6 && !(distanceOf(probe(moved(share))) < distanceOf(readings))) share /= 2;
    if (share > 1e-6) point = moved(share);
    else return isMet(1e4) ? withErrors(point, slopes, readings) : undefined;
  }
  return undefined;
}

function slopesAt(probe: SystemProbe, point: number[], readings: readonly Measurement[]): Matrix | undefined {
  const share = readings.some(({ isSimulated }) => isSimulated) ? 0.02 : 1e-7;
  const columns = point.map((x, axis) => {
    for (const step of [share, -share].map((signed) => signed * (Math.abs(x) > 1e-9 ? Math.abs(x) : 1))) {
      const beside = probe(point.with(axis, x + step));
      if (beside) return beside.map(({ value }, row) => (value - readings[row].value) / step);
    }
    return undefined;
  });
  return columns.includes(undefined)
    ? undefined
    : fromRows(readings.map((_, row) => columns.map((column) => column?.[row] ?? 0)));
}

function withErrors(point: number[], slopes: Matrix, readings: readonly Measurement[]): Point {
  const shifts = (noise: (reading: Measurement) => number) =>
    readings.map(
      (reading, row) =>
        solveLinear(
          slopes,
          readings.map((_, index) => (index === row ? noise(reading) : 0)),
        ) ?? dependent(),
    );
  const noise = shifts(({ value, error }) => error + Math.abs(value));
  const errors = point.map((x, axis) =>
    Math.hypot(4 * Number.EPSILON * x, ...noise.map((shift) => shift[axis])),
  );
  if (readings.some(({ isSimulated }) => isSimulated)) return { coordinates: point, errors };
  // Slopes by differences hide that two equations say the same, but the errors then come out far too large.
  const size = Math.max(...point.map(Math.abs));
  if (
    size > 0 &&
    errors.some(
      (error) =>
        error > 1e7 * Math.max(Number.EPSILON * size, Math.min(...readings.map((reading) => reading.error))),
    )
  )
    dependent();
  return { coordinates: point.map((x, axis) => shortestNear(x, errors[axis])), errors };
}

function minimizeTogether(probe: SystemProbe, regions: readonly SearchRegion[]): Point | undefined {
  const inside = within(probe, regions);
  const loss = (point: readonly number[]) => inside(point)?.[0].value ?? Infinity;
  const ends = bestStarts(regions, loss)
    .slice(0, 3)
    .map((start) => {
      let point = start;
      // A fresh simplex gets past the place where an old one has collapsed.
      for (const step of [0.5, 0.05, 0.001]) {
        const [centre, scales] = [point, point.map((x) => Math.abs(x) || 1)];
        const placed = (offsets: number[]) => centre.map((x, axis) => x + scales[axis] * offsets[axis]);
        const reading = inside(centre)?.[0];
        const tolerance = (reading?.error ?? 0) * (reading?.isSimulated ? 0.05 : 0.1);
        point = placed(
          nelderMead(
            (offsets) => loss(placed(offsets)),
            centre.map(() => 0),
            { step, tolerance },
          ).point,
        );
      }
      return point;
    });
  const best = ends.sort((first, second) => loss(first) - loss(second))[0];
  const reading = best && inside(best)?.[0];
  if (!reading) return undefined;
  const errors = best.map((x, axis) => {
    const size = Math.max(Math.abs(x), 1e-3);
    const rise = (step: number) =>
      Math.min(loss(best.with(axis, x - step)), loss(best.with(axis, x + step))) - reading.value;
    let error = 1e-8 * size;
    while (error < size && rise(error) <= 4 * reading.error) error *= 4;
    if (Math.abs(x) > 1e15 || (error >= size && regions[axis].high - regions[axis].low === Infinity))
      throw runaway();
    return 4 * error;
  });
  const short = best.map((x, axis) => shortestNear(x, errors[axis]));
  return {
    coordinates: !reading.isSimulated && loss(short) <= reading.value + reading.error ? short : best,
    errors,
  };
}

function bestStarts(regions: readonly SearchRegion[], loss: (point: number[]) => number): number[][] {
  const scored = candidatesIn(regions).map((point) => ({ point, loss: loss(point) }));
  return scored
    .filter((start) => start.loss < Infinity)
    .sort((first, second) => first.loss - second.loss)
    .map(({ point }) => point);
}

/** Combinations of each unknown's likely values, those of the likeliest first. */
function candidatesIn(regions: readonly SearchRegion[]): number[][] {
  let points = [{ point: [] as number[], rank: 0 }];
  for (const { low, high, isWhole, landmarks } of regions) {
    const inside = [0.5, 0.2, 0.8].map((share) => low + share * (high - low));
    const likely = [
      ...landmarks.slice(0, 1),
      ...inside,
      2,
      0.5,
      10,
      ...landmarks,
      100,
      0.05,
      -3,
      1000,
      -100,
      1e5,
    ];
    const values = [...new Set(isWhole ? likely.map(Math.round) : likely)].filter(
      (x) => Number.isFinite(x) && low <= x && x <= high,
    );
    points = points.flatMap(({ point, rank }) =>
      (values.length > 0 ? values : [low > -Infinity ? low : high]).map((x, index) => ({
        point: [...point, x],
        rank: rank + index,
      })),
    );
    points = points.sort((first, second) => first.rank - second.rank).slice(0, MOST_CANDIDATES);
  }
  return points.map(({ point }) => point);
}

function within(probe: SystemProbe, regions: readonly SearchRegion[]): SystemProbe {
  return (point) =>
    point.every((x, axis) => Number.isFinite(x) && regions[axis].low <= x && x <= regions[axis].high)
      ? probe(point)
      : undefined;
}

function distanceOf(readings: readonly Measurement[] | undefined): number {
  return readings ? Math.hypot(...readings.map(({ value }) => value)) : Infinity;
}

function inserted(rest: Point | undefined, axis: number, x: number, error: number): Point | undefined {
  return (
    rest && {
      coordinates: rest.coordinates.toSpliced(axis, 0, x),
      errors: rest.errors.toSpliced(axis, 0, error),
    }
  );
}

function memoized<T>(compute: (x: number) => T): (x: number) => T {
  const known = new Map<number, T>();
  return (x) => {
    if (!known.has(x)) known.set(x, compute(x));
    return known.get(x) as T;
  };
}

function dependent(): never {
  throw new MathError(
    'undefined-result',
    'These equations do not fix the unknowns, because one of them adds nothing to the others.',
  );
}

function runaway(): MathError {
  return new MathError(
    'undefined-result',
    'No best point was found: the search ended where the value had not turned. Give each unknown a range, as in for x between 0 and 100.',
  );
}
