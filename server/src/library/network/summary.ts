// All six statistics at once: the moments, the CDF and the PDF, and each of them given a place.
import { type Curve, curveOf } from '../../math/network/laws/curve';
import type { Block, XYChart } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { record, table, type TableValue, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { type Profile, profileAlong, profileChart } from './along-edge';
import { distanceFormula, formulaFiles } from './formulas';
import type { Distance, NetworkModel } from './model';
import type { Spot } from './places';
import { basisBlocks, type Forms } from './results';
import { estimates, fractions, statisticLabel, type DistanceStatistic } from './statistics';

interface Part {
  label: string;
  distance: Distance;
  moments: number[];
  fractions?: string[];
  curve: Curve;
}

type EdgeProfile = Profile & { label: string };

export function summaryResult(
  model: NetworkModel,
  main: Distance,
  spots: Spot[],
  orders: DistanceStatistic[],
  forms: Forms,
): Value {
  const distances = [main, ...spots.map(({ edge, share }) => model.at(edge, share))];
  const attachments = forms.formula ? distances.flatMap(formulasOf) : undefined;
  const labels = [
    main.edges?.markers.length ? main.where : 'anywhere',
    ...spots.map(({ edge, share }) => `${edge.from} ${edge.to} ${share}`),
  ];
  const parts = distances.map((distance, index): Part => ({
    label: labels[index],
    distance,
    fractions: forms.exact ? fractions(distance, orders).map((fraction) => fraction.toFraction()) : undefined,
    moments: estimates(distance.distribution, orders).map(({ value }) => value),
    curve: curveOf(distance.distribution.law),
  }));
  const edges = new Map(spots.map(({ edge }) => [`${edge.from} ${edge.to}`, edge]));
  const profiles = [...edges].map(([label, edge]) => ({ label, ...profileAlong(model, edge, orders) }));

  const [whole, ...given] = parts;
  const { distribution } = whole.distance;
  const [variance, mean] = [distribution.variance(), distribution.mean()];
  const conditional = given.length > 0 && {
    conditional_moments: stack('at', given, (part) => momentColumns(part, orders)),
    conditional_curves: stack('at', given, curveColumns),
    moment_curves: stack('edge', profiles, (profile) => profileColumns(profile, orders)),
  };
  return record(
    {
      mean,
      variance,
      moments: table(momentColumns(whole, orders)),
      curves: table(curveColumns(whole)),
      ...conditional,
    },
    {
      text: (format) =>
        `mean ${format.number(mean)} · sd ${format.number(Math.sqrt(variance))} · at most ${format.number(distribution.support.max)}`,
      report: (format) => [momentsBlock(parts, orders, format), ...basisBlocks(whole.distance)],
      charts: ({ format }) => [
        curveChart(parts, 'cdf'),
        curveChart(parts, 'density'),
        ...profileCharts(profiles, orders, format),
      ],
      attachments,
    },
  );
}

function formulasOf(distance: Distance, index: number) {
  const stem = index === 0 ? distance.name : `${distance.name}-at-${index}`;
  return (['cdf', 'pdf'] as const).flatMap((name) =>
    formulaFiles(distanceFormula(distance, name), `${stem}-${name}`),
  );
}

type Columns = Record<string, readonly Value[]>;

function momentColumns({ moments, fractions: fraction }: Part, orders: DistanceStatistic[]): Columns {
  return { order: orders.map(({ argument }) => argument), value: moments, ...(fraction && { fraction }) };
}

function curveColumns({ curve }: Part): Columns {
  return { x: curve.x, cdf: curve.cdf, pdf: curve.density };
}

function profileColumns({ positions, values }: Profile, orders: DistanceStatistic[]): Columns {
  return {
    order: orders.flatMap(({ argument }) => positions.map(() => argument)),
    p: orders.flatMap(() => positions),
    value: values.flat(),
  };
}

/** The items' tables one below another, with a first column that says whose each row is. */
function stack<Item extends { label: string }>(
  header: string,
  items: Item[],
  columnsOf: (item: Item) => Columns,
): TableValue {
  const blocks = items.map((item): Columns => {
    const columns = columnsOf(item);
    return { [header]: Object.values(columns)[0].map(() => item.label), ...columns };
  });
  return table(
    Object.fromEntries(Object.keys(blocks[0]).map((name) => [name, blocks.flatMap((block) => block[name])])),
  );
}

function momentsBlock(parts: Part[], orders: DistanceStatistic[], format: Formatter): Block {
  const row = (index: number) => {
    const { label, moments, fractions: exact } = parts[index];
    return [label, ...(exact ?? moments.map((moment) => format.number(moment)))];
  };
  return tableBlock(['event 1', ...orders.map((order) => statisticLabel(order, format))], parts.length, row);
}

function curveChart(parts: Part[], which: 'cdf' | 'density'): XYChart {
  return {
    kind: 'xy',
    title: `${which === 'cdf' ? 'CDF' : 'Density'} of the distance ${parts[0].distance.where}`,
    x: { label: 'Distance' },
    y: which === 'cdf' ? { label: 'P(D ≤ x)', min: 0, max: 1 } : { label: 'Density', min: 0 },
    series: parts.map(({ label, curve }, index) => ({
      label: `Event 1 ${index > 0 ? 'at ' : ''}${label}`,
      style: 'line',
      x: curve.x,
      y: curve[which],
    })),
  };
}

function profileCharts(profiles: EdgeProfile[], orders: DistanceStatistic[], format: Formatter): XYChart[] {
  if (profiles.length === 0) return [];
  return orders.map((order, index) => {
    const curves = profiles.map(({ label, positions, values }) => ({
      label: `Edge ${label}`,
      x: positions,
      y: values[index],
    }));
    return profileChart(
      `${statisticLabel(order, format)} given the position of event 1`,
      statisticLabel(order, format),
      curves,
    );
  });
}
