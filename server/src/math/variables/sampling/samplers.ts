// Draws from one law, a block at a time.
import { drawBlock } from '../../distributions/batch';
import type { Distribution } from '../../distributions/distribution';
import type { Random } from '../../random';
import type { ApproximateLaw } from '../laws/approximate';
import { quantileTableOf } from '../laws/quantile-table';

/** Writes the first `count` items. */
export type BlockSampler = (target: Float64Array, count: number, random: Random) => void;

/** Fewer draws than this do not repay the making of a table. */
const FEWEST_FOR_TABLE = 20_000;
const FEWEST_FOR_SEARCHED = 500;
const MOST_LISTED = 20_000;
/** No word reaches a tail smaller than this. */
const LEAST_TAIL = 2 ** -34;

/** Makes the samplers of one simulation. Equal laws share theirs. */
export class Samplers {
  private readonly known = new Map<Distribution | string, BlockSampler>();
  private words = new Int32Array(0);

  /** `draws` is how many will be taken in all. */
  of(law: ApproximateLaw, draws: number): BlockSampler {
    const key = law.descriptor ? `${law.family} ${Object.values(law.parameters)}` : law;
    const isWorthTable = draws >= (law.drawsBySearch ? FEWEST_FOR_SEARCHED : FEWEST_FOR_TABLE);
    const sampler = this.known.get(key) ?? (isWorthTable ? this.byInversion(law) : undefined);
    if (!sampler) return (target, count, random) => drawBlock(law, target.subarray(0, count), random);
    this.known.set(key, sampler);
    return sampler;
  }

  private byInversion(law: ApproximateLaw): BlockSampler | undefined {
    if (law.discrete) return this.ofOutcomes(law);
    if (!law.descriptor && !law.drawsBySearch) return undefined;
    const table = quantileTableOf(law);
    if (table.slowShare > 0.01 && !law.drawsBySearch) return undefined;
    return (target, count, random) => table.fill(target, this.wordsFrom(random, count), count);
  }

  /** A guide says where to start the search of the cumulative chances (Chen and Asau, 1974). */
  private ofOutcomes(law: Distribution): BlockSampler | undefined {
    if (!law.outcomes && !law.descriptor) return undefined;
    const first = law.outcomes ? 0 : law.quantile(LEAST_TAIL);
    const length = law.outcomes?.length ?? law.isf(LEAST_TAIL) - first + 1;
    if (length > MOST_LISTED) return undefined;
    const outcomes = Float64Array.from({ length }, (_, index) => law.outcomes?.[index] ?? first + index);
    let total = law.outcomes ? 0 : law.cdf(first - 1);
    const bounds = outcomes.map((x, index) =>
      index === length - 1 ? Infinity : (total += law.density(x)) * 2 ** 32 - 0.5,
    );
    const guide = new Int32Array(1024);
    for (let cell = 0, place = 0; cell < guide.length; cell++) {
      while (bounds[place] < cell * 2 ** 22) place++;
      guide[cell] = place;
    }
    return (target, count, random) => {
      const words = this.wordsFrom(random, count);
      for (let row = 0; row < count; row++) {
        const word = words[row] >>> 0;
        let place = guide[word >>> 22];
        while (bounds[place] < word) place++;
        target[row] = outcomes[place];
      }
    };
  }

  private wordsFrom(random: Random, count: number): Int32Array {
    if (this.words.length !== count) this.words = new Int32Array(count);
    random.fillWords(this.words);
    return this.words;
  }
}
