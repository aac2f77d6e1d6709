import assert from 'node:assert/strict';
import { compareWithReference } from '../../math/distributions/reference';
import { diagnosed, evaluate, expectCases, presented } from '../../worksheet';

describe('distributions in a worksheet', () => {
  it('agree with mpmath, whichever way they are asked', () => {
    const asked = compareWithReference().flatMap(({ family, parameters, method, at, expected }) => {
      // A worksheet takes bounds that differ only in their last bits as equal.
      const ends = method === 'between' ? at : [at[0], family === 'U' ? parameters[1] : NaN];
      if (Math.abs(ends[0] / ends[1] - 1) < 1e-14) return [];
      const forms = {
        ...{
          density: `pdf(X, ${at})`,
          cdf: `P(X <= ${at})`,
          sf: `P(X > ${at})`,
          between: `P(${at[0]} < X <= ${at[1]})`,
        },
        ...{ variance: 'Var(X)', entropy: 'entropy(X)' },
      };
      return { text: `X ~ ${family}(${parameters})\n${forms[method] ?? `${method}(X, ${at})`}`, expected };
    });
    const results = evaluate(asked.map(({ text }) => text).join('\n'));
    const wrong = asked.flatMap(({ text, expected }, index) => {
      const { value, text: shown } = results[2 * index + 1];
      return value !== null && Math.abs(value - expected) <= 1e-12 * Math.abs(expected)
        ? []
        : `${text}: ${value ?? shown}, not ${expected}`;
    });
    assert.deepEqual(wrong, []);
  });

  it('have the least quantile at an exact tie', () => {
    expectCases(`
      quantile(Geo(0.1), [0.19, 0.271, 0.3439, 0.40951])  #=> [2, 3, 4, 5]
      quantile(B(3, 0.1), [0.729, 0.972, 0.999])  #=> [0, 1, 2]
      quantile(B(2, 0.9999), 1e-8)  #=> 0
      quantile(Bernoulli(0.9999), [0.0001, 0.0001000001])  #=> [0, 1]
      isf(Geo(0.99), [0.01, 1e-20, 1e-100])  #=> [1, 10, 50]
      [quantile(B(10000001, 0.5), 0.5), isf(B(10000001, 0.5), 0.5)]  #=> [5000000, 5000000]
      median(Hypergeom(1000002, 500001, 1001))  #=> 500
      median(NegBin(100, 0.5))  #=> 199
      quantile(B(2, 0.5), 0.750000000001)  #=> 2
      quantile(Discrete([1, 2, 3], [0.1, 0.7, 0.2]), 0.8)  #=> 2
      isf(Empirical(1..10), (1..10) / 10)  #=> [9, 8, 7, 6, 5, 4, 3, 2, 1, 1]`);
  });

  it('take degenerate parameters', () => {
    const laws = {
      'B(5, 0)': 0,
      'B(5, 1)': 5,
      'B(0, 0.3)': 0,
      'Po(0)': 0,
      'Geo(1)': 1,
      'NegBin(4, 1)': 4,
      'Hypergeom(9, 9, 3)': 3,
      'DiscreteUniform(7, 7)': 7,
    };
    for (const [law, only] of Object.entries(laws)) {
      expectCases(`X ~ ${law}
        [quantile(X, 0), median(X), quantile(X, 1), isf(X, 0), isf(X, 1), E(X), draw(X, 1)[1]] - ${only}  #=> [0, 0, 0, 0, 0, 0, 0]
        [P(X = ${only}), Var(X), entropy(X), ln(mgf(X, 1))]  #=> [1, 0, 0, ${only}]`);
    }
  });

  it('tell a moment that is infinite from one that does not exist or is too large', () => {
    expectCases(`
      Var(T(2))  #=> "Infinity"
      E(F(1, 2))  #=> "Infinity"
      mgf(Exp(1), 1)  #=> "Infinity"
      E(T(1))  #=> error does not exist
      mgf(B(1e7, 0.5), 1)  #=> error finite, but
      E(Discrete([-2, 3], [0.6, 0.4]))  #=> 0
      E(Empirical([1e16, -1e16, 3]))  #=> 1`);
  });

  it('keep a small mean beside outcomes that cancel', () => {
    expectCases(`
      E(Discrete([1e16, -1e16, 1], [0.25, 0.25, 0.5]))  #=> 0.5
      E(Discrete([-2e15, 3e15, 1], [0.54, 0.36, 0.1]))  #=> 0.1
      E(Discrete([-2, 3] * pi, [0.6, 0.4]))  #=> 0`);
  });

  it('keep the lower tail of a gamma law where x over the scale underflows', () => {
    expectCases(`# tolerance 1e-12
      cdf(Gamma(0.01, 1e50), 1e-300)  #=> 0.00031803232877622606
      pdf(Gamma(0.01, 1e50), 1e-300)  #=> 3.1803232877622606e294
      cdf(Gamma(0.001, 1e20), 1e-300)  #=> 0.47890605116661427`);
  });

  it('find the mass of a wide interval around a narrow peak', () => {
    expectCases('# tolerance 1e-12\nP(-100 < T(7.29e-5) < 100)  #=> 0.0007332142966853234');
  });

  it('take the other usual parameters by name', () => {
    expectCases(`
      P(Exp(mean=4) > 4)  #=> 0.36787944117144232
      Var(Gamma(3, rate=2))  #=> 0.75
      P(T(inf) > 1.96)  #=> 0.024997895148220436
      Gamma(3, 2, rate=2)  #=> error exclude`);
  });

  it('warn of a variance in the place of the sd, unless the sd is named', () => {
    const { code, marked, mended } = diagnosed('N(100, 15^2)');
    assert.deepEqual(
      [code, marked, mended],
      ['variance-for-sd', '15^2', ['N(100, 15)', 'N(100, variance=15^2)']],
    );
    expectCases(`
      SD(N(100, Var(Po(4))))  #=> 4 warning
      SD(N(100, sd=15^2))  #=> 225
      SD(N(100, sqrt(3^2 + 4^2)))  #=> 5
      SD(N(100, 10^-2))  #=> 0.01`);
  });

  it('say where a chance next to 1 has lost digits', () => {
    assert.match(diagnosed('B(10, 1 - 1e-12)').message, /9.999778783e-13, not 1e-12/);
    assert.deepEqual(evaluate('B(10, 0.9999)')[0].diagnostics, []);
  });

  it('do not take a spread that has underflowed for 0', () => {
    const [spread, tail, constant] = evaluate('SD(N(0, 1e-200))\nP(N(0, 1e-200) > 0)\nSD(B(5, 0))');
    assert.deepEqual([spread.diagnostics[0]?.code, tail.value, constant.value], ['limit', 0.5, 0]);
  });

  it('take outcomes that differ only by rounding for one', () => {
    assert.equal(
      evaluate('entropy(Discrete([0.1 + 0.2, 0.3, 0.30000000000000004], [0.25, 0.25, 0.5]))')[0].value,
      0,
    );
  });

  it('report their parameters by name, mean, sd and support', () => {
    assert.deepEqual(Object.fromEntries(presented('X ~ B(100, 0.2)').report[1].rows), {
      ...{ n: '100', p: '0.2', mean: '20', sd: '4', median: '20' },
      support: 'whole numbers from 0 to 100',
    });
  });

  it('spell a distribution out once in a chart, and say what is out of view', () => {
    assert.equal(
      presented('P(B(20, 0.5) > 6)').charts[0].title,
      'Probabilities of X ~ B(20, 0.5), with X > 6 shaded',
    );
    const [{ title, series }] = presented('prize ~ Discrete([0, 1, 1e6], [0.5, 0.4999, 0.0001])').charts;
    assert.deepEqual([title, series[0].x], ['Probabilities of prize (0.01% out of view)', [0, 1]]);
  });
});
