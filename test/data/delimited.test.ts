import assert from 'node:assert/strict';
import { readSeriesData } from '../../server/src/data/read';
import { columns, notes, type Options, read } from './reading';

const CLEAN = 'x,y\n1.5,20\n2,31.25\n4,7\n';
const XY = { x: [1.5, 2, 4], y: [20, 31.25, 7] };
const UNNAMED = { column1: XY.x, column2: XY.y };

describe('text files', () => {
  const sameTable: Record<string, string | Buffer> = {
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16 with a mark': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le'),
    'big-endian UTF-16': Buffer.from(CLEAN, 'utf16le').swap16(),
    'CR line ends': CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': 'x,y\r\n1.5,20\n2,31.25\r\r\n4,7',
    'semicolons with decimal commas': 'x;y\n1,5;20\n2;31,25\n4;7',
    'tabs with decimal commas': 'x\ty\n1,5\t20\n2\t31,25\n4\t7',
    'spaces with decimal commas': 'x y\n1,5 20,0\n2,0 31,25\n4,0 7,0',
    'quoted decimal commas': 'x,y\n"1,5",20\n2,"31,25"\n4,7',
    bars: 'x|y\n1.5|20\n2|31.25\n4|7',
    'aligned columns': '   x      y\n 1.5     20\n   2  31.25\n   4      7\n',
    'mixed tabs and spaces': 'x\ty\n1.5\t20\n2 31.25\n4\t\t7',
    'quotes and spaces': '"x", "y"\n"1.5", "20"\n2 ,  "31.25"\n4, 7',
    'a sep line': 'sep=;\nx;y\n1,5;20\n2;31,25\n4;7',
    'a title': `Survey of March\n${CLEAN}`,
    'a title with a comma': `Survey, March 2024\n${CLEAN}`,
    'a title with a comma above semicolons': 'Survey, March\n\nx;y\n1,5;20\n2;31,25\n4;7',
    'a padded title': `Survey,\n,\n${CLEAN}`,
    'a year as its title': `2024\n\n${CLEAN}`,
    'export details': `Exported by,Ann\nRows,3\n\n${CLEAN}`,
    'export details with colons': `Date:,2024-01-05\nRows:,3\n${CLEAN}`,
    comments: `# made by a script, today\n# seed 4\n${CLEAN}`,
    'a commented header': '# x y\n1.5 20\n2 31.25\n4 7',
    'a comment between rows': 'x y\n1.5 20\n# the second day\n2 31.25\n4 7',
    'group names': `Body,Body\n${CLEAN}`,
    'a row of units': 'x,y\ncm,(kg)\n1.5,20\n2,31.25\n4,7',
    'empty rows and columns': ',x,,y,\n,1.5,,20,\n\n,2,,31.25,\n  \n,4,,7,\n,,,,\n',
    'a delimiter after each row of data': 'x,y\n1.5,20,\n2,31.25,\n4,7,\n',
    'a remark below': `${CLEAN}\nCollected by hand\nSource: our survey`,
    'whole lines in quotes': '"x,y"\n"1.5,20"\n"2,31.25"\n"4,7"',
    'cells guarded against a spreadsheet': 'x,y\n="1.5",20\n="2",31.25\n="4",7',
    'single quotes': "'x','y'\n'1.5','20'\n'2','31.25'\n'4','7'",
    'full-width commas': 'x，y\n1.5，20\n2，31.25\n4，7',
    'no-break spaces between cells': 'x\u00a0y\n1.5\u00a020\n2 31.25\n4 7',
    'a zero-width space in a name': `\u200b${CLEAN}`,
    'Ctrl-Z at the end': `${CLEAN}\x1a`,
    'a comment after a row': 'x y\n1.5 20 # the first\n2 31.25\n4 7',
    'group names of one word each': `Details,Values\n${CLEAN}`,
    'dashes for units': 'x,y\n-,-\n1.5,20\n2,31.25\n4,7',
    'one dash for a unit': 'x,y\n,-\n1.5,20\n2,31.25\n4,7',
    "a database's rule and count": ' x | y\n---+---\n1.5 | 20\n2 | 31.25\n4 | 7\n(3 rows)',
    'a box around it': '+---+---+\n| x | y |\n+---+---+\n| 1.5 | 20 |\n| 2 | 31.25 |\n| 4 | 7 |\n+---+---+',
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'a Markdown table': '| x | y |\n|---|--:|\n| 1.5 | 20 |\n| 2 | 31.25 |\n| 4 | 7 |',
  };
  for (const [form, content] of Object.entries(sameTable)) {
    it(`reads the same table with ${form}`, () => assert.deepEqual(columns(content), XY));
  }

  it('tells a label that ends in a number from a decimal comma, or else says that it cannot', () => {
    const file = 'data.txt';
    assert.deepEqual(columns('Jan 2024,NA\nFeb 2024,135', { file }), { column1: ['Jan 2024', 'Feb 2024'], column2: [NaN, 135] });
    assert.match(notes('Week 1,5\nWeek 2,7', { file }), /^warning: .*"Week 1,5" could as well be cut at its comma/);
    assert.deepEqual(columns('Week 1,5\nWeek 2,7', { file, delimiter: ',' }).column2, [5, 7]);
    for (const clear of ['name score\nAnn 1,5\nBen 2,7', 'Ann  1,5\nBen  2,7']) {
      assert.equal(notes(clear, { file }), '');
      assert.deepEqual(Object.values(columns(clear, { file }))[1], [1.5, 2.7]);
    }
  });

  const otherTables: [string, object, Options?][] = [
    ['1.5,20\n2,31.25\n4,7', UNNAMED],
    ['1,5;20\n2;31,25\n4;7', UNNAMED],
    ['Results\n\n1.5 20\n2 31.25\n4 7', UNNAMED],
    ['Jan 2024,5\nFeb 2024,6', { column1: ['Jan 2024', 'Feb 2024'], column2: [5, 6] }],
    ['A B 9\nB C 2', { column1: ['A', 'B'], column2: ['B', 'C'], column3: [9, 2] }],
    ['tags,n\na;b,1\nc;d,2', { tags: ['a;b', 'c;d'], n: [1, 2] }],
    ['Unit price  Count\n1.5  2\n3  4', { 'Unit price': [1.5, 3], Count: [2, 4] }],
    ['Unit price\n1.5\n3', { 'Unit price': [1.5, 3] }],
    ['from,to\nA,B\nB,C', { from: ['A', 'B'], to: ['B', 'C'] }],
    ['name\nAnn Lee\nBo Li\nCy Wu', { name: ['Ann Lee', 'Bo Li', 'Cy Wu'] }],
    ['region,2023,2024\nNorth,5,6\nSouth,7,9', { region: ['North', 'South'], 2023: [5, 7], 2024: [6, 9] }],
    [',units\n0,5\n1,8', { column1: [0, 1], units: [5, 8] }],
    ['"x" "y"\n"1" 5 6\n"2" 7 9', { column1: [1, 2], x: [5, 7], y: [6, 9] }],
    ['note,n\n"a, ""b""\nc",1\nd,2', { note: ['a, "b"\nc', 'd'], n: [1, 2] }],
    ['x,y,z\n1,2\n3,NA,5\n,6,7', { x: [1, 3, NaN], y: [2, NaN, 6], z: [NaN, 5, 7] }],
    ['x\ty\n\t2\n3\t4\n5\t', { x: [NaN, 3, 5], y: [2, 4, NaN] }],
    ['x,y\n', { x: [], y: [] }],
    ['weight\n1,5\n2,25\n3,5', { weight: [1.5, 2.25, 3.5] }],
    ['1,5\n2\n3,25', { column1: [1.5, 2, 3.25] }],
    ['1,5\n2,5', { column1: [1.5, 2.5] }, { decimal: ',' }],
    ['sum\n1 234,5\n12 000,25', { sum: [1234.5, 12000.25] }],
    ['sum\n1,234.50\n980.00', { sum: [1234.5, 980] }],
    ['units\n\n5\n\n7\n8\n\n\n', { units: [5, NaN, 7, 8] }],
    ['10,20\n1,2\n3,4', { 10: [1, 3], 20: [2, 4] }, { header: true }],
    ['a,b\nc,d', { column1: ['a', 'c'], column2: ['b', 'd'] }, { header: false }],
    ['1,2\n3,4\nx,y\n5,6\n7,8', { x: [5], y: [6] }, { skip: 2, footer: 1 }],
    ['sales\n"1,200"\n980', { sales: [1200, 980] }],
    ['x\n""\n1\n# a note\n2\n""\n', { x: [NaN, 1, 2, NaN] }],
    ['1,5 €\nNA\n2,5 €', { column1: [1.5, NaN, 2.5] }],
    ['n,2024,2022\na,1,2\nb,4,5', { n: ['a', 'b'], 2024: [1, 4], 2022: [2, 5] }],
    ['2023;2024\n10;20\n30;40', { 2023: [10, 30], 2024: [20, 40] }],
    ['2023;2024\n2110;1985\n2250;2400', { column1: [2023, 2110, 2250], column2: [2024, 1985, 2400] }],
    ['3m,6m\n1,2\n3,4', { '3m': [1, 3], '6m': [2, 4] }],
    ['   x  y\n0  5  6\n1  7  9\n2  1  3', { column1: [0, 1, 2], x: [5, 7, 1], y: [6, 9, 3] }],
    ['Our survey\n\nAnn Lee\t1\nBo\t2', { column1: ['Ann Lee', 'Bo'], column2: [1, 2] }],
    ['Survey, March\n\na;1,5\nb;2,5', { column1: ['a', 'b'], column2: [1.5, 2.5] }],
    ['# Rows: 2\n1 2 3\n4 5 6', { column1: [1, 4], column2: [2, 5], column3: [3, 6] }],
    ['rate, %\tn\n928\t699,8\n18\t790,7', { 'rate, %': [928, 18], n: [699.8, 790.7] }],
    ['2023-12-01 2,6\n2023-12-02 4,3', { column1: ['2023-12-01', '2023-12-02'], column2: [2.6, 4.3] }],
    ['a n\n"5"" pipe" 1\nb 2', { a: ['5" pipe', 'b'], n: [1, 2] }],
    ['x,y\n-999.0,?\n1,2', { x: [NaN, 1], y: [NaN, 2] }, { missing: [-999, '?'] }],
    ['x:y\n1:2', { x: [1], y: [2] }, { delimiter: ':' }],
  ];
  for (const [content, expected, options] of otherTables) {
    it(`reads ${JSON.stringify(content)}`, () => assert.deepEqual(columns(content, options), expected));
  }

  it('decodes legacy code pages', () => {
    const western = Buffer.from('Gr\xf6\xdfe;\x80\n1;2', 'latin1');
    assert.deepEqual(columns(western), { Größe: [1], '€': [2] });
    assert.match(notes(western), /Windows-1252.*encoding=/);
    assert.deepEqual(columns(Buffer.from('\xe2\xe5\xf1\n1', 'latin1'), { encoding: 'windows-1251' }), { вес: [1] });
  });

  it('numbers rows as the file does', () => {
    const table = read('sep=,\nTitle\n\nx,y\n1,2\n\n3,4');
    assert.deepEqual([table.rowNumber(0), table.rowNumber(1)], [5, 7]);
  });

  it('reads more rows than one block holds', () => {
    const values = Array.from({ length: 5000 }, (_, index) => index / 4);
    assert.deepEqual(columns(`x,y\n${values.map((value) => `${value},a`).join('\n')}`).x, values);
  });

  it('leaves out totals and says so', () => {
    const rows = 'item,n\na,1\nb,2\nc,4\n';
    for (const [last, note] of [
      ['Total,7', /^info: Left out row 5.*footer=0/],
      ['Total,8', /^warning: Left out row 5/],
      [',7', /^warning: Left out row 5/],
    ] as const) {
      assert.deepEqual(columns(rows + last).n, [1, 2, 4]);
      assert.match(notes(rows + last), note);
    }
    assert.deepEqual(columns(`${rows}Total,7`, { footer: 0 }).n, [1, 2, 4, 7]);
    assert.deepEqual(columns(`${rows}d,7`).n, [1, 2, 4, 7]);
    assert.deepEqual(columns(`${rows}Total Energies,9`).n, [1, 2, 4, 9]);
    assert.match(notes('item,n\na,1\nb,2\nSubtotal,3\nc,4\nd,5'), /^warning: Row 4 .* subtotal/);
  });

  it('leaves out a block of statistics, but not a person called Max', () => {
    const rows = 'name,n\nAnn,1\nBo,2\nMax,4\n';
    assert.deepEqual(columns(`${rows}Max,3`).n, [1, 2, 4, 3]);
    assert.deepEqual(columns(`${rows}Total,7`).n, [1, 2, 4]);
    assert.deepEqual(columns(`${rows}Cy,5\nMedian,3\nMin,1\nMax,5`).n, [1, 2, 4, 5]);
  });

  it('warns of what may be a bare total, a year for a name, or a row cut short', () => {
    assert.match(notes('x,y\n1,2\n3,4\n5,6\n9,12'), /^warning: Row 5 .* sum.*footer=1/);
    assert.equal(notes('x\n1\n2\n3\n4\n10'), '');
    assert.match(notes('2024\n10\n20\n30'), /^warning: Row 1 .*header=true/);
    assert.equal(notes('2024\n1810\n2620\n930'), '');
    assert.match(notes('x,y,z\n1,2,3\n4,5'), /^warning: Row 3 .* 2 cells/);
    assert.equal(notes('x,y,remark\n1,2,checked\n4,5'), '');
  });

  it('warns of a header that could be data with a typo', () => {
    assert.match(notes('abc,5\n1,3\n4,6'), /^warning: Row 1 .*header=true/);
    assert.equal(notes('x,2024\n1,3\n4,6'), '');
  });

  it('keeps columns of the same name apart', () => {
    assert.deepEqual(columns('x,x,x_2\n1,2,3'), { x: [1], x_3: [2], x_2: [3] });
    assert.match(notes('x,x\n1,2'), /x_2/);
  });

  const faults: [string | Buffer, RegExp][] = [
    ['x,y\n1,2\n17O,3\n4,5', /data\.csv, row 3, column "x": "17O" is not a number/],
    ['x,y\nabc,2\n1,3\n4,5', /row 2.*"abc"/],
    ['x,y\nabc,def\n1,3\n4,5', /row 2.*"abc"/],
    ['x\nabc\n1\n2', /row 2.*"abc"/],
    ['17O\n1\n2', /row 1.*"17O"/],
    
    ['x\n1\n2\n\nabc', /row 5.*"abc"/],
    ['x,y\n1,2\n3,4\ny,x\n5,6', /row 4.*"y"/],
    ['x,y\n1,2\n3,#DIV/0!\n5,6', /#DIV\/0!/],
    ['x,y\n1,2\n3,1,200\n5,6', /row 3.*3 cells.*2 columns/],
    ['x,y\n1,5,2,5\n3,5,4,5', /row 2.*4 cells/],
    ['x y z\n1 2 3\n4 5\n6 7 8', /row 3.*NA/],
    ['x,y\n1,"2\n3,4', /row 2.*quote/],
    [' \n', /empty/],
    [Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108', 'hex'), /not text/],
    ['<!DOCTYPE html><p>Not found', /web page/],
  ];
  for (const [content, message] of faults) {
    it(`reports ${message.source}`, () => assert.throws(() => columns(content), { message }));
  }

  it('refuses too many cells before it parses them', () => {
    assert.throws(() => read(Buffer.alloc(60e6, ',')), { code: 'limit', message: /25000000 cells/ });
  });

  it('refuses too many columns', () => {
    assert.throws(() => read('a,'.repeat(30_000)), { code: 'limit' });
  });
});

describe('piped numbers', () => {
  const series = (text: string, options?: Options) => read(text, options, readSeriesData).columns.at(-1)?.numbers();

  for (const text of ['1.5 2 4 8', '1.5,2,4,8\n', '1.5, 2,\n4, 8', '1.5\n2\n4\n8', '1.5 2\n4\t8', '1,5; 2; 4; 8', 'x\n1,5\n2\n4\n8', '[1.5, 2, 4, 8]', 'Jan,1.5\nFeb,2\nMar,4\nApr,8']) {
    it(`reads ${JSON.stringify(text)}`, () => assert.deepEqual(series(text), [1.5, 2, 4, 8]));
  }

  it('warns where the numbers stand in columns', () => {
    const noted = (text: string) => read(text, {}, readSeriesData).notes.length;
    assert.deepEqual(['2020 5\n2021 6\n2022 9', '3\t5\n8\t6\n1\t9', '3 5\n8 6\n1 9'].map(noted), [1, 1, 0]);
  });

  it('asks what commas mean beside spaces', () => {
    assert.throws(() => series('1,5 2,5'), { code: 'ambiguous-file' });
    assert.deepEqual(series('1,5 2,5', { decimal: ',' }), [1.5, 2.5]);
    assert.deepEqual(series('1,5 2,5', { decimal: '.' }), [1, 5, 2, 5]);
  });

  it('names the line of a word that is no number', () => {
    assert.throws(() => series('1 2 3\n4 five 6'), { message: /row 2.*"five"/ });
    assert.throws(() => series('1 two 3\n4 5 6'), { message: /row 1.*"two"/ });
  });
});
