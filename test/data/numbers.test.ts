import assert from 'node:assert/strict';
import { isNumber, parseNumber } from '../../server/src/data/numbers';
import { columns, read } from './reading';

describe('numbers in cells', () => {
  it('reads the spellings with a decimal point', () => {
    const spellings = {
      '1,234,567.5': 1234567.5,
      '12,34,567': 1234567,
      "1'234.5": 1234.5,
      '1’234': 1234,
      '1\u202f234\u00a0567': 1234567,
      '1.1%': 0.011,
      '-5 %': -0.05,
      '(2.5%)': -0.025,
      '$1,200.50': 1200.5,
      '-$5': -5,
      '$-5': -5,
      '($1,200)': -1200,
      '$ (7.00)': -7,
      'CHF 12.50': 12.5,
      '61-': -61,
      '−3e−2': -0.03,
      '１２.５': 12.5,
      '1/3': 1 / 3,
      '+.5': 0.5,
      'Fr. 5.–': 5,
      '$ -': 0,
      '1.5D+02': 150,
    };
    for (const [text, value] of Object.entries(spellings)) assert.equal(parseNumber(text, '.'), value, text);
  });

  it('reads the spellings with a decimal comma', () => {
    const spellings = { '1.234,5': 1234.5, '1 234,5 €': 1234.5, '12,5 %': 0.125, '1,5E-03': 0.0015, 'R$ 2,50': 2.5, '1.200,- €': 1200 };
    for (const [text, value] of Object.entries(spellings)) assert.equal(parseNumber(text, ','), value, text);
  });

  it('takes nothing else for a number', () => {
    const others = '17O|1,2,3|1.2.3|12 34|0x1F|1e999|inf|1/0|01/2024|2024-01|31.01.2024|5 kg|(5|--5|-5-|$5%|2²|-|.|$|<5';
    for (const text of others.split('|')) assert.equal(isNumber(text), false, text);
  });
});

describe('the decimal mark', () => {
  const settled: [string, number[]][] = [
    ['a\tx\nq\t1,234\nr\t2,5', [1.234, 2.5]],
    ['a\tx\nq\t1,234\nr\t2.5', [1234, 2.5]],
    ['a\tx\nq\t1.234\nr\t1.000.000', [1234, 1e6]],
    ['a\tx\nq\t1,234\nr\t0,125', [1.234, 0.125]],
    ['a;x\n0,5;1.234\n1,5;980', [1234, 980]],
    ['a;x\n0.5;1.234\n1.5;2.345', [1.234, 2.345]],
    ['a,x\nq,"1,234"\nr,980', [1234, 980]],
    ['a,x\nq,1.200\nr,980', [1.2, 980]],
    ['a;x\nq;1,234\nr;2,345', [1.234, 2.345]],
    ['a x\nq 1.234\nr 2.345', [1.234, 2.345]],
  ];
  for (const [content, values] of settled) {
    it(`is settled in ${JSON.stringify(content)}`, () => assert.deepEqual(columns(content).x, values));
  }

  for (const content of ['a\tx\nq\t1,234\nr\t2,345', 'a;x\nq;1.234\nr;2.345', 'x\n1.200\n980', 'x\n1.234\n981', 'x\n2.510 €\n4.332 €', 'x\n1,234\n5,678']) {
    it(`is asked for in ${JSON.stringify(content)}`, () => {
      assert.throws(() => columns(content), { code: 'ambiguous-file', message: /row 2.*decimal=","/ });
      assert.notDeepEqual(columns(content, { decimal: '.' }).x, columns(content, { decimal: ',' }).x);
    });
  }

  it('is mentioned where only the delimiter suggests it', () => {
    assert.match(read('a,x\nq,"1,234"').columns[1].assumption() ?? '', /read as 1234.*1\.234.*decimal/);
  });

  it('must be the same throughout a column', () => {
    assert.throws(() => columns('a;x\nq;1,5\nr;2.5\ns;3,5'), { message: /row 3.*"2\.5".*decimal comma/ });
  });
});
