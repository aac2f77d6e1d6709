// What the views of all results about random variables share.
import { MathError } from '../../math/errors';
import type { Estimate } from '../../math/estimate';
import type { Resolution } from '../../math/variables/model/resolution';
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';

/** A view leaves out what cannot be computed, rather than hide a result that could. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof MathError) return undefined;
    throw error;
  }
}

/** Nothing for an exact result, which a headline marks as such. */
export function methodNote(
  { method, error, unseenBelow, value }: Estimate,
  format: Formatter,
  resolution?: Resolution,
): string {
  const notes = resolution?.notes ?? [];
  if (notes.length > 0)
    return [
      ...notes,
      resolution?.method === 'simulated'
        ? 'The ± is one standard error.'
        : methodNote({ method, error, unseenBelow, value }, format),
    ]
      .join(' ')
      .trim();
  if (method === 'exact') return '';
  const brief = new Formatter(Math.min(2, format.significantFigures));
  if (method === 'numeric')
    return error ? `Numeric, with an error below ${brief.number(error)}.` : 'Numeric.';
  const reason = 'Simulated, since it has no closed form and is too large to sum or integrate.';
  if (unseenBelow === undefined) return `${reason} The ± is one standard error.`;
  return `${reason} The event happened in ${value < 0.5 ? 'no' : 'every'} trial, and the bound holds with 95% confidence.`;
}

/** `a = b = c` on one line where it fits, and else a step a line. A step that repeats one before it is left out. */
export function equationLines(steps: readonly string[]): string[] {
  const [question, ...rest] = new Set(steps);
  const joined = rest.map((step) => (/^[≈<>]/.test(step) ? step : `= ${step}`));
  const oneLine = [question, ...joined].join(' ');
  return oneLine.length <= 72 ? [oneLine] : [question, ...joined.map((step) => `  ${step}`)];
}

/** The working, then a sentence or two where there is anything to say. */
export function workingReport(lines: string[], ...sentences: string[]): Block[] {
  const text = sentences.filter(Boolean).join(' ');
  return [{ kind: 'working', lines }, ...(text ? [{ kind: 'text', text } as const] : [])];
}
