import type { Context } from '../../core/context';
import { declare, optional, type ParameterType, required, rest, withDefault } from '../../core/declaration';
import { asModelFormula } from '../../core/model-formula';
import { Problem } from '../../core/problems';
import { choice, type NumberList, numberList, wholeNumber, withSynonyms } from '../../core/types';
import { isKind, operand, type Value } from '../../core/values';
import { type CountTable, countTableOfRows, readCounts } from '../data/counts';
import { alphaOf, argumentsFor, commandOptions, levelOptions, NAMED } from '../options';
import { CHI_FIELDS, chiOfCrossing, chiOfFit } from './chi-squared-outcome';
import { testResult } from './outcome';
import { startsWithData } from './ttest';

const countSource: ParameterType<Value> = {
  expected: 'counts such as [45, 22, 37] or [[7, 2], [1, 5]], a cross table, or a column of categories',
  convert(value) {
    const inner = operand(value);
    const rows = isKind(inner, 'object') ? inner.view.json?.() : undefined;
    if (Array.isArray(rows) && rows.every(isRowOfNumbers))
      return { kind: 'list', items: rows.map((items) => ({ kind: 'list', items })) };
    return isKind(inner, 'list') || isKind(inner, 'table') || asModelFormula(inner) ? inner : undefined;
  },
};

/** A matrix gives its rows as its JSON. */
function isRowOfNumbers(row: unknown): row is number[] {
  return Array.isArray(row) && row.every((entry) => typeof entry === 'number');
}

export const countParameters = {
  x: required(
    countSource,
    'Counts, rows of counts, a cross table, a column of categories, or a formula such as a ~ b.',
  ),
  y: optional(countSource, "A second column of categories, or the formula's table.", { aliases: ['data'] }),
};

const fitOptions = {
  expected: optional(
    numberList,
    'For a test of fit: the expected counts, chances or ratios. Without them, all are equal.',
    { ...NAMED, aliases: ['p'] },
  ),
  estimated: withDefault(
    wholeNumber(0),
    0,
    'How many parameters of the expected chances were estimated from these counts.',
    NAMED,
  ),
};

export const chisqOfData = declare({
  name: 'chisq',
  when: startsWithData,
  summary: 'The chi-squared test: of fit for one list of counts, and of independence for a table of them.',
  details: 'The expected values are scaled to the total. There is no continuity correction.',
  parameters: { ...countParameters, ...fitOptions, ...levelOptions },
  fields: CHI_FIELDS,
  examples: [
    { source: 'chisq([45, 22, 37], expected=[2, 1, 1]).statistic', shows: '6.211538462' },
    { source: 'chisq([[45, 30, 20], [25, 45, 30]]).df', shows: '2' },
  ],
  run: ({ x, y, ...options }, context) =>
    tested(readCounts(x, y, context), options, alphaOf(options, context), context),
});

export const chisq = declare({
  name: 'chisq',
  summary: 'The chi-squared test of fit or of independence.',
  details:
    'As a function it also takes the counts directly: chisq([45, 22, 37]), chisq([[7, 2], [1, 5]]) or chisq(crosstab(t.a, t.b)).',
  parameters: {
    test: optional(
      withSynonyms(choice('gof', 'independence'), { fit: 'gof' }),
      'Goodness of fit, or independence. Without it, the other arguments decide.',
    ),
    observed: optional(numberList, 'For a test of fit: the counts.', NAMED),
    ...fitOptions,
    table: rest(
      numberList,
      'For a test of independence: one row of counts. Give it once for each row.',
      NAMED,
    ),
    ...levelOptions,
    ...commandOptions,
  },
  command: { positional: ['test'] },
  fields: CHI_FIELDS,
  examples: [
    {
      source: 'chisq --test independence --table 45,30,20 --table 25,45,30',
      shows: 'p = 0.00501 · evidence that the rows and the columns are associated',
    },
  ],
  run(values, context) {
    const { test = values.table.length > 0 ? 'independence' : 'gof' } = values;
    const all = ['observed', 'expected', 'estimated', 'table'];
    const alpha = alphaOf(values, context);
    if (test === 'gof') {
      const { observed } = argumentsFor(
        values,
        { title: 'A test of fit', needed: ['observed'], allowed: ['expected', 'estimated'], all },
        context,
      );
      return tested(countTableOfRows([observed.values], 'observed', context), values, alpha, context);
    }
    const { table } = argumentsFor(
      values,
      { title: 'A test of independence', needed: ['table'], all },
      context,
    );
    return testResult(
      chiOfCrossing(
        countTableOfRows(
          table.map((row) => row.values),
          'table',
          context,
        ),
        alpha,
        context,
      ),
      context.format,
    );
  },
});

function tested(
  table: CountTable,
  { expected, estimated }: { expected?: NumberList; estimated: number },
  alpha: number,
  context: Context,
): Value {
  if (table.counts.length === 1)
    return testResult(chiOfFit(table, expected?.values, estimated, alpha, context), context.format);
  if (!expected && estimated === 0) return testResult(chiOfCrossing(table, alpha, context), context.format);
  const message =
    'A test of independence finds its own expected counts, from the totals of the rows and the columns.';
  throw new Problem('conflicting-arguments', message, { parameter: expected ? 'expected' : 'estimated' });
}
