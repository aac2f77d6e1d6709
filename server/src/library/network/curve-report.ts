import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { tableBlock } from '../core/view';

const MOST_STEPS = 20;

/** A few points from all along a curve. Its first rows alone, which is all that a hover has room for, say little. */
export function curveBlocks(headers: string[], columns: number[][], format: Formatter): Block[] {
  const count = columns[0].length;
  const stride = Math.ceil((count - 1) / MOST_STEPS);
  const rows = [...columns[0].keys()].filter((row) => row % stride === 0 || row === count - 1);
  const shown = tableBlock(headers, rows.length, (row) =>
    columns.map((column) => format.number(column[rows[row]])),
  );
  return stride > 1 ? [shown, { kind: 'text', text: `The field table has all ${count} points.` }] : [shown];
}
