// The forms in which an exact number keeps what its double has lost.

/** The denominator is positive. The parts are not reduced, which would cost more than all the rest. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** sign · e^log, or with `isBound`, a number between that and 0. */
export interface Size {
  sign: number;
  log: number;
  isBound?: boolean;
}

/** A number just below 1 needs none of these: its estimate's `complement` is its distance from 1. */
export type HiddenDigits =
  /** A quotient of whole numbers past 2^53. */
  | { form: 'ratio'; ratio: Ratio }
  /** 1 + excess, for a small excess. */
  | { form: 'above-one'; excess: number }
  /** Below 1e-307 in size. */
  | { form: 'tiny'; size: Size };
