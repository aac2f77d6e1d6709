import erf from '@stdlib/math-base-special-erf';

/** The functions of one number, which apply alike to numbers, lists and random variables. NaN marks a bad argument. */
export const ELEMENTARY = {
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
  log2: Math.log2,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  /** Halves round away from zero, as at school and in spreadsheets. */
  round: (x: number) => Math.sign(x) * Math.round(Math.abs(x)),
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  erf: (x: number) => erf(x),
};

export type ElementaryFunction = keyof typeof ELEMENTARY;

/** The remainder with the sign of the divisor, as in R and Python. */
export function modulo(dividend: number, divisor: number): number {
  const remainder = dividend % divisor;
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder;
}
