import assert from 'node:assert/strict';
import { Random } from '../../../server/src/math/random';
import { evaluate, last } from '../../worksheet';
import { discreteQuestions } from './brute-force';
import { pick, questionMaker, REAL } from './random-questions';

function assertClose(result, expected: number, tolerance: number, label: string) {
  assert.ok(Math.abs(result.value - expected) <= tolerance, `${label}\ngave ${result.text}, not ${expected}`);
}

describe('random questions about discrete variables', () => {
  it('agree with a list of every case in exact fractions', () => {
    for (let seed = 0; seed < 80; seed++) {
      const { setup, questions } = discreteQuestions(seed);
      const results = evaluate([setup, ...questions.map(({ text }) => text)].join('\n')).slice(
        -questions.length,
      );
      questions.forEach(({ text, answer }, index) => {
        assertClose(results[index], answer, 1e-12 * Math.abs(answer), `${setup}\n${text}`);
        assert.equal(results[index].method, 'exact', text);
      });
    }
  });

  it('agree with every path of a process that has two numbers for a state', () => {
    const [steps, chance] = [13, 0.3];
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const make = questionMaker(random, ['X', 'Y', 'C'], {
        ...REAL,
        operations: WHOLE,
        constants: ['1', '2'],
      });
      const [next, event] = [make.variable(2), make.event(1)];
      const round = `C ~ Bernoulli(${chance})\nX = X + C\nY = (${next.text}) mod 5\n`;
      const text = `X = 0\nY = 1\n${round.repeat(steps)}P(${event.text})\nE(X * Y)`;
      let [probability, mean] = [0, 0];
      for (let path = 0; path < 2 ** steps; path++) {
        let [x, y, coin, mass] = [0, 1, 0, 1];
        for (let step = 0; step < steps; step++) {
          coin = (path >> step) & 1;
          mass *= coin ? chance : 1 - chance;
          x += coin;
          y = ((next.at([x, y, coin]) % 5) + 5) % 5;
        }
        if (event.at([x, y, coin])) probability += mass;
        mean += mass * x * y;
      }
      const results = evaluate(text).slice(-2);
      [probability, mean].forEach((answer, index) => {
        assertClose(results[index], answer, 1e-11 * answer, `${round}${event.text}`);
        assert.equal(results[index].method, 'exact');
      });
    }
  });
});

/** The operations that keep whole numbers whole. */
const WHOLE = REAL.operations.filter(([pattern]) => !/\/|sqrt|ln|exp/.test(pattern as string));

/** Each law with its quantile function. */
const CONTINUOUS = [
  ['U(-1, 2)', (u) => 3 * u - 1],
  ['Exp(2)', (u) => -Math.log(1 - u) / 2],
  ['Weibull(2, 1)', (u) => Math.sqrt(-Math.log(1 - u))],
  ['Beta(2, 1)', Math.sqrt],
  ['1d4', (u) => Math.ceil(4 * u)],
];

describe('random questions about two variables with densities', () => {
  it('agree with a lattice of points, and add up over an event and its opposite', () => {
    // A Fibonacci lattice, which is good to about three digits on regions like these.
    const [points, stride] = [46368, 28657];
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const laws = [pick(random, CONTINUOUS), pick(random, CONTINUOUS)];
      const make = questionMaker(random, ['A', 'C'], REAL);
      const [event, other] = [make.event(1 + random.below(2)), make.event(0, 0)];
      let share = 0;
      for (let index = 0; index < points; index++) {
        const values = [index, (index * stride) % points].map((place, axis) =>
          laws[axis][1]((place + 0.5) / points),
        );
        if (event.at(values)) share += 1 / points;
      }
      const setup = `A ~ ${laws[0][0]}\nC ~ ${laws[1][0]}\n`;
      const whole = last(`${setup}P(${event.text})`);
      assertClose(whole, share, 2e-3, setup + event.text);
      assert.notEqual(whole.method, 'simulated', setup + event.text);
      const halves = last(
        `${setup}P(${event.text} and ${other.text}) + P(${event.text} and not ${other.text})`,
      );
      assertClose(halves, whole.value, 1e-9 * whole.value, setup + event.text + other.text);
    }
  });
});
