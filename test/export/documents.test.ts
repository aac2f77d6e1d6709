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
  Markdown: (document) =>
    markdown.render(documentToMarkdown(document).replaceAll('data:image/svg+xml;', 'chart;')),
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
      const paragraphs = textsOf(html, 'p');
      assert.ok(paragraphs.includes('Twenty throws of X.') && paragraphs.includes('0.9423408508'));
      assert.equal(paragraphs.filter((text) => /^Error: .*nope/.test(text)).length, 1);
      assert.equal(textsOf(html, 'pre')[0].trim(), 'n = 20\nP(B(n, 0.5) > 6)');
      assert.deepEqual(textsOf(html, 'td'), ['ann', '1.5']);
      assert.match(html, /<svg |<img /);
    });

    it(`${name} keeps titles, comments, file names and cells as text`, () => {
      const render = (word, comment) => {
        const [file, cell] = [`f${word.replaceAll('\\', '')}.csv`, `"x${word.replaceAll('"', '""')}"`];
        const source = `n = 1\n# x${comment}\nread(${JSON.stringify(file)})`;
        return write(documentFor(source, { [file]: `n,${cell}\n1,${cell}\n2,b\n` }, `t${word}`));
      };
      const shape = (html) =>
        elements(html).map(({ tagName, attrs }) => [tagName, ...attrs.map((one) => one.name)].join());
      const plain = shape(render('a', 'a'));
      const property = fc.property(marked(['`', '```', '"']), marked(), (word, comment) => {
        const html = render(word, comment);
        assert.deepEqual(shape(html), plain);
        assert.equal(textsOf(html, 'h1')[0].replaceAll('`', ''), `t${word}`.replaceAll('`', ''));
        assert.equal(textsOf(html, 'td')[1], `x${word}`);
        assert.ok(textsOf(html, 'p').includes(`x${comment}`));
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
