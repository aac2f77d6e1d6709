import { toDelimited } from '../export/delimited';
import { printable } from '../export/text';
import { asPlainNumbers, inChosenFormat } from '../export/values';
import { toRows } from '../library/display/plain-data';
import type { CopyForm } from '../protocol';
import type { LineResult } from '../worksheet/results';
import type { Line } from '../worksheet/worksheet';

/** What goes on the clipboard, or nothing for a line without a result. */
export function copyOf(
  { entry: { outcome } }: Line,
  { source, text }: LineResult,
  form: CopyForm,
): string | null {
  if (outcome.status !== 'done') return null;
  const { value } = outcome;
  // As a comment, so that the line still runs where it is pasted.
  if (form === 'line') return `${source}  # ${printable(text)}`;
  if (form === 'table') return toDelimited(toRows(value), '\t');
  return inChosenFormat(value) ?? asPlainNumbers(value) ?? text;
}
