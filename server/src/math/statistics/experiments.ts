// The experiments that can be simulated.
import { binomial } from '../distributions/binomial';
import { poisson } from '../distributions/poisson';
import { checkpoint } from '../job';
import type { Random } from '../random';

export interface Experiment {
  /** Roughly how many random numbers one trial takes. */
  cost: number;
  /** Gives a function that runs one trial, and says whether the event happened. */
  start(random: Random): () => boolean;
}

/** Up to here the coins are flipped. Past it, drawing the number of successes at once is quicker. */
const MOST_FLIPS = 16;
/** Steps between checkpoints within one trial. */
const LONG_TRIAL = 2 ** 17;

/** At least k successes in n flips. */
export function binomialExperiment(n: number, k: number, p: number): Experiment {
  const law = binomial(n, p);
  return {
    cost: 4,
    start(random) {
      if (n > MOST_FLIPS) return () => law.draw(random) >= k;
      // One word of flips serves several trials.
      let word = 0;
      let unused = 0;
      return () => {
        if (unused < n) {
          word = random.flips(p);
          unused = 32;
        }
        const successes = countOnes(word & ~(-1 << n));
        word >>= n;
        unused -= n;
        return successes >= k;
      };
    },
  };
}

/** At least k events. */
export function poissonExperiment(rate: number, k: number): Experiment {
  const law = poisson(rate);
  return { cost: 4, start: (random) => () => law.draw(random) >= k };
}

/** Members draw until one matches. Days are numbered in the order that they are taken, so no list is kept. */
export function birthdayExperiment(pool: number, group: number): Experiment {
  return {
    cost: Math.max(1, Math.min(group, 1.25 * Math.sqrt(pool))),
    start: (random) => () => {
      for (let taken = 1; taken < group; taken++) {
        if (random.uniform() * pool < taken) return true;
        if (taken % LONG_TRIAL === 0) checkpoint();
      }
      return false;
    },
  };
}

/** A run of k successes in n flips, which are made 32 at a time, from the lowest bit up. */
export function streakExperiment(n: number, k: number, p: number): Experiment {
  const meanWait = p === 1 ? k : (p ** -k - 1) / (1 - p);
  return {
    cost: 4 + Math.min(n, meanWait) / 8,
    start: (random) => () => {
      let run = 0;
      for (let left = n; left > 0; left -= 32) {
        const word = random.flips(p) & (left < 32 ? ~(-1 << left) : -1);
        const openingRun = word === -1 ? 32 : countOnes(word & ~(word + 1));
        if (run + openingRun >= k || holdsRun(word, k)) return true;
        run = word === -1 ? run + 32 : Math.clz32(~word);
        if (left % LONG_TRIAL < 32 && left > 32) checkpoint();
      }
      return false;
    },
  };
}

function holdsRun(word: number, length: number): boolean {
  // Each step shortens every run by one.
  for (let step = 1; step < length && word !== 0; step++) word &= word >>> 1;
  return word !== 0;
}

function countOnes(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
