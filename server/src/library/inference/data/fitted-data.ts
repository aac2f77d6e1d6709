// Remembers which data a distribution was fitted to, since a test of it against the same data flatters it.
import type { Distribution } from '../../../math/distributions/distribution';

const sources = new WeakMap<Distribution, Float64Array>();

export function markAsFitted(law: Distribution, values: Float64Array): void {
  sources.set(law, values);
}

export function wasFittedTo(law: Distribution, values: Float64Array): boolean {
  const source = sources.get(law);
  return source?.length === values.length && source.every((value, row) => value === values[row]);
}
