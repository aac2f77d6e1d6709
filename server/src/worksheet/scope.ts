// What a statement can see of the statements above it. Values, functions, facts and settings are all
// bindings, so one comparison of bindings tells whether a kept result still holds.
import type { Method } from '../math/estimate';
import type { Problem, ProblemCode, StatementId } from '../library/core/problems';
import type { Value } from '../library/core/values';
import type { Facts } from '../library/events/facts';
import type { PlacedStatement } from '../syntax/parse';
import type { Expression } from '../syntax/tree';

export type Key<T = unknown> = string & { readonly holds?: T };

export type Binding<T = unknown> =
  | { state: 'ready'; content: T; method: Method }
  /**
   * `byFact` marks an event whose first fact failed, which a later fact may still declare. `cause` is set where
   * the statement fails only under `with`, so that its error shows nowhere else.
   */
  | { state: 'failed' | 'pending'; origin: StatementId; byFact: boolean; cause?: Problem };

export interface UserFunction {
  name: string;
  parameters: string[];
  body: Expression;
  /** The text that the body's spans refer to. */
  source: string;
  /** What the names in the body meant where it was defined. */
  captured: { get(key: Key): Binding | undefined };
  origin: StatementId;
}

export const valueKey = (name: string): Key<Value> => `=${name}`;
export const functionKey = (name: string): Key<UserFunction> => `(${name}`;
export const FACTS: Key<Facts> = 'facts';
/** Each `observe` defines this anew, and a question follows the definitions upwards to find them all. */
export const OBSERVATION: Key<Value> = 'observation';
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

/** A statement, as a place from which names are looked up. */
export interface Viewpoint {
  id: StatementId;
  /** Its number among the statements, from 0. */
  position: number;
}

/** A statement that gave a binding, with all that is needed to evaluate it again. */
export interface Origin extends Viewpoint {
  statement: PlacedStatement;
  inputs: Inputs;
  /** What it has warned of, which need not be said again when it is redone. */
  notes?: readonly { severity: string; code: ProblemCode }[];
}

export interface Definition {
  binding: Binding;
  origin: Origin | undefined;
}

export interface Scope {
  /** The last definition above a statement. */
  lookUp(key: Key, from: Viewpoint): Definition | undefined;
  viewpointOf(id: StatementId): Viewpoint | undefined;
  /** The latest names in one namespace. Looking at all would be quadratic in a long worksheet full of errors. */
  recentNames(keyOf: (name: string) => Key): string[];
}

/** Every definition that one pass over a worksheet has met so far. */
export class PassScope implements Scope {
  private readonly definitions = new Map<Key, Definition[]>();
  private readonly viewpoints = new Map<StatementId, Viewpoint>();
  private readonly keys: Key[] = [];
  private digest = 0;

  lookUp(key: Key, { position }: Viewpoint): Definition | undefined {
    if (key === NAMES) return { binding: ready(this.digest), origin: undefined };
    const all = this.definitions.get(key);
    if (!all) return undefined;
    let [above, below] = [-1, all.length];
    while (below - above > 1) {
      const middle = (above + below) >> 1;
      if ((all[middle].origin?.position ?? -1) < position) above = middle;
      else below = middle;
    }
    return above < 0 ? undefined : all[above];
  }

  viewpointOf(id: StatementId): Viewpoint | undefined {
    return this.viewpoints.get(id);
  }

  define(key: Key, binding: Binding, origin?: Origin): void {
    if (origin) this.viewpoints.set(origin.id, origin);
    const earlier = this.definitions.get(key);
    if (earlier) return void earlier.push({ binding, origin });
    this.definitions.set(key, [{ binding, origin }]);
    this.keys.push(key);
    for (let index = 0; index < key.length; index++)
      this.digest = (Math.imul(this.digest, 31) + key.charCodeAt(index)) | 0;
  }

  recentNames(keyOf: (name: string) => Key): string[] {
    const prefix = keyOf('');
    return this.keys
      .slice(-MOST_SUGGESTED_NAMES)
      .flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  }
}

/** All that a statement has read. A name or a file that was absent counts too. */
export class Inputs {
  readonly bindings = new Map<Key, Binding | undefined>();
  /**
   * The definitions that it has followed upwards, by the statement that each was looked up from. `with` and
   * `solve` depend on how a value was reached, which may change while the value stays the same.
   */
  readonly trail = new Map<StatementId, Map<Key, Definition | undefined>>();

  /** The bytes that its result needs, and how many were left for it. */
  memory = { bytes: 0, wasLeft: 0 };

  constructor(readonly stamps = new Map<string, string | undefined>()) {}

  /** Whether the statement would read the same names again. `own` is where it stands. */
  seesTheSame(scope: Scope, own: Viewpoint): boolean {
    // This runs for every line at every edit, and going through entries would make an array for each.
    for (const key of this.bindings.keys())
      if (!isSameBinding(this.bindings.get(key), scope.lookUp(key, own)?.binding)) return false;
    if (this.trail.size === 0) return true;
    for (const [id, followed] of this.trail) {
      const from = id === OWN_STATEMENT ? own : scope.viewpointOf(id);
      if (!from) return false;
      for (const [key, before] of followed) {
        const now = scope.lookUp(key, from);
        if (now?.origin?.inputs !== before?.origin?.inputs || !isSameBinding(now?.binding, before?.binding))
          return false;
      }
    }
    return true;
  }

  /** Each key that the statement has looked up, and from where. */
  *lookUps(scope: Scope, own: Viewpoint): Generator<[Key, Viewpoint]> {
    for (const key of this.bindings.keys()) yield [key, own];
    for (const [id, followed] of this.trail) {
      const from = id === OWN_STATEMENT ? own : scope.viewpointOf(id);
      if (from) for (const key of followed.keys()) yield [key, from];
    }
  }
}

/** Stands in a trail for the statement itself. */
export const OWN_STATEMENT: StatementId = 'own';

/** A scope that adds each of its answers to a statement's trail. */
export function following(scope: Scope, own: Viewpoint, { trail }: Inputs): Scope {
  return {
    lookUp(key, from) {
      if (key === NAMES) return scope.lookUp(key, from);
      const id = from.id === own.id ? OWN_STATEMENT : from.id;
      let followed = trail.get(id);
      if (!followed) trail.set(id, (followed = new Map()));
      if (!followed.has(key)) followed.set(key, scope.lookUp(key, from));
      return followed.get(key);
    },
    viewpointOf: (id) => scope.viewpointOf(id),
    recentNames: (keyOf) => scope.recentNames(keyOf),
  };
}
