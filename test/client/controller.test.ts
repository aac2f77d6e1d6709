import assert from 'node:assert/strict';
import { useEditor } from '../lsp/editor';
import { HostedPanel } from './hosted-panel';

const TEXT = 'X ~ B(20, 0.5)\niq ~ N(100, 15)\nP(iq > 130)\nP(X > 6)\n';
const sourcesOf = ({ cards }) => cards.map(({ result }) => result.source);

describe("the panel's controller", () => {
  const { editor, open } = useEditor();
  let panel: HostedPanel;
  afterEach(() => panel.controller.dispose());

  /** The cursor is on the first line throughout. */
  async function showing(line: number, text = TEXT, scope: 'result' | 'worksheet' = 'result') {
    panel = new HostedPanel(editor(), open(text));
    await panel.sheet.finalLenses();
    panel.controller.show(scope, panel.at(line), panel.at(0));
    return panel.next(({ cards }) => cards.length > 0 && cards.every(({ result }) => !result.isDrawing));
  }

  it('stays on the chosen line when the focus comes back to a cursor elsewhere', async () => {
    await showing(2);
    await panel.controller.receive({ kind: 'setOptions', options: { view: 'cdf' } });
    panel.controller.cursorMoved(panel.at(0), false);
    assert.deepEqual(sourcesOf(await panel.next()), ['P(iq > 130)']);
    panel.controller.cursorMoved(panel.at(3), true);
    assert.deepEqual(sourcesOf(await panel.next()), ['P(X > 6)']);
  });

  it('shows no other statement for a pinned one that is deleted, and finds it again', async () => {
    await showing(2);
    panel.controller.togglePin();
    panel.replace('P(iq > 130)\n', '');
    assert.deepEqual(sourcesOf(await panel.next()), []);
    panel.replace('P(X > 6)', 'P(X > 6)\nP(iq > 130)');
    assert.deepEqual(sourcesOf(await panel.next()), ['P(iq > 130)']);
  });

  it('joins the edits of one run, also before the page has heard of the last', async () => {
    const [{ result }] = (await showing(3)).cards;
    const edit = { uri: result.uri, version: result.version, range: result.handles[0].range };
    for (const [text, run] of [
      ['9', 'a'],
      ['10', 'a'],
      ['11', 'b'],
    ])
      await panel.controller.receive({
        kind: 'editNumber',
        edit: { ...edit, text, run },
        focusEditor: false,
      });
    assert.deepEqual(
      panel.edits.map(({ joinsLast }) => joinsLast),
      [false, true, false],
    );
    assert.equal(panel.sheet.text, TEXT.replace('> 6', '> 11'));
  });

  it('writes no number into text that has changed', async () => {
    const [{ result }] = (await showing(3)).cards;
    panel.replace('P(X > 6)', 'P(X >= 6)');
    const edit = {
      uri: result.uri,
      version: result.version,
      range: result.handles[0].range,
      text: '9',
      run: 'a',
    };
    await panel.controller.receive({ kind: 'editNumber', edit, focusEditor: false });
    assert.deepEqual(
      [panel.edits, panel.warnings],
      [[], ['The worksheet has changed, so the number was left as it is.']],
    );
  });

  it("follows a slider's latest value without editing the text, and goes back if it is given up", async () => {
    await showing(1, 'p = 0.5\nP(B(2, p) = 2)');
    const shows = (text: string) => panel.next(({ cards }) => cards[0].result.text === text);
    const previewed = shows('0.09');
    for (const value of [0.1, 0.2, 0.3])
      void panel.controller.receive({ kind: 'preview', move: { line: 0, value } });
    assert.ok((await previewed).isPreview);
    await panel.controller.receive({ kind: 'preview' });
    await shows('0.25');
    assert.deepEqual(panel.edits, []);
  });

  it('gives a handle to a bound that the text scales', async () => {
    const [{ result }] = (await showing(1, 'iq ~ N(100, 15)\nP((iq - 100) / 15 > 2)')).cards;
    const [{ value, text, written }] = result.handles;
    assert.deepEqual([value.toFixed(9), text, written], ['130.000000000', '2', { value: 2, factor: 1 / 15 }]);
  });

  it('keeps the card of a half-typed line among all charts, and lists the lines that have failed', async () => {
    const before = await showing(0, `${TEXT}read("gone.csv")`, 'worksheet');
    assert.match(before.faults[0].text, /gone\.csv/);
    panel.replace('130)', '');
    const after = await panel.next();
    assert.deepEqual(
      after.cards.map(({ key }) => key),
      before.cards.map(({ key }) => key),
    );
    assert.equal(after.cards[2].result.status, 'failed');
  });

  it('offers the charts past the first 200', async () => {
    const lists = Array.from({ length: 203 }, (_, index) => `1..${2 + (index % 3)}`);
    const first = await showing(0, lists.join('\n'), 'worksheet');
    await panel.controller.receive({ kind: 'showMore' });
    const all = await panel.next(({ cards }) => cards.length > 200);
    assert.deepEqual(
      [first.cards.length, first.hasMore, all.cards.length, all.hasMore],
      [200, true, 203, false],
    );
  });

  it('sorts a whole table, and gives it by the page', async () => {
    await showing(0, '(1..5000) mod 1000');
    const params = {
      ...panel.at(0),
      source: 'report',
      index: 0,
      start: 4,
      order: { column: 1, descending: true },
    } as const;
    await panel.controller.receive({ kind: 'askRows', ticket: 1, params });
    const { table } = panel.messages.find(({ kind }) => kind === 'rows');
    assert.deepEqual(
      [table.rowCount, table.rows.length, ...table.rows.slice(0, 2)],
      [5000, 100, ['4999', '999'], ['998', '998']],
    );
  });

  it('saves every point of a chart that is drawn thinned', async () => {
    await showing(0, '(1..20000) / 8');
    await panel.controller.receive({ kind: 'saveCsv', target: panel.at(0), index: 0 });
    const lines = String(panel.saved[0]).trimEnd().split('\n');
    assert.deepEqual([lines.length, lines[0], lines[12345]], [20001, 'item,value', '12345,1543.125']);
  });
});
