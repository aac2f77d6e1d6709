// Expected values are from primecount, GNU factor and a plain loop in Python.
import assert from 'node:assert/strict';
import { expectCases, presented } from '../../worksheet';

describe('prime', () => {
  it('answers each flag, long and short', () =>
    expectCases(`prime -is 97  #=> true
prime --check 100  #=> false
prime -n 100  #=> shows 541 is the 100th prime
prime --nth 112  #=> shows 613 is the 112th prime
prime -C 1000  #=> 168
prime --count 1000000  #=> 78498
prime -R 89 101  #=> [89, 97, 101]
prime --range -5 5 --format json  #=> [2, 3, 5]
prime -F 360  #=> shows 2^3 × 3^2 × 5
prime --factorize 2024  #=> {"value": {"prime": [2, 11, 23], "exponent": [3, 1, 1]}}`));

  it('is exact at the edges', () =>
    expectCases(`prime -is -7  #=> false
prime -is 18446744073709551557  #=> shows 18446744073709551557 is prime
prime -is (2^127 - 1)  #=> shows 170141183460469231731687303715884105727 is a probable prime
prime -C 1  #=> 0
prime -R 24 28  #=> []
prime -R 18446744073709551533 18446744073709551616  #=> ["18446744073709551533", "18446744073709551557"]
prime -F 1  #=> shows 1 has no prime factors
prime -F 18446743979220271189  #=> shows 4294967279 × 4294967291`));

  it('works as functions', () =>
    expectCases(`prime(count=100) + 1  #=> 26
is_prime(1..4)  #=> [false, true, true, false]
count_primes([sqrt(50), 0.07 * 100, -inf])  #=> [4, 4, 0]
sum(sieve_of_eratosthenes(100))  #=> 1060
factorize(360).exponent  #=> [3, 2, 1]`));

  it('says what is wrong with a call, or past a limit', () =>
    expectCases(`prime -is 5 -n 3  #=> error exclude each other
prime -is 2.5  #=> error whole number
prime -n 0  #=> error 1 or more
prime -F 0  #=> error 1 or more
prime -R 10 5  #=> error smaller number first
prime -R 1 1e12  #=> error limit
primes_up_to(inf)  #=> error limit
prime -C 1e16  #=> error 1e15.*limit
prime -F ((10^99 + 289) * (10^100 + 267))  #=> error 200 digits is not prime.*limit`));

  it('shows a divisor, the neighbours and the gaps', () => {
    const { report, charts } = presented('prime -is 91');
    assert.match(JSON.stringify(report), /7 × 13/);
    assert.deepEqual(
      charts[0].series[0].x.filter((distance) => Math.abs(distance) <= 10),
      [-8, -2, 6, 10],
    );
    const [{ x, y }] = presented('prime -R 2 30').charts[0].series;
    assert.deepEqual(
      [x, y],
      [
        [1, 2, 4, 6],
        [1, 4, 3, 1],
      ],
    );
  });
});

describe('collatz', () => {
  it('surveys the starts, and follows one', () =>
    expectCases(`collatz --n 100000 --interval 1000 --verbose  #=> {"max_valid": 100000, "longest": 77031, "longest_steps": 350}
collatz(10).histogram  #=> {"steps": [0, 1, 2, 3, 5, 6, 7, 8, 16, 19], "count": [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]}
collatz --n 1  #=> {"longest": 1, "longest_steps": 0}
collatz_sequence(6)  #=> [6, 3, 10, 5, 16, 8, 4, 2, 1]
collatz_steps([27, 2^1000])  #=> [111, 1000]
collatz_next(2^53 - 1)  #=> "27021597764222974"
collatz --n 0  #=> error 1 or more
collatz --n 1e10  #=> error limit`));

  it('reports the mean, and charts every start', () => {
    const { report, charts } = presented('collatz --n 10000');
    assert.match(JSON.stringify(report), /"Mean steps","84\.9666"/);
    assert.equal(
      charts[0].series[0].y.reduce((sum, count) => sum + count),
      10_000,
    );
    assert.equal(charts[1].series[0].y[0], 6171);
  });
});
