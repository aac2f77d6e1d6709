// The distance between two events anywhere on a network. Whatever it has worked out, it keeps.
import { MathError } from '../../errors';
import { sum } from '../../summation';
import {
  type DistanceAtom,
  type DistanceLaw,
  evenGrid,
  gridStep,
  type LinearStatistic,
  multiplesBetween,
  type PointValue,
} from '../distance-law';
import { type DistanceIntegrand, integrand, TIE } from '../integrand';
import type { Network } from '../network';
import { findKnots } from '../pairs/knots';
import type { Moments } from '../pairs/moments';
import { kernelOf, type Pass, type PassQuestion, runPass, sumCount } from '../pairs/pass';
import { pointValues } from '../pairs/points';
import { emptyRanges, type Traversal } from '../pairs/traversal';
import { oracleOf } from '../paths/oracle';
import { arcsOf, distancesFrom } from '../paths/search';
import { type EventModel, isSymmetricModel, modelError, partnerTotals, swappedModel } from '../phi/events';
import { kernelData } from '../phi/polynomial-kernel';
import type { Threads } from '../threads';
import { atomsBetweenEvents } from './atoms';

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

/** What the first pass for points finds out besides. */
interface Survey {
  ranges: Float64Array;
  support: { min: number; max: number };
  grid: number[];
}

export class NetworkLaw implements DistanceLaw {
  readonly error: number;
  readonly isSlow: boolean;
  private readonly network: Network;
  private readonly values = new Map<number, PointValue>();
  private readonly expectations = new Map<string, number>();
  private readonly phis: Pass['phis'];
  private readonly isLarge: boolean;
  private readonly threads?: Threads;
  /**
   * An event on an edge of length 0 makes the CDF or the density jump, at a distance that is rounded. Points
   * are then multiplied by this, so that they are read on the right side of the jump.
   */
  private readonly nudge: number;
  private survey?: Survey;
  private foundKnots?: { knots?: Float64Array };
  private foundAtoms?: DistanceAtom[];

  constructor(
    private readonly model: EventModel,
    threads?: Threads,
  ) {
    const { lengths, x, y } = (this.network = model.network);
    this.error = modelError(model);
    requireSize(this.network, this.error > 0);
    requireFewDensities(model);
    this.phis = model.phis.map((phi) => (phi.kind === 'numeric' ? phi : kernelData(phi.polynomial)));
    const cost = Math.max(...this.phis.map((phi) => ('degree' in phi ? phi.degree + 1 : QUADRATURE_COST)));
    this.isSlow = x.length * cost >= SLOW_SIZE;
    this.isLarge = x.length * cost >= LARGE_SIZE;
    this.threads = this.isLarge ? threads : undefined;
    this.nudge = lengths.some((length, edge) => length === 0 && x[edge] + y[edge] > 0) ? 1 + 2 * TIE : 1;
  }

  support(): Survey['support'] {
    return this.surveyWith([]).support;
  }

  at(points: readonly number[]): PointValue[] {
    const nudged = points.map((x) => x * this.nudge);
    const isNew = (x: number) => x >= 0 && x < Infinity && !this.values.has(x);
    const { min, max } = this.surveyWith(nudged.filter(isNew)).support;
    const missing = nudged.filter((x) => isNew(x) && x >= min && x < max);
    if (missing.length > 0) this.findValues(missing, this.traversal());
    return nudged.map((x) =>
      x >= max ? { cdf: 1, density: 0 } : (this.values.get(x) ?? { cdf: 0, density: 0 }),
    );
  }

  expect(question: DistanceIntegrand): number {
    const key = keyOfIntegrand(question);
    const known = this.expectations.get(key);
    if (known !== undefined) return known;
    const moments = this.asMoments(question);
    const bounds = { low: question.low * this.nudge, high: question.high * this.nudge };
    const sums = this.run(moments ?? { ...question, ...bounds }, this.traversal());
    for (let order = moments?.lowest ?? Infinity; order < question.order; order++)
      this.expectations.set(keyOfIntegrand({ ...question, order }), sums[order]);
    this.expectations.set(key, sums[sums.length - 1]);
    return sums[sums.length - 1];
  }

  atoms(): DistanceAtom[] {
    return (this.foundAtoms ??= this.nudge === 1 ? [] : atomsBetweenEvents(this.model));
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
    return (this.foundKnots ??= { knots: findKnots(this.traversal(), kernelOf(this.phis[0])) }).knots;
  }

  /**
   * For each edge, the statistic given that event 1 (`x`) or event 2 (`y`) is on it. It is NaN for an edge that
   * is in no pair with any weight.
   */
  coefficients(statistic: LinearStatistic, column: 'x' | 'y'): Float64Array {
    if (column === 'y')
      return new NetworkLaw(swappedModel(this.model), this.threads).coefficients(statistic, 'x');
    const totals = partnerTotals(this.model);
    const x = totals.map((total) => (total > 0 ? 1 / total : 0));
    const traversal = { ...this.traversal(), x, isSymmetric: false, byEdge: true, ranges: undefined };
    const power = integrand({ order: statistic.kind === 'moment' ? statistic.order : 0 });
    const question =
      statistic.kind === 'moment'
        ? (this.asMoments(power) ?? power)
        : { points: Float64Array.of(Math.min(statistic.x * this.nudge, Number.MAX_VALUE)) };
    const sums = this.run(question, traversal);
    const width = sumCount(question);
    return totals.map((total, edge) => {
      if (total === 0) return NaN;
      if (statistic.kind === 'moment') return sums[(edge + 1) * width - 1];
      const [value] = pointValues(sums.subarray(edge * width, (edge + 1) * width));
      return statistic.kind === 'cdf' ? value.cdf : value.density;
    });
  }

  /** Nothing for what is no whole moment. Closed forms give the lower orders too. */
  private asMoments({ low, high, order, centre, rate }: DistanceIntegrand): Moments | undefined {
    const isMoment = low === -Infinity && high === Infinity && rate === 0 && Number.isInteger(order);
    if (!isMoment || order < 0 || order > MOST_DIRECT_ORDER) return undefined;
    return { lowest: this.error === 0 ? Math.min(1, order) : order, highest: order, centre };
  }

  /** The first pass for points also notes each tile's range, so that later ones need only a few of the tiles. */
  private surveyWith(points: readonly number[]): Survey {
    if (this.survey) return this.survey;
    const traversal = this.traversal();
    const ranges = emptyRanges(traversal.oracle, this.threads);
    const grid = this.isLarge && this.error === 0 ? surveyGrid(this.network) : [];
    this.findValues([...points, ...grid.map((x) => x * this.nudge)], { ...traversal, surveyed: ranges });
    const support = { min: Infinity, max: 0 };
    for (let index = 0; index < ranges.length; index += 2) {
      support.min = Math.min(support.min, ranges[index]);
      support.max = Math.max(support.max, ranges[index + 1]);
    }
    return (this.survey = { ranges, support, grid: grid.filter((x) => x > support.min && x < support.max) });
  }

  private findValues(wanted: readonly number[], traversal: Traversal): void {
    const points = Float64Array.from(new Set(wanted)).sort();
    pointValues(this.run({ points }, traversal)).forEach((value, index) =>
      this.values.set(points[index], value),
    );
  }

  private run(question: PassQuestion, traversal: Traversal): Float64Array {
    return runPass({ traversal, phis: this.phis, question }, this.threads);
  }

  private traversal(): Traversal {
    const { model, network } = this;
    const { weights, phiIndexes } = model;
    const total = weights ? sum(partnerTotals(model).map((partners, edge) => partners * network.x[edge])) : 1;
    return {
      oracle: oracleOf(network, this.threads),
      directions: network.directions,
      x: network.x.map((chance) => chance / total),
      y: network.y,
      weights,
      phiIndexes,
      isSymmetric: isSymmetricModel(model),
      ranges: this.survey?.ranges,
    };
  }
}

function keyOfIntegrand({ low, high, order, centre, rate }: DistanceIntegrand): string {
  return [low, high, order, centre, rate].join();
}

function requireSize({ lengths }: Network, needsQuadrature: boolean): void {
  const [most, which, mend] = needsQuadrature
    ? [MOST_EDGES_BY_QUADRATURE, ' when phi is no polynomial', 'Use a polynomial, or give']
    : [MOST_EDGES, '', 'Give'];
  if (lengths.length <= most) return;
  throw new MathError(
    'limit',
    `Statistics over all pairs of edges are limited to ${most} edges${which}, and this network has ${lengths.length}. ${mend} the place of event 1.`,
  );
}

/** A tile is visited once for each density in it. */
function requireFewDensities({ network, phis }: EventModel): void {
  const most = Math.floor((MOST_EDGES / network.lengths.length) ** 2);
  if (phis.length <= most) return;
  const message = `On ${network.lengths.length} edges, phi may give at most ${most} different densities, and this one gives ${phis.length}. Round the numbers that it takes from the rows.`;
  throw new MathError('limit', message, 'phi');
}

/** Round distances across the network, unless they lie so close that each pair would span many of them. */
function surveyGrid(network: Network): number[] {
  const arcs = arcsOf(network);
  const farthestOf = (distances: Float64Array) => distances.reduce((a, b) => Math.max(a, b));
  const fromAny = distancesFrom(0, arcs);
  // On a road network, hardly any two vertices are farther apart than this.
  const span = farthestOf(distancesFrom(fromAny.indexOf(farthestOf(fromAny)), arcs));
  const usualLength = network.lengths.reduce((a, b) => a + b) / network.lengths.length;
  if (span < (usualLength * FEWEST_SURVEY_STEPS) / 2) return [];
  return multiplesBetween(0, 2 * span, gridStep(span, SURVEY_STEPS));
}
