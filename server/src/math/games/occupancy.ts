import { checkpoint } from '../job';
import type { JointTable } from '../variables/model/expression';
import { groupKinds, type PoolReading, type Stock } from './readings';

/**
 * The number of different faces on fair dice, die by die: each shows a new face or an old one. That is quick also
 * for 365 faces, where the sweep is not. Nothing for any other reading.
 */
export function occupancy(stock: Stock, reading: PoolReading): JointTable | undefined {
  if (stock.isDealt || reading.statistic !== 'distinct' || reading.ranks) return undefined;
  const groups = groupKinds(stock, [reading]);
  if (groups.some(({ weight }) => weight !== groups[0].weight)) return undefined;
  const [faces, dice] = [groups.length, reading.places.length];
  const masses = new Float64Array(Math.min(faces, dice) + 1).fill(1, 0, 1);
  for (let die = 0; die < dice; die++) {
    if (die % 64 === 63) checkpoint();
    for (let seen = masses.length - 1; seen > 0; seen--)
      masses[seen] = (masses[seen] * seen + masses[seen - 1] * (faces - seen + 1)) / faces;
    masses[0] = 0;
  }
  return {
    columns: [masses.map((_, seen) => Math.min(seen, reading.cap ?? Infinity)).subarray(1)],
    masses: masses.subarray(1),
  };
}
