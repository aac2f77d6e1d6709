// Gives every value a full view: its own where it has one, and otherwise the usual one for its kind.
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import {
  isKind,
  itemAt,
  lengthOf,
  type ListValue,
  nounOf,
  type RecordValue,
  type Value,
} from '../core/values';
import type { View } from '../core/view';
import { eventView } from '../events/views';
import { conditionalView, conditionView, variableView } from '../variables/views';
import { functionCharts, listCharts, tableCharts } from './data-charts';
import { listBlock, tableValueBlock } from './data-tables';

const MOST_LIST_CHARACTERS = 120;

export function viewOf(value: Value): View {
  if (typeof value !== 'object') return {};
  return { ...usualView(value), ...value.view };
}

/** One line, the number first. */
export function textOf(value: Value, format: Formatter): string {
  if (typeof value === 'string') return JSON.stringify(value).replaceAll('\\\\', '\\');
  if (typeof value === 'boolean') return String(value);
  if (typeof value !== 'object') return format.number(value);
  return (value.view?.text ?? usualView(value).text)?.(format) ?? nounOf(value);
}

/** `--precision` outranks `set sigfigs`, which outranks a command's usual number of decimals. */
export function formatterFor(value: Value, chosenFigures: number | undefined): Formatter {
  const output = typeof value === 'object' ? value.view?.output : undefined;
  if (output?.decimals !== undefined || chosenFigures) return new Formatter(chosenFigures, output?.decimals);
  return new Formatter(undefined, output?.usualDecimals, true);
}

function usualView(value: Value & object): View {
  switch (value.kind) {
    case 'quantity':
      return { text: (format) => format.estimate(value) };
    case 'list':
      return {
        text: (format) => listText(value, format),
        report: (format) => [listBlock(value, (item) => cellText(item, format))],
        charts: mayHoldNumbers(value) ? (request) => listCharts(value, request) : undefined,
      };
    case 'table':
      return {
        text: () => `${counted(value.rowCount, 'row')}: ${[...value.columns.keys()].join(', ')}`,
        report: (format) => [tableValueBlock(value, (item) => cellText(item, format), true)],
        charts: (request) => tableCharts(value, request),
      };
    case 'record':
      return { text: (format) => recordText(value, format), report: (format) => recordReport(value, format) };
    case 'function':
      return {
        text: () => `${value.name}(${value.parameters.join(', ')})`,
        charts: (request) => functionCharts(value, request),
      };
    case 'variable':
      return variableView(value.variable);
    case 'condition':
      return conditionView(value.condition);
    case 'conditional':
      return isKind(value.subject, 'event')
        ? { text: (format) => `${textOf(value.subject, format)} | ${textOf(value.given, format)}` }
        : conditionalView(value);
    case 'event':
      return eventView(value.formula);
    case 'object':
      return {};
  }
}

function mayHoldNumbers(list: ListValue): boolean {
  if (list.origin) return list.origin.column.isNumeric;
  if (list.numbers || list.truths) return !list.truths;
  return list.items.some((item) => typeof item !== 'string' && typeof item !== 'boolean');
}

function listText(list: ListValue, format: Formatter): string {
  const count = lengthOf(list);
  const shown: string[] = [];
  for (let length = 0; shown.length < count && length < MOST_LIST_CHARACTERS;) {
    shown.push(textOf(itemAt(list, shown.length), format));
    length += shown[shown.length - 1].length + 2;
  }
  return shown.length === count ? `[${shown.join(', ')}]` : `[${shown.join(', ')}, …] (${count} items)`;
}

function cellText(value: Value, format: Formatter): string {
  return typeof value === 'string' ? value : textOf(value, format);
}

function recordText({ fields }: RecordValue, format: Formatter): string {
  if ('value' in fields) return textOf(fields.value, format);
  return Object.entries(fields)
    .map(([name, field]) => `${name} ${textOf(field, format)}`)
    .join(' · ');
}

function recordReport({ fields }: RecordValue, format: Formatter): Block[] {
  const entries = Object.entries(fields);
  const rows = entries.flatMap(([name, field]): [string, string][] =>
    isKind(field, 'table') ? [] : [[name, cellText(field, format)]],
  );
  const tables = entries.flatMap(([, field]) =>
    isKind(field, 'table') ? tableValueBlock(field, (item) => cellText(item, format), false) : [],
  );
  return rows.length > 0 ? [{ kind: 'facts', rows }, ...tables] : tables;
}
