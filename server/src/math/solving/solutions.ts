// Reads the answers off a finished survey: the roots of an equation, or the edges of an inequality.
import { type Bracket, bracketsIn, dipsIn } from './crossings';
import { type Sample, shortestNear, type Survey } from './survey';

export interface Solution {
  x: number;
  /** A bound, or the standard error where the function is simulated. It is 0 for an exact solution. */
  error: number;
}

export interface Roots {
  roots: Solution[];
  /** Where the function passes 0 without meeting it. */
  jumps: Bracket[];
  /** Ranges throughout which the function is 0. */
  stretches: [low: number, high: number][];
}

export interface Edge extends Solution {
  /** Whether the inequality holds from here upwards. */
  opens: boolean;
  /** Whether it fails at the edge itself, and holds only as near to it as one likes. */
  isExcluded: boolean;
  /** The next whole number, at which it fails, where the function moves in whole steps. */
  failsAt?: number;
}

export function rootsOf(survey: Survey): Roots {
  const found: Roots = { roots: [], jumps: [], stretches: [] };
  const samples = survey.samples();
  for (const bracket of bracketsIn(samples)) {
    if (bracket.some(({ value }) => value === 0)) continue;
    const [near, far] = byDistance(bracket);
    // A target that was copied from a lens is right to ten digits only.
    const isMet =
      survey.isWhole && !near.isSimulated
        ? Math.abs(near.value) <= 1e-7 * Math.abs(far.value)
        : !isJump(survey, bracket);
    if (isMet) found.roots.push(polished(survey, near));
    else found.jumps.push(bracket);
  }
  for (let first = 0; first < samples.length; first++) {
    if (samples[first].value !== 0) continue;
    let last = first;
    while (samples[last + 1]?.value === 0) last++;
    readZeros(survey, samples, first, last, found);
    first = last;
  }
  if (!survey.isWhole && !survey.isSimulated)
    for (const [, lowest] of dipsIn(samples))
      if (touchesZero(survey, lowest)) found.roots.push(polished(survey, lowest));
  found.roots.sort((first, second) => first.x - second.x);
  found.roots = found.roots.filter((root, index, all) => index === 0 || !overlap(all[index - 1], root));
  return found;
}

/** The function is positive where the inequality holds, and negative elsewhere. */
export function edgesOf(survey: Survey, isStrict: boolean): Edge[] {
  return bracketsIn(survey.samples()).map((bracket): Edge => {
    const opens = bracket[1].value > 0;
    const [holding, failing] = opens ? [bracket[1], bracket[0]] : bracket;
    const error = survey.isSimulated ? errorOf(survey, holding) : 0;
    if (survey.isWhole) return { x: holding.x, error, opens, isExcluded: false, failsAt: failing.x };
    if (!isJump(survey, bracket)) {
      const edge = polished(survey, byDistance(bracket)[0]);
      const holdsThere = survey.isSimulated || (survey.peek(edge.x)?.value ?? -1) > 0;
      return { x: holdsThere ? edge.x : holding.x, error: edge.error, opens, isExcluded: isStrict };
    }

    const x = shortestNear(
      holding.x,
      Math.max(1e-12 * Math.abs(holding.x), 2 * Math.abs(holding.x - failing.x)),
    );
    const inwards = opens ? 1 : -1;
    const holdsAtJump = (survey.peek(x)?.value ?? -1) > 0;
    // A count's probabilities jump at whole numbers, and are level between them.
    const isCount = Number.isInteger(x) && isLevel(survey, x, holdsAtJump ? -inwards : inwards);
    const edge = holdsAtJump ? x : isCount ? x + inwards : holding.x;
    return {
      x: edge,
      error,
      opens,
      isExcluded: !holdsAtJump && !isCount,
      failsAt: isCount ? edge - inwards : undefined,
    };
  });
}

function isLevel(survey: Survey, from: number, direction: number): boolean {
  const [near, next] = [0.001, 1].map((step) => survey.peek(from + direction * step));
  return near !== undefined && near.value === next?.value;
}

function byDistance(bracket: Bracket): Bracket {
  return Math.abs(bracket[0].value) <= Math.abs(bracket[1].value) ? bracket : [bracket[1], bracket[0]];
}

/** Across a root the change shrinks with the bracket. Across a jump or a pole it does not. */
function isJump(survey: Survey, [before, after]: Bracket): boolean {
  const change = Math.abs(after.value - before.value);
  if (
    Math.min(Math.abs(before.value) / before.error, Math.abs(after.value) / after.error) <= 1 &&
    before.isSimulated
  )
    return false;
  if (change <= 4 * (before.error + after.error) && change < Infinity) return false;
  const width = Math.max(1e-7 * Math.abs(before.x), 10 * (after.x - before.x));
  const [left, right] = [survey.peek(before.x - width) ?? before, survey.peek(after.x + width) ?? after];
  return !(change < 0.5 * Math.abs(right.value - left.value));
}

/** A run of samples at which the function is 0: one root, or a stretch of them. */
function readZeros(survey: Survey, samples: Sample[], first: number, last: number, found: Roots): void {
  const isZero = (x: number) => survey.peek(x)?.value === 0;
  const [low, high] = [
    [first, -1],
    [last, 1],
  ].map(([index, direction]) => {
    const { x } = samples[index];
    const next = samples[index + direction]?.x;
    if (next === undefined || survey.isWhole || !isZero(x + 1e-6 * (next - x))) return x;
    return survey.bisect(x, next, isZero)[0];
  });
  const middle = low / 2 + high / 2;
  const wholes = [...new Set([low, high].map(Math.round))].filter(isZero);
  const isOneStep =
    Math.abs(high - low - 1) < 1e-9 && Math.abs(low - Math.round(low)) < 1e-9 && wholes.length === 1;
  if (isOneStep) found.roots.push({ x: wholes[0] + 0, error: 0 });
  else if (low === high) found.roots.push(polished(survey, samples[first]));
  else if (
    survey.isWhole &&
    high - low === last - first &&
    last - first < 20 &&
    samples[first - 1] &&
    samples[last + 1]
  )
    for (let x = low; x <= high; x++) found.roots.push({ x, error: 0 });
  else if (
    !survey.isWhole &&
    high - low <= 1e-4 * Math.max(1, Math.abs(middle)) &&
    first + samples.length - last > 1
  )
    found.roots.push({ x: shortestNear(middle, (high - low) / 2), error: high - low });
  // Far out, x + 1 equals x by rounding alone.
  else if (low * high <= 0 || Math.min(Math.abs(low), Math.abs(high)) < 1e12)
    found.stretches.push([
      shortestNear(low, 1e-12 * Math.abs(low)),
      shortestNear(high, 1e-12 * Math.abs(high)),
    ]);
}

/** A root at which the function only touches 0, as (x − 3)² does. */
function touchesZero(survey: Survey, { x, value, error }: Sample): boolean {
  const sides = [-1, 1].map((sign) => Math.abs(survey.peek(x + sign * 1e-7 * x)?.value ?? 0));
  return (
    Math.abs(value) <= Math.max(error, 1e-3 * Math.min(...sides)) ||
    survey.peek(shortestNear(x, 1e-7 * Math.abs(x)))?.value === 0
  );
}

/** With its error, and without the last digits' noise where a short number does as well. */
function polished(survey: Survey, root: Sample): Solution {
  if (survey.isWhole && !root.isSimulated) return { x: root.x, error: 0 };
  const error = errorOf(survey, root);
  if (root.isSimulated) return { x: root.x, error };
  const short = shortestNear(root.x, error);
  const isAsGood =
    Math.abs(survey.peek(short)?.value ?? Infinity) <= Math.max(Math.abs(root.value), Number.MIN_VALUE);
  return { x: isAsGood ? short : root.x, error };
}

/** How far x must move to change the function by its own error. */
function errorOf(survey: Survey, root: Sample): number {
  const least = survey.isWhole ? 1 : Math.abs(root.x) * (root.isSimulated ? 1e-3 : 1e-13) || 1e-15;
  const noise = root.isSimulated ? root.error : root.error + Math.abs(root.value);
  for (let step = least, count = 0; count < 14; step *= root.isSimulated ? 3 : 10, count++) {
    const changes = [-step, step].flatMap((offset) => {
      const side = survey.peek(root.x + offset);
      return side ? Math.abs(side.value - root.value) : [];
    });
    const change = changes.reduce((total, one) => total + one, 0) / changes.length;
    if (change >= 4 * noise && change > 0)
      return Math.max((step * noise) / change, 2 * Number.EPSILON * Math.abs(root.x));
  }
  return root.isSimulated ? Infinity : Math.abs(root.x);
}

function overlap(first: Solution, second: Solution): boolean {
  return second.x - first.x <= 2 * (first.error + second.error);
}
