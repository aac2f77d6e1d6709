import { distance } from 'fastest-levenshtein';

/** Stable: editors, scripts and tests rely on them. Each is explained in docs/diagnostics.md. */
export type ProblemCode =
  | 'syntax'
  | 'unclosed-bracket'
  | 'unknown-name'
  | 'unknown-function'
  | 'unknown-field'
  | 'unknown-option'
  | 'failed-dependency'
  | 'wrong-type'
  | 'missing-argument'
  | 'extra-argument'
  | 'conflicting-arguments'
  | 'invalid-argument'
  | 'invalid-data'
  | 'division-by-zero'
  | 'undefined-result'
  | 'not-converged'
  | 'mixed-comparison'
  | 'impossible-condition'
  | 'impossible-event'
  | 'continuous-equality'
  | 'variance-for-sd'
  | 'doubtful-result'
  | 'redefinition'
  | 'repeated-draw'
  | 'contradictory-fact'
  | 'unstated-overlap'
  | 'assertion-failed'
  | 'file-not-found'
  | 'file-not-allowed'
  | 'unreadable-file'
  | 'ambiguous-file'
  | 'bad-cell'
  | 'missing-values'
  | 'reordered-rows'
  | 'disconnected-network'
  | 'unnormalized-weights'
  | 'limit'
  | 'crashed'
  | 'not-a-worksheet'
  | 'internal';

export interface ProblemDetails {
  /** The parameter whose argument is at fault. Without one, the problem covers the whole call. */
  parameter?: string;
  /** Where that argument is a list written out, the index of the item at fault. */
  item?: number;
  fixes?: Fix[];
  /** Other statements involved, by their `Context.statement`. Their line numbers are added to the message. */
  related?: StatementId[];
}

/** Identifies a statement wherever edits move it. */
export type StatementId = string;

/** A mend that the editor can offer. */
export type Fix = { title: string } &
  /** New text for the range that the problem covers. */
  (
    | { replace: string }
    /** A statement to put on a new line above. */
    | { insertAbove: string }
    /** An option to switch on, which becomes a flag of a command or a named argument of a function. */
    | { enable: string }
  );

/** An error in a worksheet, in the user's words: the cause, then the likely mend. */
export class Problem extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly details: ProblemDetails = {},
  ) {
    super(message);
  }
}

/** The candidate that `word` is most likely a slip for. */
export function closestMatch(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const letters = (text: string) => [...text].sort().join('');
  let best: string | undefined;
  let leastCost = typed.length < 3 ? 0.5 : Math.min(3.5, Math.floor((typed.length + 2) / 4) + 0.5);
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > 3) continue;
    const edits = distance(typed, candidate.toLowerCase());
    // Two letters swapped are one slip, not two.
    const cost = edits === 2 && letters(typed) === letters(candidate.toLowerCase()) ? 1 : edits;
    if (cost < leastCost) [best, leastCost] = [candidate, cost];
  }
  return best;
}

/** A problem that ends in "Did you mean…?" and carries the fix, or else ends in `otherwise`. */
export function misspelling(
  code: ProblemCode,
  message: string,
  options: {
    word: string;
    candidates: Iterable<string>;
    otherwise?: string;
    parameter?: string;
    quoted?: boolean;
  },
): Problem {
  const { parameter, otherwise } = options;
  const match = closestMatch(options.word, options.candidates);
  if (match === undefined)
    return new Problem(code, otherwise ? `${message} ${otherwise}` : message, { parameter });
  const replace = options.quoted ? JSON.stringify(match) : match;
  return new Problem(code, `${message} Did you mean ${replace}?`, {
    parameter,
    fixes: [{ title: `Change to ${replace}`, replace }],
  });
}

/** "a, b and c", cut short where there are many. */
export function inWords(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  const shown = items.length > 20 ? [...items.slice(0, 18), `${items.length - 18} more`] : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}
