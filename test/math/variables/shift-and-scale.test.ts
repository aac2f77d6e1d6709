// Moving a question to another origin and unit must move its answer just as the units say.
import assert from 'node:assert/strict';
import { Random } from '../../../server/src/math/random';
import { evaluate } from '../../worksheet';
import { pick } from './random-questions';

/** Set ROUNDS in the environment for a longer hunt. */
const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** `@x` stands for a place on the moved scale, and `#x` for a length on it. */
const LAWS = [
  'N(@1, #2)',
  'U(@-1, @3)',
  '@0 + #1 * Exp(0.5)',
  '@-2 + #1 * 1d6',
  'Laplace(@1, #1)',
  'Triangular(@-2, @1, @4)',
];

/** Each with the power of the unit in its answer. A place, unlike a length, moves with the origin too. */
const QUESTIONS: [source: string, unit: 'place' | 0 | 1 | 2][] = [
  ['P(X > @1)', 0],
  ['P(X + Y > @0 + @2)', 0],
  ['P(X > Y + #1 | Y > @0)', 0],
  ['E(max(X, @2))', 'place'],
  ['SD(max(X, @2))', 1],
  ['SD(max(X, @-1000))', 1],
  ['Var(X | X > @1)', 2],
  ['E(X | X < @2)', 'place'],
  ['E(abs(X - Y))', 1],
  ['SD(min(X, Y))', 1],
  ['SD(if(X > @1, X, Y))', 1],
  ['Cov(X, max(X, Y))', 2],
  ['quantile(max(X, Y), 0.8)', 'place'],
  ['SD(truncate(X, @0, @3))', 1],
];

function answers(laws: string[], origin: number, unit: number) {
  const lines = [`X ~ ${laws[0]}`, `Y ~ ${laws[1]}`, ...QUESTIONS.map(([source]) => source)];
  const text = lines
    .join('\n')
    .replace(/([@#])(-?\d+)/g, (_, sign, x) => `(${(sign === '@' ? origin : 0) + unit * Number(x)})`);
  return evaluate(text).slice(2);
}

describe('a question that is shifted and scaled', () => {
  it('has the same answer in the new units', () => {
    const faults = Array.from({ length: ROUNDS }, (_, seed) => {
      const random = new Random(seed);
      const laws = [pick(random, LAWS), pick(random, LAWS)];
      // Powers of 2, so that the moved question is written without any rounding.
      const unit = 2 ** (random.below(61) - 30);
      const origin = pick(random, [0, 1, -1]) * unit * 2 ** (10 + random.below(24));
      const [plain, moved] = [answers(laws, 0, 1), answers(laws, origin, unit)];
      return QUESTIONS.flatMap(([source, power], index) => {
        const [before, after] = [plain[index], moved[index]];
        const factor = unit ** (power === 'place' ? 1 : power);
        const expected = (power === 'place' ? origin : 0) + factor * before.value;
        const stated = ({ uncertainty = 0, method }) => (method === 'simulated' ? 4 : 1) * uncertainty;
        const rounding = 1e-9 * factor + 8 * Number.EPSILON * Math.abs(expected);
        if (Math.abs(after.value - expected) <= stated(after) + factor * stated(before) + rounding) return [];
        return `${laws.join(', ')}, origin ${origin}, unit ${unit}: ${source} gave ${after.text} (${after.method}), not ${expected}`;
      });
    }).flat();
    assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
  });
});
