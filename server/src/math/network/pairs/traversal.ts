// Which pairs of edges a pass visits, and what each weighs.
import { sum } from '../../summation';
import { type PairTable, rowOfTable } from '../pair-table';
import type { DistanceOracle, GraphCell } from '../paths/oracle';
import { memoryFor, type Threads } from '../threads';
import type { CellEdges } from './row';

/** Plain data, so that it can be sent to a thread. */
export interface Traversal {
  oracle: DistanceOracle;
  directions?: Int8Array;
  /** A pair weighs x · y, times its entry in `weights` where there are any. */
  x: Float64Array;
  y: Float64Array;
  weights?: PairTable;
  /** Which phi each pair has, where there are several. */
  phiIndexes?: PairTable;
  /** The two orders of a pair have the same distances, so one visit serves both. */
  isSymmetric: boolean;
  /** Keeps the sums apart for each edge of event 1. */
  byEdge?: boolean;
  /** The least and the greatest distance that can occur in each tile. With them, tiles are passed over. */
  ranges?: Float64Array;
  /** Where a pass for points is to write those ranges. */
  surveyed?: Float64Array;
}

/** Room for the ranges of the tiles. Until a tile is visited, its range is empty. */
export function emptyRanges({ cells }: DistanceOracle, threads?: Threads): Float64Array {
  const ranges = new Float64Array(memoryFor(threads, 16 * cells.length ** 2));
  for (let index = 0; index < ranges.length; index++) ranges[index] = index % 2 === 0 ? Infinity : -Infinity;
  return ranges;
}

/** Pairs of a tile that have one phi, and whose weights are products of a row's number and a column's. */
export interface PairBlock {
  rows: CellEdges;
  columns: CellEdges;
  phi: number;
}

/** Divides tiles into blocks. For independent events with one phi, a tile is one block. */
export class TileBlocks {
  private readonly rows: CellEdges[];
  readonly columns: CellEdges[];

  constructor(private readonly traversal: Traversal) {
    const { cells } = traversal.oracle;
    this.rows = cells.map((cell) => cellEdges(cell, traversal));
    this.columns = cells.map((cell, index) => ({ ...this.rows[index], ...cell.entering }));
  }

  /** Gives the blocks that this cell makes with each other cell. */
  from(cell: number): (other: number) => PairBlock[] {
    const { weights, phiIndexes, oracle } = this.traversal;
    if (!weights && !phiIndexes)
      return (other) => [{ rows: this.rows[cell], columns: this.columns[other], phi: 0 }];
    const groups = this.groupRows(cell);
    return (other) => {
      const { edges } = oracle.cells[other];
      const all = this.columns[other];
      const noChances = new Float64Array(edges.length);
      const blocks: PairBlock[] = [];
      for (const { rows, weightRow, phiRow } of groups) {
        const firstBlock = blocks.length;
        for (let column = 0; column < edges.length; column++) {
          const weight = weights && weightRow ? weightRow[weights.secondClasses[edges[column]]] : 1;
          if (weight === 0 || all.y[column] === 0) continue;
          const phi = phiIndexes && phiRow ? phiRow[phiIndexes.secondClasses[edges[column]]] : 0;
          let block = firstBlock;
          while (block < blocks.length && blocks[block].phi !== phi) block++;
          blocks[block] ??= {
            rows,
            phi,
            columns: { ...all, x: noChances, y: noChances.slice(), totalX: 0, totalY: 0 },
          };
          blocks[block].columns.y[column] = weight * all.y[column];
          blocks[block].columns.totalY += weight * all.y[column];
        }
      }
      return blocks;
    };
  }

  /** The cell's edges by class. Each group is the whole cell, with no chance on the edges of other classes. */
  private groupRows(cell: number) {
    const { weights, phiIndexes, oracle } = this.traversal;
    const all = this.rows[cell];
    const noChances = new Float64Array(all.x.length);
    const groups = new Map<string, { rows: CellEdges; weightRow?: Float64Array; phiRow?: Float64Array }>();
    oracle.cells[cell].edges.forEach((edge, row) => {
      const key = `${weights?.firstClasses[edge]} ${phiIndexes?.firstClasses[edge]}`;
      const group = groups.get(key) ?? {
        rows: { ...all, x: noChances.slice(), y: noChances, totalX: 0, totalY: 0 },
        weightRow: weights && rowOfTable(weights, edge),
        phiRow: phiIndexes && rowOfTable(phiIndexes, edge),
      };
      group.rows.x[row] = all.x[row];
      group.rows.totalX += all.x[row];
      groups.set(key, group);
    });
    return [...groups.values()].filter(
      ({ rows, weightRow }) => rows.totalX > 0 && (weightRow?.some((weight) => weight > 0) ?? true),
    );
  }
}

function cellEdges(
  { edges, leaving, lengths, vertexCount, portals }: GraphCell,
  traversal: Traversal,
): CellEdges {
  const [x, y] = [traversal.x, traversal.y].map((all) => lengths.map((_, edge) => all[edges[edge]]));
  return {
    vertexCount,
    portalCount: portals.length,
    ...leaving,
    lengths,
    x,
    y,
    totalX: sum(x),
    totalY: sum(y),
    longest: Math.max(...lengths),
  };
}
