import assert from 'node:assert/strict';
import { lineAfter, numberLike } from '../../client/src/panel/text-changes';

function change(from: [number, number], to: [number, number], text: string) {
  const position = ([line, character]: [number, number]) => ({ line, character });
  return { range: { start: position(from), end: position(to) }, text };
}

describe('keeping the panel on its line', () => {
  const CASES: [what: string, edit: ReturnType<typeof change>, line: number][] = [
    ['lines added above', change([1, 4], [1, 4], '\r\na\r\n'), 7],
    ['lines removed above', change([1, 0], [3, 0], ''), 3],
    ['Enter at its start', change([5, 0], [5, 0], '\n'), 6],
    ['Enter at its end', change([5, 9], [5, 9], '\n'), 5],
    ['typing in it', change([5, 2], [5, 3], '12'), 5],
    ['joining it to the line above', change([4, 7], [5, 0], ''), 4],
    ['an edit below', change([6, 0], [9, 0], ''), 5],
    ['removing a stretch that holds it', change([2, 0], [8, 0], ''), 2],
  ];
  for (const [what, edit, line] of CASES) {
    it(`follows line 5 through ${what}`, () => assert.equal(lineAfter(5, [edit]), line));
  }

  it('follows the edits of several cursors', () => {
    assert.equal(lineAfter(5, [change([3, 0], [3, 0], '\n'), change([1, 0], [1, 0], '\n')]), 7);
  });
});

describe('rewriting a dragged number', () => {
  it('writes a plain number', () => assert.equal(numberLike('6', -2.5), '-2.5'));
  it('keeps a percentage one', () => assert.equal(numberLike('5%', 0.07), '7%'));
});
