// The samples that a test compares: lists side by side, a list and its groups, or a formula and a table.
import { splitValues } from '../../../data/groups';
import { isText } from '../../../data/table';
import { onlyNumericColumn } from '../../columns/choice';
import { rowsBehind } from '../../columns/alignment';
import type { Context } from '../../core/context';
import { optional, type ParameterType, required, rest } from '../../core/declaration';
import { asModelFormula } from '../../core/model-formula';
import { counted } from '../../core/plurals';
import { inWords, Problem } from '../../core/problems';
import { asNumber, isKind, isPacked, type ListValue, nounOf, operand, type Value } from '../../core/values';
import { aColumn } from '../../tables/arguments';
import { NAMED } from '../options';
import { formulaColumns, refuseBackwards } from './formula';
import { argumentSeries, CompleteRows, requireGroups, type NamedColumn } from './rows';

const ORDINALS = ['the first sample', 'the second sample'];

export interface DataSample {
  /** As a sentence calls it: `xs`, or `page = new`. */
  name: string;
  /** As a table calls it: `xs`, or `new`. */
  label: string;
  values: Float64Array;
}

export interface Samples {
  samples: DataSample[];
  /** What was measured, and what tells the groups apart, where the samples are parts of one column. */
  measure?: string;
  grouping?: string;
}

export interface SampleSources {
  x: Value;
  others: Value[];
  by?: ListValue;
}

const listOrFormula: ParameterType<Value> = {
  expected: 'a list of numbers, or a formula such as y ~ group',
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'list') || isKind(inner, 'table') || asModelFormula(inner) ? inner : undefined;
  },
};

const listOrTable: ParameterType<Value> = {
  expected: 'a list or a table',
  convert: (value) => operand(value),
};

export const firstSample = required(listOrFormula, 'A list of numbers, or a formula such as y ~ group.');
export const secondSample = optional(listOrTable, "A second list, or the formula's table.", {
  aliases: ['data'],
});
export const moreSamples = rest(listOrTable, "The other groups' lists, or the formula's table.", {
  aliases: ['data'],
});
export const byOption = optional(aColumn, 'The group of each item of the list.', NAMED);

/** A test of one or two samples calls its second argument `y`, and a test of many calls them `others`. */
export function readSamples({ x, others, by }: SampleSources, context: Context): Samples {
  const parameterAt = (place: number) =>
    place === 0 ? 'x' : context.sourceOf('y') ? 'y' : `others.${place - 1}`;
  const formula = asModelFormula(x);
  if (by && (formula || others.length > 0))
    throw new Problem('conflicting-arguments', 'With by=, give one list and nothing else.', {
      parameter: 'by',
    });
  if (formula) {
    const columns = formulaColumns(formula, formulaTable(others, parameterAt(1)), 'x', context);
    const [group] = columns.predictors.values();
    if (columns.predictors.size !== 1) {
      const message = 'This test takes one column of groups, as in y ~ group. For several, use anova or lm.';
      throw new Problem('invalid-argument', message, { parameter: 'x' });
    }
    refuseBackwards(columns);
    return splitBy(columns.response, group, context);
  }
  if (by)
    return splitBy(
      argumentSeries(x, 'x', 'the values', context),
      argumentSeries(by, 'by', 'group', context),
      context,
    );
  if (others.length === 0 && isKind(x, 'list') && isListOfLists(x))
    return separateSamples(
      x.items.map((item, place) => ({
        ...argumentSeries(item, 'x', '', context),
        name: `group ${place + 1}`,
      })),
      context,
    );
  const all = [x, ...others].map((value, place) => {
    const otherwise =
      others.length === 0 ? 'the data' : others.length === 1 ? ORDINALS[place] : `group ${place + 1}`;
    return sampleSeries(value, parameterAt(place), otherwise, context);
  });
  if (all.length === 2) refuseGroupsAsSample(all[0], all[1], context);
  return separateSamples(all, context);
}

export function formulaTable(others: readonly Value[], parameter: string) {
  const table = others.at(0);
  if (table === undefined || (others.length === 1 && isKind(table, 'table'))) return table;
  const found = others.length > 1 ? 'several arguments' : nounOf(table);
  throw new Problem('wrong-type', `After a formula comes its table, not ${found}.`, { parameter });
}

export function separateSamples(all: readonly NamedColumn[], context: Context): Samples {
  const samples = all.map((series) => ({
    name: series.name,
    label: series.name,
    values: new CompleteRows([series], context).numbers(series),
  }));
  return { samples };
}

/** The first less the second, pair by pair. */
export function differencesOf(first: NamedColumn, second: NamedColumn, context: Context): DataSample {
  const rows = new CompleteRows([first, second], context);
  const subtracted = rows.numbers(second);
  const name = `${first.name} − ${second.name}`;
  return { name, label: name, values: rows.numbers(first).map((value, row) => value - subtracted[row]) };
}

export function readDifferences({ x, others, by }: SampleSources, context: Context): DataSample {
  if (asModelFormula(x) || by || others.length !== 1) {
    const message =
      'A paired test takes two lists of one length, such as t.before and t.after, whose items belong together. Where the pairs are rows of one column, sort them alike and filter: t[time == 1].y, t[time == 2].y.';
    throw new Problem('invalid-argument', message, { parameter: 'x' });
  }
  return differencesOf(
    sampleSeries(x, 'x', 'first', context),
    sampleSeries(others[0], 'y', 'second', context),
    context,
  );
}

/** `instead` is the test for more groups. */
export function requireTwo({ samples, grouping }: Samples, instead: string): [DataSample, DataSample] {
  if (samples.length === 2) return [samples[0], samples[1]];
  if (samples.length === 1)
    throw new Problem(
      'missing-argument',
      'There is only one group. Give a second list, or a formula such as y ~ group.',
    );
  const labels = inWords(samples.map(({ label }) => label));
  const message = `This test compares two groups, and ${grouping ?? 'the list'} has ${samples.length}: ${labels}. Use ${instead}, or keep only the rows of two groups.`;
  throw new Problem('invalid-data', message, { parameter: 'x' });
}

export function requireValues({ name, values }: DataSample, least: number): void {
  if (values.length >= least) return;
  throw new Problem(
    'invalid-data',
    `Too few values: ${name} has ${counted(values.length, 'value')}, and this test needs at least ${least}.`,
  );
}

/** "mean spend", or just "mean". */
export function measured(word: string, { measure }: Samples): string {
  return measure === undefined ? word : `${word} ${measure}`;
}

export function splitBy(response: NamedColumn, group: NamedColumn, context: Context): Samples {
  const rows = new CompleteRows([response, group], context);
  const values = rows.numbers(response);
  const grouping = rows.groups(group);
  requireGroups(group, grouping);
  const valuesOf = splitValues(values, {
    codes: grouping.codes,
    firstRows: new Int32Array(grouping.levels.length),
  });
  const samples = grouping.levels.map((label, place) => ({
    name: `${group.name} = ${label}`,
    label,
    values: valuesOf(place),
  }));
  return { samples, measure: response.name, grouping: group.name };
}

function sampleSeries(value: Value, parameter: string, otherwise: string, context: Context): NamedColumn {
  const number = asNumber(value);
  if (number !== undefined && parameter === 'y') {
    const replace = `mu=${context.sourceOf('y') ?? number}`;
    const fixes = [{ title: `Change to ${replace}`, replace }];
    throw new Problem('wrong-type', `A sample is a list. To compare with one number, write ${replace}.`, {
      parameter,
      fixes,
    });
  }
  return argumentSeries(
    isKind(value, 'table') ? onlyNumericColumn(value, context, parameter) : value,
    parameter,
    otherwise,
    context,
  );
}

function isListOfLists(list: ListValue): boolean {
  return (
    !list.origin &&
    !isPacked(list) &&
    list.items.length > 0 &&
    list.items.every((item) => isKind(item, 'list'))
  );
}

/** `ttest(t.spend, t.promo)` would compare the spending with the ones and zeros. */
function refuseGroupsAsSample(first: NamedColumn, second: NamedColumn, context: Context): void {
  const { column, parameter } = second;
  if (column.length !== first.column.length || !first.column.isNumeric) return;
  const replace = `by=${context.sourceOf(parameter) ?? second.name}`;
  const details = { parameter, fixes: [{ title: `Change to ${replace}`, replace }] };
  const mend = `To compare ${first.name} between those groups, write ${replace}.`;
  if (!column.isNumeric && column.type !== 'date') {
    const kind = isText(column) ? 'text' : 'true or false';
    throw new Problem(
      'wrong-type',
      `${second.name} holds ${kind}, such as "${column.text(0)}", so it names groups and is no second sample of numbers. ${mend}`,
      details,
    );
  }
  const table = rowsBehind(first.list);
  if (!table || table !== rowsBehind(second.list) || !column.isNumeric) return;
  const isFlag = (value: number) => value === 0 || value === 1 || Number.isNaN(value);
  if (column.floats().every(isFlag) && !first.column.floats().every(isFlag))
    context.warn(
      'doubtful-result',
      `${second.name} holds only 0 and 1, so it probably names groups. ${mend}`,
      details,
    );
}

/** A command's list, which may be written as a run of numbers. */
export const numbersArgument: ParameterType<ListValue> = {
  ...aColumn,
  expected: 'a list of numbers',
  takes: 'numbers',
  takesColumn: true,
};

export function requireSeveral({ samples, grouping }: Samples): void {
  if (samples.length === 1)
    throw new Problem(
      'missing-argument',
      'There is only one group. Give a list for each group, or a formula such as y ~ group.',
    );
  if (samples.some(({ values }) => values.length > 1)) return;
  const message = `Each group${grouping ? ` of ${grouping}` : ''} has only one value, so there is no variation within groups to compare them with.`;
  throw new Problem('invalid-data', message, { parameter: 'x' });
}
