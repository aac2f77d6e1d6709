// Finds the dates of a table's rows: their order, their spacing, and how they go on.
import type { DateOrder } from './calendar/moments';
import { dateSources, hasDateHeading, type DateSource } from './calendar/sources';
import { mostEven, type Spacing, spacingOn } from './calendar/spacing';
import type { Spelling } from './calendar/spellings';
import { type DataColumn, DataError, type DataTable } from './table';

export type { DateOrder };

export interface Timeline {
  /** Those that hold the dates. */
  columns: DataColumn[];
  /** The rows, oldest first. */
  order: number[];
  /** The date at a place in `order`. Past the end, dates go on at their usual step. */
  label(index: number): string;
  /** How many usual steps lie between the first date and the one at a place in `order`. Skipped dates count. */
  stepsTo(index: number): number;
  /** The date so many usual steps after the first. */
  labelAfter(steps: number): string;
  /** How many steps make the calendar's cycle: 12 for months, and 1 for years. */
  period?: number;
  /** The first place where the dates are not evenly spaced. */
  gap?: Gap;
  /** A row that reads as well with the day first as with the month first, where the column does not settle it. */
  ambiguity?: { row: number; text: string; changesOrder: boolean };
}

export interface Gap {
  kind: 'skipped' | 'repeated' | 'uneven';
  /** The place in `order` of the row after the gap. */
  index: number;
  /** The date that should stand there. */
  expected: string;
  /** How many steps are not the usual one, in all. */
  count: number;
}

export interface TimelineOptions {
  /** The column with the dates, where it should not be guessed. */
  column?: DataColumn;
  /** A column that holds no dates. */
  except?: DataColumn;
  order?: DateOrder;
  /** Called about every millisecond. */
  progress?: () => void;
}

type Reading = Spacing & { source: DateSource; spelling: Spelling };

/** Rows tried before a spelling is tried on a whole column. */
const SAMPLE_SIZE = 20;
/** A calendar's cycle of more steps than this gives way to a shorter one: minutes go by the hour. */
const LONGEST_CYCLE = 400;

/** Nothing for a table without dates. A cell that is no date in a column of dates is a `DataError`. */
export function findTimeline(table: DataTable, options: TimelineOptions = {}): Timeline | undefined {
  if (table.rowCount < 2) return undefined;
  const columns = options.column
    ? [options.column]
    : table.columns.filter((column) => column !== options.except);
  for (const sources of dateSources(columns, table.rowCount, options.order, options.column !== undefined)) {
    const reading = mostEven(sources, (source) => readSource(table, reporting(source, options.progress)));
    if (reading) return timelineOf(table, reading);
    for (const source of sources) if (!source.doubtful) refuseStrayCell(table, source);
  }
  return undefined;
}

/** In a table without a timeline: a column that is meant to hold dates, to go by its name and its figures. */
export function unreadDates(table: DataTable): DataColumn | undefined {
  const hasFigures = (column: DataColumn) => /\d\D+\d|\d{4}/.test(column.text(0));
  const varies = (column: DataColumn) => column.text(0) !== column.text(table.rowCount - 1);
  if (table.rowCount < 2) return undefined;
  return table.columns.find(
    (column) => !column.isNumeric && hasDateHeading(column) && hasFigures(column) && varies(column),
  );
}

function reporting(source: DateSource, progress: TimelineOptions['progress']): DateSource {
  const text = (row: number) => {
    if (row % 512 === 511) progress?.();
    return source.text(row);
  };
  return { ...source, text };
}

function readSource(table: DataTable, source: DateSource): Reading | undefined {
  const reading = mostEven(source.spellings, (spelling) => readAs(table, source, spelling));
  const isPlausible = reading?.breaks.length === 0 && (reading.step === 1 || reading.spelling.order);
  return source.doubtful && !isPlausible ? undefined : reading;
}

function readAs(table: DataTable, source: DateSource, spelling: Spelling): Reading | undefined {
  const [texts, numbers]: [string[], number[]] = [[], []];
  for (let row = 0; row < table.rowCount; row++) {
    const text = source.text(row);
    const number = spelling.read(text);
    if (number === undefined) return undefined;
    texts.push(text);
    numbers.push(number);
  }
  const spacing = mostEven(spelling.scales(numbers, texts), spacingOn);
  return spacing && { ...spacing, source, spelling };
}

/** A column that is dates but for a typo or a "Total" must not pass for one without dates. */
function refuseStrayCell(table: DataTable, source: DateSource): void {
  const size = Math.min(SAMPLE_SIZE, table.rowCount);
  const sample = Array.from({ length: size }, (_, index) =>
    source.text(Math.floor((index * table.rowCount) / size)),
  );
  const scores = source.spellings.map(({ read }) => sample.filter((text) => read(text) !== undefined).length);
  const best = Math.max(...scores);
  if (best <= size / 2) return;
  const { read } = source.spellings[scores.indexOf(best)];
  for (let row = 0; row < table.rowCount; row++) {
    if (read(source.text(row)) !== undefined) continue;
    const cells = source.columns.map((column) => column.text(row)).join(' ');
    const fault = cells.trim() === '' ? 'the date is missing' : `"${cells}" is not a date like the others`;
    const place = `${table.file}, row ${table.rowNumber(row)}, column ${source.columns[0].name}`;
    throw new DataError('bad-cell', `${place}: ${fault}. Mend the cell, or remove the row.`);
  }
}

function timelineOf(table: DataTable, reading: Reading): Timeline {
  const { scale, order, step, source } = reading;
  const last = order.length - 1;
  const placeAt = (index: number) =>
    scale.places[order[Math.min(index, last)]] + Math.max(0, index - last) * step;
  const periods = scale.cycles.map((cycle) => cycle / step).filter(Number.isInteger);
  return {
    columns: source.columns,
    order,
    label: (index) => scale.label(placeAt(index)),
    stepsTo: (index) => (placeAt(index) - placeAt(0)) / step,
    labelAfter: (steps) => scale.label(placeAt(0) + steps * step),
    period:
      periods.find((period) => period > 1 && period <= LONGEST_CYCLE) ??
      periods.find((period) => period === 1),
    gap: firstGap(reading),
    ambiguity: ambiguityOf(table, reading),
  };
}

function firstGap({ scale, order, step, breaks }: Spacing): Gap | undefined {
  if (breaks.length === 0) return undefined;
  const [index] = breaks;
  const [before, after] = [index - 1, index].map((place) => scale.places[order[place]]);
  const kind = after === before ? 'repeated' : (after - before) % step === 0 ? 'skipped' : 'uneven';
  return { kind, index, expected: scale.label(before + step), count: breaks.length };
}

/** Day first is tried first, so it is in doubt where month first gives other dates that are as even. */
function ambiguityOf(table: DataTable, { source, spelling, order, breaks }: Reading): Timeline['ambiguity'] {
  const rival = spelling.order === 'dmy' && source.spellings.find((other) => other.order === 'mdy');
  if (!rival) return undefined;
  const differs = (row: number) => rival.read(source.text(row)) !== spelling.read(source.text(row));
  const row = order.slice(0, SAMPLE_SIZE).find(differs);
  const other = row === undefined ? undefined : readAs(table, source, rival);
  if (row === undefined || other?.breaks.length !== breaks.length) return undefined;
  return {
    row,
    text: source.text(row),
    changesOrder: other.order.some((same, index) => same !== order[index]),
  };
}
