// All the distances of a network, in a small part of the memory that their matrix would take. The edges are
// split into cells, and only the distances between portals, the vertices where cells meet, are stored. The
// rest follow from those in a few additions each (tile.ts).
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { Graph } from '../network';
import { Elimination } from './elimination';
import { completeMatrix } from './matrix';
import { partition } from './partition';
import { type Arcs, arcsOf, distancesFrom } from './search';
import { copyPortalDistances } from './tile';

/** Plain data, so that it can be sent to a thread. */
export interface Atlas {
  cells: Cell[];
  portalCount: number;
  /** A square matrix, in shared memory. */
  portalDistances: Float64Array;
}

/** A small graph with its own numbers for its vertices, the portals first. */
export interface Cell extends Graph {
  /** The network's number for each edge. */
  edges: Int32Array;
  /** The atlas's number for each portal. */
  portals: Int32Array;
  /** From each of the other vertices to earlier ones. Every shortest path to an earlier one can start so. */
  arcs: Arcs;
}

/** Their matrix takes 340 MB. A road network of 200,000 edges has fewer. */
const MOST_PORTALS = 6500;

export function buildAtlas(graph: Graph): Atlas {
  const { cells, isShared } = partition(graph);
  const everyVertex = [...isShared.keys()];
  const arcs = arcsOf(graph);
  const elimination = new Elimination(arcs);
  const inner = elimination.takeOut(everyVertex.filter((vertex) => !isShared[vertex]));
  const unordered = everyVertex.filter((vertex) => isShared[vertex]).concat(inner.kept);
  if (unordered.length > MOST_PORTALS) {
    throw new MathError(
      'limit',
      `This network is too tangled for statistics over all pairs of edges: its districts meet at ${unordered.length} vertices, and the limit is ${MOST_PORTALS}. A statistic given the place of event 1 still works.`,
    );
  }
  const outer = elimination.takeOut(unordered);
  const portals = outer.kept.concat(outer.taken);
  const order = portals.concat(inner.taken);
  const ranks = new Int32Array(order.length);
  order.forEach((vertex, rank) => (ranks[vertex] = rank));

  const portalDistances = searchFromCore(arcs, outer.kept, portals.length);
  const portalArcs = outer.taken.map((vertex) => elimination.arcsOf(vertex, ranks));
  completeMatrix(portalDistances, outer.kept.length, portalArcs);
  const base = { portalCount: portals.length, portalDistances };
  const plan = { graph, ranks, elimination, numbers: new Int32Array(order.length) };
  return { ...base, cells: cells.map((edges) => buildCell(edges, plan, base)) };
}

/** The portals' matrix, filled in for the first few, which were too well connected to be eliminated. */
function searchFromCore(arcs: Arcs, core: number[], portalCount: number): Float64Array {
  const matrix = new Float64Array(new SharedArrayBuffer(8 * portalCount ** 2));
  core.forEach((source, row) => {
    checkpoint(row / core.length, 'Shortest paths');
    const distances = distancesFrom(source, arcs);
    core.forEach((target, column) => (matrix[row * portalCount + column] = distances[target]));
  });
  return matrix;
}

interface CellPlan {
  graph: Graph;
  elimination: Elimination;
  /** Each vertex's place in the reverse order of elimination. */
  ranks: Int32Array;
  /** Room for each vertex's number within the cell. */
  numbers: Int32Array;
}

function buildCell(edges: number[], plan: CellPlan, base: Omit<Atlas, 'cells'>): Cell {
  const { graph, elimination, ranks, numbers } = plan;
  checkpoint();
  const ends = new Set(edges.flatMap((edge) => [graph.from[edge], graph.to[edge]]));
  const vertices = [...ends].sort((a, b) => ranks[a] - ranks[b]);
  vertices.forEach((vertex, number) => (numbers[vertex] = number));
  const portals = Int32Array.from(vertices, (vertex) => ranks[vertex]).filter(
    (rank) => rank < base.portalCount,
  );

  const matrix = new Float64Array(vertices.length ** 2);
  copyPortalDistances(base, portals, portals, matrix, vertices.length);
  const earlier = vertices.slice(portals.length).map((vertex) => elimination.arcsOf(vertex, numbers));
  return {
    vertexCount: vertices.length,
    edges: Int32Array.from(edges),
    from: Int32Array.from(edges, (edge) => numbers[graph.from[edge]]),
    to: Int32Array.from(edges, (edge) => numbers[graph.to[edge]]),
    lengths: Float64Array.from(edges, (edge) => graph.lengths[edge]),
    portals,
    arcs: completeMatrix(matrix, portals.length, earlier),
  };
}
