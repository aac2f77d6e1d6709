// The series that a forecast starts from: oldest first, without gaps, and with its dates where it has any.
import { turnedTable } from '../../data/across';
import { findTimeline, type Gap, type Timeline, unreadDates } from '../../data/dates';
import { type DataColumn, type DataTable, unlessBadData } from '../../data/table';
import { checkpoint } from '../../math/job';
import { titleOf } from '../columns/typed';
import { tableOfData } from '../columns/values';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import type { NumberList } from '../core/types';
import { columnOf, resolveSeries, resolveTable, type SeriesSource } from '../files/tables';
import type { Options } from './parameters';
import { rowsBehind } from './rows';

export interface History {
  /** Of the values, for an axis. */
  name: string;
  values: readonly number[];
  dates?: Pick<Timeline, 'label' | 'period'>;
  /** Where a value came from, for messages: "row 3 of sales.csv (2024-02)", or "item 2". */
  place(index: number): string;
}

const SPELL_DATES = 'Write them like 2024-01-31, 2024-01 or 2024 Q1.';
const TAKE_AS_THEY_ARE = { title: 'Take the rows as evenly spaced', enable: 'ignore_gaps' };

export function readHistory(options: Options, context: Context): History {
  const series = resolveSeries(downwards(options, context), options.column, context, options);
  const rows = { values: series.values, origin: rowsBehind(series) };
  const name = series.origin?.table.hasHeader ? series.origin.column.name : 'Value';
  const history = withoutFuture({ name, ...arranged(rows, timelineOf(rows, options, context)) }, context);
  const faulty = history.values.findIndex((value) => !Number.isFinite(value));
  if (faulty >= 0) throw notFinite(history, faulty);
  return history;
}

/** The data, turned if its dates run across the columns. Then `column` names a row. */
function downwards(options: Options, context: Context): SeriesSource {
  const { data, column } = options;
  if (typeof data === 'object' && 'values' in data) return data;
  const table = resolveTable(data, context, options);
  const isChosen =
    options.date_column !== undefined ||
    (column !== undefined && (table.columns.has(column) || /^\d+$/.test(column)));
  const turned =
    table.source && !isChosen ? unlessBadData(() => table.source && turnedTable(table.source)) : undefined;
  if (!turned) return table;
  const names = turned.columns.slice(1).map(({ name }) => `"${name}"`);
  const finding = `The dates of ${titleOf(table)} run across its columns, so each row is a series.`;
  if (column === undefined && names.length > 1) {
    const message = `${finding} Choose one with ${context.spell('column')}: ${inWords(names, 'or')}.`;
    throw new Problem('ambiguous-file', message, { parameter: 'data' });
  }
  context.inform('ambiguous-file', finding, { parameter: 'data' });
  return tableOfData(turned);
}

/** A sheet often lists the months to come, with nothing in them yet. */
function withoutFuture(history: History, context: Context): History {
  const length = history.values.findLastIndex((value) => !Number.isNaN(value)) + 1;
  if (length === 0 || length === history.values.length) return history;
  const message = `The values end before ${history.place(length)}, so the forecast starts there.`;
  context.inform('missing-values', message, { parameter: 'data' });
  return { ...history, values: history.values.slice(0, length) };
}

function timelineOf({ origin }: NumberList, options: Options, context: Context): Timeline | undefined {
  const name = options.date_column;
  const column = name === undefined ? undefined : dateColumn(origin?.table, name, context);
  if (!origin) return undefined;
  const timeline = findTimeline(origin.table, {
    column,
    except: origin.column,
    order: options.date_order ?? origin.table.dateOrder,
    progress: checkpoint,
  });
  if (!timeline) {
    if (column)
      throw new Problem(
        'invalid-data',
        `The column ${column.name} holds no dates that can be read. ${SPELL_DATES}`,
        { parameter: 'date_column' },
      );
    if (!options.ignore_gaps) reportUnread(origin.table, context);
    return undefined;
  }
  if (timeline.ambiguity) reportAmbiguity(origin.table, timeline.ambiguity, context);
  if (timeline.gap && !options.ignore_gaps) throw unevenDates(origin.table, timeline, timeline.gap, context);
  reportOrder(origin.table, timeline, context);
  return timeline;
}

function dateColumn(source: DataTable | undefined, name: string, context: Context): DataColumn | undefined {
  if (!source) {
    const message = `${context.spell('date_column')} chooses a column of a file, but the data is not from one.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'date_column' });
  }
  const chosen = columnOf(tableOfData(source), name, context, 'date_column');
  return (chosen.origin ?? chosen.rowsOf)?.column;
}

function arranged({ values, origin }: NumberList, timeline: Timeline | undefined): Omit<History, 'name'> {
  const dates = timeline?.gap || timeline?.ambiguity ? undefined : timeline;
  return {
    values: timeline ? timeline.order.map((row) => values[row]) : values,
    dates,
    place(index) {
      if (!origin) return `item ${index + 1}`;
      const row = origin.table.rowNumber(timeline?.order[index] ?? index);
      return `row ${row} of ${origin.table.file}${dates ? ` (${dates.label(index)})` : ''}`;
    },
  };
}

function notFinite({ values, place }: History, index: number): Problem {
  const others = values.filter(Number.isNaN).length - 1;
  const message = Number.isNaN(values[index])
    ? `The value in ${place(index)} is missing${others > 0 ? `, as well as ${others} more` : ''}. ` +
      'A forecast needs a series without gaps: fill it in, or keep only the rows on one side of it.'
    : `The value in ${place(index)} is infinite. A forecast needs finite numbers.`;
  return new Problem('invalid-data', message, { parameter: 'data' });
}

/** If such a file is sorted newest first, the forecast runs backwards. */
function reportUnread(table: DataTable, context: Context): void {
  const column = unreadDates(table);
  if (!column) return;
  const message =
    `The dates in the column ${column.name} of ${table.file} cannot be read, so the first row, ` +
    `"${column.text(0).slice(0, 40)}", is taken to be the oldest. ${SPELL_DATES} ` +
    `If the rows are in order, use ${context.spell('ignore_gaps')}.`;
  context.warn('ambiguous-file', message, { parameter: 'data', fixes: [TAKE_AS_THEY_ARE] });
}

/** Where both readings put the rows in one order, the forecast is the same, and only its dates are lost. */
function reportAmbiguity(
  table: DataTable,
  ambiguity: NonNullable<Timeline['ambiguity']>,
  context: Context,
): void {
  const message =
    `The date ${ambiguity.text} in row ${table.rowNumber(ambiguity.row)} of ${table.file} is ambiguous: ` +
    `the day or the month may come first. Set ${context.spell('date_order')} to dmy or mdy`;
  if (ambiguity.changesOrder) throw new Problem('ambiguous-file', `${message}.`, { parameter: 'data' });
  context.inform('ambiguous-file', `${message} to give the forecast its dates.`, { parameter: 'data' });
}

function reportOrder(table: DataTable, { order, columns }: Timeline, context: Context): void {
  if (order.every((row, index) => row === index)) return;
  const isReversed = order.every((row, index) => row === order.length - 1 - index);
  const state = isReversed ? 'is sorted newest first' : 'is not sorted by date';
  const by = inWords(columns.map(({ name }) => name));
  context.inform(
    'reordered-rows',
    `${table.file} ${state}, so its rows were put in order of ${by}, oldest first.`,
    {
      parameter: 'data',
    },
  );
}

function unevenDates(table: DataTable, { order, columns }: Timeline, gap: Gap, context: Context): Problem {
  const [before, after] = [order[gap.index - 1], order[gap.index]].map(
    (row) => `${columns.map((column) => column.text(row)).join(' ')} (row ${table.rowNumber(row)})`,
  );
  const [fault, mend] = {
    skipped: [
      `has a gap: ${gap.expected} is missing, between ${before} and ${after}`,
      'add the missing rows',
    ],
    repeated: [`has a repeated date: ${before} and ${after}`, 'keep one row for each date'],
    uneven: [`has an uneven gap: after ${before} comes ${after}, and not ${gap.expected}`, 'mend the date'],
  }[gap.kind];
  const others = gap.count > 1 ? ` Its dates are uneven in ${gap.count} places.` : '';
  const message =
    `${table.file} ${fault}.${others} A forecast needs evenly spaced values: ${mend}, ` +
    `or use ${context.spell('ignore_gaps')} to take the rows as they are.`;
  return new Problem('invalid-data', message, {
    parameter: 'data',
    fixes: [TAKE_AS_THEY_ARE],
  });
}
