import assert from 'node:assert/strict';
import { diagnosed, last } from '../worksheet';

const FILES = {
  'shop.csv': 'device,bought,Unit price\nphone,true,2\nphone,false,4\nphone,true,9\nlaptop,false,10\n',
  'roads.csv': 'i,j,l,zone,minutes\n1,2,3,west,1\n2,3,6,west,2\n3,4,3,east,3\n',
};
const ABOVE = `t = read("shop.csv")
G = network("roads.csv", x_col="l", y_col="l")
H ~ N(170, 10)
roll = d20
hand = deal(2, cards)
balls = deal(2, ["red", "blue"], counts=[3, 1])
`;

describe('the lines that a newcomer types first', () => {
  // Each value is worked out by hand.
  const MENDED: [written: string, value: number][] = [
    ['count(t where device = "phone")', 3],
    ['mean(t.Unit_price where device = "phone" and bought)', 5.5],
    ['mean(t.Unit_price | t.bought)', 5.5],
    ['count(filter(t, device == "phone", bought))', 2],
    ['count(t[device = phone])', 3],
    ['sum(t."Unit price")', 25],
    ['sum(t.Unit price)', 25],
    ['sum(t$bought)', 2],
    ['nrow(t)', 4],
    ['count(G where zone = "west")', 2],
    ['count(G[zone == "west"])', 2],
    ['shortest(G, 1, 4)', 12],
    ['distance(G, from=1, to=4, length=minutes)', 6],
    ['distance(G, from=1, to=4, length_col=minutes)', 6],
    ['E({1: 0.2, 2: 0.5, 3: 0.3})', 2.1],
    ['E(Discrete({0: 3/4, 8: 1/4}))', 2],
    ['P(count(deal(2, {land: 3, spell: 1}) == "land") = 2)', 0.5],
    ['P(count(deal(2, [3 red, 1 blue]) == "red") = 2)', 0.5],
    ['P(count(balls = red) = 2)', 0.5],
    ['P(count(balls == red) = 2)', 0.5],
    ['E(count(hand.rank >= "Q"))', 6 / 13],
    ['P(d% <= 30)', 0.3],
    ['SD(mean of 25 H)', 2],
    ['E(if roll = 20 then 40 else if roll > 10 then 20 else 0)', 11],
    ['x = if 1 > 2 then 3 elif 2 > 1 then 4 else 5', 4],
    ['E(roll > 10 ? 4 : 0)', 2],
    ['x = 3 if 1 > 2 else max(4, 5)', 5],
    ['mean(fit(Normal, t.Unit_price))', 6.25],
    ['mean(fit(t.Unit_price, Exponential))', 6.25],
    ['P50(H + 1)', 171],
    ['$1,500 + $2k + 3k', 6500],
  ];

  for (const [written, value] of MENDED) {
    it(`are mended by the first fix: ${written}`, () => {
      const { mended, message } = diagnosed(ABOVE + written, FILES);
      assert.ok(mended.length > 0, message);
      const found = last(mended[0], FILES).value;
      assert.ok(Math.abs(found - value) <= 1e-9 * value, `${mended[0].slice(ABOVE.length)} gives ${found}`);
    });
  }

  const fixesOf = (line: string) =>
    diagnosed(ABOVE + line, FILES).mended.map((text) => text.slice(ABOVE.length));

  it('get both readings of a weight', () => {
    assert.deepEqual(fixesOf('distance(G, weight=minutes)'), [
      'distance(G, x_col="minutes", y_col="minutes")',
      'distance(G, length_col="minutes")',
    ]);
  });

  it('lead to a map and to a density', () => {
    assert.deepEqual(fixesOf('graph G plot'), ['plot G']);
    assert.deepEqual(fixesOf('f(x) = 3x^2 for 0 < x < 1'), ['f(x) = if(0 < x < 1, 3x^2, 0)']);
  });

  it('lead to a fit and to a regression on a table', () => {
    assert.deepEqual(fixesOf('S = fit lognormal t.Unit_price'), ['S = fit(t.Unit_price, "lognormal")']);
    assert.deepEqual(fixesOf('regress(t.Unit_price ~ t.bought)'), ['lm(Unit_price ~ bought, t)']);
    assert.deepEqual(fixesOf('lm(t.bought, t.Unit_price)'), [
      'lm(Unit_price ~ bought, t)',
      'lm(bought ~ Unit_price, t)',
    ]);
  });

  it("lead to a forecast's path, where a chance is asked for", () => {
    const above = 'f = forecast([3, 5, 4, 6, 5, 7, 6, 8], periods=2)\n';
    assert.deepEqual(fixesOf(`${above}P(sum(f) > 15)`), [`${above}P(sum(f.path) > 15)`]);
  });

  it('get no fix where tools disagree on the meaning', () => {
    for (const line of ['2d6r<3', 'npv(8%, [-100, 60, 60])']) assert.deepEqual(fixesOf(line), [], line);
  });
});
