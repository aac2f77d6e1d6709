// Whether the larger of two nested models fits better than the smaller.
import { chiSquared } from '../../../math/distributions/chi-squared';
import { fisherF } from '../../../math/distributions/fisher-f';
import type { Context } from '../../core/context';
import type { Formatter } from '../../core/formatter';
import { inWords, Problem } from '../../core/problems';
import type { Value } from '../../core/values';
import { upperTail } from '../tests/null-chart';
import { type TestOutcome, testResult } from '../tests/outcome';
import { type FittedModel, fittedModelOf } from './fitted-model';

export function compareModels(values: Value[], alpha: number, context: Context): Value {
  const models = values.map(fittedModelOf).filter((model) => model !== undefined);
  if (values.length !== 2 || models.length !== 2) {
    const message = `anova compares two models. For the table of one, give its formula and its table: anova(${models[0].formula.text}, …).`;
    throw new Problem('invalid-argument', message, { parameter: 'x' });
  }
  const [small, large] = models.sort((left, right) => left.solution.rank - right.solution.rank);
  const added = inWords(addedTerms(small, large));
  const [df, count] = [large.solution.rank - small.solution.rank, large.response.length];
  const [fall, residualDf] = [Math.max(0, small.deviance - large.deviance), count - large.solution.rank];
  const isLinear = large.residualError !== undefined;
  if (isLinear && large.deviance === 0)
    throw new Problem(
      'invalid-data',
      'The larger model fits every row exactly, so there is no variation to judge it by.',
    );
  const statistic = isLinear ? fall / df / (large.deviance / residualDf) : fall;
  const [law, variable] = isLinear ? [fisherF(df, residualDf), 'F'] : [chiSquared(df), 'χ²'];
  const steps = (format: Formatter) => {
    const [before, after, result] = [small.deviance, large.deviance, statistic].map((number) =>
      format.number(number),
    );
    return isLinear
      ? [
          `F = ((SSE₀ − SSE₁) / df₁) / (SSE₁ / df₂) = ((${before} − ${after}) / ${df}) / (${after} / ${residualDf}) = ${result}`,
        ]
      : [`G² = deviance₀ − deviance₁ = ${before} − ${after} = ${result}`, `df = ${df}`];
  };
  const outcome: TestOutcome = {
    ...{ alpha, sided: 'two', statistic, count, steps, pValue: law.sf(statistic) },
    title: isLinear ? 'F test of two nested models' : 'Likelihood-ratio test of two nested models',
    hypotheses: [`${small.formula.text} is enough`, `${large.formula.text} is needed`],
    claim: `adding ${added} improves the model`,
    symbol: isLinear ? 'F' : 'G²',
    df: isLinear ? [df, residualDf] : df,
    nullLaw: upperTail(law, statistic),
    tail: (format) => `P(${variable} ≥ ${format.number(statistic)})`,
    assumes: "The test assumes that the larger model's own assumptions hold.",
  };
  return testResult(outcome, context.format);
}

function addedTerms(small: FittedModel, large: FittedModel): string[] {
  const isSameData =
    small.response.length === large.response.length &&
    small.response.every((value, row) => value === large.response[row]);
  if (small.ratio !== large.ratio || !isSameData)
    throw new Problem(
      'invalid-data',
      'The two models must be of one family, with the same response in the same rows. A missing cell can take a row from only one of them.',
    );
  const key = (name: string) => name.replace(/\s/g, '').split(':').sort().join();
  const [fewer, more] = [small, large].map(({ layout }) => [
    ...(layout.hasIntercept ? ['the intercept'] : []),
    ...layout.terms.map(({ name }) => name),
  ]);
  const without = (names: string[], others: string[]) =>
    names.filter((name) => !others.map(key).includes(key(name)));
  if (without(fewer, more).length === 0 && large.solution.rank > small.solution.rank)
    return without(more, fewer);
  throw new Problem(
    'invalid-argument',
    "One model must have all of the other's terms, and more. To compare any others, use their aic.",
  );
}
