// The closed forms for a polynomial density, evaluated by Gauss rules of sufficient degree.
import { fractionToNumber } from '../../rational';
import { bernsteinAt, bernsteinIntegral } from '../polynomials/bernstein';
import { type Bivariate, totalDegree, exchangePQ } from '../polynomials/bivariate';
import { type Polynomial, toBernstein, trimmed } from '../polynomials/polynomial';
import { gaussRule, type GaussRule } from '../gauss';
import type { Kernel, Powers, RouteRegion } from './phi';

/** A polynomial density as plain data, which can be sent to a thread. All coefficients are Bernstein's. */
export interface KernelData {
  degree: number;
  /** For each basis function of q, its factor: a polynomial in p. */
  factors: Float64Array[];
}

export function kernelData(polynomial: Bivariate): KernelData {
  const degreeInQ = exchangePQ(polynomial).length - 1;
  const rounded = (exact: Polynomial, degree?: number) =>
    Float64Array.from(toBernstein(exact, degree), fractionToNumber);
  const inQ = polynomial.map((row) => trimmed(toBernstein(row, degreeInQ)));
  const factors = exchangePQ(inQ);
  return {
    degree: totalDegree(polynomial),
    factors: Array.from({ length: degreeInQ + 1 }, (_, k) =>
      rounded(factors[k] ?? [], polynomial.length - 1),
    ),
  };
}

export function polynomialKernel(data: KernelData): Kernel {
  return data.degree === 0 ? new UniformKernel() : new PolynomialKernel(data);
}

/** The value of the density, from its coefficients. */
export function polynomialAt({ factors }: KernelData, p: number, q: number): number {
  return bernsteinAt(
    Float64Array.from(factors, (factor) => bernsteinAt(factor, p)),
    q,
  );
}

class UniformKernel implements Kernel {
  readonly degree = 0;
  readonly degreeInP = 0;
  readonly degreeInQ = 0;
  readonly factors = [[Float64Array.of(1)], [Float64Array.of(1)]];

  mass({ p, q, run, fall }: RouteRegion): number {
    return p * q + run * (q - fall / 2);
  }

  alongFront(): number {
    return 1;
  }

  addMoments(region: RouteRegion, powers: Powers, sums: Float64Array): void {
    integratePowers(this, region, powers, sums);
  }

  at(): number {
    return 1;
  }
}

/** One product f(p) · g(q) of the sum that makes up the density, with the integrals of its factors from 0. */
interface Term {
  f: Float64Array;
  g: Float64Array;
  integralOfF: Float64Array;
  integralOfG: Float64Array;
}

class PolynomialKernel implements Kernel {
  readonly degree: number;
  readonly degreeInP: number;
  readonly degreeInQ: number;
  readonly factors: Float64Array[][];
  /** The density as seen from each corner. */
  private readonly terms: Term[][];
  private readonly rule: GaussRule;

  constructor({ degree, factors }: KernelData) {
    this.degree = degree;
    this.degreeInP = factors[0].length - 1;
    this.degreeInQ = factors.length - 1;
    this.terms = [0, 1, 2, 3].map((corner) => termsFrom(corner, factors));
    this.rule = gaussRule(degree + 1);
    this.factors = [this.terms[0].map(({ f }) => f), this.terms[0].map(({ g }) => g)];
  }

  mass({ corner, p, q, run, fall }: RouteRegion): number {
    const { nodes, weights } = this.rule;
    let mass = 0;
    for (const { f, integralOfF, integralOfG } of this.terms[corner]) {
      if (p > 0) mass += bernsteinAt(integralOfF, p) * bernsteinAt(integralOfG, q);
      for (let node = 0; node < nodes.length && run > 0; node++) {
        const height = bernsteinAt(integralOfG, q - fall * nodes[node]);
        mass += run * weights[node] * bernsteinAt(f, p + run * nodes[node]) * height;
      }
    }
    return mass;
  }

  alongFront({ corner, p, q, run, fall }: RouteRegion): number {
    const { nodes, weights } = this.rule;
    let mean = 0;
    for (let node = 0; node < nodes.length; node++) {
      mean += weights[node] * this.at(corner, p + run * nodes[node], q - fall * nodes[node]);
    }
    return mean;
  }

  addMoments(region: RouteRegion, powers: Powers, sums: Float64Array): void {
    integratePowers(this, region, powers, sums);
  }

  at(corner: number, p: number, q: number): number {
    const terms = this.terms[corner];
    let value = 0;
    for (let term = 0; term < terms.length; term++) {
      value += bernsteinAt(terms[term].f, p) * bernsteinAt(terms[term].g, q);
    }
    return value;
  }
}

function termsFrom(corner: number, factors: Float64Array[]): Term[] {
  return factors.flatMap((factor, k) => {
    if (factor.every((coefficient) => coefficient === 0)) return [];
    const f = corner & 2 ? factor.toReversed() : factor;
    const g = new Float64Array(factors.length);
    g[corner & 1 ? factors.length - 1 - k : k] = 1;
    return [{ f, g, integralOfF: bernsteinIntegral(f), integralOfG: bernsteinIntegral(g) }];
  });
}

/** The orders below the lowest come with the others, at no cost. */
function integratePowers(
  density: UniformKernel | PolynomialKernel,
  region: RouteRegion,
  { highest, weight, offset, perP, perQ }: Powers,
  sums: Float64Array,
): void {
  const up = gaussRule(density.degreeInQ + highest);
  for (let part = 0; part < 2; part++) {
    const isTrapezoid = part === 1;
    const width = isTrapezoid ? region.run : region.p;
    if (width === 0) continue;
    const across = gaussRule(isTrapezoid ? density.degree + highest + 1 : density.degreeInP + highest);
    for (let i = 0; i < across.nodes.length; i++) {
      const p = (isTrapezoid ? region.p : 0) + width * across.nodes[i];
      const height = isTrapezoid ? region.q - region.fall * across.nodes[i] : region.q;
      const column = weight * across.weights[i] * width * height;
      for (let j = 0; j < up.nodes.length; j++) {
        const q = height * up.nodes[j];
        const distance = offset + p * perP + q * perQ;
        let term = column * up.weights[j] * density.at(region.corner, p, q);
        for (let order = 0; order <= highest; order++, term *= distance) sums[order] += term;
      }
    }
  }
}
