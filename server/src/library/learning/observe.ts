import type { Context } from '../core/context';
import type { Value } from '../core/values';

/** `observe event`, or with a law, `observe data ~ law`. The context's parameters are `data` and `law`. */
export function observe(data: Value, law: Value | undefined, context: Context): Value {
  const text = () => `observed ${context.sourceOf('data')}`;
  return { kind: 'object', noun: 'an observation', content: { data, law }, view: { text } };
}
