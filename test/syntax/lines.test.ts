import assert from 'node:assert/strict';
import { splitStatements } from '../../server/src/syntax/lines';
import { offsetOf, textRangeOf } from '../../server/src/syntax/positions';

const sources = (text: string) => splitStatements(text).map(({ source }) => source);

describe('statements', () => {
  it('end at any kind of line break, and leave out comments and blank lines', () => {
    assert.deepEqual(sources('\ufeffa # one\r\n\r\n# two\rb\n\u200b\u00a0\n"#(" # three'), [
      'a',
      'b',
      '"#("',
    ]);
  });

  it('go on while a bracket is open', () => {
    for (const text of [
      '[1,\n\n# remark\n2]',
      'P(X > 1\nor X < 0\n)',
      'N(0,\nsd = 2)',
      'f(1,\n  2) + g(\n3)',
    ]) {
      assert.deepEqual(sources(`${text}\nnext`), [text, 'next']);
    }
  });

  it('go on after a backslash, past a comment but not past an empty line', () => {
    assert.deepEqual(sources('1 + \\ # one\n# two\n2\n3 \\\n\n4'), ['1 + \\ # one\n# two\n2', '3 \\', '4']);
  });

  it('do not swallow the lines below a bracket that never closes', () => {
    assert.deepEqual(sources('P(X > 6\n1 + 1\nx = [1,\n2]'), ['P(X > 6', '1 + 1', 'x = [1,\n2]']);
    assert.deepEqual(sources('a = (1 +\nb = 2\nc = 3)'), ['a = (1 +', 'b = 2', 'c = 3)']);
  });

  it('know where their parts lie in the document', () => {
    const [statement] = splitStatements('\n  f("😀",\n   x)');
    const position = { line: 2, character: 3 };
    const start = statement.source.indexOf('x');
    assert.deepEqual(textRangeOf(statement, { start, end: start + 1 }).start, position);
    assert.equal(offsetOf(statement, position), start);
  });
});
