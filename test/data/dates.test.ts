import assert from 'node:assert/strict';
import { findTimeline, type TimelineOptions } from '../../server/src/data/dates';
import { read } from './reading';

/** `dates` are the rows' cells under `heading`, between bars. */
function timeline(dates: string, heading = 'date', options: TimelineOptions = {}) {
  const rows = dates.split('|').map((date, row) => `${date}\t${row * row + 0.5}`);
  const table = read([`${heading}\tunits`, ...rows].join('\n'), { delimiter: '\t', header: true });
  const found = findTimeline(table, { except: table.columns.at(-1), ...options });
  return found && { ...found, next: [0, 1].map((step) => found.label(table.rowCount + step)).join('|') };
}

const fourteen = (cell) => Array.from({ length: 14 }, (_, index) => cell(index)).join('|');
const twoDigits = (number) => String(number).padStart(2, '0');

describe('dates', () => {
  const evenDates: [dates: string, next: string, period: number | undefined, heading?: string][] = [
    ['2024-02-26|2024-02-27|2024-02-28', '2024-02-29|2024-03-01', 7],
    ['2024-12-09|2024-12-16|2024-12-23', '2024-12-30|2025-01-06', 52],
    ['2024/1/5|2024/2/2|2024/3/1', '2024-03-29|2024-04-26', 13],
    ['20241001|20241101|20241201', '2025-01-01|2025-02-01', 12],
    ['2023-11-30|2023-12-31|2024-01-31', '2024-02-29|2024-03-31', 12],
    ['2023-12-30|2024-01-30|2024-02-29', '2024-03-30|2024-04-30', 12],
    ['2024-03-31|2024-06-30|2024-09-30', '2024-12-31|2025-03-31', 4],
    ['2024-05-31|2024-06-28|2024-07-31|2024-08-30', '2024-09|2024-10', 12],
    ['2021-12-31|2022-12-31|2023-12-31', '2024-12-31|2025-12-31', 1],
    ['2024-01-04|2024-01-05|2024-01-08|2024-01-09|2024-01-10|2024-01-11', '2024-01-12|2024-01-15', 5],
    ['2024-01-01T21:00:00Z|2024-01-01T22:00:00Z|2024-01-01T23:00:00Z', '2024-01-02 00:00|2024-01-02 01:00', 24],
    ['2024-03-31 00:00+01:00|2024-03-31 01:00+01:00|2024-03-31 03:00+02:00', '2024-03-31 04:00|2024-03-31 05:00', 24],
    ['1/13/2024 11:30 AM|1/13/2024 11:45 AM|1/13/2024 12:00 PM', '2024-01-13 12:15|2024-01-13 12:30', 96],
    ['2024-01-01 08:03:11|2024-01-02 08:00:40|2024-01-03 07:58:02', '2024-01-04|2024-01-05', 7],
    ['11/01/2024|12/01/2024|13/01/2024', '2024-01-14|2024-01-15', 7],
    ['1/11/24|1/12/24|1/13/24', '2024-01-14|2024-01-15', 7],
    ['01/11/2023|01/12/2023|01/01/2024', '2024-02-01|2024-03-01', 12],
    ['11/01/2023|12/01/2023|01/01/2024', '2024-02-01|2024-03-01', 12],
    ['01.01.2024|01.02.2024|01.03.2024', '2024-04-01|2024-05-01', 12],
    ['30 Jan 2024|31 Jan 2024|1 Feb 2024', '2024-02-02|2024-02-03', 7],
    ['01-Jan-24|01-Feb-24|01-Mar-24', '2024-04-01|2024-05-01', 12],
    ['Monday, January 1st, 2024|Tuesday, January 2nd, 2024', '2024-01-03|2024-01-04', 7],
    ['45292|45323|45352', '2024-04-01|2024-05-01', 12],
    ['1704067200|1704070800|1704074400', '2024-01-01 03:00|2024-01-01 04:00', 24, 'timestamp'],
    ['2024-10|2024-11|2024-12', '2025-01|2025-02', 12],
    ['202410|202411|202412', '2025-01|2025-02', 12, 'month'],
    ['2024M10|2024M11|2024M12', '2025-01|2025-02', 12],
    ['11/2023|12/2023|1/2024', '2024-02|2024-03', 12],
    ['Aug 2024|Sept. 2024|October 2024', '2024-11|2024-12', 12],
    ['Nov-99|Dec-99|Jan-00', '2000-02|2000-03', 12],
    ['März 2024|April 2024|Mai 2024', '2024-06|2024-07', 12],
    ['2024 Q2|2024 Q3|2024 Q4', '2025 Q1|2025 Q2', 4],
    ['Q3-23|Q4-23|Q1-24', '2024 Q2|2024 Q3', 4],
    ['2020-W51|2020-W52', '2020-W53|2021-W01', 52],
    ['2021|2022|2023', '2024|2025', 1, 'harvest'],
    ['1990|2000|2010', '2020|2030', undefined, 'Year'],
    ['2001/02|2002/03|2003/04', '2004/05|2005/06', 1],
    ['2024年11月|2024年12月', '2025-01|2025-02', 12],
    ['2024년 1월 30일|2024년 1월 31일', '2024-02-01|2024-02-02', 7],
    ['2024_11|2024_12', '2025-01|2025-02', 12],
    ['30 01 2024|31 01 2024', '2024-02-01|2024-02-02', 7],
    ['23/12/30|23/12/31|24/01/01', '2024-01-02|2024-01-03', 7],
    ['2024-01-01 22:00 CEST|2024-01-01 23:00 CEST', '2024-01-02 00:00|2024-01-02 01:00', 24],
    ['2023:Q4|2024:Q1', '2024 Q2|2024 Q3', 4],
    ['Qtr 4 2023|Qtr 1 2024', '2024 Q2|2024 Q3', 4],
    ['2023.3|2023.4|2024.1', '2024 Q2|2024 Q3', 4, 'quarter'],
    ['2023.5|2023.75|2024', '2024 Q2|2024 Q3', 4, 'time'],
    ['2023.833|2023.917|2024', '2024-02|2024-03', 12, 'time'],
    ['Dec 30|Dec 31|Jan 1', '2 Jan|3 Jan', 7],
    ['28-Feb|29-Feb|1-Mar', '2 Mar|3 Mar', 7],
    ['27-Feb|28-Feb|1-Mar', '2 Mar|3 Mar', 7],
    ['Jan-22|Jan-29|Feb-05', '12 Feb|19 Feb', 52],
    ['Week 9|Week 10', 'Week 11|Week 12', undefined, 'week'],
    [fourteen((index) => `${(index % 12) + 1}/${index < 12 ? 23 : 24}`), '2024-03|2024-04', 12],
    [fourteen((index) => `${index < 12 ? 23 : 24}-${twoDigits((index % 12) + 1)}`), '2024-03|2024-04', 12],
    [fourteen((index) => `${index < 12 ? 1 : 2}-${twoDigits((index % 12) + 1)}`), '2-03|2-04', 12],
    [fourteen((index) => `03/${twoDigits(index + 1)}`), '15 Mar|16 Mar', 7],
    [fourteen((index) => `${twoDigits(index + 1)}/03`), '15 Mar|16 Mar', 7],
    ['Oct|Nov|Dec|Jan', 'Feb|Mar', 12],
    ['Q3|Q4|Q1', 'Q2|Q3', 4],
    ['Fri|Sat|Sun', 'Mon|Tue', 7],
    ['Thursday|Friday|Monday|Tuesday|Wednesday|Thursday', 'Fri|Mon', 5],
    ['22:00|23:00|0:00', '01:00|02:00', 24],
    ['7|8|9', '10|11', undefined, 'week'],
    ['2023\t11|2023\t12|2024\t1', '2024-02|2024-03', 12, 'year\tmonth'],
    ['Nov\t2023|Dec\t2023|Jan\t2024', '2024-02|2024-03', 12, 'Month\tYear'],
    ['2023\tQ4|2024\tQ1', '2024 Q2|2024 Q3', 4, 'year\tquarter'],
    ['2024\t1\t30|2024\t1\t31', '2024-02-01|2024-02-02', 7, 'year\tmonth\tday'],
    ['2024-01-01\t23:00|2024-01-02\t00:00|2024-01-02\t01:00', '2024-01-02 02:00|2024-01-02 03:00', 24, 'day\thour'],
    ['2025-01-01\t2024-01|2025-01-01\t2024-02', '2024-03|2024-04', 12, 'exported\tmonth'],
  ];
  for (const [dates, next, period, heading] of evenDates) {
    it(`carries on ${dates.replaceAll('\t', ' ')}, whichever way it is sorted`, () => {
      const rows = dates.split('|');
      const found = timeline(dates, heading);
      assert.deepEqual([found?.next, found?.period, found?.gap, found?.ambiguity], [next, period, undefined, undefined]);
      const reversed = timeline(rows.toReversed().join('|'), heading);
      assert.deepEqual([reversed?.next, reversed?.order], [next, [...rows.keys()].reverse()]);
    });
  }

  it('knows a week of six days, and one missing day from that', () => {
    const january = (days: number[]) => days.map((day) => `${day} Jan 2024`).join('|');
    const days = Array.from({ length: 20 }, (_, index) => index + 1);
    const open = timeline(january(days.filter((day) => day % 7 !== 0)));
    assert.deepEqual([open?.next, open?.period, open?.gap], ['2024-01-22|2024-01-23', 6, undefined]);
    assert.equal(timeline(january(days.filter((day) => day !== 7)))?.gap?.expected, '2024-01-07');
  });

  it('names the first gap', () => {
    const gaps = {
      '2024-01|2024-02|2024-04|2024-06': { kind: 'skipped', index: 2, expected: '2024-03', count: 2 },
      '2024-01-31|2024-02-29|2024-04-30|2024-05-31': { kind: 'skipped', index: 2, expected: '2024-03-31', count: 1 },
      'Jan|Feb|Apr': { kind: 'skipped', index: 2, expected: 'Mar', count: 1 },
      '2021|2022|2022|2023': { kind: 'repeated', index: 2, expected: '2023', count: 1 },
      '2024-01-01|2024-01-08|2024-01-15|2024-01-23': { kind: 'uneven', index: 3, expected: '2024-01-22', count: 1 },
    };
    for (const [dates, gap] of Object.entries(gaps)) assert.deepEqual(timeline(dates)?.gap, gap, dates);
  });

  it('says where the day or the month may come first, until it is told', () => {
    const dates = '01/01/2024|01/02/2024|01/03/2024';
    assert.deepEqual(timeline(dates)?.ambiguity, { row: 1, text: '01/02/2024', changesOrder: false });
    assert.equal(timeline(dates, 'date', { order: 'dmy' })?.next, '2024-04-01|2024-05-01');
    assert.equal(timeline(dates, 'date', { order: 'mdy' })?.next, '2024-01-04|2024-01-05');
    assert.equal(timeline('24-01-30|24-01-31', 'date', { order: 'ymd' })?.next, '2024-02-01|2024-02-02');
    assert.equal(timeline('01/02/2024|02/01/2024')?.ambiguity?.changesOrder, true);
  });

  it('refuses a cell that is no date among dates', () => {
    assert.throws(() => timeline('2023-02-27|2023-02-28|2023-02-29|2023-03-01'), /row 4.*"2023-02-29" is not a date/);
    assert.throws(() => timeline('2024-01||2024-03|2024-04'), /row 3.*date is missing/);
  });

  it('takes other columns for no dates', () => {
    assert.equal(timeline('north|south|east', 'region'), undefined);
    assert.equal(timeline('1999|2010|1875', 'price'), undefined);
    assert.equal(timeline('45292|45293|45294', 'invoice'), undefined);
    assert.equal(timeline('51|52|1|2', 'week'), undefined);
    assert.equal(timeline(fourteen((index) => `${index + 1}-01`), 'score'), undefined);
  });
});
