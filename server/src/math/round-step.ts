/** The least of the factors, or 10, times a power of ten that reaches `size`. */
export function roundStep(size: number, factors = [1, 2, 5]): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * (factors.find((factor) => factor * power >= size) ?? 10);
}
