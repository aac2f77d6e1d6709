// The series that a forecast starts from: oldest first, evenly spaced, and with its dates where it has any.
import type { Timeline } from '../../data/dates';
import type { Regressor } from '../../math/forecast/automatic';
import { isKnown } from '../../math/forecast/gaps';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { Options } from './parameters';
import type { SeriesRows } from './source';
import { TAKE_AS_THEY_ARE, timelineOfRows } from './timeline';

export interface History {
  /** Of the values, for an axis. */
  name: string;
  /** NaN is a missing value. The first and the last are known. */
  values: readonly number[];
  /** They start with the values, and go on through the empty rows after them. */
  regressors: Regressor[];
  dates?: Pick<Timeline, 'label' | 'period'>;
  /** Where a value came from, for messages: "row 3 of sales.csv (2024-02)", or "item 2". */
  place(index: number): string;
}

/** Periods from the first date to the last. */
const LONGEST_SPAN = 5_000_000;
/** Where counts this small occur and 0 never does, a date with nothing to count was probably left out. */
const SMALL_COUNT = 1;
const TAKE_AS_ZERO = { title: 'Take the missing values as 0', enable: 'zero_gaps' };

export function historyOf(rows: SeriesRows, options: Options, context: Context): History {
  if (options.zero_gaps && options.ignore_gaps) {
    const message = `Skipped dates are either ignored or taken as 0. Leave out ${context.spell('ignore_gaps')} or ${context.spell('zero_gaps')}.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'zero_gaps' });
  }
  const all = arranged(rows, timelineOfRows(rows, options, context), options);
  const infinite = all.values.findIndex((value) => Math.abs(value) === Infinity);
  if (infinite >= 0) {
    const message = `The value in ${all.place(infinite)} is infinite. A forecast needs finite numbers.`;
    throw new Problem('invalid-data', message, { parameter: 'data' });
  }
  const history = trimmed(all, options, context);
  const values = history.values.map((value, index) => {
    if (history.regressors.some((regressor) => !isKnown(regressor.values[index]))) return NaN;
    return options.zero_gaps && !isKnown(value) ? 0 : value;
  });
  reportMissing({ ...history, values }, options, context);
  return { ...history, values };
}

/** The date of a value, or else its place from 1. */
export function whenOf({ dates }: History, index: number): string {
  return dates ? dates.label(index) : `item ${index + 1}`;
}

function arranged(rows: SeriesRows, timeline: Timeline | undefined, options: Options): History {
  const { values, origin, name } = rows;
  const countsGaps = timeline?.gap !== undefined && !options.ignore_gaps;
  const order = timeline?.order ?? [...values.keys()];
  const rowAt = countsGaps ? rowsByDate(timeline) : order;
  const isDated = timeline && !timeline.ambiguity && (countsGaps || !timeline.gap);
  const dates = isDated ? { label: timeline.labelAfter, period: timeline.period } : undefined;
  const inOrder = (column: ArrayLike<number>) => rowAt.map((row) => (row < 0 ? NaN : column[row]));
  return {
    name,
    values: inOrder(values),
    regressors: rows.regressors.map((regressor) => ({
      name: regressor.name,
      values: Float64Array.from([...inOrder(regressor.values), ...regressor.values.subarray(values.length)]),
    })),
    dates,
    place(index) {
      if (!origin) return `item ${index + 1}`;
      if (!(rowAt[index] >= 0)) return dates?.label(index) ?? `period ${index + 1}`;
      const row = `row ${origin.table.rowNumber(rowAt[index])} of ${origin.table.file}`;
      return dates ? `${row} (${dates.label(index)})` : row;
    },
  };
}

/** The row of each period from the first date to the last, or −1 for a date that is skipped. */
function rowsByDate({ order, stepsTo }: Timeline): number[] {
  const span = stepsTo(order.length - 1) + 1;
  if (span > LONGEST_SPAN) {
    const message = `The dates span more than ${LONGEST_SPAN.toLocaleString('en')} of their usual steps. Look for a mistyped date.`;
    throw new Problem('limit', message, { parameter: 'data' });
  }
  const rows = new Array<number>(span).fill(-1);
  order.forEach((row, index) => (rows[stepsTo(index)] = row));
  return rows;
}

/** A sheet often lists the months to come, with nothing in them yet, and those before a launch. */
function trimmed(history: History, options: Options, context: Context): History {
  const { values, dates, regressors } = history;
  const [first, end] = [values.findIndex(isKnown), values.findLastIndex(isKnown) + 1];
  if (first < 0) return { ...history, values: [] };
  if (end < values.length && regressors.length === 0) {
    const message = `The values end before ${history.place(end)}, so the forecast starts there.`;
    context.inform('missing-values', message, { parameter: 'data' });
  }
  const start = options.zero_gaps ? 0 : first;
  return {
    name: history.name,
    values: values.slice(start, end),
    regressors: regressors.map(({ name, values: all }) => ({ name, values: all.subarray(start) })),
    dates: dates && { ...dates, label: (index) => dates.label(start + index) },
    place: (index) => history.place(start + index),
  };
}

function reportMissing({ values, place, regressors }: History, options: Options, context: Context): void {
  const known = values.filter(isKnown);
  const count = values.length - known.length;
  if (count === 0) return;
  const first = place(values.findIndex((value) => !isKnown(value)));
  if (options.method !== 'auto') {
    const message =
      `The value in ${first} is missing${count > 1 ? `, as well as ${count - 1} more` : ''}. The ${options.method} ` +
      'method needs a series without gaps: fill it in, or use the method auto, which allows for missing values.';
    throw new Problem('invalid-data', message, { parameter: 'data', fixes: [TAKE_AS_ZERO] });
  }
  const lacking = regressors.length > 0 ? 'a value or a regressor' : 'a value';
  const message =
    `${counted(count, 'period')} of ${values.length} ${count > 1 ? `lack ${lacking}, first` : `lacks ${lacking}:`} ${first}. ` +
    `The model takes ${count > 1 ? 'them' : 'it'} as missing. If a gap means 0, use ${context.spell('zero_gaps')}.`;
  const looksCounted =
    known.every((value) => Number.isInteger(value) && value > 0) && known.includes(SMALL_COUNT);
  if (count > known.length || (looksCounted && count > known.length / 4))
    context.warn('missing-values', message, { parameter: 'data', fixes: [TAKE_AS_ZERO, TAKE_AS_THEY_ARE] });
  else context.inform('missing-values', message, { parameter: 'data', fixes: [TAKE_AS_ZERO] });
}
