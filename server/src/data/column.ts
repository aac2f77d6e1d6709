import {
  describeAmbiguity,
  describeAssumption,
  gatherEvidence,
  likelyMark,
  provenMark,
  type Surroundings,
} from './decimal-mark';
import { type Cell, quoted } from './grid';
import { isMissing, isNumber, parseNumber } from './numbers';
import { type DecimalMark, type Reading, ROWS_PER_REPORT } from './options';
import { type DataColumn, DataError } from './table';

/** How many cells, spread over the column, decide its type. */
const TYPE_SAMPLE = 500;

export interface ColumnSetting extends Surroundings {
  reading: Reading;
  rowCount: number;
  rowNumber(index: number): number;
}

type Verdict = { mark: DecimalMark; assumption?: string } | { ambiguity: string };

/** Cells become numbers only when asked for, so a column that is never used costs nothing and fails nothing. */
export class Column implements DataColumn {
  private knownType?: DataColumn['type'];
  private knownVerdict?: Verdict;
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
    return new DataError('bad-cell', `${fault}${this.advice(text, mark)}`);
  }

  private advice(text: string, mark: DecimalMark): string {
    if (isNumber(text)) {
      const source = this.setting.reading.decimal
        ? 'the decimal option says'
        : 'other cells of the column have';
      return ` with a decimal ${mark === '.' ? 'point' : 'comma'}, which ${source}. Write all its numbers one way.`;
    }
    if (text.startsWith('='))
      return ', but a formula with no saved result. Open the file in a spreadsheet and save it.';
    if (this.type === 'text') return '. The column holds text: choose one of numbers.';
    return '. Correct the cell, or leave it empty if the value is missing.';
  }

  private place(index: number): string {
    return `${this.setting.reading.file}, row ${this.setting.rowNumber(index)}, column ${quoted(this.name)}`;
  }
}
