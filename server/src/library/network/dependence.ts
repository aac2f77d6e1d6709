// Events that are not independent: weights for the pairs of edges, and trips between vertices.
import type { DataColumn } from '../../data/table';
import type { Trip } from '../../math/network/network';
import { type PairTable, pairTable } from '../../math/network/pair-table';
import { dataOf, titleOf } from '../columns/typed';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { inWords, Problem } from '../core/problems';
import { asNumber, type FunctionValue, isKind, nounOf, type TableValue } from '../core/values';
import { resolveTable, tableOrFile, type TableSource } from '../files/tables';
import { amounts, placeOfRow, vertexNames } from './cells';
import { columnsByName, endColumns } from './edge-columns';
import type { NamedNetwork } from './named-network';
import { noVertex } from './places';
import { tabulate } from './row-functions';

export interface PairWeights {
  /** For reports. */
  name: string;
  table: PairTable;
  /** Whether the weights are the joint chances themselves, and not factors of x · y. */
  replacesChances: boolean;
}

export const pairSource: ParameterType<TableSource | FunctionValue> = {
  expected: 'a table or a file of pairs of edges, or a function w(e, f)',
  suggests: 'file',
  convert: (value, context, parameter) =>
    isKind(value, 'function') ? value : tableOrFile.convert(value, context, parameter),
  fromWord(word, context, parameter) {
    const named = context.fileExists(word.text) ? undefined : word.value();
    return named !== undefined && isKind(named, 'function')
      ? named
      : tableOrFile.fromWord?.(word, context, parameter);
  },
};

const MOST_CLASS_PAIRS = 1_000_000;
const WEIGHT_HEADERS = [
  'weight',
  'w',
  'trips',
  'count',
  'flow',
  'demand',
  'volume',
  'p',
  'prob',
  'probability',
  'chance',
];

export function pairWeights(
  named: NamedNetwork,
  source: TableSource | FunctionValue,
  context: Context,
): PairWeights {
  if (typeof source === 'object' && source.kind === 'function')
    return {
      name: `x · y · ${source.name}(e, f)`,
      table: weightsByFunction(named, source),
      replacesChances: false,
    };
  const table = resolveTable(source, context);
  return {
    name: `from ${dataOf(table).file}`,
    table: listedWeights(named, table, context),
    replacesChances: true,
  };
}

function weightsByFunction(named: NamedNetwork, f: FunctionValue): PairTable {
  const fail = (message: string) => new Problem('invalid-argument', message, { parameter: 'pairs' });
  if (f.parameters.length !== 2)
    throw fail(
      `The weight of a pair must be a function of two rows, like w(e, f), but ${f.name} takes ${f.parameters.length}.`,
    );
  return tabulate(named, {
    f,
    parameter: 'pairs',
    mostPairs: MOST_CLASS_PAIRS,
    numberFor(first, second, pair) {
      const result = f.call([first, second]);
      const weight = typeof result === 'boolean' ? Number(result) : asNumber(result);
      if (weight !== undefined && weight >= 0 && weight < Infinity) return weight;
      const found = Number.isNaN(weight) ? 'a missing value' : (weight ?? nounOf(result));
      throw fail(`${f.name} gives ${found} for the edges ${pair()}. A weight must be a number of 0 or more.`);
    },
  });
}

/** Each edge is a class of its own. */
function listedWeights(named: NamedNetwork, table: TableValue, context: Context): PairTable {
  const data = dataOf(table);
  const byName = columnsByName(table);
  const ends = data.hasHeader
    ? [
        ['i1', 'j1', 'i2', 'j2'],
        ['u1', 'v1', 'u2', 'v2'],
      ]
        .find((names) => names.every((name) => byName.has(name)))
        ?.flatMap((name) => byName.get(name) ?? [])
    : data.columns.slice(0, 4);
  if (ends?.length !== 4) throw lacking(table, 'i1 j1 i2 j2 weight', 'pairs');
  const [i1, j1, i2, j2] = ends.map((column) => vertexNames(data, column));
  const choices = ['edge1', 'edge2'].map((name) => byName.get(name));
  const weights = weightsOf(table, [...ends, ...choices], 'pairs', context);

  const { edges } = named.network;
  const between = new Map<string, number[]>();
  const keyOf = (i: string, j: string) => [i, j].sort().join('\n');
  edges.forEach(({ i, j }, edge) => between.get(keyOf(i, j))?.push(edge) ?? between.set(keyOf(i, j), [edge]));
  let doubt: string | undefined;
  const edgeOf = (i: string, j: string, row: number, side: number) => {
    const matches = between.get(keyOf(i, j)) ?? [];
    const usable = matches.filter((edge) => !edges[edge].isOneWay || edges[edge].i === i);
    const choice = choices[side]?.floats()[row] || undefined;
    const candidates = choice === undefined && usable.length > 0 ? usable : matches;
    if (candidates.length > 1 && choice === undefined)
      doubt ??= `Several edges join ${i} and ${j}, in ${placeOfRow(data, row)}`;
    const edge = candidates[(choice ?? 1) - 1];
    if (edge !== undefined) return edge;
    const message = `${named.name} has no edge ${choice ? `number ${choice} ` : ''}between ${i} and ${j}, which ${placeOfRow(data, row)} names.`;
    throw new Problem('invalid-data', message, { parameter: 'pairs' });
  };
  const entries = Array.from(weights, (value, row) => ({
    first: edgeOf(i1[row], j1[row], row, 0),
    second: edgeOf(i2[row], j2[row], row, 1),
    value,
  }));
  if (doubt)
    context.warn(
      'doubtful-result',
      `${doubt}. This is the first; columns edge1 and edge2 pick others, counting from 1.`,
      { parameter: 'pairs' },
    );
  const classes = Int32Array.from(edges.keys());
  return pairTable(classes, classes, entries);
}

export function readTrips(named: NamedNetwork, table: TableValue, context: Context): Trip[] {
  const data = dataOf(table);
  const ends = data.hasHeader ? endColumns(table) : data.columns.slice(0, 2);
  if (ends?.length !== 2) throw lacking(table, 'origin destination weight', 'trips');
  const [origins, destinations] = ends.map((column) =>
    vertexNames(data, column).map((name, row) => {
      const vertex = named.vertex(name);
      if (vertex !== undefined) return vertex;
      throw new Problem(
        'invalid-data',
        `The trip in ${placeOfRow(data, row)} cannot be made: ${named.name} has ${noVertex(name, named)}`,
        { parameter: 'trips' },
      );
    }),
  );
  const weights = weightsOf(table, ends, 'trips', context);
  return Array.from(weights, (weight, row) => ({
    origin: origins[row],
    destination: destinations[row],
    weight,
  }));
}

/** The column with a usual name, or else the only other one of numbers. Without any, each row counts once. */
function weightsOf(
  table: TableValue,
  taken: (DataColumn | undefined)[],
  parameter: string,
  context: Context,
): Float64Array {
  const data = dataOf(table);
  const byName = columnsByName(table);
  const usual = byName.get(WEIGHT_HEADERS.find((name) => byName.has(name)) ?? 'weight');
  const others = usual
    ? [usual]
    : data.columns.filter((column) => column.isNumeric && !taken.includes(column));
  if (others.length > 1) {
    const names = inWords(
      others.map(({ name }) => name),
      'or',
    );
    throw new Problem(
      'invalid-data',
      `The weights in ${data.file} could be ${names}. Call that column weight.`,
      { parameter },
    );
  }
  if (!usual && data.hasHeader) {
    const outcome = others.length > 0 ? `its column ${others[0].name} serves` : 'each row counts once';
    context.inform('ambiguous-file', `${titleOf(table)} has no column weight, so ${outcome}.`, { parameter });
  }
  const weights =
    others.length > 0 ? amounts(data, others[0], 'weight') : new Float64Array(data.rowCount).fill(1);
  if (weights.some((weight) => weight > 0)) return weights;
  throw new Problem('invalid-data', `${titleOf(table)} has no row with a positive weight.`, { parameter });
}

function lacking(table: TableValue, wanted: string, parameter: string): Problem {
  const message = `${titleOf(table)} needs the columns ${wanted}, and has ${inWords([...table.columns.keys()])}.`;
  return new Problem('invalid-data', message, { parameter });
}
