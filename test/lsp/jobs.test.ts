import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { Editor, eventually, useEditor } from './editor';

/** Minutes of work. */
const LONG = 'simulate -e streak -p n=1000 k=30 p=0.5 -t trials';
const WORKSHEET = `trials = 1e8\nlong = ${LONG}\nlong.trials\n6 $0* 7`;

const lensLike = (sheet, pattern) =>
  eventually(async () => (await sheet.lenses()).find((lens) => pattern.test(lens)), `a lens ${pattern}`);
const isAlive = (pid) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};

describe('long jobs', () => {
  const { open, editor } = useEditor();
  const progress = (kind) =>
    editor().heard.filter(({ method, params }) => method === '$/progress' && params.value.kind === kind);
  const running = async () => {
    editor().heard.length = 0;
    const sheet = open(WORKSHEET);
    await lensLike(sheet, /^2: .*\d%$/);
    await lensLike(sheet, /^4: 42$/);
    return sheet;
  };

  it('shows the quick results and answers hovers meanwhile', async () => {
    const sheet = await running();
    assert.deepEqual((await sheet.lenses()).slice(1), ['2: Stop', '3: Waiting for line 2', '4: 42']);
    assert.match(await sheet.hover(), /\*\*42\*\*/);
    assert.equal((await sheet.own('detail', { line: 1 })).status, 'running');
  });

  it('is not restarted by an edit to another line', async () => {
    const sheet = await running();
    const share = async (line) => (await sheet.own('detail', { line })).progress;
    await eventually(() => progress('report').length > 10);
    const before = await share(1);
    sheet.replace('6 * 7', '6 * 8');
    sheet.replace('long =', '1 + 1\nlong =');
    await lensLike(sheet, /^5: 48$/);
    assert.ok((await share(2)) >= before && before > 0);
    assert.equal(progress('begin').length, 1);
  });

  it('asks for a refresh of the lenses once for each time that they are fetched', async () => {
    const sheet = await running();
    const refreshes = () =>
      editor().heard.filter(({ method }) => method === 'workspace/codeLens/refresh').length;
    await sheet.lenses();
    editor().heard.length = 0;
    await eventually(() => refreshes() > 0 && progress('report').length > 25);
    assert.equal(refreshes(), 1);
  });

  it('ends when what it reads is changed', async () => {
    const sheet = await running();
    sheet.replace('1e8', '10');
    assert.deepEqual((await sheet.finalLenses()).slice(1), ['3: 10', '4: 42']);
  });

  it('stops at a click, stays stopped through an edit, and runs again at a click', async () => {
    const sheet = await running();
    await sheet.click('Stop');
    const stopped = ['2: Stopped', '2: Run', '3: Waiting for line 2'];
    assert.deepEqual(await sheet.finalLenses(), [...stopped, '4: 42']);
    sheet.replace('6 * 7', '6 * 8');
    assert.deepEqual(await sheet.finalLenses(), [...stopped, '4: 48']);
    await sheet.click('Run');
    await lensLike(sheet, /^2: Stop$/);
  });

  it('stops when its progress bar is cancelled', async () => {
    const sheet = await running();
    const [{ params }] = await eventually(() => progress('begin').length > 0 && progress('begin'));
    assert.equal(params.value.cancellable, true);
    await editor().notify('window/workDoneProgress/cancel', { token: params.token });
    await lensLike(sheet, /^2: Run$/);
    await eventually(() => progress('end').length === 1);
  });

  it('offers Run past its time budget, and then runs without one', async () => {
    await editor().configure({ timeBudget: 0.2 });
    const sheet = open(WORKSHEET);
    assert.deepEqual((await sheet.finalLenses()).slice(0, 2), ['2: Stopped after 0.2 s', '2: Run']);
    editor().heard.length = 0;
    await sheet.click('Run');
    await eventually(() => progress('report').length > 5);
    assert.equal((await sheet.lenses())[1], '2: Stop');
  });

  it('lets another worksheet be evaluated meanwhile', async () => {
    const sheet = await running();
    assert.deepEqual(await open('P(B(20, 0.5) > 6)').finalLenses(), ['1: 0.9423408508']);
    assert.equal((await sheet.lenses())[1], '2: Stop');
  });

  it('stops the job that a button names, after lines have moved', async () => {
    const sheet = await running();
    const stop = { command: 'probWorksheet.stop', arguments: [sheet.uri, 1, `long = ${LONG}`] };
    sheet.replace('long =', '1 + 1\nlong =');
    await editor().request('workspace/executeCommand', stop);
    assert.deepEqual((await sheet.finalLenses()).slice(0, 3), ['2: 2', '3: Stopped', '3: Run']);
  });

  it('stays stopped for a new server, to which the editor hands what it has kept', async () => {
    const sheet = await running();
    await sheet.click('Stop');
    const isHeld = ({ method, params }) => method === 'prob/holdsChanged' && params.holds.length > 0;
    const { holds } = (await eventually(() => editor().heard.find(isHeld))).params;
    const reloaded = await Editor.start({
      initializationOptions: { holds: { 'untitled:Untitled-1': holds } },
    });
    const lenses = await reloaded.open(WORKSHEET).finalLenses();
    await reloaded.stop();
    assert.deepEqual(lenses, ['2: Stopped', '2: Run', '3: Waiting for line 2', '4: 42']);
  });

  it('gives a line that takes a while its turn, in another worksheet too', async () => {
    const sheet = await running();
    await lensLike(open(`short = ${LONG.replace('trials', '20000')}\nshort.trials`), /^2: 20000$/);
    assert.equal((await sheet.lenses())[1], '2: Stop');
  });

  it('keeps its worker when a worksheet is closed in the middle of a job', async () => {
    const sheet = await running();
    const workers = editor().workers();
    await sheet.close();
    // Longer than a silent worker is given before it counts as stuck.
    await pause(2200);
    assert.deepEqual(editor().workers(), workers);
  });

  it('costs one line an error when the worker is killed, until that line has other inputs', async () => {
    const sheet = await running();
    process.kill(editor().workers()[0], 'SIGKILL');
    await lensLike(sheet, /^2: Run$/);
    assert.equal((await sheet.finalLenses()).at(-1), '4: 42');
    const [crash, dependent] = await sheet.diagnostics();
    assert.deepEqual(
      [crash.code, crash.range.start.line, dependent.code],
      ['crashed', 1, 'failed-dependency'],
    );
    sheet.replace('1e8', '10');
    assert.deepEqual((await sheet.finalLenses()).slice(1), ['3: 10', '4: 42']);
  });

  it('blames no line when the worker is killed while idle', async () => {
    const sheet = open('6 * 7');
    await sheet.finalLenses();
    const [worker] = editor().workers();
    process.kill(worker, 'SIGKILL');
    await eventually(() =>
      editor()
        .workers()
        .some((pid) => pid !== worker),
    );
    sheet.replace('7', '8');
    assert.deepEqual([await sheet.finalLenses(), await sheet.diagnostics()], [['1: 48'], []]);
  });

  it('still hovers and stops where the worker is stuck', async () => {
    const sheet = await running();
    // A signal may also catch the worker between two statements, where it would have no job to be stuck in.
    await eventually(() => progress('report').length > 5);
    const [worker] = editor().workers();
    process.kill(worker, 'SIGSTOP');
    assert.match(await sheet.hover(), /\*\*42\*\*/);
    await sheet.click('Stop');
    await lensLike(sheet, /^2: Stopped$/);
    await eventually(() => !isAlive(worker));
  });
});

describe('the worker', () => {
  it('costs one line an error when it runs out of memory', async () => {
    const editor = await Editor.start({ environment: { NODE_OPTIONS: '--max-old-space-size=60' } });
    const sheet = editor.open('6 * 7\nbig = if(1..9e6 > 2, "x", "y")\n6 * 8');
    await lensLike(sheet, /^2: Run$/);
    assert.deepEqual(await sheet.finalLenses(), ['1: 42', '2: Interrupted', '2: Run', '3: 48']);
    assert.match((await sheet.diagnostics())[0].message, /out of memory/);
    await editor.stop();
  });

  it('does not outlive the server', async () => {
    const editor = await Editor.start();
    await lensLike(editor.open(WORKSHEET), /^2: Stop$/);
    const [worker] = editor.workers();
    editor.server.kill('SIGKILL');
    editor.connection.dispose();
    await eventually(() => !isAlive(worker));
  });
});
