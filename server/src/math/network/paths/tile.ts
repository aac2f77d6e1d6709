// A tile is the matrix of distances from the vertices of one cell to those of another.
import type { Atlas, Cell } from './atlas';
import { addVertex, followArcs } from './matrix';

/** Room for any tile of the atlas. */
export function emptyTile({ cells }: Atlas): Float64Array {
  return new Float64Array(Math.max(...cells.map((cell) => cell.vertexCount)) ** 2);
}

export function fillTile(tile: Float64Array, atlas: Atlas, rows: Cell, columns: Cell): void {
  const width = columns.vertexCount;
  copyPortalDistances(atlas, rows.portals, columns.portals, tile, width);
  if (rows === columns) {
    for (let vertex = rows.portals.length; vertex < width; vertex++)
      addVertex(tile, width, rows.arcs, vertex);
    return;
  }
  // A path between two cells passes a portal of each.
  for (let vertex = columns.portals.length; vertex < width; vertex++) {
    followArcs(tile, columns.arcs, vertex, 1, width, rows.portals.length);
  }
  for (let vertex = rows.portals.length; vertex < rows.vertexCount; vertex++) {
    followArcs(tile, rows.arcs, vertex, width, 1, width);
  }
}

export function copyPortalDistances(
  { portalCount, portalDistances }: Omit<Atlas, 'cells'>,
  rows: Int32Array,
  columns: Int32Array,
  tile: Float64Array,
  width: number,
): void {
  for (let row = 0; row < rows.length; row++) {
    const start = rows[row] * portalCount;
    for (let column = 0; column < columns.length; column++) {
      tile[row * width + column] = portalDistances[start + columns[column]];
    }
  }
}
