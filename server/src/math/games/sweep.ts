// The joint law of some readings, without listing the rolls or deals (Liu, "Icepool: Efficient Computation of Dice
// Pool Probabilities", 2022). The kinds are taken in order, each step settles how many items are of that kind, and
// histories that agree in all that the readings remember are merged.
import { checkpoint } from '../job';
import { States } from '../variables/exact/states';
import type { JointTable } from '../variables/model/expression';
import {
  type ItemBlock,
  blocksOf,
  groupKinds,
  type KindGroup,
  type PoolReading,
  type Stock,
} from './readings';
import { dealtShares, rolledShares, weightsAfter } from './shares';
import { orderOf, type Tracker, trackerOf } from './trackers';

/** States times the ways to go on from each, over all the steps. */
const MOST_MOVES = 2e7;
const MOST_STATES = 400_000;
const LEAST_MASS = 1e-305;

/** One way to hand a kind out. */
interface Move {
  /** The places that are still open, block by block, as the digits of one number. */
  open: number;
  chance: number;
  /** How many items each reading gets. */
  counts: number[];
}

/** Nothing if there are too many states. */
export function sweep(stock: Stock, readings: readonly PoolReading[]): JointTable | undefined {
  const groups = inOrder(groupKinds(stock, readings), readings);
  const blocks = blocksOf(readings);
  const arrangements = blocks.reduce((product, { size }) => product * (size + 1), 1);
  if (arrangements > MOST_STATES) return undefined;
  const trackers: Tracker[] = [];
  const starts: number[] = [];
  let width = 1;
  for (const reading of readings) {
    const tracker = trackerOf(reading, groups, stock.isDealt, width);
    if (!tracker) return undefined;
    trackers.push(tracker);
    starts.push(width);
    width += tracker.width;
  }

  const state = new Float64Array(width);
  let states = new States(width);
  state[0] = arrangements - 1;
  states.add(state, 1);
  const after = weightsAfter(groups);
  let spent = 0;
  for (const [step, { weight }] of groups.entries()) {
    const next = new States(width);
    const known = new Map<number, Move[]>();
    const spentBefore = spent;
    for (let row = 0; row < states.size; row++) {
      const { values } = states;
      const open = values[row * width];
      let moves = known.get(open);
      if (!moves)
        known.set(
          open,
          (moves = movesFrom(open, blocks, weight, after[step], stock.isDealt, readings.length)),
        );
      for (const move of moves) {
        const mass = states.masses[row] * move.chance;
        if (mass < LEAST_MASS) continue;
        state[0] = move.open;
        for (let column = 1; column < width; column++) state[column] = values[row * width + column];
        for (let reader = 0; reader < trackers.length; reader++)
          trackers[reader].take(state, step, move.counts[reader]);
        next.add(state, mass);
      }
      spent += moves.length;
      if (row % 256 === 0) checkpoint();
      if (spent > MOST_MOVES || next.size > MOST_STATES) return undefined;
    }
    // States seldom get fewer, so the steps to come are a reason to give up early.
    if (spent + ((spent - spentBefore) * (groups.length - 2 - step)) / 2 > MOST_MOVES) return undefined;
    states = next;
  }
  return resultsOf(states, width, starts);
}

/** Descending in the order that has the most levels, since a reading in any other order has more to remember. */
function inOrder(groups: KindGroup[], readings: readonly PoolReading[]): KindGroup[] {
  const orders = [...new Set(readings.map(orderOf))].filter((order) => order !== undefined);
  orders.sort((a, b) => new Set(b).size - new Set(a).size);
  return groups.sort((a, b) => orders.reduce((gap, order) => gap || order[b.kind] - order[a.kind], 0));
}

function movesFrom(
  open: number,
  blocks: readonly ItemBlock[],
  weight: number,
  rest: number,
  isDealt: boolean,
  readers: number,
): Move[] {
  let moves = [{ open, chance: 1, counts: new Array<number>(readers).fill(0), taken: 0 }];
  // The cards that go to the blocks before this one are not there for it.
  let [unit, reserved] = [1, 0];
  for (const { size, readers } of blocks) {
    const items = Math.floor(open / unit) % (size + 1);
    const further: typeof moves = [];
    for (const move of moves) {
      const shares = isDealt
        ? dealtShares(items, weight - move.taken, rest - (reserved - move.taken))
        : rolledShares(items, weight, rest);
      for (let count = 0; count < shares.length; count++) {
        if (shares[count] === 0) continue;
        const counts = move.counts.slice();
        for (const reader of readers) counts[reader] += count;
        further.push({
          open: move.open - count * unit,
          chance: move.chance * shares[count],
          counts,
          taken: move.taken + count,
        });
      }
    }
    moves = further;
    unit *= size + 1;
    reserved += items;
  }
  return moves;
}

function resultsOf(states: States, width: number, starts: readonly number[]): JointTable {
  const results = new States(starts.length);
  const result = new Float64Array(starts.length);
  for (let row = 0; row < states.size; row++) {
    starts.forEach((start, reader) => (result[reader] = states.values[row * width + start]));
    results.add(result, states.masses[row]);
  }
  const masses = results.masses.slice(0, results.size);
  return {
    columns: starts.map((_, reader) => masses.map((_, row) => results.values[row * starts.length + reader])),
    masses,
  };
}
