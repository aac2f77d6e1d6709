import fc from 'fast-check';
import assert from 'node:assert/strict';
import { resultsAsJson } from '../../server/src/worksheet/json';
import { reportOf } from '../../server/src/worksheet/presentation';
import { evaluateOnce, Worksheet } from '../../server/src/worksheet/worksheet';
import { hostWith } from '../worksheet';

/** Few names, so that lines often depend on one another, hide one another and break one another. */
const LINES = [
  ...[
    'a = 1',
    'a = 2',
    'a = a + 1',
    'b = a * 2',
    'b = 1 / (a - 1)',
    'a + b',
    'a = (1 +',
    '2)',
    'bb',
    'pi = 3',
    '2 * pi',
  ],
  ...[
    'X ~ B(4, 0.5)',
    'X ~ B(a, 0.25)',
    'X = 1d6',
    'Y = X',
    'Y ~ X',
    'Y ~ B(4, 0.5)',
    'Y = X + 1',
    'Var(X - Y)',
    'P(X > 4)',
    'Y',
    'X + Y',
  ],
  ...['f(x) = x + a', 'f(x) = 2 * x', 'g(x) = f(x) * b', 'f(3)', 'g(1)', 'sqrt(x) = x', 'sqrt(4)'],
  ...[
    'b with a = 3',
    'P(X > 1) with a in 2..3',
    'solve b = 8 for a',
    'observe X > 0',
    'E(Y)',
    '[a, b] = [2, 3]',
  ],
  ...['f(x) = x * P(A or C)', 'h = f', 'h(2)'],
  ...[
    'P(A) = 0.5',
    'P(A) = a / 10',
    'P(C) = 0.25',
    'P(A and C) = 0.4',
    'independent A, C',
    'exclusive A, C',
    'P(A or C)',
    'A = 1',
  ],
  ...[
    'set sigfigs 3',
    'set seed 1',
    'set seed a',
    'set strict on',
    'set strict off',
    'draw(X, 3)',
    'a = mean(draw(N(0, 1), 2))',
    '1 / 3',
  ],
  ...[
    't = read("t.csv")',
    'sum(t.x)',
    'a = sum(read("t.csv").x)',
    'bootci t.csv --n-bootstrap 20',
    'binom -n a -k 1 -p 0.5',
    '',
    '# note',
  ],
];
const FILES = [undefined, 'x\n1\n2\n', 'x\n5\n6\n7\n', 'x\n1\noops\n2\n'];

const place = fc.nat(20);
const line = fc.constantFrom(...LINES);
const edit = fc.oneof(
  fc.record({ at: place, remove: fc.nat(2), insert: fc.array(line, { maxLength: 3 }) }),
  fc.record({ at: place, to: place }),
  fc.record({ file: fc.constantFrom(...FILES) }),
);

function apply({ at, to, remove, insert, file }, lines, files) {
  if (insert) lines.splice(at % (lines.length + 1), remove, ...insert);
  else if (to !== undefined)
    lines.splice(to % (lines.length + 1), 0, ...lines.splice(at % (lines.length + 1), 1));
  else if (file) files['t.csv'] = file;
  else delete files['t.csv'];
}

function reportsOf(lines) {
  return lines.map(
    ({ entry: { outcome }, figures }) => outcome.status === 'done' && reportOf(outcome.value, figures),
  );
}

/** Evaluates, and gives the statements that had to be computed. */
function computed(worksheet, text) {
  const sources = [];
  worksheet.setText(text);
  worksheet.evaluate(({ statement }, work) => (sources.push(statement.source), work()));
  return sources;
}

describe('a worksheet that is edited', () => {
  it('gives the results of evaluating afresh, after any edits and in any order of work', () => {
    const session = fc.tuple(
      fc.array(line, { minLength: 8, maxLength: 20 }),
      fc.array(edit, { minLength: 3, maxLength: 8 }),
      fc.infiniteStream(fc.boolean()),
    );
    fc.assert(
      fc.property(session, ([start, edits, putsOff]) => {
        const [lines, files] = [[...start], { 't.csv': FILES[1] }];
        const worksheet = new Worksheet(hostWith(files));
        for (const change of edits) {
          apply(change, lines, files);
          const text = lines.join('\n');
          worksheet.setText(text);
          // As in the editor, where slow statements are put off while those below them are evaluated.
          worksheet.evaluate((_, work) => (putsOff.next().value ? { status: 'queued' } : work()));
          worksheet.evaluate();
          const afresh = evaluateOnce(text, hostWith(files));
          assert.deepEqual(resultsAsJson(worksheet.lines), resultsAsJson(afresh));
          assert.deepEqual(reportsOf(worksheet.lines), reportsOf(afresh));
        }
      }),
      { seed: 20, numRuns: 250 },
    );
  });

  it('computes only what an edit affects', () => {
    const worksheet = new Worksheet(hostWith());
    const text = 'a = 1\nb = 5\nc = a * 0\nc + 1\nb + 1';
    assert.equal(computed(worksheet, text).length, 5);
    assert.deepEqual(computed(worksheet, `# moved\n\n${text}  # why`), []);
    // c keeps its value, so the line that uses it keeps its result.
    assert.deepEqual(computed(worksheet, text.replace('a = 1', 'a = 2')), ['a = 2', 'c = a * 0']);
  });

  it('computes again only the lines that read a changed file', () => {
    const files = { 'a.csv': 'x\n1\n', 'b.csv': 'x\n2\n' };
    const worksheet = new Worksheet(hostWith(files));
    const text = 'sum(read("a.csv").x)\nsum(read("b.csv").x)';
    computed(worksheet, text);
    assert.equal(worksheet.files.hasChanged(), false);
    files['b.csv'] = 'x\n3\n';
    assert.equal(worksheet.files.hasChanged(), true);
    assert.deepEqual(computed(worksheet, text), ['sum(read("b.csv").x)']);
  });
});
