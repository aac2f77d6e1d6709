import assert from 'node:assert/strict';
import { diagnosed, last } from '../worksheet';

const ABOVE =
  'X ~ B(20, 0.5)\nY ~ N(900, 100)\nP(A) = 0.4\nP(B) = 0.5\nindependent A, B\nP(disease) = 0.1\nn = 5\nk = 2\nxs = [1, 2, 4]\n';

function fixesOf(line: string, above = ABOVE): string[] {
  return diagnosed(above + line).mended.map((text) => text.slice(above.length));
}

describe('leading out of a slip', () => {
  const SLIPS: [written: string, ...mended: string[]][] = [
    ['2. P(X > 6)', '# 2.\nP(X > 6)'],
    ['2) P(X > 6)', '# 2)\nP(X > 6)'],
    ['(a) P(X > 6)', '# (a)\nP(X > 6)'],
    ['b. W ~ Po(2)', '# b.\nW ~ Po(2)'],
    ['Question 2: P(X > 6)', '# Question 2:\nP(X > 6)'],
    ['Q1: P(X > 6)', '# Q1:\nP(X > 6)', 'Q1 = P(X > 6)'],
    ['size: 20', 'size = 20'],
    ['3. P(A U B)', '# 3.\nP(A or B)'],
    ['What is P(X > 6)?', 'P(X > 6)'],
    ['let W be N(0, 1)', 'W ~ N(0, 1)'],
    ['mean of xs', 'mean(xs)'],
    ['solve(x^2 = 4, x)', 'solve x^2 = 4 for x'],
    ['find the smallest m such that P(B(m, 0.3) >= 5) >= 0.95', 'solve P(B(m, 0.3) >= 5) >= 0.95 for m'],
    ['solve x^2 = 4 for x > 0', 'solve x^2 = 4 for x between 0 and inf'],
    ['n + k for n = 3', 'n + k with n = 3'],
    ['n + k for n in 1..3', 'n + k with n in 1..3'],
    ['integral(t^2, 0, 1)', 'f(t) = t^2\nintegral(f, 0, 1)'],
    ['integral(sqrt, 0, 1)', 'f(x) = sqrt(x)\nintegral(f, 0, 1)'],
    ['mutually exclusive C, D', 'exclusive C, D'],
    ['disjoint C and D', 'exclusive C, D'],
    ['independent C D', 'independent C, D'],
    ['independent C and D', 'independent C, D'],
    ['C and D are independent', 'independent C, D'],
    ['C, D and G are mutually exclusive', 'exclusive C, D, G'],
    ['C is independent of D', 'independent C, D'],
    ['P(X > 6) = 1 - P(X <= 6)', 'P(X > 6)  # = 1 - P(X <= 6)', '1 - P(X <= 6)  # = P(X > 6)'],
    ['P(X > 6) = 1 - P(X <= 6) = 0.94', 'P(X > 6)  # = 1 - P(X <= 6) = 0.94'],
    ['m = 20*0.5 = 10', 'm = 20*0.5  # = 10'],
    ['P(A U B)', 'P(A or B)'],
    ['P(A n B)', 'P(A and B)'],
    ['P(A U B U disease)', 'P(A or B or disease)'],
    ['P(A but not B)', 'P(A and not B)'],
    ['P(neither A nor B)', 'P(not (A or B))'],
    ['P(AB)', 'P(A and B)'],
    ['P(A/B)', 'P(A | B)'],
    ['P(A^c)', 'P((not A))'],
    ['P(A B)', 'P(A and B)', 'P(A or B)'],
    ['P(has disease)', 'P(disease)'],
    ['P(no disease)', 'P(not disease)'],
    ['P(has flu) = 0.01', 'P(has_flu) = 0.01'],
    ['P(tests positive | has flu) = 0.9', 'P(tests_positive | has_flu) = 0.9'],
    ['P(X at least 6)', 'P(X >= 6)'],
    ['P(X is no more than 6)', 'P(X <= 6)'],
    ['P(X greater than or equal to k)', 'P(X >= k)'],
    ['P(X less than 6)', 'P(X < 6)'],
    ['P(X = 6 or more)', 'P(X >= 6)'],
    ['P(X between 3 and 5)', 'P(3 <= X <= 5)', 'P(3 < X < 5)'],
    ['P(X = 1 or 2)', 'P(X in [1, 2])'],
    ['P(X) > 6', 'P(X > 6)'],
    ['P(A) or P(B)', 'P(A or B)'],
    ['P(A) and not P(B)', 'P(A and not B)'],
    ['P(Y > 1,000)', 'P(Y > 1000)'],
    ['P(Y > 1 000)', 'P(Y > 1000)'],
    ['P(X > 6,5)', 'P(X > 6.5)'],
    ['P(1,5 < X < 2,5)', 'P(1.5 < X < 2.5)'],
    ['P(X = 6,7)', 'P(X = 6.7)', 'P(X in [6, 7])'],
    ['N(1,000, 50)', 'N(1000, 50)'],
    ['P(X is even)', 'P(X mod 2 = 0)'],
    ['P(A U B', 'P(A or B)'],
    ['Note: this is hard', '# Note: this is hard'],
    ['[j^2 for j = 1..3]', '[j^2 for j in 1..3]'],
    ['mean(xs, na.rm = TRUE)', 'mean(xs)'],
    ['set.seed(1)', 'set seed 1'],
    ['B(20, 0,5)', 'B(20, 0.5)'],
    ['P(Y > 180 cm)', 'P(Y > 180)'],
    ['P(Y > 1.5M)', 'P(Y > 1.5e6)'],
    ['5!/(2!3!)', '5!/(2!*3!)'],
    ['5!/2!3!', '5!/(2!*3!)'],
    ['n!/k!(n - k)!', 'n!/(k!*(n - k)!)'],
    ['6/2(1 + 2)', '6/2*(1 + 2)', '6/(2*(1 + 2))'],
    ['5C2', 'choose(5, 2)'],
    ['10 nCr 3', 'choose(10, 3)'],
    ['n choose k', 'choose(n, k)'],
    ['5P2', 'permutations(5, 2)'],
    ['P(2D6 > 7)', 'P(2d6 > 7)'],
    ['3x4', '3*4'],
    ['3 x 4', '3 * 4'],
    ['20% of 50', '20% * 50'],
    ['c(1, 2, 3)', '[1, 2, 3]'],
    ['[highest of d20 and d20]', 'max(d20, d20)'],
    ['max(1 2)', 'max(1, 2)'],
  ];

  for (const [written, ...mended] of SLIPS) {
    it(`mends ${written}`, () => {
      assert.deepEqual(fixesOf(written), mended);
      for (const text of mended)
        assert.deepEqual(
          last(ABOVE + text).diagnostics.filter(({ severity }) => severity === 'error'),
          [],
          text,
        );
    });
  }

  it('makes events of numbers that were meant as their chances', () => {
    assert.deepEqual(fixesOf('P(A or B)', 'A = 0.4\nB = 1/4\n'), ['P(A) = 0.4\nP(B) = 1/4\nP(A or B)']);
  });

  it('completes a what-if and an equation', () => {
    assert.deepEqual(fixesOf('2*n where n = 3'), ['2*n with n = 3']);
    assert.deepEqual(fixesOf('solve m^2 = n'), ['solve m^2 = n for m']);
  });

  it('takes Z for the standard normal, and not for z', () => {
    assert.deepEqual(fixesOf('P(Z < z)', 'z = 1.96\n'), ['Z ~ N(0, 1)\nP(Z < z)']);
  });

  it('offers nothing that is unlikely, or that leaves an error of syntax', () => {
    for (const line of [
      'P(W < w)',
      'P(W < 3)',
      'mad(xs)',
      'sqrt(1 2)',
      'P(at least 6)',
      '2 zz',
      '1 && ) (',
      'foo.bar(xs)',
      'xs.bar()',
      'asin(1)',
      'pt(2, 5, 1)',
      'chisq.test(xs, xs)',
    ])
      assert.deepEqual(fixesOf(line, 'w = 2\nxs = [1, 2]\n'), [], line);
  });

  it('gets through a long line that nearly fits a pattern', () => {
    assert.equal(diagnosed(`independent ${'a and '.repeat(70)}a ?!`).code, 'syntax');
  });

  it('leaves text and remarks alone', () => {
    assert.deepEqual(fixesOf('if(true, "3 x 4", "P(A U B)") &&  true'), [
      'if(true, "3 x 4", "P(A U B)") and  true',
    ]);
  });
});

describe('a function of another tool', () => {
  // Each value is R 4's for the same question.
  const CALLS: [written: string, value: number][] = [
    ['pnorm(1.96)', 0.9750021048518],
    ['pnorm(130, 100, sd = 15, lower.tail = FALSE)', 0.02275013194818],
    ['1 - pbinom(6, 20, 0.5)', 0.9423408508301],
    ['qnorm(0.975)', 1.95996398454],
    ['dbinom(3, 10, 0.4)', 0.214990848],
    ['dpois(2, 3)', 0.2240418076554],
    ['pgeom(2, 0.3)', 0.657],
    ['dnbinom(3, 1 + 1, 0.4)', 0.13824],
    ['phyper(1, 5, 45, 10)', 0.7418999792331],
    ['pgamma(2, 3, 2)', 0.7618966944465],
    ['pgamma(2, 3, scale=2)', 0.08030139707139],
    ['qt(0.05, 9, lower.tail=F)', 1.833112932656],
    ['pweibull(1, 2, 3)', 0.1051606831856],
    ['plnorm(2, 1, 0.5)', 0.2697049307349],
    ['pexp(1, 2)', 0.8646647167634],
    ['qchisq(0.95, 3)', 7.814727903251],
    ['pf(2, 3, 9)', 0.815392681591],
    ['IQR(c(1, 2, 4, 9))', 3.5],
    ['normalcdf(-1E99, 130, 100, 15)', 0.9772498680518],
    ['normalcdf(-1, 1)', 0.6826894921371],
    ['invNorm(0.9, 100, 15)', 119.2232734832],
    ['binompdf(10, 0.4, 3)', 0.214990848],
    ['binomcdf(10, 0.4, 3)', 0.3822806016],
    ['geometpdf(0.3, 2)', 0.21],
    ['tcdf(-1, 2, 5)', 0.7674215267605],
    ['=NORM.DIST(130, 100, 15, TRUE)', 0.9772498680518],
    ['NORM.DIST(1,5; 0; 1; FALSE)', 0.1295175956659],
    ['BINOM.DIST(3, 10, 0.4, 0)', 0.214990848],
    ['HYPGEOM.DIST(1, 4, 8, 20, FALSE)', 0.3632610939112],
    ['T.INV.2T(1 - 0.95, 9)', 2.262157162798],
    ['NORM.S.INV(0.9)', 1.281551565545],
    ['STDEV.P([1, 2, 6])', 2.160246899469],
    ['stats.norm.cdf(130, loc=100, scale=15)', 0.9772498680518],
    ['binom.pmf(3, 10, 0.4)', 0.214990848],
    ['tanh(1 - 0.5)', 0.46211715726],
    ['np.sqrt(2)', 1.414213562373],
  ];

  for (const [written, value] of CALLS) {
    it(`is rewritten with its arguments: ${written}`, () => {
      const [mended] = fixesOf(written, '');
      const found = last(mended).value;
      assert.ok(Math.abs(found - value) <= 1e-9 * Math.abs(value), `${mended} gives ${found}`);
    });
  }

  it('is rewritten for a test, dice or an estimate', () => {
    assert.deepEqual(fixesOf('t.test(xs, c(2, 3, 9), paired = TRUE)'), ['ttest(xs, [2, 3, 9], paired=true)']);
    assert.deepEqual(fixesOf('output [highest 3 of 4d6]'), ['4d6kh3']);
    assert.deepEqual(fixesOf('2 * to(5, 10)'), ['2 * (5 to 10)']);
    assert.deepEqual(fixesOf('VaR(Y, 0.99)'), ['quantile(Y, 0.99)']);
  });

  it('is only explained where the arguments leave a doubt', () => {
    const HINTS = {
      'pnorm(1, log.p=TRUE)': /from R.*P\(N\(mean, sd\) <= q\)/,
      'NORM.DIST(1, 0, 1)': /spreadsheet.*N\(mean, sd\)/,
      'STDEV.S(A1:A10)': /sd\(xs\)/,
      'chisq.test(xs)': /chisq\(x\).*no continuity correction/,
    };
    for (const [line, hint] of Object.entries(HINTS)) {
      const { message, mended } = diagnosed(ABOVE + line);
      assert.match(message, hint);
      assert.deepEqual(mended, [], line);
    }
  });

  it('stays free as a name of one’s own', () => {
    assert.equal(last('pnorm(x) = 2*x\npnorm(4)').value, 8);
  });
});
