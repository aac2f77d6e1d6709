// The gamma function, in the forms that stay accurate for large arguments. ln Γ(1e7) is 1.5e8, so a
// difference of such logarithms has only eight good digits; here the large terms cancel on paper instead.
// All rest on Stirling's series (Abramowitz and Stegun 6.1.40 and 6.3.18), reached by recurrence.

/** B₂ₖ/(2k(2k − 1)), the coefficient of 1/x^(2k − 1) in ln Γ(x). */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];

/** From here up, the series is good to the last bit. */
const STIRLING_FROM = 10;

export const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
export const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** The least arguments are the slowest, and a distribution asks about the same few at each point of a list. */
const smallScales = new Map<number, number>();
const MOST_SMALL_SCALES = 64;

/** x! over (x/e)^x, for any real x ≥ 0. It is 1 at 0, and tends to √(2πx). */
export function factorialScale(x: number): number {
  if (x < 1e-20) return 1;
  if (!(x < STIRLING_FROM)) return scaleByStirling(x);
  let scale = smallScales.get(x);
  if (scale === undefined) {
    if (smallScales.size === MOST_SMALL_SCALES) smallScales.clear();
    smallScales.set(x, (scale = scaleByStirling(x)));
  }
  return scale;
}

function scaleByStirling(x: number): number {
  let correction = 0;
  for (; x < STIRLING_FROM; x++) correction += x * Math.log1p(1 / x) - 1;
  const inverseSquare = 1 / (x * x);
  let series = 0;
  for (let k = STIRLING.length - 1; k >= 0; k--) series = series * inverseSquare + STIRLING[k];
  return ROOT_TWO_PI * Math.sqrt(x) * Math.exp(series / x + correction);
}

/**
 * ln(Γ(x + step)/Γ(x) · unit^step), for positive x and x + step. The error is in proportion to the step,
 * however small. A `unit` near 1/x cancels the growth of the ratio before it costs digits.
 */
export function logGammaRatio(x: number, step: number, unit = 1): number {
  let total = 0;
  for (; Math.min(x, x + step) < STIRLING_FROM; x++) total -= logGrowth(x, step);
  const growth = logGrowth(x, step);
  STIRLING.forEach((coefficient, k) => {
    total += coefficient * x ** -(2 * k + 1) * Math.expm1(-(2 * k + 1) * growth);
  });
  return total + ((x - 0.5) * growth - step) + step * Math.log((x + step) * unit);
}

/** ln Γ(1 + x) for x > −1, to full relative accuracy near 0. */
export function logFactorial(x: number): number {
  return logGammaRatio(1, x);
}

/** ln Γ(x) for x > 0, quickly. Its error is absolute, about 1e-15 or the last bit, so it is poor next to 1 and 2. */
export function logGamma(x: number): number {
  if (x === 1 || x === 2) return 0;
  let skipped = 1;
  for (; x < STIRLING_FROM; x++) skipped *= x;
  const inverseSquare = 1 / (x * x);
  let series = 0;
  for (let k = STIRLING.length - 1; k >= 0; k--) series = series * inverseSquare + STIRLING[k];
  return (x - 0.5) * Math.log(x) - x + series / x + LOG_ROOT_TWO_PI - (skipped === 1 ? 0 : Math.log(skipped));
}

/** ψ(x), the derivative of ln Γ(x), for x > 0. Its error is absolute, like that of `logGamma`. */
export function digamma(x: number): number {
  let skipped = 0;
  for (; x < STIRLING_FROM; x++) skipped += 1 / x;
  const inverseSquare = 1 / (x * x);
  let series = 0;
  for (let k = STIRLING.length - 1; k >= 0; k--)
    series = (series + (2 * k + 1) * STIRLING[k]) * inverseSquare;
  return Math.log(x) - 0.5 / x - series - skipped;
}

/** ln x − ψ(x) for x > 0, which tends to 1/(2x). */
export function digammaGap(x: number): number {
  let total = 0;
  for (; x < STIRLING_FROM; x++) total += 1 / x - Math.log1p(1 / x);
  STIRLING.forEach((coefficient, k) => (total += (2 * k + 1) * coefficient * x ** -(2 * k + 2)));
  return total + 0.5 / x;
}

/** ln((x + step)/x). */
function logGrowth(x: number, step: number): number {
  return step < -x / 2 ? Math.log((x + step) / x) : Math.log1p(step / x);
}
