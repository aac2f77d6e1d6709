import assert from 'node:assert/strict';
import fc from 'fast-check';
import anyCallEnds from '../fuzz/evaluator.fuzz';
import { evaluate, expectCases } from '../worksheet';

describe('the language', () => {
  it('reads every form of number', () => {
    expectCases(
      '[0.5, .5, 5., 1e-3, 1.e3, 2E+2, 10_000, 5%, 0.1 %, 007]  #=> [0.5, 0.5, 5, 0.001, 1000, 200, 10000, 0.05, 0.001, 7]',
    );
  });

  it('reads pasted symbols as what they show', () => {
    expectCases(`
      3 − 1 ≤ 2 × 1 ∩ ¬(1 ≠ 1) ∪ 1 ≥ 2  #=> true
      6\u00a0÷\u202f2 ∗ 3 — 1\u200b  #=> 8
      >>> P(B(20, 0.5) > 6)  #=> shows 0.9423408508
      “text”  #=> "text"
      "C:\\data"  #=> shows "C:\\data"`);
  });

  it('keeps values and functions apart, and lets any of them be named anew', () => {
    expectCases(`
      N = 100
      P(B) = 0.3
      E(B(N, 0.5)) + E(N(1, 1))  #=> 51
      f(f) = f + 1
      f = f(1)
      f(f)  #=> 3
      pi = 3
      e = pi + 1
      inf = e + 1  #=> 5
      plot = 2
      set = plot * 2
      sample = [set]
      sample[1]  #=> 4
      größe = 2
      gro\u0308ße  #=> 2
      Größe  #=> error größe`);
  });

  it('gives a function the values that its names had where it was defined', () => {
    expectCases(`
      k = 2
      f(x, y) = k * x - y
      k = 10
      f(3, 1)  #=> 5
      f(y=1, x=[3, 4])  #=> [5, 7]
      twice(g, x) = g(g(x, 0), 0)
      twice(f, 1)  #=> 4
      f(1)  #=> error takes 2 arguments
      h(x) = h(x - 1)  #=> error cannot call itself`);
  });

  it('evaluates only the side that decides', () => {
    expectCases(`
      x = 0
      if(x = 0, 1, 1 / x)  #=> 1
      x != 0 and 1 / x > 2  #=> false
      x == 0 or 1 / x > 2  #=> true`);
  });

  it('lets an error cost only its own statement and those that use it', () => {
    expectCases(`
      a = 1
      a = 1 / 0  #=> error zero
      b = (2 +  #=> error bracket
      c = 3
      a + 1  #=> error line 3
      b + 1  #=> error line 4
      c + 1  #=> 4`);
  });

  it('holds a setting for the lines below', () => {
    expectCases(`
      2 / 3  #=> shows 0.6666666667
      set sigfigs 2
      [2 / 3, 12345, P(B(10, 0.5) < 10)]  #=> shows [0.67, 12345, 1 - 0.00098]
      set sigfigs 18  #=> error 1 to 17
      set strict on
      N(0, 2^2)  #=> error standard deviation
      set strict off
      E(N(0, 2^2))  #=> 0 warning`);
  });

  it('draws the same numbers until the seed changes', () => {
    const draws = (above: string) => evaluate(`${above}\ndraw(N(0, 1), 3)`).at(-1).value;
    assert.deepEqual(draws('set seed 1'), draws('set seed 1\nx = draw(U(0, 1), 5)'));
    assert.notDeepEqual(draws('set seed 1'), draws('set seed 2'));
  });

  it('asserts, and shows the numbers where an assertion fails', () => {
    expectCases(`
      assert 0.1 + 0.2 == 0.3  #=> true
      assert 1 / 4 > 0.3  #=> error 0.25 > 0.3 does not hold
      assert [1, 2] < 2  #=> error item 2
      assert N(0, 1) > 0  #=> error Compare its probability`);
  });

  it('takes the only numeric column of a table where a list is wanted', () => {
    expectCases('t = read("a.csv")\n[mean(t), sort(t)[1], E(Empirical(t))]  #=> [3, 2, 3]', {
      'a.csv': 'who,n\na,4\nb,2\n',
    });
  });

  it('evaluates a function under another name as part of the statement that calls it', () => {
    expectCases(`
      f(x) = P(B(2, 0.5) > x)
      g = f
      g(5)  #=> 0 warning
      first = [f][1]
      first(5)  #=> 0 warning`);
  });

  it('counts a switch that is false as absent', () => {
    expectCases('streak(n=3, k=3, p=0.5, longest=false)  #=> 0.125');
  });

  it('ends any call in a result or a worded error', () => {
    fc.assert(anyCallEnds, { seed: 8, numRuns: 200 });
  });
});
