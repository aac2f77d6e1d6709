import { MathError } from '../../errors';
import { rangeOf } from './range';
import { constantOf, type Term, termsBelow } from './term';

/** The error for terms that are undefined with a real chance. It names the operation that is likely at fault. */
export function undefinedVariable(...terms: Term[]): MathError {
  const mend = 'Rule that out with a condition after |, or with if(…).';
  for (const term of termsBelow(terms)) {
    const [first, second] = term.operands;
    if (
      term.kind === 'unary' &&
      ['sqrt', 'ln', 'log2', 'log10'].includes(term.operator) &&
      rangeOf(first).min < 0
    ) {
      return new MathError('undefined-result', `The argument of ${term.operator} can be negative. ${mend}`);
    }
    if (term.kind !== 'binary') continue;
    const exponent = term.operator === '^' ? (constantOf(second) ?? NaN) : 1;
    if (!Number.isInteger(exponent) && rangeOf(first).min < 0) {
      return new MathError(
        'undefined-result',
        `A base can be negative under a power that is not whole. ${mend}`,
      );
    }
    const divisor =
      exponent < 0 ? first : term.operator === '/' || term.operator === 'mod' ? second : undefined;
    if (divisor && rangeOf(divisor).min <= 0 && rangeOf(divisor).max >= 0) {
      return new MathError('division-by-zero', `This can divide by zero. ${mend}`);
    }
  }
  return new MathError('undefined-result', `This is undefined for some values of its variables. ${mend}`);
}
