// The description of a network's map, which the panel and the exports draw.
import { withoutListMarks } from '../../data/maps/one-way';
import { mapFactsOf } from '../../data/maps/street-table';
import type { NetworkPoint } from '../../math/network/network';
import type { MapChart } from '../../protocol';
import { dataOf } from '../columns/typed';
import { geographyOf, positionOf } from './geography';
import type { NamedNetwork } from './named-network';

export interface MapMarker {
  point: NetworkPoint;
  label: string;
  category?: number;
}

export interface MapLayers {
  title: string;
  /** One for each edge. NaN leaves an edge grey. */
  values?: ArrayLike<number>;
  legend?: MapChart['legend'];
  markers?: readonly MapMarker[];
}

export function mapChart(named: NamedNetwork, { title, values, legend, markers }: MapLayers): MapChart {
  const { network, leftOut, table } = named;
  const { paths, surface } = geographyOf(named);
  const streets = [...network.edges, ...leftOut];
  const drawn = [...paths.keys()].filter((edge) => paths[edge].length >= 4);
  // A centimetre is fine enough for a map, and keeps its description small.
  const rounded =
    surface === 'globe' ? (value: number) => Math.round(value * 100) / 100 : (value: number) => value;
  const vertices = {
    x: network.names.map(() => 0),
    y: network.names.map(() => 0),
    names: [...network.names],
  };
  network.edges.forEach(({ i, j }, edge) => {
    for (const [name, at] of [
      [i, 0],
      [j, paths[edge].length - 2],
    ] as const) {
      const vertex = named.vertex(name) ?? 0;
      [vertices.x[vertex], vertices.y[vertex]] = [rounded(paths[edge][at]), rounded(paths[edge][at + 1])];
    }
  });
  const nameOf = streetNames(named);
  return {
    kind: 'map',
    title,
    unit: surface && (surface === 'globe' ? 'm' : ''),
    streets: {
      paths: drawn.map((edge) => paths[edge].map(rounded)),
      labels: drawn.map((edge) => {
        const { i, j, isOneWay, row } = streets[edge];
        const ends = `${i} ${isOneWay ? '→' : '–'} ${j}`;
        return nameOf(row) ? `${nameOf(row)} (${ends})` : ends;
      }),
      oneWay: streets.some(({ isOneWay }) => isOneWay)
        ? drawn.map((edge) => streets[edge].isOneWay ?? false)
        : undefined,
      values: values && drawn.map((edge) => (Number.isFinite(values[edge]) ? values[edge] : null)),
      faint: [...drawn.keys()].slice(network.edges.length),
    },
    vertices,
    legend,
    markers: markers?.map(({ point, label, category }) => ({
      ...('vertex' in point
        ? { x: vertices.x[point.vertex], y: vertices.y[point.vertex] }
        : positionOf(named, point)),
      label,
      category,
    })),
    credit: mapFactsOf(table.source)?.credit,
  };
}

/** The name of the street in a row of the table, or else ''. */
export function streetNames({ table }: NamedNetwork): (row: number) => string {
  const column = dataOf(table).columns.find(({ name }) => /^(?:name|street|road)(?:[ _]?name)?$/i.test(name));
  return (row) => withoutListMarks(column?.text(row) ?? '').replace(/[\p{Cc}\p{Cf}]+/gu, ' ');
}
