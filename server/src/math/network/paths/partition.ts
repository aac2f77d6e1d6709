// Splits the edges into compact cells that share few vertices, by merging neighbouring cells in rounds.
import { checkpoint } from '../../job';
import type { WeightedGraph } from '../network';

interface Partition {
  /** The edges of each cell. */
  cells: number[][];
  /** Whether a vertex lies in more than one cell. */
  isShared: boolean[];
}

/** Small cells let a question pass over more of the pairs; large ones share fewer vertices. */
const USUAL_CELL_EDGES = 32;
const MOST_CELL_EDGES = 2048;
/** Up to here, visiting every pair is quicker than dividing the network. */
const MOST_UNDIVIDED_EDGES = 200;
const MOST_CELLS = 700;
const USUAL_SHARED_VERTICES = 3400;

export function partition(graph: WeightedGraph): Partition {
  const edgeCount = graph.from.length;
  if (edgeCount <= MOST_UNDIVIDED_EDGES) {
    return { cells: [[...graph.from.keys()]], isShared: new Array(graph.vertexCount).fill(false) };
  }
  let cells = Array.from(graph.from, (_, edge) => [edge]);
  for (let mostEdges = 4; ; mostEdges = Math.min(MOST_CELL_EDGES, 1.5 * mostEdges)) {
    checkpoint();
    const cellsAt = cellsAtVertices(graph, cells);
    const isShared = cellsAt.map((around) => around.length > 1);
    const isEnough =
      cells.length <= Math.min(MOST_CELLS, (1.25 * edgeCount) / USUAL_CELL_EDGES) &&
      isShared.filter(Boolean).length <= USUAL_SHARED_VERTICES;
    if (isEnough) return { cells, isShared };
    const merged = mergeNeighbours(cells, cellsAt, mostEdges);
    if (merged.length === cells.length && mostEdges === MOST_CELL_EDGES) return { cells, isShared };
    cells = merged;
  }
}

function cellsAtVertices({ vertexCount, from, to }: WeightedGraph, cells: number[][]): number[][] {
  const cellsAt = Array.from({ length: vertexCount }, (): number[] => []);
  const note = (around: number[], cell: number) => around.at(-1) === cell || around.push(cell);
  cells.forEach((edges, cell) => {
    for (const edge of edges) {
      note(cellsAt[from[edge]], cell);
      note(cellsAt[to[edge]], cell);
    }
  });
  return cellsAt;
}

/** Pairs off cells, first those that are small and would enclose the most vertices. */
function mergeNeighbours(cells: number[][], cellsAt: number[][], mostEdges: number): number[][] {
  const isTaken = new Uint8Array(cells.length);
  const merged: number[][] = [];
  const candidates = [...bondsBetween(cellsAt, cells.length)].map(([key, bond]) => {
    const first = Math.floor(key / cells.length);
    const second = key % cells.length;
    return { first, second, merit: bond / (cells[first].length + cells[second].length) };
  });
  checkpoint();
  for (const { first, second } of candidates.sort((a, b) => b.merit - a.merit)) {
    if (isTaken[first] || isTaken[second] || cells[first].length + cells[second].length > mostEdges) continue;
    isTaken[first] = isTaken[second] = 1;
    merged.push(cells[first].concat(cells[second]));
  }
  return merged.concat(cells.filter((_, cell) => !isTaken[cell]));
}

/** At a hub, each cell is tried with this many of the others, not with all. */
const MOST_PARTNERS = 3;

/** How many vertices each pair of cells shares. A vertex counts for less the more cells meet there. */
function bondsBetween(cellsAt: number[][], cellCount: number): Map<number, number> {
  const bonds = new Map<number, number>();
  for (const around of cellsAt) {
    for (let second = 1; second < around.length; second++) {
      for (let first = Math.max(0, second - MOST_PARTNERS); first < second; first++) {
        const key = around[first] * cellCount + around[second];
        bonds.set(key, (bonds.get(key) ?? 0) + 1 / (around.length - 1));
      }
    }
  }
  return bonds;
}
