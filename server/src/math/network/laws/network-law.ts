// The distance between two events anywhere on a network. Whatever it has worked out, it keeps.
import { MathError } from '../../errors';
import { keyOf, transpose } from '../exact/bivariate';
import { type Integrand, integrand } from '../integrand';
import type { Graph, Network } from '../network';
import { findKnots } from '../pairs/knots';
import type { Moments } from '../pairs/moments';
import { kernelOf, type Pass, type Question, runPass, sumCount, type Threads } from '../pairs/pass';
import { pointValues } from '../pairs/points';
import { type Course, emptyRanges } from '../pairs/walker';
import { type Atlas, buildAtlas } from '../paths/atlas';
import { arcsOf, distancesFrom } from '../paths/search';
import { errorOf, type Phi, type SquareFunction } from '../phi/phi';
import { kernelData } from '../phi/polynomial-kernel';
import { evenGrid, gridStep, type Law, type LinearStatistic, multiplesBetween, type PointValue } from './law';

/** The work grows as the square of this. At the limit, a pass takes about ten minutes of one core. */
const MOST_EDGES = 200_000;
const MOST_EDGES_BY_QUADRATURE = 1000;

/** Sizes, in edges times what phi costs: from the first a pass is noticed, and from the second it gets threads. */
const SLOW_SIZE = 300;
const LARGE_SIZE = 2500;
const QUADRATURE_COST = 50;
/** A large network's curves have at most this many steps, and are found along with its first point. */
const SURVEY_STEPS = 160;
const FEWEST_SURVEY_STEPS = 50;

/** Up to this order, a moment is quicker over the square than along the distance. */
const MOST_DIRECT_ORDER = 60;

const atlases = new WeakMap<Graph, Atlas>();

/** What the first pass for points finds out besides. */
interface Survey {
  ranges: Float64Array;
  support: { min: number; max: number };
  grid: number[];
}

export class NetworkLaw implements Law {
  readonly error: number;
  readonly isSlow: boolean;
  private readonly values = new Map<number, PointValue>();
  private readonly expectations = new Map<string, number>();
  private readonly passPhi: Pass['phi'];
  private readonly isSymmetric: boolean;
  private readonly isLarge: boolean;
  private survey?: Survey;
  private foundKnots?: { knots?: Float64Array };

  constructor(
    private readonly network: Network,
    private readonly phi: Phi,
    private readonly threads?: Threads,
  ) {
    requireSize(network, phi);
    this.passPhi = passPhi(phi);
    this.error = errorOf(phi);
    this.isSymmetric =
      phi.kind === 'polynomial' && keyOf(phi.polynomial) === keyOf(transpose(phi.polynomial));
    const size = network.x.length * ('degree' in this.passPhi ? this.passPhi.degree + 1 : QUADRATURE_COST);
    this.isSlow = size >= SLOW_SIZE;
    this.isLarge = size >= LARGE_SIZE;
  }

  support(): Survey['support'] {
    return this.surveyWith([]).support;
  }

  at(points: readonly number[]): PointValue[] {
    const isNew = (x: number) => x >= 0 && x < Infinity && !this.values.has(x);
    const { min, max } = this.surveyWith(points.filter(isNew)).support;
    const missing = points.filter((x) => isNew(x) && x >= min && x < max);
    if (missing.length > 0) this.findValues(missing, this.course());
    return points.map((x) =>
      x >= max ? { cdf: 1, density: 0 } : (this.values.get(x) ?? { cdf: 0, density: 0 }),
    );
  }

  expect(question: Integrand): number {
    const key = keyOfIntegrand(question);
    const known = this.expectations.get(key);
    if (known !== undefined) return known;
    const moments = this.asMoments(question);
    const sums = this.run(moments ?? question, this.course());
    for (let order = moments?.lowest ?? Infinity; order < question.order; order++)
      this.expectations.set(keyOfIntegrand({ ...question, order }), sums[order]);
    this.expectations.set(key, sums[sums.length - 1]);
    return sums[sums.length - 1];
  }

  grid(): number[] {
    const { support, grid } = this.surveyWith([]);
    if (grid.length >= FEWEST_SURVEY_STEPS) return grid;
    return evenGrid(support, this.isLarge || this.error > 0 ? SURVEY_STEPS : undefined);
  }

  hasSlowGrid(): boolean {
    return this.error > 0 || (this.isSlow && this.surveyWith([]).grid.length < FEWEST_SURVEY_STEPS);
  }

  knots(): Float64Array | undefined {
    if (this.network.x.length >= LARGE_SIZE) return undefined;
    return (this.foundKnots ??= { knots: findKnots(this.course(), kernelOf(this.passPhi)) }).knots;
  }

  /** For each edge, the statistic given that event 1 (`x`) or event 2 (`y`) is on it. */
  coefficients(statistic: LinearStatistic, column: 'x' | 'y'): Float64Array {
    const { x, y } = this.network;
    const course = {
      atlas: this.atlas(),
      x: x.map(() => 1),
      y: column === 'x' ? y : x,
      isSymmetric: false,
      byEdge: true,
    };
    const phi = column === 'x' ? this.passPhi : passPhi(swapEvents(this.phi));
    const power = integrand({ order: statistic.kind === 'moment' ? statistic.order : 0 });
    const question =
      statistic.kind === 'moment'
        ? (this.asMoments(power) ?? power)
        : { points: Float64Array.of(Math.min(statistic.x, Number.MAX_VALUE)) };
    const sums = this.run(question, course, phi);
    const width = sumCount(question);
    return x.map((_, edge) => {
      if (statistic.kind === 'moment') return sums[(edge + 1) * width - 1];
      const [value] = pointValues(sums.subarray(edge * width, (edge + 1) * width));
      return statistic.kind === 'cdf' ? value.cdf : value.density;
    });
  }

  /** Nothing for what is no whole moment. Closed forms give the lower orders too. */
  private asMoments({ low, high, order, centre, rate }: Integrand): Moments | undefined {
    const isMoment = low === -Infinity && high === Infinity && rate === 0 && Number.isInteger(order);
    if (!isMoment || order < 0 || order > MOST_DIRECT_ORDER) return undefined;
    return { lowest: this.error === 0 ? Math.min(1, order) : order, highest: order, centre };
  }

  /** The first pass for points also notes each tile's range, so that later ones need only a few of the tiles. */
  private surveyWith(points: readonly number[]): Survey {
    if (this.survey) return this.survey;
    const ranges = emptyRanges(this.atlas());
    const grid = this.isLarge && this.error === 0 ? surveyGrid(this.network) : [];
    this.findValues([...points, ...grid], { ...this.course(), surveyed: ranges });
    const support = { min: Infinity, max: 0 };
    for (let index = 0; index < ranges.length; index += 2) {
      support.min = Math.min(support.min, ranges[index]);
      support.max = Math.max(support.max, ranges[index + 1]);
    }
    return (this.survey = { ranges, support, grid: grid.filter((x) => x > support.min && x < support.max) });
  }

  private findValues(wanted: readonly number[], course: Course): void {
    const points = Float64Array.from(new Set(wanted)).sort();
    pointValues(this.run({ points }, course)).forEach((value, index) =>
      this.values.set(points[index], value),
    );
  }

  private run(question: Question, course: Course, phi = this.passPhi): Float64Array {
    return runPass({ course, phi, question }, this.isLarge ? this.threads : undefined);
  }

  private course(): Course {
    const { x, y } = this.network;
    return { atlas: this.atlas(), x, y, isSymmetric: this.isSymmetric, ranges: this.survey?.ranges };
  }

  private atlas(): Atlas {
    const atlas = atlases.get(this.network) ?? buildAtlas(this.network);
    atlases.set(this.network, atlas);
    return atlas;
  }
}

function keyOfIntegrand({ low, high, order, centre, rate }: Integrand): string {
  return [low, high, order, centre, rate].join();
}

function requireSize({ lengths }: Network, phi: Phi): void {
  const [most, which, mend] =
    phi.kind === 'numeric'
      ? [MOST_EDGES_BY_QUADRATURE, ' when phi is no polynomial', 'Use a polynomial, or give']
      : [MOST_EDGES, '', 'Give'];
  if (lengths.length <= most) return;
  throw new MathError(
    'limit',
    `Statistics over all pairs of edges are limited to ${most} edges${which}, and this network has ${lengths.length}. ${mend} the place of event 1.`,
  );
}

function passPhi(phi: Phi): Pass['phi'] {
  return phi.kind === 'numeric' ? phi : kernelData(phi.polynomial);
}

function swapEvents(phi: Phi): Phi {
  if (phi.kind === 'polynomial') return { ...phi, polynomial: transpose(phi.polynomial) };
  const swapped =
    (f: SquareFunction): SquareFunction =>
    (p, q) =>
      f(q, p);
  return { ...phi, at: swapped(phi.at), seams: phi.seams.map(swapped) };
}

/** Round distances across the network, unless they lie so close that each pair would span many of them. */
function surveyGrid(network: Network): number[] {
  const arcs = arcsOf(network);
  const farthestOf = (distances: Float64Array) => distances.reduce((a, b) => Math.max(a, b));
  const fromAny = distancesFrom(0, arcs);
  // No two vertices are more than twice this far apart, and on a road network hardly farther at all.
  const span = farthestOf(distancesFrom(fromAny.indexOf(farthestOf(fromAny)), arcs));
  const usualLength = network.lengths.reduce((a, b) => a + b) / network.lengths.length;
  if (span < (usualLength * FEWEST_SURVEY_STEPS) / 2) return [];
  return multiplesBetween(0, 2 * span, gridStep(span, SURVEY_STEPS));
}
