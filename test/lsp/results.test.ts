import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ROOT } from '../worksheet';
import { Editor, eventually, useEditor } from './editor';

const EVERYWHERE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

describe('results through the protocol', () => {
  const { open, editor } = useEditor();

  it('gives each result a lens, but not a line that it would repeat', async () => {
    const sheet = open('n = 20\n# a comment\nP(B(n, 0.5) > 6)\nf(x) = 2 * x\nset sigfigs 3\n1 / 3');
    assert.deepEqual(await sheet.finalLenses(), ['3: 0.9423408508', '6: 0.333']);
    const [{ command }] = await sheet.ask('codeLens');
    assert.deepEqual([command.command, ...command.arguments], ['probWorksheet.showResult', sheet.uri, 2]);
  });

  it('follows an edit down to the lines that depend on it', async () => {
    const sheet = open('n = 2\nm = n + 1\nm * 10');
    assert.deepEqual(await sheet.finalLenses(), ['2: 3', '3: 30']);
    sheet.replace('n = 2', '\nn = 5');
    assert.deepEqual(await sheet.finalLenses(), ['3: 6', '4: 60']);
  });

  it('keeps a lens in place, marked stale, while its line is typed', async () => {
    const sheet = open('a = 1 + 1\n7 * 6\na * 2');
    await sheet.finalLenses();
    sheet.replace('1 + 1', '(1 +');
    assert.deepEqual(await sheet.finalLenses(), ['1: stale: 2', '2: 42', '3: stale: 4']);
    sheet.replace('7 * 6', '7 * 6\n3 *');
    assert.deepEqual(await sheet.finalLenses(), ['1: stale: 2', '2: 42', '4: stale: 4']);
    sheet.replace('(1 +', '(1 + 2)');
    assert.deepEqual(await sheet.finalLenses(), ['1: 3', '2: 42', '4: 6']);
  });

  it('marks the exact place of an error, and points a dependent line to it', async () => {
    const sheet = open('rate = 2\ny = rtae + 1\ny * 2');
    const [slip, dependent] = await sheet.diagnostics();
    assert.deepEqual([slip.code, slip.marked, slip.severity], ['unknown-name', 'rtae', 1]);
    assert.match(slip.message, /Did you mean rate\?/);
    assert.deepEqual([dependent.code, dependent.marked], ['failed-dependency', 'y']);
    assert.equal(sheet.textAt(dependent.relatedInformation[0].location.range), 'y = rtae + 1');
    sheet.replace('rtae', 'rate');
    assert.deepEqual(await sheet.diagnostics(), []);
  });

  it('keeps results and ranges with a byte-order mark, CRLF and emoji', async () => {
    const sheet = open('\ufeffx = 1 + 1 # 🎲\r\n["🎲🎲", nope]\r\nsum([x,\r\n  oops])\r\nx * 2\r\n');
    assert.deepEqual(await sheet.finalLenses(), ['1: 2', '5: 4']);
    assert.deepEqual(
      (await sheet.diagnostics()).map(({ marked }) => marked),
      ['nope', 'oops'],
    );
  });

  it('gives one quiet note to a file of JSON', async () => {
    const sheet = open('{"name": "A",\n"tests": [{"input": "1 2"}]}');
    assert.deepEqual(
      (await sheet.diagnostics()).map(({ code, severity }) => [code, severity]),
      [['not-a-worksheet', 3]],
    );
    assert.deepEqual(await sheet.lenses(), []);
  });

  it('clears the diagnostics of a worksheet that is closed', async () => {
    const sheet = editor().open('nope');
    assert.equal((await sheet.diagnostics()).length, 1);
    await sheet.close();
    const latest = () =>
      editor().heard.findLast(({ params }) => params?.uri === sheet.uri && params.diagnostics);
    await eventually(() => latest().params.diagnostics.length === 0);
  });

  it('does not mistake the results of a closed worksheet for those of its successor', async () => {
    const path = join(ROOT, 'reopened.prob');
    void editor().open('1 + 1\n2 + 2', path).close();
    assert.deepEqual(await open('3 + 3', path).finalLenses(), ['1: 6']);
  });

  it('shows results at the end of the line, above it, or both', async () => {
    const sheet = open('n = 3\nn * 2  # six');
    const hints = async () =>
      (await sheet.ask('inlayHint', EVERYWHERE)).map(({ position, label }) => [position, label]);
    const expected = [[{ line: 1, character: 5 }, '→ 6']];
    assert.deepEqual([await sheet.finalLenses(), await hints()], [['2: 6'], []]);
    const heardBefore = editor().heard.length;
    await editor().configure({ showResults: 'inline' });
    assert.deepEqual([await sheet.lenses(), await hints()], [[], expected]);
    await eventually(() =>
      editor()
        .heard.slice(heardBefore)
        .some(({ method }) => method === 'workspace/inlayHint/refresh'),
    );
    await editor().configure({ showResults: 'both' });
    assert.deepEqual([await sheet.lenses(), await hints()], [['2: 6'], expected]);
  });

  it('takes the significant figures from the settings, below which a worksheet may choose its own', async () => {
    const sheet = open('2 / 3\nset sigfigs 2\n1 / 3');
    await editor().configure({ significantFigures: 4 });
    await eventually(async () => (await sheet.lenses()).join() === '1: 0.6667,3: 0.33');
    await editor().configure({ significantFigures: 'many' });
    await eventually(async () => (await sheet.lenses()).join() === '1: 0.6666666667,3: 0.33');
  });

  it('lets no text become an icon, and says where a long number is cut', async () => {
    const [text, number] = await open('t = "$(zap)"\nt\n10^1000').finalLenses();
    assert.equal(text.replace('\u2060', ''), '2: "$(zap)"');
    assert.doesNotMatch(text, /\$\(/);
    assert.match(number, /^3: 10+… \(1001 digits\)$/);
  });

  it('evaluates a chain of 10,000 dependent lines, and again after an edit at its top', async () => {
    const sheet = open(
      ['x0 = 0', ...Array.from({ length: 10_000 }, (_, n) => `x${n + 1} = x${n} + 1`)].join('\n'),
    );
    assert.equal((await sheet.finalLenses()).at(-1), '10001: 10000');
    sheet.replace('x0 = 0', 'x0 = 5');
    assert.equal((await sheet.finalLenses()).at(-1), '10001: 10005');
  });
});

describe('an editor without the panel', () => {
  it('gets the full result as a message, and the server ends cleanly', async () => {
    const editor = await Editor.start({ capabilities: {}, initializationOptions: undefined });
    await editor.open('P(B(20, 0.5) > 6)').click('0.9423408508');
    const { params } = await eventually(() =>
      editor.heard.find(({ method }) => method === 'window/showMessage'),
    );
    assert.match(params.message, /^0\.9423408508\n[^]*1 − P\(/);
    assert.equal(await editor.stop(), 0);
  });
});
