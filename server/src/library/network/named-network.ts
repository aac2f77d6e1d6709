import type { Network } from '../../math/network/network';
import { table, type TableValue, type Value } from '../core/values';
import type { TableEdge } from './edge-list';
import type { NetworkChoices } from './options';

/** A network, with what titles and file names call it, and what it was made from. */
export class NamedNetwork {
  private numbers?: Map<string, number>;

  constructor(
    readonly name: string,
    readonly network: Omit<Network, 'edges'> & { edges: readonly TableEdge[] },
    /** The edges outside the largest component. */
    readonly leftOut: readonly TableEdge[],
    readonly table: TableValue,
    readonly choices: NetworkChoices,
  ) {}

  /** The number of the vertex that has this name. */
  vertex(name: string): number | undefined {
    return (this.numbers ??= new Map(this.network.names.map((each, vertex) => [each, vertex]))).get(name);
  }
}

/** How vertices are given to the worksheet: as numbers, if they all are. */
export function vertexValues({ names }: Network): (name: string) => Value {
  return names.every((name) => String(Number(name)) === name) ? Number : String;
}

/** One row for each edge, in the file's order. */
export function edgeTable(
  network: Network,
  columns: Record<string, readonly Value[] | Float64Array>,
): TableValue {
  const { edges } = network;
  const vertex = vertexValues(network);
  return table({ i: edges.map(({ i }) => vertex(i)), j: edges.map(({ j }) => vertex(j)), ...columns });
}
