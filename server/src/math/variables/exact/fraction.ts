// Exact fractions for dice and the like. Where all the sources have rational masses, every probability is a whole
// number of equally likely cases, and a double that is good to 1e-14 tells that number if the cases are few enough.
import { BERNOULLI, BINOMIAL } from '../../distributions/binomial';
import { DISCRETE_UNIFORM } from '../../distributions/discrete-uniform';
import type { Distribution } from '../../distributions/distribution';
import { HYPERGEOMETRIC } from '../../distributions/hypergeometric';
import { Fraction, simpleFraction } from '../../rational';
import { simplestNear } from '../../rounding';
import type { Expression, JointDraw } from '../model/expression';
import { ingredientsOf, lookUp, partsOf, postOrder } from '../model/walk';
import { Graph } from '../terms/graph';
import { toTerms } from '../terms/normal-form';
import { rangeOf } from '../terms/range';
import { denominatorOf } from './convolution';

const MOST_CASES = 1e12;

/** How many equally likely cases the sources come to, if that is few enough. */
export function caseCount(roots: readonly Expression[]): number | undefined {
  const counts = new Map<Expression, number>();
  const productOver = (nodes: readonly Expression[]) => {
    // The components of one joint draw share its cases.
    const draws = postOrder(nodes, partsOf).map(
      (node) => [node.kind === 'component' ? node.draw : node, lookUp(counts, node)] as const,
    );
    return [...new Map(draws).values()].reduce((product, count) => product * count, 1);
  };
  const nodes = postOrder(roots, ingredientsOf);
  const indexesOf = (draw: JointDraw) =>
    [
      ...new Set(
        nodes.flatMap((node) => (node.kind === 'component' && node.draw === draw ? node.index : [])),
      ),
    ].sort((a, b) => a - b);
  const ownCases = (node: Expression) => {
    if (node.kind === 'source') return casesOf(node.distribution);
    if (node.kind === 'aggregate') return productOver([node.of]) ** node.count;
    if (node.kind === 'compound')
      return productOver([node.of]) ** rangeOf(toTerms(new Graph(), [node.count])[0]).max;
    if (node.kind === 'component')
      return node.draw.law.casesFor?.(indexesOf(node.draw)) ?? node.draw.law.cases ?? Infinity;
    return node.kind === 'dependent' ? Infinity : 1;
  };
  for (const node of nodes) {
    const count = ownCases(node);
    if (!(count <= MOST_CASES)) return undefined;
    counts.set(node, count);
  }
  const total = productOver(roots);
  return total <= MOST_CASES ? Math.round(total) : undefined;
}

/** A probability as a share of so many cases. */
export function shareOfCases(probability: number, cases: number): Fraction | undefined {
  const count = probability * cases;
  return Math.abs(count - Math.round(count)) < 0.01
    ? new Fraction(BigInt(Math.round(count)), BigInt(cases))
    : undefined;
}

/** An average over so many cases, unless its total is no simple ratio, or could look like one by chance. */
export function averageOfCases(average: number, cases: number): Fraction | undefined {
  const total = average * cases;
  const tolerance = 16 * Number.EPSILON * Math.abs(total);
  const ratio = tolerance < 1e-5 ? simpleFraction(simplestNear(total, tolerance)) : undefined;
  return ratio && Number(ratio.d) ** 2 * tolerance < 1e-5 ? ratio.div(BigInt(cases)) : undefined;
}

function casesOf(law: Distribution): number {
  const { descriptor, parameters, support, outcomes } = law;
  if (outcomes)
    return outcomes.length > 1000 ? Infinity : denominatorOf(Array.from(outcomes, (x) => law.density(x)));
  if (descriptor === DISCRETE_UNIFORM) return support.max - support.min + 1;
  if (descriptor === BINOMIAL || descriptor === BERNOULLI)
    return denominatorOf([parameters.p]) ** support.max;
  if (descriptor !== HYPERGEOMETRIC) return Infinity;
  const { population, draws } = parameters;
  let hands = 1;
  for (let drawn = 0; drawn < Math.min(draws, population - draws) && hands <= MOST_CASES; drawn++) {
    hands = Math.round((hands * (population - drawn)) / (drawn + 1));
  }
  return hands;
}
