// One result in full, for the panel, but for its sliders.
import { abridged } from '../export/tables';
import { viewOf } from '../library/display/views';
import { PAGE_ROWS, type ResultDetail } from '../protocol';
import { methodWorthSaying } from '../worksheet/display';
import { type Illustration, present } from '../worksheet/presentation';
import type { LineResult } from '../worksheet/results';
import type { Line } from '../worksheet/worksheet';
import { handlesOf } from './sliders/bound-handles';

export function detailOf(
  { uri, version }: { uri: string; version: number },
  line: Line,
  result: LineResult,
  illustration: Illustration & { isUnderWay?: boolean },
): ResultDetail {
  const { outcome } = line.entry;
  const view = outcome.status === 'done' ? viewOf(outcome.value) : {};
  return {
    uri,
    version,
    range: result.range,
    progress: result.progress,
    ...present(result, illustration),
    report: abridged(illustration.report, PAGE_ROWS),
    isDrawing: illustration.isUnderWay,
    sliders: [],
    method: outcome.status === 'done' ? methodWorthSaying(outcome) : undefined,
    hasViews: view.hasViews ?? false,
    handles: handlesOf(line, illustration.charts.at(0)),
    attachments: view.attachments?.map(({ name }) => name) ?? [],
  };
}
