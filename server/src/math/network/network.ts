/** An undirected network, with the chance that each of two events falls on each edge. */
export interface Network extends Graph {
  readonly names: readonly string[];
  /** For event 1 and event 2. Each sums to 1. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The edges as they were written, in the same order. */
  readonly edges: readonly Edge[];
}

/** Edges between numbered vertices. A position on an edge is measured from its `from`. */
export interface Graph {
  readonly vertexCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly lengths: Float64Array;
}

export interface Edge {
  i: string;
  j: string;
  length: number;
  /** In proportion to the chances of the two events. */
  x: number;
  y: number;
}

/** A point of a network: the share `position` of the way along an edge. */
export interface Place {
  edge: number;
  position: number;
}

/** The graph of the edges, each turned to start at its smaller vertex. */
export function graphOf(edges: readonly Edge[]): Graph & { names: string[] } {
  const numbers = new Map<string, number>();
  const numberOf = (name: string) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  const from = new Int32Array(edges.length);
  const to = new Int32Array(edges.length);
  const lengths = new Float64Array(edges.length);
  edges.forEach(({ i, j, length }, edge) => {
    const turned = comesBefore(j, i);
    from[edge] = numberOf(turned ? j : i);
    to[edge] = numberOf(turned ? i : j);
    lengths[edge] = length;
  });
  return { vertexCount: numbers.size, from, to, lengths, names: [...numbers.keys()] };
}

/** One spelling for each vertex, so that 7, 07 and 7.0 are the same. Long identifiers keep all their digits. */
export function vertexName(written: string): string {
  const name = written.trim();
  return name.length <= 15 && NUMBER.test(name) ? String(Number(name)) : name;
}

/** The edges of each connected part. The part with the most vertices, and then the most edges, is first. */
export function connectedParts({ vertexCount, from, to }: Graph): number[][] {
  const parents = Int32Array.from({ length: vertexCount }, (_, vertex) => vertex);
  const sizes = new Int32Array(vertexCount).fill(1);
  for (let edge = 0; edge < from.length; edge++) {
    const first = rootOf(parents, from[edge]);
    const second = rootOf(parents, to[edge]);
    if (first === second) continue;
    parents[second] = first;
    sizes[first] += sizes[second];
  }
  const parts = new Map<number, number[]>();
  for (let edge = 0; edge < from.length; edge++) {
    const root = rootOf(parents, from[edge]);
    if (!parts.get(root)?.push(edge)) parts.set(root, [edge]);
  }
  return [...parts]
    .sort(([a, edgesOfA], [b, edgesOfB]) => sizes[b] - sizes[a] || edgesOfB.length - edgesOfA.length)
    .map(([, edges]) => edges);
}

/** The root of a vertex in a forest, whose paths it halves on the way. */
export function rootOf(parents: Int32Array, vertex: number): number {
  while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
  return vertex;
}

const NUMBER = /^[+-]?\d+(\.\d*)?$/;

/** Numbers compare as numbers, and come before names. */
function comesBefore(first: string, second: string): boolean {
  const isNumber = NUMBER.test(first);
  if (isNumber !== NUMBER.test(second)) return isNumber;
  const difference = isNumber ? Number(first) - Number(second) : 0;
  return difference === 0 ? first < second : difference < 0;
}
