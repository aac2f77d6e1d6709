// A model's coefficients, with their tests and intervals.
import { testEstimate } from '../../../math/inference/linear-model';
import type { Block } from '../../../protocol';
import { tableOfLists } from '../../columns/values';
import type { Formatter } from '../../core/formatter';
import { inWords } from '../../core/problems';
import { list, type TableValue, type Value } from '../../core/values';
import { tableBlock } from '../../core/view';
import { confidenceFor, given, paragraph } from '../../statistics/reports';
import { pValueItem, pValueText } from '../tests/outcome';
import type { FittedModel } from './fitted-model';

const MOST_IN_HEADLINE = 6;

export const MODEL_FIELDS = {
  terms: 'The name of each coefficient',
  coefficients: 'Their estimates. One that is left out is missing',
  se: 'Their standard errors',
  statistics: 'Each estimate over its standard error',
  p_values: 'The two-sided p-value of each',
  table: 'The same as a table, with the confidence interval of each',
  aic: "Akaike's information criterion. Of models for the same response and rows, the lowest is best",
  bic: 'The Bayesian information criterion',
  loglik: 'The log-likelihood',
  n: 'The number of complete rows',
  fitted: 'The fitted mean for each of those rows',
  residuals: 'Each of those rows less its fitted mean',
};

function rowsOf({ layout, solution, law }: FittedModel, alpha: number) {
  return solution.coefficients.map((estimate, column) => ({
    name: layout.coefficients[column].name,
    ...testEstimate(estimate, law, alpha),
  }));
}

export function resultTable(columns: Record<string, readonly Value[]>): TableValue {
  const lists = Object.entries(columns).map(([name, items]) => [name, list(items)] as const);
  return tableOfLists(new Map(lists), lists[0][1].items.length);
}

export function coefficientFields(model: FittedModel) {
  const rows = rowsOf(model, model.alpha);
  const [terms, coefficients, se] = [
    rows.map(({ name }) => name),
    rows.map(({ value }) => value),
    rows.map(({ error }) => error),
  ];
  const [statistics, pValues] = [rows.map(({ t }) => t), rows.map(({ pValue }) => pValueItem(pValue))];
  const table = resultTable({
    term: terms,
    coefficient: coefficients,
    se,
    statistic: statistics,
    p_value: pValues,
    ...ends(rows),
  });
  return { terms, coefficients, se, statistics, p_values: pValues, table };
}

export function intervalTable(model: FittedModel, alpha: number): TableValue {
  const rows = rowsOf(model, alpha);
  return resultTable({ term: rows.map(({ name }) => name), ...ends(rows) });
}

function ends(rows: ReturnType<typeof rowsOf>) {
  return { lower: rows.map(({ interval }) => interval[0]), upper: rows.map(({ interval }) => interval[1]) };
}

/** `30.7 − 1.49 price + 4.66 promo=true`, cut short where there are many terms. */
export function equation(
  { layout, solution }: FittedModel,
  format: Formatter,
  most = MOST_IN_HEADLINE,
): string {
  const terms = solution.coefficients.flatMap(({ value }, column) => {
    const { name, parts } = layout.coefficients[column];
    const written =
      parts.length === 0 ? '' : /^[\p{L}\p{N}_:]+(\([^()]*\))?$/u.test(name) ? ` ${name}` : ` [${name}]`;
    return Number.isNaN(value) ? [] : `${value < 0 ? '−' : '+'} ${format.number(Math.abs(value))}${written}`;
  });
  const shown =
    terms.length > most ? [...terms.slice(0, most - 1), `+ ${terms.length - most + 1} more terms`] : terms;
  return shown.join(' ').replace(/^\+ /, '').replace(/^− /, '−');
}

export function coefficientBlocks(model: FittedModel, format: Formatter): Block[] {
  const { alpha, ratio, layout } = model;
  const rows = rowsOf(model, alpha);
  const columns = [
    'Term',
    'Coefficient',
    'Standard error',
    ratio ? 'z' : 't',
    'p',
    `${confidenceFor(alpha)} interval`,
    ...(ratio ? [ratio] : []),
  ];
  const table = tableBlock(columns, rows.length, (place) => {
    const { name, value, error, t, pValue, interval } = rows[place];
    if (Number.isNaN(value)) return columns.map((_, column) => [name, 'left out'][column] ?? '');
    const numbers = [value, error, t].map((number) => format.number(number));
    return [
      name,
      ...numbers,
      pValueText(pValue, format),
      format.interval(...interval),
      ...(ratio ? [format.number(Math.exp(value))] : []),
    ];
  });
  const baselines = layout.predictors.flatMap((predictor) => {
    const hasFirst = layout.coefficients.some(({ parts }) =>
      parts.some((part) => part.predictor === predictor && part.level === 0),
    );
    return predictor.levels && !hasFirst ? `${predictor.factor.text}=${predictor.levels[0]}` : [];
  });
  return [
    table,
    ...(baselines.length > 0 ? [paragraph(`Groups are compared with ${inWords(baselines)}.`)] : []),
  ];
}

/** Which terms the data show an association for, as sentences. */
export function reading(model: FittedModel): string {
  const { alpha, layout, formula } = model;
  const tested = rowsOf(model, alpha)
    .slice(Number(layout.hasIntercept))
    .filter(({ value }) => !Number.isNaN(value));
  if (tested.length === 0) return '';
  const clear = tested.filter(({ pValue }) => pValue < alpha).map(({ name }) => name);
  const level = `At the ${given(alpha)} level${tested.length > 1 ? ', and with the other terms held fixed' : ''}`;
  if (clear.length === 0)
    return `${level}, no term is clearly associated with ${formula.response.text}, which does not prove that none is.`;
  return `${level}, ${inWords(clear)} ${clear.length > 1 ? 'are' : 'is'} associated with ${formula.response.text}. That alone does not show a cause.`;
}
