// A network as a value of the worksheet.
import { sum } from '../../math/summation';
import { counted } from '../core/plurals';
import type { Value } from '../core/values';
import { tableBlock } from '../core/view';
import { mapChart } from './map-chart';
import type { NamedNetwork } from './named-network';

export function networkValue(named: NamedNetwork): Value {
  const { network, leftOut } = named;
  const { edges, vertexCount, lengths, x, y } = network;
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
      report: (format) => [
        tableBlock(['i', 'j', 'l', 'x', 'y', ...(oneWay ? ['one-way'] : [])], edges.length, (row) => [
          edges[row].i,
          edges[row].j,
          ...[lengths, x, y].map((column) => format.number(column[row])),
          ...(oneWay ? [edges[row].isOneWay ? 'yes' : 'no'] : []),
        ]),
      ],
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
