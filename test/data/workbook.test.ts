import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sheetNames } from '../../server/src/data/workbook';
import { columns, notes, read } from './reading';
import { workbook, type WrittenCell, zipped } from './writing';

const formatted = (value: number, format: string | number): WrittenCell => ({ value, format });
const saved = (name: string) => readFileSync(join(__dirname, 'workbooks', name));
const withSheet = (xml: string, compression = true) =>
  zipped({ 'xl/workbook.xml': '<workbook><sheet name="A"/></workbook>', 'xl/worksheets/sheet1.xml': xml }, compression);

describe('xlsx files', () => {
  it('takes values as they are stored, not as they are shown', () => {
    const file = workbook({
      Sales: [
        ['Report'],
        [],
        [null, 'day', 'share', 'sum'],
        [null, formatted(45_292, 'dd/mm/yyyy'), formatted(0.1234, '0%'), { value: 1.234, formula: 'C4*10' }],
        [null, formatted(45_293.75, 'd-mmm h:mm'), null, '2.5'],
      ],
    });
    assert.deepEqual(columns(file), {
      day: ['2024-01-01', '2024-01-02T18:00:00'],
      share: [0.1234, NaN],
      sum: [1.234, 2.5],
    });
    assert.equal(read(file).rowNumber(0), 4);
  });

  it('counts dates from 1904 where the workbook does', () => {
    assert.deepEqual(columns(workbook({ A: [['day'], [formatted(366, 'yyyy-mm-dd')]] }, { date1904: true })), { day: ['1905-01-01'] });
  });

  it('does not take a duration for a date', () => {
    assert.deepEqual(columns(workbook({ A: [['span'], [formatted(1.25, '[h]:mm')]] })), { span: ['30:00:00'] });
  });

  it('splits CSV that was pasted into the first column', () => {
    assert.deepEqual(columns(workbook({ A: [['x,y'], ['1,2'], ['3,4']] })), { x: [1, 3], y: [2, 4] });
    assert.deepEqual(columns(workbook({ A: [['weight'], ['1,2'], ['3,4']] })), { weight: [1.2, 3.4] });
  });

  it('passes over a cover sheet, and takes any sheet on request', () => {
    const file = workbook({ About: [['Read me']], First: [['x'], [1], [2]], Second: [['y'], [3]] });
    assert.deepEqual(columns(file), { x: [1, 2] });
    assert.match(notes(file), /"First".*sheet=/);
    assert.deepEqual(columns(file, { sheet: 'second' }), { y: [3] });
    assert.deepEqual(columns(file, { sheet: 3 }), { y: [3] });
    assert.throws(() => read(file, { sheet: 'Third' }), { message: /no sheet "Third".*About, First, Second/ });
  });

  it('reports errors and formulas that were never calculated', () => {
    const withCell = (cell: WrittenCell) => workbook({ A: [['x'], [1], [cell], [2]] });
    assert.throws(() => columns(withCell({ type: 'e', value: '#DIV/0!' })), { message: /row 3.*#DIV\/0!/ });
    assert.throws(() => columns(withCell({ formula: 'A2*2' })), { message: /row 3.*formula/ });
  });

  it('knows the East Asian date formats, and keeps the fraction of a second that a format shows', () => {
    const cell = (value: number, format: string | number) => Object.values(columns(workbook({ A: [['x'], [formatted(value, format)]] })))[0][0];
    for (const id of [14, 27, 28, 29, 30, 31, 36, 50, 54, 57, 58]) assert.equal(cell(45_292, id), '2024-01-01');
    assert.equal(cell(45_292, '[$-411]ggge"年"m"月"d"日"'), '2024-01-01');
    for (const format of ['mm:ss.00', 47, '[ss].000']) assert.equal(cell(83.45 / 86_400, format), '00:01:23.45');
    for (const format of ['0.0 "days"', '0.0\\ \\m', '[Red]0.00', '0.00E+00', '0.0 m', 'General', 4]) assert.equal(cell(2.5, format), 2.5);
  });

  // workbooks/make.py wrote these cells, and says how each file was saved.
  for (const name of ['xlsxwriter.xlsx', 'xlsxwriter-inline-zip64.xlsx', 'libreoffice.xlsx', 'sheetjs.xlsb']) {
    it(`reads ${name}`, () => {
      assert.deepEqual(sheetNames(saved(name)), ['About', 'R&D <2024>', 'Formulas']);
      assert.deepEqual(columns(saved(name)), {
        item: ['Café & "bar"', '東京 <1>', 'two runs'],
        day: ['2024-01-31', '2024-02-29T18:30:00', '1999-12-31'],
        lap: ['00:01:23.45', '00:00:59.07', '00:02:00'],
        amount: [1234.5, -0.07, 3e12],
        paid: ['true', 'false', 'true'],
      });
      assert.deepEqual(columns(saved(name), { sheet: 'Secret' }), { n: [7, 8] });
    });
  }

  it('does not take the zeros that XlsxWriter stores for the results of formulas', () => {
    const column = (name: string, place: number) => read(saved(name), { sheet: 'Formulas' }).columns[place].numbers();
    assert.throws(() => column('xlsxwriter.xlsx', 1), { message: /row 2.*"=A2\*2".*no saved result/ });
    assert.deepEqual(column('xlsxwriter.xlsx', 2), [0, 1, 2]);
    assert.deepEqual(column('libreoffice.xlsx', 1), [2, 4, 6]);
  });

  it('reads XML as other programs write it, wherever the pieces end', () => {
    const row = (cells: string) => `<x:row>${cells}</x:row >`;
    const text = "<x:c t = 'inlineStr' note='a>b'><x:is><x:t>a<!-- <c> --><![CDATA[<b>]]>&#x63;_x0064_</x:t><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c>";
    const header = row('<x:c t="str"><x:v>name</x:v></x:c><x:c/><x:c t="str"><x:v>n</x:v></x:c>');
    const body = Array.from({ length: 3000 }, (_, n) => row(`${text}<x:c r="C${n + 2}"><x:v>${n}</x:v></x:c>`));
    const { name, n } = columns(withSheet(`<?xml version="1.0"?><x:sheet>${header}${body.join('\n')}</x:sheet>`, false));
    assert.deepEqual(new Set(name), new Set(['a<b>cd']));
    assert.deepEqual(n, [...body.keys()]);
  });

  it('refuses a sheet that is cut short, and names no sheets of other files', () => {
    assert.throws(() => read(withSheet('<sheet><row><c><v>1</v></c></row><row><c><v>2')), { message: /damaged/ });
    assert.deepEqual(sheetNames(Buffer.from('a,b\n1,2')), []);
  });

  it('refuses a damaged file, and one that claims to unpack to gigabytes', () => {
    const file = workbook({ A: [['x'], [1]] });
    assert.throws(() => read(file.subarray(0, 500)), { message: /damaged/ });
    file.writeUInt32LE(3e9, file.indexOf('PK\x01\x02') + 24);
    assert.throws(() => read(file), { code: 'limit' });
  });
});
