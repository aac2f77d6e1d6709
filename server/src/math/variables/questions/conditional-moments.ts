// The mean and variance of a draw given its parents, as terms in them. The laws of total expectation and total
// variance then need only the parents' own moments.
import { admits } from '../../distributions/family';
import type { Graph } from '../terms/graph';
import { parentsOf, type Term, type TermOfKind } from '../terms/term';

type Formula = number | Term | [operator: '+' | '-' | '*' | '/' | '^', Formula, Formula] | ['exp', Formula];

const square = (x: Formula): Formula => ['^', x, 2];
const rest = (p: Formula): Formula => ['-', 1, p];

/** By the family's name: its mean, and then its variance. */
const FORMULAS: Record<string, ((...parameters: Term[]) => [Formula, Formula]) | undefined> = {
  Bernoulli: (p) => [p, ['*', p, rest(p)]],
  B: (n, p) => [
    ['*', n, p],
    ['*', n, ['*', p, rest(p)]],
  ],
  Po: (rate) => [rate, rate],
  Geo: (p) => [
    ['^', p, -1],
    ['-', ['^', p, -2], ['^', p, -1]],
  ],
  NegBin: (r, p) => [
    ['*', r, ['^', p, -1]],
    ['*', r, ['-', ['^', p, -2], ['^', p, -1]]],
  ],
  DiscreteUniform: (a, b) => [
    ['/', ['+', a, b], 2],
    ['/', ['-', square(['+', ['-', b, a], 1]), 1], 12],
  ],
  U: (a, b) => [
    ['/', ['+', a, b], 2],
    ['/', square(['-', b, a]), 12],
  ],
  N: (mean, sd) => [mean, square(sd)],
  Laplace: (location, scale) => [location, ['*', 2, square(scale)]],
  Logistic: (location, scale) => [location, ['*', Math.PI ** 2 / 3, square(scale)]],
  Exp: (rate) => [
    ['^', rate, -1],
    ['^', rate, -2],
  ],
  Gamma: (shape, scale) => [
    ['*', shape, scale],
    ['*', shape, square(scale)],
  ],
  ChiSq: (df) => [df, ['*', 2, df]],
  PERT: (low, mode, high) => {
    const mean: Formula = ['/', ['+', ['+', low, high], ['*', 4, mode]], 6];
    return [mean, ['/', ['*', ['-', mean, low], ['-', high, mean]], 7]];
  },
  Triangular: (low, mode, high) => [
    ['/', ['+', ['+', low, high], mode], 3],
    ['/', ['+', square(['-', high, low]), ['+', square(['-', mode, low]), square(['-', high, mode])]], 36],
  ],
  LogNormal: (mu, sigma) => [
    ['*', ['exp', mu], ['exp', ['/', square(sigma), 2]]],
    ['*', ['exp', ['*', 2, mu]], ['-', ['exp', ['*', 2, square(sigma)]], ['exp', square(sigma)]]],
  ],
};

/** The families whose mean does not show their spread, which must have a mean too. */
const SYMMETRIC = ['N', 'Laplace', 'Logistic'];

export interface ConditionalMoments {
  /** A term with the same mean as the draw, given everything else. */
  mean: Term;
  /** A term whose mean is that of the draw's variance given its parents. */
  variance: Term;
  /** Like `mean`, and independent of it given the parents, so that their covariance is the variance of the mean. */
  secondMean: Term;
  /** If the mean of this is infinite, the draw has none. */
  spread?: Term;
}

/** Nothing for an extreme of copies. */
export function conditionalMoments(
  graph: Graph,
  draw: TermOfKind<'dependent' | 'compound'>,
): ConditionalMoments | undefined {
  const parents = parentsOf(draw);
  if (draw.kind === 'compound') {
    if (draw.operator !== 'sum') return undefined;
    const [count, ...standing] = parents;
    const [first, second] = [0, 1].map(() => graph.oneCopy(draw, standing));
    return {
      mean: termFor(graph, ['*', count, first]),
      variance: termFor(graph, ['*', count, ['/', square(['-', first, second]), 2]]),
      secondMean: termFor(graph, ['*', count, second]),
    };
  }
  const { family } = draw;
  const byLaw = (moment: 'mean' | 'variance') =>
    graph.call(
      {
        label: moment,
        cost: 500,
        apply: (values) => (admits(family, values) ? family.create(values)[moment]() : NaN),
      },
      parents,
    );
  const [mean, variance] = FORMULAS[family.name]?.(...parents).map((formula) => termFor(graph, formula)) ?? [
    byLaw('mean'),
    byLaw('variance'),
  ];
  return {
    mean,
    variance,
    secondMean: mean,
    spread: SYMMETRIC.includes(family.name) ? parents[1] : undefined,
  };
}

function termFor(graph: Graph, formula: Formula): Term {
  if (typeof formula === 'number') return graph.constant(formula);
  if (!Array.isArray(formula)) return formula;
  const left = termFor(graph, formula[1]);
  if (formula[0] === 'exp') return graph.unary('exp', left);
  const [operator, right] = [formula[0], termFor(graph, formula[2])];
  if (operator === '-') return graph.difference(left, right);
  return operator === '+'
    ? graph.linear([left, right].map((term) => [1, term]))
    : graph.binary(operator, left, right);
}
