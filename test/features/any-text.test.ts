import fc from 'fast-check';
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { completionsAt } from '../../server/src/features/completion';
import { cursorAt } from '../../server/src/features/cursor';
import { hoverAt } from '../../server/src/features/hover';
import { membersOf } from '../../server/src/features/members';
import { rename } from '../../server/src/features/navigation';
import { outlineOf } from '../../server/src/features/outline';
import { evaluateSelection } from '../../server/src/features/selection';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { signatureHelpAt } from '../../server/src/features/signature-help';
import { indexSymbols } from '../../server/src/features/symbols';
import { Worksheet } from '../../server/src/worksheet/worksheet';
import { hostWith } from '../worksheet';

const PIECES = [
  ...[
    'x',
    'X',
    'f',
    't',
    'A',
    'constructor',
    '__proto__',
    '1',
    '0.5',
    '2d6',
    '🎲',
    'é',
    '"',
    '"a.csv"',
    'a.csv',
    '# ',
    '## h',
  ],
  ...[
    ' ',
    ' ',
    '\n',
    '\n',
    '\r\n',
    ' \\\n',
    '(',
    ')',
    '[',
    ']',
    ', ',
    '.',
    '..',
    '=',
    ' = ',
    ' ~ ',
    ' + ',
    ' > ',
    ' | ',
    ' or ',
    '-',
  ],
  ...[
    'P(',
    'N(',
    'read(',
    'f(x) = ',
    'sd=',
    'binom ',
    'forecast ',
    'graph ',
    'plot ',
    'set ',
    'independent ',
    '-n ',
    '--at ',
    '--column ',
  ],
  ...['\nx = 1\n', '\nX ~ B(4, 0.5)\n', '\nt = read("a.csv")\n', '\nP(A) = 0.5\n', '\nf(x) = x\n'],
];

/** Every range that stands anywhere in an answer. */
function rangesIn(answer) {
  if (typeof answer !== 'object' || answer === null) return [];
  return answer.start && answer.end ? [answer] : Object.values(answer).flatMap(rangesIn);
}

describe('the features, on any text and at any place', () => {
  it('answer, with ranges that lie inside the document', async () => {
    const texts = fc
      .array(fc.constantFrom(...PIECES), { maxLength: 16, size: 'max' })
      .map((pieces) => pieces.join(''));
    const property = fc.asyncProperty(texts, fc.nat(), fc.nat(), async (text, first, second) => {
      const document = TextDocument.create('', 'prob', 0, text);
      const [position, end] = [first, second]
        .map((n) => n % (text.length + 1))
        .sort((a, b) => a - b)
        .map((offset) => document.positionAt(offset));
      const worksheet = new Worksheet(hostWith({ 'a.csv': 'u,v w\n1,2\n' }));
      worksheet.setText(text);
      worksheet.evaluate();
      const statements = worksheet.lines.map(({ statement }) => statement);
      const symbols = indexSymbols(statements);
      const cursor = cursorAt(document, statements, end);
      const answers = [
        await completionsAt(cursor, {
          symbols,
          takesSnippets: true,
          isVsCode: true,
          shownOn: () => undefined,
          membersOf: async (sources, wanted) => membersOf(worksheet, cursor.firstLine, sources, wanted),
          filesIn: () => ['a.csv', 'b c.csv'],
        }),
        signatureHelpAt(cursor, symbols),
        hoverAt(worksheet, position, (work) => work()),
        rename(text, symbols, position, 'other'),
        outlineOf(text, statements, symbols),
        evaluateSelection(worksheet, text, { start: position, end }),
      ];
      for (const range of rangesIn(answers)) {
        for (const place of [range.start, range.end])
          assert.deepEqual(document.positionAt(document.offsetAt(place)), place);
      }
      assert.ok(
        semanticTokensOf(statements, symbols).data.every((number) => Number.isInteger(number) && number >= 0),
      );
      // VS Code drops the whole outline for one symbol without a name.
      assert.ok(answers[4].every(({ name }) => name.trim() !== ''));
    });
    await fc.assert(property, { seed: 7, numRuns: 600, examples: [['forecast read( \\\n]', 0, 18]] });
  });
});
