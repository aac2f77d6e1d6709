// Questions whose answers have closed forms, worked out by hand, which the engine does not know and has to
// integrate or simulate. The true value must lie within the error that each answer states.
import assert from 'node:assert/strict';
import { Random } from '../../../server/src/math/random';
import { last } from '../../worksheet';

/** Set ROUNDS in the environment for a longer hunt. */
const ROUNDS = Number(process.env.ROUNDS ?? 2);

const { exp, expm1, log } = Math;

interface Parameters {
  /** Scales, from 1e-6 to 1e6. */
  a: number;
  b: number;
  /** From 0.1 to 10, from 0.05 to 0.95, and a whole number up to 100,000. */
  k: number;
  p: number;
  n: number;
}

const QUESTIONS: ((parameters: Parameters) => [source: string, truth: number])[] = [
  ({ a, k, p }) => [
    `P(Exp(${1 / a}) + U(0, ${p * a}) > ${(1 + 3 * k) * a})`,
    (exp(-1 - 3 * k) * expm1(p)) / p,
  ],
  ({ a, k }) => [`E(max(Exp(${1 / a}) - U(0, ${k * a}), 0))`, (-a * expm1(-k)) / k],
  ({ a, b, p }) => [`P(U(0, ${a}) * U(0, ${b}) < ${p ** 5 * a * b})`, p ** 5 * (1 - 5 * log(p))],
  ({ a, k }) => [`X ~ Exp(${a})\nVar(X | X > ${(5 * k) / a})`, 1 / a / a],
  ({ a, k }) => [`P(Exp(U(${a}, ${2 * a})) > ${(3 * k) / a})`, (exp(-3 * k) - exp(-6 * k)) / (3 * k)],
  // A geometric number of exponential amounts is exponential. Weibull(1, a) hides that they are.
  ({ a, k, p }) => [`P(sum_of(Geo(${p}), Weibull(1, ${a})) > ${(k * a) / p})`, exp(-k)],
  ({ a, k, p }) => [`isf(sum_of(Geo(${p}), Weibull(1, ${a})), ${exp(-k)})`, (k * a) / p],
  ({ a, k, p }) => [
    `E(max(sum_of(Geo(${0.2 + p / 2}), Weibull(1, ${a})) - ${k * a}, 0))`,
    (a / (0.2 + p / 2)) * exp(-k * (0.2 + p / 2)),
  ],
  ({ k, n }) => [`P(Po(Weibull(1, ${k})) = ${n % 40})`, (k / (1 + k)) ** (n % 40) / (1 + k)],
  ({ n, p }) => [
    `P(B(${n}, sqrt(U(0, 1))) = ${Math.floor(n * p)})`,
    (2 * (Math.floor(n * p) + 1)) / (n + 1) / (n + 2),
  ],
  ({ a, k, p }) => [
    `f(x) = (x / ${a})^${k - 1}\nquantile(Density(f, 0, ${a}, normalize=true), ${p})`,
    a * p ** (1 / k),
  ],
  ({ a, k, p }) => [
    `A ~ Exp(${1 / a})\nE(A | A + Exp(${p / a}) = ${k * a})`,
    a * (1 / (1 - p) - k / expm1((1 - p) * k)),
  ],
  ({ a, p }) => [`P(U(0, U(0, ${a}) * U(0, 1)) < ${p * a})`, p * (1 - log(p) + log(p) ** 2 / 2)],
  ({ a, k }) => [`E(truncate(Exp(${1 / a}), ${k * a}, ${2 * k * a}))`, a * (k + 1 - k / expm1(k))],
  ({ a, p }) => [`P(U(0, ${a}) * U(0, 1) * U(0, 1) < ${p * a})`, p * (1 - log(p) + log(p) ** 2 / 2)],
  ({ a, b }) => [
    `A ~ U(0, 1)\nC ~ U(0, 1)\nD ~ U(0, 1)\nE(Bernoulli(1e-7) * ${1e7 * b} + ${a} * max(A * C, C * D, A * D))`,
    b + 0.4 * a,
  ],
];

describe('the error that an answer states', () => {
  QUESTIONS.forEach((make, index) =>
    it(`holds the true value of ${make({ a: 2, b: 3, k: 1, p: 0.5, n: 10 })[0].split('\n').at(-1)}`, () => {
      for (let round = 0; round < ROUNDS; round++) {
        const random = new Random(`${index} ${round}`);
        const power = (low: number, high: number) =>
          Number((10 ** (low + (high - low) * random.uniform())).toPrecision(3));
        const p = Number((0.05 + 0.9 * random.uniform()).toFixed(2));
        const [source, truth] = make({
          a: power(-6, 6),
          b: power(-6, 6),
          k: power(-1, 1),
          p,
          n: Math.ceil(power(0, 5)),
        });
        const { value, method, uncertainty, text } = last(source);
        // An answer that states no error shows ten digits. Otherwise, allow for the rounding of the closed form.
        const rounding = (uncertainty === undefined ? 1e-10 : 2e-13) * Math.abs(truth);
        const allowed = (method === 'simulated' ? 4 : 1) * (uncertainty ?? 0) + rounding;
        assert.ok(
          Math.abs(value - truth) <= allowed,
          `${source}\ngave ${text}: ${value} ± ${uncertainty}, not ${truth}`,
        );
      }
    }),
  );
});
