import assert from 'node:assert/strict';
import { join } from 'node:path';
import { workbook } from '../data/writing';
import { folderWith } from '../folder';
import { useEditor } from '../lsp/editor';

describe('completion', () => {
  const { open, editor } = useEditor();
  const folder = folderWith({
    'sales.csv': 'units,Unit price\n1,2\n3,4\n',
    'my data.csv': 'x\n1\n',
    'notes.md': '',
    '2024.csv': 'shop,units\nnorth,1\nsouth,2\nnorth,3\n',
    'data/a.dat': '',
    'data/book.xlsx': workbook({ Costs: [['x'], [1]], 'Sales 2024': [['y'], [2]] }),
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
    assert.deepEqual((await labels('read("$0")')).sort(), ['2024.csv', 'data/', 'my data.csv', 'sales.csv']);
    assert.equal((await complete('read("data/$0")')).accept('a.dat'), 'read("data/a.dat")');
    assert.equal((await complete('forecast auto sales.c$0')).accept('sales.csv'), 'forecast auto sales.csv');
    assert.equal((await complete('forecast auto m$0')).accept('my data.csv'), 'forecast auto "my data.csv"');
  });

  it('replaces the whole of an old file name, and offers one that starts with a digit', async () => {
    assert.equal((await complete('read("s$0tock.csv")')).accept('sales.csv'), 'read("sales.csv")');
    assert.equal(
      (await complete('forecast auto s$0tock.csv --periods 2')).accept('sales.csv'),
      'forecast auto sales.csv --periods 2',
    );
    assert.deepEqual(await labels('forecast double 2$0'), ['2024.csv']);
  });

  it('offers no command and no whole statement after ~, and leads with what is common', async () => {
    const found = await labels('X ~ bin$0');
    assert.deepEqual(found.slice(0, 3), ['N', 'B', 'Po']);
    assert.ok(!found.includes('binom') && !found.includes('binomial-probability'));
    assert.ok((await labels('bin$0')).includes('binomial-probability'));
    assert.deepEqual((await labels('1 + $0')).slice(0, 2), ['P', 'E']);
  });

  it('leads with the name that has been typed, whatever differs from it in case', async () => {
    assert.equal((await labels('n = 20\nN = 400\ng = N/n$0'))[0], 'n');
    assert.equal((await labels('2*e$0'))[0], 'e');
  });

  it('offers each keyword only where it can stand', async () => {
    const offers = async (marked, word) => (await labels(marked)).includes(word);
    for (const [marked, word] of [
      ['ob$0', 'observe'],
      ['r = so$0', 'solve'],
      ['P(X > 6) w$0', 'with'],
      ['[k^2 f$0]', 'for'],
      ['solve p^2 = 2 for p b$0', 'between'],
      ['[k for k in 1..3 i$0]', 'if'],
    ])
      assert.ok(await offers(marked, word), marked);
    for (const [marked, word] of [
      ['1 + ob$0', 'observe'],
      ['1 + w$0', 'with'],
      ['x f$0', 'for'],
      ['1 s$0', 'sqrt'],
    ])
      assert.ok(!(await offers(marked, word)), marked);
  });

  it('offers the names that the statement binds', async () => {
    assert.equal((await labels('sum(1/it$0 for item in 1..5)'))[0], 'item');
    assert.equal((await labels('n = 4\nsolve P(N(mu, n) > 20) = 0.1 for $0'))[0], 'mu');
    assert.deepEqual(await labels('p = 0.5\nX ~ B(20, p)\nP(X > 6) with $0'), ['p']);
    assert.deepEqual((await labels('[first, second] = [1, 2]\n1 + $0')).slice(0, 2), ['second', 'first']);
  });

  it('offers columns inside a table’s brackets and in a formula', async () => {
    const table = 't = read("2024.csv")\n';
    for (const marked of ['t[$0]', 't[units > 1 and abs($0)]', 'lm(units ~ $0, t)', 'lm(units ~ $0)'])
      assert.deepEqual((await labels(table + marked)).slice(0, 2), ['shop', 'units'], marked);
  });

  it('offers columns to a function that takes them by name', async () => {
    assert.deepEqual((await labels('t = read("2024.csv")\nsort(t, by=$0)')).slice(0, 2), ['shop', 'units']);
  });

  it('offers the values of a column of text after ==', async () => {
    const table = 't = read("2024.csv")\n';
    assert.deepEqual(await labels(`${table}t[shop == "$0"]`), ['north', 'south']);
    assert.equal((await complete(`${table}t.shop == s$0`)).accept('south'), 't.shop == "south"');
    assert.deepEqual(await labels(`${table}t[shop in ["north", "$0"]]`), ['north', 'south']);
  });

  it('offers the sheets of a workbook', async () => {
    assert.deepEqual(await labels('read("data/book.xlsx", sheet="$0")'), ['Costs', 'Sales 2024']);
    assert.equal(
      (await complete('forecast auto data/book.xlsx --sheet $0')).accept('Sales 2024'),
      'forecast auto data/book.xlsx --sheet "Sales 2024"',
    );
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

  it('shows every form of a name, and picks the one that the arguments fit', async () => {
    const { signatures, activeSignature } = await open('mean(xs, by=$0').ask('signatureHelp');
    assert.ok(signatures.length > 1 && !signatures[0].label.includes('by'));
    assert.match(signatures[activeSignature].label, /\bby\b/);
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
