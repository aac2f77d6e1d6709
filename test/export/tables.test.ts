import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { chartRows } from '../../server/src/export/chart-data';
import { toCsvFile, toDelimited } from '../../server/src/export/delimited';
import { pageOf, printedReport } from '../../server/src/export/tables';
import { copyOf } from '../../server/src/features/copy';
import { tableBlock } from '../../server/src/library/core/view';
import { ResultWriter } from '../../server/src/worksheet/results';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { hostWith, presented, ROOT } from '../worksheet';

function copied(text: string, files?): string[][] {
  const lines = evaluateOnce(text, hostWith(files));
  const cells = copyOf(lines.at(-1), new ResultWriter(lines).all().at(-1), 'table');
  return cells.split('\n').map((row) => row.split('\t'));
}

describe('sorting a table', () => {
  const sorted = (cells: string[]) =>
    pageOf(
      tableBlock(['a'], cells.length, (row) => [cells[row]]),
      0,
      { column: 0, descending: false },
    ).rows.flat();

  it('agrees with a stable sort by comparison, with missing cells last', () => {
    const keys = fc.array(
      fc.oneof(fc.double(), fc.constantFrom(-Infinity, -1, -0, 0, 1, 1 + 2 ** -52, Infinity, NaN)),
      { maxLength: 30 },
    );
    const property = fc.property(keys, fc.boolean(), (keys, descending) => {
      const table = tableBlock(['row'], keys.length, (row) => [String(row)], { sortKeys: () => keys });
      const rows = [...keys.keys()];
      const present = rows.filter((row) => !Number.isNaN(keys[row]));
      present.sort((a, b) => (descending ? keys[b] - keys[a] : keys[a] - keys[b]) || 0);
      const expected = [...present, ...rows.filter((row) => Number.isNaN(keys[row]))];
      assert.deepEqual(pageOf(table, 0, { column: 0, descending }).rows.flat().map(Number), expected);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it('reads numbers as a report writes them, and other text as a dictionary does', () => {
    for (const cells of [
      ['-inf', '< 1e-300', '5%', '≈ 0.3 ± 0.1', '3/8', '1 - 2e-20', '10', '—'],
      ['ann', 'Bob', 'v2', 'v10', ''],
    ])
      assert.deepEqual(sorted(cells.toReversed()), cells);
  });

  it("orders a file's dates by the calendar, and names the types", () => {
    const [table] = presented('read("t.csv")', {
      't.csv': 'day,n\n13/02/2024,1\n01/03/2024,2\n30/01/2024,3\n',
    }).report;
    assert.deepEqual(table.types, ['date', 'whole number']);
    assert.deepEqual(
      pageOf(table, 0, { column: 0, descending: false }).rows.map(([, n]) => n),
      ['3', '1', '2'],
    );
  });
});

describe('Copy as a Table', () => {
  it('keeps dates and codes as they are written', () => {
    const rows = [
      ['month', 'zip', 'n'],
      ['1/2024', '00501', '1.5'],
      ['2/2024', '10001', '2'],
    ];
    assert.deepEqual(copied('read("t.csv")', { 't.csv': rows.join('\n') }), rows);
  });

  it("gives a plot's data", () => {
    assert.deepEqual(copied('a = [4, 5]\nb = [6, 7]\nplot a, b'), [
      ['item', 'a', 'b'],
      ['1', '4', '6'],
      ['2', '5', '7'],
    ]);
  });

  it("gives a network's edges, and a summary's rows for --at", () => {
    const files = { 'g.csv': 'i,j,l\na,b,3\n' };
    assert.deepEqual(copied('network("g.csv")', files)[1].slice(0, 3), ['a', 'b', '3']);
    // On one street of length 3, the mean distance is 1 between two events, and 1.5 from an end.
    const rows = copied('graph g.csv summary --at a b 0', files).map((row) => row.slice(0, 2));
    assert.deepEqual(rows.slice(1), [
      ['anywhere', '1'],
      ['a b 0', '1.5'],
    ]);
  });
});

describe("a chart's data", () => {
  const rowsOf = (text: string, view?) => chartRows(presented(text, join(ROOT, 'examples'), view).charts[0]);

  it('says what is measured, and where the event holds', () => {
    assert.deepEqual(rowsOf('X ~ B(2, 0.5)\nP(X > 1)'), [
      ['X', 'P(X = x)', 'X > 1'],
      [0, 0.25, false],
      [1, 0.5, false],
      [2, 0.25, true],
    ]);
  });

  it('has none of the points that only draw a CDF', () => {
    assert.deepEqual(rowsOf('X ~ B(2, 0.5)\nP(X > 1)', 'cdf'), [
      ['X', 'P(X ≤ x)'],
      [0, 0.25],
      [1, 0.75],
      [2, 1],
    ]);
  });

  it('is printed for a result that has nothing but a chart', () => {
    const [{ entry }] = evaluateOnce('plot [4, 5], [6, 7]', hostWith());
    assert.deepEqual(printedReport(entry.outcome.value, undefined)[0].rows, [
      ['1', '4', '6'],
      ['2', '5', '7'],
    ]);
  });
});

describe('CSV files', () => {
  it('have a byte-order mark only if they hold more than ASCII', () => {
    assert.deepEqual([toCsvFile([['a']]), toCsvFile([['≤']])], ['a\n', '\ufeff≤\n']);
  });

  it('pass no control character on to a terminal', () => {
    assert.equal(toDelimited([['a\u001b[2J\u009b', 'b\rc']], ','), 'a\ufffd[2J\ufffd,"b\nc"');
  });
});
