import { checkSize, type Grid } from './grid';

const BLOCK_BITS = 10;
const ROWS_PER_BLOCK = 1 << BLOCK_BITS;

interface Block {
  /** The cells of all its rows, end to end. */
  text: string;
  /** Where each cell starts in `text`, and where the last ends. */
  cellStarts: Uint32Array;
  /** Each row's first index into `cellStarts`, and the end of the last row. */
  rowStarts: Uint32Array;
}

/**
 * Collects rows of text into a grid. Millions of short strings would take five times the memory and keep
 * the garbage collector busy, so the cells of each block of rows are joined into one.
 */
export class GridPacker {
  rowCount = 0;
  private cellCount = 0;
  private readonly blocks: Block[] = [];
  private cells: string[] = [];
  private rowStarts = [0];

  constructor(private readonly file: string) {}

  add(row: readonly string[]): void {
    this.cellCount += row.length || 1;
    checkSize(this.file, this.cellCount, row.length);
    for (const cell of row) this.cells.push(cell.trim());
    this.rowStarts.push(this.cells.length);
    if (++this.rowCount % ROWS_PER_BLOCK === 0) this.closeBlock();
  }

  finish(): Grid {
    this.closeBlock();
    const { blocks, rowCount } = this;
    return {
      rowCount,
      width(row) {
        const { rowStarts } = blocks[row >> BLOCK_BITS];
        const place = row % ROWS_PER_BLOCK;
        return rowStarts[place + 1] - rowStarts[place];
      },
      cell(row, column) {
        const { text, cellStarts, rowStarts } = blocks[row >> BLOCK_BITS];
        const place = row % ROWS_PER_BLOCK;
        const index = rowStarts[place] + column;
        return index < rowStarts[place + 1] ? text.slice(cellStarts[index], cellStarts[index + 1]) : '';
      },
    };
  }

  private closeBlock(): void {
    const { cells } = this;
    const cellStarts = new Uint32Array(cells.length + 1);
    for (let index = 0; index < cells.length; index++) {
      cellStarts[index + 1] = cellStarts[index] + cells[index].length;
    }
    this.blocks.push({ text: cells.join(''), cellStarts, rowStarts: new Uint32Array(this.rowStarts) });
    this.cells = [];
    this.rowStarts = [0];
  }
}
