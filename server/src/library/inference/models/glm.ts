import { chiSquared } from '../../../math/distributions/chi-squared';
import { normal } from '../../../math/distributions/normal';
import {
  type GeneralizedModel,
  generalizedModel,
  LOGISTIC_FAMILY,
  type CountedResponse,
  POISSON_FAMILY,
} from '../../../math/inference/generalized-model';
import type { Context } from '../../core/context';
import { declare, optional } from '../../core/declaration';
import { Formatter } from '../../core/formatter';
import { inWords, Problem } from '../../core/problems';
import { choice, withSynonyms } from '../../core/types';
import { facts, given, paragraph, working } from '../../statistics/reports';
import { aColumn } from '../../tables/arguments';
import { formulaColumns } from '../data/formula';
import { argumentSeries, CompleteRows, type NamedColumn } from '../data/rows';
import { successesIn } from '../data/successes';
import { alphaOf, levelOptions, NAMED } from '../options';
import { pValueEquation, pValueQuantity } from '../tests/outcome';
import { coefficientBlocks, coefficientFields, equation, MODEL_FIELDS, reading } from './coefficients';
import { buildDesign, type ModelLayout, warnOfCollinear } from './design';
import { type FittedModel, modelResult } from './fitted-model';
import { modelInputs, lm, modelParameters, requireVarying } from './lm';
import { calibrationChart, curveCharts, residualChart } from './model-charts';

/** Of the variance over what the family allows: worth a note, and plainly broken. */
const SOMEWHAT_DISPERSED = 1.5;
const OVERDISPERSED = 4;

const families = withSynonyms(choice('binomial', 'poisson', 'gaussian'), {
  logistic: 'binomial',
  logit: 'binomial',
  normal: 'gaussian',
});

interface Response extends CountedResponse {
  /** What the model's mean is, and the scale on which the terms add up. */
  subject: string;
  scale: string;
}

export const glm = declare({
  name: 'glm',
  summary: 'Logistic regression for a yes-or-no outcome, or Poisson regression for a count.',
  details:
    "The coefficients add up to the log of the odds, or of the mean count. The tests and intervals are Wald's.",
  parameters: {
    ...modelParameters,
    family: optional(
      families,
      'binomial for two outcomes, which is the default, or poisson for counts. gaussian is lm.',
    ),
    trials: optional(
      aColumn,
      'For binomial: the number of trials in each row, where the response counts successes.',
      NAMED,
    ),
    exposure: optional(
      aColumn,
      'For poisson: the time or size that each count covers. The model is then for the rate.',
      NAMED,
    ),
    ...levelOptions,
  },
  columnsOf: 'data',
  fields: {
    ...MODEL_FIELDS,
    ratios: 'e to the power of each coefficient: odds ratios, or rate ratios',
    deviance: 'The residual deviance',
    null_deviance: 'The deviance without any term',
    r2: 'The share of that deviance which the terms explain',
    statistic: 'The fall in deviance, which tests all the terms together',
    df: 'Its degrees of freedom',
    p_value: 'Its p-value',
  },
  examples: [
    {
      source: 'glm(bought ~ page, read("data/visits.csv"), family="binomial").ratios',
      shows: '[0.487804878, 0.567965368]',
    },
  ],
  run({ formula, data, family = 'binomial', trials, exposure, ...options }, context) {
    const [sizeName, size] =
      family === 'binomial'
        ? (['trials', trials] as const)
        : (['exposure', family === 'poisson' ? exposure : undefined] as const);
    if ((trials && trials !== size) || (exposure && exposure !== size)) {
      const message = 'trials goes with family="binomial", and exposure with family="poisson".';
      throw new Problem('conflicting-arguments', message, {
        parameter: trials && trials !== size ? 'trials' : 'exposure',
      });
    }
    if (family === 'gaussian') return lm.run({ formula, data, ...options }, context);
    const columns = formulaColumns(formula, data, 'formula', context);
    const sizes = size && argumentSeries(size, sizeName, sizeName, context);
    const rows = new CompleteRows(
      [columns.response, ...columns.predictors.values(), ...(sizes ? [sizes] : [])],
      context,
    );
    const response = (family === 'binomial' ? successes : events)(columns.response, sizes, rows);
    const seen = sizes ? response.counts.map((count, row) => count / response.sizes[row]) : response.counts;
    requireVarying(columns.response, seen);
    const { layout, design, readings } = buildDesign(columns, formula.hasIntercept, rows);
    const solution = generalizedModel(design, response);
    warnOfCollinear(layout, design, (column) => Number.isNaN(solution.coefficients[column].value), context);
    checkSeparation(solution, layout, columns.response.name, context);
    if (family === 'poisson' || sizes) checkDispersion(solution, context);

    const fitted = () => solution.predictors().map((predictor) => response.family.mean(predictor));
    const model: FittedModel = {
      ...{
        formula,
        layout,
        solution,
        fitted,
        subject: response.subject,
        response: seen,
        deviance: solution.deviance,
      },
      inputs: modelInputs(columns, data),
      alpha: alphaOf(options, context),
      law: normal(0, 1),
      mean: (predictor) => (family === 'poisson' ? Math.exp(predictor) : 1 / (1 + Math.exp(-predictor))),
      ratio: family === 'poisson' ? 'Rate ratio' : 'Odds ratio',
      residuals: () => fitted().map((mean, row) => seen[row] - mean),
    };
    const { deviance, nullDeviance, logLikelihood: loglik, rank, count, residualDf } = solution;
    const [statistic, df] = [Math.max(0, nullDeviance - deviance), rank - Number(formula.hasIntercept)];
    const pValue = df > 0 ? chiSquared(df).sf(statistic) : undefined;
    const test = pValue === undefined ? {} : { statistic, df, p_value: pValueQuantity(pValue) };
    const [aic, bic] = [2, Math.log(count)].map((cost) => cost * rank - 2 * loglik);
    const ratios = solution.coefficients.map(({ value }) => Math.exp(value));
    return modelResult(
      model,
      {
        ...coefficientFields(model),
        ratios,
        deviance,
        null_deviance: nullDeviance,
        r2: statistic / nullDeviance,
        ...test,
        aic,
        bic,
        loglik,
        n: count,
      },
      {
        text: (format) => `${response.scale} = ${equation(model, format)} · AIC ${format.number(aic)}`,
        report: (format) => [
          paragraph(
            `This is a model of the ${response.subject}. ${solution.diverging.length > 0 ? '' : reading(model)}`.trim(),
          ),
          ...coefficientBlocks(model, format),
          paragraph(
            `A ratio is what one unit more of its term multiplies the ${family === 'poisson' ? 'mean count' : 'odds'} by.`,
          ),
          ...(pValue === undefined
            ? []
            : [
                working(
                  `G² = null deviance − deviance = ${format.number(nullDeviance)} − ${format.number(deviance)} = ${format.number(statistic)}`,
                  `df = ${df}`,
                  pValueEquation(pValue, format, `p = P(χ² ≥ ${format.number(statistic)})`),
                ),
              ]),
          facts(
            ['Rows', String(count)],
            ['Residual degrees of freedom', String(residualDf)],
            ['AIC', format.number(aic)],
          ),
        ],
        charts() {
          const means = fitted();
          const pearson = () =>
            means.map(
              (mean, row) =>
                (seen[row] - mean) * Math.sqrt(response.sizes[row] / response.family.variance(mean)),
            );
          const check =
            family === 'binomial' && !sizes
              ? calibrationChart(means, seen)
              : residualChart(means, pearson(), 'Pearson residual');
          return [...curveCharts(model, readings, seen), check];
        },
      },
    );
  },
});

function successes(series: NamedColumn, trials: NamedColumn | undefined, rows: CompleteRows): Response {
  const family = LOGISTIC_FAMILY;
  if (!trials) {
    const { flags, event } = successesIn(
      series,
      rows,
      'For a count, write family="poisson". For successes out of several trials, add trials= and their column.',
    );
    return {
      family,
      counts: flags,
      sizes: new Float64Array(rows.count).fill(1),
      subject: `chance of ${event}`,
      scale: `log odds of (${event})`,
    };
  }
  const sizes = numbersWhere(
    trials,
    rows,
    'a whole number of 1 or more',
    (size) => size >= 1 && Number.isInteger(size),
  );
  const counts = numbersWhere(
    series,
    rows,
    `a whole count from 0 to ${trials.name}`,
    (count, row) => isCount(count) && count <= sizes[row],
  );
  return {
    family,
    counts,
    sizes,
    subject: `chance of ${series.name} in one trial`,
    scale: `log odds of ${series.name}`,
  };
}

function events(series: NamedColumn, exposure: NamedColumn | undefined, rows: CompleteRows): Response {
  const counts = numbersWhere(series, rows, 'a count: a whole number that is not negative', isCount);
  const sizes = exposure
    ? numbersWhere(exposure, rows, 'positive', (size) => size > 0)
    : new Float64Array(rows.count).fill(1);
  const subject = `mean ${series.name}${exposure ? ` for each unit of ${exposure.name}` : ''}`;
  return { family: POISSON_FAMILY, counts, sizes, subject, scale: `ln(${subject})` };
}

function isCount(value: number): boolean {
  return value >= 0 && Number.isInteger(value);
}

function numbersWhere(
  series: NamedColumn,
  rows: CompleteRows,
  expected: string,
  accepts: (value: number, row: number) => boolean,
): Float64Array {
  const values = rows.numbers(series);
  const odd = values.findIndex((value, row) => !accepts(value, row));
  if (odd < 0) return values;
  const message = `${series.name} must be ${expected}, and it is ${given(values[odd])} in ${rows.name(odd, series.list)}.`;
  throw new Problem('invalid-data', message, { parameter: series.parameter });
}

function checkSeparation(
  { diverging, deviance, nullDeviance, residualDf }: GeneralizedModel,
  layout: ModelLayout,
  response: string,
  context: Context,
): void {
  if (diverging.length === 0) return;
  const names = inWords(diverging.map((column) => layout.coefficients[column].name));
  if (deviance < 1e-4 * Math.min(1, nullDeviance) && residualDf > 0)
    throw new Problem(
      'undefined-result',
      `There is complete separation: ${response} can be told exactly from ${names}, so no finite coefficients fit best. Leave out a term, or get more data.`,
    );
  const message = `There is separation: for some values of ${names}, ${response} is always the same. Those coefficients are really infinite, so their estimates and p-values mean nothing. Join rare groups, or leave the term out.`;
  context.warn('doubtful-result', message);
}

function checkDispersion({ dispersion, residualDf }: GeneralizedModel, context: Context): void {
  if (!(dispersion > SOMEWHAT_DISPERSED) || chiSquared(residualDf).sf(dispersion * residualDf) > 0.001)
    return;
  const rough = new Formatter(2);
  const message = `The counts are overdispersed: their variance is ${rough.number(dispersion)} times what this family allows. The standard errors should be about ${rough.number(Math.sqrt(dispersion))} times as large, so the p-values are too small. Look for a missing term.`;
  context[dispersion > OVERDISPERSED ? 'warn' : 'inform']('doubtful-result', message);
}
