// What `graph` gives for one distance: values at points, whole curves, and coefficients.
import type { Interval } from '../../math/distributions/intervals';
import type { Estimate } from '../../math/estimate';
import type { Distribution } from '../../math/distributions/distribution';
import { atomicPart } from '../../math/network/laws/atoms';
import type { DistanceDistribution } from '../../math/network/laws/distribution';
import { curveOf, through } from '../../math/network/laws/curve';
import type { Network } from '../../math/network/network';
import { fractionToNumber } from '../../math/rational';
import { sum } from '../../math/summation';
import type { Block, Chart, XYChart } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { list, quantity, record, table, type Value } from '../core/values';
import { type ChartRequest, tableBlock } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { curveBlocks } from './curve-report';
import { distanceFormula, formulaBlocks, formulaFiles, formulaText, piecesTable } from './formulas';
import { hasCoordinates } from './geography';
import { mapChart, type MapLayers } from './map-chart';
import type { Distance, DistanceByEdge } from './model';
import { edgeTable, type NamedNetwork } from './named-network';
import {
  estimates,
  exactStatistic,
  fractions,
  statisticLabel,
  linearStatistic,
  type DistanceStatistic,
  withError,
} from './statistics';

export interface Forms {
  exact: boolean;
  formula: boolean;
}

/** A lens has room for this many values, and for a fraction of this many characters. */
const MOST_SHOWN = { values: 8, fraction: 60 };

export function valuesResult(
  distance: Distance,
  statistics: DistanceStatistic[],
  isList: boolean,
  forms: Forms,
): Value {
  const { name } = statistics[0];
  // These go first, so that a network which is too large for them is refused at once.
  const formula =
    forms.formula && (name === 'cdf' || name === 'pdf') ? distanceFormula(distance, name) : undefined;
  const exact = forms.exact || (forms.formula && !formula) ? fractions(distance, statistics) : undefined;
  const texts = exact?.map((fraction) => fraction.toFraction());
  const values =
    exact?.map((fraction): Estimate => ({
      method: 'exact',
      value: fractionToNumber(fraction),
      complement: name === 'cdf' ? fractionToNumber(fraction.neg().add(1)) : undefined,
    })) ?? estimates(distance.distribution, statistics);

  const oneOrAll = (items: Value[]) => (isList ? list(items) : items[0]);
  const line = (index: number, format: Formatter, mostDigits: number) => {
    const decimal = format.estimate(values[index]);
    const fraction = texts?.[index];
    return fraction && fraction !== decimal && fraction.length <= mostDigits
      ? `${decimal} = ${fraction}`
      : decimal;
  };
  return record(
    {
      value: oneOrAll(values.map((value) => quantity(value))),
      fraction: texts && oneOrAll(texts),
      pieces: formula && piecesTable(formula),
    },
    {
      text(format) {
        const shown = values
          .slice(0, MOST_SHOWN.values)
          .map((_, index) => line(index, format, MOST_SHOWN.fraction));
        return isList ? `[${shown.join(', ')}${values.length > shown.length ? ', …' : ''}]` : shown[0];
      },
      report: (format) => [
        tableBlock(['statistic', 'value'], values.length, (index) => [
          statisticLabel(statistics[index], format),
          line(index, format, Infinity),
        ]),
        ...basisBlocks(
          distance,
          values.some(({ method }) => method === 'numeric'),
        ),
        ...(formula ? formulaBlocks(formula) : []),
      ],
      charts(request) {
        const charts = chartsAround(distance, statistics[0], values[0].value, request);
        return name === 'mean' ? withMeansMap(charts, distance, request) : charts;
      },
      hasViews: true,
      attachments: formula && formulaFiles(formula, distance.name),
    },
  );
}

export function curveResult(distance: Distance, name: 'cdf' | 'pdf', forms: Forms): Value {
  const charts = (request: ChartRequest) =>
    chartsOf(distance, { ...request, view: request.view ?? (name === 'cdf' ? 'cdf' : 'density') });
  if (forms.formula || forms.exact) {
    const formula = distanceFormula(distance, name);
    const report = () => [...formulaBlocks(formula), ...basisBlocks(distance)];
    const attachments = formulaFiles(formula, distance.name);
    return record(
      { pieces: piecesTable(formula) },
      { text: () => formulaText(formula), report, charts, hasViews: true, attachments },
    );
  }
  const { law } = distance.distribution;
  const { x, cdf, density } = discreteLaw(distance.distribution)
    ? through(
        law,
        law.atoms().map((atom) => atom.x),
      )
    : curveOf(law);
  const y = name === 'cdf' ? cdf : density;
  return record(
    { table: table({ x, [name]: y }) },
    {
      text: (format) =>
        `${name.toUpperCase()} from ${format.number(x[0])} to ${format.number(x[x.length - 1])}`,
      report: (format) => [...basisBlocks(distance), ...curveBlocks(['x', name], [x, y], format)],
      charts,
      hasViews: true,
    },
  );
}

export function coefficientsResult(
  distance: Distance,
  byEdge: DistanceByEdge,
  statistic: DistanceStatistic,
  column: 'x' | 'y',
  forms: Forms,
): Value {
  const { named, markers } = byEdge;
  const { network } = named;
  const wanted = linearStatistic(statistic, 'is not linear in the chances, so it has no coefficients');
  const exact = forms.exact ? byEdge.exact().coefficients(exactStatistic(wanted), column) : undefined;
  const coefficient = exact
    ? Float64Array.from(exact, (each) => (each ? fractionToNumber(each) : NaN))
    : byEdge.coefficients(wanted, column);
  const fraction = exact?.map((each) => each?.toFraction() ?? '');
  const value = sum(
    byEdge.chances(column).map((chance, edge) => (chance > 0 ? chance * coefficient[edge] : 0)),
  );
  const { edges } = network;
  const given = `given that event ${column === 'x' ? 1 : 2} is on that edge`;
  return record(
    {
      value: quantity(withError(value, distance, statistic)),
      table: edgeTable(network, { coefficient, ...(fraction && { fraction }) }),
    },
    {
      text: (format) =>
        `${format.number(value)} = Σ ${column} × coefficient, over ${counted(edges.length, 'edge')}`,
      report: (format) => [
        { kind: 'text', text: `Each coefficient is ${statisticLabel(statistic, format)} ${given}.` },
        tableBlock(['i', 'j', 'coefficient'], edges.length, (row) => [
          edges[row].i,
          edges[row].j,
          fraction?.[row] ?? (Number.isNaN(coefficient[row]) ? '' : format.number(coefficient[row])),
        ]),
        ...basisBlocks(distance),
      ],
      charts({ format }) {
        const label = statisticLabel(statistic, format);
        const layers = {
          title: `${label} on each edge, ${given}`,
          values: coefficient,
          legend: { label },
          markers,
        };
        return withMap([coefficientChart(network, coefficient, label)], named, () => layers);
      },
    },
  );
}

/** A diagram of more edges than this is a tangle, and is drawn only for `plot G`. */
const MOST_DIAGRAM_EDGES = 2000;

/** A real map is the main chart, and a laid-out diagram the last. */
function withMap(charts: Chart[], named: NamedNetwork, layers: () => MapLayers): Chart[] {
  if (hasCoordinates(named)) return [mapChart(named, layers()), ...charts];
  return named.network.edges.length > MOST_DIAGRAM_EDGES ? charts : [...charts, mapChart(named, layers())];
}

/** Adds a map with the mean distance from each street or, where event 1 is fixed, to it. */
function withMeansMap(
  charts: Chart[],
  { edges, where, distribution }: Distance,
  request: ChartRequest,
): Chart[] {
  if (!edges || request.view || distribution.law.error > 0) return charts;
  const [column] = edges.columns;
  return withMap(charts, edges.named, () => ({
    title: `Mean distance ${where}`,
    values: edges.coefficients({ kind: 'moment', order: 1 }, column),
    legend: { label: `Mean distance ${column === 'x' ? 'from' : 'to'} the street` },
    markers: edges.markers,
  }));
}

export function basisBlocks(
  { facts, distribution }: Distance,
  isNumeric = distribution.method !== 'exact',
): Block[] {
  const numeric =
    distribution.rougher.length > 0
      ? 'the midpoint rule over the places of event 2'
      : 'quadrature, piece by piece';
  const method = isNumeric ? numeric : 'closed form';
  return [{ kind: 'facts', rows: [...facts, ['method', method]] }];
}

/** Nothing unless all the probability lies on single distances, as that of trips does. */
export function discreteLaw({ law }: DistanceDistribution): Distribution | undefined {
  const atomic = atomicPart(law);
  return atomic?.chance === 1 ? atomic.distribution : undefined;
}

function chartsOf(
  { distribution, where }: Distance,
  request: ChartRequest,
  event?: { intervals: Interval[]; label: string },
): XYChart[] {
  return distributionCharts(discreteLaw(distribution) ?? distribution, 'D', request, event).map((chart) => ({
    ...chart,
    x: { ...chart.x, label: `Distance ${where}` },
  }));
}

/** The distance's charts, with the tail that a statistic is about shaded, or its place marked. */
function chartsAround(
  distance: Distance,
  statistic: DistanceStatistic,
  value: number,
  request: ChartRequest,
): XYChart[] {
  const { name, argument } = statistic;
  if (name === 'cdf' || name === 'quantile' || name === 'median') {
    const high = name === 'cdf' ? argument : value;
    const intervals = [{ low: -Infinity, high, lowClosed: false, highClosed: true }];
    return chartsOf(distance, request, { intervals, label: `D ≤ ${request.format.number(high)}` });
  }
  const place = name === 'pdf' ? argument : name === 'mean' ? value : NaN;
  const markers = Number.isFinite(place)
    ? [{ axis: 'x' as const, value: place, label: statisticLabel(statistic, request.format) }]
    : undefined;
  return chartsOf(distance, request).map((chart) => ({ ...chart, markers }));
}

const MOST_BARS = 60;
const MOST_RANKS = 1000;

/** A bar for each edge or, where they are many, the coefficients in ascending order. */
function coefficientChart({ edges }: Network, coefficients: Float64Array, label: string): XYChart {
  const frame = { kind: 'xy', title: `Coefficients of ${label}`, y: { label: 'Coefficient' } } as const;
  if (edges.length <= MOST_BARS) {
    const labels = edges.map(({ i, j }) => `${i}–${j}`);
    return {
      ...frame,
      x: { label: 'Edge', labels },
      series: [
        {
          label,
          style: 'bars',
          x: [...edges.keys()],
          y: Array.from(coefficients, (each) => (Number.isNaN(each) ? null : each)),
        },
      ],
    };
  }
  const sorted = coefficients.filter((each) => !Number.isNaN(each)).sort();
  const stride = Math.ceil(sorted.length / MOST_RANKS);
  const ranks = [...sorted.keys()].filter((rank) => rank % stride === 0 || rank === sorted.length - 1);
  const series = {
    label,
    style: 'line' as const,
    x: ranks.map((rank) => rank + 1),
    y: ranks.map((rank) => sorted[rank]),
  };
  return { ...frame, x: { label: 'Edges, from the least coefficient up', integer: true }, series: [series] };
}
