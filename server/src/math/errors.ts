/** A question that mathematics cannot answer. The message is for the user: the cause, then the likely mend. */
export class MathError extends Error {
  constructor(
    readonly code: MathErrorCode,
    message: string,
    /** The parameter at fault, by its name in the worksheet, so that the error can point at it. */
    readonly parameter?: string,
  ) {
    super(message);
  }
}

export type MathErrorCode =
  | 'invalid-argument'
  | 'invalid-data'
  | 'division-by-zero'
  | 'undefined-result'
  | 'impossible-condition'
  | 'not-converged'
  | 'limit';
