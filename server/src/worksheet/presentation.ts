// A result in full, for a hover, the panel, the terminal or an export.
import type { Value } from '../library/core/values';
import { formatterFor, viewOf } from '../library/display/views';
import type { Block, Chart, ChartView, ResultDetail } from '../protocol';
import { splitLines } from '../syntax/lines';
import { lastResort } from './evaluation/failures';
import { type LineResult, ResultWriter } from './results';
import type { Line } from './worksheet';

/** All that there is to show of one statement. */
export type Presentation = Pick<
  ResultDetail,
  'source' | 'status' | 'text' | 'method' | 'notes' | 'report' | 'charts'
>;

/** A whole worksheet, ready to be exported. */
export interface WorksheetDocument {
  title: string;
  parts: DocumentPart[];
}

export type DocumentPart =
  /** A run of comment lines, as written, with their `#`. */
  | { kind: 'comments'; lines: string[] }
  /** `echoes` marks a result that only repeats its line, such as that of `n = 20`. */
  | { kind: 'statement'; result: Presentation; echoes: boolean; comment?: string };

/** The part of a presentation that takes further work. `remarks` say why a chart is missing. */
export interface Illustration {
  report: Block[];
  charts: Chart[];
  remarks: string[];
}

export function present(result: LineResult, { report, charts, remarks }: Illustration): Presentation {
  const { source, status, text, method, diagnostics } = result;
  const notes = [
    ...diagnostics.map(({ severity, message }) => ({ severity, message })),
    ...remarks.map((message) => ({ severity: 'info', message }) as const),
  ];
  return { source, status, text, method, notes, report, charts };
}

const NO_ILLUSTRATION: Illustration = { report: [], charts: [], remarks: [] };

export function illustrate({ entry: { outcome }, figures }: Line, view?: ChartView): Illustration {
  if (outcome.status !== 'done') return NO_ILLUSTRATION;
  const remarks: string[] = [];
  const charts = chartsOf(outcome.value, figures, view, (message) => remarks.push(message));
  return { report: reportOf(outcome.value, figures), charts, remarks };
}

/** A report that cannot be made says why, since the result itself stands. */
export function reportOf(value: Value, figures: number | undefined): Block[] {
  try {
    return viewOf(value).report?.(formatterFor(value, figures)) ?? [];
  } catch (error) {
    return [{ kind: 'text', text: messageOf(error) }];
  }
}

export function chartsOf(
  value: Value,
  figures: number | undefined,
  view?: ChartView,
  onTrouble?: (message: string) => void,
): Chart[] {
  try {
    return viewOf(value).charts?.({ format: formatterFor(value, figures), view }) ?? [];
  } catch (error) {
    onTrouble?.(`No chart: ${messageOf(error)}`);
    return [];
  }
}

export function documentOf(title: string, text: string, lines: readonly Line[]): WorksheetDocument {
  const texts = splitLines(text);
  const writer = new ResultWriter(lines);
  const parts: DocumentPart[] = [];
  let next = 0;
  const addCommentsBefore = (end: number) => {
    const between = texts.slice(next, end).map((line) => line.trim());
    for (const run of between.join('\n').split(/\n{2,}/)) {
      if (run.trim()) parts.push({ kind: 'comments', lines: run.trim().split('\n') });
    }
  };
  for (const line of lines) {
    const { statement } = line;
    const result = writer.resultOf(line);
    addCommentsBefore(statement.line);
    const shown = present(result, result.echoes ? NO_ILLUSTRATION : illustrate(line));
    parts.push({
      kind: 'statement',
      result: shown,
      echoes: result.echoes && result.status === 'done',
      comment: statement.comment,
    });
    next = statement.endLine + 1;
  }
  addCommentsBefore(texts.length);
  return { title, parts };
}

function messageOf(error: unknown): string {
  return lastResort(error, { source: '', start: 0, end: 0 }).message;
}
