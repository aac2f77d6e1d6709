// Exports are read back by independent parsers: whatever a worksheet or a file holds must come out as text.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { parse } from 'parse5';
import { documentToHtml } from '../../server/src/export/html';
import { documentToMarkdown, escapeMarkdown } from '../../server/src/export/markdown';
import { documentOf } from '../../server/src/worksheet/presentation';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { hostWith } from '../worksheet';

const markdown = new MarkdownIt({ html: true, linkify: true });
const documentFor = (text, files?, title = 'sheet') =>
  documentOf(title, text, evaluateOnce(text, hostWith(files)));
const FORMATS = {
  HTML: documentToHtml,
  Markdown: (document, rows?) =>
    markdown.render(
      documentToMarkdown(document, undefined, rows).replaceAll('data:image/svg+xml;', 'chart;'),
    ),
};

const descendants = (node) => (node.childNodes ?? []).flatMap((child) => [child, ...descendants(child)]);
const elements = (html) => descendants(parse(html)).filter((node) => node.tagName);
const textOf = (node) =>
  descendants(node)
    .map((child) => child.value ?? '')
    .join('')
    .replaceAll('\u2060', '');
const textsOf = (html, tag) =>
  elements(html)
    .filter(({ tagName }) => tagName === tag)
    .map(textOf);

const MARKUP = [
  ...['<b>', '</pre>', '</svg>', '<!--', '&amp;', '*a*', '_a_', '~~a~~', '[a](b)', '![a](b)', '|', '\\'],
  ...['# ', '> ', '- ', '1. ', '---', '===', '$(zap)', 'http://example.com', 'a@example.com', "'", ' ', 'a'],
];
const marked = (more: string[] = []) =>
  fc
    .array(fc.constantFrom(...MARKUP, ...more), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join('').trim());

describe('exported documents', () => {
  for (const [name, write] of Object.entries(FORMATS)) {
    it(`${name} has comments as prose, results, notes, tables and charts`, () => {
      const html = write(
        documentFor(
          '# Coins\n\n# Twenty\n# throws of `X`.\n# - fair\n## Tail\nn = 20\nP(B(n, 0.5) > 6)\nnope\nread("t.csv")',
          { 't.csv': 'name,size\nann,1.5\n' },
        ),
      );
      assert.deepEqual(
        ['h1', 'h2', 'li'].map((tag) => textsOf(html, tag)),
        [['Coins'], ['Tail'], ['fair']],
      );
      const paragraphs = textsOf(html, 'p').map((text) => text.replaceAll('\n', ' '));
      assert.ok(paragraphs.includes('Twenty throws of X.') && paragraphs.includes('0.9423408508'));
      assert.equal(paragraphs.filter((text) => /^Error: .*nope/.test(text)).length, 1);
      assert.equal(textsOf(html, 'pre')[0].trim(), 'n = 20\nP(B(n, 0.5) > 6)');
      assert.deepEqual(textsOf(html, 'td'), ['ann', '1.5']);
      assert.match(html, /<svg |<img /);
    });

    const commented = (...lines: string[]) =>
      write(documentFor(`n = 1\n${lines.map((line) => `# ${line}`).join('\n')}`));

    it(`${name} renders comments as Markdown`, () => {
      const html = commented(
        ...[
          'So 2*X + 3*Y is **large**, *says* [Ann](https://example.com/a).',
          '',
          '3. three',
          '   - inner',
          '4. four',
        ],
        ...['', '| a | b |', '|---|---|', '| `P(A \\| B)` | 2 |'],
      );
      assert.deepEqual(
        ['strong', 'em', 'a', 'td'].map((tag) => textsOf(html, tag)),
        [['large'], ['says'], ['Ann'], ['P(A | B)', '2']],
      );
      assert.ok(textsOf(html, 'p').includes('So 2*X + 3*Y is large, says Ann.'));
      assert.match(html, /<ol start="3">\s*<li>three\s*<ul>\s*<li>inner<\/li>\s*<\/ul>\s*<\/li>\s*<li>four/);
    });

    it(`${name} keeps raw HTML and unsafe links in comments as text`, () => {
      const plain = '<b>a</b> [b](javascript:c) <script>d</script> [e](file:///f)';
      assert.ok(textsOf(commented(plain), 'p').includes(plain));
      const comment = marked([
        '`',
        '```',
        '!',
        '[a](https://example.com)',
        '[a](data:b)',
        '<img src=a>',
        '  ',
      ]);
      const property = fc.property(fc.array(comment, { maxLength: 3 }), (lines) => {
        for (const { tagName, attrs } of elements(commented(...lines))) {
          assert.doesNotMatch(tagName, /^(b|img|svg|script)$/);
          for (const { name, value } of attrs) assert.ok(name !== 'href' || value === 'https://example.com');
        }
      });
      fc.assert(property, { seed: 7, numRuns: 150 });
    });

    it(`${name} shows a few rows of a long table, unless asked for more`, () => {
      const document = documentFor('read("t.csv")', { 't.csv': `name\n${'ann\n'.repeat(3000)}` });
      assert.deepEqual(
        [undefined, 2500].map((rows) => textsOf(write(document, rows), 'td').length),
        [10, 2500],
      );
      assert.match(write(document), /and 2,?990 more rows/);
    });

    it(`${name} keeps titles, file names and cells as text`, () => {
      const render = (word) => {
        const [file, cell] = [`f${word.replaceAll('\\', '')}.csv`, `"x${word.replaceAll('"', '""')}"`];
        const source = `n = 1\nread(${JSON.stringify(file)})`;
        return write(documentFor(source, { [file]: `n,${cell}\n1,${cell}\n2,b\n` }, `t${word}`));
      };
      const shape = (html) =>
        elements(html).map(({ tagName, attrs }) => [tagName, ...attrs.map((one) => one.name)].join());
      const plain = shape(render('a'));
      const property = fc.property(marked(['`', '```', '"']), (word) => {
        const html = render(word);
        assert.deepEqual(shape(html), plain);
        assert.equal(textsOf(html, 'h1')[0].replaceAll('`', ''), `t${word}`.replaceAll('`', ''));
        assert.equal(textsOf(html, 'td')[1], `x${word}`);
      });
      fc.assert(property, { seed: 7, numRuns: 40 });
    });
  }

  it('HTML needs no other file, and has no script', () => {
    const all = elements(documentToHtml(documentFor('P(A) = 0.4\nP(B) = 0.2\nP(A or B)\nplot N(0, 1)')));
    assert.equal(all.filter(({ tagName }) => tagName === 'figure').length, 2);
    assert.ok(
      all.every(
        ({ tagName, attrs }) => tagName !== 'script' && attrs.every(({ name }) => !/^on|src|href/.test(name)),
      ),
    );
  });

  it('escaped Markdown renders as itself, also at the start of a line', () => {
    const property = fc.property(marked(['`', '+', '-', '=', '1', '.', ')']), (text) => {
      fc.pre(text !== '');
      const html = markdown.render(escapeMarkdown(text));
      assert.deepEqual(
        elements(html).map(({ tagName }) => tagName),
        ['html', 'head', 'body', 'p'],
      );
      assert.deepEqual(textsOf(html, 'p'), [text]);
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });
});
