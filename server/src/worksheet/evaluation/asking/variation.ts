// Evaluates parts of one statement again and again, with other values for some names.
import { Problem } from '../../../library/core/problems';
import { asNumber, type Value } from '../../../library/core/values';
import { checkpoint } from '../../../math/job';
import type { Expression, Name, Span } from '../../../syntax/tree';
import { descendants, nameUsedBy } from '../../../syntax/walk';
import type { Note } from '../../entry';
import { Failure, failure } from '../failures';
import { type Frame, placeIn } from '../frame';
import { withName } from '../naming';
import { methodOf, Run, type Surroundings } from '../run';
import {
  type Definition,
  FACTS,
  functionKey,
  Inputs,
  type Key,
  OBSERVATION,
  ready,
  type Scope,
  valueKey,
  type Viewpoint,
} from '../../scope';
import { Alternative, ancestry, type Redo, type Replacement } from './alternative';

/** The values that one statement may try, in all its sweeps and searches. */
export const MOST_TRIALS = 200_000;
const MOST_LANDMARKS = 12;

export interface Trial {
  /** One for each expression, unless the trial failed. */
  values: Value[];
  error?: Note;
  run: Run;
  alternative: Alternative;
  /** Whether anything drew random numbers for it. */
  isDrawn: boolean;
}

export class Variation {
  private readonly scope: Scope;
  private readonly from: Viewpoint;
  /** For each name, its definition above, unless it is a new name or a local one. */
  private readonly targets: (Definition | undefined)[];
  private readonly unused: Set<Name>;

  constructor(
    private readonly names: readonly Name[],
    private readonly body: Expression,
    private readonly frame: Frame,
  ) {
    const { run, inside, locals } = frame;
    const repeated = names.find(({ text }, index) => names.findIndex((other) => other.text === text) < index);
    if (repeated)
      throw failure(
        new Problem('conflicting-arguments', `${repeated.text} is named twice. Keep one.`),
        placeIn(frame, repeated),
      );
    this.scope = run.followed;
    this.from = (inside && this.scope.viewpointOf(inside.called.origin)) ?? run.around;
    this.targets = names.map(({ text }) =>
      locals?.has(text) ? undefined : this.definitionToVary(valueKey(text)),
    );
    const mentioned = descendants([body]).map(nameUsedBy);
    this.unused = new Set(names.filter(({ text }) => !(locals?.has(text) && mentioned.includes(text))));
  }

  /** The value that a name has above. */
  valueAbove(index: number): Value | undefined {
    const binding = this.targets[index]?.binding;
    return (
      this.frame.locals?.get(this.names[index].text) ??
      (binding?.state === 'ready' ? (binding.content as Value) : undefined)
    );
  }

  /** `salt` gives the trial other random numbers. */
  try(given: readonly Value[], expressions: readonly Expression[], salt?: number): Trial {
    const { frame, names } = this;
    const outer = frame.run.around;
    if (++outer.tally.trials > MOST_TRIALS) throw tooManyTrials();
    if (outer.tally.trials % 4 === 0) checkpoint();
    const values = given.map((value, index) => withName(value, names[index].text));
    const replacements = values.map((value, index): Replacement => ({
      key: valueKey(names[index].text),
      binding: ready(value, methodOf(value)),
      origin: this.targets[index]?.origin,
    }));
    const around = { ...outer, salt: salt ?? outer.salt };
    const alternative = new Alternative(
      this.scope,
      this.from,
      replacements.filter((_, index) => !frame.locals?.has(names[index].text)),
      redoing(around),
    );
    const run = new Run({
      ...around,
      scope: alternative,
      inputs: new Inputs(outer.inputs.stamps),
      isTrial: true,
    });
    const streams = outer.tally.randomStreams;
    const trial: Trial = { values: [], run, alternative, isDrawn: false };
    try {
      const inner = this.frameFor(run, alternative, values);
      trial.values = expressions.map((node) => frame.evaluate(node, inner));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      trial.error = error.note;
    }
    run.hasEnded = true;
    replacements.forEach(
      (replacement, index) => alternative.used.has(replacement) && this.unused.delete(names[index]),
    );
    return { ...trial, isDrawn: outer.tally.randomStreams > streams };
  }

  /** The first name that nothing has asked for in any trial. */
  firstUnused(): Name | undefined {
    return [...this.unused][0];
  }

  /** The numbers that a trial met in its text. What is sought is often of their size. */
  landmarksOf({ run, alternative }: Trial): number[] {
    const above = alternative.redone
      .reverse()
      .flatMap(({ outcome }) => ('parts' in outcome ? (outcome.parts ?? []) : []));
    const own = new Set(this.names.map(({ text }) => text));
    const numbers = [run.parts, ...above].flatMap((parts) =>
      [...parts].flatMap(([node, { value }]) =>
        node.kind === 'number' || (node.kind === 'name' && !own.has(node.text))
          ? (asNumber(value) ?? [])
          : [],
      ),
    );
    return [...new Set(numbers.filter(Number.isFinite))].slice(0, MOST_LANDMARKS);
  }

  /** Passes on what a trial found worth saying. A question at the end of a sweep may well be impossible. */
  adoptNotes({ run, alternative }: Trial, span: Span, isOneOfMany: boolean): void {
    const { frame } = this;
    const place = frame.inside?.site ?? span;
    const fromAbove = alternative.redone.flatMap(({ origin, outcome }) =>
      (outcome.status === 'done' ? outcome.notes : [])
        .filter(
          ({ severity, code }) => severity === 'warning' && !origin.notes?.some((said) => said.code === code),
        )
        .map((note): Note => ({
          ...note,
          start: place.start,
          end: place.end,
          edits: [],
          related: [origin.id],
        })),
    );
    frame.run.noteMethod(run.method);
    for (const note of [...run.notes, ...fromAbove])
      if (note.code !== 'impossible-event' || !(isOneOfMany || frame.isRepeated)) frame.run.keep(note);
  }

  private frameFor(run: Run, alternative: Alternative, values: readonly Value[]): Frame {
    const { frame, names, from } = this;
    const locals = frame.locals && new Map(frame.locals);
    names.forEach(({ text }, index) => locals?.has(text) && locals.set(text, values[index]));
    const captured = { get: (key: Key) => alternative.lookUp(key, from)?.binding };
    const inside = frame.inside && { ...frame.inside, called: { ...frame.inside.called, captured } };
    return { ...frame, run, locals, inside, settled: undefined };
  }

  /** A name may have been defined several times. The one to vary is the nearest that the result rests on. */
  private definitionToVary(key: Key): Definition | undefined {
    const { scope, from } = this;
    const nearest = scope.lookUp(key, from);
    if (!nearest?.origin || !scope.lookUp(key, nearest.origin)) return nearest;
    const names = descendants([this.body]).flatMap((node) => nameUsedBy(node) ?? []);
    const keys = [...names.flatMap((name) => [valueKey(name), functionKey(name)]), FACTS, OBSERVATION];
    const restsOn = new Set(
      ancestry(
        keys.map((one) => scope.lookUp(one, from)),
        scope,
      ).map(({ origin }) => origin.id),
    );
    for (let found: Definition | undefined = nearest; found?.origin; found = scope.lookUp(key, found.origin))
      if (restsOn.has(found.origin.id)) return found;
    return nearest;
  }
}

/** The files that a redone statement reads count as read by the statement that asked. */
export function redoing(around: Surroundings): Redo {
  return (origin, scope) => {
    const outcome = around.execute({ ...around, ...origin, scope, isTrial: true });
    for (const [path, stamp] of origin.inputs.stamps) around.inputs.stamps.set(path, stamp);
    return outcome;
  };
}

export function tooManyTrials(): Problem {
  return new Problem('limit', `One statement may try ${MOST_TRIALS} values, in all its sweeps and searches.`);
}

export function textOfNode({ source }: Frame, { start, end }: Span): string {
  return source.slice(start, end).replace(/\s*(#.*)?\n\s*/g, ' ');
}
