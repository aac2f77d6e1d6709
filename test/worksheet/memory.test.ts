import assert from 'node:assert/strict';
import { ResultWriter } from '../../server/src/worksheet/results';
import { Worksheet } from '../../server/src/worksheet/worksheet';
import { hostWith } from '../worksheet';

describe('the memory budget', () => {
  function codesAfter(worksheet, lines) {
    worksheet.setText(lines.join('\n'));
    worksheet.evaluate();
    return new ResultWriter(worksheet.lines).all().map(({ diagnostics }) => diagnostics[0]?.code ?? 'ok');
  }

  it('refuses only the line that passes it, and follows edits above', () => {
    // Each list is 800 kB, and a second name for one costs nothing.
    const worksheet = new Worksheet(hostWith(), 2e6);
    const [a, b, c] = ['a', 'b', 'c'].map((name) => `${name} = (1..100000) * 1.5`);
    assert.deepEqual(codesAfter(worksheet, [a, 'again = a', b, c, 'sum(a)']), [
      'ok',
      'ok',
      'ok',
      'limit',
      'ok',
    ]);
    assert.deepEqual(codesAfter(worksheet, [b, c]), ['ok', 'ok']);
    assert.deepEqual(codesAfter(worksheet, [a, b, c]), ['ok', 'ok', 'limit']);
  });
});
