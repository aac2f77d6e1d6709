// From a name, a file or a table to a network that is connected and whose chances sum to 1.
import type { ReaderOptions } from '../../data/options';
import { type Edge, graphOf, type Network } from '../../math/network/network';
import { connectedParts } from '../../math/network/paths/connectivity';
import { TOTAL_TOLERANCE } from '../../math/network/phi/check';
import { sum } from '../../math/summation';
import type { Context, Word } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { toggle } from '../core/types';
import { isKind, type ObjectValue, table, type TableValue, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { readerOptions, resolveTable, type TableSource } from '../files/tables';
import { type EdgeList, readEdgeList } from './edge-list';

/** A network, with what titles and file names call it. */
export class NamedNetwork {
  constructor(
    readonly name: string,
    readonly network: Network,
    /** Edges outside the largest component. */
    readonly leftOut: number,
  ) {}
}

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

export const networkOptions = {
  largest_component: toggle(
    'Keep only the connected part with the most vertices, and scale its chances to 1.',
  ),
  normalize: toggle('Scale the columns x and y so that each sums to 1.'),
  ...readerOptions,
};

export interface NetworkOptions extends ReaderOptions {
  largest_component: boolean;
  normalize: boolean;
}

/** All lines that read the same file share one network, and so all that has been worked out for it. */
export function resolveNetwork(
  source: NetworkSource,
  options: NetworkOptions,
  context: Context,
): NamedNetwork {
  if (source instanceof NamedNetwork) return source;
  const edgeTable = resolveTable(source, context, options);
  const key = edgeTable.source ?? edgeTable;
  const reading = readings.get(key) ?? read(edgeTable, context);
  readings.set(key, reading);

  for (const note of reading.notes) context.inform('ambiguous-file', note);
  if (!options.largest_component) requireConnected(reading, context);
  if (!options.normalize) requireTotalsOfOne(reading, context);
  return (reading.result ??= build(reading));
}

export function networkValue(named: NamedNetwork): ObjectValue {
  const { network, leftOut } = named;
  const { edges, vertexCount, lengths, x, y } = network;
  const size = `${counted(vertexCount, 'vertex', 'vertices')}, ${counted(edges.length, 'edge')}`;
  return {
    kind: 'object',
    noun: 'a network',
    content: named,
    view: {
      text: (format) =>
        `${size}, length ${format.number(sum(lengths))}${leftOut ? ` (${counted(leftOut, 'edge')} left out)` : ''}`,
      report: (format) => [
        tableBlock(['i', 'j', 'l', 'x', 'y'], edges.length, (row) => [
          edges[row].i,
          edges[row].j,
          ...[lengths, x, y].map((column) => format.number(column[row])),
        ]),
      ],
      json: () => ({ vertices: vertexCount, edges: edges.length, length: sum(lengths) }),
    },
  };
}

/** One row for each edge, in the file's order. Vertices that are numbers stay numbers. */
export function edgeTable(
  { edges, names }: Network,
  columns: Record<string, readonly Value[] | Float64Array>,
): TableValue {
  const vertex = names.every((name) => String(Number(name)) === name) ? Number : String;
  return table({ i: edges.map(({ i }) => vertex(i)), j: edges.map(({ j }) => vertex(j)), ...columns });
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
  return /\.\w+$/.test(name) ? name : [...usualPaths(name), name].find((path) => context.fileExists(path));
}

function usualPaths(name: string): string[] {
  const folders = /[/\\]/.test(name) ? [''] : ['', 'data/'];
  return ['dat', 'csv', 'tsv'].flatMap((ending) => folders.map((folder) => `${folder}${name}.${ending}`));
}

interface Reading extends EdgeList {
  graph: ReturnType<typeof graphOf>;
  parts: number[][];
  /** The edges of the largest part. */
  kept: Edge[];
  result?: NamedNetwork;
}

const readings = new WeakMap<object, Reading>();

function read(edgeTable: TableValue, context: Context): Reading {
  const list = readEdgeList(edgeTable, context);
  const graph = graphOf(list.edges);
  const parts = connectedParts(graph).map(({ edges }) => edges);
  return { ...list, graph, parts, kept: parts[0].map((edge) => list.edges[edge]) };
}

function requireConnected({ title, parts, edges, kept }: Reading, context: Context): void {
  if (parts.length === 1) return;
  throw new Problem(
    'disconnected-network',
    `${title} is not connected: it has ${parts.length} parts, and no path joins vertex ${kept[0].i} to vertex ${edges[parts[1][0]].i}. ` +
      `Use ${switchedOn('largest_component', context)} to keep the largest, which has ${kept.length} of the ${edges.length} edges.`,
    { fixes: [{ title: 'Keep the largest component', enable: 'largest_component' }] },
  );
}

/** The chances may sum to 1 over the whole file, or over the part that is kept. */
function requireTotalsOfOne({ title, chanceColumns, edges, kept }: Reading, context: Context): void {
  for (const column of chanceColumns) {
    const totals = [edges, kept].map((some) => sum(some.map((edge) => edge[column])));
    if (totals.some((total) => Math.abs(total - 1) <= TOTAL_TOLERANCE)) continue;
    throw new Problem(
      'unnormalized-weights',
      `${title}: the weights in column ${column} sum to ${Number(totals[0].toPrecision(10))}, not 1. Use ${switchedOn('normalize', context)} to scale them.`,
      { fixes: [{ title: 'Scale the weights to sum to 1', enable: 'normalize' }] },
    );
  }
}

function switchedOn(option: string, context: Context): string {
  const spelt = context.spell(option);
  return spelt.startsWith('-') ? spelt : `${spelt}=true`;
}

function build({ title, edges, kept, graph }: Reading): NamedNetwork {
  const leftOut = edges.length - kept.length;
  const [x, y] = (['x', 'y'] as const).map((column) => {
    const weights = new Float64Array(kept.map((edge) => edge[column]));
    const total = sum(weights);
    if (total > 0 && total < Infinity) return weights.map((weight) => weight / total);
    const where = leftOut ? ' over the largest component' : '';
    throw new Problem(
      'invalid-data',
      `${title}: the weights in column ${column} sum to ${total}${where}, so they cannot be scaled to 1.`,
    );
  });
  const name = title === 'The table' ? 'network' : title.replace(/^.*[/\\]|\.\w+$/g, '');
  return new NamedNetwork(name, { ...(leftOut ? graphOf(kept) : graph), edges: kept, x, y }, leftOut);
}
