import assert from 'node:assert/strict';
import {
  commands,
  extensions,
  languages,
  Position,
  Range,
  Selection,
  window,
  workspace,
  type CompletionList,
  type Hover,
  type MarkdownString,
  type WorkspaceEdit,
} from 'vscode';
import { eventually } from '../harness/waiting';
import { ANSWER, LONG_JOB, QUESTION, WORKING } from '../samples';
import { inWorkspace, lensMatching, openFile, withSetting } from './worksheets';

const ANSWER_FIRST = new RegExp(`^${ANSWER}`);

const run = commands.executeCommand;
const activeEditor = () => window.activeTextEditor ?? assert.fail('No editor is active.');

describe('a worksheet', () => {
  it('starts the extension, and shows its result in a lens', async () => {
    const editor = await openFile('first.prob', QUESTION);
    assert.equal(editor.document.languageId, 'prob');
    await lensMatching(editor, ANSWER_FIRST);
  });

  it('explains the result in a hover', async () => {
    const { document } = await openFile('hover.prob', QUESTION);
    await eventually(async () => {
      const [hover] = await run<Hover[]>('vscode.executeHoverProvider', document.uri, new Position(0, 0));
      assert.match((hover.contents[0] as MarkdownString).value, WORKING);
    });
  });

  it('works untitled, and follows an unsaved edit', async () => {
    await run('probWorksheet.newWorksheet');
    const editor = activeEditor();
    assert.ok(editor.document.isUntitled);
    await lensMatching(editor, ANSWER_FIRST);
    await editor.edit((edit) => edit.insert(editor.selection.active, 'P(X = 10)'));
    await lensMatching(editor, /^0\.176197052/);
  });

  it('marks a misspelling at its place', async () => {
    const { document } = await openFile('slip.prob', '1 + sqrtt(4)\n');
    await eventually(() => {
      const [problem] = languages.getDiagnostics(document.uri);
      assert.equal(document.getText(problem.range), 'sqrtt');
      assert.match(problem.message, /sqrt\b/);
    });
  });

  it('renames a name wherever it stands', async () => {
    const editor = await openFile('rename.prob', 'n = 20\nP(B(n, 0.5) > 6)\n');
    await lensMatching(editor, ANSWER_FIRST);
    const { uri } = editor.document;
    await workspace.applyEdit(
      await run<WorkspaceEdit>('vscode.executeDocumentRenameProvider', uri, new Position(0, 0), 'tosses'),
    );
    assert.equal(editor.document.getText(), 'tosses = 20\nP(B(tosses, 0.5) > 6)\n');
  });
});

describe('a setting', () => {
  it('changes the significant figures', async () => {
    const editor = await openFile('figures.prob', QUESTION);
    await withSetting('significantFigures', 3, () => lensMatching(editor, /^0\.942(?!\d)/));
    await lensMatching(editor, ANSWER_FIRST);
  });

  it('holds a line to its time budget, and commands run and stop it', async () => {
    await withSetting('timeBudget', 1, async () => {
      const editor = await openFile('slow.prob', LONG_JOB);
      await lensMatching(editor, /\bRun\b/);
      await run('probWorksheet.run');
      await lensMatching(editor, /\bStop\b/);
      await run('probWorksheet.stop');
      await lensMatching(editor, /\bRun\b/);
      await editor.edit((edit) => edit.delete(new Range(0, 0, 1, 0)));
    });
  });
});

describe('a command', () => {
  it('exists for each one in the manifest', async () => {
    const manifest = extensions.getExtension('prob-worksheets.prob-worksheets')?.packageJSON;
    const registered = await commands.getCommands();
    const declared: { command: string }[] = manifest.contributes.commands;
    assert.deepEqual(
      declared.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it('opens the panel from a lens', async () => {
    const { command } = await lensMatching(await openFile('panel.prob', QUESTION), ANSWER_FIRST);
    assert.ok(command);
    await run(command.command, ...(command.arguments ?? []));
    const tab = await eventually(() => {
      const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
      return tabs.find(({ label }) => label === 'Prob Chart') ?? assert.fail('The panel is not open.');
    });
    await window.tabGroups.close(tab);
  });

  it('evaluates the selection with the names above it', async () => {
    const editor = await openFile('selection.prob', 'n = 20\n1 + n * 3 + 2\n');
    await lensMatching(editor, /^63/);
    editor.selection = new Selection(1, 4, 1, 9);
    assert.equal(await run('probWorksheet.evaluateSelection'), '60');
  });

  it('opens a copy of the tour, which finds its data', async () => {
    await run('probWorksheet.openTour');
    const editor = activeEditor();
    assert.match(editor.document.uri.path, /globalStorage.*tour\.prob$/);
    await lensMatching(editor, ANSWER_FIRST);
    await editor.edit((edit) => edit.insert(new Position(0, 0), 'count(read("data/sales.csv").units) > 0\n'));
    await lensMatching(editor, /^true/);
  });

  it('starts a worksheet on a data file, and offers its columns', async () => {
    await workspace.fs.writeFile(inWorkspace('my prices é.csv'), Buffer.from('day,price\n1,3\n2,5\n'));
    await run('probWorksheet.chartDataFile', inWorkspace('my prices é.csv'));
    const { document, selection } = activeEditor();
    assert.equal(document.uri.path, inWorkspace('my prices é.prob').path);
    await eventually(async () => {
      const list = await run<CompletionList>(
        'vscode.executeCompletionItemProvider',
        document.uri,
        selection.active,
      );
      assert.match(JSON.stringify(list.items.map(({ label }) => label)), /"price"/);
    });
  });

  it('restarts the server', async () => {
    await run('probWorksheet.restartServer');
    await lensMatching(await openFile('restarted.prob', QUESTION), ANSWER_FIRST);
  });
});
