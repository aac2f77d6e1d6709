// E, Var, Cov and Corr, with or without a condition.
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import type { Random } from '../../random';
import { mean } from '../../statistics/descriptive';
import { covarianceOf, productOfDeviations, withoutFiniteMean } from './covariance';
import { exact, over, squareRoot, times, total } from '../numeric/estimates';
import type { Condition, Variable } from '../model/expression';
import { withinFarTail } from '../rewriting/far-tail';
import { caseCount } from '../exact/fraction';
import { Graph } from '../terms/graph';
import { Means, scale } from './means';
import { toTerms } from '../terms/normal-form';
import { conditionChance, definedMean, toCondition } from './probability';
import { reduce } from '../rewriting/reduce';
import { sampleMean, simulate } from '../sampling/simulation';
import { areIndependent, type Term } from '../terms/term';

const MOST_QUICK_CASES = 10_000;

/** `random` is called only if nothing but simulation is left. */
export function expectation(variable: Variable, given: Condition, random: () => Random): Estimate {
  const question = new Question([variable], given);
  return question.mean(question.terms[0]) ?? sampleMean(question.simulate(random())[0]);
}

export function covariance(
  first: Variable,
  second: Variable,
  given: Condition,
  random: () => Random,
): Estimate {
  const question = new Question([first, second], given);
  const computed = question.covariance(question.terms[0], question.terms[1]);
  if (computed) return first === second ? { ...computed, value: Math.max(0, computed.value) } : computed;
  const [xs, ys] = question.simulate(random()).map(deviations);
  return sampleMean(xs.map((x, index) => x * ys[index]));
}

export function correlation(
  first: Variable,
  second: Variable,
  given: Condition,
  random: () => Random,
): Estimate {
  const question = new Question([first, second], given);
  const [x, y] = question.terms;
  const spreads = [x, y].map((term) => question.covariance(term, term));
  for (const spread of spreads) if (spread) checkSpread(spread.value);
  const shared = spreads[0] && spreads[1] && question.covariance(x, y);
  if (!shared || !spreads[0] || !spreads[1]) return sampleCorrelation(question.simulate(random()));
  const result = over(shared, times(squareRoot(spreads[0]), squareRoot(spreads[1])));
  const isPerfect = Math.abs(result.value) > 1 - 4 * Number.EPSILON;
  return isPerfect ? { ...result, value: Math.sign(result.value) } : result;
}

/** The mean and sd, if rules alone give them or there are few cases to list, which is quick. */
export function quickMeanAndSd(variable: Variable): { mean: number; sd: number } | undefined {
  const graph = new Graph();
  const [term] = toTerms(graph, [variable]);
  const means = new Means(graph, (caseCount([variable]) ?? Infinity) > MOST_QUICK_CASES);
  const [centre, spread] = [means.of(term), covarianceOf(means, term, term)];
  return centre?.method === 'exact' && spread?.method === 'exact'
    ? { mean: centre.value, sd: Math.sqrt(spread.value) }
    : undefined;
}

class Question {
  readonly terms: Term[];
  private readonly given: Term;
  private readonly graph = new Graph();
  private readonly means = new Means(this.graph);

  constructor(variables: Variable[], given: Condition) {
    const [statement, ...terms] = toTerms(this.graph, [given, ...variables]);
    [this.given, ...this.terms] = withinFarTail(this.graph, [toCondition(this.graph, statement), ...terms]);
    conditionChance(this.graph, reduce(this.graph, [this.given])[0]);
  }

  mean(term: Term): Estimate | undefined {
    if (areIndependent(term, this.given)) return this.means.of(term);
    const [weight, given] = reduce(this.graph, [term, this.given]);
    const chance = conditionChance(this.graph, given);
    const weighted = chance && definedMean(this.graph, given, weight);
    if (chance && weighted) return over(weighted, chance);
    if (term.kind !== 'linear') return undefined;
    const parts = term.operands.map((operand, index) => scale(term.coefficients[index], this.mean(operand)));
    return parts.every((part) => part !== undefined) ? total([exact(term.constant), ...parts]) : undefined;
  }

  covariance(first: Term, second: Term): Estimate | undefined {
    const isUnconditional = areIndependent(first, this.given) && areIndependent(second, this.given);
    if (isUnconditional && first === second) return covarianceOf(this.means, first, second);
    const [a, b] = [this.mean(first), this.mean(second)];
    if ([a, b].some((centre) => centre && !Number.isFinite(centre.value)))
      return withoutFiniteMean(first === second);
    if (isUnconditional) return covarianceOf(this.means, first, second);
    return a && b && this.mean(productOfDeviations(this.graph, first, a.value, second, b.value));
  }

  simulate(random: Random): Float64Array[] {
    const [given, ...terms] = reduce(this.graph, [this.given, ...this.terms]);
    return simulate(terms, given, random);
  }
}

function deviations(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

function checkSpread(variance: number): void {
  if (variance > 0 && variance < Infinity) return;
  const reason = variance > 0 ? 'has an infinite variance' : 'does not vary';
  throw new MathError(
    'undefined-result',
    `This correlation does not exist, since one of the variables ${reason}.`,
  );
}

/** The standard error comes from r's influence function, which assumes no normality (Devlin et al., 1975). */
function sampleCorrelation(columns: Float64Array[]): Estimate {
  const [xs, ys] = columns.map(deviations).map((values) => {
    const variance = sampleMean(values.map((value) => value * value)).value;
    checkSpread(variance);
    return values.map((value) => value / Math.sqrt(variance));
  });
  const value = mean(xs.map((x, index) => x * ys[index]));
  const influence = xs.map((x, index) => x * ys[index] - (value * (x * x + ys[index] ** 2)) / 2);
  return { ...sampleMean(influence), value };
}
