import assert from 'node:assert/strict';
import { presented } from '../../worksheet';

const SETUP = 'X ~ B(20, 0.5)\nY ~ Po(3)\nH ~ N(100, 15)\nW ~ Exp(3)\nV ~ U(0, 2)\na = 1d6\nb = 1d6\n';

function working(question: string): string {
  const block = presented(SETUP + question).report.find(({ kind }) => kind === 'working');
  return block.kind === 'working' ? block.lines.map((line) => line.trim()).join(' ') : '';
}

function firstChart(question: string) {
  const [chart] = presented(SETUP + question).charts;
  assert.ok(chart.kind === 'xy');
  return chart;
}

describe('the working', () => {
  for (const [question, part] of [
    ['P(X > 6)', '= 1 − P(X ≤ 6) = 1 − 0.05765914917'],
    ['P(4 < X <= 12)', '= P(X ≤ 12) − P(X ≤ 4)'],
    ['P(X = 6)', 'choose(20, 6) × 0.5^6 × 0.5^14'],
    ['P(H > 130)', '= 1 − Φ((130 − 100) / 15) = 1 − Φ(2)'],
    ['P(H > N(90, 8))', '~ N(10, 17)'],
    ['P(max(a, b) = 6)', '= 11/36'],
    ['P(a = 6 or b = 6)', '= (1/6) + (1/6) − (1/36) = 11/36'],
    ['P(a = 6 and b > 3)', '= P(a = 6) × P(b > 3)'],
    ['P(a + b > 7 | a = 3)', '= (1/18) / (1/6) = 1/3'],
    ['E(X)', '= n × p = 20 × 0.5 = 10'],
    ['E(2 * X - 3 * Y - 1)', '= 2 × E(X) − 3 × E(Y) − 1 = 2 × 10 − 3 × 3 − 1 = 10'],
    ['Var(2 * X - Y)', '= 4 × Var(X) + Var(Y) = 4 × 5 + 3 = 23'],
    ['Var(a - max(a, b))', '− 2 × Cov(a, max(a, b))'],
    ['Var(2d6)', '= 35/6'],
    ['quantile(X, 0.9)', 'The least x with P(X ≤ x) ≥ 0.9 is 13'],
  ]) {
    it(`of ${question} has ${part}`, () => assert.ok(working(question).includes(part), working(question)));
  }
});

describe('the chart', () => {
  it('of a probability shades the bars of its event', () => {
    const [{ x, shaded }] = firstChart('P(X + Y < 5 or X + Y > 20)').series;
    assert.deepEqual(
      shaded,
      x.map((total) => total < 5 || total > 20),
    );
  });

  it('of a sum of two densities follows their convolution', () => {
    const [{ x, y }] = firstChart('W + V').series;
    const density = (t: number) => (Math.exp(-3 * Math.max(0, t - 2)) - Math.exp(-3 * t)) / 2;
    assert.ok(x.length > 50);
    x.forEach((t, index) => assert.ok(Math.abs(y[index] - density(t)) < 1e-4, `at ${t}`));
  });

  it('of a conditional variable leaves out what the condition rules out', () =>
    assert.equal(firstChart('X | X > 6').series[0].x[0], 7));

  it('marks an atom that a density would hide', () =>
    assert.deepEqual(firstChart('max(V - 0.5, 0)').markers, [{ axis: 'x', value: 0, label: '25% at 0' }]));

  it('says when it is simulated', () => assert.match(firstChart('H * V * W').title, /^Simulated: /));

  it('says which of several series is simulated', () =>
    assert.deepEqual(
      firstChart('plot H * V * W, H').series.map(({ label }) => label),
      ['H * V * W (simulated)', 'H'],
    ));

  it('is simulated where a network would stand inside an integral', () => {
    const titleOf = (sum: string) =>
      presented(`distance("road.dat") + ${sum}`, { 'road.dat': 'i j l\n1 2 9' }).charts[0].title;
    assert.match(titleOf('Exp(1)'), /^Simulated: /);
    assert.match(titleOf('1d6'), /^Density/);
  });

  it('is left out, with the reason, where every value is infinite', () => {
    for (const question of ['floor(inf + H + X)', 'exp(U(1e18, 1e300))']) {
      const { charts, notes } = presented(SETUP + question);
      assert.deepEqual(charts, []);
      assert.match(notes[0].message, /^No chart: .*infinite/);
    }
  });
});
