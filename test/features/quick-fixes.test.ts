import assert from 'node:assert/strict';
import { join } from 'node:path';
import { folderWith } from '../folder';
import { useEditor } from '../lsp/editor';

describe('quick fixes', () => {
  const { open } = useEditor();
  const mended = async (text, path?) => {
    const sheet = open(text, path);
    const diagnostics = await sheet.diagnostics();
    const actions = await sheet.ask('codeAction', {
      range: diagnostics[0].range,
      context: { diagnostics: [] },
    });
    assert.ok(
      actions.every(
        ({ kind, diagnostics: [{ code }] }) => kind === 'quickfix' && code === diagnostics[0].code,
      ),
    );
    return actions.map(({ edit }) => sheet.after(edit.changes[sheet.uri]));
  };

  it('mend a misspelling', async () => {
    assert.deepEqual(await mended('rate = 2\n1 + rtae'), ['rate = 2\n1 + rate']);
    assert.deepEqual(await mended('binom --trails 10 -k 3 -p 0.4'), ['binom --trials 10 -k 3 -p 0.4']);
  });

  it('offer both readings of 1/2X', async () => {
    assert.deepEqual(await mended('X ~ N(0, 1)\n1/2X'), ['X ~ N(0, 1)\n1/2*X', 'X ~ N(0, 1)\n1/(2*X)']);
  });

  it('state an overlap', async () => {
    const facts = 'P(A) = 0.4\nP(B) = 0.25\n';
    const texts = await mended(`${facts}P(A or B)`);
    for (const word of ['exclusive', 'independent'])
      assert.ok(texts.includes(`${facts}${word} A, B\nP(A or B)`), word);
  });

  it('normalise a network', async () => {
    const folder = folderWith({ 'g.dat': 'i j l x y\n1 2 1 2 2\n2 3 1 1 1\n' });
    assert.deepEqual(await mended('graph g mean  # why', join(folder, 'w.prob')), [
      'graph g mean --normalize  # why',
    ]);
  });
});
