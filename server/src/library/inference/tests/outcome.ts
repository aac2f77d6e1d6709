// What every test gives: its fields, its conclusion, its working and the chart of its null distribution.
import type { Sided } from '../../../math/inference/sides';
import type { Bounds } from '../../../math/statistics/inference';
import type { Block, Chart } from '../../../protocol';
import type { Formatter } from '../../core/formatter';
import { probability, type Quantity, record, type Value } from '../../core/values';
import { confidenceFor, facts, given, paragraph, working } from '../../statistics/reports';
import type { TestQuestion } from '../options';
import { nullChart, type NullLaw } from './null-chart';

export interface TestOutcome extends TestQuestion {
  title: string;
  /** The null hypothesis and the alternative. */
  hypotheses: [string, string];
  /** The alternative in plain words, to follow "evidence that". */
  claim: string;
  symbol: string;
  statistic: number;
  df?: number | [number, number];
  pValue: number;
  /** What the p-value is the chance of, such as `P(T ≥ 2.1)`. */
  tail(format: Formatter): string;
  /** The lines from the data to the statistic. */
  steps(format: Formatter): string[];
  /** Nothing where the statistic has no one distribution. */
  nullLaw?: NullLaw;
  estimate?: { label: string; value: number; interval?: Bounds };
  effect?: { label: string; value: number };
  count: number;
  /** What the test takes for granted, as a sentence. */
  assumes: string;
  fields?: Record<string, Value | readonly Value[] | undefined>;
  /** Tables that stand before the working, and after the conclusion. */
  data?(format: Formatter): Block[];
  sequel?(format: Formatter): Block[];
  charts?(format: Formatter): Chart[];
}

export const TEST_FIELDS = {
  value: 'The p-value',
  p_value: 'The chance of a result at least this extreme, if the null hypothesis holds',
  statistic: 'The test statistic',
  significant: 'Whether the p-value is below alpha',
  conclusion: 'The verdict, as a sentence',
  n: 'The number of values',
};

export const ALTERNATIVES: Record<Sided, { sign: string; words: string }> = {
  two: { sign: '≠', words: 'differs from' },
  less: { sign: '<', words: 'is less than' },
  greater: { sign: '>', words: 'is greater than' },
};

export function testResult(outcome: TestOutcome, format: Formatter): Value {
  const { statistic, df, pValue, estimate, effect, alpha, nullLaw } = outcome;
  const p = pValueQuantity(pValue);
  return record(
    {
      value: p,
      p_value: p,
      statistic,
      df,
      estimate: estimate?.value,
      ci: estimate?.interval,
      effect_size: effect?.value,
      significant: pValue < alpha,
      conclusion: verdict(outcome, format),
      n: outcome.count,
      ...outcome.fields,
    },
    {
      text: (shown) => headline(outcome, shown),
      report: (shown) => report(outcome, shown),
      charts: ({ format: shown }) => [
        ...(nullLaw ? [nullChart(nullLaw, outcome, shown)] : []),
        ...(outcome.charts?.(shown) ?? []),
      ],
    },
  );
}

/** A p-value of 0 has only underflowed. */
export function pValueQuantity(pValue: number): Quantity {
  return probability(pValue, 1 - pValue, pValue === 0);
}

/** For a list or a table, where NaN is a missing cell. */
export function pValueItem(pValue: number): Value {
  return pValue === 0 ? pValueQuantity(0) : pValue;
}

export function pValueText(pValue: number, format: Formatter): string {
  if (Number.isNaN(pValue)) return '';
  // That a p-value is just short of 1 tells nobody anything.
  return pValue > 0.5 ? format.number(pValue) : format.probability(pValue, 1 - pValue, pValue === 0);
}

/** `p = 0.03`, or `p < 1e-307`. */
export function pValueEquation(pValue: number, format: Formatter, start = 'p'): string {
  const text = pValueText(pValue, format);
  return text.startsWith('<') ? `${start} ${text}` : `${start} = ${text}`;
}

export function hypothesesAbout(subject: string, value: string, sided: Sided): [string, string] {
  return [`${subject} = ${value}`, `${subject} ${ALTERNATIVES[sided].sign} ${value}`];
}

/** For a law that is symmetric about 0. */
export function symmetricTail(variable: string, statistic: number, sided: Sided) {
  return (format: Formatter) =>
    sided === 'two'
      ? `2 P(${variable} ≥ ${format.number(Math.abs(statistic))})`
      : `P(${variable} ${sided === 'less' ? '≤' : '≥'} ${format.number(statistic)})`;
}

/** As it stands after a minus sign. */
export function subtracted(value: number, format: Formatter): string {
  return value < 0 ? `(${format.number(value)})` : format.number(value);
}

function headline({ pValue, alpha, claim, estimate }: TestOutcome, format: Formatter): string {
  const parts = [
    pValueEquation(pValue, format),
    `${pValue < alpha ? 'evidence' : 'no clear evidence'} that ${claim}`,
  ];
  if (estimate) {
    const interval = estimate.interval
      ? `, ${confidenceFor(alpha)} CI ${format.interval(...estimate.interval)}`
      : '';
    parts.push(`${estimate.label} ${format.number(estimate.value)}${interval}`);
  }
  return parts.join(' · ');
}

function verdict({ pValue, alpha, claim, estimate, effect }: TestOutcome, format: Formatter): string {
  const level = `At the ${given(alpha)} level`;
  const sentences = [
    pValue < alpha
      ? `${level}, the data are evidence that ${claim} (${pValueEquation(pValue, format)}).`
      : `${level}, the data do not show that ${claim} (${pValueEquation(pValue, format)}), which does not prove the opposite.`,
  ];
  if (estimate) {
    const interval =
      estimate.interval &&
      `, with a ${confidenceFor(alpha)} confidence interval of ${format.interval(...estimate.interval)}`;
    sentences.push(`The ${estimate.label} is ${format.number(estimate.value)}${interval ?? ''}.`);
  }
  if (effect) sentences.push(`The effect size, ${effect.label}, is ${format.number(effect.value)}.`);
  return sentences.join(' ');
}

function report(outcome: TestOutcome, format: Formatter): Block[] {
  const { title, hypotheses, pValue, alpha } = outcome;
  const decision =
    pValue < alpha
      ? `is below ${given(alpha)}, so H₀ is rejected`
      : `is not below ${given(alpha)}, so H₀ is not rejected`;
  return [
    paragraph(verdict(outcome, format)),
    { kind: 'heading', text: title },
    facts(['Null hypothesis, H₀', hypotheses[0]], ['Alternative, H₁', hypotheses[1]]),
    ...(outcome.data?.(format) ?? []),
    working(...outcome.steps(format), pValueEquation(pValue, format, `p = ${outcome.tail(format)}`)),
    paragraph(`The p-value ${decision}. ${outcome.assumes}`),
    ...(outcome.sequel?.(format) ?? []),
  ];
}
