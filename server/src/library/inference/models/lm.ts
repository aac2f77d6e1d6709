import { studentT } from '../../../math/distributions/student-t';
import { type LinearModel, linearModel } from '../../../math/inference/linear-model';
import { testSource } from '../../../math/inference/variance-analysis';
import { declare, optional, required } from '../../core/declaration';
import { Formatter } from '../../core/formatter';
import { modelFormula } from '../../core/model-formula';
import { Problem } from '../../core/problems';
import type { TableValue } from '../../core/values';
import { facts, paragraph, working } from '../../statistics/reports';
import { aTable } from '../../tables/arguments';
import { type FormulaColumns, namesIn, formulaColumns, refuseBackwards } from '../data/formula';
import { CompleteRows, isConstant, type NamedColumn } from '../data/rows';
import { alphaOf, levelOptions } from '../options';
import { pValueEquation, pValueQuantity } from '../tests/outcome';
import { coefficientBlocks, coefficientFields, equation, MODEL_FIELDS, reading } from './coefficients';
import { buildDesign, warnOfCollinear } from './design';
import { type FittedModel, modelResult } from './fitted-model';
import { curveCharts, normalityCharts, residualChart } from './model-charts';

export const modelParameters = {
  formula: required(
    modelFormula,
    'The response and its terms, such as y ~ a + b. Terms may be text columns, a:b, a*b and calls such as ln(x).',
  ),
  data: optional(
    aTable,
    'The table that holds the columns. Without it, the names are lists of the worksheet.',
  ),
};

export const lm = declare({
  name: 'lm',
  summary: 'Linear regression on any number of terms, by least squares.',
  details:
    'The tests and intervals assume independent normal errors with one variance. A column of text is compared with its first value in sorted order.',
  parameters: { ...modelParameters, ...levelOptions },
  fields: {
    ...MODEL_FIELDS,
    r2: 'The share of the variance that the model explains',
    adjusted_r2: 'The same, allowing for the number of terms',
    residual_se: 'The standard deviation of the response about the model',
    statistic: 'The F statistic of all the terms together',
    df: 'Its two degrees of freedom. The second is that of the residuals',
    p_value: 'Its p-value',
  },
  examples: [
    {
      source: 'lm(cups ~ temperature, read("data/lemonade.csv"))',
      shows: 'cups = −23.5989 + 5.4116 temperature · R² = 0.8907',
    },
  ],
  run({ formula, data, ...options }, context) {
    const columns = formulaColumns(formula, data, 'formula', context);
    refuseBackwards(columns);
    const rows = new CompleteRows([columns.response, ...columns.predictors.values()], context);
    const response = rows.numbers(columns.response);
    requireVarying(columns.response, response);
    const { layout, design, readings } = buildDesign(columns, formula.hasIntercept, rows);
    const solution = linearModel(design, response);
    warnOfCollinear(layout, design, (column) => Number.isNaN(solution.coefficients[column].value), context);
    if (solution.residualSquares === 0)
      context.inform(
        'doubtful-result',
        'The model fits every row exactly, so its tests and intervals mean nothing.',
      );

    const { residualError, residualDf, count } = solution;
    const model: FittedModel = {
      ...{ formula, layout, solution, residualError, response, deviance: solution.residualSquares },
      inputs: modelInputs(columns, data),
      alpha: alphaOf(options, context),
      law: studentT(residualDf),
      mean: (predictor) => predictor,
      subject: columns.response.name,
      fitted: () => solution.predictors(),
      residuals: () => solution.predictors().map((fitted, row) => response[row] - fitted),
    };
    const { r2, unexplained, adjusted, overall, ...likelihood } = qualityOf(solution, formula.hasIntercept);
    const test = overall && {
      statistic: overall.f,
      df: [overall.df, residualDf],
      p_value: pValueQuantity(overall.pValue),
    };
    const spread = formula.hasIntercept ? 'variance' : 'sum of squares about 0';
    return modelResult(
      model,
      {
        ...coefficientFields(model),
        r2,
        adjusted_r2: adjusted,
        residual_se: residualError,
        ...test,
        ...likelihood,
        n: count,
      },
      {
        text: (format) =>
          `${model.subject} = ${equation(model, format)} · R² = ${format.probability(r2, unexplained)}`,
        report: (format) => [
          paragraph(
            `The model explains ${new Formatter().percent(r2, unexplained)} of the ${spread} of ${model.subject}. ${residualError > 0 ? reading(model) : ''}`.trim(),
          ),
          ...coefficientBlocks(model, format),
          working(
            `R² = 1 − SSE / SST = 1 − ${format.number(solution.residualSquares)} / ${format.number(solution.residualSquares + solution.explainedSquares)} = ${format.number(r2)}`,
          ),
          facts(
            ['Rows', String(count)],
            ['Adjusted R²', format.number(adjusted)],
            ['Residual standard error', format.number(residualError)],
            overall && [
              `F, with ${overall.df} and ${residualDf} degrees of freedom`,
              `${format.number(overall.f)}, ${pValueEquation(overall.pValue, format)}`,
            ],
            ['AIC', format.number(likelihood.aic)],
          ),
          paragraph(
            'The tests assume independent normal errors with one variance. A curve or a funnel among the residuals says that they are off.',
          ),
        ],
        charts() {
          const residuals = model.residuals();
          return [
            ...curveCharts(model, readings, response),
            residualChart(model.fitted(), residuals),
            ...normalityCharts(residuals, residualError),
          ];
        },
      },
    );
  },
});

export function requireVarying({ name, parameter }: NamedColumn, values: Float64Array): void {
  if (isConstant(values))
    throw new Problem(
      'invalid-data',
      `${name} is constant: all its values are the same, so there is nothing to explain.`,
      { parameter },
    );
}

/** Without a table, a factor that is one name is a list of the worksheet. */
export function modelInputs({ predictors }: FormulaColumns, table: TableValue | undefined): string[] {
  const names = [...predictors.keys()]
    .map(namesIn)
    .flatMap((used) => used.filter((name) => table?.columns.has(name) || used.length === 1));
  return [...new Set(names)];
}

function qualityOf(
  { count, rank, residualDf, residualSquares, explainedSquares }: LinearModel,
  hasIntercept: boolean,
) {
  const total = explainedSquares + residualSquares;
  const [df, unexplained] = [rank - Number(hasIntercept), residualSquares / total];
  const loglik = (-count / 2) * (Math.log((2 * Math.PI * residualSquares) / count) + 1);
  return {
    r2: explainedSquares / total,
    unexplained,
    adjusted: 1 - (unexplained * (residualDf + df)) / residualDf,
    overall:
      df > 0
        ? testSource({ df, squares: explainedSquares }, { df: residualDf, squares: residualSquares })
        : undefined,
    // The variance of the errors is a parameter too.
    aic: 2 * (rank + 1) - 2 * loglik,
    bic: Math.log(count) * (rank + 1) - 2 * loglik,
    loglik,
  };
}
