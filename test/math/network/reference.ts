// An independent method for small networks. It shares nothing with the product: Floyd and Warshall give the
// shortest paths, and the unit square of each pair of edges is clipped into the polygons on which one way is least.
export interface Road {
  i: number;
  j: number;
  l: number;
  x: number;
  y: number;
  /** Travelled only from i to j. */
  oneway?: boolean;
}

/** Positions run from i, the smaller vertex. It can be travelled up from there, down to there, or both. */
type Street = Road & { up: boolean; down: boolean };

type Point = [p: number, q: number];
/** The function constant + perP · p + perQ · q. */
type Plane = [constant: number, perP: number, perQ: number];
type Density = (p: number, q: number) => number;
export type Statistic = { moment: number } | { cdf: number } | { pdf: number };

export class Reference {
  private readonly roads: Street[];
  private readonly paths: number[][];
  private readonly rule: [node: number, weight: number][];

  /** `nodes` points a dimension integrate a polynomial of degree 2 · nodes − 2. */
  constructor(
    roads: Road[],
    private readonly phi: Density = () => 1,
    nodes = 6,
  ) {
    const total = (column) => roads.reduce((sum, road) => sum + road[column], 0);
    const [allX, allY] = [total('x'), total('y')];
    this.roads = roads.map(({ i, j, l, x, y, oneway }) => ({
      i: Math.min(i, j),
      j: Math.max(i, j),
      l,
      x: x / allX,
      y: y / allY,
      up: !oneway || i <= j,
      down: !oneway || i > j,
    }));
    this.paths = shortestPaths(roads);
    this.rule = legendre(nodes);
  }

  value(statistic: Statistic): number {
    return this.coefficients(statistic, 'x').reduce((sum, each, edge) => sum + each * this.roads[edge].x, 0);
  }

  coefficients(statistic: Statistic, column: 'x' | 'y', edges = [...this.roads.keys()]): number[] {
    return edges
      .map((edge) => this.roads[edge])
      .map((chosen) =>
        this.roads.reduce((sum, other) => {
          const [first, second, weight] =
            column === 'x' ? [chosen, other, other.y] : [other, chosen, other.x];
          return weight === 0 ? sum : sum + weight * this.overPair(first, second, statistic);
        }, 0),
      );
  }

  /** Given event 1 at p, which is measured from the smaller vertex of the edge. */
  given(edge: number, p: number, statistic: Statistic): number {
    const coefficients = this.coefficientsGiven(edge, p, statistic);
    return coefficients.reduce((sum, each, other) => sum + each * this.roads[other].y, 0);
  }

  coefficientsGiven(edge: number, p: number, statistic: Statistic): number[] {
    const marginal = this.marginal(p);
    return this.roads.map((second) => {
      let total = 0;
      for (const { plane, region } of this.regions(this.roads[edge], second, p)) {
        const integral = (ends: Point[], f: Density) => {
          const [low, high] = extremes(ends);
          return low ? (high[1] - low[1]) * this.along(low, high, f) : 0;
        };
        if ('moment' in statistic)
          total += integral(region, (p, q) => this.phi(p, q) * height(plane, [p, q]) ** statistic.moment);
        else if ('cdf' in statistic) total += integral(clip(region, lowered(plane, statistic.cdf)), this.phi);
        else {
          const [point] = crossings(region, lowered(plane, statistic.pdf));
          total += point ? this.phi(...point) / second.l : 0;
        }
      }
      return total / marginal;
    });
  }

  /** Given the edges of both events. */
  ofPair(first: number, second: number, statistic: Statistic): number {
    return this.overPair(this.roads[first], this.roads[second], statistic);
  }

  /** The density of p. */
  marginal(p: number): number {
    return this.along([p, 0], [p, 1], this.phi);
  }

  private overPair(first: Street, second: Street, statistic: Statistic): number {
    let total = 0;
    for (const { plane, region } of this.regions(first, second)) {
      if ('moment' in statistic)
        total += this.over(
          region,
          (p, q) => this.phi(p, q) * Math.abs(height(plane, [p, q])) ** statistic.moment,
        );
      else if ('cdf' in statistic) total += this.over(clip(region, lowered(plane, statistic.cdf)), this.phi);
      else {
        const [low, high] = extremes(crossings(region, lowered(plane, statistic.pdf)));
        total += low ? (this.along(low, high, this.phi) * (high[1] - low[1])) / first.l : 0;
      }
    }
    return total;
  }

  /** The part of the square, or of its line at p, on which each way between the two points is the shortest. */
  private regions(first: Street, second: Street, p?: number) {
    const shape: Point[] =
      p === undefined
        ? [
            [0, 0],
            [1, 0],
            [1, 1],
            [0, 1],
          ]
        : [
            [p, 0],
            [p, 1],
          ];
    const [a, b] = [first.l, second.l];
    const way = (u, v) => this.paths[u][v];
    const around: Plane[] = [
      [way(first.i, second.i), a, b],
      [way(first.i, second.j) + b, a, -b],
      [way(first.j, second.i) + a, -a, b],
      [way(first.j, second.j) + a + b, -a, -b],
    ];
    const isOpen = [
      first.down && second.up,
      first.down && second.down,
      first.up && second.up,
      first.up && second.down,
    ];
    const open = (corners: number[]) =>
      corners.filter((corner) => isOpen[corner]).map((corner) => around[corner]);
    // On a line, two ways to the same end may tie all along it.
    const shortest = (planes: Plane[]) =>
      planes.sort((one, other) => height(one, [p, 0]) - height(other, [p, 0])).slice(0, 1);
    const ways =
      p === undefined ? open([0, 1, 2, 3]) : [0, 1].flatMap((end) => shortest(open([end, end + 2])));
    const along = (isAllowed: boolean, plane: Plane) => (isAllowed ? [plane] : []);
    const cases: [Point[], Plane[]][] =
      first === second
        ? [
            [clip(shape, [0, 1, -1]), [...along(first.up, [0, -a, a]), ...open([1])]],
            [clip(shape, [0, -1, 1]), [...along(first.down, [0, a, -a]), ...open([2])]],
          ]
        : [[shape, ways]];
    return cases.flatMap(([part, planes]) =>
      planes.map((plane) => ({
        plane,
        region: planes.reduce(
          (rest, other) => clip(rest, plane.map((term, k) => term - other[k]) as Plane),
          part,
        ),
      })),
    );
  }

  /** The mean on a line. */
  private along(from: Point, to: Point, f: Density): number {
    return this.rule.reduce((sum, [t, weight]) => sum + weight * f(...between(from, to, t)), 0);
  }

  /** The integral over a convex polygon, as a fan of triangles. */
  private over([apex, ...rest]: Point[], f: Density): number {
    let total = 0;
    for (let k = 1; k < rest.length; k++) {
      const [b, c] = [rest[k - 1], rest[k]];
      const twiceArea = Math.abs((b[0] - apex[0]) * (c[1] - apex[1]) - (c[0] - apex[0]) * (b[1] - apex[1]));
      if (twiceArea === 0) continue;
      for (const [t, weight] of this.rule)
        total += twiceArea * weight * t * this.along(between(apex, b, t), between(apex, c, t), f);
    }
    return total;
  }
}

export function shortestPaths(roads: Pick<Road, 'i' | 'j' | 'l' | 'oneway'>[]): number[][] {
  const size = Math.max(...roads.flatMap(({ i, j }) => [i, j])) + 1;
  const paths = Array.from({ length: size }, (_, u) =>
    Array.from({ length: size }, (_, v) => (u === v ? 0 : Infinity)),
  );
  for (const { i, j, l, oneway } of roads) {
    paths[i][j] = Math.min(paths[i][j], l);
    if (!oneway) paths[j][i] = Math.min(paths[j][i], l);
  }
  for (let by = 0; by < size; by++) {
    for (const row of paths) for (let v = 0; v < size; v++) row[v] = Math.min(row[v], row[by] + paths[by][v]);
  }
  return paths;
}

const height = ([constant, perP, perQ]: Plane, [p, q]: Point) => constant + perP * p + perQ * q;
const lowered = ([constant, perP, perQ]: Plane, by: number): Plane => [constant - by, perP, perQ];
const between = (a: Point, b: Point, t: number): Point => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
];

/** The points of the least and the greatest q. */
function extremes(points: Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[1] - b[1]);
  return [sorted[0], sorted.at(-1)];
}

function crossing(a: Point, b: Point, plane: Plane): Point[] {
  const [from, to] = [height(plane, a), height(plane, b)];
  return from > 0 === to > 0 ? [] : [between(a, b, from / (from - to))];
}

function crossings(polygon: Point[], plane: Plane): Point[] {
  return polygon.flatMap((point, k) => crossing(point, polygon[(k + 1) % polygon.length], plane));
}

/** The part where the plane is not above 0. */
function clip(polygon: Point[], plane: Plane): Point[] {
  return polygon.flatMap((point, k) => [
    ...(height(plane, point) <= 0 ? [point] : []),
    ...crossing(point, polygon[(k + 1) % polygon.length], plane),
  ]);
}

/** Gauss's rule on [0, 1]: the roots by bisection, and the weights by Christoffel's sum. */
function legendre(size: number): [number, number][] {
  const polynomials = (z: number) => {
    const values = [1, z];
    for (let n = 2; n <= size; n++)
      values.push(((2 * n - 1) * z * values[n - 1] - (n - 1) * values[n - 2]) / n);
    return values;
  };
  return Array.from({ length: size }, (_, k) => {
    let [low, high] = [k + 1, k + 0.5].map((turn) => Math.cos((Math.PI * turn) / (size + 0.5)));
    for (let step = 0; step < 60; step++) {
      const middle = (low + high) / 2;
      if (polynomials(middle)[size] * polynomials(low)[size] > 0) low = middle;
      else high = middle;
    }
    const squares = polynomials(low).reduce((sum, value, n) => sum + (2 * n + 1) * value ** 2, 0);
    return [(1 + low) / 2, 1 / squares];
  });
}
