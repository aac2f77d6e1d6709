// Puts a question about a pool or a hand so that it reads no more than it needs.
import { finite } from '../distributions/finite';
import { substitute } from '../variables/model/copy';
import {
  bare,
  binary,
  comparison,
  type Expression,
  type JointDraw,
  type Variable,
} from '../variables/model/expression';
import { lookUp, partsOf, postOrder } from '../variables/model/walk';
import { type Component, componentsIn } from './formulas';
import { dependences, valuesByKind } from './items';
import type { PoolReadings } from './pool-readings';
import { blocksOf, type Reading } from './readings';

export function restated(
  pool: PoolReadings,
  roots: readonly Expression[],
  draw: JointDraw,
): readonly Expression[] {
  return asIndependentSums(pool, roots, draw) ?? withCaps(pool, withCoarseItems(pool, roots, draw), draw);
}

/** Totals and single dice need no sweep: each block of places is a plain sum of independent dice. */
function asIndependentSums(
  pool: PoolReadings,
  roots: readonly Expression[],
  draw: JointDraw,
): Expression[] | undefined {
  const { die, stock } = pool;
  const components = ownComponents(roots, draw);
  const readings = components.map(({ index }) => pool.readingAt(index));
  if (!die || !readings.every(isPlainSum)) return undefined;
  const parts = readings.map((): Variable[] => []);
  for (const { size, readers } of blocksOf(readings)) {
    const { values } = readings[readers[0]];
    if (readers.some((reader) => readings[reader].values !== values)) return undefined;
    const counted = pool.countLaw(values, size);
    const distribution = counted ?? (values === die.faces ? die.law : finite(values, stock.weights));
    const one: Variable = { kind: 'source', distribution };
    const total: Variable =
      counted || size === 1 ? one : { kind: 'aggregate', operator: 'sum', count: size, of: one };
    for (const reader of readers) parts[reader].push(total);
  }
  const sums = parts.map((terms) => terms.reduce((total, term) => binary('+', total, term)));
  return substitute(roots, new Map(components.map((component, reader) => [component, sums[reader]])));
}

/** `hand[1].rank == 14` has two outcomes, where the rank has thirteen. */
export function withCoarseItems<Node extends Expression>(
  pool: PoolReadings,
  roots: readonly Node[],
  draw: JointDraw,
): Node[] {
  const found = dependences(pool, roots, draw);
  const replacements = new Map<Expression, Expression>();
  for (const node of postOrder<Expression>(roots, (part) =>
    found.get(part) === 'more' ? partsOf(part) : [],
  )) {
    const item = lookUp(found, node);
    const values = typeof item === 'object' && valuesByKind(pool, node);
    if (!values || values === item.values) continue;
    const component = pool.component(draw, { ...item, values });
    const isCondition = ['compare', 'not', 'and', 'or'].includes(node.kind);
    replacements.set(node, isCondition ? comparison(component, '==', 1) : component);
  }
  return substitute(roots, replacements);
}

/** For `matches(roll) >= 2`, a pair is as good as any larger set. */
function withCaps(pool: PoolReadings, roots: readonly Expression[], draw: JointDraw): readonly Expression[] {
  const caps = new Map<number, number>();
  const note = (part: Expression, cap: number) => {
    const node = part.kind === 'named' || part.kind === 'described' ? bare(part) : part;
    if (node.kind === 'component' && node.draw === draw)
      caps.set(node.index, Math.max(cap, caps.get(node.index) ?? 1));
  };
  for (const root of roots) note(root, Infinity);
  for (const node of postOrder(roots, partsOf)) {
    if (node.kind === 'named' || node.kind === 'described') continue;
    const bound = node.kind === 'compare' && [node.left, node.right].find((side) => side.kind === 'constant');
    for (const part of partsOf(node)) note(part, bound ? Math.round(bound.value) + 1 : Infinity);
  }
  const replacements = new Map<Expression, Expression>();
  for (const component of ownComponents(roots, draw)) {
    const [reading, cap = Infinity] = [pool.readingAt(component.index), caps.get(component.index)];
    // A sum that stands alone has a law that serves every bound.
    const gains =
      reading.statistic !== 'sum' || (caps.size > 1 && reading.values.every((value) => value >= 0));
    if (gains && cap < pool.traits(component.index).support.max)
      replacements.set(component, pool.component(draw, { ...reading, cap }));
  }
  return substitute(roots, replacements);
}

function isPlainSum({ statistic, ranks, cap }: Reading): boolean {
  return statistic === 'sum' && !ranks && cap === undefined;
}

function ownComponents(roots: readonly Expression[], draw: JointDraw): Component[] {
  return componentsIn(roots).filter((component) => component.draw === draw);
}
