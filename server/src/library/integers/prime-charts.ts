import type { PrimePower } from '../../math/integers/factorization';
import { countPrimes } from '../../math/integers/prime-count';
import { primesBetween } from '../../math/integers/prime-range';
import type { Chart } from '../../protocol';

/** Up to here, a chart shows every prime. */
const LARGEST_STAIRCASE = 20_000;
const LARGEST_WITH_NEIGHBOURS = 10n ** 100n;
const MOST_BARS = 100;

/** The primes on either side of n, by their distance from it, since a double cannot hold a large n. */
export function neighbourCharts(n: bigint): Chart[] {
  if (n < 0n || n > LARGEST_WITH_NEIGHBOURS) return [];
  const reach = BigInt(20 + 10 * String(n).length);
  const x = primesBetween(n - reach, n + reach).map((prime) => Number(BigInt(prime) - n));
  return [
    {
      kind: 'xy',
      title: `Primes near ${abridgedDigits(n)}`,
      x: {
        label: `Distance from ${abridgedDigits(n)}`,
        integer: true,
        min: -Number(n < reach ? n : reach),
        max: Number(reach),
      },
      y: { label: 'Primes passed', integer: true },
      series: [{ label: 'Primes', style: 'points', x, y: x.map((_, index) => index + 1) }],
      markers: [{ axis: 'x', value: 0, label: abridgedDigits(n) }],
    },
  ];
}

/** `count` is π(limit). */
export function countingChart(limit: number, count: number): Chart {
  return limit <= LARGEST_STAIRCASE ? staircase(limit) : densityChart(limit, count);
}

export function gapCharts(primes: readonly (number | bigint)[]): Chart[] {
  if (primes.length < 2) return [];
  const counts = new Map<number, number>();
  for (let index = 1; index < primes.length; index++) {
    const gap = Number(BigInt(primes[index]) - BigInt(primes[index - 1]));
    counts.set(gap, (counts.get(gap) ?? 0) + 1);
  }
  const x = [...counts.keys()].sort((a, b) => a - b);
  return [
    {
      kind: 'xy',
      title: 'Gaps between neighbouring primes',
      x: { label: 'Gap', integer: true },
      y: { label: 'How often', integer: true },
      series: [{ label: 'Gaps', style: 'bars', x, y: x.map((gap) => counts.get(gap) ?? 0) }],
    },
  ];
}

export function factorCharts(n: bigint, factors: readonly PrimePower[]): Chart[] {
  if (factors.length === 0) return [];
  const shown = factors.slice(0, MOST_BARS);
  const y = shown.map(({ exponent }) => exponent);
  return [
    {
      kind: 'xy',
      title: `${shown.length < factors.length ? 'The least prime' : 'Prime'} factors of ${abridgedDigits(n)}`,
      x: { label: 'Prime', integer: true, labels: shown.map(({ prime }) => abridgedDigits(prime)) },
      y: { label: 'Exponent', integer: true, min: 0 },
      series: [{ label: 'Exponent', style: 'bars', x: y.map((_, index) => index), y }],
    },
  ];
}

/** A number short enough for a title or a lens. */
export function abridgedDigits(n: bigint | number): string {
  const digits = String(n);
  return digits.length <= 40
    ? digits
    : `${digits.slice(0, 10)}…${digits.slice(-10)} (${digits.length} digits)`;
}

function staircase(limit: number): Chart {
  const end = Math.max(limit, 10);
  const primes = primesBetween(2n, BigInt(end)).map(Number);
  const x = [0, ...primes, ...(primes.at(-1) === end ? [] : [end])];
  const smooth = Array.from({ length: 101 }, (_, step) => 3 + ((end - 3) * step) / 100);
  return {
    kind: 'xy',
    title: 'The number of primes up to x',
    x: { label: 'x', integer: true },
    y: { label: 'π(x)', integer: true },
    series: [
      { label: 'π(x)', style: 'steps', x, y: x.map((_, index) => Math.min(index, primes.length)) },
      { label: 'x / ln x', style: 'line', dashed: true, x: smooth, y: smooth.map((at) => at / Math.log(at)) },
    ],
    markers: limit >= 0 ? [{ axis: 'x', value: limit, label: String(limit) }] : [],
  };
}

/** The share of primes is plotted at powers of ten, whose counts together cost less than the count that was asked for. */
function densityChart(limit: number, count: number): Chart {
  const powers = Array.from({ length: Math.floor(Math.log10(limit / 3)) }, (_, index) => index + 1);
  const x = [...powers, Math.log10(limit)];
  const shares = [...powers.map((power) => countPrimes(10 ** power) / 10 ** power), count / limit];
  return {
    kind: 'xy',
    title: 'The share of numbers up to x that are prime',
    x: { label: 'log₁₀ x' },
    y: { label: 'Share', min: 0 },
    series: [
      { label: 'π(x) / x', style: 'points', x, y: shares },
      { label: '1 / ln x', style: 'line', dashed: true, x, y: x.map((power) => 1 / (power * Math.LN10)) },
    ],
  };
}
