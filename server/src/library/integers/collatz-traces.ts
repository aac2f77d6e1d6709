// Collatz sequences, shown term by term.
import { collatzSequence } from '../../math/integers/collatz';
import { checkpoint } from '../../math/job';
import type { Chart } from '../../protocol';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { tuple, wholeNumber } from '../core/types';
import { record, table, type Value, whole } from '../core/values';
import { tableBlock } from '../core/view';
import { abridgedDigits } from './prime-charts';

const MOST_CHART_POINTS = 3000;
const MOST_TRACES = 10_000;

const start = wholeNumber(1, Number.MAX_SAFE_INTEGER);
export const startRange = tuple<[number, number]>('a first and a last start, both 1 or more', start, start);

export function traceOf(from: bigint, isSummary: boolean): Value {
  const terms = collatzSequence(from);
  const [steps, peak] = [terms.length - 1, highestOf(terms)];
  return record(
    { steps, peak: whole(peak), sequence: isSummary ? undefined : terms.map(whole) },
    {
      text: () =>
        `${counted(steps, 'step')} from ${abridgedDigits(from)}; highest term ${abridgedDigits(peak)}`,
      report: () =>
        isSummary
          ? []
          : [tableBlock(['step', 'term'], terms.length, (step) => [String(step), String(terms[step])])],
      charts: () => [sequenceChart(terms)],
    },
  );
}

export function tracesOf([first, last]: [number, number], isSummary: boolean, context: Context): Value {
  const [flag, details] = [context.spell('trace_range'), { parameter: 'trace_range' }];
  if (first > last)
    throw new Problem(
      'invalid-argument',
      `${flag} runs backwards, from ${first} to ${last}. Put the smaller end first.`,
      details,
    );
  if (last - first >= MOST_TRACES)
    throw new Problem(
      'limit',
      `${flag} takes up to ${MOST_TRACES} starts. To check more, use ${context.spell('n')}.`,
      details,
    );
  const starts = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const traces = starts.map((from) => {
    checkpoint();
    const terms = collatzSequence(BigInt(from));
    return {
      steps: terms.length - 1,
      peak: whole(highestOf(terms)),
      text: isSummary ? '' : terms.join(' → '),
    };
  });
  const steps = traces.map((trace) => trace.steps);
  const most = Math.max(...steps);
  const longest = first + steps.indexOf(most);
  const columns = {
    start: starts,
    steps,
    peak: traces.map(({ peak }) => peak),
    ...(!isSummary && { sequence: traces.map(({ text }) => text) }),
  };
  return record(
    { longest, longest_steps: most, table: table(columns) },
    {
      text: () => `longest from ${first} to ${last}: ${longest}, with ${counted(most, 'step')}`,
      report: () => [
        tableBlock(Object.keys(columns), starts.length, (row) =>
          Object.values(columns).map((column) => String(column[row])),
        ),
      ],
      charts: () => [
        {
          kind: 'xy',
          title: `Collatz steps of the starts from ${first} to ${last}`,
          x: { label: 'Start', integer: true },
          y: { label: 'Steps to reach 1', integer: true },
          series: [{ label: 'Steps', style: 'points', x: starts, y: steps }],
        },
      ],
    },
  );
}

export function highestOf(terms: readonly bigint[]): bigint {
  return terms.reduce((most, term) => (term > most ? term : most));
}

/** Terms are drawn by their logarithm where they span too many sizes to see, or to fit a double. */
export function sequenceChart(terms: bigint[]): Chart {
  const stride = Math.ceil(terms.length / MOST_CHART_POINTS);
  const x = [...terms.keys()].filter((step) => step % stride === 0 || step === terms.length - 1);
  const isLogarithmic = terms.some((term) => term > 1e6);
  const height = (term: bigint) => {
    const digits = String(term);
    return isLogarithmic ? digits.length + Math.log10(Number(`0.${digits.slice(0, 17)}`)) : Number(term);
  };
  return {
    kind: 'xy',
    title: `The Collatz sequence from ${abridgedDigits(terms[0])}`,
    x: { label: 'Step', integer: true },
    y: { label: isLogarithmic ? 'log₁₀ of the term' : 'Term' },
    series: [{ label: 'Term', style: 'line', x, y: x.map((step) => height(terms[step])) }],
  };
}
