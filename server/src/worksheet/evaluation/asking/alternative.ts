// The worksheet as it would be if some of its names had other values. `with`, `solve` and sliders all rest on this.
import { Problem, type StatementId } from '../../../library/core/problems';
import type { Outcome } from '../../entry';
import {
  type Binding,
  type Definition,
  Inputs,
  type Key,
  NAMES,
  type Origin,
  type Scope,
  type Viewpoint,
} from '../../scope';

export interface Replacement {
  key: Key;
  binding: Binding;
  /** The statement whose value is replaced. A name that has none is new. */
  origin: Viewpoint | undefined;
}

/** A statement that was evaluated again. */
export interface Redone {
  origin: Origin;
  outcome: Outcome;
}

/** Evaluates a statement in another scope. */
export type Redo = (origin: Origin, scope: Scope) => Outcome;

/** Redoes a statement when something asks for its value, and only if what it has read is different here. */
export class Alternative implements Scope {
  /** The replacements that were asked for. */
  readonly used = new Set<Replacement>();
  /** Null for a statement that is the same here. */
  private readonly settled = new Map<StatementId, Redone | null>();
  /** A new name is seen by the statement that brings it, and by those that failed, perhaps for the lack of it. */
  private readonly seeNewNames: Set<StatementId>;
  private readonly firstChange: number;

  constructor(
    private readonly base: Scope,
    asker: Viewpoint,
    private readonly replacements: readonly Replacement[],
    private readonly redo: Redo,
  ) {
    this.seeNewNames = new Set([asker.id]);
    this.firstChange = Math.min(...replacements.map(({ origin }) => origin?.position ?? -1));
  }

  get redone(): Redone[] {
    return [...this.settled.values()].filter((one) => one !== null);
  }

  lookUp(key: Key, from: Viewpoint): Definition | undefined {
    const found = this.base.lookUp(key, from);
    const replacement = this.replacementOf(key, found, from);
    if (replacement) {
      this.used.add(replacement);
      return {
        binding: replacement.binding,
        origin: found?.origin && { ...found.origin, inputs: new Inputs() },
      };
    }
    if (!found?.origin || found.origin.position <= this.firstChange) return found;
    if (!this.settled.has(found.origin.id)) this.settle(found);
    const redone = this.settled.get(found.origin.id);
    if (!redone) return found;
    const binding = bindingAfter(redone, key);
    return binding ? { binding, origin: redone.origin } : this.lookUp(key, found.origin);
  }

  viewpointOf(id: StatementId): Viewpoint | undefined {
    return this.base.viewpointOf(id);
  }

  recentNames(keyOf: (name: string) => Key): string[] {
    return this.base.recentNames(keyOf);
  }

  private replacementOf(key: Key, found: Definition | undefined, from: Viewpoint): Replacement | undefined {
    if (!found && !this.seeNewNames.has(from.id)) return undefined;
    return this.replacements.find((one) => one.key === key && one.origin?.id === found?.origin?.id);
  }

  /** From the top down, so that a long chain of statements is no deep recursion. */
  private settle(wanted: Definition): void {
    const isOpen = (found: Definition, key: Key, from: Viewpoint) =>
      found.origin !== undefined &&
      found.origin.position > this.firstChange &&
      !this.settled.has(found.origin.id) &&
      !this.replacementOf(key, found, from);
    for (const { origin, binding } of ancestry([wanted], this.base, isOpen)) {
      if (this.settled.has(origin.id)) continue;
      if (binding.state === 'failed') this.seeNewNames.add(origin.id);
      if (origin.inputs.seesTheSame(this, origin)) {
        this.settled.set(origin.id, null);
        continue;
      }
      const again = { ...origin, inputs: new Inputs() };
      this.settled.set(origin.id, { origin: again, outcome: this.redo(again, this) });
    }
  }
}

type Placed = Definition & { origin: Origin };

/** Some definitions and all those that they rest on, one for each statement, in the order of the worksheet. */
export function ancestry(
  definitions: readonly (Definition | undefined)[],
  scope: Scope,
  follows: (found: Definition, key: Key, from: Viewpoint) => boolean = () => true,
): Placed[] {
  const all = new Map<StatementId, Placed>();
  const add = (found: Definition | undefined) => {
    if (found?.origin && !all.has(found.origin.id)) all.set(found.origin.id, found as Placed);
  };
  definitions.forEach(add);
  for (const { origin } of all.values()) {
    for (const [key, from] of origin.inputs.lookUps(scope, origin)) {
      const found = key === NAMES ? undefined : scope.lookUp(key, from);
      if (found && follows(found, key, from)) add(found);
    }
  }
  return [...all.values()].sort((first, second) => first.origin.position - second.origin.position);
}

/** A fact that fails here is not left out, as it would be in the worksheet: nothing else would show its error. */
function bindingAfter({ origin, outcome }: Redone, key: Key): Binding | undefined {
  if (outcome.status === 'done') return outcome.defines.get(key);
  if (outcome.status !== 'failed')
    return { state: 'pending', origin: outcome.status === 'waiting' ? outcome.on : origin.id, byFact: false };
  const [{ code, message, related }] = outcome.notes;
  const cause = new Problem(code, message, { related: related.length > 0 ? related : [origin.id] });
  return { state: 'failed', origin: origin.id, byFact: false, cause };
}
