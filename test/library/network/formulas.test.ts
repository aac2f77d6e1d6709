import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluateOnce } from '../../../server/src/worksheet/worksheet';
import { assertClose } from '../../math/network/networks';
import { Reference } from '../../math/network/reference';
import { evaluate, expectCases, hostWith, last, ROOT } from '../../worksheet';
import { FILES } from './files';

const FIXTURES = join(__dirname, 'fixtures');

/** The files that the last statement can be saved as. */
function attachmentsOf(text: string): Record<string, string> {
  const outcome = evaluateOnce(text, hostWith(FILES)).at(-1).entry.outcome;
  assert.ok(outcome.status === 'done' && typeof outcome.value === 'object');
  return Object.fromEntries(outcome.value.view.attachments.map(({ name, content }) => [name, content()]));
}

describe('formula files', () => {
  // Users keep such files. Never change these two: a new format gets fixtures of its own.
  it('of version 1 always load', () =>
    expectCases(
      `D = load("cdf-version-1.formula.json")
      cdf(D, [-1, 1, 3, 5])  #=> [0, 0.125, 0.875, 1]
      quantile(D, 0.875)  #=> 3
      graph D variance --exact  #=> {"fraction": "2/3"}
      load("cdf-version-1.formula.json", 3)  #=> 0.875
      load("moment-version-1.formula.json", [0, 1])  #=> [${10 / 3}, ${10 / 9}]
      load("moment-version-1.formula.json", 2)  #=> error from 0 to 1`,
      FIXTURES,
    ));

  it('are still written as version 1 has them', () => {
    for (const [name, source] of [
      ['cdf', 'graph two cdf --formula'],
      ['moment', 'f(p, q) = p + q\ngraph two mean --on 1 2 --phi f --formula'],
    ]) {
      const stored = JSON.parse(readFileSync(join(FIXTURES, `${name}-version-1.formula.json`), 'utf8'));
      const written = JSON.parse(attachmentsOf(source)['two.formula.json']);
      assert.deepEqual({ ...written, title: stored.title }, stored);
    }
  });

  it('can be a PDF given a place, and load without the network', () =>
    expectCases('D = load("two.formula.json")\nP(D < 2.5)  #=> 0.75\npdf(D, 0.5)  #=> 0', {
      ...attachmentsOf('graph two pdf --at 1 2 0.5 --formula'),
    }));

  it('are LaTeX too', () => {
    const latex = attachmentsOf('graph road cdf --formula')['road.formula.tex'];
    assert.ok(latex.includes(String.raw`\frac{2}{9} x - \frac{1}{81} x^{2} & 0 \le x < 9`), latex);
  });

  it('are checked as they are read', () => {
    const good = readFileSync(join(FIXTURES, 'cdf-version-1.formula.json'), 'utf8');
    const density = (coefficients) =>
      JSON.stringify({
        ...JSON.parse(good),
        statistic: 'pdf',
        pieces: [{ from: '0', to: '1', coefficients }],
      });
    for (const [content, message] of [
      [good.slice(0, 50), /not valid JSON/],
      ['[1, 2]', /lacks "format"/],
      [good.replace('"version": 1', '"version": 2'), /version 2, and this program reads version 1/],
      [good.replace('"1/8"', '"1/0"'), /coefficient of piece 1 is not a fraction/],
      [good.replace('"from": "2"', '"from": "3"'), /piece 2 does not start where/],
      [good.replace('"-1"', '"-2"'), /jumps where piece 2 starts/],
      [density(['2']), /total probability is not 1/],
      [density(['-1', '4']), /negative/],
    ] as const) {
      assert.match(last('load("f.json")', { 'f.json': content }).text, message);
    }
  });
});

describe('the example network', () => {
  it('has the values that the reference gives, and so has its stored formula', () => {
    const examples = join(ROOT, 'examples');
    const [, ...rows] = readFileSync(join(examples, 'data/g0.dat'), 'utf8').trim().split('\n');
    const roads = rows
      .map((row) => row.split(/\s+/).map(Number))
      .map(([i, j, l, x, y]) => ({ i, j, l, x, y }));
    const reference = new Reference(roads);
    const points = [0.7, 2, 3.6, 6, 7.9, 9.5, 12.5];
    const [direct, loaded, mean, quantile] = evaluate(
      `graph g0 cdf ${points}
      cdf(load("data/g0.formula.json"), [${points}])
      graph g0 mean
      graph g0 quantile 0.9 --at 2 3 0.1`,
      examples,
    ).map(({ value }) => value.value ?? value);
    const expected = points.map((cdf) => reference.value({ cdf }));
    assertClose([...direct, ...loaded], [...expected, ...expected], 'cdf');
    assertClose(
      [mean, reference.given(1, 0.1, { cdf: quantile })],
      [reference.value({ moment: 1 }), 0.9],
      'others',
    );
  });
});
