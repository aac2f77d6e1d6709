import type { ProblemCode, StatementId } from '../library/core/problems';
import type { Value } from '../library/core/values';
import type { Method } from '../math/estimate';
import type { Progress } from '../math/job';
import type { Expression, Span } from '../syntax/tree';
import type { Binding, Inputs, Key } from './scope';

/** One statement's result, kept under its text for as long as its inputs stay the same. */
export interface Entry {
  readonly id: StatementId;
  inputs: Inputs;
  outcome: Outcome;
  /** The last pass that used it. */
  pass: number;
}

export type Outcome =
  | Done
  | { status: 'failed'; notes: Note[]; parts?: Parts }
  /** It needs the result of a statement that has none yet. */
  | { status: 'waiting'; on: StatementId }
  | { status: 'queued' }
  | { status: 'running'; progress?: Progress }
  | { status: 'stopped'; reason: string };

export interface Done {
  status: 'done';
  value: Value;
  method: Method;
  notes: Note[];
  defines: Map<Key, Binding>;
  parts: Parts;
  /** The value's text, as last shown. A trial's is not made until it is asked for. */
  shown: { figures: number | undefined; text: string };
}

/** The value of each expression in the statement, so that a hover shows what the lens was computed from. */
export type Parts = Map<Expression, Part>;

export interface Part {
  value: Value;
  /** The least certain way in which anything that went into it was reached, which a plain number cannot say. */
  method: Method;
}

export interface Note extends Span {
  severity: 'error' | 'warning' | 'info';
  code: ProblemCode;
  message: string;
  edits: ({ title: string; text: string } & Span)[];
  related: StatementId[];
}
