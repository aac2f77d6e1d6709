import type { Method } from '../estimate';
import type { Random } from '../random';

/**
 * The law of one real random variable. Every method takes any real argument, infinities included, and
 * none returns NaN: a moment that does not exist throws a `MathError`, and one that diverges is infinite.
 */
export interface Distribution {
  /** The constructor's name in a worksheet, such as `B` or `Gamma`. */
  readonly family: string;
  /** In plain words, such as "Binomial". */
  readonly title: string;
  /** By their names in a worksheet, in the constructor's order. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly discrete: boolean;
  /** The least and greatest possible values. For `B(5, 0)` both are 0. */
  readonly support: { readonly min: number; readonly max: number };
  /** A discrete law's outcomes, ascending. Without them, it takes every whole number in its support. */
  readonly outcomes?: ArrayLike<number>;
  /** Where a continuous density jumps or bends inside the support, so that quadrature can split there. */
  readonly breakpoints?: ArrayLike<number>;
  /** How the values are reached, if not exactly. */
  readonly method?: Method;

  /** The mass at x for a discrete law, the density for a continuous one. */
  density(x: number): number;
  /** P(X ≤ x). */
  cdf(x: number): number;
  /** P(X > x), computed directly. */
  sf(x: number): number;
  /** P(low < X ≤ high), to full relative accuracy, also for a narrow interval or one far in a tail. */
  between(low: number, high: number): number;
  /** The least x with cdf(x) ≥ p. */
  quantile(p: number): number;
  /** The least x with sf(x) ≤ p. */
  isf(p: number): number;
  mean(): number;
  variance(): number;
  /** E(X^order). */
  moment(order: number): number;
  /** In bits. For a continuous law, the differential entropy. */
  entropy(): number;
  /** E(e^(tX)). */
  mgf(t: number): number;
  draw(random: Random): number;
  /** For a law whose every value is slow: a quick likeness, close enough to draw but not to report. */
  sketch?(): Distribution;
  /**
   * E f(X) with an error estimate, from a law whose density is too slow or too rough for quadrature. Nothing
   * where quadrature serves. The function must be finite on the support, and smooth between its bends.
   */
  average?(f: (x: number) => number, bends: readonly number[]): { value: number; error: number } | undefined;
}
