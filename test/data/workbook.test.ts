import type { CellObject } from '@e965/xlsx';
import assert from 'node:assert/strict';
import { columns, notes, read, workbook } from './reading';

const formatted = (v: number, z: string): CellObject => ({ t: 'n', v, z });

describe('xlsx files', () => {
  it('takes values as they are stored, not as they are shown', () => {
    const file = workbook({
      Sales: [
        ['Report'],
        [],
        [null, 'day', 'share', 'sum'],
        [null, formatted(45_292, 'dd/mm/yyyy'), formatted(0.1234, '0%'), { t: 'n', v: 1.234, f: 'C4*10' }],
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
    const withCell = (cell: CellObject) => workbook({ A: [['x'], [1], [cell], [2]] });
    assert.throws(() => columns(withCell({ t: 'e', v: 7 })), { message: /row 3.*#DIV\/0!/ });
    assert.throws(() => columns(withCell({ t: 'n', f: 'A2*2' })), { message: /row 3.*formula/ });
  });

  it('refuses a damaged file, and one that claims to unpack to gigabytes', () => {
    const file = workbook({ A: [['x'], [1]] });
    assert.throws(() => read(file.subarray(0, 500)), { message: /damaged/ });
    file.writeUInt32LE(3e9, 22);
    assert.throws(() => read(file), { code: 'limit' });
  });
});
