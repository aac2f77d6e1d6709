import { MathError } from '../../../math/errors';
import type { Estimator } from '../../../math/inference/estimators';
import { oneSampleGap } from '../../../math/inference/kolmogorov';
import {
  type FamilyFit,
  fitFamily,
  type Observations,
  observationsOf,
} from '../../../math/inference/likelihood';
import type { Context } from '../../core/context';
import { declare, optional, required } from '../../core/declaration';
import { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { given } from '../../statistics/reports';
import { aColumn } from '../../tables/arguments';
import { argumentSeries, CompleteRows, isConstant, type NamedColumn } from '../data/rows';
import { numbersArgument } from '../data/samples';
import { NAMED } from '../options';
import { familyNames, usualFamilies } from './families';
import { fitResult } from './fit-result';

/** A gap between the CDFs that both matters and is far past chance. */
const POOR_GAP = 0.1;

export const fit = declare({
  name: 'fit',
  summary: 'The distribution of a family that fits data best, by maximum likelihood.',
  details:
    'The result is a random variable, and answers P, E and quantile as if its parameters were exact. Without a family, the usual ones are ranked by AIC.',
  parameters: {
    x: required(numbersArgument, 'A list of numbers.'),
    family: optional(familyNames, 'A family, such as "Weibull", or a list of families to choose from.'),
    censored: optional(
      aColumn,
      'True for each value that is only a lower bound, such as the age of a part that has not failed yet.',
      NAMED,
    ),
  },
  drawsAfresh: true,
  fields: {
    family: "The family's name",
    parameters: 'The estimates, by their names. Each is also a field of its own',
    se: 'Their standard errors',
    loglik: 'The log-likelihood',
    aic: "Akaike's information criterion. For the same data, the lowest is best",
    bic: 'The Bayesian information criterion',
    n: 'The number of values',
    ranking: 'A table of the families that were tried, best first',
  },
  examples: [
    { source: 'fit([2, 4, 4, 4, 5, 5, 7, 9], "N").parameters', shows: 'mean 5 · sd 2' },
    {
      source: 'E(fit([5, 8, 12, 20, 20], "Exp", censored=[false, false, false, true, true]))',
      shows: '21.66666667',
    },
  ],
  run({ x, family, censored }, context) {
    const series = argumentSeries(x, 'x', 'the data', context);
    const marks = censored && argumentSeries(censored, 'censored', 'censored', context);
    const rows = new CompleteRows(marks ? [series, marks] : [series], context);
    const values = rows.numbers(series);
    const data = observationsOf(values, marks && flagsOf(marks, rows));
    const isCensored = data.censored.values.length > 0;
    const estimators = family ?? usualFamilies(values, isCensored);
    if (
      isConstant(values) &&
      (!family || family.some((each) => each.family.parameters.length > 1) || values[0] === 0)
    )
      throw new Problem(
        'invalid-data',
        `The data are constant: ${values.length > 1 ? 'all the values are the same' : 'there is only one value'}, so they have no spread to fit.`,
        { parameter: 'x' },
      );
    for (const estimator of family ?? []) requireAllowed(estimator, series, values, rows, isCensored);

    const ranking = estimators.length === 1 ? [fitFamily(estimators[0], data)] : ranked(estimators, data);
    noteDoubts(ranking, data, context);
    return fitResult(ranking, data, series.name);
  },
});

function flagsOf(series: NamedColumn, rows: CompleteRows): Float64Array {
  const details = { parameter: 'censored' };
  const flags = series.column.type === 'text' ? undefined : rows.numbers(series);
  if (!flags?.every((flag) => flag === 0 || flag === 1))
    throw new Problem(
      'invalid-data',
      'censored must be true or false, or 1 or 0, for each value. A comparison gives that, such as t.status == "running".',
      details,
    );
  if (!flags.includes(0))
    throw new Problem(
      'invalid-data',
      'Every value is censored, so the data set no upper bound. censored is true where the end was not seen.',
      details,
    );
  return flags;
}

function requireAllowed(
  estimator: Estimator,
  series: NamedColumn,
  values: Float64Array,
  rows: CompleteRows,
  isCensored: boolean,
): void {
  const { family, allowed } = estimator;
  if (isCensored && estimator.errors)
    throw new Problem('invalid-argument', `The ${family.title} family cannot be fitted to censored data.`, {
      parameter: 'family',
    });
  const item = values.findIndex((value) => !estimator.allows(value));
  if (item < 0) return;
  const message = `${given(values[item])}, in ${rows.name(item, series.list)}, is outside the support of the ${family.title} family, which takes only ${allowed}. Choose another family, or leave it out to see a ranking.`;
  throw new Problem('invalid-data', message, {
    parameter: 'x',
    item: values.length === series.column.length ? item : undefined,
  });
}

/** A family whose likelihood has no peak drops out. */
function ranked(estimators: Estimator[], data: Observations): FamilyFit[] {
  const fits = estimators.flatMap((estimator) => {
    try {
      return fitFamily(estimator, data);
    } catch (error) {
      if (error instanceof MathError) return [];
      throw error;
    }
  });
  if (fits.length === 0)
    throw new Problem(
      'not-converged',
      'None of these families fits the data. Empirical(xs) is the distribution of the data themselves.',
    );
  return fits.sort((left, right) => left.aic - right.aic);
}

function noteDoubts([best]: FamilyFit[], data: Observations, context: Context): void {
  if (best.law.discrete || data.censored.values.length > 0) return;
  const { statistic, pValue } = oneSampleGap(data.values, best.law, 'two');
  if (statistic < POOR_GAP || pValue > 0.001) return;
  const message = `This is a poor fit: its chances are off by as much as ${new Formatter(2).number(statistic)}. Look at the Q–Q chart before you rely on it.`;
  context.inform('doubtful-result', message);
}
