import assert from 'node:assert/strict';
import { workbook } from '../../data/writing';
import { diagnosed, expectCases, last } from '../../worksheet';

// From R: cor(height, weight), and coef(lm(weight ~ height)).
const [R, SLOPE] = [0.9850843641468042, 0.1125588177674419];
const HEIGHTS = [1505.5, 1600, 1710.25, 1820];
const WEIGHTS = [52, 61.25, 70, 88.5];
const ROWS = HEIGHTS.map((height, row) => [height, WEIGHTS[row]]);

const inGerman = (value: number) => value.toLocaleString('de-DE');
const lines = (delimiter: string, spell: (value: number) => string = String) =>
  [['Height ', 'weight'], ...ROWS.map((row) => row.map(spell))]
    .map((row) => row.join(delimiter))
    .join('\r\n');

const SAVED = {
  'plain.csv': lines(','),
  'marked.csv': `\ufeff${lines(',')}`,
  'german.csv': `Messung, März\r\n\r\n${lines(';', inGerman)}`,
  'money.csv': lines(',', (value) => `"$${value.toLocaleString('en-US')}"`),
  'unicode.txt': Buffer.from(`\ufeff${lines('\t', inGerman)}`, 'utf16le'),
  'spaces.dat': lines('   '),
  'records.json': JSON.stringify(ROWS.map(([height, weight]) => ({ height, weight }))),
  'columns.json': JSON.stringify({ height: HEIGHTS, weight: WEIGHTS }),
  'book.xlsx': workbook({ About: [['Read me']], Data: [['Survey'], [], ['height', 'weight'], ...ROWS] }),
};

describe('files in a worksheet', () => {
  for (const file of Object.keys(SAVED)) {
    it(`gives every reader the same numbers from ${file}`, () =>
      expectCases(
        `read("${file}").height  #=> [${HEIGHTS}]
pearson --file ${file} --x-col height --y-col WEIGHT  #=> ${R}
linreg --file ${file} --x-col 1 --y-col 2  #=> {"slope": ${SLOPE}}
bootci ${file} --column weight --stat mean --n-bootstrap 1000  #=> 67.9375
forecast simple ${file} --column weight --alpha 0.5  #=> {"values": [75.90625]}`,
        SAVED,
      ));
  }

  it('reads outcomes and networks through the same reader', () =>
    expectCases(
      `expected --file prizes.csv  #=> {"mean": 300.375}
graph road.csv mean  #=> 0.5`,
      { 'prizes.csv': 'sep=;\nPrize;Chance\n0,5 €;75 %\n1.200,- €;25 %', 'road.csv': '\ufeffi;j;l\nA;B;1,5' },
    ));

  it('names the option that settles an ambiguous file, which then does', () =>
    expectCases(
      `sum(read("a.txt").x)  #=> error row 2.*1,200.*ambiguous.*decimal=
sum(read("a.txt", decimal=".").x)  #=> 2180
sum(read("a.txt", decimal=",").x)  #=> 981.2
bootci a.txt --stat mean --decimal point --n-bootstrap 1000  #=> 1090`,
      { 'a.txt': 'x\n1,200\n980' },
    ));

  it('takes a marker for missing only when told', () =>
    expectCases(
      `mean(read("a.csv").y)  #=> error row 3.*"-" is not a number.*missing="-"
mean(read("a.csv", missing=["-", -999]).y)  #=> 6 warning
bootci a.csv --column y --stat median --missing - --n-bootstrap 1000  #=> 5 warning`,
      { 'a.csv': 'x,y\n1,-999.0\n2,-\n3,5\n4,7' },
    ));

  it('warns of a column on two scales, and only where it is used', () =>
    expectCases(
      `sum(read("a.csv").rate)  #=> 10.05 warning
sum(read("a.csv").price)  #=> 3 warning
sum(read("a.csv").share)  #=> 0.15
sum(read("a.csv").size)  #=> error row 2.*5 kg.*unit`,
      { 'a.csv': 'rate,price,share,size\n5%,$1,5%,5 kg\n10,€2,0.1,6 kg' },
    ));

  it('takes the one series beside years, dates or an index, and asks otherwise', () => {
    const chosen = (content: string) =>
      last('bootci a.csv --stat mean --n-bootstrap 1000', { 'a.csv': content });
    for (const first of [
      ['2021', '2022', '2023'],
      ['1/2024', '2/2024', '3/2024'],
      ['202411', '202412', '202501'],
    ]) {
      assert.equal(chosen(`a,b\n${first[0]},5\n${first[1]},9\n${first[2]},4`).value.value, 6);
    }
    assert.match(chosen('a,b\n3,5\n1,9\n8,4').diagnostics[0].message, /a and b.*--column/);
  });

  it('takes a number for a place only where it cannot be a name', () =>
    expectCases(`read("a.csv")["2"]  #=> error no column "2"`, { 'a.csv': ',0,1\n0,5,6\n1,7,9' }));

  it('mends a misspelt column or name', () => {
    assert.deepEqual(diagnosed('read("plain.csv").wieght', SAVED).mended, ['read("plain.csv").weight']);
    assert.match(diagnosed('sizes = [1, 2]\nbootci sises --stat mean').message, /Did you mean sizes/);
  });
});
