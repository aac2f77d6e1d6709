// The five answers of `prime`, each with its headline, report and chart.
import { factorize, type PrimePower, productText } from '../../math/integers/factorization';
import { CERTAIN_BELOW, isPrime, smallDivisor } from '../../math/integers/primality';
import { countPrimes, nthPrime } from '../../math/integers/prime-count';
import { primesBetween } from '../../math/integers/prime-range';
import type { Block } from '../../protocol';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { list, record, table, type Value, whole } from '../core/values';
import { tableBlock } from '../core/view';
import { abridgedDigits, countingChart, factorCharts, gapCharts, neighbourCharts } from './prime-charts';

const PRIMES_IN_HEADLINE = 10;
const FACTORS_IN_HEADLINE = 12;

const PROBABLE: Block = {
  kind: 'text',
  text: 'Above 2^64, "prime" means that a number passes the Baillie–PSW test. That is no proof, but no composite is known to pass it.',
};

export function checkResult(n: bigint): Value {
  const value = isPrime(n);
  const verdict = !value ? 'not prime' : n < CERTAIN_BELOW ? 'prime' : 'a probable prime';
  return record(
    { value },
    {
      text: () => `${abridgedDigits(n)} is ${verdict}`,
      report: () => [value && n >= CERTAIN_BELOW ? PROBABLE : { kind: 'text', text: reasonFor(n, value) }],
      charts: () => neighbourCharts(n),
    },
  );
}

export function nthResult(n: number): Value {
  const value = nthPrime(n);
  return record(
    { value },
    {
      text: () => `${value} is the ${ordinal(n)} prime`,
      report: () => [{ kind: 'working', lines: [`π(${value}) = ${n}, counting 2 as the first prime`] }],
      charts: () => [countingChart(value, n)],
    },
  );
}

export function primeCountResult(limit: number): Value {
  const value = countPrimes(limit);
  return record(
    { value },
    {
      text: () => `${counted(value, 'prime')} up to ${limit}`,
      report(format) {
        const rows: [string, string][] = [[`π(${limit})`, String(value)]];
        if (value > 0) {
          rows.push(['Share of the numbers', format.percent(value / limit)]);
          rows.push(['Estimate x / ln x', format.number(limit / Math.log(limit))]);
        }
        return [{ kind: 'facts', rows }];
      },
      charts: () => [countingChart(limit, value)],
    },
  );
}

export function rangeResult(start: bigint, end: bigint, parameter: string): Value {
  if (start > end) {
    const message = `The range starts at ${abridgedDigits(start)}, above its end, ${abridgedDigits(end)}. Give the smaller number first.`;
    throw new Problem('invalid-argument', message, { parameter });
  }
  const primes = primesBetween(start, end);
  const shown = primes.slice(0, end < 1e6 ? PRIMES_IN_HEADLINE : 3).map(abridgedDigits);
  if (shown.length < primes.length) shown.push('…');
  return record(
    { value: list(primes) },
    {
      text: () =>
        `${counted(primes.length, 'prime')}${primes.length > 0 ? `: ${shown.join(', ')}` : ' in the range'}`,
      report: () => [
        ...(primes.length > 0
          ? [tableBlock(['prime'], primes.length, (index) => [String(primes[index])])]
          : []),
        ...(end > CERTAIN_BELOW ? [PROBABLE] : []),
      ],
      charts: () => gapCharts(primes),
    },
  );
}

export function factorResult(n: bigint): Value {
  const factors = factorize(n);
  const value = table({
    prime: factors.map(({ prime }) => whole(prime)),
    exponent: factors.map(({ exponent }) => exponent),
  });
  const product = productText(factors.slice(0, FACTORS_IN_HEADLINE), abridgedDigits);
  return record(
    { value },
    {
      text: () =>
        n === 1n ? '1 has no prime factors' : product + (factors.length > FACTORS_IN_HEADLINE ? ' × …' : ''),
      report: () => (n === 1n ? [] : factorReport(n, factors)),
      charts: () => factorCharts(n, factors),
    },
  );
}

function factorReport(n: bigint, factors: PrimePower[]): Block[] {
  const divisors = factors.reduce((count, { exponent }) => count * BigInt(exponent + 1), 1n);
  return [
    { kind: 'working', lines: [`${abridgedDigits(n)} = ${productText(factors)}`] },
    tableBlock(['prime', 'exponent', 'power'], factors.length, (index) => {
      const { prime, exponent } = factors[index];
      return [String(prime), String(exponent), abridgedDigits(prime ** BigInt(exponent))];
    }),
    { kind: 'facts', rows: [['Divisors', abridgedDigits(divisors)]] },
    ...(factors.some(({ prime }) => prime > CERTAIN_BELOW) ? [PROBABLE] : []),
  ];
}

function reasonFor(n: bigint, prime: boolean): string {
  if (prime) return 'Its only divisors are 1 and itself. Below 2^64 the test is certain.';
  if (n < 2n) return 'A prime is 2 or more.';
  const divisor = n < CERTAIN_BELOW ? factorize(n)[0].prime : smallDivisor(n);
  if (divisor === undefined) return 'It fails the Baillie–PSW test, which every prime passes.';
  return `It is ${divisor} × ${abridgedDigits(n / divisor)}.`;
}

function ordinal(n: number): string {
  const isTeen = Math.floor(n / 10) % 10 === 1;
  return `${n}${(!isTeen && ['th', 'st', 'nd', 'rd'][n % 10]) || 'th'}`;
}
