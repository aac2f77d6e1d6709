// Where a question changes quickly as a continuous parent moves. P(B(100000, p) = 30000) is a spike at p = 0.3,
// which no quadrature would find by itself.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import { findRoot } from '../../roots';
import type { ScoreScale } from '../numeric/normal-scores';
import type { Effort } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { evaluate, isExtreme, leavesOf, parentsOf, type Source, type Term, termsBelow } from '../terms/term';

const SCORES = [-36, -20, -12, -8, -6, -4.5, -3, -2, -1, 0, 1, 2, 3, 4.5, 6, 8, 12, 20, 36];
/** A draw is tried at its mean, and this many standard deviations to each side. */
const DEVIATIONS = 7;
const MOST_TESTS = 40;

/** Gives the normal scores of a pivot at which a comparison turns, with the other pivots at their present values. */
export function parentFeatures(
  graph: Graph,
  asked: readonly Term[],
  pivots: readonly Source[],
  effort: Effort,
): (pivot: Source, scale: ScoreScale) => number[] {
  // An extreme of copies changes quickly about where one of them does.
  const extremes = termsBelow(asked).filter((term) => term.kind === 'compound');
  const roots = graph.substitute(
    asked,
    new Map(extremes.map((term) => [term, graph.oneCopy(term, term.operands.slice(2))])),
  );
  const draws = termsBelow(roots).filter((term) => term.kind === 'dependent');
  const tests = termsBelow(roots)
    .flatMap((term) => {
      if (term.kind === 'compare') return graph.linear([[1, term.operands[0]]], -term.threshold);
      return isExtreme(term) ? graph.difference(term.operands[0], term.operands[1]) : [];
    })
    .slice(0, MOST_TESTS);
  let gaps = tests;
  // One draw at a time, the last first, since its parameters may hold earlier draws.
  for (const draw of draws.toReversed()) {
    const apply = ([deviations, ...values]: number[]) => {
      try {
        return typicalValue(draw.family.create(values), deviations);
      } catch (error) {
        if (error instanceof MathError) return NaN;
        throw error;
      }
    };
    const typical =
      graph.fromNoise(draw.family, parentsOf(draw), draw.operands[0]) ??
      graph.call({ label: '', apply }, draw.operands);
    gaps = graph.substitute(gaps, new Map([[draw, typical]]));
  }
  const noises = draws.map(({ operands }) => operands[0]);
  const others = [...leavesOf(gaps)].filter(
    (leaf): leaf is Source => leaf.kind === 'source' && !pivots.includes(leaf),
  );
  const medians = others.map(({ law }) => law.quantile(0.5));

  return (pivot, scale) => {
    others.forEach((leaf, index) => (leaf.value = medians[index]));
    return gaps.flatMap((gap) => {
      if (!gap.leaves.has(pivot)) return [];
      const hasNoise = noises.some((noise) => gap.leaves.has(noise));
      return (hasNoise ? [-DEVIATIONS, 0, DEVIATIONS] : [0]).flatMap((deviations) => {
        for (const noise of noises) noise.value = deviations;
        return zerosOf((score) => {
          effort.spend(100 * draws.length);
          pivot.value = scale.at(score);
          return evaluate(gap);
        });
      });
    });
  };
}

/** Within its support, so that a draw such as U(0, top) shows where its end passes a bound. */
function typicalValue(law: Distribution, deviations: number): number {
  const hasMoments = law.descriptor && !['Cauchy', 'T', 'F', 'Pareto'].includes(law.family);
  if (!hasMoments)
    return deviations === 0 ? law.quantile(0.5) : deviations < 0 ? law.quantile(1e-9) : law.isf(1e-9);
  const x = law.mean() + deviations * Math.sqrt(law.variance());
  return Math.min(law.support.max, Math.max(law.support.min, x));
}

function zerosOf(f: (score: number) => number): number[] {
  const signs = SCORES.map((score) => Math.sign(f(score)));
  return SCORES.slice(1).flatMap((score, index) =>
    signs[index] * signs[index + 1] < 0 ? findRoot((z) => f(z) || 0, SCORES[index], score, 1e-13) : [],
  );
}
