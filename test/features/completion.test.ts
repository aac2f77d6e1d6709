import assert from 'node:assert/strict';
import { join } from 'node:path';
import { folderWith } from '../folder';
import { useEditor } from '../lsp/editor';

describe('completion', () => {
  const { open, editor } = useEditor();
  const folder = folderWith({
    'sales.csv': 'units,Unit price\n1,2\n3,4\n',
    'my data.csv': 'x\n1\n',
    'notes.md': '',
    'data/a.dat': '',
  });
  let count = 0;
  const complete = async (marked, params?) => {
    const sheet = open(marked, join(folder, `${++count}.prob`));
    await sheet.finalLenses();
    const items = (await sheet.ask('completion', params)).sort((a, b) =>
      a.sortText.localeCompare(b.sortText),
    );
    const item = (label) => items.find((candidate) => candidate.label === label);
    return {
      labels: items.map(({ label }) => label),
      item,
      accept: (label) =>
        sheet
          .after([item(label).textEdit])
          .split('\n')
          .at(-1),
    };
  };
  const labels = async (marked) => (await complete(marked)).labels;

  it('offers the names above, with their values, before the functions', async () => {
    const { labels, item, accept } = await complete('rate = 1 + 1\nP(rain) = 0.2\nf(x) = x\n1 + ra$0');
    assert.deepEqual(labels.slice(0, 3), ['f', 'rain', 'rate']);
    assert.equal(item('rate').detail, '2');
    assert.deepEqual([accept('rate'), accept('ranks')], ['1 + rate', '1 + ranks($0)']);
  });

  it('leaves out the names below, and offers a function’s own parameters', async () => {
    const found = await labels('area(width, height) = w$0\nlater = 1');
    assert.deepEqual(found.slice(0, 2), ['width', 'height']);
    assert.ok(!found.includes('later') && !found.includes('area'));
  });

  it('offers commands and statement words only where they can stand', async () => {
    assert.equal((await complete('bin$0')).accept('binom'), 'binom');
    assert.equal((await complete('r = bin$0')).accept('binom'), 'r = binom');
    assert.equal((await complete('2 * bin$0')).accept('binom'), '2 * binom($0)');
    assert.ok((await labels('$0')).includes('independent'));
    assert.ok(!(await labels('1 + $0')).includes('independent'));
  });

  it('puts distributions first after ~', async () => {
    const found = await labels('X ~ $0');
    assert.ok(found.indexOf('Weibull') < found.indexOf('abs'));
  });

  it('offers a call’s argument names', async () => {
    assert.ok((await labels('N(0, $0')).includes('variance='));
    assert.ok(!(await labels('N(0, 1 + $0')).includes('variance='));
  });

  it('offers a command’s flags, without those that are given or ruled out', async () => {
    const { labels, accept } = await complete('binom -n 10 --$0');
    assert.ok(
      labels.includes('--prob') &&
        !labels.includes('--trials') &&
        labels.every((label) => label.startsWith('--')),
    );
    assert.equal(accept('--prob'), 'binom -n 10 --prob');
    assert.ok((await complete('binom -n 10 -$0')).labels.includes('-k'));
    assert.ok((await complete('binom $0')).labels.includes('--trials'));
    assert.ok(!(await complete('prime --nth 5 --$0')).labels.includes('--count'));
  });

  it('offers a command’s choices', async () => {
    assert.equal((await complete('forecast holt-$0')).accept('holt-winters'), 'forecast holt-winters');
    assert.deepEqual(await labels('forecast auto xs --seasonal-type $0'), ['additive', 'multiplicative']);
    assert.ok((await labels('graph g0 $0')).includes('cdf'));
    assert.deepEqual(await labels('forecast([1, 2], seasonal_type="$0'), ['additive', 'multiplicative']);
  });

  it('offers a record’s fields', async () => {
    const { item, accept } = await complete('r = linreg [1, 2, 3] [2, 4, 7]\n1 + r.sl$0');
    assert.deepEqual([accept('slope'), item('slope').detail], ['1 + r.slope', '2.5']);
    assert.ok((await labels('binom(10, 3, 0.4).$0')).includes('at_least'));
  });

  it('offers a table’s columns after a dot, in brackets and for a flag', async () => {
    const table = 't = read("sales.csv")\n';
    const { labels: found, accept } = await complete(`${table}t.$0`);
    assert.deepEqual(
      [found, accept('units'), accept('Unit price')],
      [['units', 'Unit price'], 't.units', 't["Unit price"]'],
    );
    assert.equal((await complete(`${table}t["U$0"]`)).accept('Unit price'), 't["Unit price"]');
    assert.equal((await complete(`${table}pearson t.u$0`)).accept('units'), 'pearson t.units');
    assert.equal(
      (await complete('forecast auto sales.csv --column $0')).accept('Unit price'),
      'forecast auto sales.csv --column "Unit price"',
    );
    assert.deepEqual(await labels(`${table}forecast(t, column="$0")`), ['units', 'Unit price']);
  });

  it('offers data files and folders', async () => {
    assert.deepEqual((await labels('read("$0")')).sort(), ['data/', 'my data.csv', 'sales.csv']);
    assert.equal((await complete('read("data/$0")')).accept('a.dat'), 'read("data/a.dat")');
    assert.equal((await complete('forecast auto sales.c$0')).accept('sales.csv'), 'forecast auto sales.csv');
    assert.equal((await complete('forecast auto m$0')).accept('my data.csv'), 'forecast auto "my data.csv"');
  });

  it('offers settings, and events after a relation', async () => {
    assert.deepEqual(await labels('set $0'), ['sigfigs', 'seed', 'strict']);
    assert.deepEqual(await labels('set strict o$0'), ['on', 'off']);
    assert.deepEqual(await labels('n = 1\nP(A) = 0.1\nindependent $0'), ['A']);
  });

  it('offers nothing in a comment, in a number, or for a minus sign', async () => {
    for (const marked of ['1 # s$0', '0.$0', '2d$0', 'binom -n 1$0'])
      assert.deepEqual(await labels(marked), [], marked);
    assert.deepEqual(
      (await complete('1 -$0', { context: { triggerKind: 2, triggerCharacter: '-' } })).labels,
      [],
    );
  });

  it('adds the whole help to the item that is looked at', async () => {
    const resolved = await editor().request('completionItem/resolve', (await complete('$0')).item('sqrt'));
    assert.match(resolved.documentation.value, /square root[^]*sqrt\(2\)/);
  });
});

describe('signature help', () => {
  const { open } = useEditor();
  const active = async (marked) => {
    const help = await open(marked).ask('signatureHelp');
    const [{ label, parameters }] = help?.signatures ?? [{}];
    return help && [label, label.slice(...(parameters[help.activeParameter]?.label ?? [0, 0]))];
  };

  it('marks the parameter in hand, in the innermost call', async () => {
    assert.deepEqual(await active('P(B($0'), ['B(n, p)', 'n']);
    assert.deepEqual(await active('P(B(max([1, 2]), (1 - $0'), ['B(n, p)', 'p']);
    assert.deepEqual(await active('B(p=0.5, $0)'), ['B(n, p)', 'n']);
    assert.deepEqual(await active('B(10,\n  $0)'), ['B(n, p)', 'p']);
    assert.deepEqual(await active('B(1, 2, $0)'), ['B(n, p)', '']);
  });

  it('knows the worksheet’s own functions', async () => {
    assert.deepEqual(await active('area(w, h) = w * h\narea(2, $0'), ['area(w, h)', 'h']);
  });

  it('explains a command’s flag', async () => {
    assert.match((await active('binom -n 10 -p $0'))[1], /^-p\|--prob/);
  });

  it('is silent outside a call', async () => {
    assert.equal(await active('B(1, 0.5) + $0'), null);
  });
});
