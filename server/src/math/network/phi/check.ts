// Makes sure that a function is a density on the unit square.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { fractionToNumber } from '../../rational';
import { type Bivariate, marginal, scaleBivariate } from '../polynomials/bivariate';
import { integral, EXACT_ONE } from '../polynomials/polynomial';
import { inside, NumericKernel, quadratureFor } from './numeric-kernel';
import type { NumericPhi, PolynomialPhi, SquareFunction } from './phi';
import { kernelData, polynomialAt } from './polynomial-kernel';

export const UNIFORM_PHI: PolynomialPhi = { kind: 'polynomial', polynomial: [[EXACT_ONE]] };

/** A total this close to 1 is taken for rounding in what was typed, and is scaled away. */
export const TOTAL_TOLERANCE = 1.5e-6;

export function polynomialPhi(polynomial: Bivariate): PolynomialPhi {
  const total = integral(marginal(polynomial));
  if (polynomial.length > 0) {
    const data = kernelData(polynomial);
    // The basis functions are not negative, so most densities are settled by their coefficients.
    const isSettled = data.factors.every((factor) => factor.every((coefficient) => coefficient >= 0));
    if (!isSettled) requireNotNegative((p, q) => polynomialAt(data, p, q));
  }
  requireTotalOfOne(fractionToNumber(total));
  return { kind: 'polynomial', polynomial: scaleBivariate(polynomial, total.inverse()) };
}

export function numericPhi(at: SquareFunction, seams: SquareFunction[]): NumericPhi {
  const checked: SquareFunction = (p, q) => {
    const value = at(p, q);
    if (Number.isFinite(value)) return value;
    throw new MathError('invalid-argument', `phi has no finite value at ${describe(p, q)}.`, 'phi');
  };
  requireNotNegative((p, q) => checked(inside(p), inside(q)));
  const phi: NumericPhi = { kind: 'numeric', at: checked, seams, quadrature: quadratureFor(checked) };
  const kernel = new NumericKernel(phi);
  const [total, ...others] = SPLITS.map((split) => totalInFourParts(kernel, split));
  if (others.some((other) => Math.abs(other - total) > 2 * phi.quadrature.error * total)) {
    throw new MathError(
      'not-converged',
      'The integral of phi cannot be found reliably: it has a peak that is too narrow or too steep. Use a smoother one.',
      'phi',
    );
  }
  requireTotalOfOne(total);
  return { ...phi, at: (p, q) => checked(p, q) / total };
}

/** A peak that the rule's points find in one way of cutting the square, they would miss in another. */
const SPLITS = [1, 0.3719, 0.5837, 0.8291];

function totalInFourParts(kernel: NumericKernel, split: number): number {
  const side = (isFar: number) => (isFar ? 1 - split : split);
  return [0, 1, 2, 3]
    .map((corner) => ({ corner, p: side(corner & 2), q: side(corner & 1), run: 0, fall: 0 }))
    .reduce((total, part) => total + (part.q > 0 ? kernel.mass(part) : 0), 0);
}

function requireTotalOfOne(total: number): void {
  if (Math.abs(total - 1) <= TOTAL_TOLERANCE) return;
  const shown = Number(total.toPrecision(10));
  const mend = total > 0 ? ` Divide it by ${shown}.` : '';
  throw new MathError(
    'invalid-argument',
    `phi must integrate to 1 over the unit square, but its integral is ${shown}.${mend}`,
    'phi',
  );
}

const GRID_STEPS = 64;
const VALLEYS_FOLLOWED = 24;
const ROUNDING = 1e-12;

interface Sample {
  p: number;
  q: number;
  value: number;
}

/** Samples a grid, and then closes in on the floor of its lowest valleys, where a dip may be narrow. */
function requireNotNegative(at: SquareFunction): void {
  const rows = Array.from({ length: GRID_STEPS + 1 }, (_, row) => {
    checkpoint();
    return Array.from({ length: GRID_STEPS + 1 }, (_, column) =>
      sample(at, row / GRID_STEPS, column / GRID_STEPS),
    );
  });
  const valleys = rows.flatMap((samples, row) =>
    samples.filter(({ value }, column) =>
      [rows[row - 1]?.[column], rows[row + 1]?.[column], samples[column - 1], samples[column + 1]].every(
        (neighbour) => !neighbour || neighbour.value >= value,
      ),
    ),
  );
  for (const valley of valleys.sort((a, b) => a.value - b.value).slice(0, VALLEYS_FOLLOWED)) {
    const { p, q, value } = valley.value < -ROUNDING ? valley : descend(at, valley);
    if (value >= -ROUNDING) continue;
    const message = `phi is negative at ${describe(p, q)}, where it is ${Number(value.toPrecision(4))}. A density cannot be.`;
    throw new MathError('invalid-argument', message, 'phi');
  }
}

function descend(at: SquareFunction, start: Sample): Sample {
  let lowest = start;
  for (let step = 1 / GRID_STEPS; step > 1e-7; step *= 0.7) {
    const { p, q } = lowest;
    for (const across of [-step, 0, step]) {
      for (const up of [-step, 0, step]) {
        const next = sample(at, Math.min(1, Math.max(0, p + across)), Math.min(1, Math.max(0, q + up)));
        if (next.value < lowest.value) lowest = next;
      }
    }
  }
  return lowest;
}

function sample(at: SquareFunction, p: number, q: number): Sample {
  return { p, q, value: at(p, q) };
}

function describe(p: number, q: number): string {
  return `p = ${Number(p.toFixed(6))}, q = ${Number(q.toFixed(6))}`;
}
