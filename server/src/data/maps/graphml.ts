// GraphML, as OSMnx and NetworkX save it.
import type { Reading } from '../options';
import { DataError } from '../table';
import { type Path, readWkt } from './geometry';
import { isOneWayName } from './one-way';
import { projectionOf } from './projection';
import {
  type StreetAttributes,
  howMany,
  type MapContents,
  requireStreetCount,
  type Street,
} from './street-table';
import { numberIn, streamXml } from './xml';

interface GraphmlEdge {
  source: string;
  target: string;
  isDirected: boolean;
  data: Map<string, string>;
}

const LENGTH_NAMES = ['length', 'distance', 'weight', 'cost'];
const COORDINATE_NAMES = [
  ['x', 'y'],
  ['lon', 'lat'],
  ['longitude', 'latitude'],
  ['Longitude', 'Latitude'],
];

export function readGraphml(text: string, reading: Reading): MapContents {
  const { graph, nodes, edges } = parse(text, reading);
  const lengthName = LENGTH_NAMES.find((name) => edges.some(({ data }) => data.has(name)));
  const streets = edges.map((edge, index) => {
    const length = edge.data.get(lengthName ?? 'length');
    if (length !== undefined) edge.data.set('length', length);
    const street = streetOf(edge, nodes, `edge ${index + 1}`);
    if (street.path || length !== undefined) return street;
    throw new DataError(
      'bad-cell',
      `${reading.file}, ${street.place}, has no length or weight, and its nodes have no x and y to measure one from.`,
    );
  });
  const projection = projectionOf(
    streets.map(({ path = [] }) => path),
    graph.get('crs'),
  );
  const ends = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const isolated = [...nodes.keys()].filter((id) => !ends.has(id)).length;
  return {
    streets: streets.map((street) => ({ ...street, path: street.path && projection.convert(street.path) })),
    projection,
    kept: `kept ${howMany(edges.length, 'edge')}`,
    leftOut: isolated > 0 ? [`${howMany(isolated, 'node')} on no edge`] : [],
    credit: /osmnx/i.test(graph.get('created_with') ?? '') ? '© OpenStreetMap contributors' : undefined,
  };
}

function streetOf(edge: GraphmlEdge, nodes: ReadonlyMap<string, StreetAttributes>, place: string): Street {
  const { source, target, isDirected, data } = edge;
  // OSMnx's undirected graphs list the ends in any order, and keep a street's direction in from and to.
  const isTurned = !isDirected && data.get('from') === target && data.get('to') === source;
  const [u, v] = isTurned ? [target, source] : [source, target];
  if (![...data.keys()].some(isOneWayName)) data.set('oneway', String(isDirected));
  const straight = [u, v].flatMap((id) => pointOf(nodes.get(id)));
  const path = readWkt(data.get('geometry') ?? '')?.flat() ?? (straight.length === 4 ? straight : undefined);
  return { u, v, path, attributes: data, place };
}

function pointOf(node: StreetAttributes | undefined): Path {
  const points = COORDINATE_NAMES.map((names) => names.map((name) => numberIn(node?.get(name))));
  return points.find((point) => point.every(Number.isFinite)) ?? [];
}

function parse(text: string, reading: Reading) {
  const names = new Map<string, string>();
  const defaults: Record<string, [name: string, value: string][]> = { node: [], edge: [] };
  const graph = new Map<string, string>();
  const nodes = new Map<string, StreetAttributes>();
  const edges: GraphmlEdge[] = [];
  let key = { name: '', domain: '' };
  let isDirectedByDefault = false;
  /** The graph, node or edge whose data is being read, and that data's name and text so far. */
  let owner = graph;
  let field = { name: '', text: '' };
  streamXml(text, reading, {
    open(element, attributes) {
      const { id = '', source, target, directed } = attributes;
      if (element === 'key') {
        key = { name: attributes['attr.name'] ?? id, domain: attributes.for ?? 'all' };
        names.set(id, key.name);
      } else if (element === 'data' || element === 'default') {
        field = { name: names.get(attributes.key ?? '') ?? attributes.key ?? '', text: '' };
      } else if (element === 'graph') isDirectedByDefault = attributes.edgedefault?.trim() === 'directed';
      else if (element === 'node') nodes.set(id, (owner = new Map(defaults.node)));
      else if (element === 'edge') {
        if (!source || !target)
          throw new DataError(
            'bad-cell',
            `${reading.file}, edge ${edges.length + 1}, lacks its source or its target.`,
          );
        const isDirected = directed === undefined ? isDirectedByDefault : /^(?:true|1)$/i.test(directed);
        requireStreetCount(
          edges.push({ source, target, isDirected, data: (owner = new Map(defaults.edge)) }),
          reading,
        );
      }
    },
    text: (part) => (field.text += part),
    close(element) {
      if (element === 'data') owner.set(field.name, field.text.trim());
      else if (element === 'node' || element === 'edge') owner = graph;
      else if (element === 'default') {
        for (const domain of ['node', 'edge'].filter((each) => key.domain === each || key.domain === 'all'))
          defaults[domain].push([key.name, field.text.trim()]);
      }
    },
  });
  return { graph, nodes, edges };
}
