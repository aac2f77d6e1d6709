// What a statement can see of the statements above it. Values, functions, facts and settings are all
// bindings, so one comparison of bindings tells whether a kept result still holds.
import type { Method } from '../math/estimate';
import type { StatementId } from '../library/core/problems';
import type { Value } from '../library/core/values';
import type { Facts } from '../library/events/facts';
import type { Expression } from '../syntax/tree';

export type Key<T = unknown> = string & { readonly holds?: T };

export type Binding<T = unknown> =
  | { state: 'ready'; content: T; method: Method }
  /** `byFact` marks an event whose first fact failed, which a later fact may still declare. */
  | { state: 'failed' | 'pending'; origin: StatementId; byFact: boolean };

export interface UserFunction {
  name: string;
  parameters: string[];
  body: Expression;
  /** The text that the body's spans refer to. */
  source: string;
  /** What the names in the body meant where it was defined. */
  captured: ReadonlyMap<Key, Binding | undefined>;
}

export const valueKey = (name: string): Key<Value> => `=${name}`;
export const functionKey = (name: string): Key<UserFunction> => `(${name}`;
export const FACTS: Key<Facts> = 'facts';
export const FIGURES: Key<number> = 'sigfigs';
export const SEED: Key<string> = 'seed';
export const STRICT: Key<boolean> = 'strict';
/** Changes with the set of names, on which a "did you mean" depends. */
export const NAMES: Key<number> = 'names';

const MOST_SUGGESTED_NAMES = 1000;

export function ready<T>(content: T, method: Method = 'exact'): Binding<T> {
  return { state: 'ready', content, method };
}

export function isSameBinding(first: Binding | undefined, second: Binding | undefined): boolean {
  if (first === second || !first || !second) return first === second;
  if (first.state === 'ready') {
    return (
      second.state === 'ready' && Object.is(first.content, second.content) && first.method === second.method
    );
  }
  return second.state === first.state && second.origin === first.origin;
}

export class Scope {
  private readonly bindings = new Map<Key, Binding>();
  private readonly keys: Key[] = [];
  private digest = 0;

  get<T>(key: Key<T>): Binding<T> | undefined {
    return (key === NAMES ? ready(this.digest) : this.bindings.get(key)) as Binding<T> | undefined;
  }

  set(key: Key, binding: Binding): void {
    if (!this.bindings.has(key)) {
      this.keys.push(key);
      for (let index = 0; index < key.length; index++)
        this.digest = (Math.imul(this.digest, 31) + key.charCodeAt(index)) | 0;
    }
    this.bindings.set(key, binding);
  }

  /** The latest names in one namespace. Looking at all would be quadratic in a long worksheet full of errors. */
  recentNames(keyOf: (name: string) => Key): string[] {
    const prefix = keyOf('');
    return this.keys
      .slice(-MOST_SUGGESTED_NAMES)
      .flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  }
}
