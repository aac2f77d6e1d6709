// Columns that belong together row by row, without the rows that any of them is missing.
import { levelsOf } from '../../../data/levels';
import { missingRows } from '../../../data/missing-cells';
import { type DataColumn, isDated, type Rows } from '../../../data/table';
import { rowsBehind, warnOfMixedRows } from '../../columns/alignment';
import { warnOfTwins } from '../../columns/comparison';
import { nameRows } from '../../columns/select';
import { nameOf } from '../../columns/typed';
import type { Context } from '../../core/context';
import { counted } from '../../core/plurals';
import { inWords, Problem } from '../../core/problems';
import { isKind, type ListValue, nounOf, operand, type Value } from '../../core/values';
import { columnNumbersOf, plainColumn } from '../../tables/arguments';

const LONGEST_LABEL = 40;

/** A list, with what to call it and the argument to blame for it. */
export interface NamedColumn {
  name: string;
  list: ListValue;
  column: DataColumn;
  parameter: string;
}

/** Each row's place among the different values, which are ascending and all occur. */
export interface Grouping {
  levels: string[];
  codes: Int32Array;
}

export function seriesOf(value: Value, name: string, parameter: string, context: Context): NamedColumn {
  const list = operand(value);
  if (isKind(list, 'list')) return { name, list, parameter, column: plainColumn(list, parameter, context) };
  throw new Problem('wrong-type', `${name} must be a column or a list, not ${nounOf(list)}.`, { parameter });
}

/** An argument is called by its text, so that two filters of one column are told apart. */
export function argumentSeries(
  value: Value,
  parameter: string,
  otherwise: string,
  context: Context,
): NamedColumn {
  const source = context.sourceOf(parameter) ?? '';
  const inner = operand(value);
  const column = isKind(inner, 'list') ? nameOf(inner) : undefined;
  const isShort = source !== '' && source.length <= LONGEST_LABEL && !/^[-+"'[\d.]/.test(source);
  const isPlain = column !== undefined && /^[\p{L}\p{N}_]+\.[^.[(]+$/u.test(source);
  const isRepeated = /^(?:others|y)/.test(parameter) && context.sourceOf('x')?.endsWith(`.${column}`);
  return seriesOf(value, isPlain && !isRepeated ? column : isShort ? source : otherwise, parameter, context);
}

export class CompleteRows {
  readonly count: number;
  /** Nothing where all are kept. */
  private readonly kept?: Rows;

  constructor(
    all: readonly NamedColumn[],
    private readonly context: Context,
  ) {
    const [first] = all;
    const { length } = first.column;
    for (const other of all.slice(1)) requireSameRows(first, other, context);
    const gaps = all.map(({ column }) => missingRows(column));
    const isMissing = new Uint8Array(length);
    for (const rows of gaps) for (const row of rows) isMissing[row] = 1;
    if (isMissing.includes(1)) {
      const rows = Int32Array.from(isMissing.keys());
      this.kept = rows.filter((row) => !isMissing[row]);
      const names = new Set(all.flatMap(({ name }, place) => (gaps[place].length > 0 ? name : [])));
      const which = nameRows(
        rows.filter((row) => isMissing[row]),
        all.map(({ list }) => rowsBehind(list)).find(Boolean),
      );
      context.warn('missing-values', `Left out ${which}, where ${inWords([...names], 'or')} is missing.`);
    }
    this.count = this.kept?.length ?? length;
    if (this.count > 0) return;
    const message =
      length === 0 ? `${first.name} has no values.` : 'No row is complete, so there is nothing to work on.';
    throw new Problem('invalid-data', message, { parameter: first.parameter });
  }

  /** True is 1. A date is refused, unless `takesDates`: it is then its days since 1970. Never write to the result. */
  numbers({ name, list, column, parameter }: NamedColumn, takesDates = false): Float64Array {
    const all =
      takesDates && isDated(column) ? column.days() : columnNumbersOf(list, parameter, this.context);
    const values = this.kept ? Float64Array.from(this.kept, (row) => all[row]) : all;
    if (!values.includes(Infinity) && !values.includes(-Infinity)) return values;
    const place = this.name(
      values.findIndex((value) => !Number.isFinite(value)),
      list,
    );
    throw new Problem('invalid-data', `${name} is infinite in ${place}. Only finite numbers can be used.`, {
      parameter,
    });
  }

  groups({ column }: NamedColumn): Grouping {
    warnOfTwins(column, this.context);
    const { names, codes } = levelsOf(column);
    if (!this.kept) return { levels: [...names], codes };
    const kept = this.kept.map((row) => codes[row]);
    const present = [...new Set(kept)].sort((left, right) => left - right);
    const places = new Int32Array(names.length);
    present.forEach((code, place) => (places[code] = place));
    return { levels: present.map((code) => names[code]), codes: kept.map((code) => places[code]) };
  }

  /** Where one of the complete rows stands in its file: "row 7 of sales.csv". */
  name(place: number, list: ListValue): string {
    return nameRows([this.kept?.[place] ?? place], rowsBehind(list));
  }
}

function requireSameRows(first: NamedColumn, other: NamedColumn, context: Context): void {
  const { parameter } = other;
  if (first.column.length === other.column.length) {
    // Two parts of one column, such as the rows before and the rows after, are paired on purpose.
    const isOneColumn = nameOf(first.list) !== undefined && nameOf(first.list) === nameOf(other.list);
    if (!isOneColumn) warnOfMixedRows(rowsBehind(first.list), rowsBehind(other.list), context, parameter);
    return;
  }
  const message = `${first.name} has ${counted(first.column.length, 'value')} and ${other.name} has ${other.column.length}. They must have the same length.`;
  throw new Problem('invalid-data', message, { parameter });
}

export function requireGroups({ name, parameter }: NamedColumn, { levels }: Grouping): void {
  if (levels.length > 1) return;
  const message = `${name} is constant: it has only one group, "${levels[0]}", and a comparison needs at least two.`;
  throw new Problem('invalid-data', message, { parameter });
}

export function isConstant(values: Float64Array): boolean {
  return values.every((value) => value === values[0]);
}
