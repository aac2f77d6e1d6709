// Tests on ranks. As in R, they are exact for fewer than 50 values without ties, and otherwise take the normal
// approximation, corrected for ties and for continuity.
import { chiSquared } from '../distributions/chi-squared';
import type { Distribution } from '../distributions/distribution';
import { finite } from '../distributions/finite';
import { normal } from '../distributions/normal';
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { ranks, sorted } from '../statistics/descriptive';
import type { Bounds } from '../statistics/inference';
import { sum } from '../summation';
import { onSide, type Sided, tailChance, tailOf } from './sides';

const EXACT_BELOW = 50;

export interface RankTest {
  statistic: number;
  /** The statistic runs from 0 to this. */
  most: number;
  /** Of the statistic, under the null hypothesis. It is discrete where the test is exact. */
  law: Distribution;
  hasTies: boolean;
  pValue: number;
  /** Hodges and Lehmann's (1963) estimate of the shift. */
  shift: number;
  /** Nothing where there are too few values to reach the confidence. */
  interval?: Bounds;
}

interface Question {
  hypothesis: number;
  alpha: number;
  sided: Sided;
}

/** The statistic is the number of pairs in which the first sample's value is the larger. */
export function mannWhitney(xs: Float64Array, ys: Float64Array, question: Question): RankTest {
  const [m, n] = [xs.length, ys.length];
  const { rankSums, ties } = rankTogether([xs.map((x) => x - question.hypothesis), ys]);
  const variance = ((m * n) / 12) * (m + n + 1 - ties / ((m + n) * (m + n - 1)));
  const isExact = ties === 0 && Math.max(m, n) < EXACT_BELOW;
  const law = isExact ? lawOfWays(rankSumWays(m, n)) : normal((m * n) / 2, Math.sqrt(variance));
  const differences = pairSums(sorted(xs), sorted(ys.map((y) => -y)));
  return conclude(
    { statistic: rankSums[0] - (m * (m + 1)) / 2, most: m * n, law, hasTies: ties > 0 },
    differences,
    question,
  );
}

/** The statistic is the sum of the ranks of the values above the hypothesis. Those equal to it are left out. */
export function signedRank(values: Float64Array, question: Question): RankTest & { count: number } {
  const kept = values.filter((value) => value !== question.hypothesis);
  const count = kept.length;
  if (count === 0) throw new MathError('invalid-data', 'Every difference is 0, so there is nothing to rank.');
  const offsets = kept.map((value) => value - question.hypothesis);
  const sizes = offsets.map(Math.abs);
  const statistic = sum(ranks(sizes).filter((_, place) => offsets[place] > 0));
  const [most, ties] = [(count * (count + 1)) / 2, tieSum(sizes)];
  const hasTies = ties > 0 || count < values.length;
  const law =
    !hasTies && count < EXACT_BELOW
      ? lawOfWays(signedRankWays(count))
      : normal(most / 2, Math.sqrt((most * (2 * count + 1)) / 12 - ties / 48));
  const halves = sorted(kept.map((value) => value / 2));
  return { ...conclude({ statistic, most, law, hasTies }, pairSums(halves, halves), question), count };
}

export function kruskalWallis(groups: readonly Float64Array[]) {
  const { rankSums, ties, count } = rankTogether(groups);
  const meanRanks = rankSums.map((total, group) => total / groups[group].length);
  const spread = sum(meanRanks.map((rank, group) => groups[group].length * (rank - (count + 1) / 2) ** 2));
  const correction = 1 - ties / (count ** 3 - count);
  const statistic = (12 * spread) / (count * (count + 1)) / correction;
  const df = groups.length - 1;
  return { statistic, df, pValue: chiSquared(df).sf(statistic), meanRanks, correction, count };
}

function rankTogether(groups: readonly Float64Array[]) {
  const count = sum(groups.map(({ length }) => length));
  const all = new Float64Array(count);
  const starts = [0];
  for (const [place, group] of groups.entries()) {
    all.set(group, starts[place]);
    starts.push(starts[place] + group.length);
  }
  if (all.every((value) => value === all[0]))
    throw new MathError(
      'invalid-data',
      'The data are constant: all the values are the same, so there is nothing to rank.',
    );
  const ranked = ranks(all);
  const rankSums = groups.map((_, place) => sum(ranked.slice(starts[place], starts[place + 1])));
  return { rankSums, ties: tieSum(all), count };
}

/** Σ (t³ − t) over the sets of t equal values. */
function tieSum(values: Float64Array): number {
  const ascending = sorted(values);
  let total = 0;
  for (let start = 0, end = 1; start < ascending.length; start = end++) {
    while (ascending[end] === ascending[start]) end++;
    total += (end - start) ** 3 - (end - start);
  }
  return total;
}

function conclude(
  found: Pick<RankTest, 'statistic' | 'most' | 'law' | 'hasTies'>,
  orderStatistic: (rank: number) => number,
  { alpha, sided }: Question,
): RankTest {
  const { statistic, most, law } = found;
  const towardsCentre = sided === 'two' ? Math.sign(statistic - most / 2) : sided === 'greater' ? 1 : -1;
  const pValue = tailChance(law, law.discrete ? statistic : statistic - towardsCentre / 2, sided);
  const middle = orderStatistic(Math.ceil(most / 2));
  const shift = most % 2 === 1 ? middle : (middle + orderStatistic(most / 2 + 1)) / 2;
  const edge = law.quantile(tailOf(alpha, sided));
  const depth = Math.min(most, law.discrete ? edge : Math.floor(edge + 0.5));
  const interval =
    depth < 1 ? undefined : onSide([orderStatistic(depth), orderStatistic(most + 1 - depth)], sided);
  return { ...found, pValue, shift, interval };
}

/**
 * The sum with a given rank, from 1, among all sums of one item from each ascending list. Where the two are one list,
 * each pair counts once. It bisects on the sum, so the pairs are never written out.
 */
function pairSums(first: Float64Array, second: Float64Array): (rank: number) => number {
  const isOneList = first === second;
  return (rank) => {
    let [low, high] = [first[0] + second[0], first[first.length - 1] + second[second.length - 1]];
    while (low < high) {
      checkpoint();
      const halfway = low / 2 + high / 2;
      const pivot = halfway < high ? halfway : low;
      let [count, below, above] = [0, low, high];
      for (let row = 0, end = second.length; row < first.length; row++) {
        while (end > 0 && first[row] + second[end - 1] > pivot) end--;
        count += isOneList ? Math.max(0, end - row) : end;
        if (end > 0) below = Math.max(below, first[row] + second[end - 1]);
        if (end < second.length) above = Math.min(above, first[row] + second[end]);
      }
      if (count >= rank) high = below;
      else low = above;
    }
    return low;
  };
}

/** The orders of m and n values with each statistic. The largest value beats all n others, or adds nothing. */
function rankSumWays(m: number, n: number): Float64Array {
  const ways = Array.from({ length: n + 1 }, () => Float64Array.of(1));
  for (let firsts = 1; firsts <= m; firsts++) {
    for (let seconds = 1; seconds <= n; seconds++) {
      const next = new Float64Array(firsts * seconds + 1);
      next.set(ways[seconds], seconds);
      ways[seconds - 1].forEach((count, statistic) => (next[statistic] += count));
      ways[seconds] = next;
    }
  }
  return ways[n];
}

/** The subsets of 1..count with each sum. */
function signedRankWays(count: number): Float64Array {
  const ways = new Float64Array((count * (count + 1)) / 2 + 1).fill(1, 0, 1);
  for (let rank = 1; rank <= count; rank++)
    for (let total = ways.length - 1; total >= rank; total--) ways[total] += ways[total - rank];
  return ways;
}

function lawOfWays(ways: Float64Array): Distribution {
  const total = sum(ways);
  return finite(
    [...ways.keys()],
    ways.map((count) => count / total),
  );
}
