import assert from 'node:assert/strict';
import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../folder';
import { Editor, eventually, Sheet, useEditor } from './editor';

const shows = (sheet, expected) =>
  eventually(async () => (await sheet.lenses()).join() === expected, expected);

describe('data files in a virtual workspace', () => {
  const files = new Map([
    ['memfs:/work/a.csv', 'x\n1\n2\n'],
    ['memfs:/secret.csv', 'x\n7\n'],
  ]);
  let editor: Editor;
  before(async () => {
    editor = await Editor.start({ initializationOptions: { suppliesFiles: true, trusted: false } });
    editor.connection.onRequest('prob/listFolder', () => ['a.csv']);
    editor.connection.onRequest('prob/readFile', ({ uri }) =>
      files.has(uri) ? { kind: 'file', base64: btoa(files.get(uri)) } : { kind: 'missing' },
    );
  });
  after(() => editor.stop());

  it('come from the editor, and again when it says that they have changed', async () => {
    const sheet = new Sheet(editor, 'memfs:/work/w.prob', 'sum(read("a.csv").x)');
    await shows(sheet, '1: 3');
    files.set('memfs:/work/a.csv', 'x\n1\n5\n');
    await editor.notify('prob/fileChanged', { uri: 'memfs:/work/a.csv' });
    await shows(sheet, '1: 6');
  });

  it('are suggested for a slip, and in Restricted Mode stay within the worksheet’s folder', async () => {
    const sheet = new Sheet(editor, 'memfs:/work/x.prob', 'read("b.csv")\nread("../secret.csv")');
    const [slip, outside] = await sheet.diagnostics();
    assert.match(slip.message, /Did you mean a\.csv/);
    assert.equal(outside.code, 'file-not-allowed');
  });
});

describe('data files under an open worksheet', () => {
  const { open } = useEditor();

  it('follows a file that is changed, deleted and replaced', async () => {
    const folder = folderWith({ 'a.csv': 'x\n1\n2\n' });
    const sheet = open('sum(read("a.csv").x)', join(folder, 'w.prob'));
    await shows(sheet, '1: 3');
    writeFileSync(join(folder, 'a.csv'), 'x\n1\n5\n');
    await shows(sheet, '1: 6');
    rmSync(join(folder, 'a.csv'));
    await shows(sheet, '1: stale: 6');
    await eventually(async () => (await sheet.diagnostics())[0]?.code === 'file-not-found');
    writeFileSync(join(folder, 'new.tmp'), 'x\n10\n20\n');
    renameSync(join(folder, 'new.tmp'), join(folder, 'a.csv'));
    await shows(sheet, '1: 30');
  });

  it('reads paths with spaces, accents and Windows separators', async () => {
    const folder = folderWith({ 'mes données/été 1/a b.csv': 'x\n1\n2\n' });
    const sheet = open('sum(read("été 1\\a b.csv").x)', join(folder, 'mes données', 'feuille #1.prob'));
    assert.deepEqual(await sheet.finalLenses(), ['1: 3']);
  });

  it('asks for an untitled worksheet to be saved where there is no workspace', async () => {
    assert.match((await open('read("a.csv")').diagnostics())[0].message, /Save the worksheet/);
  });
});

describe('Restricted Mode', () => {
  it('reads only within the workspace and the worksheet’s folder, until trust is granted', async () => {
    const data = (value) => `x\n${value}\n`;
    const root = folderWith({ 'work/a.csv': data(1), 'sheets/b.csv': data(2), 'private.csv': data(3) });
    symlinkSync(join(root, 'private.csv'), join(root, 'sheets/link.csv'));
    const editor = await Editor.start({
      initializationOptions: { trusted: false },
      workspaceFolders: [{ uri: pathToFileURL(join(root, 'work')).href, name: 'work' }],
    });
    const paths = ['../work/a.csv', 'b.csv', '../private.csv', 'link.csv'];
    const sheet = editor.open(
      paths.map((path) => `sum(read("${path}").x)`).join('\n'),
      join(root, 'sheets/w.prob'),
    );
    assert.deepEqual(await sheet.finalLenses(), ['1: 1', '2: 2']);
    assert.deepEqual(
      (await sheet.diagnostics()).map(({ code }) => code),
      ['file-not-allowed', 'file-not-allowed'],
    );
    assert.deepEqual(await editor.open('read("../$0', join(root, 'sheets/other.prob')).ask('completion'), []);
    assert.deepEqual(await editor.open('sum(read("a.csv").x)').finalLenses(), ['1: 1']);

    await editor.notify('prob/trustGranted', {});
    await shows(sheet, '1: 1,2: 2,3: 3,4: 3');
    await editor.stop();
  });
});
