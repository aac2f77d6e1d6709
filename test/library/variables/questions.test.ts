import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnosed, evaluate, expectCases, last } from '../../worksheet';

const SETUP = 'X ~ B(20, 0.5)\nY ~ Po(3)\nZ ~ N(0, 1)\nV ~ U(0, 2)\nW ~ Exp(3)\n';
const PRODUCT = 'U(0, 1) * U(0, 1) * U(0, 1) * U(0, 1)';

describe('questions about random variables', () => {
  it("give the textbook's answers", () =>
    expectCases(readFileSync(join(__dirname, 'textbook.prob'), 'utf8')));

  for (const [method, questions] of Object.entries({
    exact: [
      'P(X + Y > 12)',
      'P(Z + X > 12)',
      'P(exp(V) > 2)',
      'P(if(X > 9, Z, if(X > 7, V, W)) > 0.5)',
      'P(max(min(Z, V), min(Z, W), min(V, W)) > 0.5)',
      'P(V + U(0, 1) + U(0, 3) > 2)',
      'E(Z * V * W + Z^2)',
    ],
    numeric: ['P(W + V > 2.5)', 'E(Z | Z > 1)', 'P(max(Z + V, Z + W) > 2)'],
    simulated: ['P(Z * V * W > 1)'],
  })) {
    it(`are ${method} where that is the first way open`, () => {
      for (const question of questions) assert.equal(last(SETUP + question).method, method, question);
    });
  }

  for (const [question, code, message] of [
    ['P(X > 20)', 'impossible-event', /X takes only whole numbers from 0 to 20/],
    ['P(2d6 = 13)', 'impossible-event', /2d6 takes only whole numbers from 2 to 12/],
    ['P(10 < X < 8)', 'impossible-event', /Check their order/],
    ['P(X = 3 and X = 4)', 'impossible-event', /join them with or/],
    ['P(X - X = 1)', 'impossible-event', /no values satisfy it/],
    ['P(if(V < 0.5, V, 1) - U(0, 1) > 2)', 'impossible-event', /no values satisfy it/],
    ['P(Z = 0)', 'continuous-equality', /probability 0/],
    ['P(Z + Z^2 = 1)', 'continuous-equality', /probability 0/],
    ['P(floor(V) = V)', 'continuous-equality', /probability 0/],
  ] as const) {
    it(`warn of ${question}, and refuse it when strict`, () => {
      const warning = diagnosed(SETUP + question);
      assert.deepEqual([warning.severity, warning.code, last(SETUP + question).value], ['warning', code, 0]);
      assert.match(warning.message, message);
      assert.equal(diagnosed(`${SETUP}set strict on\n${question}`).severity, 'error');
    });
  }

  it('tell an event that is too rare for a number from one that cannot happen', () => {
    for (const event of [
      'Z > 40',
      'Y + Po(2) + X > 1000',
      'Z + V > 100',
      '1000d6 = 1000',
      'Z > 40 and V > 1',
    ]) {
      const { text, diagnostics } = last(`${SETUP}P(${event})`);
      assert.deepEqual([text, diagnostics], ['< 1e-307', []], event);
    }
  });

  it('refuse a condition that cannot be computed with', () =>
    expectCases(
      `${SETUP}P(X > 3 | X > 25)  #=> error never hold\nE(Z | V = 1 or V = 0.5)  #=> error probability 0`,
    ));

  it('refuse a sum that is past the limit', () =>
    assert.equal(diagnosed('P(1000000d6 > 3501000)').code, 'limit'));
});

describe('simulation', () => {
  it('is within four standard errors, and shows only the digits that it has earned', () => {
    const { value, text } = last(`P(${PRODUCT} < 0.1)`);
    const [, error] = /^≈ 0\.\d{4} ± (0\.000\d)$/.exec(text);
    assert.ok(Math.abs(value - 0.798821274052672) < 4 * Number(error));
  });

  it('gives a bound for an event that it never sees', () =>
    assert.match(last(`P(${PRODUCT} > 0.9999)`).text, /^< 8e-6 \(never seen\)$/));

  it('changes with the seed, and not with an unrelated line', () => {
    const question = 'P(Z * V * W > 1)';
    const { value } = last(SETUP + question);
    assert.equal(last(`Q ~ N(0, 1)\ndraw(Q, 3)\n\n${SETUP}n = 3\n${question}`).value, value);
    assert.notEqual(last(`set seed 7\n${SETUP}${question}`).value, value);
  });

  it('does not claim a mean that may not exist', () =>
    assert.equal(diagnosed(`${SETUP}E(Z / (N(0, 1) + V * W + Beta(2, 2) * Z))`).severity, 'error'));
});

describe('long worksheets', () => {
  it('add up a chain of 10,000 lines', () => {
    const [chance, variance] = evaluate(
      `X = 0\n${'X = X + Bernoulli(0.5)\n'.repeat(10_000)}P(X > 5100)\nVar(X)`,
    ).slice(-2);
    // From R: pbinom(5100, 10000, 0.5, lower.tail = FALSE).
    assert.ok(Math.abs(chance.value / 0.022212899523 - 1) < 1e-9);
    assert.equal(variance.value, 2500);
  });

  it('visit a shared variable once', () =>
    assert.equal(last(`X = 1d6\n${'X = X + X\n'.repeat(200)}P(X > 2^201)`).text, '0.6666666667'));

  it('follow a random walk and its greatest value exactly', () => {
    const walk = `X = 0\nM = 0\n${'X = X + 2 * Bernoulli(0.5) - 1\nM = max(M, X)\n'.repeat(50)}`;
    const [greatest, reflected] = evaluate(`${walk}P(M >= 5)\n2 * P(B(50, 0.5) >= 28)`).slice(-2);
    assert.equal(greatest.method, 'exact');
    assert.ok(Math.abs(greatest.value / reflected.value - 1) < 1e-12);
  });

  it('refuse a variable that is nested past the limit', () =>
    assert.equal(diagnosed(`X = 0\n${'X = max(0, X + 1d6 - 4)\n'.repeat(600)}E(X)`).code, 'limit'));
});

describe('draw', () => {
  it('gives the numbers that the first release gave for the same seed', () => {
    const setup = 'H ~ N(100, 15)\nA = H * U(0,1) * Exp(1)\n';
    assert.deepEqual(last(`${setup}draw(round(H, 1), 6)`).value, [111.6, 95.5, 130.3, 89.9, 103.3, 100.9]);
    const conditioned = [84.32775413048965, 186.910532334836, 72.28097390714443];
    assert.deepEqual(last(`${setup}draw(A | A > 50, 3)`).value, conditioned);
  });
});
