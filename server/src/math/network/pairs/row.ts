import type { Pair, PairSpan } from './pair';
import type { SameEdge } from './components';

/**
 * The pairs that one edge makes with a run of a cell's edges. The loops over a row are where the time goes,
 * so they read these arrays directly, and take up a `Pair` only for the cases that need its routes.
 */
export interface PairRow {
  tile: Float64Array;
  /** By its place in its cell. */
  edge: number;
  /** Where the distances from the edge's start, and from its end, begin in the tile. */
  start: number;
  end: number;
  length: number;
  /** A pair weighs `x · columns.y + y · columns.x`. */
  x: number;
  y: number;
  columns: CellEdges;
  firstColumn: number;
  endColumn: number;
}

/** A cell's edges, as those of one of the events, with the chances of both. */
export interface CellEdges {
  vertexCount: number;
  portalCount: number;
  from: Int32Array;
  to: Int32Array;
  lengths: Float64Array;
  x: Float64Array;
  y: Float64Array;
  totalX: number;
  totalY: number;
  longest: number;
}

/** The pairs that two cells make, or one cell with itself. */
export interface Tile {
  distances: Float64Array;
  rows: CellEdges;
  columns: CellEdges;
  isOneCell: boolean;
  /** As in the traversal. */
  isSymmetric: boolean;
  byEdge: boolean;
}

/** Adds up what a pass asks of the pairs that have one phi. The tallies of a pass share its sums. */
export interface Tally {
  /** Adds the span and gives true, if its range is all that the question needs to know of it. */
  settle?(span: PairSpan): boolean;
  /** Comes before the tile's rows. */
  enterTile?(tile: Tile): void;
  /** A tally of points also widens `range` to take in the row's pairs. */
  addRow(row: PairRow, range: PairSpan): void;
  /** Adds two points on one edge, in one of their orders. The span's weight is that of both orders. */
  addComponent(component: SameEdge, span: PairSpan): void;
}

export function takePair(pair: Pair, row: PairRow, column: number): void {
  const { tile, start, end, columns } = row;
  pair.weight = row.x * columns.y[column] + row.y * columns.x[column];
  pair.firstLength = row.length;
  pair.secondLength = columns.lengths[column];
  pair.d00 = tile[start + columns.from[column]];
  pair.d01 = tile[start + columns.to[column]];
  pair.d10 = tile[end + columns.from[column]];
  pair.d11 = tile[end + columns.to[column]];
  pair.measure();
}
