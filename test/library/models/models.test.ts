import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Formatter } from '../../../server/src/library/core/formatter';
import { variableView } from '../../../server/src/library/variables/views';
import { logNormal } from '../../../server/src/math/distributions/log-normal';
import { uniform } from '../../../server/src/math/distributions/uniform';
import { binary, type Variable } from '../../../server/src/math/variables/model/expression';
import { expectCases, last, presented } from '../../worksheet';

const SETUP = 'p ~ Beta(2, 2)\nX ~ B(10, p)\nH ~ N(100, 15)\nclaims ~ Po(2)\n';

const workingOf = (question: string) =>
  presented(SETUP + question)
    .report.flatMap((block) => (block.kind === 'working' ? block.lines : []))
    .join('\n');

describe('models', () => {
  it('give the known answers', () => expectCases(readFileSync(join(__dirname, 'models.prob'), 'utf8')));

  for (const [question, method, rule] of [
    ['P(X = 7)', 'exact', /Beta–binomial rule: X ~ BetaBinomial\(10, 2, 2\)/],
    ['E(p | X = 7)', 'exact', /Given the condition: p ~ Beta\(9, 5\)/],
    ['Var(X)', 'exact', /total variance.*E\(10 × p × \(1 − p\)\) \+ Var\(10 × p\).*2 \+ 5/s],
    ['P(B(claims, 0.25) = 1)', 'exact', /Thinning: Po\(0.5\)/],
    ['E(sum_of(claims, H))', 'exact', /E\(claims\) × E\(H\).*2 × 100/s],
    ['P(sum_of(claims, 1d6) = 7)', 'exact', /Panjer/],
    ['P(sum_of(claims, LogNormal(0, 1)) > 7)', 'numeric', /Fourier/],
    ['P(H > 110 | H + N(0, 5) = 120)', 'exact', /by the density of its left side\nP\([^/]*$/],
  ] as const) {
    it(`name the rule for ${question}`, () => {
      assert.equal(last(SETUP + question).method, method);
      assert.match(workingOf(question), rule);
    });
  }

  it('chart sensitivity as a tornado', () => {
    const [{ kind, bars }] = presented('a ~ N(0, 1)\nb ~ N(0, 3)\nsensitivity(a + b)').charts;
    assert.deepEqual(
      [kind, bars.map(({ label, value }) => `${label} ${value.toFixed(9)}`)],
      ['tornado', ['b 0.900000000', 'a 0.100000000']],
    );
  });

  it('chart the prior beside the posterior, in each view', () => {
    const [density, cumulative] = presented(`${SETUP}observe X = 7\nE(p)`).charts.map(({ series }) =>
      series.at(-1),
    );
    const at = ({ x, y }) => [x[x.length >> 1], y[x.length >> 1]];
    // Beta(2, 2) has the density 6x(1 − x).
    const [[x, height], [end, area]] = [at(density), at(cumulative)];
    assert.ok(Math.abs(height - 6 * x * (1 - x)) < 1e-9 && Math.abs(area - end * end * (3 - 2 * end)) < 1e-9);
  });

  it('chart text by its labels, and a wait that may never end by its finite part', () => {
    assert.deepEqual(presented('Discrete(["red", "blue"], [0.2, 0.8])').charts[0].x.labels, ['red', 'blue']);
    assert.match(
      presented('if(Bernoulli(0.7) = 1, Geo(0.2), inf)').charts[0].title,
      /if finite \(30% is inf\)/,
    );
  });

  it("give a derived variable's mean and 90% interval in its slower lens", () => {
    const source = (distribution): Variable => ({ kind: 'source', distribution });
    const lensOf = (variable: Variable) => variableView(variable).slowText(new Formatter());
    // The sum of two uniform numbers has 5% below √0.1.
    assert.equal(
      lensOf(binary('+', source(uniform(0, 1)), source(uniform(0, 1)))),
      'mean 1 · 90% from 0.3162 to 1.684',
    );
    const product = [uniform(0, 2), uniform(0, 2), logNormal(-0.5, 1)]
      .map(source)
      .reduce((a, b) => binary('*', a, b));
    assert.match(lensOf(product), /^mean 1 · 90% from ≈ /);
  });
});
