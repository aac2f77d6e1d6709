import type { FunctionValue } from './values';

/** A function that can say which numbers stand in its text. Its peaks and corners are often near them. */
export interface WrittenFunction extends FunctionValue {
  landmarks?(): number[];
}
