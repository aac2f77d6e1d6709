// The density of event 2's position q, given event 1's position p or whatever that is.
import { MathError } from '../../errors';
import { fractionToNumber, toFraction } from '../../rational';
import { integrateAdaptively, type Quadrature } from '../adaptive';
import { bernsteinAt } from '../polynomials/bernstein';
import { conditionOn, marginal, marginalsAt } from '../polynomials/bivariate';
import { type Polynomial, toBernstein, exactValueAt } from '../polynomials/polynomial';
import { inside, signChanges } from './numeric-kernel';
import type { NumericPhi, Phi, PolynomialPhi } from './phi';

/** A density on [0, 1]. */
export interface PositionDensity {
  at(position: number): number;
  /** Infinite for a density that is no polynomial. */
  degree: number;
  /** Where it jumps or bends. */
  breakpoints: number[];
  quadrature?: Quadrature;
}

export const UNIFORM_POSITION: PositionDensity = { at: () => 1, degree: 0, breakpoints: [] };

export function polynomialDensity(polynomial: Polynomial): PositionDensity {
  const coefficients = Float64Array.from(toBernstein(polynomial), fractionToNumber);
  return {
    at: (position) => bernsteinAt(coefficients, position),
    degree: coefficients.length - 1,
    breakpoints: [],
  };
}

/** One phi, cut at a value of p. */
interface Section {
  density: PositionDensity;
  /** In proportion to the density of that p. */
  likelihood: number;
}

/** Below this, the density of p may be mere rounding, as sin(π) is. */
const LEAST_MARGINAL = 1e-13;

/**
 * The sections of those phis that `masses` has a weight for, by their index. Where p has density 0 under all
 * that have any weight, they are the limits from nearby.
 */
export function sectionsAt(phis: readonly Phi[], masses: Map<number, number>, position: number): Section[] {
  const indexes = [...masses.keys()];
  const isWeighted = [...masses.values()].map((mass) => mass > 0);
  if (!isWeighted.includes(true)) throw impossibleEdge();
  const used = indexes.map((index) => phis[index]);
  const found = used.every((phi) => phi.kind === 'polynomial')
    ? polynomialSections(used, isWeighted, position)
    : numericSections(used, isWeighted, position);
  const sections: Section[] = [];
  indexes.forEach((index, place) => (sections[index] = found[place]));
  return sections;
}

export function impossibleEdge(): MathError {
  return new MathError(
    'impossible-condition',
    'Event 1 cannot lie there: no pair with that edge first has any weight.',
  );
}

function polynomialSections(phis: PolynomialPhi[], isWeighted: boolean[], position: number): Section[] {
  const p = toFraction(position);
  const joints = phis.map(({ polynomial }) => polynomial);
  const likelihoods = marginalsAt(joints, isWeighted, p);
  const greatest = likelihoods.reduce(
    (most, each, index) => (isWeighted[index] && each.gt(most) ? each : most),
    toFraction(0),
  );
  return joints.map((joint, index) => ({
    density: polynomialDensity(conditionOn(joint, p)),
    likelihood: isWeighted[index] ? fractionToNumber(likelihoods[index].div(greatest)) : 0,
  }));
}

function numericSections(phis: Phi[], isWeighted: boolean[], position: number): Section[] {
  const inwards = position < 0.5 ? 1 : -1;
  let sections: Section[] | undefined;
  for (const p of [position, position + inwards * 1e-10].map(inside)) {
    const found = phis.map((phi) => (phi.kind === 'numeric' ? numericSection(phi, p) : plainSection(phi, p)));
    const greatest = Math.max(...found.map(({ likelihood }, index) => (isWeighted[index] ? likelihood : 0)));
    if (greatest > 0) sections = found;
    if (greatest > LEAST_MARGINAL) break;
  }
  if (sections) return sections;
  throw new MathError(
    'impossible-condition',
    `Event 1 cannot lie there: phi is 0 for every q at p = ${position}, measured from the edge's smaller vertex.`,
  );
}

function plainSection({ polynomial }: PolynomialPhi, position: number): Section {
  const p = toFraction(position);
  const likelihood = fractionToNumber(exactValueAt(marginal(polynomial), p));
  return { density: polynomialDensity(conditionOn(polynomial, p)), likelihood };
}

function numericSection({ at, seams, quadrature }: NumericPhi, p: number): Section {
  const breakpoints = signChanges(seams.map((seam) => (q) => seam(p, inside(q))));
  const total = integrateAdaptively((q) => at(p, inside(q)), 0, 1, breakpoints, quadrature);
  if (!(total > 0)) return { density: UNIFORM_POSITION, likelihood: 0 };
  const density = { at: (q: number) => at(p, inside(q)) / total, degree: Infinity, breakpoints, quadrature };
  return { density, likelihood: total };
}
