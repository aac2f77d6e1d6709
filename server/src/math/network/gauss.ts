// Gauss–Legendre rules, which integrate a polynomial exactly. Their weights are positive, so the closed form
// of an integral is reached without the cancellation of an antiderivative taken at two nearby points.
import { integrateAdaptively, type Quadrature } from './adaptive';

/** On [0, 1]. */
export interface GaussRule {
  nodes: Float64Array;
  weights: Float64Array;
}

const rules: GaussRule[] = [];

/** The shortest rule that is exact up to this degree. */
export function gaussRule(degree: number): GaussRule {
  const size = (degree >> 1) + 1;
  return (rules[size] ??= ruleOfSize(size));
}

/** The integral of a polynomial of at most this degree. An infinite degree stands for any other function. */
export function integrateOfDegree(
  degree: number,
  f: (x: number) => number,
  low: number,
  high: number,
  breakpoints?: number[],
  quadrature?: Quadrature,
): number {
  if (!(low < high)) return 0;
  if (degree === Infinity) return integrateAdaptively(f, low, high, breakpoints, quadrature);
  const { nodes, weights } = gaussRule(degree);
  let total = 0;
  for (let node = 0; node < nodes.length; node++)
    total += weights[node] * f(low + (high - low) * nodes[node]);
  return total * (high - low);
}

/** Newton's method on the Legendre polynomial, from the asymptotic places of its roots. */
function ruleOfSize(size: number): GaussRule {
  const nodes = new Float64Array(size);
  const weights = new Float64Array(size);
  for (let node = 0; node < size; node++) {
    let root = Math.cos((Math.PI * (node + 0.75)) / (size + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [value, previous] = [root, 1];
      for (let n = 2; n <= size; n++)
        [value, previous] = [((2 * n - 1) * root * value - (n - 1) * previous) / n, value];
      slope = (size * (previous - root * value)) / (1 - root * root);
      root -= value / slope;
    }
    nodes[node] = (1 - root) / 2;
    weights[node] = 1 / ((1 - root * root) * slope * slope);
  }
  return { nodes, weights };
}
