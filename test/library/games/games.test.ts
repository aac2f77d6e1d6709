// The numbers are in test/cases/games.prob and pools-and-chains.prob. Counts of hands are those of any table of poker.
import assert from 'node:assert/strict';
import { diagnosed, expectCases, last, presented } from '../../worksheet';

const HAND = 'hand = deal(5, cards)\n';
const working = (source: string) => JSON.stringify(presented(source).report);

describe('dice and cards', () => {
  it('counts hands as a student would', () => {
    for (const [event, steps] of [
      ['count(hand.rank == 14) = 2', 'choose(4, 2) × choose(48, 3) / choose(52, 5)'],
      ['count(hand.rank == 14) >= 1', '1 − choose(48, 5) / choose(52, 5)'],
      [
        'matches(hand.rank) = 3 and distinct(hand.rank) = 2',
        'choose(13, 1) × choose(4, 3) × choose(12, 1) × choose(4, 2)',
      ],
      ['straight(hand.rank) = 5 and distinct(hand.suit) = 1', '36 / 2598960'],
      ['hand[2].suit = "hearts" | hand[1].suit = "hearts"', '4/17'],
    ])
      assert.ok(working(`${HAND}P(${event})`).includes(steps), event);
    assert.match(working('P(max(4d6) = 6)'), /671\/1296/);
  });

  it('answers every comparison of two readings as brute force does', () => {
    const rolls = Array.from({ length: 4 ** 4 }, (_, code) =>
      [0, 1, 2, 3].map((die) => 1 + (Math.floor(code / 4 ** die) % 4)),
    );
    const matches = (roll: number[]) => Math.max(...roll.map((x) => roll.filter((y) => y === x).length));
    const total = (roll: number[]) => roll.reduce((a, b) => a + b);
    const tests = {
      '<': (gap) => gap < 0,
      '<=': (gap) => gap <= 0,
      '==': (gap) => gap === 0,
      '!=': (gap) => gap !== 0,
      '>=': (gap) => gap >= 0,
      '>': (gap) => gap > 0,
    };
    const lines = Object.entries(tests).flatMap(([sign, holds]) =>
      [1, 2, 2.5, 3, 3.2].map((bound) => {
        const count = rolls.filter(
          (roll) => holds(matches(roll) - bound) !== holds(4 * bound - total(roll)),
        ).length;
        const [first, second] = [`matches(roll) ${sign} ${bound}`, `${4 * bound} ${sign} sum(roll)`];
        return `P((${first} and not ${second}) or (not ${first} and ${second})) + 0  #=> ${count / 256}${count ? '' : ' warning'}`;
      }),
    );
    expectCases(['roll = pool(4, d4)', ...lines].join('\n'));
  });

  it('offers count for a sum of a comparison', () => {
    assert.deepEqual(diagnosed('sum(8d10 >= 8)').mended, ['count(8d10 >= 8)']);
  });

  it('simulates what is too large, and says so', () => {
    const { method, value } = last(
      'deck = deal(52, cards)\nP(count(deck[1..51].rank == deck[2..52].rank) = 0)',
    );
    assert.equal(method, 'simulated');
    // By inclusion and exclusion, no two neighbours share a rank in 4.5476% of all shuffles.
    assert.ok(Math.abs(value - 0.045476) < 0.007);
  });

  it('takes plain lists, and leaves their old meanings alone', () => {
    expectCases(`highest([5, 2, 9, 4], 2)  #=> [9, 5]
      straight([5, 2, 3, 4, 4, 9])  #=> 4
      matches(["a", "b", "a"])  #=> 2
      max([1, 7], 3)  #=> 7
      count([d6, d6])  #=> 2
      any([1, 7] > 5)  #=> true
      cards = 3
      cards  #=> 3`);
  });

  it('names bad input', () => {
    expectCases(`${HAND}4d6kh5  #=> error keep 5 of 4
      (2.5)d6  #=> error whole number
      1d1!  #=> error for ever
      explode(N(0, 1))  #=> error faces
      pool(20000, d6)  #=> error 10000
      deal(3, ["red", "blue"])  #=> error counts=
      deal(1, ["red", "blue"], counts=[0.5, 0.5])  #=> error whole numbers
      deal(1, [1, "a"])  #=> error all numbers or all texts
      distinct(hand)  #=> error rank or .suit
      sum(hand.suit)  #=> error text
      hand[hand.rank > 10]  #=> error count
      straight(pool(3, U(0, 1)))  #=> error whole
      P(highest(4d6, 3) >= 15)  #=> warns sum\\(highest
      X = 5d6
      max(X)  #=> warns pool
      count(X >= 5)  #=> error pool
      other = deal(5, cards)
      P(hand[1].rank > other[1].rank)  #=> notes separate decks`);
  });
});
