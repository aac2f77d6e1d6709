// The textbook's working for an event about one variable: first in terms of its CDF, then with the numbers put in.
import { BINOMIAL } from '../../math/distributions/binomial';
import type { Distribution } from '../../math/distributions/distribution';
import { GEOMETRIC } from '../../math/distributions/geometric';
import { HYPERGEOMETRIC } from '../../math/distributions/hypergeometric';
import type { Interval } from '../../math/distributions/intervals';
import { NEGATIVE_BINOMIAL } from '../../math/distributions/negative-binomial';
import { NORMAL } from '../../math/distributions/normal';
import { POISSON } from '../../math/distributions/poisson';
import type { Formatter } from '../core/formatter';

const MOST_INTERVALS = 4;
/** Below this, 1 − P(X ≤ x) would show a subtraction that loses the digits, and that was not made. */
const FAR_TAIL = 1e-4;

/** One probability in a sum, or the number 1. */
interface Piece {
  sign: 1 | -1;
  relation?: '≤' | '>' | '=';
  bound: number;
}

const ONE: Piece = { sign: 1, bound: 1 };

/** The steps between the question and its value. */
export function stepsByCdf(
  law: Distribution,
  name: string,
  intervals: readonly Interval[],
  value: number,
  format: Formatter,
): string[] {
  if (intervals.length === 0 || intervals.length > MOST_INTERVALS) return [];
  const spans = intervals.map((interval) => halfOpen(law, interval));
  const [first, second] = spans;
  const isAllButOne =
    spans.length === 2 &&
    first.low === -Infinity &&
    second.high === Infinity &&
    isOneOutcome(law, first.high, second.low);
  const pieces = isAllButOne
    ? [ONE, { sign: -1, relation: '=', bound: second.low } as const]
    : spans.flatMap((span) => piecesOf(law, span, value < FAR_TAIL));

  const join = (writePiece: (piece: Piece) => string) =>
    pieces
      .map(
        (piece, index) =>
          (index === 0 ? '' : piece.sign > 0 ? ' + ' : ' − ') + (piece.relation ? writePiece(piece) : '1'),
      )
      .join('');
  const steps = [join(({ relation, bound }) => `P(${name} ${relation} ${format.number(bound)})`)];
  if (law.descriptor === NORMAL) {
    const isStandard = law.parameters.mean === 0 && law.parameters.sd === 1;
    if (!isStandard) steps.push(join((piece) => standardising(law, piece, format)));
    steps.push(join((piece) => standardised(law, piece, format)));
  }
  if (pieces.length > 1) steps.push(join((piece) => evaluated(law, piece, format)));
  else if (pieces[0].relation === '=') steps.push(...massFormula(law, pieces[0].bound, format));
  else if (pieces[0].relation === '≤' && pieces[0].bound >= law.support.min)
    steps.push(
      ...massFormula(law, 'k', format).map((term) => `Σ(k = ${law.support.min}..${pieces[0].bound}) ${term}`),
    );
  return steps;
}

/** As low < X ≤ high, where a discrete variable's ends are outcomes. */
function halfOpen(law: Distribution, { low, high, lowClosed, highClosed }: Interval) {
  if (!law.discrete) return { low, high };
  return { low: lastOutcome(law, low, !lowClosed), high: lastOutcome(law, high, highClosed) };
}

/** The greatest outcome below x, or at it. */
function lastOutcome({ outcomes }: Distribution, x: number, orAt: boolean): number {
  if (!Number.isFinite(x)) return x;
  if (!outcomes) return orAt ? Math.floor(x) : Math.ceil(x) - 1;
  return Array.from(outcomes).findLast((outcome) => outcome < x || (orAt && outcome === x)) ?? -Infinity;
}

function isOneOutcome(law: Distribution, low: number, high: number): boolean {
  return law.discrete && high < Infinity && lastOutcome(law, high, false) === low;
}

function piecesOf(law: Distribution, { low, high }: { low: number; high: number }, isRare: boolean): Piece[] {
  if (isOneOutcome(law, low, high)) return [{ sign: 1, relation: '=', bound: high }];
  if (low === -Infinity) return [high === Infinity ? ONE : { sign: 1, relation: '≤', bound: high }];
  if (isRare && law.sf(low) < 0.5) {
    const beyond: Piece[] = high === Infinity ? [] : [{ sign: -1, relation: '>', bound: high }];
    return [{ sign: 1, relation: '>', bound: low }, ...beyond];
  }
  return [
    high === Infinity ? ONE : { sign: 1, relation: '≤', bound: high },
    { sign: -1, relation: '≤', bound: low },
  ];
}

function evaluated(law: Distribution, { relation, bound }: Piece, format: Formatter): string {
  if (relation === '=') return format.probability(law.density(bound));
  const [lower, upper] = [law.cdf(bound), law.sf(bound)];
  const text = relation === '≤' ? format.probability(lower, upper) : format.probability(upper, lower);
  return text.includes(' ') ? `(${text})` : text;
}

function standardising(
  { parameters: { mean, sd } }: Distribution,
  { relation, bound }: Piece,
  format: Formatter,
): string {
  const [from, less] = relation === '≤' ? [bound, mean] : [mean, bound];
  return `Φ((${format.number(from)} ${less < 0 ? '+' : '−'} ${format.number(Math.abs(less))}) / ${format.number(sd)})`;
}

function standardised(
  { parameters: { mean, sd } }: Distribution,
  { relation, bound }: Piece,
  format: Formatter,
): string {
  return `Φ(${format.number(((relation === '≤' ? 1 : -1) * (bound - mean)) / sd + 0)})`;
}

function massFormula({ descriptor, parameters }: Distribution, k: number | 'k', format: Formatter): string[] {
  const { n, p, r, rate, population, successes, draws } = parameters;
  const less = (first: number | 'k', second: number | 'k') =>
    first === 'k' || second === 'k' ? `${first} − ${second}` : String(first - second);
  const power = (base: number, exponent: number | string) =>
    `${format.number(base)}^${String(exponent).includes(' ') ? `(${exponent})` : exponent}`;
  if (descriptor === BINOMIAL) return [`choose(${n}, ${k}) × ${power(p, k)} × ${power(1 - p, less(n, k))}`];
  if (descriptor === POISSON) return [`e^−${format.number(rate)} × ${power(rate, k)} / ${k}!`];
  if (descriptor === GEOMETRIC) return [`${power(1 - p, less(k, 1))} × ${format.number(p)}`];
  if (descriptor === NEGATIVE_BINOMIAL)
    return [`choose(${less(k, 1)}, ${r - 1}) × ${power(p, r)} × ${power(1 - p, less(k, r))}`];
  if (descriptor !== HYPERGEOMETRIC) return [];
  return [
    `choose(${successes}, ${k}) × choose(${population - successes}, ${less(draws, k)}) / choose(${population}, ${draws})`,
  ];
}
