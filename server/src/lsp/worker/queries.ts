// Answers the questions that need values, which never leave the worker.
import { documentToHtml } from '../../export/html';
import { documentToMarkdown } from '../../export/markdown';
import { copyOf } from '../../features/copy';
import { detailOf } from '../../features/detail';
import { hoverAt } from '../../features/hover';
import { membersOf } from '../../features/members';
import { evaluateSelection } from '../../features/selection';
import { viewOf } from '../../library/display/views';
import type { ChartView, ResultDetail } from '../../protocol';
import { documentOf } from '../../worksheet/presentation';
import { ResultWriter } from '../../worksheet/results';
import type { Line } from '../../worksheet/worksheet';
import type { Queries, Query, QueryParams, QueryResult } from '../messages';
import type { Drawings } from './drawings';
import type { LiveWorksheet } from './live-worksheet';
import { within } from './scheduler';

// Milliseconds that a request spends on what it can do without.
const HOVER_PATIENCE = 250;
const CHART_PATIENCE = 300;
const MEMBERS_PATIENCE = 1000;

/** More would only make the panel slow. */
const MOST_OVERVIEW_CHARTS = 200;

type Answers = { [Name in keyof Queries]: (params: QueryParams<Name>) => QueryResult<Name> };

export function answer({ name, params }: Query, live: LiveWorksheet, drawings: Drawings): unknown {
  const { worksheet, evaluated: state } = live;
  if (!state || live.isClosed) throw new Error('The worksheet has been closed.');
  const writer = new ResultWriter(worksheet.lines);

  const detail = (line: Line, view: ChartView | undefined, patience: number): ResultDetail =>
    detailOf(state, line, writer.resultOf(line), drawings.of(line, live, view, patience));
  const onLine = <T>(lineNumber: number, work: (line: Line) => T) => {
    const line = worksheet.lineAt(lineNumber);
    return line ? work(line) : null;
  };

  const answers: Answers = {
    hover: ({ position }) => hoverAt(worksheet, position, (work) => within(HOVER_PATIENCE, work)),
    members: ({ line, sources }) => within(MEMBERS_PATIENCE, () => membersOf(worksheet, line, sources)) ?? [],
    'prob/detail': ({ line, view }) => onLine(line, (found) => detail(found, view, CHART_PATIENCE)),
    'prob/overview': () => {
      const deadline = performance.now() + CHART_PATIENCE;
      return worksheet.lines
        .filter((line) => mayHaveChart(line) && !writer.resultOf(line).echoes)
        .slice(0, MOST_OVERVIEW_CHARTS)
        .map((line) => detail(line, undefined, deadline - performance.now()))
        .filter(({ charts }) => charts.length > 0);
    },
    'prob/evaluate': ({ range }) => evaluateSelection(worksheet, state.text, range),
    'prob/copy': ({ line, form }) => onLine(line, (found) => copyOf(found, writer.resultOf(found), form)),
    'prob/attachment': ({ line, name: wanted }) =>
      onLine(line, ({ entry: { outcome } }) => {
        const attachments = outcome.status === 'done' ? viewOf(outcome.value).attachments : undefined;
        return attachments?.find((attachment) => attachment.name === wanted)?.content() ?? null;
      }),
    'prob/export': ({ format }) => {
      const document = documentOf(state.title, state.text, worksheet.lines);
      return format === 'html' ? documentToHtml(document) : documentToMarkdown(document);
    },
  };
  return (answers[name] as (params: unknown) => unknown)(params);
}

function mayHaveChart({ entry: { outcome } }: Line): boolean {
  return outcome.status === 'done' && viewOf(outcome.value).charts !== undefined;
}
