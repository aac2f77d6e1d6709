import type { Method } from '../../math/estimate';
import type { Knowledge } from '../../math/events/knowledge';
import type { Threads } from '../../math/network/threads';
import type { Random } from '../../math/random';
import type { Formatter } from './formatter';
import type { ProblemCode, ProblemDetails, StatementId } from './problems';
import type { Value } from './values';

export type { Threads };

/**
 * What a function or command may ask of the worksheet while it runs. All that it reads here is recorded, so
 * that its result is kept until one of those inputs changes. Do not use it later, from a view.
 */
export interface Context {
  readonly statement: StatementId;
  /** For numbers in messages. */
  readonly format: Formatter;
  /** The facts about events that stand above this statement. */
  facts(): Knowledge;
  /** What each `observe` above this statement gave, in their order. */
  observations(): readonly Observed[];
  /** This statement's own stream, from the worksheet's seed and the statement's text. */
  random(): Random;

  /** The name or alias by which the function or command was called. */
  readonly calledAs: string;
  /** A parameter as this call would write it, for messages: `--x-col` in a command, `x_col` in a function. */
  spell(parameter: string): string;
  /** The text of an argument, such as `X > 6`, or nothing where the argument was left out. */
  sourceOf(parameter: string): string | undefined;
  /** Whether a function's argument was written with its name, as in `sd=2`. */
  isNamed(parameter: string): boolean;

  /** A probable slip. It is an error under `set strict on`. */
  warn(code: ProblemCode, message: string, details?: ProblemDetails): void;
  /** Something worth knowing that is no fault. */
  inform(code: ProblemCode, message: string, details?: ProblemDetails): void;
  /** Says that the result is not exact. Returning a quantity says so already. */
  noteMethod(method: Method): void;

  /** Whether a path, relative to the worksheet, names a file. */
  fileExists(path: string): boolean;
  /**
   * Reads a file and parses it. The result is kept under `key`, which must name the parser and its options,
   * until the file changes, so that lines which read the same file share one parse.
   */
  readFile<T>(path: string, key: string, parse: (bytes: Uint8Array) => T): T;
  /** What is piped to a command in a shell. Nothing in a worksheet. */
  standardInput(): Uint8Array | undefined;
  /** A line of progress for `--verbose`. Only a shell shows it. */
  log(message: string): void;
  /** Absent where work must stay on this thread. */
  readonly threads?: Threads;
}

export type Observed =
  | { isSettled: true; value: Value; statement: StatementId }
  /**
   * An observation that has failed or is unfinished. `mentions` are the values that its text names. A question
   * that shares an unknown with them must call `holdUp`, or it would be answered as if nothing had been observed.
   */
  | { isSettled: false; mentions: readonly Value[]; holdUp(): never };

/** A bare word in a command, which may be a name, a field, a choice, a column or a file. */
export interface Word {
  text: string;
  /** What the word names, if it is a name or a field of the worksheet. */
  value(): Value | undefined;
}
