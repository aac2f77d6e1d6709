import fc from 'fast-check';
import assert from 'node:assert/strict';
import { ResultWriter } from '../../server/src/worksheet/results';
import { Worksheet } from '../../server/src/worksheet/worksheet';
import { diagnosed, hostWith, last, presented } from '../worksheet';

const MODEL = 'n = 20\np = 0.5\nX ~ B(n, p)\nrisk = P(X > 6)\n';

function opened(text, host = hostWith()) {
  const worksheet = new Worksheet(host);
  worksheet.setText(text);
  worksheet.evaluate();
  return worksheet;
}

describe('with', () => {
  const LINES = [
    ...[
      'b = a * 2',
      'b = b + 1',
      'c = if(a > 2, b, 1)',
      'c = 1 / (a - 3)',
      '[b, c] = [a, a^2]',
      'f(x) = x * a + b',
    ],
    ...[
      'c = f(c)',
      'X ~ B(a, 0.25)',
      'Y = X + b',
      'Y ~ X',
      'c = Var(X - Y)',
      'P(A and C) = a / 20',
      'c = P(A or C)',
    ],
    ...[
      'set seed a',
      'b = mean(draw(N(a, 1), 2))',
      'b = sum(k for k in 1..a)',
      'c = b with b = a',
      'b = sum(read("t.csv").x) * a',
    ],
  ];
  const START = 'b = 1\nc = 1\nf(x) = x\nX ~ B(2, 0.5)\nY = X\nP(A) = 0.5\nP(C) = 0.5';

  it('gives what rewriting the line would give', () => {
    const files = { 't.csv': 'x\n1\n2\n' };
    const cases = fc.tuple(
      fc.array(fc.constantFrom(...LINES), { maxLength: 10 }),
      fc.integer({ min: 1, max: 5 }),
    );
    fc.assert(
      fc.property(cases, ([lines, a]) => {
        const below = `${START}\n${lines.join('\n')}\nb + c + f(1) + E(Y)`;
        assert.deepEqual(
          last(`a = 2\n${below} with a = ${a}`, files).value,
          last(`a = ${a}\n${below}`, files).value,
        );
      }),
      { seed: 14, numRuns: 200 },
    );
  });

  it('reads a file once, and again when it changes', () => {
    const files = { 't.csv': 'x\n1\n2\n', 'u.csv': 'x\n10\n' };
    const host = hostWith(files);
    const [read, paths] = [host.files.read, []];
    host.files.read = (path) => (paths.push(path), read(path));
    const worksheet = opened(
      'k = 1\nfile = "t.csv"\ns = k * sum(read(file).x)\ns with k in 1..3, file = "u.csv"',
      host,
    );
    assert.deepEqual(paths, ['t.csv', 'u.csv']);
    files['u.csv'] = 'x\n100\n';
    worksheet.evaluate();
    assert.equal(new ResultWriter(worksheet.lines).all().at(-1).text, '[100, 200, 300]');
  });

  it('follows an edit that changes how a value is reached, and not the value', () => {
    const worksheet = opened('a = 2\nb = a * 2\nb with a = 5');
    worksheet.setText('a = 2\nb = a + 2\nb with a = 5');
    worksheet.evaluate();
    assert.equal(new ResultWriter(worksheet.lines).all().at(-1).text, '7');
  });

  it('redoes only the lines between, however many they are', () => {
    const { report } = presented(`other = 3\n${MODEL}unused = p * 2\nrisk * other with p = 0.3`);
    assert.deepEqual(report[0].rows, [
      ['p', '0.3, in place of 0.5'],
      ['Redone', 'X ~ B(n, p); risk = P(X > 6)'],
    ]);
    assert.equal(last(`a = 0\nx = a\n${'x = x + 1\n'.repeat(5000)}x with a = 7`).value, 5007);
  });

  it('charts a sweep as a curve, and two as a heat map', () => {
    const [curve] = presented('a = 1\na^2 with a in [3, 1, 2]').charts;
    assert.deepEqual([curve.x.label, curve.series[0].x, curve.series[0].y], ['a', [1, 2, 3], [1, 4, 9]]);
    const [map] = presented('a - b with a in [10, 20], b in 1..3').charts;
    assert.deepEqual(
      [map.y.label, map.x.values, map.cells],
      [
        'a',
        [1, 2, 3],
        [
          [9, 8, 7],
          [19, 18, 17],
        ],
      ],
    );
  });

  it('refuses a sweep that is too large before it starts', () => {
    assert.equal(diagnosed('a * b with a in 1..1000, b in 1..1000').code, 'limit');
  });
});

describe('solve', () => {
  it('checks both sides of a whole answer, and charts the target and the answer', () => {
    // P(B(n, 0.5) > 6) is 1 − 190051/2^24 at n = 24, and 1 − 245506/2^25 at n = 25.
    const { text, report, charts } = presented(`${MODEL}solve risk >= 0.99 for n`);
    assert.equal(text, 'n ≥ 25');
    assert.deepEqual(report[0].lines, [
      'At n = 24: risk = 0.9886720777, so it fails',
      'At n = 25: risk = 0.992683351, so it holds',
    ]);
    assert.match(report[1].text, /of whole n from 0 to \d+/);
    assert.deepEqual(
      charts[0].markers.map(({ axis, value }) => [axis, value]),
      [
        ['x', 25],
        ['y', 0.99],
      ],
    );
  });

  it('offers an inequality at a jump', () => {
    assert.equal(diagnosed(`${MODEL}solve risk = 0.99 for n`).mended[0], `${MODEL}solve risk >= 0.99 for n`);
  });

  it('gives the root of a simulated question a standard error that covers the true root', () => {
    // The three products are alike, so by symmetry the first is the greatest with chance 1/3 when k = 1.
    const terms = ['A', 'C', 'D'].map((name) => `${name} = U(0, 1) * Exp(1) * Beta(2, 2)`).join('\n');
    const { value, method, uncertainty } = last(
      `${terms}\nsolve P(k * A > max(C, D) and A + C + D > 0) = 1/3 for k between 0.5 and 2`,
    );
    assert.ok(
      method === 'simulated' ? uncertainty > 0 && uncertainty < 0.02 : method === 'numeric',
      `${method} ± ${uncertainty}`,
    );
    assert.ok(Math.abs(value - 1) <= 4 * uncertainty, `${value} ± ${uncertainty}`);
  });

  it('finds every root of seeded polynomials', () => {
    const roots = fc.uniqueArray(fc.integer({ min: -400, max: 400 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(roots, fc.constantFrom(1e-3, 1, 1e4), (wholes, scale) => {
        const expected = wholes.map((whole) => (whole + 0.37) * scale).sort((a, b) => a - b);
        const found = [
          last(`solve ${expected.map((root) => `(x - ${root / 7} * 7)`).join(' * ')} = 0 for x`).value,
        ].flat();
        assert.equal(found.length, expected.length);
        found.forEach((root, index) => assert.ok(Math.abs(root / expected[index] - 1) < 1e-9));
      }),
      { seed: 14, numRuns: 60 },
    );
  });
});

describe('the inputs of a result', () => {
  const worksheet = opened(`other = 1\nsd = 2\nshift = -1\n${MODEL}risk + P(N(shift, sd) > 0)`);
  const line = worksheet.lines.at(-1);

  it('are the numbers that it rests on, with what their users accept', () => {
    assert.deepEqual(
      worksheet.inputsOf(line).map(({ name, domain }) => [name, domain.isWhole, domain.min, domain.max]),
      [
        ['sd', false, 0, Infinity],
        ['shift', false, -Infinity, Infinity],
        ['n', true, 0, Infinity],
        ['p', false, 0, 1],
      ],
    );
  });

  it('can be given other values without changing the worksheet', () => {
    const values = new Map(
      worksheet.inputsOf(line).map(({ id, name, value }) => [id, { p: 1, shift: 0 }[name] ?? value]),
    );
    const textOf = (one) => new ResultWriter(worksheet.lines).resultOf(one).text;
    const before = textOf(line);
    assert.deepEqual([textOf(worksheet.evaluateWith(line, values)), textOf(line)], ['1.5', before]);
  });
});
