// The law of a term that has no formula and no table: each of its probabilities is a question of its own.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import { Random } from '../../random';
import { firstWhole } from '../../roots';
import { quantileOfSorted, sorted } from '../../statistics/descriptive';
import { completeLaw } from '../numeric/complete-law';
import { drawTerm, fewDraws } from '../sampling/draws';
import { Effort, MOST_STEPS } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { hasTightRange, isAtomless, isWhole, rangeOf } from '../terms/range';
import type { Term } from '../terms/term';
import { undefinedVariable } from '../terms/undefined';
import { computeMean } from './compute';
import { densityOf, type Given, quickDensity } from './density';

export interface ConditionedLaw extends Distribution {
  /** The density with its method and error. */
  densityEstimate: (x: number) => Estimate;
}

/** The title of a law that may have both atoms and a density. */
export const MIXED = 'Mixed';

/** The term must be reduced. Nothing if one of its probabilities would take more than the most steps. */
export function conditionedLaw(
  graph: Graph,
  term: Term,
  given?: Given,
  mostSteps = MOST_STEPS,
): ConditionedLaw | undefined {
  const compute = (statement: Term, effort?: Effort) =>
    computeMean(
      graph,
      given ? graph.logical('and', [statement, given.statement]) : statement,
      undefined,
      effort,
    );
  if ([...term.leaves].some((leaf) => leaf.kind !== 'source')) return undefined;
  const typical = pilot(term);
  const effort = new Effort(Math.min(mostSteps, MOST_STEPS));
  const trial = compute(graph.compare('<=', term, typical.guess), effort);
  if (!trial || Number.isNaN(trial.value)) return undefined;

  const chance = (statement: Term) => {
    const value = compute(statement)?.value;
    if (value === undefined) {
      throw new MathError(
        'not-converged',
        'A probability of this variable could not be computed to full accuracy.',
      );
    }
    if (Number.isNaN(value)) throw undefinedVariable(term);
    return Math.min(1, value / (given?.chance ?? 1));
  };
  const between = (low: number, high: number) =>
    chance(graph.logical('and', [graph.compare('>', term, low), graph.compare('<=', term, high)]));
  const cdf = (x: number) => (x === -Infinity ? 0 : chance(graph.compare('<=', term, x)));
  const sf = (x: number) => (x === Infinity ? 0 : chance(graph.compare('>', term, x)));
  const discrete = isWhole(term) && ![...term.leaves].some(hasWideGaps);
  const mass = (x: number) => chance(graph.compare('==', term, x));
  const bounds = rangeOf(term);
  const isTight = !given && hasTightRange(term);
  const support = discrete && !isTight ? wholeSupport(cdf, sf, bounds, typical.guess) : bounds;
  const subject = { graph, term, given, support, between, spread: typical.step };
  const law: Distribution = completeLaw({
    title: discrete ? 'Discrete' : isAtomless(term) ? 'Continuous' : MIXED,
    discrete,
    support,
    hasLooseSupport: !isTight,
    method: trial.method,
    density: (x) => (discrete ? mass(x) : quickDensity(subject, x)),
    ...{ cdf, sf, between },
    typical: () => typical,
    draw: (random): number => (given ? law.quantile(random.uniform()) : drawTerm(term, random)),
  });
  const densityEstimate = (x: number) =>
    discrete ? { value: mass(x), method: trial.method } : densityOf(subject, x);
  return { ...law, densityEstimate };
}

/** A law on the whole numbers is walked one by one, which outcomes such as 0 and 1e9 would not allow. */
function hasWideGaps(leaf: Term): boolean {
  if (leaf.kind !== 'source' || !leaf.law.outcomes) return false;
  const { outcomes } = leaf.law;
  return outcomes[outcomes.length - 1] - outcomes[0] > 1000 + 10 * outcomes.length;
}

/** The least and greatest whole numbers that can happen, which a condition may have moved far inside the bounds. */
function wholeSupport(
  cdf: (x: number) => number,
  sf: (x: number) => number,
  bounds: Distribution['support'],
  guess: number,
): Distribution['support'] {
  const FAR = 1e15;
  const [low, high] = [Math.ceil(Math.max(bounds.min, -FAR)), Math.floor(Math.min(bounds.max, FAR))];
  return {
    min: cdf(low) > 0 ? Math.ceil(bounds.min) : firstWhole((k) => cdf(k) > 0, low, high, guess),
    max: sf(high - 1) > 0 ? Math.floor(bounds.max) : firstWhole((k) => sf(k) === 0, low, high, guess),
  };
}

/** A few draws tell where a search should start. They have no bearing on what it finds. */
export function pilot(term: Term): { guess: number; step: number } {
  const random = new Random('pilot');
  const draws = sorted(fewDraws(term, 41, random).filter(Number.isFinite));
  if (draws.length === 0) return { guess: 0, step: 1 };
  const guess = draws[draws.length >> 1];
  return { guess, step: quantileOfSorted(draws, 0.8) - quantileOfSorted(draws, 0.2) || Math.abs(guess) || 1 };
}
