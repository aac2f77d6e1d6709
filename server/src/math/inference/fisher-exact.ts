// Fisher's exact test, which holds the totals of the rows and the columns fixed.
import { hypergeometric } from '../distributions/hypergeometric';
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { findCrossing } from '../roots';
import { logFactorial } from '../special/gamma';
import type { Bounds } from '../statistics/inference';
import { sum } from '../summation';
import { type Counts, margins } from './chi-squared-tests';
import { unlikelyTails } from './proportions';
import { EQUALLY_LIKELY, onSide, type Sided, tailChance, tailOf } from './sides';

/** About two seconds of work on a table larger than 2 by 2. */
const MOST_STEPS = 4e6;

/** The odds ratio is the conditional estimate of maximum likelihood, and its interval Cornfield's (1956). */
export function fisherTwoByTwo(counts: Counts, alpha: number, sided: Sided) {
  const { rows, columns, total } = margins(counts);
  const [[seen, b], [c, d]] = counts;
  const law = hypergeometric(total, columns[0], rows[0]);
  const tails = unlikelyTails(law, seen, Math.floor(((rows[0] + 1) * (columns[0] + 1)) / (total + 2)));
  const { min, max } = law.support;

  /** The chance of k + 1 in the first cell over that of k, at an odds ratio of 1. */
  const ratio = (k: number) =>
    ((rows[0] - k) * (columns[0] - k)) / ((k + 1) * (total - rows[0] - columns[0] + k + 1));
  /** Sums outwards from the count seen, which is near the peak for every odds ratio that a search tries. */
  const tilted = (odds: number) => {
    checkpoint();
    let [above, below, excess] = [0, 0, 0];
    for (let k = seen, weight = 1; k < max && weight > 1e-30 && weight < 1e200; k++) {
      above += weight *= ratio(k) * odds;
      excess += weight * (k + 1 - seen);
    }
    for (let k = seen, weight = 1; k > min && weight > 1e-30 && weight < 1e200; k--) {
      below += weight /= ratio(k - 1) * odds;
      excess += weight * (k - 1 - seen);
    }
    const all = below + 1 + above;
    return { atMost: (below + 1) / all, atLeast: (above + 1) / all, excess: excess / all };
  };
  const guess = Math.log(((seen + 0.5) * (d + 0.5)) / ((b + 0.5) * (c + 0.5)));
  const step = Math.sqrt(sum(counts.flat().map((count) => 1 / (count + 0.5))));
  const oddsWhere = (rising: (at: ReturnType<typeof tilted>) => number) =>
    Math.exp(findCrossing((log) => rising(tilted(Math.exp(log))), { min: -100, max: 100, guess, step }));

  const tail = tailOf(alpha, sided);
  const ends: Bounds = [
    seen === min ? 0 : oddsWhere(({ atLeast }) => atLeast - tail),
    seen === max ? Infinity : oddsWhere(({ atMost }) => tail - atMost),
  ];
  return {
    law,
    tails,
    pValue: sided === 'two' ? tails.chance : tailChance(law, seen, sided),
    oddsRatio: seen === min ? 0 : seen === max ? Infinity : oddsWhere(({ excess }) => excess),
    interval: onSide(ends, sided, [0, Infinity]),
  };
}

/** What is left of the rows' totals before some column, and the ways to fill that column and those after it. */
interface Node {
  moves: { logChance: number; next: Node }[];
  /** The logarithms of the chances of its least and most likely completions. */
  least: number;
  most: number;
}

/**
 * The chance of a table no likelier than this one, by the network algorithm of Mehta and Patel (1983). Tables are
 * built column by column, and a part-built table is settled once all its completions count, or none does.
 */
export function fisherAnySize(counts: Counts): { pValue: number; tableChance: number } {
  const totals = margins(counts);
  const [rows, columns] = [totals.rows, totals.columns].sort((left, right) => left.length - right.length);
  const logs = (values: readonly number[]) => sum(values.map(logFactorial));
  const logSeen = logs(rows) + logs(columns) - logFactorial(totals.total) - logs(counts.flat());
  const bound = logSeen + Math.log(EQUALLY_LIKELY);
  const spend = stepCounter();
  spend(totals.total);

  let pValue = 0;
  let stage = new Map([[networkOf(rows, columns, spend), new Map([[0, { logChance: 0, mass: 1 }]])]]);
  while (stage.size > 0) {
    const following: typeof stage = new Map();
    for (const [{ moves }, pasts] of stage) {
      for (const { logChance: added, next } of moves) {
        spend(pasts.size / 4);
        const chance = Math.exp(added);
        for (const past of pasts.values()) {
          const [logChance, mass] = [past.logChance + added, past.mass * chance];
          if (logChance + next.most <= bound) pValue += mass;
          else if (logChance + next.least <= bound) {
            // Part-built tables that are equally likely go on as one.
            const open = following.get(next) ?? new Map<number, typeof past>();
            const key = Math.round(logChance * 1e9);
            following.set(next, open.set(key, { logChance, mass: mass + (open.get(key)?.mass ?? 0) }));
          }
        }
      }
    }
    stage = following;
  }
  return { pValue: Math.min(1, pValue), tableChance: Math.exp(logSeen) };
}

function networkOf(rows: number[], columns: number[], spend: (steps: number) => void): Node {
  const ascending = columns.toSorted((left, right) => left - right);
  const logs = Float64Array.from({ length: sum(rows) + 1 }, (_, count) => logFactorial(count));
  const logChoose = (n: number, k: number) => logs[n] - logs[k] - logs[n - k];
  const known = new Map<string, Node>();
  const end: Node = { moves: [], least: 0, most: 0 };

  const nodeAt = (column: number, left: number[]): Node => {
    // The last column takes all that is left.
    if (column === ascending.length - 1) return end;
    const key = left.toSorted((a, b) => a - b).join();
    let node = known.get(key);
    if (node) return node;
    const made: Node = (node = { moves: [], least: 0, most: -Infinity });
    const fill = (row: number, wanted: number, pool: number, logChance: number, rest: number[]) => {
      if (row === left.length) {
        spend(1);
        const next = nodeAt(column + 1, rest);
        made.moves.push({ logChance, next });
        made.least = Math.min(made.least, logChance + next.least);
        made.most = Math.max(made.most, logChance + next.most);
        return;
      }
      const later = pool - left[row];
      for (let count = Math.max(0, wanted - later); count <= Math.min(wanted, left[row]); count++)
        fill(
          row + 1,
          wanted - count,
          later,
          logChance + logChoose(left[row], count),
          rest.with(row, left[row] - count),
        );
    };
    fill(0, ascending[column], sum(left), -logChoose(sum(left), ascending[column]), left);
    known.set(key, node);
    return node;
  };
  return nodeAt(0, rows);
}

function stepCounter(): (steps: number) => void {
  let [spent, calls] = [0, 0];
  return (steps) => {
    if (++calls % 1024 === 0) checkpoint();
    if ((spent += steps) <= MOST_STEPS) return;
    throw new MathError(
      'limit',
      'There are too many tables with these totals to go through. Use chisq, which suits large counts.',
    );
  };
}
