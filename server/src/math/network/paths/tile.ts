// A tile is the matrix of distances from the vertices of one cell to those of another.
import { copyPortalDistances, type DistanceOracle, type GraphCell } from './oracle';
import { addVertex, followArcs } from './matrix';

/** Room for any tile of the oracle. */
export function emptyTile({ cells }: DistanceOracle): Float64Array {
  return new Float64Array(Math.max(...cells.map((cell) => cell.vertexCount)) ** 2);
}

export function fillTile(
  tile: Float64Array,
  oracle: DistanceOracle,
  rows: GraphCell,
  columns: GraphCell,
): void {
  const width = columns.vertexCount;
  copyPortalDistances(oracle, rows.portals, columns.portals, tile, width);
  // A path between two cells passes a portal of each, so the portals' distances give all the others.
  let knownRows = rows.portals.length;
  let knownColumns = columns.portals.length;
  if (rows === columns) {
    for (; knownRows < rows.vertices.length; knownRows++) addVertex(tile, width, rows, knownRows);
    knownColumns = knownRows;
  }
  for (let vertex = knownColumns; vertex < width; vertex++) {
    followArcs(tile, columns.inward, vertex, 1, width, knownRows);
  }
  for (let vertex = knownRows; vertex < rows.vertexCount; vertex++) {
    followArcs(tile, rows.outward, vertex, width, 1, width);
  }
}
