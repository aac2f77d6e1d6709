import { nestedList } from '../../library/arithmetic/mapping';
import type { Context } from '../../library/core/context';
import { isKind, isPacked, lengthOf, type Value } from '../../library/core/values';
import { conditioning } from './lazy';

/** A longer list is data, and is not searched. */
const MOST_ITEMS = 1000;

/** Outside a question, `X | X > 6` is a new variable with that law, on its own or as an item of a list. */
export function withoutConditions(value: Value, context: () => Context): Value {
  if (typeof value !== 'object') return value;
  if (value.kind === 'conditional') return conditioning().asNewVariable(value, context());
  if (value.kind !== 'list' || value.origin || isPacked(value) || lengthOf(value) > MOST_ITEMS) return value;
  const hasAny = value.items.some((item) => isKind(item, 'conditional'));
  return hasAny ? nestedList(value.items.map((item) => withoutConditions(item, context))) : value;
}
