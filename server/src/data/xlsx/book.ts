// A workbook's sheets and their cells. A part is unpacked only when it is needed.
import { lazily } from '../coding';
import { type Cell, checkSize } from '../grid';
import type { Reading } from '../options';
import { DataError } from '../table';
import { BINARY_PARTS } from './binary-parts';
import { timeCell, timeFormat, type TimeFormat } from './formats';
import type { BookPart, PartReaders, SheetListener } from './parts';
import { scanXml } from './xml';
import { XML_PARTS } from './xml-parts';
import { Archive, damagedWorkbook } from './zip';

const MOST_SHEET_ROWS = 1_048_576;

export interface Sheet {
  name: string;
  isHidden: boolean;
  isEmpty(): boolean;
  /** The arrays have holes, so that one stray cell far away costs nothing. */
  rows(): Cell[][];
}

export function openWorkbook(bytes: Uint8Array, reading: Reading): Sheet[] {
  const archive = new Archive(bytes, reading);
  const main = archive.names.find((name) => /^xl\/workbook[^/]*\.(?:xml|bin)$/.test(name));
  if (!main) {
    const message = `${reading.file} is an archive, but no xlsx workbook. Save it as xlsx or CSV.`;
    throw new DataError('unreadable-file', message);
  }
  const orDamaged = <T>(part: T | undefined | false): T => {
    if (part === undefined || part === false) throw damagedWorkbook(reading);
    return part;
  };
  const extension = main.slice(-3);
  const readers: PartReaders = extension === 'bin' ? BINARY_PARTS : XML_PARTS;
  const book = orDamaged(readers.book(archive.pieces(main)));
  const links = linksOf(archive, main);
  const partFor = (kind: string) =>
    [links.find(({ type }) => type.endsWith(`/${kind}`))?.path, `xl/${kind}.${extension}`].find(
      (path) => path && archive.has(path),
    );

  const strings = lazily(() =>
    orDamaged(readers.strings(archive.pieces(orDamaged(partFor('sharedStrings'))))),
  );
  const formats = lazily(() => {
    const path = partFor('styles');
    const styles = path === undefined ? undefined : orDamaged(readers.styles(archive.pieces(path)));
    return styles?.formatIds.map((id) => timeFormat(id, styles.codes.get(id))) ?? [];
  });

  return book.sheets.map(({ name, link, isHidden }, place) => {
    const path = links.find(({ id }) => id === link)?.path ?? `xl/worksheets/sheet${place + 1}.${extension}`;
    return {
      name,
      isHidden,
      isEmpty() {
        let hasCell = false;
        const cell: SheetListener['cell'] = (_row, _column, value) =>
          void (hasCell ||= value !== undefined && value !== '');
        if (archive.has(path))
          readers.sheet(archive.pieces(path), String, { cell, isSatisfied: () => hasCell });
        return !hasCell;
      },
      rows() {
        const collector = new RowCollector(book, formats(), reading);
        orDamaged(readers.sheet(archive.pieces(path), (index) => orDamaged(strings()[index]), collector));
        return collector.finish();
      },
    };
  });
}

/** The relationships of the workbook's main part, which say where the others are. */
function linksOf(archive: Archive, main: string): { id: string; type: string; path: string }[] {
  const links: ReturnType<typeof linksOf> = [];
  const name = `xl/_rels/${main.slice('xl/'.length)}.rels`;
  if (!archive.has(name)) return links;
  scanXml(archive.pieces(name), {
    open(element, tag) {
      if (element !== 'Relationship') return;
      const [id = '', type = '', target = ''] = ['Id', 'Type', 'Target'].map((key) => tag.attribute(key));
      const fromRoot = target.replace(/^\.\.\//, '/').replace(/^\.\//, '');
      links.push({ id, type, path: /^(?:\/|xl\/)/.test(fromRoot) ? fromRoot : `xl/${fromRoot}` });
    },
  });
  return links;
}

class RowCollector implements SheetListener {
  private readonly rows: Cell[][] = [];
  private filledRows = 0;
  private width = 0;
  /** Formulas whose saved result is 0, in a workbook that was never calculated. */
  private readonly zeros: { row: number; column: number; formula: string }[] = [];
  /** Columns in which the writer did supply results. */
  private readonly calculated = new Set<number>();
  /** Writing a date is slow, and most come many times. By style, then by serial number. */
  private readonly times: Map<number, Cell>[] = [];

  constructor(
    private readonly book: BookPart,
    private readonly formats: readonly (TimeFormat | undefined)[],
    private readonly reading: Reading,
  ) {}

  cell(row: number, column: number, value: Cell | undefined, style: number, formula?: string): void {
    if (row < 0 || row >= MOST_SHEET_ROWS) return;
    if (formula !== undefined && this.book.isUncalculated) {
      if (value === 0) this.zeros.push({ row, column, formula });
      else if (value !== undefined) this.calculated.add(column);
    }
    const cell =
      typeof value === 'number'
        ? this.formatted(value, style)
        : (value ?? (formula === undefined ? '' : `=${formula}`));
    if (cell === '') return;
    let cells = this.rows[row] as Cell[] | undefined;
    if (!cells || column >= this.width) {
      this.width = Math.max(this.width, column + 1);
      if (!cells) this.filledRows++;
      checkSize(this.reading.file, this.filledRows * this.width, this.width);
    }
    cells ??= this.rows[row] = [];
    cells[column] = cell;
  }

  /** XlsxWriter and its like store 0 for every formula, which must not pass for its result. */
  finish(): Cell[][] {
    for (const { row, column, formula } of this.zeros)
      if (!this.calculated.has(column)) this.rows[row][column] = `=${formula}`;
    return this.rows;
  }

  private formatted(value: number, style: number): Cell {
    const format = this.formats[style];
    if (!format) return value;
    const known = (this.times[style] ??= new Map());
    let cell = known.get(value);
    if (cell === undefined) known.set(value, (cell = timeCell(value, format, this.book.from1904)));
    return cell;
  }
}
