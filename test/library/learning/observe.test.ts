// What a user sees of learning. The answers themselves are checked in test/cases/learning.prob.
import assert from 'node:assert/strict';
import { withMonitor } from '../../../server/src/math/job';
import { Worksheet } from '../../../server/src/worksheet/worksheet';
import { diagnosed, evaluate, expectCases, hostWith, last, presented } from '../../worksheet';

const COIN = 'p ~ Beta(1, 1)\nobserve B(20, p) = 7';
const GROUPS = 'mu ~ N(0, 10)\ntau ~ Exp(0.5)\ne = [N(mu, tau) for j in 1..3]\nobserve [12, -4, 7] ~ N(e, 9)';

const warningsOf = (result) =>
  result.diagnostics
    .filter(({ severity }) => severity === 'warning')
    .map(({ message }) => message)
    .join('\n');

describe('observe', () => {
  it('shows the rule with its numbers, and charts the prior beside the posterior', () => {
    assert.match(last(COIN).text, /p ~ Beta\(8, 14\)/);
    const { report, charts } = presented(`${COIN}\nE(p)`);
    assert.match(JSON.stringify(report), /Beta\(1 \+ 7, 1 \+ 13\)/);
    assert.deepEqual(
      charts[0].series.map(({ label }) => label),
      ['posterior', 'prior'],
    );
  });

  it('gives the best method that a model allows', () => {
    const models = [
      `${COIN}\nE(p)`,
      'r ~ LogNormal(0, 1)\nobserve [1, 2] ~ Po(r)\nE(r)',
      `${GROUPS}\nE(mu)`,
      `${GROUPS}\nE(d6)`,
    ];
    assert.deepEqual(
      models.map((text) => last(text).method),
      ['exact', 'numeric', 'simulated', 'exact'],
    );
  });

  it('marks the item that the model cannot produce, or names its row', () => {
    assert.equal(diagnosed('r ~ Exp(1)\nobserve [1, -2, 3] ~ Po(r)').marked, '-2');
    const files = { 'a.csv': 'id,k\n1,4\n2,\n3,2.5\n' };
    const { diagnostics } = last('r ~ Exp(1)\nobserve read("a.csv").k ~ Po(r)', files);
    assert.match(
      diagnostics.find(({ severity }) => severity === 'error').message,
      /2\.5, in row 4 of a\.csv/,
    );
  });

  it('leaves out a row with a missing cell, with a warning', () => {
    const files = { 'a.csv': 'k,time\n4,1\n,1\n2,3\n' };
    expectCases(
      't = read("a.csv")\nr ~ Exp(1)\nobserve t.k ~ Po(r * t.time) #=> "observed 2 values" warning\nE(r) #=> 1.4',
      files,
    );
  });

  it('composes with `with` and `solve`', () => {
    expectCases(`k = 7
p ~ Beta(1, 1)
observe B(20, p) = k
22 * E(p) with k in [0, 20] #=> [1, 21]
solve E(p) >= 0.7 for k in 0..20 #=> 15`);
  });

  it('takes data in groups, and text', () => {
    expectCases(`rates = [Exp(1) for j in 1..2]
observe [[1, 2], [5, 4, 6]] ~ Po(rates)
E(rates[2]) #=> 4
urn ~ Discrete(["a", "b"], [0.5, 0.5])
observe ["red", "red"] ~ if(urn == "a", Discrete(["red", "blue"], [0.9, 0.1]), Discrete(["blue", "red"], [0.5, 0.5]))
P(urn == "a") #=> ${81 / 106}`);
  });

  it('eliminates the variables of a long chain', () => {
    const steps = Array.from(
      { length: 60 },
      (_, step) => `x${step + 1} = if(x${step} == 1, Bernoulli(0.99), Bernoulli(0.01))`,
    );
    expectCases(`x0 ~ Bernoulli(0.5)\n${steps.join('\n')}\nP(x0 = 1 | x60 = 1) #=> ${(1 + 0.98 ** 60) / 2}`);
  });

  it('refuses noise that has a name, which every item would share', () => {
    assert.match(diagnosed('m ~ N(0, 1)\ne ~ N(0, 1)\nobserve [1, 2] ~ m + e').message, /draw of its own/);
  });
});

describe('a sampled posterior', () => {
  it('is sampled once for all lines, and not again after an unrelated edit', () => {
    const worksheet = new Worksheet(hostWith());
    const stepsFor = (text: string) => {
      let steps = 0;
      worksheet.setText(text);
      withMonitor(
        (progress) => (steps += Number(progress?.label === 'Sampling')),
        () => worksheet.evaluate(),
      );
      return steps;
    };
    const model = (last: number) => `ys = [12, -4, ${last}]\n${GROUPS.replace('[12, -4, 7]', 'ys')}`;
    assert.ok(stepsFor(`${model(7)}\nE(mu)`) > 0);
    assert.equal(
      stepsFor(`other ~ Exp(1)\nobserve Po(other) = 2\n${model(7)}\nE(mu)\nP(tau > 1)\nE(e[2])`),
      0,
    );
    assert.ok(stepsFor(`${model(7.001)}\nE(mu)`) > 0);
  });

  it('warns of two separate modes, until an order rules one out', () => {
    const results = evaluate(`a ~ N(0, 5)
b ~ N(0, 5)
s ~ LogNormal(-1, 0.3)
observe [-3.1, -2.8, -3.3, -2.9, 3, 3.2, 2.7, 3.1] ~ Mixture([N(a, s), N(b, s)])
E(a)
observe a < b
E(a)`);
    assert.match(warningsOf(results[4]), /separate peaks/);
    assert.equal(warningsOf(results[6]), '');
    assert.ok(Math.abs(results[6].value + 3.025) < 0.04);
  });

  it('warns of unknowns that are not identified, but not of their sum', () => {
    const results = evaluate(
      'a ~ N(0, 100)\nb ~ N(0, 100)\ns ~ LogNormal(0, 0.3)\nobserve [1, 2, 3, 2.5] ~ N(a + b, s)\nE(a)\nE(a + b)',
    );
    assert.match(warningsOf(results[4]), /cannot tell a and b apart/);
    assert.equal(warningsOf(results[5]), '');
  });

  it('integrates out the groups of a gamma–Poisson hierarchy', () => {
    // SciPy, by quadrature of the negative binomial marginal likelihood.
    expectCases(`shape ~ Gamma(4, 1)
size ~ Gamma(3, 0.5)
rates = [Gamma(shape, size) for j in 1..3]
observe [2, 30, 9] ~ Po(rates * [1, 2, 3])
E(rates[1]) #=> 3.491 ± 0.15`);
  });

  it('integrates out the groups of a beta–binomial hierarchy', () => {
    // SciPy, by quadrature of the beta-binomial marginal likelihood.
    expectCases(`a ~ Gamma(4, 1)
b ~ Gamma(3, 2)
chances = [Beta(a, b) for j in 1..3]
observe [1, 14, 6] ~ B([10, 20, 30], chances)
E(chances[1]) #=> 0.2189 ± 0.01`);
  });
});
