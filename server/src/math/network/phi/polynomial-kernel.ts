// The closed forms for a polynomial density, evaluated by Gauss rules of sufficient degree.
import { fractionToNumber } from '../../rational';
import { bernsteinAt, bernsteinIntegral } from '../bernstein';
import { type Bivariate, marginal, totalDegree, transpose } from '../exact/bivariate';
import { type Polynomial, toBernstein, trimmed } from '../exact/polynomial';
import { gaussRule, type Rule } from '../gauss';
import { type Kernel, type Power, powerAt, type Region } from './phi';

/** A polynomial density as plain data, which can be sent to a thread. All coefficients are Bernstein's. */
export interface KernelData {
  degree: number;
  /** For each basis function of q, its factor: a polynomial in p. */
  factors: Float64Array[];
  /** The densities of p and of q. */
  marginals: Float64Array[];
}

export function kernelData(polynomial: Bivariate): KernelData {
  const degreeInQ = transpose(polynomial).length - 1;
  const rounded = (exact: Polynomial, degree?: number) =>
    Float64Array.from(toBernstein(exact, degree), fractionToNumber);
  const inQ = polynomial.map((row) => trimmed(toBernstein(row, degreeInQ)));
  const factors = transpose(inQ);
  return {
    degree: totalDegree(polynomial),
    factors: Array.from({ length: degreeInQ + 1 }, (_, k) =>
      rounded(factors[k] ?? [], polynomial.length - 1),
    ),
    marginals: [polynomial, transpose(polynomial)].map((joint) => rounded(marginal(joint))),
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

  mass({ p, q, run, fall }: Region): number {
    return p * q + run * (q - fall / 2);
  }

  alongFront(): number {
    return 1;
  }

  moment(region: Region, power: Power): number {
    return integratePower(this, region, power, power.order, power.order);
  }

  meanTent(_axis: 0 | 1, peak: number): number {
    return peak * (2 - peak) - 0.5;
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
  private readonly degreeInP: number;
  private readonly degreeInQ: number;
  /** The density as seen from each corner. */
  private readonly terms: Term[][];
  private readonly rule: Rule;
  /** For each axis, E max(0, t − position) as a polynomial in t. */
  private readonly shortfalls: Float64Array[];
  private readonly means: number[];

  constructor({ degree, factors, marginals }: KernelData) {
    this.degree = degree;
    this.degreeInP = factors[0].length - 1;
    this.degreeInQ = factors.length - 1;
    this.terms = [0, 1, 2, 3].map((corner) => termsFrom(corner, factors));
    this.rule = gaussRule(degree + 1);
    this.shortfalls = marginals.map((density) => bernsteinIntegral(bernsteinIntegral(density)));
    this.means = this.shortfalls.map((shortfall) => 1 - bernsteinAt(shortfall, 1));
  }

  mass({ corner, p, q, run, fall }: Region): number {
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

  alongFront({ corner, p, q, run, fall }: Region): number {
    const { nodes, weights } = this.rule;
    let mean = 0;
    for (let node = 0; node < nodes.length; node++) {
      mean += weights[node] * this.at(corner, p + run * nodes[node], q - fall * nodes[node]);
    }
    return mean;
  }

  moment(region: Region, power: Power): number {
    return integratePower(this, region, power, this.degreeInP + power.order, this.degreeInQ + power.order);
  }

  meanTent(axis: 0 | 1, peak: number): number {
    return 2 * (peak - bernsteinAt(this.shortfalls[axis], peak)) - this.means[axis];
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

/** The degrees are those of the power times the density. */
function integratePower(
  density: { degree: number; at(corner: number, p: number, q: number): number },
  region: Region,
  power: Power,
  degreeInP: number,
  degreeInQ: number,
): number {
  const up = gaussRule(degreeInQ);
  let total = 0;
  for (let part = 0; part < 2; part++) {
    const isTrapezoid = part === 1;
    const width = isTrapezoid ? region.run : region.p;
    if (width === 0) continue;
    const across = gaussRule(isTrapezoid ? density.degree + power.order + 1 : degreeInP);
    for (let i = 0; i < across.nodes.length; i++) {
      const p = (isTrapezoid ? region.p : 0) + width * across.nodes[i];
      const height = isTrapezoid ? region.q - region.fall * across.nodes[i] : region.q;
      let column = 0;
      for (let j = 0; j < up.nodes.length; j++) {
        const q = height * up.nodes[j];
        column += up.weights[j] * density.at(region.corner, p, q) * powerAt(power, p, q);
      }
      total += across.weights[i] * width * height * column;
    }
  }
  return total;
}
