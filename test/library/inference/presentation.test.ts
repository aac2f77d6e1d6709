import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnosed, evaluate, expectCases, last, presented } from '../../worksheet';

const TABLE = 't = read("trial.csv")\n';
const shown = (line: string) => presented(TABLE + line, __dirname);

describe('how tests and fits are shown', () => {
  // By hand: the mean is 5, s is √2.5 and t is 2.828. R gives p = 0.04742.
  it('sets out a t test as a textbook does', () => {
    const { text, report: blocks } = shown('ttest([3, 4, 5, 6, 7], mu=3)');
    assert.match(
      text,
      /^p = 0.0474 · evidence that the mean differs from 3 · mean 5, 95% CI \[3.0368, 6.9632\]$/,
    );
    assert.deepEqual(blocks.find(({ kind }) => kind === 'working').lines, [
      'SE = s / √(n) = 1.5811 / √(5) = 0.7071',
      't = (x̄ − μ₀) / SE = (5 − 3) / 0.7071 = 2.8284',
      'df = n − 1 = 4',
      'p = 2 P(T ≥ 2.8284) = 0.0474',
    ]);
  });

  it('does not take a large p-value for proof', () => {
    assert.match(last('ttest([3, 4, 5, 6, 7], mu=4)').value.conclusion, /do not show.*does not prove/);
  });

  it('shades bars that add up to the p-value', () => {
    for (const line of [
      'fisher([[7, 2], [1, 5]])',
      'mannwhitney([1, 4, 6], [2, 7, 8, 9], sided="less")',
      'pvalue binom-exact -n 8 -k 6 --p0 0.4',
    ]) {
      const [{ y, shaded }] = shown(line).charts[0].series;
      const area = y.reduce((total, height, place) => total + (shaded[place] ? height : 0), 0);
      assert.ok(Math.abs(area - last(line).value.p_value) < 1e-3, line);
    }
  });

  it('draws only finite, ascending series', () => {
    const lines = [
      ...[
        'ttest(y ~ h, t)',
        'ttest(t.y, mu=0)',
        'ttest([1, 2], mu=0)',
        'proptest(won ~ g, t)',
        'chisq([50, 50])',
        'chisq([60, 40])',
      ],
      ...[
        'fisher(t.h, t.g)',
        'wilcoxon(t.y, t.x)',
        'kruskal(y ~ g, t)',
        'shapiro(t.x)',
        'shapiro([1, 2, 3])',
        'kstest(t.y, N(8, 3))',
      ],
      ...[
        'kstest(y ~ h, t)',
        'anova(y ~ g, t)',
        'anova(y ~ g * h, t)',
        'lm(y ~ x, t)',
        'lm(y ~ 1, t)',
        'lm(x * 1 ~ size, t)',
        'glm(won ~ x, t)',
      ],
      ...[
        'glm(count ~ g, t, family="poisson")',
        'fit(t.x)',
        'fit(t.count)',
        'fit(t.x, censored=t.flag)',
        'critical(Po(3))',
      ],
      ...[
        'critical(2d6, sided="less")',
        'confint(k=0, n=9)',
        'confint(t.y)',
        'zscore(50, 1, 2)',
        'zscore(t.y)',
      ],
    ];
    for (const line of lines) {
      const { charts, report: blocks } = shown(line);
      assert.ok(charts.length > 0, line);
      assert.doesNotMatch(JSON.stringify(blocks), /NaN|undefined|missing/, line);
      for (const { x, y, style } of charts.flatMap(({ series }) => series ?? [])) {
        assert.ok(
          x.length > 0 &&
            x.every(Number.isFinite) &&
            y.every((value) => value === null || Number.isFinite(value)),
          line,
        );
        assert.ok(style === 'points' || x.every((value, place) => place === 0 || value > x[place - 1]), line);
      }
    }
  });
});

describe('warnings of tests and fits', () => {
  const WARNED: [string, RegExp][] = [
    ['chisq([[3, 1], [1, 4]])', /fisher/],
    ['proptest([1, 4], [10, 12])', /fisher\(\[\[1, 9\], \[4, 8\]\]\)/],
    ['ttest([5, 6, 5, 7, 6, 5, 6, 600], mu=5)', /600.*wilcoxon/],
    ['ttest(t.y / 100, [1, 9, 20, 4, 15], pooled=true)', /Welch/],
    ['u = table(t, code=1 * flag)\nttest(u.y, u.code)', /only 0 and 1/],
    ['lm(y ~ x + twice, table(t, twice=2 * x))', /twice is collinear/],
    ['lm(y ~ x + one, table(t, one=0 * x + 3))', /one is constant/],
    ['glm((won and g != "b") ~ g, t)', /separation.*g=b,/],
    ['glm((count * 10) ~ x, t, family="poisson")', /overdispersed/],
    ['kstest(t.y, fit(t.y, "N"))', /same data.*shapiro/],
    ['chisq([[10, 20, 30], [20, 40, 60], [30, 60, 90]])', /totals/],
  ];
  for (const [line, pattern] of WARNED) {
    it(line, () => {
      const { severity, message } = last(TABLE + line, __dirname).diagnostics[0];
      assert.match(message, pattern);
      assert.equal(severity, 'warning');
    });
  }

  it('notices a table that is already counted', () => {
    const files = { 'a.csv': 'sex,admit,Freq\nm,yes,1198\nm,no,1493\nf,yes,557\nf,no,1278\n' };
    assert.match(diagnosed('t = read("a.csv")\nfisher(t.sex, t.admit)', files).message, /counts=t.Freq/);
    // From R's chisq.test, without the correction.
    expectCases(
      't = read("a.csv")\nchisq(crosstab(t.sex, t.admit, counts=t.Freq)).statistic  #=> 92.20528 ± 1e-5',
      files,
    );
  });

  it('pairs two parts of one column without a warning', () => {
    expectCases('t = read("a.csv")\nttest(t[at == 2].y, t[at == 1].y, paired=true).estimate  #=> 2', {
      'a.csv': 'at,y\n1,1\n1,5\n2,2\n2,8\n',
    });
  });
});

describe("R's spellings of tests", () => {
  const CALLS = [
    ...[
      't.test(t.y)',
      't.test(t.y, t.x)',
      't.test(t.y, mu=8)',
      't.test(y ~ h, data=t)',
      't.test(t.y, t.x, paired=TRUE)',
    ],
    ...[
      't.test(t.y, t.x, var.equal=TRUE)',
      't.test(t.y, t.x, alternative="two.sided")',
      't.test(t.y, mu=8, alternative="less")',
    ],
    ...[
      'chisq.test(crosstab(t.g, t.h), correct=FALSE)',
      'chisq.test(c(20, 30), p=c(0.5, 0.5))',
      'prop.test(45, 100, correct=FALSE)',
    ],
    ...[
      'prop.test(c(45, 60), c(500, 510), correct=FALSE)',
      'fisher.test(crosstab(t.h, t.won))',
      'shapiro.test(t.y)',
      'wilcox.test(t.y, t.x)',
    ],
    ...['wilcox.test(t.y, t.x, paired=TRUE)', 'kruskal.test(y ~ g, data=t)', 'aov(y ~ g, data=t)'],
  ];
  const files = { 'trial.csv': readFileSync(join(__dirname, 'trial.csv')) };
  for (const call of CALLS) {
    it(`mends ${call} into a test that runs`, () => {
      const [mended] = diagnosed(TABLE + call, files).mended;
      assert.equal(typeof evaluate(mended, files).at(-1).value?.p_value, 'number', mended);
    });
  }
});
