// How an observation is shown: what it has taught about each unknown, with the observations above it.
import { MathError } from '../../math/errors';
import type { Observation } from '../../math/learning/model/observation';
import { closedFormsOf, type Lesson, lessonsOf } from '../../math/learning/summary';
import { Random } from '../../math/random';
import { ALWAYS } from '../../math/variables/model/expression';
import { lawToDraw } from '../../math/variables/questions/law';
import type { Block, Chart } from '../../protocol';
import { Formatter } from '../core/formatter';
import type { ChartRequest, View } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { notation } from '../distributions/view';

const MOST_IN_LENS = 2;
const MOST_IN_TABLE = 30;
const MOST_CHARTS = 4;
const BRIEF_FIGURES = 4;

/** `group` holds the observation, last, and those above that are linked to it. */
export function observationView(headline: string, group: readonly Observation[]): View {
  const closedForms = closedFormsOf(group, MOST_IN_LENS);
  return {
    text: (format) =>
      [
        headline,
        ...closedForms.map(
          ({ name, distribution }) => `${name} ~ ${notation(distribution, briefly(format))}`,
        ),
      ].join(' · '),
    report: (format) =>
      orReason(
        () => report(group, format),
        (text) => [{ kind: 'text', text }],
      ),
    charts: (request) =>
      orReason(
        () => lessonsOf(group, MOST_CHARTS).lessons.flatMap((lesson) => chartOf(lesson, request)),
        () => [],
      ),
    hasViews: true,
    json: () => headline,
  };
}

function briefly(format: Formatter): Formatter {
  return new Formatter(Math.min(BRIEF_FIGURES, format.significantFigures));
}

function orReason<Result>(work: () => Result, otherwise: (reason: string) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof MathError) return otherwise(error.message);
    throw error;
  }
}

function report(group: readonly Observation[], format: Formatter): Block[] {
  const { lessons, count, resolutions } = lessonsOf(group, MOST_IN_TABLE);
  const brief = briefly(format);
  const rows = lessons.map(({ name, posterior }) => {
    const cells = [
      () => posterior.mean(),
      () => Math.sqrt(posterior.variance()),
      () => posterior.quantile(0.05),
      () => posterior.quantile(0.95),
    ];
    return [
      name,
      ...cells.map((cell) =>
        orReason(
          () => brief.number(cell()),
          () => 'undefined',
        ),
      ),
    ];
  });
  const writer = { number: (value: number) => format.number(value), expression: () => 'this event' };
  const distinct = (lines: string[]) => [...new Set(lines)];
  const lines = distinct(resolutions.flatMap(({ working }) => working?.(writer) ?? [])).filter(
    (line) => !line.startsWith('Observed'),
  );
  const sentences = distinct(resolutions.flatMap(({ warnings = [], notes = [] }) => [...warnings, ...notes]));
  return [
    ...(rows.length > 0
      ? [{ kind: 'table' as const, columns: ['unknown', 'mean', 'sd', '5%', '95%'], rows, rowCount: count }]
      : []),
    ...(lines.length > 0 ? [{ kind: 'working' as const, lines }] : []),
    { kind: 'text', text: [...sentences, 'Every question below is conditional on this.'].join(' ') },
  ];
}

function chartOf(lesson: Lesson, request: ChartRequest): Chart[] {
  const prior = lawToDraw(lesson.variable, ALWAYS, () => new Random('view')).distribution;
  void prior;
  return distributionCharts(lesson.posterior, lesson.name, request).slice(0, 1);
}
