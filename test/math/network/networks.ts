// Networks and densities to test with.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Random } from '../../../server/src/math/random';
import type { Road } from './reference';

/** Each as a worksheet writes it, and as a function. */
export const POLYNOMIALS = {
  '1': () => 1,
  '36*p*(1-p)*q*(1-q)': (p, q) => 36 * p * (1 - p) * q * (1 - q),
  'p + 1.5*q^2': (p, q) => p + 1.5 * q * q,
  '6*(p-q)^2': (p, q) => 6 * (p - q) ** 2,
  '6*p*q^2': (p, q) => 6 * p * q * q,
};

/**
 * Connected, with loops, parallel edges and edges of no chance. Whole lengths make ties, and long ones make
 * edges that it is shorter to go round. Vertices run past 9, where text and numbers sort differently.
 */
export const smallNetworks: fc.Arbitrary<Road[]> = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom(1, 10, 1000))
  .chain(([size, parts]) => {
    const road = fc.record({
      i: fc.nat(size - 1),
      j: fc.nat(size - 1),
      l: fc.oneof(...[4, 30].map((most) => fc.integer({ min: 1, max: most * parts }))),
      x: fc.nat(4),
      y: fc.nat(4),
    });
    return fc.array(road, { minLength: size, maxLength: size + 4 }).map((roads) =>
      roads.map(({ i, j, l, x, y }, index) => ({
        i: 7 + (index + 1 < size ? index + 1 : i),
        j: 7 + (index + 1 < size ? j % (index + 1) : j),
        l: l / parts,
        x: index === 0 ? x + 1 : x,
        y: index === roads.length - 1 ? y + 1 : y,
      })),
    );
  });

/** Streets on a grid, some missing and some with a bend, and with dead ends. Round lengths make ties. */
export function town(columns: number, rows: number, seed: number, decimals = 3): Road[] {
  const random = new Random(String(seed));
  const roads: Road[] = [];
  let unused = columns * rows;
  const add = (i, j) => {
    const l = Number((1 + 3 * random.uniform()).toFixed(decimals));
    roads.push({ i, j, l, x: Math.floor(5 * random.uniform()), y: Math.floor(5 * random.uniform()) });
  };
  const street = (i, j) => {
    if (random.uniform() < 0.85) return add(i, j);
    add(i, unused);
    add(unused++, j);
  };
  for (let vertex = 0; vertex < columns * rows; vertex++) {
    if ((vertex + 1) % columns > 0) street(vertex, vertex + 1);
    if (vertex >= columns && (vertex % columns === 0 || random.uniform() < 0.7))
      street(vertex, vertex - columns);
    if (random.uniform() < 0.1) add(vertex, random.uniform() < 0.3 ? vertex : unused++);
  }
  return roads;
}

export function fileOf(roads: Road[]): string {
  const columns = Object.keys(roads[0]);
  return [columns, ...roads.map((road) => columns.map((column) => road[column]))]
    .map((row) => row.join(' '))
    .join('\n');
}

/** Makes as many of the chosen roads one-way as leave a way from every vertex to every other. */
export function withOneWay(roads: Road[], isChosen: (edge: number) => boolean): Road[] {
  // Rows that mirror each other would be read as one street.
  const mirrors = (road: Road, other: Road) => road.i === other.j && road.j === other.i && road.l === other.l;
  const directed = roads
    .filter((road, edge) => !roads.slice(0, edge).some((other) => mirrors(road, other)))
    .map((road, edge, all) => ({ ...road, y: road.y + Number(edge === all.length - 1), oneway: false }));
  directed.forEach((road, edge) => {
    road.oneway = isChosen(edge);
    const reached = new Set([road.j]);
    for (const vertex of reached) {
      for (const { i, j, oneway } of directed) {
        if (i === vertex) reached.add(j);
        if (j === vertex && !oneway) reached.add(i);
      }
    }
    road.oneway &&= reached.has(road.i);
  });
  return directed;
}

/** With up to three quarters of the edges one-way. */
export const oneWayNetworks: fc.Arbitrary<Road[]> = fc
  .tuple(smallNetworks, fc.array(fc.nat(3), { minLength: 10, maxLength: 10 }))
  .map(([roads, draws]) => withOneWay(roads, (edge) => draws[edge] > 0));

/** To within `tolerance` of each expected value, or of `floor` where that is smaller. */
export function assertClose(actual, expected, what: string, tolerance = 1e-11, floor = 1e-3) {
  const [found, wanted] = [actual, expected].map((values) => [values].flat());
  assert.equal(found.length, wanted.length, what);
  wanted.forEach((value, index) => {
    const isClose = Math.abs(found[index] - value) <= tolerance * Math.max(floor, Math.abs(value));
    assert.ok(isClose, `${what}: ${found[index]} for ${value}`);
  });
}

export const asEdge = ({ i, j, l, x, y }: Road) => ({ i: String(i), j: String(j), length: l, x, y });
