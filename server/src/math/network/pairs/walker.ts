// Visits the pairs of edges, one cell's share at a time.
import { checkpoint } from '../../job';
import { BACKWARD, directionOf, FORWARD } from '../network';
import { emptyTile, fillTile } from '../paths/tile';
import type { Kernel } from '../phi/phi';
import { SameEdge } from './components';
import type { PairSpan } from './pair';
import type { PairRow, Tally } from './row';
import { type PairBlock, TileBlocks, type Traversal } from './traversal';

/** Sums are set aside this often, which bounds their rounding at 1e-13 and spaces the checkpoints. */
const PAIRS_A_BATCH = 4096;

export class Walker {
  private readonly blocks: TileBlocks;
  private readonly row: PairRow;
  /** The tile that is being visited. */
  private readonly span: PairSpan = { weight: 0.5, nearest: 0.5, farthest: 0.5 };
  private readonly rowSpan: PairSpan = { ...this.span };
  /** For each phi that has been met. */
  private readonly tools: { tally: Tally; sameEdge: SameEdge }[] = [];

  /** `toolsFor` gives the kernel of a phi, and a tally that adds its pairs to `sums`. */
  constructor(
    private readonly traversal: Traversal,
    private readonly sums: Float64Array,
    private readonly toolsFor: (phi: number) => { kernel: Kernel; tally: Tally },
  ) {
    this.blocks = new TileBlocks(traversal);
    const edge = { edge: 0, start: 0, end: 0, length: 0.5, x: 0.5, y: 0.5 };
    const columns = this.blocks.columns[0];
    this.row = { tile: emptyTile(traversal.oracle), ...edge, columns, firstColumn: 0, endColumn: 0 };
  }

  /** The sums over the pairs whose first edge is in the cell. They do not depend on what was visited before. */
  visit(cell: number): Float64Array {
    const { oracle, isSymmetric, byEdge = false, surveyed } = this.traversal;
    const distances = this.row.tile;
    const rowCount = oracle.cells[cell].edges.length;
    const totals = new Float64Array(this.sums.length * (byEdge ? rowCount : 1));
    const blocksWith = this.blocks.from(cell);
    let unsaved = 0;
    for (let other = isSymmetric ? cell : 0; other < oracle.cells.length; other++) {
      const blocks = blocksWith(other);
      if (this.settleTile(blocks, cell, other)) continue;
      fillTile(distances, oracle, oracle.cells[cell], oracle.cells[other]);
      this.span.nearest = Infinity;
      this.span.farthest = -Infinity;
      for (const block of blocks) {
        const { rows, columns } = block;
        const { tally } = this.toolsOf(block.phi);
        tally.enterTile?.({ distances, rows, columns, isOneCell: cell === other, isSymmetric, byEdge });
        for (let row = 0; row < rowCount; row++) {
          if (rows.x[row] === 0 && !isSymmetric) continue;
          this.takeRow(block, row);
          if (cell === other) this.visitOwnCell(block, oracle.cells[cell].edges[row]);
          else if (surveyed || !tally.settle || !this.settleRow(tally)) tally.addRow(this.row, this.span);
          unsaved += columns.lengths.length;
          if (byEdge || unsaved >= PAIRS_A_BATCH) this.setAside(totals, byEdge ? row : 0);
          if (unsaved < PAIRS_A_BATCH) continue;
          unsaved = 0;
          checkpoint();
        }
      }
      surveyed?.set([this.span.nearest, this.span.farthest], this.rangeIndex(cell, other));
    }
    this.setAside(totals, 0);
    return totals;
  }

  private toolsOf(phi: number): Walker['tools'][number] {
    if (!this.tools[phi]) {
      const { kernel, tally } = this.toolsFor(phi);
      this.tools[phi] = { tally, sameEdge: new SameEdge(kernel) };
    }
    return this.tools[phi];
  }

  /** Whether the tile's weight and range are all that the question needs, so that its pairs can be passed over. */
  private settleTile(blocks: PairBlock[], cell: number, other: number): boolean {
    const { span } = this;
    const { isSymmetric, ranges } = this.traversal;
    span.weight = 0;
    for (const { rows, columns } of blocks) {
      span.weight += rows.totalX * columns.totalY;
      if (isSymmetric && cell !== other) span.weight += rows.totalY * columns.totalX;
    }
    if (span.weight === 0 || !ranges) return span.weight === 0;
    span.nearest = ranges[this.rangeIndex(cell, other)];
    span.farthest = ranges[this.rangeIndex(cell, other) + 1];
    return this.toolsOf(blocks[0].phi).tally.settle?.(span) ?? false;
  }

  private takeRow({ rows, columns }: PairBlock, edge: number): void {
    const { row } = this;
    row.edge = edge;
    row.start = rows.from[edge] * columns.vertexCount;
    row.end = rows.to[edge] * columns.vertexCount;
    row.length = rows.lengths[edge];
    row.x = rows.x[edge];
    row.y = this.traversal.isSymmetric ? rows.y[edge] : 0;
    row.columns = columns;
    row.firstColumn = 0;
    row.endColumn = columns.lengths.length;
  }

  /** As `settleTile`, with bounds from the distances of the row's start alone. */
  private settleRow(tally: Tally): boolean {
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
    return tally.settle?.(rowSpan) ?? false;
  }

  /** The row's pairs with the edges before it, with itself, and with those after it. */
  private visitOwnCell({ columns, phi }: PairBlock, networkEdge: number): void {
    const { row, span } = this;
    const { tally, sameEdge } = this.toolsOf(phi);
    const { tile, edge, start, end, length } = row;
    row.endColumn = edge;
    if (!this.traversal.isSymmetric) tally.addRow(row, span);

    const direction = directionOf(this.traversal, networkEdge);
    // On an edge of length 0, each order of the two points is an atom that takes half of the weight.
    const weight = row.x * columns.y[edge] * (length === 0 ? 0.5 : 1);
    for (const corner of weight > 0 ? ([1, 2] as const) : []) {
      if (corner === 1) sameEdge.set(1, length, tile[start + columns.to[edge]], direction !== BACKWARD);
      else sameEdge.set(2, length, tile[end + columns.from[edge]], direction !== FORWARD);
      const farthest = sameEdge.base + sameEdge.reach;
      span.nearest = 0;
      span.farthest = Math.max(span.farthest, farthest);
      tally.addComponent(sameEdge, { weight, nearest: sameEdge.base, farthest });
    }

    row.firstColumn = edge + 1;
    row.endColumn = columns.lengths.length;
    tally.addRow(row, span);
  }

  private setAside(totals: Float64Array, row: number): void {
    const { sums } = this;
    for (let index = 0; index < sums.length; index++) {
      totals[row * sums.length + index] += sums[index];
      sums[index] = 0;
    }
  }

  private rangeIndex(cell: number, other: number): number {
    return 2 * (cell * this.traversal.oracle.cells.length + other);
  }
}
