// The checks that the constructors share. Each names the parameter as a worksheet does.
import { MathError } from '../errors';

/** Just under 2^53, past which a double no longer tells one whole number from the next. */
const MOST_COUNT = 9e15;

/** Shapes and degrees of freedom lie between this and its reciprocal, so that their products stay in range. */
const MOST_SHAPE = 1e100;

export function checkFinite(name: string, value: number): void {
  check(Number.isFinite(value), name, value, 'a finite number');
}

export function checkPositive(name: string, value: number): void {
  check(value > 0 && value < Infinity, name, value, 'a positive number');
}

export function checkShape(name: string, value: number): void {
  checkPositive(name, value);
  if (value <= MOST_SHAPE && value >= 1 / MOST_SHAPE) return;
  throw new MathError('limit', `${name} is limited to between 1e-100 and 1e100, and ${value} is not.`, name);
}

export function checkChance(name: string, value: number): void {
  check(value >= 0 && value <= 1, name, value, 'a probability between 0 and 1');
}

export function checkWhole(name: string, value: number, least = -Infinity): void {
  const expected = least > -Infinity ? `a whole number of ${least} or more` : 'a whole number';
  check(Number.isInteger(value) && value >= least, name, value, expected);
}

/** `subject` is what the message calls the size, where that is not the parameter itself. */
export function checkCountable(name: string, size: number, subject = name): void {
  if (Math.abs(size) <= MOST_COUNT) return;
  const message = `${subject} is past the limit of 9e15 for a count. Use a continuous distribution instead.`;
  throw new MathError('limit', message, name);
}

export function check(holds: boolean, name: string, value: number, expected: string): void {
  if (holds) return;
  const shown = String(value).replace('Infinity', 'inf');
  throw new MathError('invalid-argument', `${name} must be ${expected}, not ${shown}.`, name);
}
