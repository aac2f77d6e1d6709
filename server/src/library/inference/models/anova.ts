import { isDated } from '../../../data/table';
import { fisherF } from '../../../math/distributions/fisher-f';
import { analyseVariance } from '../../../math/inference/variance-analysis';
import { columnOf } from '../../columns/choice';
import type { Context } from '../../core/context';
import { declare, optional, type ParameterType, withDefault } from '../../core/declaration';
import { asModelFormula, type ModelFormula } from '../../core/model-formula';
import { inWords, Problem } from '../../core/problems';
import { choice } from '../../core/types';
import { isKind, type ListValue, operand, record, type Value } from '../../core/values';
import { readerOptions, resolveTable, tableOrFile } from '../../files/tables';
import { columnName } from '../../statistics/columns';
import { given, paragraph } from '../../statistics/reports';
import { type FormulaColumns, formulaColumns, refuseBackwards } from '../data/formula';
import { CompleteRows, type NamedColumn, seriesOf } from '../data/rows';
import {
  byOption,
  firstSample,
  formulaTable,
  moreSamples,
  numbersArgument,
  readSamples,
  separateSamples,
  splitBy,
} from '../data/samples';
import { alphaOf, argumentsFor, commandOptions, levelOptions, NAMED } from '../options';
import { nullChart, upperTail } from '../tests/null-chart';
import { pValueEquation, pValueQuantity, TEST_FIELDS } from '../tests/outcome';
import { startsWithData } from '../tests/ttest';
import { varianceBlock, varianceValue } from './anova-table';
import { compareModels } from './comparison';
import { buildDesign, warnOfCollinear } from './design';
import { fittedModelOf } from './fitted-model';
import { requireVarying } from './lm';
import { normalityCharts, residualChart } from './model-charts';
import { oneWay } from './one-way';

/** A column of numbers with no more different values than this, each of them repeated, names groups. */
const MOST_CODES = 12;
const MOST_LISTS = 500;
const MOST_TERM_CHARTS = 7;

const FIELDS = {
  ...TEST_FIELDS,
  table:
    'For each term: df, sum_sq, mean_sq, statistic, p_value and effect_size. With several terms, this holds the tests',
  df: 'The two degrees of freedom',
  effect_size: 'η², the share of the variance that lies between the groups',
  means: "Each group's mean",
  pairs: 'For each pair of groups: first, second, difference, lower, upper and p_value',
};

const posthoc = withDefault(
  choice('tukey', 'bonferroni', 'none'),
  'tukey',
  'How pairs of groups are compared.',
  NAMED,
);

const modelOrData: ParameterType<Value> = {
  ...firstSample.type,
  convert: (value, ...rest) => (fittedModelOf(value) ? value : firstSample.type.convert(value, ...rest)),
};

export const anovaOfData = declare({
  name: 'anova',
  when: startsWithData,
  summary: 'The analysis of variance: whether means differ between groups, by one column or by several.',
  details: `Each term is tested after the others that do not contain it (type II). A column of numbers with at most ${MOST_CODES} values, each repeated, counts as groups. Given two models, it tests whether the larger fits better.`,
  parameters: {
    x: { ...firstSample, type: modelOrData },
    others: moreSamples,
    by: byOption,
    posthoc,
    ...levelOptions,
  },
  columnsOf: 'x',
  fields: FIELDS,
  examples: [
    { source: 'anova([3, 4, 5], [6, 7, 8], [5, 6, 7]).statistic', shows: '7' },
    { source: 'anova(seconds ~ page * device, read("data/visits.csv")).table.df', shows: '[1, 2, 2]' },
  ],
  run({ x, others, by, posthoc: method, ...options }, context) {
    const alpha = alphaOf(options, context);
    if (fittedModelOf(x)) return compareModels([x, ...others], alpha, context);
    const formula = by ? undefined : asModelFormula(x);
    if (!formula) return oneWay(readSamples({ x, others, by }, context), method, alpha, context);
    const columns = formulaColumns(formula, formulaTable(others, 'others'), 'x', context);
    refuseBackwards(columns);
    const all = [...columns.predictors.values()];
    if (all.length === 0 || !formula.hasIntercept)
      throw new Problem(
        'invalid-argument',
        'anova needs an intercept and at least one term, as in y ~ group.',
        { parameter: 'x' },
      );
    const groupings = all.filter((series) => namesGroups(series, all.length === 1, context));
    return all.length === 1 && groupings.length === 1
      ? oneWay(splitBy(columns.response, all[0], context), method, alpha, context)
      : byTerm(formula, columns, groupings, alpha, context);
  },
});

const lists: ParameterType<ListValue[]> = {
  expected: 'a list of numbers for each group',
  takes: { parts: [numbersArgument], repeats: MOST_LISTS },
  convert(value) {
    const groups = isKind(value, 'list') ? value.items.map(operand) : [];
    return groups.length > 0 && groups.every((group) => isKind(group, 'list')) ? groups : undefined;
  },
};

export const anova = declare({
  name: 'anova',
  summary: 'The analysis of variance: whether means differ between groups.',
  details:
    'As a function it also takes a formula and a table, as in anova(y ~ a * b, t), or the lists directly.',
  parameters: {
    data: optional(lists, 'A list of numbers for each group.', NAMED),
    file: optional(tableOrFile, 'A file or a table with a row for each value.'),
    group_col: optional(columnName, 'The column of the groups.', NAMED),
    value_col: optional(columnName, 'The column of the values.', NAMED),
    posthoc,
    ...levelOptions,
    ...readerOptions,
    ...commandOptions,
  },
  command: { positional: ['file'] },
  oneOf: [['data', 'file']],
  fields: FIELDS,
  examples: [
    {
      source: 'anova --data "3,4,5" "6,7,8" "5,6,7"',
      shows: 'p = 0.027 · evidence that the groups differ in their means',
    },
  ],
  run(values, context) {
    const alpha = alphaOf(values, context);
    const all = ['group_col', 'value_col'];
    if (values.data) {
      const { data } = argumentsFor(values, { title: 'anova', needed: ['data'], all }, context);
      return oneWay(
        separateSamples(
          data.map((group, place) => seriesOf(group, `group ${place + 1}`, 'data', context)),
          context,
        ),
        values.posthoc,
        alpha,
        context,
      );
    }
    const chosen = argumentsFor(
      values,
      { title: 'anova of a file', needed: ['file', 'group_col', 'value_col'], all },
      context,
    );
    const table = resolveTable(chosen.file, context, values);
    const column = (parameter: 'group_col' | 'value_col') =>
      seriesOf(columnOf(table, chosen[parameter], context, parameter), chosen[parameter], parameter, context);
    return oneWay(splitBy(column('value_col'), column('group_col'), context), values.posthoc, alpha, context);
  },
});

/** Says how a column of numbers is taken, since either way can be a surprise. */
function namesGroups({ name, column }: NamedColumn, isAlone: boolean, context: Context): boolean {
  if (!column.isNumeric) return !isDated(column);
  const counts = new Map<number, number>();
  for (const value of column.floats()) {
    if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size > MOST_CODES) break;
  }
  const areCodes = counts.size <= MOST_CODES && [...counts.values()].every((count) => count > 1);
  if (areCodes && counts.size > 2)
    context.inform(
      'doubtful-result',
      `The ${counts.size} values of ${name} count as groups. For a slope, use lm.`,
    );
  if (!areCodes)
    context.inform(
      'doubtful-result',
      `${name} counts as a number, with ${isAlone ? 'the test of one slope' : 'one slope'}. For groups, write factor(${name}).`,
    );
  return areCodes;
}

function byTerm(
  formula: ModelFormula,
  columns: FormulaColumns,
  groupings: NamedColumn[],
  alpha: number,
  context: Context,
): Value {
  const rows = new CompleteRows([columns.response, ...columns.predictors.values()], context);
  const response = rows.numbers(columns.response);
  requireVarying(columns.response, response);
  const { layout, design } = buildDesign(columns, true, rows, (series) => groupings.includes(series));
  const { model, tests, residual } = analyseVariance(design, layout.terms, response);
  warnOfCollinear(layout, design, (column) => Number.isNaN(model.coefficients[column].value), context);
  const names = layout.terms.map(({ name }) => name);
  const table = { names, tests, residual };
  const tested = [...tests.keys()].filter((place) => tests[place].df > 0);
  const clear = tested.filter((place) => tests[place].pValue < alpha);
  const hasInteraction = clear.some((place) => columns.terms[place].length > 1);
  const conclusion = [
    clear.length > 0
      ? `At the ${given(alpha)} level, the data are evidence that ${formula.response.text} is associated with ${inWords(clear.map((place) => names[place]))}.`
      : `At the ${given(alpha)} level, the data do not show that ${formula.response.text} is associated with any term, which does not prove the opposite.`,
    ...(hasInteraction
      ? [
          'Within an interaction, the effect of each column depends on the others, so its own row is only an average.',
        ]
      : []),
  ].join(' ');
  const only = tests.length === 1 ? tests[0] : undefined;
  const test = only && {
    value: pValueQuantity(only.pValue),
    p_value: pValueQuantity(only.pValue),
    statistic: only.f,
    df: [only.df, residual.df],
    significant: only.pValue < alpha,
  };
  return record(
    { ...test, table: varianceValue(table), conclusion, n: rows.count },
    {
      text: (format) =>
        tested.map((place) => `${names[place]}: ${pValueEquation(tests[place].pValue, format)}`).join(' · '),
      report: (format) => [
        paragraph(conclusion),
        varianceBlock(table, format),
        paragraph(
          "The null hypothesis of each row is that its term adds nothing to the terms that do not contain it (type II). F is its mean square over the residual's. The tests assume independent normal errors with one variance.",
        ),
      ],
      charts({ format }) {
        const fitted = model.predictors();
        const residuals = fitted.map((mean, row) => response[row] - mean);
        const nullCharts = tested.slice(0, MOST_TERM_CHARTS).map((place) => {
          const { df, f } = tests[place];
          return nullChart(
            upperTail(fisherF(df, residual.df), f),
            { symbol: `F of ${names[place]}`, statistic: f },
            format,
          );
        });
        return [
          ...nullCharts,
          residualChart(fitted, residuals),
          ...normalityCharts(residuals, model.residualError),
        ];
      },
    },
  );
}
