// Answers the questions that need values, which never leave the worker.
import type { Hover, Position } from 'vscode-languageserver';
import { completeTexts } from '../export/full-texts';
import { documentToHtml } from '../export/html';
import { documentToMarkdown, documentWithFigures } from '../export/markdown';
import { pageOf } from '../export/tables';
import { copyOf } from '../features/copy';
import { detailOf } from '../features/detail';
import { hoverAt } from '../features/hover';
import { type Member, membersOf, type Wanted } from '../features/members';
import { csvOf, resultTableOf } from '../export/result-tables';
import { evaluateSelection } from '../features/selection';
import { lineAfterMove, slidersOf } from '../features/sliders/sliders';
import { viewOf } from '../library/display/views';
import type { ChartView, Requests, ResultDetail, SliderMove } from '../protocol';
import { documentOf, illustrate, type Illustration } from '../worksheet/presentation';
import { ResultWriter } from '../worksheet/results';
import type { Line, Worksheet } from '../worksheet/worksheet';

// Milliseconds that a request spends on what it can do without.
const HOVER_PATIENCE = 250;
const CHART_PATIENCE = 300;
const MEMBERS_PATIENCE = 1000;
const PREVIEW_PATIENCE = 2000;
const TRIAL_PATIENCE = { each: 40, all: 400 };

/** For a client that names no number. */
const MOST_OVERVIEW_CHARTS = 200;

export interface Queries extends Requests {
  hover: (params: { uri: string; position: Position }) => Hover | null;
  /** The fields or columns of the first of these expressions that has any. */
  members: (params: { uri: string; line: number; sources: string[]; wanted?: Wanted }) => Member[];
}

export type QueryParams<Name extends keyof Queries> = Parameters<Queries[Name]>[0];
export type QueryResult<Name extends keyof Queries> = ReturnType<Queries[Name]>;

/** An evaluated worksheet, and the ways in which its keeper limits the time that a question takes. */
export interface Asked {
  worksheet: Worksheet;
  state: { uri: string; version: number; title: string; text: string };
  /** The work's result, or nothing if it takes longer than this. */
  within<T>(milliseconds: number, work: () => T): T | undefined;
  /** A line's report and charts, or after `patience` milliseconds, a note that they are under way. */
  illustration(line: Line, view: ChartView | undefined, patience: number): Illustration;
}

type Answers = { [Name in keyof Queries]: (params: QueryParams<Name>) => QueryResult<Name> };

export function answer(
  name: keyof Queries,
  params: unknown,
  { worksheet, state, within, illustration }: Asked,
): unknown {
  const writer = new ResultWriter(worksheet.lines);

  const detail = (line: Line, view: ChartView | undefined, patience: number): ResultDetail =>
    detailOf(state, line, writer.resultOf(line), illustration(line, view, patience));
  const onLine = <T>(lineNumber: number, work: (line: Line) => T) => {
    const line = worksheet.lineAt(lineNumber);
    return line ? work(line) : null;
  };
  const preview = (line: Line, view: ChartView | undefined, move: SliderMove) => {
    const moved = lineAfterMove(worksheet, line, move);
    return moved && detailOf(state, moved, writer.resultOf(moved), illustrate(moved, view));
  };
  const document = () => {
    completeTexts(worksheet.lines);
    return documentOf(state.title, state.text, worksheet.lines);
  };

  const answers: Answers = {
    hover: ({ position }) => hoverAt(worksheet, position, (work) => within(HOVER_PATIENCE, work)),
    members: ({ line, sources, wanted }) =>
      within(MEMBERS_PATIENCE, () => membersOf(worksheet, line, sources, wanted)) ?? [],
    'prob/detail': ({ line, view }) =>
      onLine(line, (found) => ({
        ...detail(found, view, CHART_PATIENCE),
        sliders: slidersOf(worksheet, found, trialsInTime(within)),
      })),
    'prob/whatIf': ({ line, view, move }) =>
      onLine(line, (found) => within(PREVIEW_PATIENCE, () => preview(found, view, move)) ?? null),
    'prob/overview': ({ most = MOST_OVERVIEW_CHARTS }) => {
      const deadline = performance.now() + CHART_PATIENCE;
      const details: ResultDetail[] = [];
      let chartCount = 0;
      for (const line of worksheet.lines) {
        if (chartCount >= most) break;
        if (!belongsInOverview(line, writer)) continue;
        const found = { ...detail(line, undefined, deadline - performance.now()), report: [] };
        const hasChart = found.charts.length > 0 || found.isDrawing;
        if (hasChart || found.status !== 'done') details.push(found);
        if (hasChart) chartCount++;
      }
      return details;
    },
    'prob/rows': (table) =>
      onLine(table.line, (line) => {
        const block = resultTableOf(line, table);
        return block ? pageOf(block, table.start, table.order) : null;
      }),
    'prob/csv': ({ line, index, view }) => onLine(line, (found) => csvOf(found, index, view)),
    'prob/evaluate': ({ range }) => evaluateSelection(worksheet, state.text, range),
    'prob/copy': ({ line, form }) => onLine(line, (found) => copyOf(found, writer.resultOf(found), form)),
    'prob/attachment': ({ line, name: wanted }) =>
      onLine(line, ({ entry: { outcome } }) => {
        const attachments = outcome.status === 'done' ? viewOf(outcome.value).attachments : undefined;
        return attachments?.find((attachment) => attachment.name === wanted)?.content() ?? null;
      }),
    'prob/export': ({ format, rows }) =>
      format === 'html' ? documentToHtml(document(), rows) : documentToMarkdown(document(), undefined, rows),
    'prob/exportWithFigures': ({ stem, rows }) => documentWithFigures(document(), stem, rows),
  };
  return (answers[name] as (params: unknown) => unknown)(params);
}

function trialsInTime(within: Asked['within']): (trial: () => boolean) => boolean | undefined {
  const deadline = performance.now() + TRIAL_PATIENCE.all;
  return (trial) => within(Math.min(TRIAL_PATIENCE.each, deadline - performance.now()), trial);
}

function belongsInOverview(line: Line, writer: ResultWriter): boolean {
  const { outcome } = line.entry;
  if (outcome.status !== 'done') return true;
  return viewOf(outcome.value).charts !== undefined && !writer.resultOf(line).echoes;
}
