import assert from 'node:assert/strict';
import { inChosenFormat } from '../../../server/src/export/values';
import { resultsAsJson } from '../../../server/src/worksheet/json';
import { evaluateOnce } from '../../../server/src/worksheet/worksheet';
import { diagnosed, evaluate, expectCases, hostWith, last } from '../../worksheet';

const FILES = {
  'gaps.csv': 'day,x,y\n1,1,2\n2,2,NA\n3,3,5\n4,,9\n5,4,5\n',
  'two.csv': 'name,x,y\na,1,2\nb,2,1\nc,3,6\n',
  'odds.json': '{"outcomes": [0, 8], "probs": [0.75, 0.25]}',
};

describe('the statistics commands', () => {
  it('refuse flags that exclude or need each other', () =>
    expectCases(`
      bayes -p 0.1 -l 0.5                                  #=> error one of --evidence.*--false-positive
      birthday -n 5 -t 0.5                                 #=> error exclude
      birthday -n 5 -w 1,2 -p 365                          #=> error pool of 2
      normal -x 1 --between 0 1                            #=> error exclude
      normal -m 1                                          #=> error one of
      poisson -l 2 -k 1 -r 0 3                             #=> error exclude
      poisson -l 2 -t 0.5 --target 3                       #=> error --target needs --events
      binom -n 5 -k 1 -p 0.5 --min-prob 0.1                #=> error needs --target
      streak -n 9 -p 0.5 -k 2 --longest                    #=> error exclude
      streak -n 9 -p 0.5                                   #=> error one of
      streak(n=9, p=0.5, longest=false)                    #=> error one of
      expected -o 1,2                                      #=> error needs --probs
      expected -o 1,2 -f odds.json                         #=> error exclude
      pythag -s 5 -a 4 -w 3                                #=> error needs --games-played
      pythag -s 5 -a 4 -p 3                                #=> error needs --current-wins
      pearson --x 1,2,3                                    #=> error needs --y
      linreg --x 1,2,3 --file two.csv                      #=> error exclude
      sample --type mean --delta 1                         #=> error needs --std
      simulate -e streak -p n=5 k=2                        #=> error parameter p
      simulate -e birthday -p pool=5 group=2 n=3           #=> error has no n
      bootci --stat mean                                   #=> error no data
    `));

  it('refuse impossible arguments, with the cause', () =>
    expectCases(`
      binom -n 5 -k 1 -p 1.5                               #=> error between 0 and 1, not 1.5
      bayes -p 0 -l 1 -f 0                                 #=> error never happens
      bayes -p 0.5 -l 0.2 -e 0.9                           #=> error between 0.1 and 0.6
      birthday -r 9 3                                      #=> error backwards
      birthday -r 1 1e9                                    #=> error limit
      birthday -n 2 -w 1,-1                                #=> error weight 2 is -1
      normal -x 1 -s 0                                     #=> error positive
      normal --between 2 1                                 #=> error backwards
      poisson -l 2 -t 1                                    #=> error no count is certain
      pythag -s 0 -a 0                                     #=> error nothing scored
      pythag -s 5 -a 4 -w 9 -p 8                           #=> error exceed
      sample comparison --p1 0.3 --p2 0.3                  #=> error same
      sample mean --delta 1 --std 1 --power 0.01           #=> error needs no data
      simulate binom n=5 k=2 p=7                           #=> error p must be.*not 7
      simulate binom n=5 k=2 p=0.5 --trials 1e13           #=> error too many trials
      simulate binom n=5 k=2 p=0.5 --trials 2e6 --dump     #=> error limit
      simulate birthday pool=1e30 group=1e15               #=> error one trial
    `));

  it('give constant or short data a message', () =>
    expectCases(`
      linreg 2,2,2 1,2,3                                   #=> error x is constant
      spearman 1,2,3 4,4,4                                 #=> error y is constant
      pearson 1,2 3,4                                      #=> error at least 3
      pearson 1,2,inf 1,2,3                                #=> error item 3 is infinite
      bootci 7 --stat mean                                 #=> error at least 2
      bootci 7 7 7 --stat stdev                            #=> {"value": 0, "ci": [0, 0]}
      pearson 1,2,3 1,3,2                                  #=> {"value": 0.5, "ci": [-1, 1]}
      pearson 1,2,3,4 8,6,4,2                              #=> {"value": -1, "t": "-Infinity", "p_value": 0}
    `));

  it('keep their digits at the ends of the range of numbers', () =>
    expectCases(`
      bootci 1e-200 3e-200 5e-200 stdev                    #=> 2e-200
      bootci 1e200 3e200 5e200 stdev                       #=> 2e200
      bootci 1.5e308 1.7e308 mean                          #=> 1.6e308
      wilson_ci(1, 10, 0.9999999999999999)[2]              #=> 1
    `));

  it('warn of probable slips, and still answer', () => {
    expectCases(`
      binom -n 5 -k 6 -p 0.5                               #=> {"pmf": 0, "cdf": 1} warning
      streak -n 5 -k 6 -p 0.5                              #=> 0 warning
      normal(0, 1)                                         #=> {"z": -1} warning
      normal(0, mean=1)                                    #=> {"z": -1}
      normal -x 0 -m 1                                     #=> {"z": -1}
      pythag -s 9000 -a 7000                               #=> 1 warning
      pearson [2, 2.0000000000000004, 2] 1,2,3               #=> {"n": 3} warning
      pearson ([1, 2, 3] + 4e15) 1,3,2                     #=> 0.5
      bootci 1 2 3 mean --confidence 0.05                  #=> 2 warning
    `);
    assert.deepEqual(diagnosed('linreg 1,2,3 1,3,2 --alpha 0.95').mended, [
      'linreg 1,2,3 1,3,2 --alpha 0.05',
    ]);
  });

  it('take their columns from files, and leave out rows with gaps', () => {
    expectCases(
      `
      linreg two.csv                                       #=> {"slope": 2, "intercept": -1}
      linreg gaps.csv                                      #=> error day, x and y.*--x-col
      linreg --file gaps.csv --x-col X --y-col y           #=> {"n": 3} warning
      bootci gaps.csv --column y --stat median             #=> {"value": 5, "n": 4} warning
      expected --file odds.json                            #=> {"mean": 2, "variance": 12}
      `,
      FILES,
    );
    assert.match(diagnosed('pearson --file gaps.csv --x-col x --y-col y', FILES).message, /rows 3 and 5/);
  });

  it('repeat a simulation for one seed, wherever it stands', () => {
    const line = 'simulate poisson lam=3 k=3 --seed';
    const [first, , again, other] = evaluate(`${line} 5\nset seed 9\nrun = ${line} 5\n${line} 6`);
    assert.deepEqual(again.value, first.value);
    assert.notEqual(other.value.successes, first.value.successes);
  });

  it('dump the very trials and resamples that they sum up', () => {
    const run = last('simulate streak n=9 k=3 p=0.5 -t 200 --dump').value;
    assert.equal(run.table.outcome.filter(Boolean).length / 200, run.value);
    const { table, ci } = last('bootci 1 4 9 16 25 mean --n-bootstrap 101 --confidence 0.5 --dump').value;
    assert.deepEqual(ci, [table.statistic[25], table.statistic[75]]);
  });

  it('print as CSV what was asked for', () => {
    const printed = (line) => {
      const { outcome } = evaluateOnce(line, hostWith())[0].entry;
      assert.ok(outcome.status === 'done');
      return inChosenFormat(outcome.value)?.split(/\r?\n/);
    };
    assert.deepEqual(printed('simulate binom n=1 k=1 p=1 -t 2 --dump'), ['trial,outcome', '1,1', '2,1']);
    assert.equal(printed('simulate binom n=1 k=1 p=1 -t 2 --dump -f table'), undefined);
    assert.equal(printed('spearman 1,2,3 3,2,1 --format csv')[0], 'value,-1');
    assert.equal(printed('spearman 1,2,3 3,2,1 --format csv --show-ranks')[1], '1,3,1,3');
  });

  it('log each tenth of the work when verbose', () => {
    for (const line of ['simulate poisson lam=1 k=1', 'bootci 1 2 3 mean']) {
      const logged = [];
      evaluateOnce(`${line}\n${line} --verbose`, { ...hostWith(), log: (message) => logged.push(message) });
      assert.equal(logged.length, 10);
      assert.match(logged[9], /10000 of 10000/);
    }
  });

  it('read the data of a bootstrap from standard input', () => {
    const host = { ...hostWith(), standardInput: () => Buffer.from('1 2\n9\n') };
    const { results } = resultsAsJson(
      evaluateOnce('bootci --stat mean\nbootci --data - --stat median', host),
    );
    assert.deepEqual(
      results.map(({ text }) => text.split(' ')[0]),
      ['4', '2'],
    );
  });

  it("keep a bootstrap's own statistic exact, and give each end its error", () => {
    const setup = 'b = bootci (1000 + (1..300) / 7) mean\n';
    assert.equal(last(`${setup}b.value`).text, '1021.5');
    assert.match(last(`${setup}b.ci[1]`).text, /^≈ 1020\.\d\d ± 0\.0[23]$/);
  });
});
