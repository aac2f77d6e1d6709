// The law of a term that has no formula and no table: each of its probabilities is a question of its own.
import type { Distribution } from '../distributions/distribution';
import { MathError } from '../errors';
import type { Estimate } from '../estimate';
import { Random } from '../random';
import { quantileOfSorted, sorted } from '../statistics/descriptive';
import { completeLaw } from './complete-law';
import { densityOf } from './density';
import type { Graph } from './graph';
import { computeMean } from './plan';
import { isAtomless, isWhole, rangeOf } from './range';
import { drawTerm } from './simulation';
import type { Term } from './term';
import { undefinedVariable } from './undefined';

/** A statement that a law is conditional on, with its probability. */
export interface Given {
  statement: Term;
  chance: number;
}

export interface ConditionedLaw extends Distribution {
  /** The density with its method and error. */
  densityEstimate(x: number): Estimate;
}

/** The term must be reduced. Nothing if its probabilities are out of reach. */
export function conditionedLaw(graph: Graph, term: Term, given?: Given): ConditionedLaw | undefined {
  const compute = (statement: Term) =>
    computeMean(graph, given ? graph.logical('and', [statement, given.statement]) : statement);
  if ([...term.leaves].some((leaf) => leaf.kind !== 'source')) return undefined;
  const typical = pilot(term);
  const trial = compute(graph.compare('<=', term, typical.guess));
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
  const discrete = isWhole(term);
  const densityEstimate = (x: number): Estimate =>
    discrete
      ? { value: chance(graph.compare('==', term, x)), method: trial.method }
      : densityOf({ graph, term, given, law, spread: typical.step }, x);
  const support = rangeOf(term);
  const law: Distribution = completeLaw({
    title: discrete ? 'Discrete' : isAtomless(term) ? 'Continuous' : 'Mixed',
    discrete,
    support,
    method: trial.method,
    density: (x) => densityEstimate(x).value,
    cdf: (x) => (x === -Infinity ? 0 : chance(graph.compare('<=', term, x))),
    sf: (x) => (x === Infinity ? 0 : chance(graph.compare('>', term, x))),
    between,
    typical: () => typical,
    draw: (random): number => (given ? law.quantile(random.uniform()) : drawTerm(term, random)),
  });
  return { ...law, densityEstimate };
}

/** A few draws tell where a search should start. They have no bearing on what it finds. */
function pilot(term: Term): { guess: number; step: number } {
  const random = new Random('pilot');
  const draws = sorted(Array.from({ length: 41 }, () => drawTerm(term, random)).filter(Number.isFinite));
  if (draws.length === 0) return { guess: 0, step: 1 };
  const guess = draws[draws.length >> 1];
  return { guess, step: quantileOfSorted(draws, 0.8) - quantileOfSorted(draws, 0.2) || Math.abs(guess) || 1 };
}
