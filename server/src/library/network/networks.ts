// From a name, a file or a table to a network that is connected and whose chances sum to 1.
import { geometryColumn, mayBeMap, readMap, streetsOfLines } from '../../data/maps/read-map';
import { mapFactsOf } from '../../data/maps/street-table';
import type { Reading } from '../../data/options';
import type { DataTable, Note } from '../../data/table';
import { checkpoint } from '../../math/job';
import { graphOf } from '../../math/network/network';
import { type ConnectedPart, connectedParts } from '../../math/network/paths/connectivity';
import { arcsOf, distancesFrom } from '../../math/network/paths/search';
import { TOTAL_TOLERANCE } from '../../math/network/phi/check';
import { sum } from '../../math/summation';
import { dataOf } from '../columns/typed';
import { tableOfData } from '../columns/values';
import type { Context, Word } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { isKind, type TableValue, type Value } from '../core/values';
import { pickReaderOptions } from '../files/reader-options';
import { resolveTable, type TableSource } from '../files/tables';
import { endColumns } from './edge-columns';
import { coordinatesMend, type EdgeList, readEdgeList, type TableEdge } from './edge-list';
import { NamedNetwork } from './named-network';
import { type NetworkChoices, type NetworkOptions, switchedOn } from './options';
import { Recent } from './recent';

export type NetworkSource = NamedNetwork | TableSource;

export const networkOrFile: ParameterType<NetworkSource> = {
  expected: 'a network, a table of edges, or a file name in double quotes',
  suggests: 'file',
  convert(value, context) {
    if (isKind(value, 'object') && value.content instanceof NamedNetwork) return value.content;
    if (typeof value === 'string') return findFile(value, context) ?? value;
    return isKind(value, 'table') ? value : undefined;
  },
  fromWord(word, context, parameter) {
    const meaning = meaningOf(word, context, parameter);
    return networkOrFile.convert(meaning, context, parameter);
  },
};

/** All lines that read the same file in the same way share one network, and so all that has been worked out for it. */
export function networkFrom(source: NetworkSource, options: NetworkOptions, context: Context): NamedNetwork {
  if (options.roads && !(typeof source === 'string' && /\.(?:osm|xml)$/i.test(source))) {
    const message = `${context.spell('roads')} chooses among the ways of an .osm file. Give it where that file is read.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'roads' });
  }
  const isMade = source instanceof NamedNetwork;
  const choices = choicesOf(options, isMade ? source.choices : {}, context);
  if (isMade && keyOf(choices) === keyOf(source.choices)) return source;

  const table = isMade ? source.table : streetsOf(source, options, context);
  const readings = known.get(dataOf(table)) ?? new Recent<NetworkReading>(4);
  known.set(dataOf(table), readings);
  const reading = readings.get(keyOf(choices), () => read(table, choices, context));
  announce(reading.notes, context);
  if (reading.doubt) warnOfDirections(reading.doubt, context);
  requireConnected(reading, choices, mapFactsOf(table.source) !== undefined, context);
  if (!choices.normalize) requireTotalsOfOne(reading, context);
  return (reading.result ??= build(reading, table, choices));
}

/** The value of that name or else a file, as the word stands or in one of the usual places. */
export function meaningOf(word: Word, context: Context, parameter: string): Value {
  if (/[./\\]/.test(word.text) && context.fileExists(word.text)) return word.text;
  const meaning = word.value() ?? findFile(word.text, context);
  if (meaning !== undefined) return meaning;
  throw new Problem(
    'file-not-found',
    `There is no network named ${word.text} above, and none of these files: ${usualPaths(word.text).join(', ')}.`,
    { parameter },
  );
}

function findFile(name: string, context: Context): string | undefined {
  if (/\.\w+$/.test(name)) return name;
  return [...usualPaths(name), name, ...usualPaths(name, ['geojson', 'graphml', 'osm'])].find((path) =>
    context.fileExists(path),
  );
}

function usualPaths(name: string, endings = ['dat', 'csv', 'tsv']): string[] {
  const folders = /[/\\]/.test(name) ? [''] : ['', 'data/'];
  return endings.flatMap((ending) => folders.map((folder) => `${folder}${name}.${ending}`));
}

/** What this line says, and otherwise what was said when the network was made. */
function choicesOf(options: NetworkOptions, earlier: NetworkChoices, context: Context): NetworkChoices {
  if (options.directed && options.undirected) {
    const message = `${context.spell('directed')} and ${context.spell('undirected')} exclude each other. Keep one of them.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'undirected' });
  }
  const isDirected = options.directed || (!options.undirected && context.isNamed('undirected'));
  const isUndirected = options.undirected || context.isNamed('directed');
  return {
    direction: isDirected ? 'directed' : isUndirected ? 'undirected' : earlier.direction,
    length_col: options.length_col ?? earlier.length_col,
    x_col: options.x_col ?? earlier.x_col,
    y_col: options.y_col ?? earlier.y_col,
    largest_component: options.largest_component || earlier.largest_component,
    normalize: options.normalize || earlier.normalize,
  };
}

function keyOf({
  direction,
  length_col,
  x_col,
  y_col,
  largest_component,
  normalize,
}: NetworkChoices): string {
  return JSON.stringify([direction, length_col, x_col, y_col, !largest_component, !normalize]);
}

const joined = new WeakMap<DataTable, DataTable>();

/** A table with a row for each street, from an edge list, a map, or a table of lines. */
function streetsOf(source: TableSource, options: NetworkOptions, context: Context): TableValue {
  const readingOf = (file: string): Reading => ({
    ...pickReaderOptions(options),
    file,
    progress: (fraction) => checkpoint(fraction, `Reading ${file}`),
  });
  const announced = (streets: DataTable) => {
    announce(streets.notes, context);
    return tableOfData(streets);
  };
  if (typeof source === 'string' && mayBeMap(source)) {
    const { roads = 'drive' } = options;
    const key = `map ${JSON.stringify([source, roads, pickReaderOptions(options)])}`;
    const { map } = context.readFile(source, key, (bytes) => ({
      map: readMap(bytes, readingOf(source), roads),
    }));
    if (map) return announced(map);
  }
  const table = resolveTable(source, context, options);
  const data = dataOf(table);
  const geometry = geometryColumn(data);
  if (!geometry || endColumns(table)) return table;
  const streets = joined.get(data) ?? streetsOfLines(data, geometry, readingOf(data.file));
  joined.set(data, streets);
  return announced(streets);
}

function announce(notes: readonly Note[], context: Context): void {
  for (const { severity, message } of notes)
    context[severity === 'warning' ? 'warn' : 'inform']('ambiguous-file', message);
}

function warnOfDirections(doubt: string, context: Context): void {
  const [directed, undirected] = ['directed', 'undirected'].map((option) => switchedOn(option, context));
  context.warn(
    'ambiguous-file',
    `${doubt}. Use ${directed} to follow the directions, or ${undirected} for two-way streets, each counted once.`,
    {
      fixes: [
        { title: 'Follow the directions', enable: 'directed' },
        { title: 'Make every street two-way', enable: 'undirected' },
      ],
    },
  );
}

interface NetworkReading extends EdgeList {
  graph: ReturnType<typeof graphOf>;
  parts: ConnectedPart[];
  /** The edges of the largest part. */
  kept: TableEdge[];
  result?: NamedNetwork;
}

const known = new WeakMap<DataTable, Recent<NetworkReading>>();

function read(table: TableValue, choices: NetworkChoices, context: Context): NetworkReading {
  const list = readEdgeList(table, choices, context);
  const graph = graphOf(list.edges);
  const parts = connectedParts(graph);
  return { ...list, graph, parts, kept: parts[0].edges.map((edge) => list.edges[edge]) };
}

function requireConnected(
  { title, graph, parts, edges, kept }: NetworkReading,
  choices: NetworkChoices,
  isMap: boolean,
  context: Context,
): void {
  if (kept.length === 0) {
    throw new Problem(
      'disconnected-network',
      `${title} has no largest component to keep: its streets are one-way, and none has a way back. For two-way streets, use ${switchedOn('undirected', context)}.`,
    );
  }
  if (parts.length === 1) return;
  if (choices.largest_component) {
    if (2 * kept.length >= edges.length) return;
    return context.inform(
      'disconnected-network',
      `The largest component of ${title} has only ${kept.length} of its ${edges.length} edges.`,
    );
  }
  const [inside, outside] = parts
    .slice(0, 2)
    .map(({ vertices }) => vertices.reduce((a, b) => Math.min(a, b)));
  const isReached = distancesFrom(inside, arcsOf(graph))[outside] < Infinity;
  const [start, end] = (isReached ? [outside, inside] : [inside, outside]).map(
    (vertex) => graph.names[vertex],
  );
  const fault = graph.directions
    ? `is not connected: its one-way streets leave ${counted(parts.length, 'part')}, and no path leads from vertex ${start} to vertex ${end}`
    : `is not connected: it has ${parts.length} parts, and no path joins vertex ${start} to vertex ${end}`;
  throw new Problem(
    'disconnected-network',
    `${title} ${fault}.${isMap ? ' Streets that only cross, or nearly meet, are not joined.' : ''} Use ${switchedOn('largest_component', context)} to keep the largest, which has ${kept.length} of the ${edges.length} edges.`,
    { fixes: [{ title: 'Keep the largest component', enable: 'largest_component' }] },
  );
}

/** The chances may sum to 1 over the whole file, or over the part that is kept. */
function requireTotalsOfOne({ title, chanceColumns, edges, kept }: NetworkReading, context: Context): void {
  for (const column of chanceColumns) {
    const totals = [edges, kept].map((some) => sum(some.map((edge) => edge[column])));
    if (totals.some((total) => Math.abs(total - 1) <= TOTAL_TOLERANCE)) continue;
    const ifCoordinates =
      chanceColumns.length === 2 && totals[0] > 2
        ? ` That is wrong if x and y are coordinates. ${coordinatesMend(context)}.`
        : '';
    throw new Problem(
      'unnormalized-weights',
      `${title}: the weights in column ${column} sum to ${Number(totals[0].toPrecision(10))}, not 1. Use ${switchedOn('normalize', context)} to scale them.${ifCoordinates}`,
      { fixes: [{ title: 'Scale the weights to sum to 1', enable: 'normalize' }] },
    );
  }
}

function build(
  { title, edges, kept, graph }: NetworkReading,
  table: TableValue,
  choices: NetworkChoices,
): NamedNetwork {
  const isWhole = kept.length === edges.length;
  const [x, y] = (['x', 'y'] as const).map((column) => {
    const weights = new Float64Array(kept.map((edge) => edge[column]));
    const total = sum(weights);
    if (total > 0 && total < Infinity) return weights.map((weight) => weight / total);
    const where = isWhole ? '' : ' over the largest component';
    throw new Problem(
      'invalid-data',
      `${title}: the weights in column ${choices[`${column}_col`] ?? column} sum to ${total}${where}, so they cannot be scaled to 1.`,
    );
  });
  const name = title === 'The table' ? 'network' : title.replace(/^.*[/\\]|\.\w+$/g, '');
  const inside = new Set(isWhole ? [] : kept);
  const leftOut = isWhole ? [] : edges.filter((edge) => !inside.has(edge));
  return new NamedNetwork(
    name,
    { ...(isWhole ? graph : graphOf(kept)), edges: kept, x, y },
    leftOut,
    table,
    choices,
  );
}
