// Most questions about a forecast read just one weighted sum of its values, such as a total, a mean or a
// difference. That sum has a known law, so the question can be put to one variable and answered exactly.
import { substitute } from '../variables/model/copy';
import { binary, comparison, constant, type Expression, type Variable } from '../variables/model/expression';
import type { JointDraw } from '../variables/model/joint';
import { ingredientsOf, partsOf, postOrder } from '../variables/model/walk';

/** Weights that differ by this share are the same but for rounding. */
const SAME = 1e-12;
/** A question with more sums than this is unlikely to repeat one, and each costs a walk. */
const MOST_SUMS = 8;

/**
 * The question with its sum of the draw's components replaced by the variable that `lawOf` gives for their
 * weights. Nothing if it reads two sums that are not multiples of each other.
 */
export function withOneSum(
  roots: readonly Expression[],
  draw: JointDraw,
  lawOf: (weights: number[]) => Variable,
): readonly Expression[] | undefined {
  return replaceSum(roots, draw, lawOf) ?? replaceSum(withDifferences(roots), draw, lawOf);
}

/** `A > B` reads two sums, and `A - B > 0` only one. */
function withDifferences(roots: readonly Expression[]): readonly Expression[] {
  const differences = postOrder(roots, partsOf).flatMap((node): [Expression, Expression][] =>
    node.kind === 'compare' ? [[node, comparison(binary('-', node.left, node.right), node.operator, 0)]] : [],
  );
  return substitute(roots, new Map(differences));
}

function replaceSum(
  roots: readonly Expression[],
  draw: JointDraw,
  lawOf: (weights: number[]) => Variable,
): readonly Expression[] | undefined {
  const nodes = postOrder(roots, partsOf);
  const numbers = constantsAmong(nodes);
  const isOwn = (node: Expression) => node.kind === 'component' && node.draw === draw;
  const reading = new Set<Expression>();
  for (const node of nodes)
    if (isOwn(node) || partsOf(node).some((part) => reading.has(part))) reading.add(node);
  if (nodes.some((node) => isCopying(node) && postOrder([node], ingredientsOf).some(isOwn))) return undefined;

  // The outermost sums: those that are asked about, or that go into something other than a sum.
  const isSum = (node: Expression) => isOwn(node) || termsOf(node, numbers) !== undefined;
  const exposed = [...roots, ...[...reading].filter((node) => !isSum(node)).flatMap(partsOf)];
  const tops = [...new Set(exposed)].filter((node) => reading.has(node) && isSum(node));
  if (tops.length > MOST_SUMS) return undefined;
  const sums = tops.map((top) =>
    expand(top, (node) => (reading.has(node) ? termsOf(node, numbers) : undefined)),
  );
  if (sums.some((terms) => [...terms.keys()].some((node) => reading.has(node) && !isOwn(node))))
    return undefined;

  const weights = sums.map((terms) => weightsOf(terms, isOwn));
  const shared = weights.find((each) => each.some((weight) => weight !== 0));
  if (!shared) return undefined;
  const multiples = weights.map((each) => multipleOf(each, shared));
  if (multiples.some(Number.isNaN)) return undefined;
  const whole = lawOf(shared);
  const replacements = tops.map((top, which): [Expression, Expression] => {
    const others = [...sums[which]].filter(([node]) => !isOwn(node));
    const offset = others.reduce((total, [node, weight]) => total + weight * (numbers.get(node) ?? 0), 0);
    const start = binary('+', constant(offset), binary('*', constant(multiples[which]), whole));
    const random = others.filter(([node]) => !numbers.has(node));
    return [
      top,
      random.reduce(
        (total, [node, weight]) => binary('+', total, binary('*', constant(weight), node as Variable)),
        start,
      ),
    ];
  });
  return substitute(roots, new Map(replacements));
}

type Terms = [part: Expression, weight: number][];

function isCopying({ kind }: Expression): boolean {
  return kind === 'aggregate' || kind === 'compound';
}

function constantsAmong(nodes: readonly Expression[]): Map<Expression, number> {
  const numbers = new Map<Expression, number>();
  for (const node of nodes) {
    const value =
      node.kind === 'constant' ? node.value : node.kind === 'named' ? numbers.get(node.of) : undefined;
    if (value !== undefined && Number.isFinite(value)) numbers.set(node, value);
  }
  return numbers;
}

/** Nothing unless the node is a weighted sum of its parts. */
function termsOf(node: Expression, numbers: ReadonlyMap<Expression, number>): Terms | undefined {
  if (node.kind === 'named' || node.kind === 'described') return [[node.of, 1]];
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  const [before, after] = [numbers.get(left), numbers.get(right)];
  if (operator === '+' || operator === '-')
    return [
      [left, 1],
      [right, operator === '+' ? 1 : -1],
    ];
  if (operator === '*' && before !== undefined) return [[right, before]];
  if (operator === '*' && after !== undefined) return [[left, after]];
  return operator === '/' && after ? [[left, 1 / after]] : undefined;
}

/** The weight in a sum of each part that is no sum itself. Weights are handed down, so a shared part is read once. */
function expand(top: Expression, termsIn: (node: Expression) => Terms | undefined): Map<Expression, number> {
  const weights = new Map([[top, 1]]);
  for (const node of postOrder([top], (each) => termsIn(each)?.map(([part]) => part) ?? []).reverse()) {
    const [terms, weight = 0] = [termsIn(node), weights.get(node)];
    if (!terms) continue;
    for (const [part, factor] of terms) weights.set(part, (weights.get(part) ?? 0) + factor * weight);
    weights.delete(node);
  }
  return weights;
}

/** By the components' indexes. */
function weightsOf(terms: ReadonlyMap<Expression, number>, isOwn: (node: Expression) => boolean): number[] {
  const weights: (number | undefined)[] = [];
  for (const [node, weight] of terms)
    if (node.kind === 'component' && isOwn(node)) weights[node.index] = (weights[node.index] ?? 0) + weight;
  return Array.from(weights, (weight) => weight ?? 0);
}

/** NaN if it is none. */
function multipleOf(weights: readonly number[], base: readonly number[]): number {
  const pivot = base.findIndex((weight) => weight !== 0);
  const multiple = (weights.at(pivot) ?? 0) / base[pivot];
  for (let index = 0; index < Math.max(weights.length, base.length); index++) {
    const weight = weights.at(index) ?? 0;
    if (Math.abs(weight - multiple * (base.at(index) ?? 0)) > SAME * Math.abs(weight)) return NaN;
  }
  return multiple;
}
