import assert from 'node:assert/strict';
import { lineAfterMove, slidersOf } from '../../server/src/features/sliders/sliders';
import { Worksheet } from '../../server/src/worksheet/worksheet';
import { hostWith } from '../worksheet';

function evaluated(text: string, worksheet = new Worksheet(hostWith())) {
  worksheet.setText(text);
  worksheet.evaluate((_, work) => work());
  return { worksheet, line: worksheet.lines.at(-1), sliders: slidersOf(worksheet, worksheet.lines.at(-1)) };
}

describe('sliders', () => {
  for (const [number, use, track] of [
    ['20', 'P(B(x, 0.5) > 6)', '0 to 40 by 1'],
    ['3', 'P(B(x, 0.5) > 1)', '0 to 10 by 1'],
    ['0.5', 'P(B(20, x) > 6)', '0 to 1 by 0.01'],
    ['2%', 'P(B(20, x) > 6)', '0 to 0.1 by 0.001'],
    ['0.999', 'P(B(20, x) > 6)', '0.995 to 1 by 0.0001'],
    ['1.5', 'P(N(0, x) > 1)', '0.01 to 3 by 0.01'],
    ['100', 'P(N(x, 15) > 130)', '0 to 200 by 1'],
    ['0', 'P(N(x, 1) > 1)', '-1 to 1 by 0.01'],
    ['-2.5', 'x^2', '-5 to 0 by 0.1'],
    ['50_000', 'x / 12', '0 to 100000 by 1000'],
  ]) {
    it(`runs from ${track} for ${number} in ${use}`, () => {
      const [{ text, min, max, step }] = evaluated(`x = ${number}\n${use}`).sliders;
      assert.deepEqual([text, `${min} to ${max} by ${step}`], [number, track]);
    });
  }

  it('are for the plain numbers that a result depends on, wherever they now stand', () => {
    const text = 'n = 20\nunused = 3\np = 0.5\nq = 1 - p\nX ~ B(n, q)\nP(X > 6)';
    const { sliders } = evaluated(`# moved\n${text}`, evaluated(text).worksheet);
    assert.deepEqual(
      sliders.map(({ name, range }) => `${name} ${range.start.line}`),
      ['n 1', 'p 3'],
    );
  });

  it('are not for the names that the line itself varies', () => {
    for (const last of ['P(B(n, p) > 6) with p in [0.1, 0.2]', 'solve P(B(n, p) > 6) = 0.5 for p'])
      assert.deepEqual(
        evaluated(`n = 20\np = 0.5\n${last}`).sliders.map(({ name }) => name),
        ['n'],
      );
  });

  it('move one of two lines with the same name, and leave the worksheet alone', () => {
    const { worksheet, line } = evaluated('a = 1\nb = 10 * a\na = 2\na + b');
    const after = (move) => lineAfterMove(worksheet, line, move).entry.outcome.value;
    assert.deepEqual(
      [after({ line: 0, value: 5 }), after({ line: 2, value: 5 }), line.entry.outcome.value],
      [52, 15, 12],
    );
  });
});
