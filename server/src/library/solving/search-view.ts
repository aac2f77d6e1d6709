// The lens and the working of a search: the answer, its check, and where the search looked.
import type { Estimate } from '../../math/estimate';
import type { Edge, Solution } from '../../math/solving/solutions';
import type { Point } from '../../math/solving/systems';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { inWords } from '../core/problems';
import type { RecordValue, Value } from '../core/values';
import type { View } from '../core/view';
import { estimateOf, type OpenQuestion, pointAt, type ComparedSides, sidesAt } from './inquiry';
import { bareText, placeText, rangeText, rolesOf, type FinishedSearch, sideText } from './search';
import { curveChart, sliceCharts } from './search-chart';

const MOST_SHOWN = 6;
const MOST_CHECKED = 20;

export function rootsView(search: FinishedSearch, roots: readonly Solution[]): View {
  const { name } = search.inquiry.unknowns[0];
  return {
    text(format) {
      const texts = roots.slice(0, MOST_SHOWN).map((root) => format.estimate(estimateIn(search, root)));
      if (roots.length > MOST_SHOWN) return `${name} = ${texts.join(', ')}, … (${roots.length} solutions)`;
      return named(name, inWords(texts, 'or'));
    },
    report: (format) =>
      workingOf(
        search,
        roots.map(({ x }) => checkAt(search, x, format)),
        format,
      ),
    charts: ({ format }) =>
      curveChart(
        search,
        roots.map(({ x }) => x),
        format,
      ),
  };
}

export function edgesView(search: FinishedSearch, edges: readonly Edge[]): View {
  const { name } = search.inquiry.unknowns[0];
  const checksOf = ({ x, failsAt }: Edge, format: Formatter) =>
    failsAt === undefined
      ? [checkAt(search, x, format)]
      : [x, failsAt]
          .sort((first, second) => first - second)
          .map((one) => `${checkAt(search, one, format)}, so it ${one === x ? 'holds' : 'fails'}`);
  return {
    text(format) {
      const end = (edge: Edge) => format.estimate(estimateIn(search, edge));
      const below = ({ isExcluded }: Edge) => (isExcluded ? '<' : '≤');
      const ranges = edges.flatMap((edge, index) => {
        const next = edges[index + 1];
        if (!edge.opens) return index === 0 ? `${name} ${below(edge)} ${end(edge)}` : [];
        if (!next) return `${name} ${edge.isExcluded ? '>' : '≥'} ${end(edge)}`;
        return next.x === edge.x
          ? `${name} = ${end(edge)}`
          : `${end(edge)} ${below(edge)} ${name} ${below(next)} ${end(next)}`;
      });
      return (
        ranges.length > MOST_SHOWN ? [...ranges.slice(0, MOST_SHOWN - 1), '…', ...ranges.slice(-1)] : ranges
      ).join(' or ');
    },
    report: (format) =>
      workingOf(
        search,
        edges.flatMap((edge) => checksOf(edge, format)),
        format,
      ),
    charts: ({ format }) =>
      curveChart(
        search,
        edges.map(({ x }) => x),
        format,
      ),
  };
}

export function optimumView(search: FinishedSearch, x: number, value: Value, objective: Value): View {
  const { inquiry, survey } = search;
  const places = (survey.isWhole ? [x - 1, x, x + 1] : [x]).filter((one) => survey.peek(one));
  return {
    text: (format) =>
      `${named(inquiry.unknowns[0].name, bareText(value, format))} · ${named(inquiry.labels[0], bareText(objective, format))}`,
    report: (format) =>
      workingOf(
        search,
        places.map((one) => checkAt(search, one, format)),
        format,
      ),
    charts: ({ format }) => curveChart(search, [x], format),
  };
}

export function systemView(
  inquiry: OpenQuestion,
  equations: readonly ComparedSides[],
  points: readonly Point[],
  records: readonly RecordValue[],
): View {
  const settingOf = ({ fields }: RecordValue, format: Formatter) =>
    Object.entries(fields)
      .map(([name, value]) => named(name, bareText(value, format)))
      .join(', ');
  const checksOf = ({ coordinates }: Point, format: Formatter) => {
    const sides = sidesAt(inquiry, coordinates) ?? [];
    return equations.map(({ left }) => named(inquiry.labels[left], bareText(sides[left], format)));
  };
  return {
    text: (format) => records.map((one) => settingOf(one, format)).join(' or '),
    report: (format) => [
      ...points.map((point, index): Block => ({
        kind: 'working',
        lines: [`At ${settingOf(records[index], format)}:`, ...checksOf(point, format)],
      })),
      {
        kind: 'text',
        text: "The search used Newton's method from several starting points. There may be other solutions.",
      },
    ],
    charts: ({ format }) =>
      sliceCharts(
        inquiry,
        points[0].coordinates,
        equations.map(({ left }) => left),
        format,
      ),
  };
}

export function pointView(
  inquiry: OpenQuestion,
  coordinates: readonly number[],
  values: readonly Value[],
  objective: Value,
): View {
  const setting = (format: Formatter) =>
    inquiry.unknowns.map(({ name }, axis) => named(name, bareText(values[axis], format))).join(', ');
  const achieved = (format: Formatter) => named(inquiry.labels[0], bareText(objective, format));
  return {
    text: (format) => `${setting(format)} · ${achieved(format)}`,
    report: (format) => [
      {
        kind: 'working',
        lines: [
          `At ${pointAt(inquiry, coordinates)
            .map((x, axis) => `${inquiry.unknowns[axis].name} = ${format.number(x)}`)
            .join(', ')}: ${achieved(format)}`,
        ],
      },
      {
        kind: 'text',
        text: 'This is the best point that searches from several starting points reached. A better one may lie elsewhere.',
      },
    ],
    charts: ({ format }) => sliceCharts(inquiry, coordinates, [0], format),
  };
}

/** A simulated number brings its own ≈, and a tiny one its <. */
function named(name: string, text: string): string {
  return /^[≈<>]/.test(text) ? `${name} ${text}` : `${name} = ${text}`;
}

function estimateIn({ inquiry, survey }: FinishedSearch, solution: Solution): Estimate {
  return estimateOf(inquiry.unknowns[0], solution, survey.peek(solution.x)?.isSimulated ?? false);
}

function checkAt(search: FinishedSearch, x: number, format: Formatter): string {
  const values = rolesOf(search).moving.map((side) =>
    named(search.inquiry.labels[side], sideText(search, x, side, format)),
  );
  return [`At ${placeText(search, x, format)}`, values.join(', ')].filter(Boolean).join(': ');
}

function workingOf(search: FinishedSearch, checks: string[], format: Formatter): Block[] {
  const { survey, inquiry } = search;
  const range = rangeText(search, format);
  const where = survey.isComplete
    ? `The search tried every ${inquiry.unknowns[0].choices ? 'listed ' : ''}${range}.`
    : `The search tried ${counted(survey.samples().length, 'value')} of ${range}, more closely near the answer. Something narrow between them could be missed.`;
  const chance = survey.isSimulated ? ' Every value had the same random numbers.' : '';
  return [
    { kind: 'working', lines: checks.slice(0, MOST_CHECKED) },
    { kind: 'text', text: where + chance },
  ];
}
