// Finds every place where a surveyed function changes its sign, and closes in on each.
import { MathError } from '../errors';
import { minimizeOnInterval } from '../optimize/brent';
import { findRoot } from '../roots';
import type { Sample, Survey } from './survey';

export const MOST_CROSSINGS = 200;
const MOST_DIPS = 8;
const NEIGHBOURS = 6;
const MOST_NEIGHBOURS = 300;

/** Two samples of different signs, with no sample between them. Zero counts as a sign of its own. */
export type Bracket = [before: Sample, after: Sample];

export function bracketsIn(samples: readonly Sample[]): Bracket[] {
  return samples.flatMap((after, index): Bracket[] =>
    index > 0 && Math.sign(after.value) !== Math.sign(samples[index - 1].value)
      ? [[samples[index - 1], after]]
      : [],
  );
}

/** Surveys the function until its brackets are as narrow as can be. False where it refuses every number. */
export function surveyCrossings(survey: Survey): boolean {
  const farthest = (samples: Sample[]) => {
    const sizes = bracketsIn(samples)
      .flat()
      .map(({ x }) => Math.abs(x));
    if (sizes.length === 0) return undefined;
    // A function that is still coming back towards 0 at an end may cross once more.
    const returning = [samples.slice(0, 2), samples.slice(-2).reverse()].filter(
      ([end, inner]) => Math.abs(end.value) < 0.95 * Math.abs(inner.value),
    );
    return Math.max(...sizes, ...returning.map(([{ x }]) => Math.abs(x)));
  };
  if (!survey.explore(farthest)) return false;
  if (survey.isComplete) return true;
  // A function that keeps crossing out to the end of an open search, as a sine does, has no end of roots.
  if (
    survey.ends().some(({ isEnd }) => !isEnd) &&
    bracketsIn(survey.samples()).length > 8 &&
    Number(farthest(survey.samples())) > 1e9
  )
    throw tooMany();
  partZeros(survey);
  if (!survey.isSimulated) {
    for (const dip of dipsIn(survey.samples())) deepen(survey, dip);
    lookCloser(survey);
  }
  for (const bracket of bracketsIn(survey.samples())) narrow(survey, bracket);
  if (!survey.isSimulated) (survey.isWhole ? tryNeighbours : deflate)(survey);
  partZeros(survey);
  return true;
}

/** Two samples that are both 0 may be two roots, and need not be the ends of a stretch. */
function partZeros(survey: Survey): void {
  survey.samples().forEach(({ x, value }, index, all) => {
    const next = all[index + 1];
    if (value !== 0 || next?.value !== 0) return;
    const between = x + 0.41 * (next.x - x);
    survey.at(survey.isWhole ? Math.round(between) : between);
  });
}

/** Three samples of one sign, of which the middle one is nearest to 0. Two roots may hide there. */
export function dipsIn(samples: readonly Sample[]): [Sample, Sample, Sample][] {
  const dips = samples.flatMap((middle, index): [Sample, Sample, Sample][] => {
    const sides = [samples[index - 1], samples[index + 1]];
    const rises = sides.map((side) => (side ? Math.sign(middle.value) * (side.value - middle.value) : -1));
    return Math.min(...rises) >= 0 && Math.max(...rises) > 100 * middle.error && middle.value !== 0
      ? [[sides[0], middle, sides[1]]]
      : [];
  });
  return dips
    .sort(([, first], [, second]) => Math.abs(first.value) - Math.abs(second.value))
    .slice(0, MOST_DIPS);
}

function deepen(
  survey: Survey,
  [before, middle, after]: [Sample, Sample, Sample],
  divisor = (_x: number) => 1,
): void {
  const place = (x: number) => (survey.isWhole ? Math.round(x) : x);
  const distance = (x: number) =>
    (Math.sign(middle.value) * (survey.peek(place(x))?.value ?? NaN)) / divisor(x);
  const tolerance = survey.isWhole ? 0.3 : 1e-13 * (after.x - before.x);
  survey.at(place(minimizeOnInterval(distance, before.x, after.x, tolerance).x));
}

/** The slope towards one root can hide the dip of two others. Dividing by the distance from it shows that dip. */
function deflate(survey: Survey): void {
  const known = bracketsIn(survey.samples());
  if (known.length === 0 || known.length > MOST_DIPS) return;
  const roots = known.filter(([before]) => before.value !== 0).map(([, { x }]) => x);
  const divisor = (x: number) => roots.reduce((product, root) => product * (x - root), 1);
  const apart = survey
    .samples()
    .filter(({ x }) => roots.every((root) => Math.abs(x - root) > 0.01 * Math.abs(root)));
  const divided = apart.map((sample) => ({
    ...sample,
    value: sample.value / divisor(sample.x),
    error: Math.abs((1e-4 * sample.value) / divisor(sample.x)),
  }));
  for (const dip of dipsIn(divided).slice(0, 2)) deepen(survey, dip, divisor);
  const all = bracketsIn(survey.samples());
  if (all.length > known.length) all.forEach((bracket) => narrow(survey, bracket));
}

/** Samples around the crossings ever more densely, for as long as that shows more of them. */
function lookCloser(survey: Survey): void {
  for (let steps = 8, known = 0; ; steps *= 3) {
    const brackets = requireFew(bracketsIn(survey.samples()));
    if (brackets.length <= known) return;
    known = brackets.length;
    const [low, high] = [brackets[0][0].x, brackets[known - 1][1].x];
    const [lowest, highest] = survey.ends();
    survey.spread(
      Math.max(lowest.x, low - (high - low) / 2),
      Math.min(highest.x, high + (high - low) / 2),
      Math.max(steps, 4 * known),
    );
  }
}

class Settled extends Error {}

function narrow(survey: Survey, [before, after]: Bracket): void {
  if (survey.isWhole) return narrowWhole(survey, before, after);
  if (before.value === 0 || after.value === 0) return;
  // A simulated function is a staircase of tiny steps, and more digits than its error allows would be noise.
  const valueAt = (x: number) => {
    const sample = survey.at(x);
    const isInNoise = sample?.isSimulated && Math.abs(sample.value) < 0.05 * sample.error;
    if (!sample || (isInNoise && x !== before.x && x !== after.x)) throw new Settled();
    return sample.value;
  };
  try {
    findRoot(valueAt, before.x, after.x, survey.isSimulated ? 1e-5 * (after.x - before.x) : 0);
  } catch (error) {
    if (!(error instanceof Settled)) throw error;
  }
}

/** Some whole numbers may be refused, as odd ones are by a line that halves a count. */
function narrowWhole(survey: Survey, before: Sample, after: Sample): void {
  const middle = Math.floor(before.x / 2 + after.x / 2);
  for (let step = 0; step <= 2 * NEIGHBOURS; step++) {
    const x = middle + (step % 2 === 0 ? -step / 2 : (step + 1) / 2);
    const sample = before.x < x && x < after.x ? survey.at(x) : undefined;
    if (!sample) continue;
    return bracketsIn([before, sample, after]).forEach((half) => narrowWhole(survey, ...half));
  }
}

/** The power of an exact test is a sawtooth, which crosses again and again. Near such a crossing every number is tried. */
function tryNeighbours(survey: Survey): void {
  for (let known = 0; ;) {
    const brackets = requireFew(bracketsIn(survey.samples()));
    if (brackets.length <= known) return;
    known = brackets.length;
    for (const [{ x }] of brackets) {
      const stride = Math.ceil(Math.abs(x) / 4 / NEIGHBOURS) || 1;
      const near = Array.from(
        { length: 2 * NEIGHBOURS + 1 },
        (_, index) => survey.at(x + (index - NEIGHBOURS) * stride) ?? [],
      ).flat();
      const reach = isSmooth(near) ? 0 : Math.min(MOST_NEIGHBOURS, 2 * NEIGHBOURS * stride);
      for (let step = -reach; step <= reach; step++) survey.at(x + step);
    }
    for (const bracket of bracketsIn(survey.samples())) narrow(survey, bracket);
  }
}

/** Whether evenly spaced samples bend one way and then the other at most once, and never turn back. */
function isSmooth(samples: readonly Sample[]): boolean {
  const differences = (values: number[]) => values.slice(1).map((value, index) => value - values[index]);
  const noise = 4 * Math.max(...samples.map(({ error }) => error));
  const turns = (values: number[]) =>
    differences(values.filter((value) => Math.abs(value) > noise).map(Math.sign)).filter(Boolean).length;
  const rises = differences(samples.map(({ value }) => value));
  return turns(rises) === 0 && turns(differences(rises)) <= 1;
}

function requireFew(brackets: Bracket[]): Bracket[] {
  if (brackets.length > MOST_CROSSINGS) throw tooMany();
  return brackets;
}

function tooMany(): MathError {
  return new MathError(
    'limit',
    'There are too many solutions to list. Say where to look, as in for x between 0 and 10.',
  );
}
