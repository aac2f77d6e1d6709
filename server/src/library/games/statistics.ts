// Totals, order and sets of random items. Where the items are one function of the dice of a pool or the cards of a
// hand, the result is a reading of that pool. Any other items get a plain formula.
import { componentsIn } from '../../math/games/formulas';
import { selectionOf } from '../../math/games/items';
import { Pool } from '../../math/games/pool';
import { type PoolReading, type Selection, type Statistic, statisticOf } from '../../math/games/readings';
import {
  binary,
  constant,
  described,
  type Expression,
  type Traits,
  type Variable,
} from '../../math/variables/model/expression';
import { partsOf, postOrder } from '../../math/variables/model/walk';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';

export function totalOf(items: readonly Variable[]): Variable {
  if (items.length === 0) return constant(0);
  const found = recognised(items);
  return found ? found.read({ ...found.selection, statistic: 'sum' }) : inPairs('+', items);
}

export function setStatisticOf(statistic: Exclude<Statistic, 'sum'>, items: readonly Variable[]): Variable {
  const found = recognised(items);
  if (found && isInOwnOrder(found.selection)) return found.read({ ...found.selection, statistic });
  return {
    kind: 'call',
    label: statistic,
    operands: [...items],
    apply: (values) => statisticOf(statistic, values),
    traits: { values: 'whole', support: { min: 1, max: items.length } },
  };
}

/** Gives the item of each rank, where the highest has rank 0. */
export function ranked(items: readonly Variable[]): (rank: number) => Variable {
  const found = recognised(items);
  if (found && isInOwnOrder(found.selection)) {
    const { values, places, ranks } = found.selection;
    const first = ranks?.from ?? 0;
    return (rank) =>
      found.read({
        statistic: 'sum',
        values,
        places,
        ranks: { key: values, from: first + rank, to: first + rank + 1 },
      });
  }
  const operands = [...items];
  let traits: Traits | undefined;
  return (rank) => {
    if (rank === 0 || rank === items.length - 1) return inPairs(rank === 0 ? 'max' : 'min', items);
    const apply = (values: number[]) => Float64Array.from(values).sort()[values.length - 1 - rank];
    return { kind: 'call', label: 'sort', operands, apply, traits: (traits ??= traitsOfAny(items)) };
  };
}

/** The pool or hand that the variable reads, if any. */
export function poolBehind(item: Variable) {
  for (const { draw } of componentsIn([item])) if (draw.law instanceof Pool) return { draw, pool: draw.law };
  return undefined;
}

/** A balanced tree, which stays shallow however many items there are. */
export function inPairs(operator: '+' | '*' | 'min' | 'max', items: readonly Variable[]): Variable {
  if (items.length === 1) return items[0];
  const middle = Math.ceil(items.length / 2);
  return binary(operator, inPairs(operator, items.slice(0, middle)), inPairs(operator, items.slice(middle)));
}

function recognised(
  items: readonly Variable[],
): { selection: Selection; read(reading: PoolReading): Variable } | undefined {
  const behind = poolBehind(items[0]);
  const selection = behind && selectionOf(behind.pool, items, behind.draw);
  if (!selection) return undefined;
  const [kin] = postOrder<Expression>([items[0]], partsOf).flatMap(
    (node) => (node.kind === 'described' && node.description.kin) || [],
  );
  return { selection, read: (reading) => described(behind.pool.component(behind.draw, reading), { kin }) };
}

function isInOwnOrder({ values, ranks }: Selection): boolean {
  return !ranks || ranks.key.every((key, kind) => key === values[kind]);
}

function traitsOfAny(items: readonly Variable[]): Traits {
  return items.map(traitsOfVariable).reduce((first, second) => {
    const areCountable = [first, second].every(({ values }) => values === 'whole' || values === 'discrete');
    return {
      values: first.values === second.values ? first.values : areCountable ? 'discrete' : 'mixed',
      support: {
        min: Math.min(first.support.min, second.support.min),
        max: Math.max(first.support.max, second.support.max),
      },
    };
  });
}
