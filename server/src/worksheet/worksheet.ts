import type { StatementId } from '../library/core/problems';
import type { PlacedStatement } from '../syntax/parse';
import { descendants, eventNamesOf, expressionsOf, nameUsedBy } from '../syntax/walk';
import { EntryCache } from './cache';
import { type Entry, Inputs, type Outcome } from './entry';
import { execute } from './evaluation/statements';
import { FileCache } from './files';
import type { Host } from './host';
import { WorksheetReader } from './reader';
import { FACTS, FIGURES, functionKey, type Key, ready, Scope, valueKey } from './scope';

export interface Line {
  statement: PlacedStatement;
  entry: Entry;
  /** The significant figures in force, where any were chosen. */
  figures: number | undefined;
}

/** Decides what becomes of a statement without a result. `work` evaluates it. */
export type Schedule = (line: Line, work: () => Outcome) => Outcome;

export function evaluateOnce(text: string, host: Host): Line[] {
  const worksheet = new Worksheet(host);
  worksheet.setText(text);
  worksheet.evaluate();
  return worksheet.lines;
}

/** A worksheet that is evaluated again after each edit, recomputing only what the edit affects. */
export class Worksheet {
  /** From the last pass that reached the end. */
  lines: Line[] = [];
  /** The significant figures above any `set sigfigs`. */
  figures: number | undefined;
  readonly files: FileCache;

  private text = '';
  private statements: PlacedStatement[] = [];
  private readonly reader = new WorksheetReader();
  private readonly cache = new EntryCache();
  private pass = 0;
  private lastId = 0;

  constructor(readonly host: Host) {
    this.files = new FileCache(host.files);
  }

  setText(text: string): void {
    if (text !== this.text) this.statements = this.reader.read(text);
    this.text = text;
  }

  /**
   * One pass from the top. A long statement's checkpoint may start another pass, which then finds that statement
   * running; this one gives way to it, and returns false.
   */
  evaluate(schedule: Schedule = (_, work) => work()): boolean {
    const pass = ++this.pass;
    const scope = this.scopeAbove(0);
    const lines: Line[] = [];
    this.files.beginPass();
    for (const statement of this.statements) {
      const entry = this.cache.claim(
        statement.source,
        pass,
        ({ inputs }) => inputs.stillHold(scope, this.files),
        () => ({ id: String(++this.lastId), inputs: new Inputs(), outcome: { status: 'queued' }, pass }),
      );
      const line = { statement, entry, figures: figuresIn(scope) };
      if (entry.outcome.status === 'queued') {
        const { inputs } = entry;
        entry.outcome = schedule(line, () => this.run(line, scope));
        if (entry.inputs === inputs && entry.outcome.status !== 'queued') this.presumeInputs(line, scope);
        if (this.pass !== pass) return false;
      }
      define(line, scope);
      lines.push(line);
    }
    this.cache.keepOnly(pass);
    this.files.endPass();
    this.lines = lines;
    return true;
  }

  /** The statement that covers a line of the text. */
  lineAt(lineNumber: number): Line | undefined {
    return this.lines.find(
      ({ statement }) => statement.line <= lineNumber && lineNumber <= statement.endLine,
    );
  }

  /** False once an edit has removed the statement or changed what it has read. */
  wants(entry: Entry): boolean {
    return entry.pass === this.pass;
  }

  /** Evaluates a statement that is not in the worksheet, as if it stood on a line. */
  evaluateAt(lineNumber: number, statement: PlacedStatement): Line {
    const scope = this.scopeAbove(lineNumber);
    const entry: Entry = { id: '', inputs: new Inputs(), outcome: { status: 'queued' }, pass: 0 };
    const line = { statement, entry, figures: figuresIn(scope) };
    entry.outcome = this.run(line, scope);
    return line;
  }

  private run({ statement, entry, figures }: Line, scope: Scope): Outcome {
    entry.inputs = new Inputs();
    entry.outcome = { status: 'running' };
    return execute(
      { statement, id: entry.id, inputs: entry.inputs, scope, files: this.files, host: this.host },
      figures,
    );
  }

  /** An outcome that came without running the statement stands until anything that it mentions changes. */
  private presumeInputs({ statement, entry: { inputs } }: Line, scope: Scope): void {
    for (const node of descendants(expressionsOf(statement.tree))) {
      const name = nameUsedBy(node);
      const keys: Key[] = name === undefined ? [] : [valueKey(name), functionKey(name)];
      for (const key of keys) inputs.bindings.set(key, scope.get(key));
      if (node.kind === 'text') inputs.stamps.set(node.value, this.files.stamp(node.value));
    }
  }

  private scopeAbove(lineNumber: number): Scope {
    const scope = new Scope();
    if (this.figures !== undefined) scope.set(FIGURES, ready(this.figures));
    for (const line of this.lines) {
      if (line.statement.endLine >= lineNumber) break;
      define(line, scope);
    }
    return scope;
  }
}

function figuresIn(scope: Scope): number | undefined {
  const binding = scope.get(FIGURES);
  return binding?.state === 'ready' ? binding.content : undefined;
}

/** A statement without a result still takes its name, so that no line below uses an older value in silence. */
function define({ statement: { tree }, entry: { outcome, id } }: Line, scope: Scope): void {
  if (outcome.status === 'done') {
    for (const [key, binding] of outcome.defines) scope.set(key, binding);
    return;
  }
  const state = outcome.status === 'failed' ? 'failed' : 'pending';
  const withhold = (key: Key, origin: StatementId, byFact = false) =>
    scope.set(key, { state, origin, byFact });
  if (tree.kind === 'assignment' || tree.kind === 'variable') withhold(valueKey(tree.name.text), id);
  if (tree.kind === 'function') withhold(functionKey(tree.name.text), id);
  if (tree.kind === 'set' && state === 'pending') withhold(tree.name.text, id);
  if (tree.kind !== 'fact' && tree.kind !== 'relation') return;

  // A fact that failed is left out, but one that is unfinished holds up the questions below it.
  if (state === 'pending') withhold(FACTS, id);
  for (const { text } of eventNamesOf(tree))
    if (!scope.get(valueKey(text))) withhold(valueKey(text), id, true);
}
