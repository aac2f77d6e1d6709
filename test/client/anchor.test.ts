import assert from 'node:assert/strict';
import { anchorAfter, anchorAt, lineAfter } from '../../client/panel/anchor';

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

describe('keeping the panel on its statement', () => {
  const start = anchorAt({ uri: 'a', line: 1 }, ['a = 1', 'b = 2', 'c = 3']);

  it('follows Alt+Up, which takes out the line above and puts it in below', () => {
    const changes = [change([1, 5], [1, 5], '\na = 1'), change([0, 0], [1, 0], '')];
    assert.equal(anchorAfter(start, changes, ['b = 2', 'a = 1', 'c = 3']).line, 0);
  });

  it('follows a move that takes out the line itself', () => {
    const changes = [change([1, 0], [2, 0], ''), change([0, 0], [0, 0], 'b = 2\n')];
    assert.equal(anchorAfter(start, changes, ['b = 2', 'a = 1', 'c = 3']).line, 0);
  });

  it('is lost while the line is deleted, and finds it again after an undo', () => {
    const lost = anchorAfter(start, [change([1, 0], [2, 0], '')], ['a = 1', 'c = 3']);
    const found = anchorAfter(lost, [change([1, 0], [1, 0], 'b = 2\n')], ['a = 1', 'b = 2', 'c = 3']);
    assert.deepEqual([lost.isLost, found], [true, start]);
  });

  it('does not take a line with the same text for one that was deleted', () => {
    const twin = anchorAt({ uri: 'a', line: 0 }, ['X', 'n = 2', 'X']);
    assert.ok(anchorAfter(twin, [change([0, 0], [1, 0], '')], ['n = 2', 'X']).isLost);
  });

  it('finds the line in a file that was changed while it was closed', () => {
    assert.equal(anchorAfter(start, [], ['# new', '', 'a = 1', 'b = 2']).line, 3);
  });
});
