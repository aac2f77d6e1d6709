import assert from 'node:assert/strict';
import { diagnosed, expectCases, last } from '../worksheet';

describe("a command's arguments", () => {
  it('follow a flag after a space, after = or at once', () =>
    expectCases(`
      binom -n 4 -k 1 -p 0.5                   #=> {"pmf": 0.25}
      binom -n4 -k1 -p.5                       #=> {"pmf": 0.25}
      binom -n=4 --successes=1 -p1/2           #=> {"pmf": 0.25}
      binom n=4 k=1 prob=50%                   #=> {"pmf": 0.25}
      binom n=4, k=1,p=0.5                     #=> {"pmf": 0.25}
      binom —trials 4 –k 1 -prob 0.5           #=> {"pmf": 0.25}
      birthday --group_size 2 --pool-size 4    #=> 0.25
    `));

  it('may be negative', () =>
    expectCases(`
      shift = 3
      normal -x -1 -m -.5e1                    #=> {"z": 4}
      normal -x-1 --mean=-5                    #=> {"z": 4}
      normal -x (-shift) -m −5                 #=> {"z": 2}
      normal --between -inf 0                  #=> 0.5
      bootci -3 -1 1 mean                      #=> -1
    `));

  it('make a list in every way', () => {
    const lists = [
      '1,2,6',
      '1, 2, 6',
      '1 2 6',
      '[1, 2, 6]',
      '"1, 2, 6"',
      "'1 2 6'",
      'xs',
      '(xs * 1)',
      'one 2 (2 * 3)',
    ];
    const lines = lists.map((list) => `bootci --data ${list} --stat mean  #=> {"value": 3, "n": 3}`);
    expectCases(['one = 1', 'xs = [1, 2, 6]', ...lines].join('\n'));
  });

  it('fill the places that the flags leave', () =>
    expectCases(`
      xs = [1, 2, 3]
      ys = [2, 1, 6]
      linreg xs ys                             #=> {"slope": 2}
      linreg xs, ys                            #=> {"slope": 2}
      linreg 1, 2, 3 2, 1, 6                   #=> {"slope": 2}
      linreg --y ys xs                         #=> {"slope": 2}
      linreg -x xs --alpha 0.1 ys              #=> {"slope": 2}
    `));

  it('give the two ends of a range in every way', () => {
    const ranges = ['2 4', '2,4', '2, 4', '[2, 4]', '"2 4"', '2..4'];
    expectCases(ranges.map((range) => `birthday -r ${range}  #=> {"table": {"n": [2, 3, 4]}}`).join('\n'));
  });

  it('may set a switch', () => {
    const dumps = (setting) =>
      'table' in last(`no = false\nsimulate poisson lam=1 k=1 -t 2 ${setting}`).value;
    const settings = ['--dump', '--dump true', 'dump=true', '--dump=false', '--dump false', '--dump=no'];
    assert.deepEqual(settings.map(dumps), [true, true, true, false, false, false]);
  });

  it('keep a choice apart from a value of the same name', () =>
    expectCases(`
      mean = 1/0                               #=> error zero
      kind = "median"
      bootci 1 2 6 --stat mean                 #=> 3
      bootci 1 2 6 --stat kind                 #=> 2
    `));

  it('keep a number in quotes as the name of a column', () =>
    expectCases('bootci years.csv --column "2020.0" --stat mean --header true  #=> 2', {
      'years.csv': '2020,2020.0\n7,1\n9,3\n',
    }));

  const slips = [
    ['binom --succ 3', '--succ', 'binom --successes 3'],
    ['birthday --pol-size 3', '--pol-size', 'birthday --pool-size 3'],
    ['birthday grup_size=3', 'grup_size', 'birthday group_size=3'],
    ['streak -n 3 -p 0.5 longest', 'longest', 'streak -n 3 -p 0.5 --longest'],
    ['z = 2\nnormal --between -z z', '-z', 'z = 2\nnormal --between (-z) z'],
    ['normal --between -9 -pi', '-pi', 'normal --between -9 (-pi)'],
  ];
  for (const [text, marked, mended] of slips) {
    it(`get a mend for ${marked}`, () => {
      const diagnostic = diagnosed(text);
      assert.deepEqual([diagnostic.marked, diagnostic.mended], [marked, [mended]]);
    });
  }

  it('are refused with the cause', () =>
    expectCases(`
      binom -n 4 --trials 5                    #=> error --trials is given twice
      binom -n 4 -k                            #=> error -k needs a whole number
      binom -z 4                               #=> error no flag -z.*--trials or -n
      binom n = 4                              #=> error without spaces
      binom -n 4 + 1                           #=> error in brackets
      binom -n k=1                             #=> error not key=value
      binom -n "four" -k 1 -p 0.5              #=> error not text
      normal --between 1 2 3                   #=> error no use for 3
      pearson 1,,3 1,2,3                       #=> error missing
      simulate binom -p n=1 n=2                #=> error n is given twice
    `));
});
