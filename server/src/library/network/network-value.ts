// A network as a value of the worksheet.
import { sum } from '../../math/summation';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { inWords } from '../core/problems';
import type { Value } from '../core/values';
import { tableBlock } from '../core/view';
import { hasCoordinates } from './geography';
import { mapChart } from './map-chart';
import type { NamedNetwork } from './named-network';

export function networkValue(named: NamedNetwork): Value {
  const { network, leftOut } = named;
  const { edges, vertexCount, lengths } = network;
  const oneWay = edges.filter(({ isOneWay }) => isOneWay).length;
  const size = `${counted(vertexCount, 'vertex', 'vertices')}, ${counted(edges.length, 'edge')}${oneWay ? ` (${oneWay} one-way)` : ''}`;
  return {
    kind: 'object',
    noun: 'a network',
    content: named,
    operations: { members: ['streets'], member: (name) => (name === 'streets' ? named.table : undefined) },
    view: {
      text: (format) =>
        `${size}, length ${format.number(sum(lengths))}${leftOut.length > 0 ? ` (${counted(leftOut.length, 'edge')} left out)` : ''}`,
      report: (format) => [hasCoordinates(named) ? mapFacts(named) : edgesBlock(named, format)],
      charts: () => [mapChart(named, { title: named.name })],
      json: () => ({
        vertices: vertexCount,
        edges: edges.length,
        length: sum(lengths),
        ...(oneWay && { one_way: oneWay }),
      }),
    },
  };
}

function edgesBlock({ network }: NamedNetwork, format: Formatter): Block {
  const { edges, lengths, x, y, directions } = network;
  return tableBlock(['i', 'j', 'l', 'x', 'y', ...(directions ? ['one-way'] : [])], edges.length, (row) => [
    edges[row].i,
    edges[row].j,
    ...[lengths, x, y].map((column) => format.number(column[row])),
    ...(directions ? [edges[row].isOneWay ? 'yes' : 'no'] : []),
  ]);
}

/** The map shows the edges better than a table would. What it cannot show is which columns there are to choose. */
function mapFacts({ table, choices }: NamedNetwork): Block {
  const { length_col: length = 'length' } = choices;
  const weightOf = (name: 'x' | 'y') => choices[`${name}_col`] ?? (table.columns.has(name) ? name : length);
  return {
    kind: 'facts',
    rows: [
      ['columns', inWords([...table.columns.keys()])],
      ['distances go by', length],
      ['event 1 goes by', weightOf('x')],
      ['event 2 goes by', weightOf('y')],
    ],
  };
}
