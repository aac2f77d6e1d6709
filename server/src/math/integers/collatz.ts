// The Collatz map: halve an even number, and take an odd one to 3n + 1.
import { MathError } from '../errors';
import { checkpoint } from '../job';

const LARGEST_SURVEY = 1e9;
/** The digits of all the terms of one sequence together. */
const MOST_SEQUENCE_DIGITS = 20_000_000;
const MOST_START_DIGITS = 10_000;

/** Step counts are remembered for the starts below this, in 64 MB. */
const REMEMBERED = 2 ** 25;
/** Up to these, 3n + 1 fits a 32-bit integer, and is exact in a double. */
const LARGEST_SMALL_ODD = Math.floor((2 ** 31 - 2) / 3);
const LARGEST_SAFE_ODD = Math.floor((Number.MAX_SAFE_INTEGER - 1) / 3);
/** No start up to `LARGEST_SURVEY` takes 1000 steps. */
const HISTOGRAM_LENGTH = 1024;
const STARTS_PER_CHECKPOINT = 32_768;

export interface CollatzSurvey {
  /** The least start that takes the most steps. */
  longest: number;
  longestSteps: number;
  /** How many starts take each number of steps. */
  histogram: Float64Array;
}

export interface Listener {
  interval: number;
  hear(checked: number, soFar: CollatzSurvey): void;
}

export function collatzNext(n: bigint): bigint {
  return n & 1n ? 3n * n + 1n : n >> 1n;
}

export function collatzSteps(start: bigint): number {
  let steps = -1;
  follow(start, () => steps++);
  return steps;
}

/** From the start down to 1, both included. */
export function collatzSequence(start: bigint): bigint[] {
  const terms: bigint[] = [];
  // A sequence has about 24 terms for each digit of its start, and they average half its length.
  if (12 * String(start).length ** 2 > MOST_SEQUENCE_DIGITS) {
    throw new MathError(
      'limit',
      `The sequence would pass the limit of ${MOST_SEQUENCE_DIGITS} digits. collatz_steps gives its length.`,
    );
  }
  follow(start, (term) => terms.push(term));
  return terms;
}

/** Follows every start from 1 to n, each only until it falls to one whose steps are known. */
export function surveyCollatz(n: number, listener?: Listener, remembered = REMEMBERED): CollatzSurvey {
  if (n > LARGEST_SURVEY)
    throw new MathError('limit', 'Starts are checked up to 1e9, which is the limit.', 'n');
  const known = new Uint16Array(Math.min(n + 1, remembered));
  const survey = { longest: 1, longestSteps: 0, histogram: new Float64Array(HISTOGRAM_LENGTH) };
  const interval = listener?.interval ?? n;
  for (let checked = 0; checked < n;) {
    const nextReport = checked - (checked % interval) + interval;
    const last = Math.min(n, nextReport, checked + STARTS_PER_CHECKPOINT);
    surveyStretch(checked + 1, last, known, survey);
    checked = last;
    if (checked === nextReport || checked === n) listener?.hear(checked, survey);
    checkpoint(checked / n, 'Following Collatz sequences');
  }
  return survey;
}

/** The steps from `start` to 1, given those of every number below `floor`. */
export function stepsFrom(start: number, floor: number, known: Uint16Array): number {
  // The loops take all halvings at once or do without a branch on parity, which no processor can predict.
  let steps = 0;
  let small = start | 0;
  while (small >= floor && small <= LARGEST_SMALL_ODD) {
    const odd = small & 1;
    const even = small + (-odd & (2 * small + 1));
    const halvings = 31 - Math.clz32(even & -even);
    small = even >> halvings;
    steps += odd + halvings;
  }
  if (small < floor) return steps + known[small];

  let term = small;
  while (term >= floor) {
    if (term > LARGEST_SAFE_ODD) return steps + collatzSteps(BigInt(term));
    const odd = term & 1;
    term = term * (0.5 + odd) + 0.5 * odd;
    steps += 1 + odd;
  }
  return steps + known[term | 0];
}

function surveyStretch(first: number, last: number, known: Uint16Array, survey: CollatzSurvey): void {
  const { histogram } = survey;
  for (let start = first; start <= last; start++) {
    const steps = stepsFrom(start, Math.max(2, Math.min(start, known.length)), known);
    if (start < known.length) known[start] = steps;
    histogram[steps]++;
    if (steps > survey.longestSteps) {
      survey.longest = start;
      survey.longestSteps = steps;
    }
  }
}

function follow(start: bigint, visit: (term: bigint) => void): void {
  if (String(start).length > MOST_START_DIGITS) {
    throw new MathError(
      'limit',
      `A Collatz sequence can start from up to ${MOST_START_DIGITS} digits, which is the limit.`,
    );
  }
  for (let term = start, steps = 1; term !== 1n; term = collatzNext(term), steps++) {
    if (steps % 1024 === 0) checkpoint();
    visit(term);
  }
  visit(1n);
}
