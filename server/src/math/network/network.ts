/** A network, with the chance that each of two events falls on each edge. */
export interface Network extends WeightedGraph {
  readonly names: readonly string[];
  /** For event 1 and event 2. Each sums to 1. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The edges as they were written, in the same order. */
  readonly edges: readonly NetworkEdge[];
}

/** Edges between numbered vertices. A position on an edge is measured from its `from`. */
export interface WeightedGraph {
  readonly vertexCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly lengths: Float64Array;
  /** For each edge, `TWO_WAY`, `FORWARD` or `BACKWARD`. Absent where all are two-way. */
  readonly directions?: Int8Array;
}

export const TWO_WAY = 0;
/** Travelled only from the edge's `from` to its `to`. */
export const FORWARD = 1;
export const BACKWARD = -1;

export interface NetworkEdge {
  i: string;
  j: string;
  length: number;
  /** In proportion to the chances of the two events. */
  x: number;
  y: number;
  /** Travelled only from i to j. */
  isOneWay?: boolean;
}

/** A point of a network: the share `position` of the way along an edge. */
export interface EdgePoint {
  edge: number;
  position: number;
}

export type NetworkPoint = EdgePoint | { vertex: number };

/** A journey between two vertices. Its chance is in proportion to its weight. */
export interface Trip {
  origin: number;
  destination: number;
  weight: number;
}

/** The graph of the edges, each turned to start at its smaller vertex. */
export function graphOf(edges: readonly NetworkEdge[]): WeightedGraph & { names: string[] } {
  const numbers = new Map<string, number>();
  const numberOf = (name: string) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  const from = new Int32Array(edges.length);
  const to = new Int32Array(edges.length);
  const lengths = new Float64Array(edges.length);
  const directions = edges.some(({ isOneWay }) => isOneWay) ? new Int8Array(edges.length) : undefined;
  edges.forEach(({ i, j, length, isOneWay }, edge) => {
    const turned = comesBefore(j, i);
    from[edge] = numberOf(turned ? j : i);
    to[edge] = numberOf(turned ? i : j);
    lengths[edge] = length;
    if (directions && isOneWay) directions[edge] = turned ? BACKWARD : FORWARD;
  });
  return { vertexCount: numbers.size, from, to, lengths, directions, names: [...numbers.keys()] };
}

export function directionOf({ directions }: Pick<WeightedGraph, 'directions'>, edge: number): number {
  return directions ? directions[edge] : TWO_WAY;
}

/** The same for all copies of a graph that differ only in their chances, so that they can share what is cached. */
export function identityOf({ directions, from }: WeightedGraph): object {
  return directions ?? from;
}

const opposites = new WeakMap<Int8Array, Int8Array>();

/** With every one-way edge turned round, so that distances to a point become distances from it. */
export function reversedGraph<Graph extends WeightedGraph>(graph: Graph): Graph {
  const { directions } = graph;
  if (!directions) return graph;
  const opposite = opposites.get(directions) ?? directions.map((direction) => -direction);
  opposites.set(directions, opposite);
  return { ...graph, directions: opposite };
}

/** Distances from event 1 to event 2 on the network are those from event 2 to event 1 on this one. */
export function withEventsSwapped(network: Network): Network {
  const edges = network.edges.map((edge) => ({ ...edge, x: edge.y, y: edge.x }));
  return { ...reversedGraph(network), x: network.y, y: network.x, edges };
}

/**
 * One spelling for each whole number, so that 7, 07 and 7.0 are the same vertex. Other names stay as they
 * are written: 5.1 and 5.10 may well be two junctions, and a long identifier needs all its digits. A control
 * character is spelt out, since a name reaches terminals and exported files.
 */
export function vertexName(written: string): string {
  const name = written.trim().replace(CONTROL_CHARACTERS, spellOut);
  const whole = /^([+-]?)0*(\d+)(?:\.0*)?$/.exec(name);
  return whole ? (whole[1] === '-' && whole[2] !== '0' ? '-' : '') + whole[2] : name;
}

/** With the marks that reverse the direction of the text after them. */
const CONTROL_CHARACTERS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

function spellOut(character: string): string {
  return `<U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
}

const NUMBER = /^[+-]?\d+(\.\d*)?$/;

/** Numbers compare as numbers, and come before names. */
function comesBefore(first: string, second: string): boolean {
  const isNumber = NUMBER.test(first);
  if (isNumber !== NUMBER.test(second)) return isNumber;
  const difference = isNumber ? Number(first) - Number(second) : 0;
  return difference === 0 ? first < second : difference < 0;
}
