import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'papaparse';
import { chartRows } from '../../server/src/export/chart-data';
import { toDelimited } from '../../server/src/export/delimited';
import { blocksToText } from '../../server/src/export/terminal';
import { asPlainNumbers, inChosenFormat } from '../../server/src/export/values';
import { list } from '../../server/src/library/core/values';
import type { Block } from '../../server/src/protocol';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { hostWith } from '../worksheet';

function printed(command: string) {
  const { outcome } = evaluateOnce(command, hostWith())[0].entry;
  assert.equal(outcome.status, 'done');
  return inChosenFormat(outcome.value);
}

describe('CSV', () => {
  it('keeps formulas as text, and numbers as numbers', () => {
    const cells = ['=1+1', ' @a', '+a', '-a', '-1+2', -1.5, '-2e-3', 10n ** 20n, null, NaN, true];
    assert.equal(
      toDelimited([cells], ','),
      "'=1+1,' @a,'+a,'-a,'-1+2,-1.5,-2e-3,100000000000000000000,,,true",
    );
  });

  it('reads back cell for cell, and none starts a formula', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'=+@,;"\t\n a1'), maxLength: 5 });
    const rows = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 3 });
    const property = fc.property(rows, fc.constantFrom<',' | '\t'>(',', '\t'), (rows, delimiter) => {
      const read = parse<string[]>(toDelimited(rows, delimiter), { delimiter, newline: '\n' }).data;
      assert.deepEqual(
        read.map((row) => row.map((text) => text.replace(/^'/, ''))),
        rows.map((row) => [...row]),
      );
      assert.ok(read.flat().every((text) => !/^\s*[=+@]/.test(text)));
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it("joins a chart's series by x, with both edges of a band and every point of a scatter", () => {
    const rows = chartRows({
      kind: 'xy',
      title: '',
      x: { label: 'day', labels: ['Mon', 'Tue'] },
      y: { label: 'units' },
      series: [
        { label: '', style: 'points', x: [1, 0, 1], y: [5, 4, 6] },
        { label: '95%', style: 'band', x: [1], y: [2], upper: [8] },
      ],
    });
    assert.equal(toDelimited(rows, ','), 'day,units,95% (lower),95% (upper)\nMon,4,,\nTue,5,2,8\nTue,6,,');
  });
});

describe('values to copy', () => {
  it('rounds CSV only to a precision that was typed, and never to 0 or 1', () => {
    const row = (flags) => printed(`poisson -l 1 ${flags} --format csv`).split('\n')[1].split(',');
    assert.ok(Math.abs(Number(row('-r 0 1')[1]) - Math.exp(-1)) < 1e-15);
    assert.deepEqual(row('-r 0 1 --precision 3'), ['0', '0.368', '0.368', '1']);
    assert.ok(
      row('-r 9 10 --precision 3')
        .slice(1)
        .every((text) => Number(text) > 0 && Number(text) < 1),
    );
  });

  it('writes JSON with a list on one line', () => {
    const json = printed('poisson -l 1 -r 0 2 --format json');
    assert.deepEqual(JSON.parse(json).table.k, [0, 1, 2]);
    assert.match(json, /^ {4}"k": \[0, 1, 2\],$/m);
  });

  it('gives plain numbers with all their digits, and nothing for text', () => {
    assert.equal(asPlainNumbers(list([1 / 3, 2n ** 64n])), '0.3333333333333333, 18446744073709551616');
    assert.equal(asPlainNumbers('=1'), undefined);
  });
});

describe('reports in a terminal', () => {
  const linesOf = (block: Block, width = 40) => blocksToText([block], { colour: false, width }).split('\n');

  it('aligns wide letters and numbers, and counts the rows left out', () => {
    const rows = [
      ['東京', '1.5'],
      ['Bonn', '12.25'],
    ];
    assert.deepEqual(linesOf({ kind: 'table', columns: ['city', 'size'], rows, rowCount: 3 }), [
      'city   size',
      '───────────',
      '東京    1.5',
      'Bonn  12.25',
      '… and 1 more row',
    ]);
  });

  it('wraps a last column of words under itself', () => {
    assert.deepEqual(
      linesOf({ kind: 'facts', rows: [['--fit', 'Chooses the smoothing parameters that are not given.']] }),
      ['--fit  Chooses the smoothing parameters', '       that are not given.'],
    );
  });

  it('lets no control character through', () => {
    assert.deepEqual(linesOf({ kind: 'text', text: 'a\x1b[31mb\u202e' }), ['a\ufffd[31mb\ufffd']);
  });

  it('shows even the least share of a bar', () => {
    const parts = [
      { label: 'most', share: 1 - 1e-9 },
      { label: 'least', share: 1e-9 },
    ];
    assert.equal(linesOf({ kind: 'bar', parts }, 10)[0], '░░░░░░░░░█');
  });
});
