// A correlation and its test, in numbers and in plain words.
import type { Correlation, CorrelationTest } from '../../math/statistics/correlation';
import type { Sides } from '../../math/statistics/inference';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { probability } from '../core/values';
import { confidenceFor, facts, given, paragraph } from './reports';

export interface CorrelationFinding extends Correlation, CorrelationTest {
  symbol: 'r' | 'ρ';
  /** The kind of relationship that the coefficient measures. */
  shape: 'linear' | 'monotonic';
  alpha: number;
  sides: Sides;
  /** From all pairings of the ranks. */
  exactP?: number;
}

/** The usual words for the size of a correlation, each from its least value. */
const STRENGTHS: [least: number, word: string][] = [
  [0.9, 'very strong'],
  [0.7, 'strong'],
  [0.5, 'moderate'],
  [0.3, 'weak'],
  [0, 'very weak'],
];

export const FINDING_FIELDS = {
  value: 'The correlation',
  r2: 'Its square',
  t: 'The t statistic, with n − 2 degrees of freedom',
  p_value: 'The p-value of the t test',
  ci: "Fisher's two-sided confidence interval",
  significant: 'Whether the p-value, the exact one if there is one, is below alpha',
  n: 'The number of pairs',
};

export function findingFields({ r, t, pValue, exactP = pValue, interval, alpha, count }: CorrelationFinding) {
  const p = pValueOf(pValue, t);
  return { value: r, r2: r * r, t, p_value: p, ci: interval, significant: exactP < alpha, n: count };
}

/** The p-value of a t statistic is 0 only where that is infinite. */
export function pValueOf(pValue: number, t: number) {
  return probability(pValue, 1 - pValue, pValue === 0 && Number.isFinite(t));
}

/** `p = 0.03`, or `p < 1e-307`. */
export function pEquals(pValue: number, t: number, format: Formatter): string {
  const text = format.estimate(pValueOf(pValue, t));
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

export function findingText(finding: CorrelationFinding, format: Formatter): string {
  const { r, pValue, t, exactP } = finding;
  const exact = exactP === undefined ? '' : ` (exact ${format.probability(exactP)})`;
  return `${format.number(r)} · ${strengthOf(finding)} · ${pEquals(pValue, t, format)}${exact}`;
}

export function findingReport(finding: CorrelationFinding, format: Formatter): Block[] {
  const { symbol, r, count, t, pValue, exactP, interval, alpha, sides, shape } = finding;
  const reading = r === 0 ? `No ${shape} relationship` : `A ${strengthOf(finding)} ${shape} relationship`;
  return [
    paragraph(`${reading}, in ${count} pairs.`),
    facts(
      [symbol, format.number(r)],
      [`${symbol}²`, format.number(r * r)],
      [`${confidenceFor(alpha)} confidence interval`, format.interval(...interval)],
      [`t, with ${counted(count - 2, 'degree')} of freedom`, format.number(t)],
      [`p-value, ${sides}-sided`, format.estimate(pValueOf(pValue, t))],
      exactP === undefined ? undefined : ['Exact p-value, over all pairings', format.probability(exactP)],
    ),
    paragraph(verdictOn(finding)),
    ...cautions(finding).map(paragraph),
  ];
}

function strengthOf({ r, unexplained }: CorrelationFinding): string {
  if (r === 0) return 'no correlation';
  const size = unexplained === 0 ? 'perfect' : STRENGTHS.find(([least]) => Math.abs(r) >= least - 1e-12)?.[1];
  return `${size} ${r > 0 ? 'positive' : 'negative'}`;
}

function verdictOn({ pValue, exactP = pValue, alpha, sides }: CorrelationFinding): string {
  const sought = sides === 'one' ? 'a positive correlation' : 'a correlation';
  const level = `at the ${given(alpha)} level`;
  const verdict =
    exactP < alpha
      ? `Significant ${level}: the data are evidence of ${sought}.`
      : `Not significant ${level}: the data are too weak to show ${sought}, which does not prove that there is none.`;
  const disagree = exactP < alpha !== pValue < alpha;
  return disagree
    ? `${verdict} This goes by the exact p-value. The t test says otherwise, but is rough for so few pairs.`
    : verdict;
}

function cautions({ count, unexplained, shape }: CorrelationFinding): string[] {
  if (count === 3) return ['An interval narrower than [-1, 1] takes at least 4 pairs.'];
  return unexplained === 0 && shape === 'monotonic'
    ? [
        'Where the ranks match perfectly, the t test and the interval claim too much: chance can match them too.',
      ]
    : [];
}
