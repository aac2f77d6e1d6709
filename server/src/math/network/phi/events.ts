// How the two events fall on a network: on which pair of edges, and where along them.
import { sum } from '../../summation';
import { type Network, withEventsSwapped } from '../network';
import { type PairTable, transposedTable, valuesByEdge, weightedRowSums } from '../pair-table';
import { polynomialKey, exchangePQ } from '../polynomials/bivariate';
import { errorOf, type Phi, type SquareFunction } from './phi';

export interface EventModel<Density = Phi> {
  network: Network;
  /** The chance of a pair of edges is in proportion to x · y times its weight. Absent for independent events. */
  weights?: PairTable;
  /** The joint densities of the positions. */
  phis: readonly Density[];
  /** Which of them each pair of edges has. Absent where there is one. */
  phiIndexes?: PairTable;
}

/** The share of a result that quadrature may be off by. */
export function modelError({ phis }: EventModel): number {
  return phis.reduce((error, phi) => Math.max(error, errorOf(phi)), 0);
}

/** Whether a pair of edges has the same distances in both orders. */
export function isSymmetricModel({ network, weights, phis }: EventModel): boolean {
  const [phi] = phis;
  if (network.directions || weights || phis.length > 1 || phi.kind !== 'polynomial') return false;
  return polynomialKey(phi.polynomial) === polynomialKey(exchangePQ(phi.polynomial));
}

/** For each edge of event 1, what its x is multiplied by: the total weight of its partners. */
export function partnerTotals({ network, weights }: EventModel<unknown>): Float64Array {
  return weights ? weightedRowSums(weights, network.y) : network.x.map(() => 1);
}

/** The chance that event 1 falls on each edge. */
export function firstChances(model: EventModel<unknown>): Float64Array {
  const { x } = model.network;
  if (!model.weights) return x;
  const unscaled = partnerTotals(model).map((total, edge) => total * x[edge]);
  const total = sum(unscaled);
  return unscaled.map((chance) => chance / total);
}

/** Given the edge of event 1, numbers in proportion to the chance of event 2 on each edge. */
export function partnerWeights({ network, weights }: EventModel<unknown>, edge: number): Float64Array {
  return weights ? valuesByEdge(weights, edge).map((weight, other) => weight * network.y[other]) : network.y;
}

/** Given the edge of event 1, the index of the phi that it has with each edge. */
export function partnerPhis({ network, phiIndexes }: EventModel<unknown>, edge: number): Float64Array {
  return phiIndexes ? valuesByEdge(phiIndexes, edge) : new Float64Array(network.y.length);
}

/** The same distance, with the events' parts exchanged. */
export function swappedModel({ network, weights, phis, phiIndexes }: EventModel): EventModel {
  return {
    network: withEventsSwapped(network),
    weights: weights && transposedTable(weights),
    phis: phis.map(swappedPhi),
    phiIndexes: phiIndexes && transposedTable(phiIndexes),
  };
}

function swappedPhi(phi: Phi): Phi {
  if (phi.kind === 'polynomial') return { ...phi, polynomial: exchangePQ(phi.polynomial) };
  const swapped =
    (f: SquareFunction): SquareFunction =>
    (p, q) =>
      f(q, p);
  return { ...phi, at: swapped(phi.at), seams: phi.seams.map(swapped) };
}
