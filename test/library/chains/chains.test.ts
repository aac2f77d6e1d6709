// Small chains, whose answers can be checked by hand.
import assert from 'node:assert/strict';
import { expectCases, presented } from '../../worksheet';

const WALK = 'G = Markov([[1, 0, 0, 0], [0.5, 0, 0.5, 0], [0, 0.5, 0, 0.5], [0, 0, 0, 1]])\n';

describe('chains and queues', () => {
  it('says what is wrong with a chain', () => {
    expectCases(`Markov([[0.5, 0.5], [0.5, 0.4]], states=["a", "b"])  #=> error row 2 \\("b"\\) sums to 0.9
      Markov([[0.9, 0.5], [0.1, 0.5]])  #=> error transpose
      Markov([[-1, 1], [2, -2]])  #=> error rates=true
      Markov([[1.5, -0.5], [0, 1]])  #=> error negative
      Markov([[0.5, 0.5], [2, 0]], rates=true)  #=> error itself
      Markov([[1, 0]])  #=> error a row and a column
      Markov([[1, 0], [0, 1]], states=["a", "a"])  #=> error of its own
      Markov(table(from=[1], to=[2], p=[1]))  #=> error from 2 sum to 0.*itself`);
  });

  it('knows closed classes, periods and states that are never reached', () => {
    expectCases(`${WALK}stationary(G)  #=> error \\{1\\} and \\{4\\}
      P(stationary(G, from=2) = 4)  #=> 0.3333333333333333
      stationary(Markov([[0, 1], [1, 0]]))  #=> notes period 2
      T = hitting_time(G, from=2, to=4)  #=> notes never
      E(T)  #=> shows inf
      P(T < inf)  #=> 0.3333333333333333
      E(T | T < inf)  #=> 2.6666666666666665
      absorbed(G, from=2, to=4)  #=> error never end
      after(G, 1.5, from=2)  #=> error whole number
      after(G, 1, from=0)  #=> error states=0..3`);
  });

  it('warns where separate runs look like one', () => {
    expectCases(`${WALK}P(after(G, 2, from=2) = 4 | after(G, 1, from=2) = 3)  #=> warns separate run
      E(hitting_time(G, from=2) | absorbed(G, from=2) = 4)  #=> warns separate run
      A = hitting_time(G, from=2)
      C = hitting_time(G, from=2)
      P(A = C)  #=> 0.3333333333333333`);
  });

  it('reads a matrix as a spreadsheet holds it', () => {
    const files = { 'w.csv': 'today,sun,rain\nsun,0.9,0.1\nrain,0.4,0.6' };
    expectCases('P(stationary(Markov(read("w.csv"))) = "rain")  #=> 0.2', files);
  });

  it('draws a state diagram', () => {
    const [chart] = presented(`${WALK}G`).charts;
    assert.ok(chart.kind === 'states');
    assert.deepEqual(
      chart.states.map(({ isAbsorbing }) => isAbsorbing),
      [true, false, false, true],
    );
  });

  it('does the algebra of matrices', () => {
    expectCases(`M = matrix([[1, 2], [3, 4]])
      M * M - 2M  #=> [[5, 6], [9, 14]]
      [1, 1] * M  #=> [4, 6]
      M * [1, 1]  #=> [3, 7]
      M^-1  #=> [[-2, 1], [1.5, -0.5]]
      M[2][1]  #=> 3
      matrix([[0.9, 0.1], [0.4, 0.6]])^1e15  #=> [[0.8, 0.2], [0.8, 0.2]]
      M + 1  #=> error M\\^0
      M * [1, 2, 3]  #=> error 2 columns.*3 rows
      M^5000  #=> error 1.8e308
      inverse([[1, 2], [2, 4]])  #=> error no inverse
      matrix([[1, 2], [3]])  #=> error Row 2`);
  });

  it('refuses a queue that has no long run', () => {
    expectCases(`queue --arrivals 12 --service 4 --servers 3  #=> error overloaded.*at least 4
      queue --arrivals 0.3 --service 0.1 --servers 3  #=> error overloaded.*at least 4
      queue --arrivals 1 --service 1 --servers 3 --capacity 2  #=> error 3 or more
      queue(1, 1, 1000).p_wait  #=> shows < 1e-307`);
  });
});
