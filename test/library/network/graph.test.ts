import assert from 'node:assert/strict';
import { assertClose, fileOf, town } from '../../math/network/networks';
import { diagnosed, evaluate, expectCases, last, presented } from '../../worksheet';
import { FILES } from './files';

describe('graph', () => {
  it('gives the triangular law of one road', () =>
    expectCases(
      `# tolerance 1e-12
      graph road moment 0,1,2,70  #=> [1, 3, 13.5, ${(2 * 9 ** 70) / (71 * 72)}]
      graph road variance  #=> 4.5
      graph road sd  #=> ${Math.sqrt(4.5)}
      graph road cdf -1,0,3,9,inf  #=> [0, 0, ${5 / 9}, 1, 1]
      graph road pdf -1,0,3,9  #=> [0, ${2 / 9}, ${4 / 27}, 0]
      graph road quantile 0,1e-12,0.75,1  #=> [0, ${4.5e-12 * (1 + 0.25e-12)}, 4.5, 9]
      graph road median  #=> ${9 - 9 * Math.SQRT1_2}
      graph road variance --exact  #=> {"fraction": "9/2"}
      graph road cdf 1/3 --exact  #=> {"fraction": "53/729"}
      graph road cdf --formula  #=> {"pieces": {"from": [0], "to": [9], "formula": ["2/9*x - 1/81*x^2"]}}
      graph road mean --at 2 1 1/3 --exact  #=> {"fraction": "5/2"}
      graph road mean --on 1 2 --formula  #=> {"pieces": {"formula": ["9/2 - 9*p + 9*p^2"]}}
      graph("road", "mean", at=[1, 2, 0]) + 1  #=> 5.5`,
      FILES,
    ));

  it('never rounds a far tail to 1', () => {
    assert.match(
      last('graph road cdf 8.999999991', FILES).text,
      /^1 - (1(\.00000\d*)?e-18|9\.99999\d*e-19)$/,
    );
  });

  it('says that a moment of an order that is not whole is numeric', () => {
    const { value, method } = last('graph road moment 0.5,-0.5', FILES);
    assertClose(value.value, [1.6, 8 / 9], 'moments', 1e-9);
    assert.equal(method, 'numeric');
    expectCases(
      `graph road moment -1  #=> "Infinity"
      graph road moment 0.5 --exact  #=> error whole order
      graph road moment 1000  #=> error too large`,
      FILES,
    );
  });

  it('goes round a loop where that is shorter', () =>
    expectCases(
      `graph ring mean  #=> 1.5
      graph ring pdf 0,2.9,3  #=> [${1 / 3}, ${1 / 3}, 0]
      graph ring quantile 0.5 --at 1 1 0.9  #=> 1.5`,
      FILES,
    ));

  it('puts a quantile at the start of a gap', () =>
    expectCases(
      `graph gap quantile 0.25,0.5,0.75  #=> [1, 2, 102]
      graph gap median --at 1 2 0.5  #=> 1.5
      wave(p, q) = 1 + cos(pi*p) / 2
      graph gap median --phi wave  #=> 2`,
      FILES,
    ));

  it('finds that gap without a curve too, where a curve would be slow', () => {
    const stretch = (from, y) =>
      Array.from({ length: 150 }, (_, k) => `${from + k} ${from + k + 1} 0.01 0 ${y}`);
    const rows = ['0 1 1 1 0', ...stretch(1, 1), '151 152 1.25 0 0', ...stretch(152, 1)];
    expectCases('graph g quantile 0.25,0.5,0.75 --normalize  #=> [1.25, 2.5, 4]', {
      'g.dat': rows.join('\n'),
    });
  });

  it('gives a summary with all six statistics', () => {
    const source = 'graph two summary --moments 1,2 --at 1 2 0.5 --at 2 1 0';
    const { value } = last(source, FILES);
    assertClose(value.moments.value, [2, 14 / 3], 'moments');
    assert.deepEqual(value.conditional_moments.at, ['1 2 0.5', '1 2 0.5', '2 1 0', '2 1 0']);
    assertClose(value.conditional_moments.value, [2, 13 / 3, 1, 4 / 3], 'conditional moments');
    const { curves, conditional_curves: given, moment_curves: along } = value;
    assertClose(
      curves.pdf,
      curves.x.map((x) => (2 - Math.abs(x - 2)) / 4),
      'pdf',
    );
    assertClose(
      curves.cdf,
      curves.x.map((x) => (x < 2 ? x ** 2 / 8 : 1 - (4 - x) ** 2 / 8)),
      'cdf',
    );
    assertClose(
      given.cdf,
      given.x.map((x, row) => (x - (given.at[row] === '2 1 0' ? 0 : 1)) / 2),
      'given',
    );
    const mean = (row) => 1 + 2 * (along.edge[row] === '2 1' ? along.p[row] : 1 - along.p[row]);
    assertClose(
      along.value,
      along.order.map((k, row) => (k === 1 ? mean(row) : mean(row) ** 2 + 1 / 3)),
      'along',
    );
    assert.equal(presented(source, FILES).charts.length, 4);
  });

  it('draws a curve, with the distance named on its axis', () => {
    const [chart] = presented('graph road cdf', FILES).charts;
    assert.ok(chart.kind === 'xy');
    assert.equal(chart.x.label, 'Distance on road');
    const { x, y } = chart.series[0];
    assertClose(
      y,
      x.map((at) => 1 - (1 - Math.min(9, Math.max(0, at)) / 9) ** 2),
      'cdf',
    );
  });

  it('refuses flags that do not go together', () =>
    expectCases(
      `graph two moment  #=> error needs an order
      graph two mean 3  #=> error takes no number
      graph two quantile 1.5  #=> error between 0 and 1
      graph two median --exact  #=> error no fraction
      graph two variance --coeff x  #=> error not linear
      graph two cdf 1,2 --coeff x  #=> error one point
      graph two mean --coeff x --at 1 2 0.5  #=> error must be y
      graph two mean --on 1 2 --at 1 2 0.5  #=> error exclude each other
      graph two mean --at 1 2 0 --at 1 2 1  #=> error only in a summary
      graph two mean --at 1 2 1.5  #=> error from 0 to 1`,
      FILES,
    ));

  it('refuses fractions and formulas past their limits', () =>
    expectCases(
      `G = network("town.dat", normalize=true)
      graph G mean --exact  #=> error limited to 200 edges
      graph G cdf --formula  #=> error limited to 200 edges`,
      { 'town.dat': fileOf(town(12, 12, 1)) },
    ));
});

describe('phi', () => {
  const mean = (phi: string, flags = '') => last(`f(p, q) = ${phi}\ngraph two mean --phi f ${flags}`, FILES);

  it('is exact for a polynomial, however it is written', () => {
    const source = 'g(t) = 2*t\nf(p, q) = g(p) * (q + 1)^2 * 3/7\ngraph two mean --phi f --exact';
    assert.equal(last(source, FILES).value.fraction, '79/42');
  });

  it('conditions a correlated density on the place of event 1', () => {
    assert.equal(mean('p + q', '--at 1 2 0 --exact').value.fraction, '10/3');
    assert.equal(mean('p + q', '--at 2 1 0 --exact').value.fraction, '10/9');
  });

  it('takes the limit where the place itself has density 0', () => {
    assert.equal(mean('4*p*q', '--at 1 2 0 --exact').value.fraction, '10/3');
  });

  for (const [phi, expected, tolerance] of [
    ['if(p < 0.5, 2, 0)', 2.5, 1e-9],
    ['if(p < q, 2, 0)', 8 / 3, 1e-9],
    ['if(abs(p - 0.51) < 0.01, 50, 0)', 1.98, 1e-9],
    ['1.5 * sqrt(p)', 1.8, 1e-9],
    ['-ln(q)', 1.5, 1e-9],
    ['1 / (2 * sqrt(p))', 7 / 3, 1e-7],
  ] as const) {
    it(`is numeric for ${phi}`, () => {
      const { value, method } = mean(phi);
      assertClose(value.value, expected, phi, tolerance);
      assert.equal(method, 'numeric');
    });
  }

  it('may jump along a line of equal distance, or keep an event off part of its edge', () =>
    expectCases(
      `ordered(p, q) = if(p < q, 2, 0)
      graph road pdf 0,3 --phi ordered  #=> [${2 / 9}, ${4 / 27}]
      graph two pdf 2,3 --phi ordered  #=> [1, 0.5]
      near(p, q) = if(p < 0.5, 2, 0)
      graph two quantile 0,1 --phi near  #=> [1, 4] ± 1e-8
      graph two mean --phi near --at 1 2 0.7  #=> error cannot lie there`,
      FILES,
    ));

  it('must be a density', () => {
    for (const [phi, message] of [
      ['p', /integral is 0\.5\. Divide/],
      ['4*p - 1', /negative at p = 0/],
      ['12*(p - 0.503)^2 / 1.000108 - 0.00001', /negative at p = 0\.50/],
      ['1 / p', /infinite/],
      ['sqrt(p - 0.5)', /no finite value/],
      ['0.5 + exp(-((p - 0.5) / 0.001)^2) / sqrt(pi) * 500', /too narrow/],
      ['U(0, 2)', /random variable/],
    ] as const) {
      const { message: found, marked } = diagnosed(`f(p, q) = ${phi}\ngraph two mean --phi f`, FILES);
      assert.match(found, message);
      assert.match(marked, /^(--phi )?f$/);
    }
    assert.match(mean('pi/2 * sin(pi*p)', '--exact').text, /rational coefficients/);
  });
});

describe('distance', () => {
  it('is a distribution like any other', () =>
    expectCases(
      `D = distance("road.dat")
      P(3 < D <= 6)  #=> ${1 / 3}
      E(D | D > 3)  #=> 5
      Var(2*D + 1)  #=> 18
      isf(D, 1e-20)  #=> ${9 - 9e-10} ± 1e-14
      entropy(D)  #=> ${(Math.log(4.5) + 0.5) / Math.LN2}
      mgf(D, -1e6)  #=> ${2 / 9e6 - 2 / 81e12}
      E(max_of(2, D))  #=> 4.2
      mean(draw(D, 20000))  #=> 3 ± 0.06
      A = distance("road.dat", at=[1, 2, 0])
      P(A < D)  #=> ${1 / 3}
      graph D cdf 3 --exact  #=> {"fraction": "5/9"}
      graph D mean --at 1 2 0  #=> error needs the network itself`,
      FILES,
    ));

  it('is drawn from its curve on a large network', () => {
    const files = { 'town.dat': fileOf(town(14, 14, 2)) };
    const start = 'D = distance("town.dat", normalize=true)';
    const chart = presented(`${start}\nplot D`, files, 'cdf').charts[0];
    assert.ok(chart.kind === 'xy');
    const [x, y] = [chart.series[0].x, chart.series[0].y].map((all) => all.filter((_, k) => k % 10 === 5));
    const exact = evaluate(`${start}\ngraph D cdf ${JSON.stringify(x)}`, files)[1].value.value;
    assertClose(y, exact, 'chart', 1e-4, 1);
  });
});
