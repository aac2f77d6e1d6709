// The fuller texts of results, which are too slow to make as one types.
import { formatterFor, viewOf } from '../library/display/views';
import type { Done } from '../worksheet/entry';
import { Interruption } from '../worksheet/evaluation/failures';
import type { Line } from '../worksheet/worksheet';

/** The short text stands where there is no fuller one, or it cannot be made. */
export function fullText({ value, shown }: Done): string {
  try {
    return viewOf(value).slowText?.(formatterFor(value, shown.figures)) ?? shown.text;
  } catch (error) {
    if (error instanceof Interruption) throw error;
    return shown.text;
  }
}

/** For a terminal or a report, which wait for them. */
export function completeTexts(lines: readonly Line[]): void {
  for (const { entry } of lines) {
    const { outcome } = entry;
    if (outcome.status === 'done') outcome.shown = { ...outcome.shown, text: fullText(outcome) };
  }
}
