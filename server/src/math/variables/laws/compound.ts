// The law of a sum of a random number of independent amounts.
import type { Distribution } from '../../distributions/distribution';
import { NEGATIVE_BINOMIAL_FAILURES } from '../../distributions/negative-binomial';
import { NORMAL } from '../../distributions/normal';
import { POISSON } from '../../distributions/poisson';
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import { denominatorOf } from '../exact/convolution';
import { addWithinFamilies, gammaForm } from '../exact/families';
import { LEAST_TAIL, MOST_OUTCOMES, type Table, tableLaw, tableOf, withoutZeros } from '../exact/table';
import { numericCompound } from './compound-numeric';
import { mixtureLaw } from './mixture';

const MOST_PRODUCTS = 3e8;
const MOST_MIXED_COUNTS = 3000;

export interface CompoundLaw {
  /** For continuous amounts, the law given that there is at least one. */
  law: Distribution;
  /** The way that it was found. */
  rule: string;
}

/** A worksheet asks many questions of one sum, and a lattice is worth keeping. */
const known = new WeakMap<Distribution, Map<string | Distribution, CompoundLaw | undefined>>();

export function compoundLaw(count: Distribution, amount: Distribution): CompoundLaw | undefined {
  const laws = known.get(amount) ?? new Map<string | Distribution, CompoundLaw | undefined>();
  const key = count.descriptor ? `${count.family} ${Object.values(count.parameters)}` : count;
  if (laws.has(key)) return laws.get(key);
  const counts = tableOf(count);
  const law =
    counts && (amount.discrete ? ofDiscrete(count, counts, amount) : ofContinuous(count, counts, amount));
  if (laws.size > 20) laws.clear();
  known.set(amount, laws.set(key, law));
  return law;
}

function ofContinuous(count: Distribution, counts: Table, amount: Distribution): CompoundLaw | undefined {
  const from = counts.outcomes[0] === 0 ? 1 : 0;
  if (from === counts.outcomes.length) return undefined;
  if ((amount.descriptor === NORMAL || gammaForm(amount)) && counts.outcomes.length <= MOST_MIXED_COUNTS) {
    const sums = Array.from(
      counts.outcomes.subarray(from),
      (n) => addWithinFamilies([{ law: amount, coefficient: 1, count: n }])[0].law,
    );
    const law = mixtureLaw(
      sums,
      counts.masses.slice(from).map((mass) => mass / count.sf(0)),
    );
    return law && { law, rule: 'A mixture over the number of terms' };
  }
  const isSuitable = amount.support.min >= 0 && !amount.sketch && !('coarser' in amount);
  const law =
    isSuitable &&
    (count.descriptor === POISSON || count.isf(1e-18) <= MOST_MIXED_COUNTS) &&
    numericCompound({ count, counts, amount });
  return law ? { law, rule: 'The Fourier transform on a lattice, extrapolated from two steps' } : undefined;
}

function ofDiscrete(count: Distribution, counts: Table, amount: Distribution): CompoundLaw | undefined {
  const amounts = tableOf(amount);
  if (!amounts || amounts.outcomes[0] < 0) return undefined;
  const denominator = denominatorOf(amounts.outcomes);
  if (denominator === Infinity) return undefined;
  const wholes = amounts.outcomes.map((x) => Math.round(x * denominator));
  const step =
    wholes.reduce(function divisor(a: number, b: number): number {
      return b === 0 ? a : divisor(b, a % b);
    }, 0) || 1;
  const places = { outcomes: wholes.map((x) => x / step), masses: amounts.masses };
  const ratios = panjerRatios(count);
  const masses = ratios ? panjer(ratios, places) : byHorner(counts, places);
  if (!masses) return undefined;
  const total = sum(masses);
  const table = withoutZeros({
    outcomes: masses.map((_, index) => (index * step) / denominator),
    masses: masses.map((mass) => mass / total),
  });
  const reach = {
    min: count.support.min * amount.support.min,
    max: count.support.max * amount.support.max || 0,
  };
  const law = { ...tableLaw(table, reach), method: count.method ?? amount.method };
  return { law, rule: ratios ? "Panjer's recursion" : 'A mixture over the number of terms' };
}

/** The a and b in P(n) = (a + b/n)·P(n − 1), for the counts whose recursion has no negative terms. */
function panjerRatios({
  descriptor,
  parameters: { rate, r, p },
}: Distribution): [a: number, b: number] | undefined {
  if (descriptor === POISSON) return [0, rate];
  return descriptor === NEGATIVE_BINOMIAL_FAILURES ? [1 - p, (r - 1) * (1 - p)] : undefined;
}

/** Panjer (1981). The masses come in proportion, since the first of them may underflow. */
function panjer([a, b]: [number, number], { outcomes, masses }: Table): Float64Array | undefined {
  const longest = outcomes[outcomes.length - 1];
  const divisor = 1 - a * (outcomes[0] === 0 ? masses[0] : 0);
  const most = Math.min(MOST_OUTCOMES, MOST_PRODUCTS / outcomes.length);
  const result = [1];
  let [peak, lastThatCounts] = [1, 0];
  for (let total = 1; total <= lastThatCounts + longest; total++) {
    if (total > most) return undefined;
    if (total % 1024 === 0) checkpoint();
    let mass = 0;
    for (let index = outcomes[0] === 0 ? 1 : 0; index < outcomes.length && outcomes[index] <= total; index++)
      mass += (a + (b * outcomes[index]) / total) * masses[index] * result[total - outcomes[index]];
    result.push((mass /= divisor));
    if (mass > LEAST_TAIL * peak) lastThatCounts = total;
    peak = Math.max(peak, mass);
    if (peak < 1e250) continue;
    result.forEach((earlier, index) => (result[index] = earlier / peak));
    peak = 1;
  }
  return Float64Array.from(result);
}

/** Σ P(n)·(n-fold sum), nested as a polynomial is. */
function byHorner(counts: Table, { outcomes, masses }: Table): Float64Array | undefined {
  const [highest, longest] = [counts.outcomes[counts.outcomes.length - 1], outcomes[outcomes.length - 1]];
  if (
    highest * longest > MOST_OUTCOMES ||
    (highest * highest * longest * outcomes.length) / 2 > MOST_PRODUCTS
  )
    return undefined;
  const chances = new Map(Array.from(counts.outcomes, (n, index) => [n, counts.masses[index]]));
  let result = Float64Array.of(chances.get(highest) ?? 0);
  for (let n = highest - 1; n >= 0; n--) {
    checkpoint();
    const next = new Float64Array(result.length + longest);
    for (let index = 0; index < outcomes.length; index++) {
      const [shift, mass] = [outcomes[index] | 0, masses[index]];
      for (let total = 0; total < result.length; total++) next[total + shift] += mass * result[total];
    }
    next[0] += chances.get(n) ?? 0;
    result = next;
  }
  return result;
}
