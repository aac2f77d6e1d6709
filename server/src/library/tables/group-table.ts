// A table with a row for each group, whose lens and chart show its numbers.
import { levelsOf } from '../../data/levels';
import { type DataColumn, isDated } from '../../data/table';
import type { Series, XYChart } from '../../protocol';
import { typedColumn } from '../columns/typed';
import { derivedColumn, tableOfLists } from '../columns/values';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { itemAt, type ListValue, type Value } from '../core/values';

const MOST_LENS_CHARACTERS = 110;
const MOST_BARS = 60;
const MOST_POINTS = 4000;
const MOST_SERIES = 12;

/** `label` says what the numbers are, such as "mean of units". */
export function groupTable(
  keys: readonly DataColumn[],
  results: [string, ListValue][],
  label: string,
): Value {
  const lists = new Map([
    ...keys.map((key): [string, ListValue] => [key.name, derivedColumn(key)]),
    ...results,
  ]);
  const table = tableOfLists(lists, keys[0].length);
  if (results.length > 1 || table.rowCount === 0) return table;
  const values = typedColumn(results[0][1]);
  const line = (format: Formatter) => (row: number) =>
    `${groupName(keys, row)}: ${values.isNumeric ? format.number(values.floats()[row]) : values.text(row) || 'missing'}`;
  const charts = () => (values.isNumeric ? [groupChart(keys, values.floats(), label)] : []);
  const text = (format: Formatter) => shortened(table.rowCount, line(format), 'group');
  // `means.north` and `means["north"]`, unless a column has that name.
  const ofGroup = (name: Value) => {
    if (typeof name !== 'string' || keys.length > 1 || table.columns.has(name)) return undefined;
    const { texts, codes } = keys[0].dictionary();
    const row = codes.indexOf(texts.indexOf(name));
    const found = row < 0 ? undefined : itemAt(results[0][1], row);
    if (!Number.isNaN(found)) return found;
    throw new Problem('missing-values', `The ${label} is missing for this group.`);
  };
  return { ...table, view: { text, charts }, operations: { member: ofGroup, item: ofGroup } };
}

export function groupName(keys: readonly DataColumn[], row: number): string {
  return keys.map((key) => key.text(row)).join(', ');
}

/** As many parts as a lens has room for. */
export function shortened(count: number, part: (index: number) => string, noun: string): string {
  const shown: string[] = [];
  while (shown.length < count && shown.join(' · ').length < MOST_LENS_CHARACTERS)
    shown.push(part(shown.length));
  return shown.join(' · ') + (shown.length < count ? ` · … (${counted(count, noun)})` : '');
}

/** Bars over the groups, or lines over dates. A second key with few levels gives a series for each of them. */
function groupChart(keys: readonly DataColumn[], values: Float64Array, label: string): XYChart {
  const second = keys.length === 2 ? levelsOf(keys[1]) : undefined;
  const split = second && second.firstRows.length <= MOST_SERIES ? second : undefined;
  const across = split && levelsOf(keys[0]);
  const rows = Array.from({ length: Math.min(values.length, MOST_POINTS) }, (_, row) => row);
  const labels = across ? across.names.slice(0, MOST_POINTS) : rows.map((row) => groupName(keys, row));
  const style = isDated(keys[0]) || labels.length > MOST_BARS ? 'line' : 'bars';
  const series = (split?.names ?? [label]).map((name, level): Series => {
    const own = split ? rows.filter((row) => split.codes[row] === level) : rows;
    const y = own.map((row) => (Number.isFinite(values[row]) ? values[row] : null));
    return { label: name, style, x: own.map((row) => across?.codes[row] ?? row), y };
  });
  const names = keys.map(({ name }) => name);
  const cut = rows.length < values.length ? ` (the first ${rows.length} groups)` : '';
  return {
    kind: 'xy',
    title: `${label} by ${names.join(' and ')}${cut}`,
    x: { label: split ? names[0] : names.join(', '), integer: true, labels },
    y: { label },
    series,
  };
}
