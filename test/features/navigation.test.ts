import assert from 'node:assert/strict';
import { useEditor } from '../lsp/editor';

describe('navigation', () => {
  const { open } = useEditor();
  const definitionLine = async (marked) => (await open(marked).ask('definition'))?.range.start.line;
  const renamed = async (marked, newName) => {
    const sheet = open(marked);
    return sheet.after((await sheet.ask('rename', { newName })).changes[sheet.uri]);
  };

  it('goes to the latest definition above', async () => {
    assert.equal(await definitionLine('x = 1\nx = 2\nx = $0x + 1\nx = 4'), 1);
    assert.equal(await definitionLine('P(A) = 0.1\nP(A and B) = 0.1\nP(A or $0B)'), 1);
    assert.equal(await definitionLine('$0sqrt(2)'), undefined);
  });

  it('finds references, with or without the definition', async () => {
    const sheet = open('$0n = 1\nn + n\nn = 2\nn');
    const lines = async (includeDeclaration) =>
      (await sheet.ask('references', { context: { includeDeclaration } })).map(
        ({ range }) => range.start.line,
      );
    assert.deepEqual(
      [await lines(true), await lines(false)],
      [
        [0, 1, 1],
        [1, 1],
      ],
    );
    assert.deepEqual(
      (await sheet.ask('documentHighlight')).map(({ kind }) => kind),
      [3, 2, 2],
    );
  });

  it('renames a value, and not the function, field, text or comment of the same name', async () => {
    assert.equal(
      await renamed('$0N = 100 # N\nN(N, 1)\nr.N + "N"', 'size'),
      'size = 100 # N\nN(size, 1)\nr.N + "N"',
    );
    assert.equal(await renamed('f = 1\nf(x) = x + f\n$0f(f)', 'g'), 'f = 1\ng(x) = x + f\ng(f)');
  });

  it('renames a parameter in its function and in named arguments', async () => {
    assert.equal(await renamed('x = 1\nf(x) = $0x * 2\nf(x=x)', 't'), 'x = 1\nf(t) = t * 2\nf(t=x)');
  });

  it('renames within commands, where a word is a name and not a choice or a file', async () => {
    assert.equal(
      await renamed(
        '$0auto = [1, 2]\nforecast auto auto\nforecast simple auto.csv --periods (count(auto))',
        'xs',
      ),
      'xs = [1, 2]\nforecast auto xs\nforecast simple auto.csv --periods (count(xs))',
    );
    assert.equal(
      await renamed('f = 1\n$0f(p, q) = 1\ngraph g0 mean --phi f', 'φ'),
      'f = 1\nφ(p, q) = 1\ngraph g0 mean --phi φ',
    );
  });

  it('renames an event in all its facts', async () => {
    assert.equal(
      await renamed('independent A, B\nP($0A) = 0.5\nC = A or B\nP(C) = 0.7', 'rain'),
      'independent rain, B\nP(rain) = 0.5\nC = rain or B\nP(C) = 0.7',
    );
  });

  it('renames in a line that has an error of syntax, but not in a sentence', async () => {
    assert.equal(
      await renamed('$0n = 5\n2 n + ) n\nB(n=n,, r.n) "n"\nP(X at least n)\nhere n is five', 'size'),
      'size = 5\n2 size + ) size\nB(n=size,, r.n) "n"\nP(X at least size)\nhere n is five',
    );
  });

  it('keeps the item of a comprehension apart from a name above', async () => {
    assert.equal(
      await renamed('k = 3\n[$0k^2 for k in 1..k if k > 1]', 'j'),
      'k = 3\n[j^2 for j in 1..k if j > 1]',
    );
    await assert.rejects(renamed('n = 3\n[$0k + n for k in 1..5]', 'n'), /line 2 would change/);
  });

  it('takes the name after with or solve for the one above, or else for a new one', async () => {
    assert.equal(
      await renamed('$0p = 0.5\n2p with p = p/2\nsolve p^2 = 2 for p', 'q'),
      'q = 0.5\n2q with q = q/2\nsolve q^2 = 2 for q',
    );
    assert.equal(await renamed('solve $0m^2 = 2 for m\nm', 'root'), 'solve root^2 = 2 for root\nm');
  });

  it('knows the names of a list’s items', async () => {
    assert.equal(await renamed('[a, b] = [1, 2]\na + $0b', 'c'), '[a, c] = [1, 2]\na + c');
  });

  it('refuses a name that is none, or that would change what a line means', async () => {
    await assert.rejects(renamed('$0a = 1', 'and'), /cannot be a name/);
    await assert.rejects(renamed('$0a = 1\nb = 2\na + b', 'b'), /line 3 would change/);
    await assert.rejects(renamed('$0a = 1\n2 * pi * a', 'pi'), /line 2 would change/);
    await assert.rejects(renamed('$0f(x) = x\nsqrt(4)', 'sqrt'), /line 2 would change/);
    assert.equal(await open('$0sqrt(4)').ask('prepareRename'), null);
  });

  it('outlines the names under their headings', async () => {
    const sheet = open(
      '# Title\n\n# This is a sentence.\nn = 1\n\n## Dice\nX ~ 2d6\nf(x) = [x,\n  1]\n\n## Events\nP(A and B) = 0.1\n\n# Next\nm = 2',
    );
    const tree = (symbols) =>
      symbols.map(({ name, children }) => (children ? { [name]: tree(children) } : name));
    assert.deepEqual(tree(await sheet.ask('documentSymbol')), [
      { Title: ['n', { Dice: ['X', 'f'] }, { Events: ['A', 'B'] }] },
      { Next: ['m'] },
    ]);
    const folds = (await sheet.ask('foldingRange')).map(
      ({ startLine, endLine }) => `${startLine}-${endLine}`,
    );
    assert.deepEqual(folds, ['0-11', '5-8', '10-11', '13-14', '7-8']);
  });
});

describe('semantic colours', () => {
  const { open, editor } = useEditor();

  it('tell variables, events, distributions and choices apart', async () => {
    const sheet = open(
      'N = 2\nX ~ N(0, sd=N)\nP(A) = 0.1\nf(x) = x * pi\nr = forecast auto [1,\n N]\nr.rmse',
    );
    const { data } = await sheet.ask('semanticTokens/full');
    const { tokenTypes } = editor().capabilities.semanticTokensProvider.legend;
    const tokens = [];
    for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
      character = data[at + 1] + (data[at] === 0 ? character : 0);
      line += data[at];
      tokens.push(
        `${sheet.textAt({ start: { line, character }, end: { line, character: character + data[at + 2] } })}:${tokenTypes[data[at + 3]]}`,
      );
    }
    assert.equal(
      tokens.join(' '),
      'N:variable X:type N:class sd:parameter N:variable P:function A:enumMember f:function x:parameter x:parameter ' +
        'pi:variable r:variable forecast:keyword auto:string N:variable r:variable rmse:property',
    );
  });

  it('takes any word for the name of an argument', async () => {
    const sheet = open('n = 2\nN(constructor=$0n)');
    assert.equal((await sheet.ask('definition')).range.start.line, 0);
  });
});
