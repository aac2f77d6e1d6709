// A pool of dice or a dealt hand, as one joint draw whose components are the readings that have been asked for.
import { indexSampler } from '../distributions/discrete-samplers';
import { choose } from '../integers/combinatorics';
import { checkpoint } from '../job';
import type { Random } from '../random';
import { sum } from '../summation';
import type { Condition, Expression, JointDraw, JointLaw } from '../variables/model/expression';
import { countingSteps } from './counting';
import { PoolReadings } from './pool-readings';
import { blocksOf, readingOf } from './readings';
import { restated } from './restate';

/** The steps of a simulation that drawing one item and reading it come to. */
const COST_OF_ITEM = 20;

export class Pool extends PoolReadings implements JointLaw {
  readonly title = this.stock.isDealt ? 'deal' : 'pool';
  /** Even the largest pool stays within the limit on one trial. */
  readonly drawCost = Math.min(50_000, COST_OF_ITEM * this.size);

  restate(roots: readonly Expression[], draw: JointDraw): readonly Expression[] {
    return restated(this, roots, draw);
  }

  counting(event: Condition, draw: JointDraw): string[] | undefined {
    return this.stock.isDealt ? countingSteps(this, event, draw) : undefined;
  }

  casesFor(indexes: readonly number[]): number {
    let [cases, left] = [1, sum(this.stock.weights)];
    for (const { size } of blocksOf(indexes.map((index) => this.readingAt(index)))) {
      cases *= this.stock.isDealt
        ? Number(choose(BigInt(left), BigInt(size)))
        : (this.die?.cases ?? Infinity) ** size;
      left -= size;
    }
    return cases;
  }

  draw(indexes: readonly number[], count: number, random: Random): Float64Array[] {
    const readings = indexes.map((index) => this.readingAt(index));
    const columns = readings.map(() => new Float64Array(count));
    const next = this.drawer(random);
    for (let trial = 0; trial < count; trial++) {
      if (trial % 64 === 0) checkpoint();
      const drawn = next();
      readings.forEach((reading, place) => (columns[place][trial] = readingOf(reading, drawn)));
    }
    return columns;
  }

  /** Each call gives the kinds of a new roll or deal, in an array that the next call overwrites. */
  private drawer(random: Random): () => Int32Array {
    const { weights, isDealt } = this.stock;
    if (!isDealt) {
      const [sampler, roll] = [indexSampler(weights), new Int32Array(this.size)];
      return () => {
        for (let place = 0; place < roll.length; place++) roll[place] = sampler(random);
        return roll;
      };
    }
    const deck = new Int32Array(sum(weights));
    weights.reduce((start, copies, kind) => (deck.fill(kind, start, start + copies), start + copies), 0);
    return () => {
      for (let place = 0; place < this.size; place++) {
        const other = place + random.below(deck.length - place);
        const kind = deck[other];
        deck[other] = deck[place];
        deck[place] = kind;
      }
      return deck;
    };
  }
}
