// Visits the pairs of edges, one cell's share at a time.
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import type { Atlas } from '../paths/atlas';
import { emptyTile, fillTile } from '../paths/tile';
import type { Kernel } from '../phi/phi';
import type { Span } from './pair';
import type { Columns, Row, Tally } from './row';
import { SameEdge } from './strands';

/** Which pairs a pass visits, and what each weighs. Plain data, so that it can be sent to a thread. */
export interface Course {
  atlas: Atlas;
  x: Float64Array;
  y: Float64Array;
  /** The two orders of a pair have the same distances, so one visit serves both. */
  isSymmetric: boolean;
  /** Keeps the sums apart for each edge of event 1. */
  byEdge?: boolean;
  /** The least and the greatest distance that can occur in each tile. With them, tiles are passed over. */
  ranges?: Float64Array;
  /** Where a pass for points is to write those ranges, in shared memory. */
  surveyed?: Float64Array;
}

/** Sums are set aside this often, which bounds their rounding at 1e-13 and spaces the checkpoints. */
const PAIRS_A_BATCH = 4096;

export class Walker {
  private readonly row: Row;
  private readonly sameEdge: SameEdge;
  /** The tile that is being visited. */
  private readonly span: Span = { weight: 0.5, nearest: 0.5, farthest: 0.5 };
  private readonly rowSpan: Span = { ...this.span };
  private readonly cells: Columns[];

  constructor(
    private readonly course: Course,
    kernel: Kernel,
    private readonly tally: Tally,
  ) {
    this.sameEdge = new SameEdge(kernel);
    this.cells = course.atlas.cells.map(({ edges, from, to, lengths, vertexCount, portals }) => {
      const [x, y] = [course.x, course.y].map((all) => lengths.map((_, edge) => all[edges[edge]]));
      return {
        vertexCount,
        portalCount: portals.length,
        from,
        to,
        lengths,
        x,
        y,
        totalX: sum(x),
        totalY: sum(y),
        longest: Math.max(...lengths),
      };
    });
    const edge = { edge: 0, start: 0, end: 0, length: 0.5, x: 0.5, y: 0.5 };
    this.row = {
      tile: emptyTile(course.atlas),
      ...edge,
      columns: this.cells[0],
      firstColumn: 0,
      endColumn: 0,
    };
  }

  /** The sums over the pairs whose first edge is in the cell. They do not depend on what was visited before. */
  visit(cell: number): Float64Array {
    const { atlas, isSymmetric, byEdge = false, surveyed } = this.course;
    const rowCount = atlas.cells[cell].edges.length;
    const totals = new Float64Array(this.tally.sums.length * (byEdge ? rowCount : 1));
    let unsaved = 0;
    for (let other = isSymmetric ? cell : 0; other < atlas.cells.length; other++) {
      if (this.settleTile(cell, other)) continue;
      fillTile(this.row.tile, atlas, atlas.cells[cell], atlas.cells[other]);
      this.tally.enterTile?.({
        distances: this.row.tile,
        rows: this.cells[cell],
        columns: this.cells[other],
        isSymmetric,
        byEdge,
      });
      this.span.nearest = Infinity;
      this.span.farthest = -Infinity;
      for (let row = 0; row < rowCount; row++) {
        this.visitRow(cell, row, other);
        unsaved += atlas.cells[other].edges.length;
        if (byEdge || unsaved >= PAIRS_A_BATCH) this.setAside(totals, byEdge ? row : 0);
        if (unsaved < PAIRS_A_BATCH) continue;
        unsaved = 0;
        checkpoint();
      }
      surveyed?.set([this.span.nearest, this.span.farthest], this.rangeIndex(cell, other));
    }
    this.setAside(totals, 0);
    return totals;
  }

  private settleTile(cell: number, other: number): boolean {
    const { span, cells } = this;
    const { isSymmetric, ranges } = this.course;
    span.weight = cells[cell].totalX * cells[other].totalY;
    if (isSymmetric && cell !== other) span.weight += cells[cell].totalY * cells[other].totalX;
    if (span.weight === 0 || !ranges) return span.weight === 0;
    span.nearest = ranges[this.rangeIndex(cell, other)];
    span.farthest = ranges[this.rangeIndex(cell, other) + 1];
    return this.tally.settle?.(span) ?? false;
  }

  private visitRow(cell: number, edge: number, other: number): void {
    const { row, span, tally } = this;
    const { atlas, isSymmetric } = this.course;
    const { from, to, lengths, x, y } = this.cells[cell];
    row.edge = edge;
    row.start = from[edge] * atlas.cells[other].vertexCount;
    row.end = to[edge] * atlas.cells[other].vertexCount;
    row.length = lengths[edge];
    row.x = x[edge];
    row.y = isSymmetric ? y[edge] : 0;
    row.columns = this.cells[other];
    row.firstColumn = 0;
    if (cell === other) {
      row.endColumn = edge;
      if (!isSymmetric) tally.addRow(row, span);
      this.visitSameEdge(x[edge] * y[edge], lengths[edge], row.tile[row.start + to[edge]]);
      row.firstColumn = edge + 1;
    }
    row.endColumn = row.columns.lengths.length;
    if (cell === other || this.course.surveyed || !tally.settle || !this.settleRow()) tally.addRow(row, span);
  }

  /** As `settleTile`, with bounds from the distances of the row's start alone. */
  private settleRow(): boolean {
    const { tile, start, length, x, y, columns } = this.row;
    const { rowSpan } = this;
    let nearest = tile[start];
    let farthest = nearest;
    for (let at = start + 1; at < start + columns.vertexCount; at++) {
      if (tile[at] < nearest) nearest = tile[at];
      if (tile[at] > farthest) farthest = tile[at];
    }
    rowSpan.weight = x * columns.totalY + y * columns.totalX;
    rowSpan.nearest = Math.max(0, nearest - length);
    rowSpan.farthest = farthest + length + columns.longest / 2;
    return this.tally.settle?.(rowSpan) ?? false;
  }

  private visitSameEdge(weight: number, length: number, shortcut: number): void {
    if (weight === 0) return;
    const { sameEdge, span } = this;
    sameEdge.set(length, shortcut);
    span.nearest = 0;
    span.farthest = Math.max(span.farthest, sameEdge.reach);
    this.tally.addStrand(sameEdge, { weight, nearest: 0, farthest: sameEdge.reach });
  }

  private setAside(totals: Float64Array, row: number): void {
    const { sums } = this.tally;
    for (let index = 0; index < sums.length; index++) {
      totals[row * sums.length + index] += sums[index];
      sums[index] = 0;
    }
  }

  private rangeIndex(cell: number, other: number): number {
    return 2 * (cell * this.course.atlas.cells.length + other);
  }
}

/** Room for the ranges of the tiles. Until a tile is visited, its range is empty. */
export function emptyRanges({ cells }: Atlas): Float64Array {
  const ranges = new Float64Array(new SharedArrayBuffer(16 * cells.length ** 2));
  for (let index = 0; index < ranges.length; index++) ranges[index] = index % 2 === 0 ? Infinity : -Infinity;
  return ranges;
}
