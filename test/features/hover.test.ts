import assert from 'node:assert/strict';
import { join } from 'node:path';
import { folderWith } from '../folder';
import { eventually, useEditor } from '../lsp/editor';

describe('hover', () => {
  const { open } = useEditor();
  const hover = async (marked, path?) => {
    const sheet = open(marked, path);
    await sheet.finalLenses();
    const found = await sheet.ask('hover');
    return found && { text: found.contents.value, on: sheet.textAt(found.range), sheet };
  };
  // On a busy machine a hover may leave out what is slow to make, the first time.
  const shows = async (marked, pattern) => {
    const { sheet, on } = await hover(marked);
    await eventually(async () => pattern.test(await sheet.hover()), `${marked} shows ${pattern}`);
    return on;
  };

  it('evaluates the innermost expression', async () => {
    assert.equal(await shows('a = 4\n1 + (a $0* 10) / 2', /\*\*40\*\*/), 'a * 10');
    assert.equal(await shows('a = 4\n1 + ($0a * 10)', /\*\*4\*\*/), 'a');
    assert.equal(await shows('$0total = 2 + 3', /\*\*5\*\*/), 'total');
  });

  it('says what a name is that its statement binds, and not the value from above', async () => {
    assert.equal(await shows('k = 77\n[$0k^2 for k in 1..3]', /k takes each of the values/), 'k');
    assert.equal(await shows('k = 77\n[k^2 for $0k in 1..3]', /k takes each of the values/), 'k');
    assert.equal(await shows('[k$0^2 for k in 1..3]', /1, 4, 9/), '[k^2 for k in 1..3]');
    assert.equal(await shows('p = 77\n2*$0p with p = 3', /on this line only/), 'p');
    assert.equal(await shows('solve $0m^2 = 2 for m', /looks for/), 'm');
    assert.equal(await shows('[a, $0b] = [1, 42]', /\*\*42\*\*/), 'b');
  });

  it('explains a keyword, unless it is a name there', async () => {
    assert.equal(await shows('5 t$0o 10', /90% interval/), 'to');
    assert.equal(await shows('to = 42\n1 + t$0o', /\*\*42\*\*/), 'to');
  });

  it('shows the working of a probability, and its percentage, on any of its signs and bounds', async () => {
    for (const line of ['$0P(X > 6)', 'P(X $0> 6)', 'P(X > $06)']) {
      const working = /\*\*0\.9423408508\*\*[^]*1 − P\(X ≤ 6\)[^]*1 − 0\.05765914917[^]*94\.23%/;
      assert.equal(await shows(`X ~ B(20, 0.5)\n${line}`, working), 'P(X > 6)');
    }
  });

  it('describes a distribution, with a picture', async () => {
    const description =
      /!\[.*\]\(data:image\/svg\+xml;base64,[^]*n: \*\*20\*\*[^]*mean: \*\*10\*\*[^]*2\.236067977[^]*support/i;
    assert.equal(await shows('P($0B(20, 0.5) > 6)', description), 'B(20, 0.5)');
    assert.equal(await shows('X ~ B(20, 0.5)\nP($0X > 6)', description), 'X');
  });

  it('gives the help of a function, a flag, an argument and a setting, also on a line with an error', async () => {
    await shows('$0sqrt(4)', /\*\*2\*\*[^]*square root/);
    await shows('$0sqrt(nope)', /square root/);
    assert.equal(await shows('binom -$0n 10 -k 3 -p 0.4', /--trials[^]*trials/), '-n');
    assert.equal(await shows('N(0, $0sd=2)', /standard deviation/i), 'sd');
    await shows('set $0seed 4', /seed of all simulation/);
    await shows('$0independent A, B', /mutually independent/);
  });

  it('shows the definition of a worksheet’s own function, which hides the library’s', async () => {
    const { text } = await hover('sqrt(x) = x + 1\n$0sqrt(4)');
    assert.match(text, /\*\*5\*\*[^]*sqrt\(x\) = x \+ 1/);
    assert.doesNotMatch(text, /square root/);
  });

  it('does not take a parameter for the value of the same name', async () => {
    assert.match((await hover('x = 9\nf(x) = $0x + 1')).text, /^x is a parameter of f/);
  });

  it('shows a name on a line that has an error', async () => {
    await shows('a = 4\nnope + $0a', /\*\*4\*\*/);
  });

  it('does not call a number exact that came from a simulation', async () => {
    const text = 'p = floor(1000 * simulate("birthday", pool=365, group=23).value) / 7\n';
    await shows(`${text}1 + ($0p * 2)`, /\*\*≈ .*_simulated_/);
    await shows(`${text}p + (1 $0/ 8)`, /\*\*0\.125\*\*.*_exact_/);
    const throughFunction = `${text}m = E(N(p, 1))\nf(x) = x * m\n1 + $0f(2)`;
    assert.match((await hover(throughFunction)).text, /\*\*≈ .*_simulated_/);
  });

  it('cuts a long table short', async () => {
    await shows('1$0..1000', /and 988 more rows/);
  });

  it('keeps text from a file as text', async () => {
    const folder = folderWith({ 't.csv': 'a|b,x\n[run](command:quit) <b>$(zap)</b>,1\n' });
    const { sheet } = await hover('$0t = read("t.csv")', join(folder, 'w.prob'));
    const text = await eventually(async () => /[^]*command[^]*/.exec(await sheet.hover())?.[0]);
    assert.doesNotMatch(text, /(?<!\\)\[run|(?<!\\)<b|\$\(|a\|b/);
  });

  it('says nothing on a comment or a blank line', async () => {
    assert.equal(await hover('1 + 1  # $0two'), null);
    assert.equal(await hover('1 + 1\n$0\n2'), null);
  });
});
