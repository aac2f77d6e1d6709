export const EULER_GAMMA = 0.5772156649015329;

/** ζ(2), ζ(3), … */
export const ZETA = [
  1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492,
  1.008349277381923, 1.0040773561979444, 1.0020083928260821, 1.000994575127818, 1.0004941886041194,
];

/** Riemann's ζ at a whole number of 2 or more. */
export function zeta(k: number): number {
  if (k - 2 < ZETA.length) return ZETA[k - 2];
  let total = 0;
  for (let n = 40; n >= 1; n--) total += n ** -k;
  return total;
}
