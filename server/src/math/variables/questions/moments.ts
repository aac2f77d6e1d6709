// E, Var, Cov and Corr, with or without a condition.
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import type { Random } from '../../random';
import { mean } from '../../statistics/descriptive';
import { caseCount } from '../exact/fraction';
import { ALWAYS, type Condition, type Variable } from '../model/expression';
import { exact, over, squareRoot, times, sumOfEstimates } from '../numeric/estimates';
import { centred } from '../rewriting/centring';
import { withinFarTail } from '../rewriting/far-tail';
import { reduce } from '../rewriting/reduce';
import { type DoubtedEstimate, sampleMean } from '../sampling/sample-estimates';
import { type Trials, simulate } from '../sampling/simulation';
import type { Graph } from '../terms/graph';
import { areIndependent, hasParents, type Term } from '../terms/term';
import { covarianceOf, productOfDeviations, varianceParts, withoutFiniteMean } from './covariance';
import { Means, scale } from './means';
import { prepare } from './prepare';
import { conditionChance, definedMean } from './probability';
import { deviations, SimulatedMoments } from './simulated-moments';

const MOST_QUICK_CASES = 10_000;

/** `random` is called only if nothing but simulation is left. */
export function expectation(variable: Variable, given: Condition, random: () => Random): DoubtedEstimate {
  const question = new Question([variable], given);
  const [term] = question.terms;
  return question.mean(term) ?? new SimulatedMoments(question, random()).mean(term);
}

export function covariance(
  first: Variable,
  second: Variable,
  given: Condition,
  random: () => Random,
): DoubtedEstimate {
  const question = new Question([first, second], given);
  const [x, y] = question.terms;
  const computed = question.covariance(x, y);
  if (computed) return first === second ? { ...computed, value: Math.max(0, computed.value) } : computed;
  return new SimulatedMoments(question, random()).covariance(x, y);
}

/** Nothing where only simulation would give it. */
export function computedCovariance(first: Variable, second: Variable): Estimate | undefined {
  const question = new Question([first, second], ALWAYS);
  return question.covariance(question.terms[0], question.terms[1]);
}

/** E(Var(X | parents)) and Var(E(X | parents)), for a variable that is one draw with parents. */
export function totalVarianceParts(variable: Variable): [Estimate, Estimate] | undefined {
  const { means, terms } = new Question([variable], ALWAYS);
  return hasParents(terms[0]) ? varianceParts(means, terms[0]) : undefined;
}

export function correlation(
  first: Variable,
  second: Variable,
  given: Condition,
  random: () => Random,
): DoubtedEstimate {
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
  const {
    graph,
    terms: [term],
  } = prepare([variable], ALWAYS);
  const means = new Means(graph, (caseCount([variable]) ?? Infinity) > MOST_QUICK_CASES);
  const [centre, spread] = [means.of(term), covarianceOf(means, term, term)];
  return centre?.method === 'exact' && spread?.method === 'exact'
    ? { mean: centre.value, sd: Math.sqrt(spread.value) }
    : undefined;
}

class Question {
  readonly terms: Term[];
  readonly given: Term;
  private readonly graph: Graph;
  readonly means: Means;
  private readonly known = new Map<Term, Estimate | undefined>();

  constructor(variables: Variable[], given: Condition) {
    const { graph, terms, given: statement } = prepare(variables, given);
    [this.graph, this.means] = [graph, new Means(graph)];
    [this.given, ...this.terms] = centred(graph, withinFarTail(graph, [statement, ...terms]));
    conditionChance(this.graph, reduce(this.graph, [this.given])[0]);
  }

  mean(term: Term): Estimate | undefined {
    if (areIndependent(term, this.given)) return this.means.of(term);
    if (!this.known.has(term)) this.known.set(term, this.conditionalMean(term));
    return this.known.get(term);
  }

  private conditionalMean(term: Term): Estimate | undefined {
    // A large constant would take the digits of what varies beside it.
    const centre =
      term.kind === 'linear' && Number.isFinite(term.constant) && !term.discrete ? term.constant : 0;
    const [weight, given] = reduce(this.graph, [this.graph.linear([[1, term]], -centre), this.given]);
    const chance = conditionChance(this.graph, given);
    const weighted = chance && definedMean(this.graph, given, weight);
    if (chance && weighted) return sumOfEstimates([exact(centre), over(weighted, chance)]);
    if (term.kind !== 'linear') return undefined;
    const parts = term.operands.map((operand, index) => scale(term.coefficients[index], this.mean(operand)));
    return parts.every((part) => part !== undefined)
      ? sumOfEstimates([exact(term.constant), ...parts])
      : undefined;
  }

  covariance(first: Term, second: Term): Estimate | undefined {
    const isUnconditional = areIndependent(first, this.given) && areIndependent(second, this.given);
    if (isUnconditional && first === second) return covarianceOf(this.means, first, second);
    const [a, b] = [this.mean(first), this.mean(second)];
    if ([a, b].some((centre) => centre && !Number.isFinite(centre.value)))
      return withoutFiniteMean(first === second);
    if (isUnconditional) return covarianceOf(this.means, first, second);
    const product = a && b && this.mean(productOfDeviations(this.graph, first, a.value, second, b.value));
    // An error in the means enters only as the product of both errors.
    return (
      product && sumOfEstimates([product, { ...product, value: 0, error: (a.error ?? 0) * (b.error ?? 0) }])
    );
  }

  simulate(random: Random): Trials {
    const [given, ...terms] = reduce(this.graph, [this.given, ...this.terms]);
    return simulate(terms, given, random);
  }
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
function sampleCorrelation(sample: Trials): DoubtedEstimate {
  const [xs, ys] = sample.columns.map(deviations).map((values) => {
    const variance = sampleMean(
      values.map((value) => value * value),
      sample,
    ).value;
    checkSpread(variance);
    return values.map((value) => value / Math.sqrt(variance));
  });
  const value = mean(xs.map((x, index) => x * ys[index]));
  const influence = xs.map((x, index) => x * ys[index] - (value * (x * x + ys[index] ** 2)) / 2);
  return { ...sampleMean(influence, sample), value };
}
