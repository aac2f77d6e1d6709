import { isPrime } from '../../math/integers/primality';
import { countPrimes, nthPrime } from '../../math/integers/prime-count';
import { primesBetween } from '../../math/integers/prime-range';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import { anyNumber, bigWhole, outputFormat, tuple, wholeNumber } from '../core/types';
import { list, operand } from '../core/values';
import { checkResult, primeCountResult, factorResult, nthResult, rangeResult } from './prime-results';

const CERTAINTY =
  'Primality is certain below 2^64. Above, it is the Baillie–PSW test, which no known composite passes.';

/** Any number, such as a square root, rounded down. */
const upperEnd: ParameterType<number> = {
  expected: 'a number',
  convert(...call) {
    const number = wholeNumber().convert(...call) ?? anyNumber.convert(...call);
    return number === undefined ? undefined : Math.floor(Math.max(number, -Number.MAX_SAFE_INTEGER));
  },
};

const prime = declare({
  name: 'prime',
  summary: 'Tests, finds, counts or lists primes, or factors a whole number.',
  details: `${CERTAINTY} Any number below 2^64 can be factored, and a larger one if all its factors but one are small.`,
  parameters: {
    check: optional(bigWhole(), 'Whether this number is prime.', { flags: ['-is'] }),
    nth: optional(wholeNumber(1), 'The prime at this place, where 2 is the first.', { flags: ['-n'] }),
    count: optional(upperEnd, 'How many primes there are up to and including this.', { flags: ['-C'] }),
    range: optional(
      tuple('two whole numbers, the start and the end', bigWhole(), bigWhole()),
      'The primes from a start to an end, both included.',
      { flags: ['-R'] },
    ),
    factorize: optional(bigWhole(1n), 'The prime factors of this number.', {
      flags: ['-F'],
      aliases: ['factorise'],
    }),
    format: outputFormat('text'),
  },
  command: { positional: ['check'] },
  oneOf: [['check', 'nth', 'count', 'range', 'factorize']],
  fields: { value: 'true or false, a number, a list of primes, or a table of prime and exponent' },
  examples: [
    { source: 'prime -is 101', shows: '101 is prime' },
    { source: 'prime --nth 1000', shows: '7919 is the 1000th prime' },
    { source: 'prime --count 1e6', shows: '78498 primes up to 1000000' },
    { source: 'prime --range 20 40', shows: '4 primes: 23, 29, 31, 37' },
    { source: 'prime -F 1400', shows: '2^3 × 5^2 × 7' },
  ],
  run({ check, nth, count, range, factorize }) {
    if (check !== undefined) return checkResult(check);
    if (nth !== undefined) return nthResult(nth);
    if (count !== undefined) return primeCountResult(count);
    return range ? rangeResult(...range, 'range') : factorResult(factorize ?? 1n);
  },
});

const isPrimeFunction = declare({
  name: 'is_prime',
  summary: 'Whether a whole number is prime.',
  details: CERTAINTY,
  parameters: { n: required(bigWhole(), 'The number.', { maps: true }) },
  examples: [{ source: 'is_prime(2^89 - 1)', shows: 'true' }],
  run: ({ n }) => isPrime(n),
});

const nthPrimeFunction = declare({
  name: 'nth_prime',
  summary: 'The prime at a given place, where 2 is the first.',
  parameters: { n: required(wholeNumber(1), 'The place.', { maps: true }) },
  examples: [{ source: 'nth_prime(1..5)', shows: '[2, 3, 5, 7, 11]' }],
  run: ({ n }) => nthPrime(n),
});

const countPrimesFunction = declare({
  name: 'count_primes',
  summary: 'How many primes there are up to and including a number: π(x).',
  parameters: { x: required(upperEnd, 'The upper end.', { maps: true }) },
  examples: [{ source: 'count_primes(1e9)', shows: '50847534' }],
  run: ({ x }) => countPrimes(x),
});

const primesInRange = declare({
  name: 'primes_in_range',
  summary: 'The list of primes between two numbers, both included.',
  parameters: { start: required(bigWhole(), 'The lower end.'), end: required(bigWhole(), 'The upper end.') },
  examples: [{ source: 'sum(primes_in_range(1, 100))', shows: '1060' }],
  run: ({ start, end }) => operand(rangeResult(start, end, 'start')),
});

const primesUpTo = declare({
  name: 'primes_up_to',
  aliases: ['sieve_of_eratosthenes'],
  summary: 'The list of primes up to and including a number.',
  parameters: { x: required(upperEnd, 'The upper end.') },
  examples: [{ source: 'primes_up_to(20)', shows: '[2, 3, 5, 7, 11, 13, 17, 19]' }],
  run: ({ x }) => list(primesBetween(0n, BigInt(Math.min(x, Number.MAX_SAFE_INTEGER)))),
});

const primeFactorization = declare({
  name: 'prime_factorization',
  aliases: ['factorize'],
  summary: 'The prime factors of a whole number, as a table of prime and exponent.',
  parameters: { n: required(bigWhole(1n), 'The number.') },
  examples: [{ source: 'prime_factorization(2^32 + 1).prime', shows: '[641, 6700417]' }],
  run: ({ n }) => operand(factorResult(n)),
});

export const primeDeclarations = [
  prime,
  isPrimeFunction,
  nthPrimeFunction,
  countPrimesFunction,
  primesInRange,
  primesUpTo,
  primeFactorization,
];
