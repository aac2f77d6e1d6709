// A distance oracle: all the distances of a network, in a small part of the memory that their matrix would take. The edges are
// split into cells, and only the distances between portals, the vertices where cells meet, are stored. The
// rest follow from those in a few additions each (tile.ts).
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { BACKWARD, directionOf, FORWARD, identityOf, TWO_WAY, type WeightedGraph } from '../network';
import { memoryFor, type Threads } from '../threads';
import { VertexElimination } from './elimination';
import { completeMatrix, type EarlierArcs } from './matrix';
import { partition } from './partition';
import { type Arcs, arcsOf, distancesFrom } from './search';

/** Plain data, so that it can be sent to a thread. */
export interface DistanceOracle {
  cells: GraphCell[];
  portalCount: number;
  /** A square matrix, with a row for each portal that a path starts from. */
  portalDistances: Float64Array;
}

/**
 * A small graph with its own numbers for its vertices, the portals first.
 *
 * A one-way edge can be left only at its head, and entered only at its tail. Its other end is replaced by a
 * dummy vertex that nothing else touches, whose paths all run along the edge. The distances to and from the
 * edge are then those of a two-way dead end, so the geometry of pairs needs no case for one-way edges.
 */
export interface GraphCell extends EarlierArcs {
  /** The dummy vertices come last, and are counted. */
  vertexCount: number;
  /** The network's number for each vertex that is no dummy, and for each edge. */
  vertices: Int32Array;
  edges: Int32Array;
  lengths: Float64Array;
  /** The oracle's number for each portal. */
  portals: Int32Array;
  /** The ends of each edge for a path that starts on it, and for one that ends on it. */
  leaving: EdgeEnds;
  entering: EdgeEnds;
}

export interface EdgeEnds {
  from: Int32Array;
  to: Int32Array;
}

/** Their matrix takes 340 MB. A road network of 200,000 edges has fewer. */
const MOST_PORTALS = 6500;

const oracles = new WeakMap<object, DistanceOracle>();

/** Built once for each graph. With threads, its memory is shared with them. */
export function oracleOf(graph: WeightedGraph, threads?: Threads): DistanceOracle {
  const oracle = oracles.get(identityOf(graph)) ?? buildOracle(graph, threads);
  oracles.set(identityOf(graph), oracle);
  return oracle;
}

function buildOracle(graph: WeightedGraph, threads?: Threads): DistanceOracle {
  const { cells, isShared } = partition(graph);
  const everyVertex = [...isShared.keys()];
  const arcs = arcsOf(graph);
  const elimination = new VertexElimination(graph);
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

  const portalDistances = new Float64Array(memoryFor(threads, 8 * portals.length ** 2));
  searchFromCore(arcs, outer.kept, portalDistances, portals.length);
  const neighbours = outer.taken.map((vertex) => elimination.neighboursOf(vertex, ranks));
  completeMatrix(portalDistances, outer.kept.length, neighbours, graph.directions !== undefined);
  const base = { portalCount: portals.length, portalDistances };
  const plan = { graph, ranks, elimination, numbers: new Int32Array(order.length) };
  return { ...base, cells: cells.map((edges) => buildCell(edges, plan, base)) };
}

/** Copies the distances between two lists of portals to the top left of a matrix. */
export function copyPortalDistances(
  { portalCount, portalDistances }: Omit<DistanceOracle, 'cells'>,
  rows: Int32Array,
  columns: Int32Array,
  matrix: Float64Array,
  width: number,
): void {
  for (let row = 0; row < rows.length; row++) {
    const start = rows[row] * portalCount;
    for (let column = 0; column < columns.length; column++) {
      matrix[row * width + column] = portalDistances[start + columns[column]];
    }
  }
}

/** Fills in the portals' matrix for the first few, which were too well connected to be eliminated. */
function searchFromCore(arcs: Arcs, core: number[], matrix: Float64Array, portalCount: number): void {
  core.forEach((source, row) => {
    checkpoint(row / core.length, 'Shortest paths');
    const distances = distancesFrom(source, arcs);
    core.forEach((target, column) => (matrix[row * portalCount + column] = distances[target]));
  });
}

interface CellPlan {
  graph: WeightedGraph;
  elimination: VertexElimination;
  /** Each vertex's place in the reverse order of elimination. */
  ranks: Int32Array;
  /** Room for each vertex's number within the cell. */
  numbers: Int32Array;
}

function buildCell(edges: number[], plan: CellPlan, base: Omit<DistanceOracle, 'cells'>): GraphCell {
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
  const earlier = vertices.slice(portals.length).map((vertex) => elimination.neighboursOf(vertex, numbers));
  const edgeEnds = {
    from: Int32Array.from(edges, (edge) => numbers[graph.from[edge]]),
    to: Int32Array.from(edges, (edge) => numbers[graph.to[edge]]),
  };
  const cell = {
    vertexCount: vertices.length,
    vertices: Int32Array.from(vertices),
    edges: Int32Array.from(edges),
    lengths: Float64Array.from(edges, (edge) => graph.lengths[edge]),
    portals,
    leaving: edgeEnds,
    entering: edgeEnds,
    ...completeMatrix(matrix, portals.length, earlier, graph.directions !== undefined),
  };
  return graph.directions ? withDummyVertices(cell, graph) : cell;
}

function withDummyVertices(cell: GraphCell, graph: WeightedGraph): GraphCell {
  const oneWay = [...cell.edges.keys()].filter((edge) => directionOf(graph, cell.edges[edge]) !== TWO_WAY);
  /** The start is replaced on edges of this direction, and the end on the others. */
  const replaceEnds = (direction: number, { starts, targets, lengths }: Arcs) => {
    const ends = { from: cell.leaving.from.slice(), to: cell.leaving.to.slice() };
    const realEnds = oneWay.map((edge, dummy) => {
      const isStart = directionOf(graph, cell.edges[edge]) === direction;
      (isStart ? ends.from : ends.to)[edge] = cell.vertexCount + dummy;
      return (isStart ? ends.to : ends.from)[edge];
    });
    const arcCount = starts[cell.vertexCount];
    const arcs = {
      starts: Int32Array.from([...starts, ...oneWay.map((_, dummy) => arcCount + dummy + 1)]),
      targets: Int32Array.from([...targets.subarray(0, arcCount), ...realEnds]),
      lengths: Float64Array.from([
        ...lengths.subarray(0, arcCount),
        ...oneWay.map((edge) => cell.lengths[edge]),
      ]),
    };
    return { ends, arcs };
  };
  const [leaving, entering] = [replaceEnds(FORWARD, cell.outward), replaceEnds(BACKWARD, cell.inward)];
  return {
    ...cell,
    vertexCount: cell.vertexCount + oneWay.length,
    leaving: leaving.ends,
    entering: entering.ends,
    outward: leaving.arcs,
    inward: entering.arcs,
  };
}
