import type { Method } from '../estimate';
import type { Random } from '../random';

/**
 * The law of one real random variable. Every method takes any real argument, infinities included, and
 * none returns NaN: a moment that does not exist throws a `MathError`, and one that diverges is infinite.
 */
export interface Distribution {
  /** The parametric family that it is a member of. A law that is derived from a member must leave this out. */
  readonly descriptor?: Family;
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
  /** For a numeric law that is rougher than quadrature: the share of a value that it may be off by. */
  readonly relativeError?: number;
  /** A warning for `min` or `max` of several laws that have one, where users tend to mean one draw and not several. */
  readonly warningInExtremes?: string;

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
  /**
   * Loops for many points, which write exactly what the methods above give, or NaN to leave a point to them.
   * Call them through `evaluateAll`.
   */
  readonly batch?: Partial<Record<PointFunction, (points: Float64Array, results: Float64Array) => void>>;
  /** For a law whose every value is slow: a quick likeness, close enough to draw but not to report. */
  sketch?(): Distribution;
  /**
   * E f(X) with an error estimate, from a law whose density is too slow or too rough for quadrature. Nothing
   * where quadrature serves. The function must be finite on the support, and smooth between its bends.
   */
  average?(f: (x: number) => number, bends: readonly number[]): { value: number; error: number } | undefined;
}

export type PointFunction = 'density' | 'cdf' | 'sf' | 'quantile' | 'isf';

/** The values that a parameter may take. They are always finite. */
export interface Domain {
  min: number;
  max: number;
  /** Whether `min` itself is ruled out, as 0 is for a standard deviation. */
  excludesMin?: boolean;
  whole?: boolean;
  /** Ends the sentence "sd must be…". */
  expected: string;
}

/** An end of a family's support: a fixed number, or the value of the parameter at this index. */
export type SupportEnd = number | { parameter: number };

/**
 * A parametric family, such as the normal distributions. There is one descriptor for each, so they compare by
 * identity. Parameter values are passed in the order of `parameters`. Only `create` checks them.
 */
export interface Family {
  /** The constructor's name in a worksheet, such as `B`. */
  readonly name: string;
  /** In plain words, such as "Binomial". */
  readonly title: string;
  /** A discrete family takes whole numbers. */
  readonly discrete: boolean;
  readonly parameters: readonly { name: string; domain: Domain }[];
  /** No member takes a value outside these ends. */
  readonly support: { min: SupportEnd; max: SupportEnd };
  /** What the parameters must satisfy together, such as a < b. */
  readonly constraint?: { holds(values: ArrayLike<number>): boolean; text: string };

  create(values: ArrayLike<number>): Distribution;
  /** The logarithm of the mass or density, and −∞ outside the support. It allocates nothing. */
  logDensity(x: number, values: ArrayLike<number>): number;
  /**
   * Writes the derivative of `logDensity` in x to `slopes[0]`, and that in parameter i to `slopes[i + 1]`. The
   * derivative in a whole number is written as 0. Ask only where `logDensity` is finite. It allocates nothing.
   */
  gradient(x: number, values: ArrayLike<number>, slopes: Float64Array): void;
  /** One draw with no set-up, for parameters that change from draw to draw. Call it through `drawForEach`. */
  sample?(values: ArrayLike<number>, random: Random): number;
  /** Many draws for fixed parameters, by the quickest method. Call it through `drawBlock`. */
  fill?(target: Float64Array, values: ArrayLike<number>, random: Random): void;
}
