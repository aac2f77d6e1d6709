// How much memory a result holds, roughly, so that a worksheet can be kept within its budget.
import { Problem } from '../../library/core/problems';
import { isKind, itemAt, lengthOf, type Value } from '../../library/core/values';
import type { Parts } from '../entry';
import type { Inputs } from '../scope';

/** For the results of all the lines together. */
export const MEMORY_BUDGET = 2e9;

/** A larger step of a calculation is not kept for hovers. */
const MOST_BYTES_OF_A_PART = 1e6;
const BYTES = { number: 8, object: 120 };

/** What a statement's result adds to the results above it. */
export function bytesAdded(value: Value, { bindings }: Inputs): number {
  const held = new Set(
    [...bindings.values()].map((binding) => binding?.state === 'ready' && binding.content),
  );
  return bytesOf(value, held);
}

export function dropLargeParts(parts: Parts, result?: Value): Parts {
  for (const [node, { value }] of parts)
    if (
      typeof value === 'object' &&
      value !== result &&
      node.kind !== 'name' &&
      bytesOf(value) > MOST_BYTES_OF_A_PART
    )
      parts.delete(node);
  return parts;
}

export function overBudget(bytes: number): Problem {
  const megabytes = (count: number) => `${Math.ceil(count / 1e6)} MB`;
  const message = `The results of a worksheet may hold ${megabytes(MEMORY_BUDGET)} in all, and this one's ${megabytes(bytes)} would pass that. Sum up a long list on the line that makes it, or remove some above.`;
  return new Problem('limit', message);
}

/** The items of a list are taken to be like its last one. A file's column belongs to the file. */
function bytesOf(value: Value, held?: ReadonlySet<unknown>): number {
  if (typeof value === 'bigint') return BYTES.number + value.toString(16).length / 2;
  if (typeof value !== 'object') return BYTES.number;
  if (held?.has(value)) return 0;
  const total = (values: Iterable<Value>) =>
    [...values].reduce<number>((sum, part) => sum + bytesOf(part, held), BYTES.object);
  if (isKind(value, 'record')) return total(Object.values(value.fields));
  if (isKind(value, 'table')) return total(value.columns.values());
  if (!isKind(value, 'list') || value.origin) return BYTES.object;
  const length = lengthOf(value);
  const each = value.truths
    ? 1
    : value.numbers || length === 0
      ? BYTES.number
      : bytesOf(itemAt(value, length - 1), held);
  return BYTES.object + length * each;
}
