import { type DateReading, readDates } from './calendar/days';
import { encodeTexts, floatsAt } from './coding';
import { judgeType, readTruth, TYPE_SAMPLE } from './column-type';
import {
  describeAmbiguity,
  describeAssumption,
  gatherEvidence,
  likelyMark,
  provenMark,
  type MarkSurroundings,
} from './decimal-mark';
import { type Cell, quoted } from './grid';
import { findMixedUnits, UNIT_SIGN } from './mixed-units';
import { isMissing, isNumber, parseNumber } from './numbers';
import { type DecimalMark, type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { pickFloats } from './selection';
import { type Coding, type ColumnType, type DataColumn, DataError, type Rows, unlessBadData } from './table';

/** These often mean a missing value, but may also mean zero, so the user must say. */
const STANDS_FOR_NOTHING = /^(?:[-–—.?*:]{1,3}|none|nil|missing|unknown|n\.?[dv]\.?|k\. ?a\.|\\n)$/i;

export interface ColumnSetting extends MarkSurroundings {
  reading: Reading;
  hasHeader: boolean;
  rowCount: number;
  rowNumber(index: number): number;
}

type Verdict = { mark: DecimalMark; assumption?: string } | { ambiguity: string };

/** Cells become numbers only when asked for, so a column that is never used costs nothing and fails nothing. */
export class Column implements DataColumn {
  private knownType?: ColumnType;
  private knownVerdict?: Verdict;
  private knownDoubt?: { message?: string };
  private knownFloats?: Float64Array;
  private knownNumbers?: readonly number[];
  private knownDictionary?: Coding;
  private knownDates?: DateReading;
  private knownDays?: Float64Array;

  /** `sampledType` is worked out from the cells, unless the caller knows it. */
  constructor(
    readonly name: string,
    private readonly cell: (index: number) => Cell,
    private readonly setting: ColumnSetting,
    private sampledType?: ColumnType,
  ) {}

  get length(): number {
    return this.setting.rowCount;
  }

  get isNumeric(): boolean {
    return this.roughType() === 'number';
  }

  get type(): ColumnType {
    return (this.knownType ??= this.isNumeric && this.isAllWhole() ? 'whole' : this.roughType());
  }

  text(index: number): string {
    return String(this.cell(index));
  }

  floats(rows?: Rows): Float64Array {
    if (!rows) return (this.knownFloats ??= this.parse());
    // A bad cell in a row that was not chosen does no harm.
    const all =
      this.knownFloats ?? (2 * rows.length > this.length ? unlessBadData(() => this.floats()) : undefined);
    return all ? floatsAt(all, rows) : this.parse(rows);
  }

  numbers(): readonly number[] {
    return (this.knownNumbers ??= Array.from(this.floats()));
  }

  days(rows?: Rows): Float64Array {
    if (this.knownDays) return pickFloats(this.knownDays, rows);
    const { texts, codes } = this.dictionary();
    const { days, ambiguity } = (this.knownDates ??= readDates(texts, this.setting.reading.date_order));
    if (ambiguity)
      throw new DataError(
        'ambiguous-file',
        `${this.place(codes.indexOf(ambiguity.index))}: ${ambiguity.message}`,
      );
    const isBad = texts.map((text, code) => Number.isNaN(days[code]) && !isMissing(text));
    const bad = !isBad.includes(true)
      ? -1
      : rows
        ? (rows.find((row) => isBad[codes[row]]) ?? -1)
        : codes.findIndex((code) => isBad[code]);
    if (bad >= 0) throw this.badDate(bad);
    const all = floatsAt(days, codes);
    if (!isBad.includes(true)) this.knownDays = all;
    return pickFloats(all, rows);
  }

  dictionary(): Coding {
    return (this.knownDictionary ??= encodeTexts(this.length, (index) => String(this.visit(index))));
  }

  assumption(): string | undefined {
    const verdict = this.isNumeric ? this.verdict() : undefined;
    return verdict && 'mark' in verdict ? verdict.assumption : undefined;
  }

  doubt(): string | undefined {
    return (this.knownDoubt ??= { message: this.findDoubt() }).message;
  }

  /** The decimal mark that the first cells prove, as a witness for other columns. */
  evidentMark(): DecimalMark | undefined {
    if (!this.isNumeric) return undefined;
    return provenMark(gatherEvidence(Math.min(this.setting.rowCount, TYPE_SAMPLE), this.cell));
  }

  private roughType(): ColumnType {
    return (this.sampledType ??= judgeType(this.name, this.length, this.cell));
  }

  private isAllWhole(): boolean {
    return (
      unlessBadData(() => this.floats())?.every((value) => Number.isInteger(value) || Number.isNaN(value)) ??
      false
    );
  }

  private findDoubt(): string | undefined {
    const { rowCount } = this.setting;
    const sample = Array.from({ length: Math.min(rowCount, TYPE_SAMPLE) }, (_, index) => this.text(index));
    if (!this.isNumeric || !sample.some((text) => UNIT_SIGN.test(text))) return undefined;
    const verdict = this.verdict();
    const mixed = 'mark' in verdict && findMixedUnits(rowCount, (index) => this.visit(index), verdict.mark);
    return mixed ? `${this.place(mixed.index)}: ${mixed.doubt}` : undefined;
  }

  private verdict(): Verdict {
    return (this.knownVerdict ??= this.judgeMark());
  }

  private judgeMark(): Verdict {
    const { reading, rowCount } = this.setting;
    if (reading.decimal) return { mark: reading.decimal };
    const evidence = gatherEvidence(rowCount, (index) => this.visit(index));
    const proven = provenMark(evidence);
    if (proven || !evidence.twoFaced) return { mark: proven ?? '.' };

    const { index, text } = evidence.twoFaced;
    const mark = likelyMark(text, evidence.looksGrouped, this.setting);
    if (!mark) return { ambiguity: `${this.place(index)}: ${describeAmbiguity(text)}` };
    const assumed = describeAssumption(text, mark);
    return { mark, assumption: assumed && `${this.place(index)}: ${assumed}` };
  }

  private parse(rows?: Rows): Float64Array {
    const verdict = this.verdict();
    if ('ambiguity' in verdict) throw new DataError('ambiguous-file', verdict.ambiguity);
    const type = this.roughType();
    const values = new Float64Array(rows?.length ?? this.length);
    for (let place = 0; place < values.length; place++) {
      const index = rows ? rows[place] : place;
      const cell = this.visit(index);
      const value =
        type === 'truth' ? readTruth(cell) : type === 'date' ? undefined : parseNumber(cell, verdict.mark);
      if (value === undefined && !isMissing(cell)) throw this.badCell(index, verdict.mark);
      values[place] = value ?? NaN;
    }
    return values;
  }

  private badDate(index: number): DataError {
    const mend =
      this.roughType() === 'date'
        ? ' like the others. Correct the cell, or leave it empty if the date is missing.'
        : '. Write dates like 2024-01-31, 2024-01 or 2024 Q1.';
    return new DataError(
      'bad-cell',
      `${this.place(index)}: ${quoted(this.text(index))} is not a date${mend}`,
    );
  }

  private visit(index: number): Cell {
    if (index % ROWS_PER_REPORT === ROWS_PER_REPORT - 1) this.setting.reading.progress();
    return this.cell(index);
  }

  private badCell(index: number, mark: DecimalMark): DataError {
    const text = this.text(index);
    if (this.roughType() === 'truth')
      return new DataError(
        'bad-cell',
        `${this.place(index)}: ${quoted(text)} is neither true nor false, as the other cells are.`,
      );
    const fault = `${this.place(index)}: ${quoted(text)} is not a number`;
    return new DataError('bad-cell', `${fault}${this.advice(index, mark)}`);
  }

  private advice(index: number, mark: DecimalMark): string {
    const text = this.text(index);
    if (this.roughType() === 'date') return '. The column holds dates: choose one of numbers.';
    if (isNumber(text)) {
      const source = this.setting.reading.decimal
        ? 'the decimal option says'
        : 'other cells of the column have';
      return ` with a decimal ${mark === '.' ? 'point' : 'comma'}, which ${source}. Write all its numbers one way.`;
    }
    if (text.includes('"') && isNumber(text.replaceAll('"', '')))
      return ', since it has a stray double quote. Remove the quote.';
    if (text.startsWith('='))
      return ', but a formula with no saved result. Open the file in a spreadsheet, have it recalculate everything, and save it.';
    if (index === 0 && this.isNumeric && !this.setting.hasHeader)
      return `. Correct the cell, or if the row holds the names of the columns, say ${spellOption('header', 'true')}.`;
    if (/^[+-]?[\d.,]+ ?[\p{L}°‰]+$/u.test(text) && !this.isNumeric)
      return ". Keep only the number in each cell, and put the unit in the column's name.";
    if (STANDS_FOR_NOTHING.test(text)) {
      const option = spellOption('missing', JSON.stringify(text));
      return `. If it stands for a missing value, say ${option}.`;
    }
    if (!this.isNumeric) return '. The column holds text: choose one of numbers.';
    return '. Correct the cell, or leave it empty if the value is missing.';
  }

  private place(index: number): string {
    return `${this.setting.reading.file}, row ${this.setting.rowNumber(index)}, column ${quoted(this.name)}`;
  }
}
