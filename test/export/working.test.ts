// The LaTeX is what a textbook's author would type. Temml, an independent typesetter, must accept it.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import temml from 'temml';
import { writeMarkup } from '../../server/src/drawing/markup';
import { toLatex } from '../../server/src/drawing/working/latex';
import { typeset } from '../../server/src/drawing/working/mathml';
import { presented } from '../worksheet';

const latexOf = (text: string) =>
  toLatex([`y = ${text}`])
    .split('\n')[1]
    .replace('y &= ', '')
    .replaceAll(' ', '');
const render = (lines: string[]) =>
  temml.renderToString(toLatex(lines), { throwOnError: true, displayMode: true });

describe('typeset working', () => {
  for (const [text, latex] of [
    ['0.99 × 0.01 / 0.0594', String.raw`\frac{0.99 \times 0.01}{0.0594}`],
    ['1 − a / b × c', String.raw`1 - \frac{a}{b} \times c`],
    ['1/6 × 5/6', String.raw`\frac{1}{6} \times \frac{5}{6}`],
    ['P(B | A) P(A) / P(B)', String.raw`\frac{P(B \mid A)\;P(A)}{P(B)}`],
    ['Φ((130 − 100) / 15)', String.raw`\Phi \left(\frac{130 - 100}{15}\right)`],
    ['choose(20, 7) × 0.5^7', String.raw`\binom{20}{7} \times 0.5^{7}`],
    ['e^−4.5 × 4.5^k / k!', String.raw`\frac{e^{-4.5} \times 4.5^{k}}{k!}`],
    ['Σ(k = 0..6) p^(n − k) / k', String.raw`\sum_{k = 0}^{6}\;\frac{p^{n - k}}{k}`],
    ['z_α² √(p̄ (1 − p₁))', String.raw`z_{\alpha}^{2}\;\sqrt{\bar{p}\;(1 - p_{1})}`],
    ['1.2e-7^2', String.raw`(1.2 \times 10^{-7})^{2}`],
    ['2^3^2', '2^{3^{2}}'],
    ['max_of(4, 1d6), or 5%', String.raw`\text{max\_of}(4,\text{1d6}),\text{or}\;5\%`],
  ]) {
    it(`sets ${text}`, () => assert.equal(latexOf(text), latex.replaceAll(' ', '')));
  }

  it('draws no bar whose reach is in doubt', () => {
    for (const text of ['1/2x', 'a mod b / c', 'Σx / Σy', '|a − b| / c'])
      assert.doesNotMatch(latexOf(text), /frac/, text);
  });

  it('keeps the value of any sum, product, quotient or power', () => {
    const { expression } = fc.letrec((tie) => ({
      operand: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('2', '3', '7', '1.5', '4e-1'),
        tie('expression').map((inner) => `(${inner})`),
      ),
      expression: fc
        .tuple(
          tie('operand'),
          fc.array(fc.tuple(fc.constantFrom(' + ', ' - ', ' * ', ' / ', '/', '^'), tie('operand')), {
            maxLength: 3,
          }),
        )
        .map(([first, rest]) => first + rest.flat().join('')),
    }));
    const valueOf = (code: string) => new Function(`return ${code.replaceAll('^', '**')}`)();
    const property = fc.property(expression, (text) => {
      const code = latexOf(text)
        .replace(/\\left|\\right/g, '')
        .replaceAll('\\times', '*')
        .replaceAll('}{', ',')
        .replaceAll('\\frac', '((a,b)=>a/b)');
      const [actual, expected] = [valueOf(code.replaceAll('{', '(').replaceAll('}', ')')), valueOf(text)];
      fc.pre(Math.abs(expected) < 1e9 && Math.abs(expected) > 1e-9);
      assert.ok(Math.abs(actual / expected - 1) < 1e-6, code);
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  it('leaves prose and columns as text', () => {
    assert.equal(typeset(['independent A, B', 'a  = 1', 'x = (1']), undefined);
  });

  it('gives LaTeX that compiles and MathML that holds only text, whatever the line', () => {
    const pieces = [...'\\{}$&#%_^~()[]/√Σ!"| ax1=', '<script>', '\\input', 'choose(', '²'];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), (parts) => {
      const lines = ['a = b', `${parts.join('')} = 1`];
      render(lines);
      const { content } = typeset(lines)[1];
      if (typeof content !== 'string') assert.doesNotMatch(content.map(writeMarkup).join(''), /<(?!\/?m)/);
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  it("sets a subject's own working", () => {
    const { lines } = presented('P(B(20, 0.5) = 7)').report.find(({ kind }) => kind === 'working');
    const mathml = typeset(lines)
      .flatMap(({ content }) => content)
      .map(writeMarkup)
      .join('');
    for (const markup of [mathml, render(lines)])
      assert.match(markup, /<mfrac linethickness="0(px)?"><mn>20<\/mn><mn>7</);
  });
});
