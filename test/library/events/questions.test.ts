import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnosed, evaluate, expectCases, last, ROOT } from '../../worksheet';

const names = (count) => Array.from({ length: count }, (_, index) => `e${index}`);
const each = (count, value) =>
  names(count)
    .map((name) => `P(${name}) = ${value}`)
    .join('\n');

describe('textbook problems about events', () => {
  it('adds, with and without an overlap', () =>
    expectCases(`
      P(king) = 4/52
      P(heart) = 13/52
      P(king and heart) = 1/52
      P(king or heart)  #=> ${16 / 52}
      P(not king and not heart)  #=> ${36 / 52}
      P(king | king or heart)  #=> 0.25
      P(a) = 10%
      P(b) = 10%
      P(c) = 5%
      exclusive a, b, c
      P(a or b or c)  #=> 0.25
      P(a | not b)  #=> ${1 / 9}
      P(a and b)  #=> 0`));

  it('counts the multiples of 2, 3 or 5 up to 100 by inclusion-exclusion', () =>
    expectCases(`
      P(two) = 0.5
      P(three) = 0.33
      P(five) = 0.2
      P(two and three) = 0.16
      P(two and five) = 0.1
      P(three and five) = 0.06
      P(two or three or five)  #=> {"lower": 0.71, "upper": 0.77}
      P(two or three or five) = 0.74
      P(two and three and five)  #=> 0.03
      P(at_least(2, two, three, five))  #=> 0.26`));

  it('solves Monty Hall by total probability', () =>
    expectCases(`
      exclusive car1, car2, car3
      P(car1) = 1/3
      P(car2) = 1/3
      P(car3) = 1/3
      P(opens3 | car2) = 1
      P(opens3 | car3) = 0
      P(car2 | opens3)  #=> {"lower": 0.5, "upper": 1}
      P(opens3 | car1) = 1/2
      P(car2 | opens3)  #=> ${2 / 3}`));

  it('finds a prior from the evidence', () =>
    expectCases(`
      P(yes | cheats) = 0.75
      P(yes | not cheats) = 0.25
      P(yes)  #=> {"lower": 0.25, "upper": 0.75}
      P(yes) = 0.35
      P(cheats)  #=> 0.2`));

  it('takes independence before the probabilities, and finds the missing one', () =>
    expectCases(`
      independent A, B, C
      P(A) = 0.5
      P(A and B and C)  #=> error needs the probabilities.*P\\(B\\) or P\\(C\\).*line 2
      P(B) = 0.2
      P(A and B | C)  #=> 0.1
      P(A and B and C)  #=> {"lower": 0, "upper": 0.1}
      P(A or B or C) = 0.7
      P(C)  #=> 0.25`));

  it('does not take pairwise or overlapping independence for mutual', () =>
    expectCases(`
      ${each(3, 0.5)}
      independent e0, e1
      independent e1, e2
      P(e0 and e2)  #=> {"lower": 0, "upper": 0.5}
      independent e0, e2
      P(e0 and e1 and e2)  #=> {"lower": 0, "upper": 0.25}
      P(e0 and e1 and e2) = 0.25
      independent e0, e1, e2  #=> error contradicts`));

  it('keeps the digits of tiny probabilities and of their complements', () =>
    expectCases(`
      # tolerance 1e-14
      P(A) = 1e-12
      P(B) = 3e-12
      P(A or B)  #=> {"lower": 3e-12, "upper": 4e-12}
      P(A | B) = 1e-12
      P(A and B)  #=> 3e-24
      P(B | A)  #=> 3e-12
      P(not A)  #=> shows 1 - 1e-12
      # tolerance 1e-12
      P(inside) = P(N(0, 1) < 9)
      P(not inside)  #=> 1.1285884059538406e-19`));

  it('gives the answers of the examples', () => {
    const valuesOf = (file, source) =>
      evaluate(readFileSync(join(ROOT, 'examples', file), 'utf8'))
        .filter((result) => result.source === source)
        .map(({ value }) => value);
    const [range, both] = valuesOf('medical-test.prob', 'P(sick | positive and confirmed)');
    assert.ok(Math.abs(range.lower - 0.0089 / (0.0089 + 0.0198)) < 1e-15 && range.upper === 1);
    assert.equal(both, 0.9);
    const up = 0.998 * (1 - 0.005 ** 2) * (0.97 ** 3 + 3 * 0.03 * 0.97 ** 2);
    assert.ok(Math.abs(valuesOf('reliability.prob', 'P(outage)')[0] - (1 - up)) < 1e-15);
  });
});

describe('facts that cannot stand', () => {
  it('refuses what is no probability, but not for rounding', () =>
    expectCases(`
      P(A) = 40  #=> error write 40%
      P(A) = -0.1  #=> error between 0 and 1
      P(A) = 0.33 + 0.56 + 0.11  #=> 1
      P(B and not B) = 0.1  #=> error cannot be true
      P(C or D) = 0.5
      P(E) = P(C)  #=> error only a range
      exclusive C  #=> error two or more
      independent C, not C  #=> error listed twice
      P(C | not A)  #=> error cannot happen`));

  it('says why, and leaves the fact out', () =>
    expectCases(`
      P(A) = 0.7
      P(B) = 0.6
      exclusive A, B  #=> error 0.7 \\+ 0.6 = 1.3.*lines 2 and 3
      P(A and B) = 0.2  #=> error between 0.3 and 0.6
      P(A and B) = 0.5
      independent A, B  #=> error is 0.5, .* would be 0.42
      P(A or B)  #=> 0.8
      P(C | D) = 0.5
      P(D) = 0  #=> error D could no longer happen`));

  it('names only the lines at fault among many linked facts', () => {
    const chain = names(9).map((name, index) => `P(${name} and e${index + 1}) = 0.45`);
    const { text } = last(`${each(10, 0.5)}\n${chain.join('\n')}\nP(e4 and e6) = 0.1`);
    assert.match(text, /between 0.4 and /);
    assert.match(text, /lines 6, 15 and 16\./);
  });

  it('names the lines of its own worksheet, though another stated the same', () => {
    assert.match(last('independent A, C\nP(A or C)').text, /line 1\./);
    assert.match(last('1\nindependent  C, A\nP(A or C)').text, /"independent C, A".*line 2\./);
  });

  it('refuses past the limits', () => {
    const refusal = (text) => diagnosed(text).message;
    assert.match(refusal(`P(${names(13).join(' or ')}) = 0.5`), /13 events, and the limit is 12/);
    const independent = `${each(11, 0.1)}\nindependent ${names(11).join(', ')}`;
    assert.match(refusal(`${independent}\nP(alarm | ${names(11).join(' or ')}) = 0.5`), /limit is 10/);
  });

  it('answers about many independent events whatever else one of them is linked to', () =>
    expectCases(`
      ${each(30, 0.5)}
      independent ${names(30).join(', ')}
      P(alarm | e0) = 0.9
      P(at_least(29, ${names(30).join(', ')}))  #=> ${31 / 2 ** 30}`));
});

describe('hints', () => {
  it('offers each relation that the facts allow, and each settles the question', () => {
    const { code, message, mended } = diagnosed('P(A) = 0.4\nP(B) = 0.25\nP(A or B)');
    assert.equal(code, 'unstated-overlap');
    assert.match(message, /P\(A and B\).*exclusive A, B.*independent A, B/);
    assert.deepEqual(
      mended.map((text) => last(text).value),
      [0.65, 0.55],
    );
    assert.deepEqual(
      diagnosed('P(A) = 0.7\nP(B) = 0.6\nP(A or B)').mended.map((text) => last(text).value),
      [0.88],
    );
  });

  it('offers to make the causes of a total probability exclusive', () => {
    const { mended } = diagnosed('P(A) = 0.4\nP(B) = 0.6\nP(D | A) = 0.1\nP(D | B) = 0.2\nP(A | D)');
    assert.deepEqual(
      mended.map((text) => last(text).value),
      [0.25],
    );
  });

  it('names a missing probability, and then offers no relation', () => {
    const bayes = diagnosed('P(A) = 0.1\nP(B | A) = 0.9\nP(A | B)');
    assert.match(bayes.message, /state P\(B \| not A\)\.$/);
    assert.deepEqual(bayes.mended, []);
    assert.match(diagnosed('P(A or B) = 0.5\nP(B) = 0.2\nP(A)').message, /state P\(A and B\)\.$/);
    assert.match(diagnosed('independent A, B\nP(A) = 0.1\nP(A or B)').message, /state P\(B\)\.$/);
  });

  it('keeps the answer where trying a hint would pass a limit', () =>
    expectCases(`
      ${each(12, 0.5)}
      P(${names(12).join(' and ')}) = 0
      P(D | A) = 0.1
      P(D | B) = 0.2
      P(D or e0)  #=> {"lower": 0.5, "upper": 1}`));
});
