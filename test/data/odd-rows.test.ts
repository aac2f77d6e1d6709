// Files whose rows could be misread in silence. The expected cells are those that a person reads in them.
import assert from 'node:assert/strict';
import { last } from '../worksheet';
import { columns, notes } from './reading';

const amounts = (...rows: string[]) => `item,amount\n${rows.join('\n')}`;

describe('rows that are not data', () => {
  const doubtful: [string, RegExp][] = [
    [amounts('a,10', 'b,20', 'c,36', 'All regions,66'), /Left out row 5/],
    [amounts('a,10', 'b,20', 'c,30', 'Zusammen,60'), /Row 5 .*total.*footer=1/],
    [amounts('a,12.35', 'b,20.17', 'Acme Ltd,32.52'), /Row 4 .*total/],
    [amounts('Europe,745', 'a,312', 'b,201', 'c,232'), /Row 2 .*rows below/],
    ['month;n\n2024-01;10,5\n2024-02;\n2024-03;7\n2024-04;9\n2024;26,5', /Row 6 .*total/],
    [amounts('a,10', 'b,20', '', 'Tax rate,0.2', 'Exchange rate,1.1'), /row 5 on.*second table.*footer=2/],
    [amounts('Ann,10', 'Bo Li,20', ',', 'Budget,5000'), /row 5 on.*footer=1/],
    [amounts('2024-01,10', '2024-02,20', '', 'target,15'), /second table/],
    ['item,amount,note\na,910,x\nb,1,200\nc,35', /row 3 .* 1,200 was read as two cells/],
    ['item,amount,note\na,910,\nb,$1,200.50,\nc,35,', /\$1,200.50 was read as two/],
    ['item,amount,shop,note\na,910,north\nb,1,200,south\nc,35,east\nd,7,east\ne,9,west', /1,200 was read as two/],
  ];
  for (const [text, message] of doubtful) {
    it(`warns of ${JSON.stringify(text)}`, () => assert.match(notes(text), new RegExp(`^warning: .*${message.source}`)));
  }

  it('says nothing of ordinary rows', () => {
    const plain = [
      amounts('a,10', 'b,20', 'c,30'),
      amounts('a,1', 'b,2', 'c,4', 'd,7'),
      amounts('2024-01,10', '2024-02,20', '2024-03,30', '2024-04,60'),
      amounts('a,10', 'b,20', '', 'c,35', 'd,12'),
      'item,amount,tip\na,910,\nb,1,200\nc,35,',
      'item,amount,code\na,910,A7\nb,1,200\nc,35,15b',
      'item,amount,note\na,10,"two\nlines"\nb,20,"one, and\nmore"',
    ];
    for (const text of plain) assert.equal(notes(text), '', text);
    assert.equal(notes(amounts('a,10', 'b,20', 'c,30', 'Zusammen,60'), { footer: 0 }), '');
  });

  it('leaves out a header that comes again', () => {
    const text = amounts('a,10', 'b,20', '', 'item,amount', 'c,35');
    assert.deepEqual(columns(text).amount, [10, 20, 35]);
    assert.match(notes(text), /^info: Left out row 5 .*repeats the header\.$/);
    assert.deepEqual(columns('x\n1\n2\nx\n3').x, [1, 2, 3]);
  });

  it('points to a header that stands below the details of a statement', () => {
    const files = { 'a.csv': `Account,12345\nOpening balance,100.50\n${amounts('a,10', 'b,20', 'c,35')}` };
    assert.match(last('read("a.csv").amount', files).diagnostics.at(-1).message, /row 3.*skip=2/);
    assert.equal(last('sum(read("a.csv", skip=2).amount)', files).value, 65);
  });

  it("reads R's row names", () => {
    for (const mark of [',', ';', '\t', ' ']) {
      const text = '"mpg"|"cyl"\n"Mazda RX4"|21|6\n"Datsun 710"|22.8|4'.replaceAll('|', mark);
      assert.deepEqual(columns(text), { column1: ['Mazda RX4', 'Datsun 710'], mpg: [21, 22.8], cyl: [6, 4] });
    }
    assert.deepEqual(columns('"x"\n"3",10\n"7",20').x, [10, 20]);
    assert.throws(() => columns('"item","amount"\n"a",1,200\n"b",2,300'), { message: /3 cells/ });
  });
});

describe('stray quotes', () => {
  it('gets back the rows between two of them', () => {
    const text = amounts('Alder,10', '"Birch,20', 'Cedar,30', 'Pipe 12",40', 'Elder,50');
    assert.deepEqual(columns(text).amount, [10, 20, 30, 40, 50]);
    assert.match(notes(text), /^warning: A double quote opens in row 3 .* row 5/);
  });

  it('reads a cell that only starts with a quoted word', () => {
    assert.deepEqual(columns(amounts('"Best" pen,10', '"a,""b"" c",20', '"x" or "y",35')), {
      item: ['"Best" pen', 'a,"b" c', '"x" or "y"'],
      amount: [10, 20, 35],
    });
  });

  it('blames an extra closing quote', () => {
    for (const row of ['"big pen""\t20', 'pen\t"20""', 'pen\t20"']) {
      const text = `item name\tamount\nred ink\t10\n${row}\nblue ink\t30\ncable\t40`;
      assert.throws(() => columns(text, { file: 'a.tsv' }), { message: /row 3.*double quote/ });
    }
  });
});
