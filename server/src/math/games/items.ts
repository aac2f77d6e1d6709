// Finds the expressions that are a function of one item alone, such as `hand[2].rank == 14`.
import type { Expression, JointDraw } from '../variables/model/expression';
import { isDraw, lookUp, partsOf, postOrder } from '../variables/model/walk';
import { type Component, valuesOf } from './formulas';
import type { PoolReadings } from './pool-readings';
import { type PoolReading, type Selection, sizeOf } from './readings';

/** What a node depends on: nothing random, one item, or more than that. */
export type ItemDependence = 'nothing' | PoolReading | 'more';

export function dependences(
  pool: PoolReadings,
  roots: readonly Expression[],
  draw: JointDraw,
): Map<Expression, ItemDependence> {
  const found = new Map<Expression, ItemDependence>();
  const join = (first: ItemDependence, second: ItemDependence): ItemDependence => {
    if (first === 'nothing' || second === 'nothing') return first === 'nothing' ? second : first;
    if (first === 'more' || second === 'more') return 'more';
    return isSameRow(first, second) && first.ranks?.from === second.ranks?.from ? first : 'more';
  };
  for (const node of postOrder(roots, partsOf)) {
    const reading = node.kind === 'component' && node.draw === draw && pool.readingAt(node.index);
    if (reading && reading.statistic === 'sum' && sizeOf(reading) === 1) found.set(node, reading);
    else if (isDraw(node)) found.set(node, 'more');
    else
      found.set(
        node,
        partsOf(node)
          .map((part) => lookUp(found, part))
          .reduce(join, 'nothing'),
      );
  }
  return found;
}

/** The value for each kind, of an expression that depends on one item. */
export function valuesByKind(pool: PoolReadings, node: Expression): Float64Array | undefined {
  return valuesOf(node, pool.stock.weights.length, ({ index }: Component) => pool.readingAt(index).values);
}

/** Nothing unless these are one function of different items: of some places, or of a run of ranks. */
export function selectionOf(
  pool: PoolReadings,
  nodes: readonly Expression[],
  draw: JointDraw,
): Selection | undefined {
  const found = dependences(pool, nodes, draw);
  const items = nodes.map((node) => lookUp(found, node));
  if (!items.every((item) => typeof item === 'object')) return undefined;
  const values = valuesByKind(pool, nodes[0]);
  const isAlike = (other: Float64Array | undefined) =>
    other === values || other?.every((value, kind) => value === values?.[kind]);
  if (!values || !nodes.every((node) => isAlike(valuesByKind(pool, node)))) return undefined;

  const [first] = items;
  if (!items.every((item) => (first.ranks ? isSameRow(item, first) : !item.ranks))) return undefined;
  const spots = items.map(({ places, ranks }) => ranks?.from ?? places[0]).sort((a, b) => a - b);
  if (new Set(spots).size < spots.length) return undefined;
  if (!first.ranks) return { values, places: spots };
  const [from, to] = [spots[0], spots[spots.length - 1] + 1];
  if (to - from > spots.length) return undefined;
  return {
    values,
    places: first.places,
    ranks: to - from < first.places.length ? { ...first.ranks, from, to } : undefined,
  };
}

/** Whether both take the same places in the same order. */
function isSameRow(first: Selection, second: Selection): boolean {
  return first.places === second.places && first.ranks?.key === second.ranks?.key;
}
