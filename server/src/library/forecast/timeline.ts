// The dates of a series' rows, and what is said where they cannot be trusted.
import { findTimeline, type Gap, type Timeline, unreadDates } from '../../data/dates';
import { levelsOf } from '../../data/levels';
import { type DataColumn, type DataTable, isText } from '../../data/table';
import { checkpoint } from '../../math/job';
import { tableOfData } from '../columns/values';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import { columnOf } from '../files/tables';
import type { Options } from './parameters';
import type { SeriesRows } from './source';

const SPELL_DATES = 'Write them like 2024-01-31, 2024-01 or 2024 Q1.';
export const TAKE_AS_THEY_ARE = { title: 'Take the rows as evenly spaced', enable: 'ignore_gaps' };
/** Dates that fill less of their span than this are events, and no regular series with some missing. */
const LEAST_FILLED_SHARE = 0.1;

export function timelineOfRows(
  { origin }: SeriesRows,
  options: Options,
  context: Context,
): Timeline | undefined {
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
  if (timeline.gap && !options.ignore_gaps) requireRegular(origin, timeline, options, context);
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

type Origin = NonNullable<SeriesRows['origin']>;

/** Dates may be skipped, where the method can take that, but must not repeat or fall between the usual steps. */
function requireRegular(origin: Origin, timeline: Timeline, options: Options, context: Context): void {
  const { order, gap } = timeline;
  const strides = order.map((_, index) =>
    index > 0 ? timeline.stepsTo(index) - timeline.stepsTo(index - 1) : 1,
  );
  const isSparse = order.length < LEAST_FILLED_SHARE * timeline.stepsTo(order.length - 1);
  const takesGaps = (options.method === 'auto' && !isSparse) || options.zero_gaps;
  const faults: [Gap['kind'], number][] = [
    ['repeated', strides.indexOf(0)],
    ['uneven', strides.findIndex((stride) => !Number.isInteger(stride))],
    ['skipped', takesGaps ? -1 : strides.findIndex((stride) => stride > 1)],
  ];
  const [kind, index] = faults.find(([, place]) => place >= 0) ?? [];
  if (kind === undefined || index === undefined) return;

  const { table } = origin;
  const [before, after] = [order[index - 1], order[index]].map(
    (row) => `${timeline.columns.map((column) => column.text(row)).join(' ')} (row ${table.rowNumber(row)})`,
  );
  const expected = timeline.labelAfter(timeline.stepsTo(index - 1) + 1);
  const monthly = `total the values by month with ${totalling(origin, timeline, 'month')}`;
  const [fault, mend] = {
    skipped: [
      `has a gap: ${expected} is missing, between ${before} and ${after}`,
      isSparse ? monthly : 'choose the method auto, which takes skipped dates as missing values',
    ],
    repeated: [`has a repeated date: ${before} and ${after}`, repeatMends(origin, timeline, index, context)],
    uneven: [
      `has an uneven gap: after ${before} comes ${after}, and not ${expected}`,
      `mend the date, ${monthly}`,
    ],
  }[kind];
  const others = gap && gap.count > 1 ? ` Its dates are uneven in ${gap.count} places.` : '';
  const message =
    `${table.file} ${fault}.${others} A forecast needs evenly spaced values: ${mend}, ` +
    `or use ${context.spell('ignore_gaps')} to take the rows as they are.`;
  throw new Problem('invalid-data', message, { parameter: 'data', fixes: [TAKE_AS_THEY_ARE] });
}

/** Rows of one date are sales to add up, or they belong to several series, which another column tells apart. */
function repeatMends(origin: Origin, timeline: Timeline, index: number, context: Context): string {
  const [first, second] = [timeline.order[index - 1], timeline.order[index]];
  const group = origin.table.columns.find(
    (column) =>
      isText(column) &&
      !timeline.columns.includes(column) &&
      column.text(first) !== column.text(second) &&
      2 * levelsOf(column).firstRows.length <= column.length,
  );
  const apart = group ? `, forecast each ${group.name} with ${context.spell('by')}` : '';
  return `add up each date's rows with ${totalling(origin, timeline)}${apart}`;
}

/** Such as `sum(t.units, by=t.date)`. */
function totalling({ column }: Origin, { columns }: Timeline, unit?: string): string {
  const written = ({ name }: DataColumn) =>
    /^[\p{L}_][\p{L}\d_]*$/u.test(name) ? `t.${name}` : `t["${name}"]`;
  const dates = columns.length > 1 ? `[${columns.map(written).join(', ')}]` : written(columns[0]);
  return `sum(${written(column)}, by=${unit && columns.length === 1 ? `${unit}(${dates})` : dates}) for the table t`;
}
