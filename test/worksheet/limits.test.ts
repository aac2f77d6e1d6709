import assert from 'node:assert/strict';
import { evaluate, last } from '../worksheet';

/** `first`, and then a line for each number from 1 to `count` − 1. */
const chain = (count: number, first: string, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => (index === 0 ? first : line(index))).join('\n');

const doubling = chain(60, 'f0(x) = x', (i) => `f${i}(x) = f${i - 1}(x) + f${i - 1}(x)`);

const REFUSED = {
  'a tower of powers': '10^10^10',
  'a long range': '1..1e12',
  'a large factorial': '1e9!',
  'a large count': 'choose(10^99999, 10^99998)',
  'a long literal': '9'.repeat(200_000),
  'repeated squaring': chain(30, 'a0 = 3', (i) => `a${i} = a${i - 1} * a${i - 1}`),
  'open brackets': '('.repeat(100_000),
  'a run of signs': `${'-'.repeat(100_000)}1`,
  'a long statement': `1${' + 1'.repeat(600_000)}`,
  'a list of long numbers': '10^99999 + (1..1e6)',
  'a list of random variables': '(1..1e6) * N(0, 1)',
  'lists that double': chain(40, 'a0 = [1, 1]', (i) => `a${i} = [a${i - 1}, a${i - 1}]`),
  'lists that nest': chain(200, 'a0 = [1]', (i) => `a${i} = [a${i - 1}]`),
  'a list that is picked again and again': '[1..1e5][0 * (1..1e5) + 1]',
  'functions that nest': `${chain(200, 'f0(x) = x', (i) => `f${i}(x) = f${i - 1}(x)`)}\nf199(1)`,
  'a function that is given itself': 'f(g) = g(g)\nf(f)',
  'functions that double': `${doubling}\nf59(1)`,
};

describe('limits', () => {
  for (const [name, text] of Object.entries(REFUSED)) {
    it(`refuse ${name}, and go on below`, () => {
      const results = evaluate(`${text}\n1 + 1`);
      assert.equal(results.flatMap(({ diagnostics }) => diagnostics)[0]?.code, 'limit');
      assert.equal(results.at(-1).value, 2);
    });
  }

  it('refuse conditions that double', () => {
    const results = evaluate(chain(60, 'a0 = N(0, 1) > 0', (i) => `a${i} = a${i - 1} | a${i - 1}`));
    assert.match(results[2].text, /condition of its own/);
  });

  it('allow functions that would double if they took both branches', () => {
    const halving = chain(60, 'f0(x) = x', (i) => `f${i}(x) = if(x > 0, f${i - 1}(x + 1), f${i - 1}(x - 1))`);
    assert.equal(last(`${halving}\nf59(1)`).value, 60);
  });

  it('allow a sum of 100,000 terms', () => {
    assert.equal(last(Array(100_000).fill('0.1').join(' + ')).value, 10_000);
  });

  it('allow a chain of 10,000 dependent lines', () => {
    assert.equal(last(chain(10_000, 'a0 = 1', (i) => `a${i} = a${i - 1} + 1`)).value, 10_000);
  });

  it('allow a whole number of 100,000 digits', () => {
    assert.equal(last('10^99999 + 1').value, `1${'0'.repeat(99_998)}1`);
  });
});
