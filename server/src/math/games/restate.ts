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
import { holds } from '../variables/terms/term';
import { type Component, componentsIn } from './formulas';
import { dependences, valuesByKind } from './items';
import type { PoolReadings } from './pool-readings';
import { blocksOf, type PoolReading } from './readings';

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

/** The results outside these are all alike to the question. */
interface Bounds {
  floor: number;
  cap: number;
}

const UNBOUNDED: Bounds = { floor: -Infinity, cap: Infinity };

/** For `matches(roll) >= 2`, a pair is as good as any larger set. */
function withCaps(pool: PoolReadings, roots: readonly Expression[], draw: JointDraw): readonly Expression[] {
  const found = new Map<number, Bounds>();
  const note = (part: Expression, { floor, cap }: Bounds) => {
    const node = part.kind === 'named' || part.kind === 'described' ? bare(part) : part;
    if (node.kind !== 'component' || node.draw !== draw) return;
    const earlier = found.get(node.index) ?? { floor: Infinity, cap: 1 };
    found.set(node.index, { floor: Math.min(floor, earlier.floor), cap: Math.max(cap, earlier.cap) });
  };
  for (const root of roots) note(root, UNBOUNDED);
  for (const node of postOrder(roots, partsOf))
    if (node.kind !== 'named' && node.kind !== 'described')
      for (const part of partsOf(node)) note(part, boundsOf(node));

  const replacements = new Map<Expression, Expression>();
  for (const component of ownComponents(roots, draw)) {
    const reading = pool.readingAt(component.index);
    const { floor, cap } = found.get(component.index) ?? UNBOUNDED;
    const { values, support } = pool.traits(component.index);
    // A sum that stands alone has a law that serves every bound.
    if (values !== 'whole' || (reading.statistic === 'sum' && (found.size === 1 || support.min < 0)))
      continue;
    const hasFloor =
      (reading.statistic === 'matches' || reading.statistic === 'straight') &&
      floor > 1 &&
      floor < support.max;
    const bounded = {
      ...reading,
      cap: cap < support.max ? cap : undefined,
      floor: hasFloor ? floor : undefined,
    };
    if (bounded.cap ?? bounded.floor) replacements.set(component, pool.component(draw, bounded));
  }
  return substitute(roots, replacements);
}

/** For a whole number that this node compares with a constant. */
function boundsOf(node: Expression): Bounds {
  if (node.kind !== 'compare') return UNBOUNDED;
  const bound = [node.left, node.right].find((side) => side.kind === 'constant');
  if (!bound || !Number.isFinite(bound.value)) return UNBOUNDED;
  const verdict = (result: number) =>
    bound === node.right
      ? holds(node.operator, result, bound.value)
      : holds(node.operator, bound.value, result);
  const nearest = Math.round(bound.value);
  return {
    floor: verdict(nearest - 1) === verdict(nearest) ? nearest : nearest - 1,
    cap: verdict(nearest + 1) === verdict(nearest) ? nearest : nearest + 1,
  };
}

function isPlainSum({ statistic, ranks, cap }: PoolReading): boolean {
  return statistic === 'sum' && !ranks && cap === undefined;
}

function ownComponents(roots: readonly Expression[], draw: JointDraw): Component[] {
  return componentsIn(roots).filter((component) => component.draw === draw);
}
