// Means and covariances that no rule, sum or integral gives whole. Only the parts that need it are simulated, so
// that a rare, large term is not missed.
import type { Distribution } from '../../distributions/distribution';
import { finite } from '../../distributions/finite';
import type { Estimate } from '../../estimate';
import type { Random } from '../../random';
import { mean } from '../../statistics/descriptive';
import { sum } from '../../summation';
import { tableOf } from '../exact/table';
import { exact, times, sumOfEstimates } from '../numeric/estimates';
import { outcomeCount } from '../numeric/landmarks';
import { reduce } from '../rewriting/reduce';
import { type DoubtedEstimate, sampleMean } from '../sampling/sample-estimates';
import { type Trials, simulate } from '../sampling/simulation';
import type { WeightedTerm } from '../terms/graph';
import { hasAllMoments, mayHideDivergence } from '../terms/growth';
import { areIndependent, independentGroups, leavesOf, type Source, type Term } from '../terms/term';
import { covarianceOf, productOfDeviations, coefficientsOf } from './covariance';
import type { Means } from './means';

/** An outcome less likely than this comes up too seldom in a simulation to be weighed rightly. */
const RARE = 1e-3;
/** Times that a question may be split in two, each half of which is simulated. */
const MOST_SPLITS = 3;

interface MomentQuestion {
  means: Means;
  given: Term;
  /** Under the condition. Nothing where it has to be simulated. */
  mean(term: Term): Estimate | undefined;
}

export class SimulatedMoments {
  constructor(
    private readonly question: MomentQuestion,
    private readonly random: Random,
  ) {}

  mean(term: Term, splits = MOST_SPLITS): DoubtedEstimate {
    const { means, given } = this.question;
    const { graph } = means;
    const known = this.question.mean(term);
    if (known) return known;
    if (term.kind === 'linear') {
      const parts = [...coefficientsOf(term)].map(([operand, factor]) => ({
        operand,
        factor,
        mean: this.question.mean(operand),
      }));
      const unknown = parts.filter((part) => !Number.isFinite(part.mean?.value));
      const infinite = unknown.find((part) => part.mean);
      const rest = graph.linear(unknown.map(({ factor, operand }): WeightedTerm => [factor, operand]));
      if (infinite?.mean && unknown.every((part) => part === infinite || hasAllMoments(part.operand)))
        return times(exact(infinite.factor), infinite.mean);
      const settled = parts.flatMap((part) =>
        part.mean && !unknown.includes(part) ? times(exact(part.factor), part.mean) : [],
      );
      if (rest !== term) return combined([exact(term.constant), ...settled, this.mean(rest, splits)]);
    }
    if (
      term.kind === 'binary' &&
      term.operator === '*' &&
      areIndependent(term.operands[0], term.operands[1])
    ) {
      const place = term.operands.findIndex(
        (factor) => areIndependent(factor, given) && Number.isFinite(means.of(factor)?.value),
      );
      const factor = place < 0 ? undefined : this.question.mean(term.operands[place]);
      if (factor) return scaled(factor, this.mean(term.operands[1 - place], splits));
    }
    const [condition, reduced] = reduce(graph, [
      areIndependent(term, given) ? graph.constant(1) : given,
      term,
    ]);
    // A half is asked under the condition as it is written, whose sources a reduced term may no longer share.
    const strata = splits > 0 ? this.strata(areIndependent(term, given) ? reduced : term) : undefined;
    if (strata)
      return combined(strata.map(([chance, part]) => scaled(exact(chance), this.mean(part, splits - 1))));
    const sample = simulate([reduced], condition, this.random);
    return sampleMeanOf(term, sample);
  }

  covariance(first: Term, second: Term): DoubtedEstimate {
    const { means, given } = this.question;
    const { graph } = means;
    const [left, right] = [first, second].map(coefficientsOf);
    const sideOf = (side: Map<Term, number>, terms: readonly Term[]) =>
      graph.linear(terms.map((term): WeightedTerm => [side.get(term) ?? 0, term]));
    const groups = independentGroups([...new Set([...left.keys(), ...right.keys()])]);
    const parts = groups.map((group) =>
      group.every((term) => areIndependent(term, given))
        ? covarianceOf(means, sideOf(left, group), sideOf(right, group))
        : undefined,
    );
    const rest = groups.filter((_, index) => !parts[index]).flat();
    const settled = parts.filter((part) => part !== undefined);
    if (settled.some(({ value }) => value === Infinity)) return exact(Infinity);
    const [x, y] = [sideOf(left, rest), sideOf(right, rest)];
    const [condition, ...reduced] = reduce(graph, [
      rest.every((term) => areIndependent(term, given)) ? graph.constant(1) : given,
      x,
      y,
    ]);
    if (![...leavesOf(reduced)].some((leaf) => leaf.kind === 'source' && splitLaw(leaf.law))) {
      const sample = simulate(reduced, condition, this.random);
      return combined([...settled, sampleCovariance(sample, hasAllMoments(x) && hasAllMoments(y))]);
    }
    const centre = this.mean(x).value;
    const product = productOfDeviations(graph, x, centre, y, x === y ? centre : this.mean(y).value);
    return combined([...settled, { ...this.mean(product), method: 'simulated' }]);
  }

  /** The term in the usual cases and in the rare ones, with the chance of each. */
  private strata(term: Term): [number, Term][] | undefined {
    const { means, given } = this.question;
    const { graph } = means;
    for (const source of [...term.leaves].filter((leaf): leaf is Source => leaf.kind === 'source')) {
      const halves = given.leaves.has(source) ? undefined : splitLaw(source.law);
      if (!halves) continue;
      return halves.map(([chance, law]) => {
        const replacement =
          law.support.min === law.support.max ? graph.constant(law.support.min) : graph.source(law);
        return [chance, graph.substitute([term], new Map([[source, replacement]]))[0]];
      });
    }
    return undefined;
  }
}

function sampleMeanOf(term: Term, sample: Trials): DoubtedEstimate {
  const answer = sampleMean(sample.columns[0], sample, hasAllMoments(term));
  if (answer.doubt || !mayHideDivergence(term)) return answer;
  const doubt =
    'Values too rare for a simulation to see may make this mean infinite or undefined. The median and other quantiles are safe.';
  return { ...answer, doubt };
}

function sampleCovariance(sample: Trials, exists: boolean): DoubtedEstimate {
  const [xs, ys] = sample.columns.map(deviations);
  return sampleMean(
    xs.map((x, index) => x * ys[index]),
    sample,
    exists,
  );
}

export function deviations(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** A law's usual outcomes and its rare ones, where the rare ones make much of its variance. */
function splitLaw(law: Distribution): [number, Distribution][] | undefined {
  const table = law.discrete && outcomeCount(law) <= 1000 ? tableOf(law) : undefined;
  if (!table) return undefined;
  const { outcomes, masses } = table;
  const [usual, rare] = [false, true].map((isRare) =>
    masses.map((mass) => (mass < RARE === isRare ? mass : 0)),
  );
  const centre = law.mean();
  const spreadOf = (part: Float64Array) =>
    sum(part.map((mass, index) => mass * (outcomes[index] - centre) ** 2));
  if (!(sum(rare) < 10 * RARE && spreadOf(rare) > spreadOf(usual))) return undefined;
  return [usual, rare].map((part) => {
    const chance = sum(part);
    return [
      chance,
      finite(
        outcomes,
        part.map((mass) => mass / chance),
      ),
    ];
  });
}

function scaled(factor: DoubtedEstimate, answer: DoubtedEstimate): DoubtedEstimate {
  return { ...times(factor, answer), doubt: answer.doubt };
}

/** The errors of separate simulations add as squares. */
function combined(parts: readonly DoubtedEstimate[]): DoubtedEstimate {
  const result = sumOfEstimates(parts);
  if (result.method !== 'simulated') return result;
  const error = Math.hypot(...parts.flatMap((part) => (part.error ? part.error : [])));
  return { ...result, error, doubt: parts.find((part) => part.doubt)?.doubt };
}
