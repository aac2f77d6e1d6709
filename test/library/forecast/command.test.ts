import assert from 'node:assert/strict';
import { diagnosed, expectCases, last, presented } from '../../worksheet';

const MONTHS = ['2023-09', '2023-10', '2023-11', '2023-12'];
const csv = (rows: string[]) => ['month,units', ...rows].join('\n');
const ROWS = MONTHS.map((month, index) => `${month},${10 * (index + 1)}`);
const FILES = {
  'sales.csv': csv(ROWS),
  'newest.csv': csv(ROWS.toReversed()),
  'shuffled.csv': csv([2, 0, 3, 1].map((row) => ROWS[row])),
  'skipped.csv': csv(ROWS.toSpliced(1, 1)),
  'empty.csv': csv(ROWS.with(1, '2023-10,')),
  'odd.csv': csv(['III/2023 (2),30', 'II/2023 (2),20', 'I/2023 (2),10']),
};

describe('the forecast command', () => {
  it('carries on the dates of a file, however its rows are sorted', () => {
    for (const name of ['sales', 'newest', 'shuffled']) {
      const { value, diagnostics } = last(
        `y = read("${name}.csv").units\nforecast double y --periods 2`,
        FILES,
      );
      assert.deepEqual(
        [value.table.date, value.values],
        [
          ['2024-01', '2024-02'],
          [50, 60],
        ],
      );
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        name === 'sales' ? [] : ['reordered-rows'],
      );
    }
  });

  it('keeps the order and the dates through arithmetic on a column', () => {
    const { value } = last('t = read("newest.csv")\nforecast double (abs(t.units / 10) + 1)', FILES);
    assert.deepEqual([value.table.date, value.values], [['2024-01'], [6]]);
  });

  it('takes the dates of the rows that were picked', () => {
    const rows = MONTHS.flatMap((month, index) => [`${month},north,${index}`, `${month},south,7`]);
    const files = { 'shops.csv': ['month,shop,units', ...rows.toReversed()].join('\n') };
    const { value } = last('t = read("shops.csv")\nforecast double (t.units[t.shop == "north"])', files);
    assert.deepEqual([value.table.date, value.values], [['2024-01'], [4]]);
  });

  it('names a gap, and offers to take the rows as they are', () => {
    const { message, mended } = diagnosed('forecast simple skipped.csv', FILES);
    assert.match(message, /2023-10 is missing/);
    assert.deepEqual(last(mended[0], FILES).diagnostics, []);
    assert.match(diagnosed('forecast simple empty.csv', FILES).message, /row 3 of empty.csv \(2023-10\)/);
  });

  it('warns of dates that it cannot read, since the file may be newest first', () => {
    const { severity, message, mended } = diagnosed('forecast double odd.csv', FILES);
    assert.equal(severity, 'warning');
    assert.match(message, /cannot be read.*III\/2023/);
    assert.deepEqual(last(mended[0], FILES).diagnostics, []);
  });

  it('says what bad input needs', () => {
    expectCases(`
      forecast simple 5                                #=> error at least 2 values
      forecast auto 1,2                                #=> error at least 3 values
      forecast auto 1..20 --seasonal-period 12         #=> error 24 values
      forecast double 1,2,4,5 --backtest 2             #=> error at most 1
      forecast simple 1,2,3 --confidence 95            #=> error 0.9 or 90%
      forecast simple 1,2,3 --periods 10001            #=> error limit
      forecast auto 1,2,3 --alpha 0.5                  #=> error auto chooses
      forecast auto 1,0,3 --seasonal-type multiplicative  #=> error item 2 is zero
      forecast simple 1,2,3 --confidence 0.05          #=> {"alpha": 0.3} warning`);
  });

  it('notes a forecast that crosses zero where no value has', () => {
    assert.match(diagnosed('forecast double 30,20,10 --periods 3').message, /below zero in period 2/);
    assert.deepEqual(last('forecast double 10,0,-10').diagnostics, []);
  });

  it('shows enough decimals for small values, unless --precision is given', () => {
    // The one error is 0.002, so the interval is 0.092 ± 1.96 · 0.002.
    assert.equal(last('forecast simple 0.09,0.092 --alpha 1').text, '0.0920 (95%: 0.0881 to 0.0959)');
    assert.equal(last('forecast simple 0.09,0.092 --alpha 1 --precision 2').text, '0.09 (95%: 0.09 to 0.10)');
  });

  it('charts the history, the fit, the band and the held-out values over dates', () => {
    const [{ x, series }] = presented('forecast double newest.csv --periods 2 --backtest 1', FILES).charts;
    assert.deepEqual(x.labels, [...MONTHS, '2024-01', '2024-02']);
    assert.deepEqual(Object.fromEntries(series.map(({ label, x, y }) => [label, [x[0], y]])), {
      '95% interval': [3, [40, 50, 60]],
      History: [0, [10, 20, 30, 40]],
      Fit: [2, [30, 40]],
      Forecast: [3, [40, 50, 60]],
      'Held out': [3, [40]],
      Backtest: [3, [40]],
    });
  });
});
