// Any text parses to trees and errors, with every range inside the document.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { COMMAND_WORDS } from '../../server/src/library';
import { splitLines } from '../../server/src/syntax/lines';
import { DocumentParser } from '../../server/src/syntax/parse';
import { textRangeOf } from '../../server/src/syntax/positions';
import { descendants, expressionsOf } from '../../server/src/syntax/walk';
import { anyText } from './texts';

export default fc.property(anyText, (text) => {
  const lines = splitLines(text);
  let nextLine = 0;
  for (const statement of new DocumentParser(COMMAND_WORDS).parse(text)) {
    const { source, tree, fault, line, endLine, column } = statement;
    assert.ok(line >= nextLine && endLine >= line);
    assert.ok(
      lines
        .slice(line, endLine + 1)
        .join('\n')
        .startsWith(source, column),
    );
    nextLine = endLine + 1;

    const nodes = descendants(expressionsOf(tree));
    assert.ok(fault || nodes.every(({ kind }) => kind !== 'invalid'), 'an invalid node without a fault');
    assert.doesNotMatch(fault?.message ?? '', /undefined|NaN/);
    for (const span of fault ? [fault, ...nodes] : nodes) {
      assert.ok(span.start >= 0 && span.start <= span.end && span.end <= source.length, JSON.stringify(span));
      const { end } = textRangeOf(statement, span);
      assert.ok(end.line <= endLine && end.character <= lines[end.line].length);
    }
  }
});
