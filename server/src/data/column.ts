import {
  describeAmbiguity,
  describeAssumption,
  gatherEvidence,
  likelyMark,
  provenMark,
  type Surroundings,
} from './decimal-mark';
import { type Cell, quoted } from './grid';
import { findMixedUnits, UNIT_SIGN } from './mixed-units';
import { isMissing, isNumber, parseNumber } from './numbers';
import { type DecimalMark, type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { type DataColumn, DataError } from './table';

/** How many cells, spread over the column, decide its type. */
const TYPE_SAMPLE = 500;

/** These often mean a missing value, but may also mean zero, so the user must say. */
const STANDS_FOR_NOTHING = /^(?:[-–—.?*:]{1,3}|none|nil|missing|unknown|n\.?[dv]\.?|k\. ?a\.|\\n)$/i;

export interface ColumnSetting extends Surroundings {
  reading: Reading;
  hasHeader: boolean;
  rowCount: number;
  rowNumber(index: number): number;
}

type Verdict = { mark: DecimalMark; assumption?: string } | { ambiguity: string };

/** Cells become numbers only when asked for, so a column that is never used costs nothing and fails nothing. */
export class Column implements DataColumn {
  private knownType?: DataColumn['type'];
  private knownVerdict?: Verdict;
  private knownDoubt?: { message?: string };
  private knownNumbers?: readonly number[];

  constructor(
    readonly name: string,
    private readonly cell: (index: number) => Cell,
    private readonly setting: ColumnSetting,
  ) {}

  get type(): DataColumn['type'] {
    return (this.knownType ??= this.judgeType());
  }

  text(index: number): string {
    return String(this.cell(index));
  }

  numbers(): readonly number[] {
    return (this.knownNumbers ??= this.parse());
  }

  assumption(): string | undefined {
    const verdict = this.type === 'number' ? this.verdict() : undefined;
    return verdict && 'mark' in verdict ? verdict.assumption : undefined;
  }

  doubt(): string | undefined {
    return (this.knownDoubt ??= { message: this.findDoubt() }).message;
  }

  /** The decimal mark that the first cells prove, as a witness for other columns. */
  evidentMark(): DecimalMark | undefined {
    if (this.type === 'text') return undefined;
    return provenMark(gatherEvidence(Math.min(this.setting.rowCount, TYPE_SAMPLE), this.cell));
  }

  private judgeType(): DataColumn['type'] {
    const { rowCount } = this.setting;
    const stride = Math.ceil(rowCount / TYPE_SAMPLE);
    let numbers = 0;
    let others = 0;
    for (let index = 0; index < rowCount; index++) {
      const cell = this.cell(index);
      if (isMissing(cell)) continue;
      if (isNumber(cell)) numbers++;
      else others++;
      index += stride - 1;
    }
    return numbers > 0 && numbers >= others ? 'number' : 'text';
  }

  private findDoubt(): string | undefined {
    const { rowCount } = this.setting;
    const sample = Array.from({ length: Math.min(rowCount, TYPE_SAMPLE) }, (_, index) => this.text(index));
    if (this.type === 'text' || !sample.some((text) => UNIT_SIGN.test(text))) return undefined;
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

  private parse(): number[] {
    const verdict = this.verdict();
    if ('ambiguity' in verdict) throw new DataError('ambiguous-file', verdict.ambiguity);
    const values = new Array<number>(this.setting.rowCount).fill(NaN);
    for (let index = 0; index < this.setting.rowCount; index++) {
      const cell = this.visit(index);
      const value = parseNumber(cell, verdict.mark);
      if (value !== undefined) values[index] = value;
      else if (!isMissing(cell)) throw this.badCell(index, verdict.mark);
    }
    return values;
  }

  private visit(index: number): Cell {
    if (index % ROWS_PER_REPORT === ROWS_PER_REPORT - 1) this.setting.reading.progress();
    return this.cell(index);
  }

  private badCell(index: number, mark: DecimalMark): DataError {
    const text = this.text(index);
    const fault = `${this.place(index)}: ${quoted(text)} is not a number`;
    return new DataError('bad-cell', `${fault}${this.advice(index, mark)}`);
  }

  private advice(index: number, mark: DecimalMark): string {
    const text = this.text(index);
    if (isNumber(text)) {
      const source = this.setting.reading.decimal
        ? 'the decimal option says'
        : 'other cells of the column have';
      return ` with a decimal ${mark === '.' ? 'point' : 'comma'}, which ${source}. Write all its numbers one way.`;
    }
    if (text.startsWith('='))
      return ', but a formula with no saved result. Open the file in a spreadsheet and save it.';
    if (index === 0 && this.type === 'number' && !this.setting.hasHeader)
      return `. Correct the cell, or if the row holds the names of the columns, say ${spellOption('header', 'true')}.`;
    if (/^[+-]?[\d.,]+ ?[\p{L}°‰]+$/u.test(text) && this.type === 'text')
      return ". Keep only the number in each cell, and put the unit in the column's name.";
    if (STANDS_FOR_NOTHING.test(text)) {
      const option = spellOption('missing', JSON.stringify(text));
      return `. If it stands for a missing value, say ${option}.`;
    }
    if (this.type === 'text') return '. The column holds text: choose one of numbers.';
    return '. Correct the cell, or leave it empty if the value is missing.';
  }

  private place(index: number): string {
    return `${this.setting.reading.file}, row ${this.setting.rowNumber(index)}, column ${quoted(this.name)}`;
  }
}
