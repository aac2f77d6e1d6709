import assert from 'node:assert/strict';
import { integrate } from '../../server/src/math/quadrature';

describe('integrate', () => {
  const cases: [string, (x: number) => number, number, number, number][] = [
    ['a polynomial', (x) => x ** 18, -1, 1, 2 / 19],
    ['reversed limits', Math.sin, Math.PI, 0, -2],
    ['the whole line', (x) => Math.exp(-x * x), -Infinity, Infinity, Math.sqrt(Math.PI)],
    ['a heavy tail', (x) => 1 / (1 + x * x), 1, Infinity, Math.PI / 4],
    ['a singular end', (x) => 1 / Math.sqrt(x), 0, 1, 2],
    ['a tiny integral', (x) => Math.exp(-x), 600, 700, Math.exp(-600)],
  ];
  for (const [name, f, low, high, expected] of cases) {
    it(`handles ${name}`, () => {
      const { value, error } = integrate(f, low, high);
      assert.ok(Math.abs(value / expected - 1) < 1e-10, `${value}`);
      assert.ok(error < 1e-10 * Math.abs(expected), `${error}`);
    });
  }

  it('finds a narrow box between its breakpoints', () => {
    const box = (x: number) => (x > 0.25 && x < 0.25 + 2 ** -20 ? 2 ** 20 : 0);
    const { value } = integrate(box, 0, 100, { breakpoints: [0.25, 0.25 + 2 ** -20] });
    assert.ok(Math.abs(value - 1) < 1e-14);
  });

  it('gives a large error for an integral that diverges', () => {
    assert.ok(integrate((x) => 1 / x, 0, 1).error > 0.1);
  });
});
