import { Problem } from '../../library/core/problems';
import { isKind, isPacked, lengthOf, operand, type Value } from '../../library/core/values';
import { type Method, weakerMethod } from '../../math/estimate';
import { Random } from '../../math/random';
import type { Note, Outcome, Parts } from '../entry';
import type { FileCache } from '../files';
import type { Host } from '../host';
import { type Binding, following, type Key, NAMES, type Origin, type Scope, SEED, STRICT } from '../scope';
import { Failure, noteOf, type Place, Waiting } from './failures';

const MOST_NOTES = 8;

/** Every list that a statement makes on its way is kept for hovers, so their sum is limited too. */
const MOST_ITEMS_MADE = 100_000_000;

export interface Surroundings extends Origin {
  scope: Scope;
  files: FileCache;
  host: Host;
  /** Set while a value is tried out for `with` or `solve`. Its warnings are then for the asking line to judge. */
  isTrial?: boolean;
  /** Gives the same text other random numbers. */
  salt?: number;
  /** The bytes that the results above have left of the worksheet's budget. */
  memoryLeft: number;
  /** Evaluates a statement. It is passed along so that the evaluator's modules form no cycle. */
  execute(around: Surroundings): Outcome;
  /** What a statement and all its trials have used between them. */
  tally: { trials: number; randomStreams: number };
}

/** The state of one statement while it is evaluated. */
export class Run {
  readonly notes: Note[] = [];
  readonly parts: Parts = new Map();
  /** The least certain way in which anything that went into the result was reached. */
  method: Method = 'exact';
  /** Calls of the worksheet's own functions. */
  calls = 0;
  /** Passes through the loops of comprehensions. */
  passes = 0;
  hasEnded = false;
  private itemsMade = 0;
  private stream: Random | undefined;

  constructor(readonly around: Surroundings) {}

  /** Looks a binding up, and records that the result depends on it. */
  read<T>(key: Key<T>): Binding<T> | undefined {
    const { inputs, scope } = this.around;
    if (!inputs.bindings.has(key)) inputs.bindings.set(key, scope.lookUp(key, this.around)?.binding);
    return inputs.bindings.get(key) as Binding<T> | undefined;
  }

  /** The scope, for following definitions upwards. The result depends on each one that is looked up in it. */
  get followed(): Scope {
    return following(this.around.scope, this.around, this.around.inputs);
  }

  /** What a binding holds. `name` is for the error where the statement that it comes from has failed. */
  open<T>(binding: Binding<T> | undefined, name: string): T | undefined {
    if (!binding) return undefined;
    if (binding.state === 'ready') {
      this.noteMethod(binding.method);
      return binding.content;
    }
    if (binding.state === 'pending') throw new Waiting(binding.origin);
    if (binding.cause) throw binding.cause;
    throw new Problem('failed-dependency', `${name} has no value, because its own statement has an error.`, {
      related: [binding.origin],
    });
  }

  setting<T>(key: Key<T>): T | undefined {
    return this.open(this.read(key), key);
  }

  recentNames(keyOf: (name: string) => Key): string[] {
    this.read(NAMES);
    return this.around.scope.recentNames(keyOf);
  }

  stamp(path: string): string | undefined {
    const stamp = this.around.files.stamp(path);
    this.around.inputs.stamps.set(path, stamp);
    return stamp;
  }

  /** Spacing and comments are no part of the seed, so tidying a line keeps its numbers. */
  random(): Random {
    this.around.tally.randomStreams++;
    const text = () => this.around.statement.source.replace(/#.*|\s/g, '');
    return (this.stream ??= new Random(`${this.setting(SEED) ?? ''}:${text()}${this.around.salt || ''}`));
  }

  countItems(made: Value): void {
    if (!isKind(made, 'list') || made.origin) return;
    this.itemsMade += lengthOf(made);
    if (this.itemsMade <= MOST_ITEMS_MADE) return;
    throw new Problem(
      'limit',
      `The lists that one statement makes may have ${MOST_ITEMS_MADE} items in all.`,
    );
  }

  noteMethod(method: Method): void {
    this.method = weakerMethod(this.method, method);
  }

  /** For a value that goes where its own error is not carried along, such as into a distribution's parameter. */
  absorb(value: Value): void {
    this.noteMethod(methodOf(value));
  }

  note(severity: 'warning' | 'info', problem: Problem, place: Place): void {
    this.keep(noteOf(severity, problem, place));
  }

  keep(note: Note): void {
    if (note.severity === 'warning' && !this.around.isTrial && this.setting(STRICT))
      throw new Failure({ ...note, severity: 'error' });
    if (this.notes.length < MOST_NOTES && !this.notes.some(({ message }) => message === note.message))
      this.notes.push(note);
  }
}

/** A long list that a function reads again and again is searched only once. */
const methods = new WeakMap<object, Method>();

/** What a value itself says of how it was reached. */
export function methodOf(value: Value): Method {
  const inner = operand(value);
  if (isKind(inner, 'quantity')) return inner.method;
  if (typeof inner !== 'object') return 'exact';
  const known = methods.get(inner);
  if (known) return known;
  const parts = contentsOf(inner);
  let method: Method = 'exact';
  for (const part of parts) if (typeof part === 'object') method = weakerMethod(method, methodOf(part));
  if (parts.length > 100) methods.set(inner, method);
  return method;
}

/** A file's column holds nothing computed, and is not read for this. */
function contentsOf(value: Value): readonly Value[] {
  if (isKind(value, 'record')) return Object.values(value.fields);
  return isKind(value, 'list') && !value.origin && !isPacked(value) ? value.items : [];
}
