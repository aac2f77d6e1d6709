// The values to predict at, read in the way that the model read its data.
import { levelsOf } from '../../../data/levels';
import { writeDay } from '../../../data/made-columns';
import { isDated } from '../../../data/table';
import { pickItems } from '../../columns/select';
import { typedColumn } from '../../columns/typed';
import { tableOfLists } from '../../columns/values';
import type { Context } from '../../core/context';
import { inWords, misspelling, Problem } from '../../core/problems';
import {
  isKind,
  lengthOf,
  list,
  type ListValue,
  operand,
  type TableValue,
  type Value,
} from '../../core/values';
import { given } from '../../statistics/reports';
import { listOf, columnNumbersOf } from '../../tables/arguments';
import { namesIn } from '../data/formula';
import { type NamedColumn, seriesOf } from '../data/rows';
import type { Predictor, Readings } from './design';
import type { FittedModel } from './fitted-model';

const NAMED_VALUES = 'values';

/** A single value serves for every row of the lists beside it. */
export function tableOfNamed(model: FittedModel, named: [string, Value][]): TableValue {
  const known = [...new Set(model.layout.predictors.flatMap(({ factor }) => namesIn(factor)))];
  const lists = named.map(([written, value], place): [string, ListValue] => {
    const name = known.find((each) => each === written) ?? known.find((each) => standsFor(written, each));
    if (name !== undefined) return [name, listOf(operand(value))];
    const hint = misspelling('unknown-option', `The model has no predictor called ${written}.`, {
      word: written,
      candidates: known,
      otherwise: `It has ${inWords(known) || 'none'}.`,
    });
    throw new Problem(hint.code, hint.message, { parameter: `${NAMED_VALUES}.${place}` });
  });
  const lengths = [
    ...new Set(
      named.flatMap(([, value]) => (isKind(operand(value), 'list') ? lengthOf(listOf(operand(value))) : [])),
    ),
  ];
  if (lengths.length > 1)
    throw new Problem(
      'invalid-argument',
      `The lists have ${inWords(lengths.map(String))} values. They must have the same length.`,
    );
  const [count = 1] = lengths;
  const repeated = (values: ListValue) =>
    lengthOf(values) === count ? values : pickItems(values, new Int32Array(count));
  return tableOfLists(new Map(lists.map(([name, values]) => [name, repeated(values)])), count);
}

/** A table of new rows may call `t.price` just `price`. */
export function tableOfNewRows({ inputs }: FittedModel, table: TableValue): TableValue {
  const renamed = inputs.flatMap((input): [string, ListValue][] => {
    const found = table.columns.has(input)
      ? undefined
      : [...table.columns].find(([name]) => standsFor(name, input));
    return found ? [[input, found[1]]] : [];
  });
  return renamed.length === 0 ? table : tableOfLists(new Map([...table.columns, ...renamed]), table.rowCount);
}

/** An argument's name cannot hold a space or a dot, though a column's may. */
function standsFor(written: string, name: string): boolean {
  return written === argumentName(name) || name.endsWith(`.${written}`);
}

function argumentName(column: string): string {
  return column.replace(/[^\p{L}\p{N}_]+/gu, '_').replace(/^_+|_+$/g, '');
}

/** A row with a missing cell is marked in `isMissing`. */
export function readNewRows(
  model: FittedModel,
  table: TableValue,
  context: Context,
): { readings: Readings; isMissing: Uint8Array } {
  const absent = model.inputs.filter((name) => !table.columns.has(name));
  if (absent.length > 0)
    throw new Problem(
      'missing-argument',
      `predict needs a value for ${inWords(absent)}, as in ${argumentName(absent[0])}=….`,
    );
  const isMissing = new Uint8Array(table.rowCount);
  const readings: Readings = new Map();
  for (const predictor of model.layout.predictors) {
    const { factor, levels } = predictor;
    if (!namesIn(factor).some((name) => table.columns.has(name)))
      throw new Problem(
        'missing-argument',
        `predict needs new values for ${factor.text}. Fit the model with a table and the plain names of its columns, as in lm(y ~ x, t).`,
      );
    const series = seriesOf(
      table.columns.get(factor.text) ?? factor.valuesIn(table),
      factor.text,
      NAMED_VALUES,
      context,
    );
    if (series.column.length !== table.rowCount)
      throw new Problem('missing-argument', `predict needs a value for each list in ${factor.text}.`);
    const values = levels ? levelCodes(series, levels) : numbersFor(predictor, series, table, context);
    values.forEach((value, row) => (isMissing[row] |= Number(levels ? value < 0 : Number.isNaN(value))));
    readings.set(predictor, values);
  }
  return { readings, isMissing };
}

function levelCodes({ name, column }: NamedColumn, levels: string[]): Int32Array {
  const { names, codes } = levelsOf(column);
  const isTruth = levels.join() === 'false,true';
  const places = names.map((text) => {
    const place =
      isTruth && /^[01]$/.test(text)
        ? Number(text)
        : levels.findIndex((level) => level === text || Number(level) === Number(text));
    if (place >= 0) return place;
    const hint = misspelling('invalid-argument', `The model has not seen ${name} = "${text}".`, {
      word: text,
      candidates: levels,
      quoted: true,
      otherwise: `It knows ${inWords(levels)}.`,
    });
    throw new Problem(hint.code, hint.message);
  });
  return codes.map((code) => (code < 0 ? -1 : places[code]));
}

function numbersFor(
  predictor: Predictor,
  series: NamedColumn,
  table: TableValue,
  context: Context,
): Float64Array {
  const { name, column } = series;
  if (predictor.isDate !== isDated(column) || (!predictor.isDate && column.type === 'text'))
    throw new Problem(
      'wrong-type',
      `${name} must be ${predictor.isDate ? 'a date, such as "2024-03-01"' : 'a number'}, not "${column.text(0)}".`,
    );
  const values = predictor.isDate ? column.days() : columnNumbersOf(series.list, NAMED_VALUES, context);
  if (values.some((value) => Math.abs(value) === Infinity))
    throw new Problem('invalid-argument', `${name} must be finite.`);
  if (!table.columns.has(name)) refuseWholeColumnTerms(predictor, table, values, context);
  const [least, most] = predictor.range ?? [];
  const written = predictor.isDate ? writeDay : (value: number) => given(Number(value.toPrecision(6)));
  if (least !== undefined && most !== undefined && values.some((value) => value < least || value > most))
    context.inform(
      'doubtful-result',
      `The data have ${name} from ${written(least)} to ${written(most)}, so this assumes that the model holds beyond them.`,
    );
  return values;
}

/** `x - mean(x)` would be centred on the new rows. Such a term shows itself by changing when other rows are added. */
function refuseWholeColumnTerms(
  { factor }: Predictor,
  table: TableValue,
  values: Float64Array,
  context: Context,
): void {
  if (table.rowCount === 0) return;
  const widened = factor.names.flatMap((name): [string, ListValue][] => {
    const from = table.columns.get(name);
    if (!from) return [];
    if (!typedColumn(from).isNumeric) return [[name, pickItems(from, [0, 0, 0])]];
    const [first] = typedColumn(from).floats();
    const nudge = Number.isInteger(first) ? 1 : Math.abs(first) * 1e-3;
    return [[name, list([first, first + nudge, first > 1 || nudge < 1 ? first - nudge / 2 : first + 3])]];
  });
  const [again] = columnNumbersOf(
    listOf(operand(factor.valuesIn(tableOfLists(new Map(widened), 3)))),
    NAMED_VALUES,
    context,
  );
  if (Number.isNaN(values[0]) || Math.abs(again - values[0]) <= 1e-12 * Math.abs(again)) return;
  const message = `${factor.text} depends on its whole column, so it would mean something else for new rows. Add it to the table as a column, as in table(t, z=${factor.text}), and fit the model to that.`;
  throw new Problem('invalid-argument', message);
}
