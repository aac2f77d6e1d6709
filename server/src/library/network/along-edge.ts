// A conditional statistic as a curve over the position of event 1 on one edge.
import { MathError } from '../../math/errors';
import { checkpoint } from '../../math/job';
import { mirrored, momentFormula } from '../../math/network/exact/exact-law';
import { type DistanceFormula, formulaAt } from '../../math/network/exact/formula';
import { fractionToNumber } from '../../math/rational';
import type { Series, XYChart } from '../../protocol';
import { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { record, table, type Value } from '../core/values';
import { curveBlocks } from './curve-report';
import { formulaBlocks, formulaFiles, formulaText, piecesTable } from './formulas';
import type { NetworkModel } from './model';
import type { NamedEdge } from './places';
import { estimates, statisticLabel, type DistanceStatistic } from './statistics';

/** Each position on a network of more edges than this takes a noticeable time, so it gets fewer of them. */
const MANY_EDGES = 2000;
const STEPS = { usual: 100, few: 20 };

export interface Profile {
  positions: number[];
  /** For each statistic, its value at each position. */
  values: number[][];
}

/** Positions at which phi says that event 1 cannot lie are left out. */
export function profileAlong(model: NetworkModel, edge: NamedEdge, statistics: DistanceStatistic[]): Profile {
  const rows = evenPositions(model.network.edges.length > MANY_EDGES ? STEPS.few : STEPS.usual).flatMap(
    (position) => {
      checkpoint(position, 'Positions along the edge');
      try {
        return [{ position, values: estimates(model.at(edge, position).distribution, statistics) }];
      } catch (error) {
        if (error instanceof MathError && error.code === 'impossible-condition') return [];
        throw error;
      }
    },
  );
  if (rows.length === 0)
    throw new Problem('impossible-condition', 'phi is 0 at every position of the curve.', {
      parameter: 'phi',
    });
  return {
    positions: rows.map(({ position }) => position),
    values: statistics.map((_, index) => rows.map(({ values }) => values[index].value)),
  };
}

export function profileResult(model: NetworkModel, edge: NamedEdge, statistics: DistanceStatistic[]): Value {
  const { positions, values } = profileAlong(model, edge, statistics);
  const headers = statistics.map(({ name, argument }) =>
    statistics.length === 1 ? 'value' : `${name} ${argument}`,
  );
  const labels = (format: Formatter) => statistics.map((statistic) => statisticLabel(statistic, format));
  return record(
    {
      table: table({
        p: positions,
        ...Object.fromEntries(headers.map((header, index) => [header, values[index]])),
      }),
    },
    {
      text: (format) =>
        `${format.number(Math.min(...values[0]))} to ${format.number(Math.max(...values[0]))}: ${labels(format)[0]} along the edge from ${edge.from} to ${edge.to}`,
      report: (format) => [
        { kind: 'facts', rows: model.facts },
        ...curveBlocks(['p', ...labels(format)], [positions, ...values], format),
      ],
      charts: ({ format }) =>
        labels(format).map((label, index) =>
          profileChart(`${label} from ${edge.from} to ${edge.to}`, label, [
            { label, x: positions, y: values[index] },
          ]),
        ),
    },
  );
}

export function profileFormula(
  model: NetworkModel,
  edge: NamedEdge,
  statistics: DistanceStatistic[],
): DistanceFormula {
  const [{ name, argument }] = statistics;
  if (statistics.length > 1 || (name !== 'moment' && name !== 'mean')) {
    throw new Problem('conflicting-arguments', 'A formula along an edge is for one moment, or the mean.', {
      parameter: 'on',
    });
  }
  const found = momentFormula(model.rational(), edge.edge, name === 'mean' ? 1 : argument);
  const title = `${statisticLabel(statistics[0], new Formatter())} on ${model.named.name}, with event 1 at p of the way from ${edge.from} to ${edge.to}`;
  return { statistic: 'moment', title, ...(edge.isTurned ? mirrored(found) : found) };
}

export function profileFormulaResult(formula: DistanceFormula, stem: string): Value {
  const curve = () => {
    const x = evenPositions(STEPS.usual);
    return { label: 'Moment', x, y: x.map((position) => fractionToNumber(formulaAt(formula, position))) };
  };
  return record(
    { pieces: piecesTable(formula) },
    {
      text: () => formulaText(formula),
      report: () => formulaBlocks(formula),
      charts: () => [profileChart(formula.title, 'Moment', [curve()])],
      attachments: formulaFiles(formula, stem),
    },
  );
}

export function profileChart(title: string, label: string, curves: Omit<Series, 'style'>[]): XYChart {
  const series = curves.map((curve) => ({ ...curve, style: 'line' as const }));
  return {
    kind: 'xy',
    title,
    x: { label: 'Position of event 1 along the edge', min: 0, max: 1 },
    y: { label },
    series,
  };
}

function evenPositions(steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => step / steps);
}
