import assert from 'node:assert/strict';
import { blocksToMarkdown } from '../../server/src/export/markdown';
import { fitted } from '../../server/src/lsp/markup';
import { useEditor } from './editor';

describe('an editor with inlay hints, but no lenses and no Markdown', () => {
  const textDocument = { inlayHint: {}, hover: { contentFormat: ['plaintext'] } };
  const { open } = useEditor({ capabilities: { textDocument }, initializationOptions: {} });

  it('gets its results inline, with no setting', async () => {
    const sheet = open('6 * 7');
    const hints = await sheet.ask('inlayHint', { range: sheet.rangeOf('6 * 7') });
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['→ 42'],
    );
  });

  it('gets hovers as plain text, without their pictures', async () => {
    const { contents } = await open('my_$0x ~ B(20, 0.5)').ask('hover');
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /B\(20, 0\.5\)/);
    assert.doesNotMatch(contents.value, /\*\*|```|data:|&nbsp;|\\/);
  });
});

describe('Markdown as plain text', () => {
  it('gives back the text that was escaped, and lines up tables', () => {
    const text = 'a_b * [c](d) | `e` &nbsp; \\ $(f)';
    const markdown = blocksToMarkdown(
      [
        { kind: 'text', text },
        { kind: 'working', lines: ['a ** b', '', '```'] },
        { kind: 'table', columns: ['k', 'p'], rows: [['x | y', '0.5']], rowCount: 1 },
      ],
      { mostRows: 9 },
    );
    const { value } = fitted(markdown, { formats: ['plaintext'], showsPictures: true });
    assert.equal(value, `${text}\n\na ** b\n\n\`\`\`\n\nk      p\nx | y  0.5`);
  });
});
