import type { StatementId } from '../library/core/problems';
import type { PlacedStatement } from '../syntax/parse';
import { descendants, expressionsOf, nameUsedBy } from '../syntax/walk';
import type { Briefly, Input } from './evaluation/asking/inputs';
import { EntryCache } from './cache';
import { define } from './definitions';
import type { Entry, Outcome } from './entry';
import { sliding } from './evaluation/asking/lazy';
import { MEMORY_BUDGET } from './evaluation/memory';
import type { Surroundings } from './evaluation/run';
import { execute } from './evaluation/statements';
import { FileCache } from './files';
import type { Host } from './host';
import { WorksheetReader } from './reader';
import {
  FIGURES,
  functionKey,
  PassScope,
  Inputs,
  type Key,
  type Origin,
  ready,
  type Scope,
  valueKey,
  type Viewpoint,
} from './scope';

/** Sees all that a pass has met so far. */
const BELOW_ALL: Viewpoint = { id: '', position: Infinity };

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

  constructor(
    readonly host: Host,
    private readonly memoryBudget = MEMORY_BUDGET,
  ) {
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
    let memoryLeft = this.memoryBudget;
    this.files.beginPass();
    for (const statement of this.statements) {
      const entry = this.cache.claim(
        statement.source,
        pass,
        ({ inputs }) => this.stillHold(inputs, scope, memoryLeft),
        () => ({ id: String(++this.lastId), inputs: new Inputs(), outcome: { status: 'queued' }, pass }),
      );
      const line = { statement, entry, figures: figuresIn(scope) };
      if (entry.outcome.status === 'queued') {
        const { inputs } = entry;
        entry.outcome = schedule(line, () => this.run(line, lines.length, scope, memoryLeft));
        if (entry.inputs === inputs && entry.outcome.status !== 'queued') this.presumeInputs(line, scope);
        if (this.pass !== pass) return false;
      }
      define(originOf(line, lines.length), entry.outcome, scope);
      if (entry.outcome.status === 'done') memoryLeft -= entry.inputs.memory.bytes;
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
    entry.outcome = this.run(line, Infinity, scope);
    return line;
  }

  /** The `name = number` lines that a line's result depends on, from the top. Finding their domains tries values. */
  inputsOf(line: Line, briefly?: Briefly): Input[] {
    return sliding().findInputs(this.surroundingsAfterPass(line), briefly);
  }

  /** A line as it would be if some of its inputs, by their entries' ids, had other values. Nothing is kept. */
  evaluateWith(line: Line, values: ReadonlyMap<StatementId, number>): Line {
    const outcome = sliding().outcomeWith(this.surroundingsAfterPass(line), values);
    return { ...line, entry: { ...line.entry, outcome } };
  }

  private surroundingsAfterPass(line: Line): Surroundings {
    return this.surroundings(
      line,
      this.lines.filter(({ statement }) => statement.line < line.statement.line).length,
      this.scopeAbove(line.statement.line),
    );
  }

  private run(line: Line, position: number, scope: Scope, memoryLeft = MEMORY_BUDGET): Outcome {
    line.entry.inputs = new Inputs();
    line.entry.outcome = { status: 'running' };
    return execute({ ...this.surroundings(line, position, scope), memoryLeft }, line.figures);
  }

  private surroundings(line: Line, position: number, scope: Scope): Surroundings {
    const { files, host } = this;
    return {
      ...originOf(line, position),
      scope,
      files,
      host,
      execute,
      memoryLeft: MEMORY_BUDGET,
      tally: { trials: 0, randomStreams: 0 },
    };
  }

  private stillHold(inputs: Inputs, scope: Scope, memoryLeft: number): boolean {
    const { bytes, wasLeft } = inputs.memory;
    if (bytes > memoryLeft !== bytes > wasLeft) return false;
    if (!inputs.seesTheSame(scope, BELOW_ALL)) return false;
    for (const [path, stamp] of inputs.stamps) if (this.files.stamp(path) !== stamp) return false;
    return true;
  }

  /** An outcome that came without running the statement stands until anything that it mentions changes. */
  private presumeInputs({ statement, entry: { inputs } }: Line, scope: Scope): void {
    for (const node of descendants(expressionsOf(statement.tree))) {
      const name = nameUsedBy(node);
      const keys: Key[] = name === undefined ? [] : [valueKey(name), functionKey(name)];
      for (const key of keys) inputs.bindings.set(key, scope.lookUp(key, BELOW_ALL)?.binding);
      if (node.kind === 'text') inputs.stamps.set(node.value, this.files.stamp(node.value));
    }
  }

  private scopeAbove(lineNumber: number): PassScope {
    const scope = new PassScope();
    if (this.figures !== undefined) scope.define(FIGURES, ready(this.figures));
    for (const [position, line] of this.lines.entries()) {
      if (line.statement.endLine >= lineNumber) break;
      define(originOf(line, position), line.entry.outcome, scope);
    }
    return scope;
  }
}

function originOf({ statement, entry: { id, inputs, outcome } }: Line, position: number): Origin {
  return { statement, id, inputs, position, notes: 'notes' in outcome ? outcome.notes : undefined };
}

function figuresIn(scope: Scope): number | undefined {
  const binding = scope.lookUp(FIGURES, BELOW_ALL)?.binding;
  return binding?.state === 'ready' ? (binding.content as number) : undefined;
}
