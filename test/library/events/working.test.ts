import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Fraction } from '../../../server/src/math/rational';
import { WORDS, writeEvent } from '../../../server/src/library/events/notation';
import { SURE_EVENT, type Formula } from '../../../server/src/math/events/formula';
import { chanceIn, event, formulas, range } from '../../math/events/worlds';
import { presented } from '../../worksheet';

const headings = (text) =>
  presented(text).report.flatMap((block) => (block.kind === 'heading' ? [block.text] : []));
const lines = (text) =>
  presented(text).report.flatMap((block) => (block.kind === 'working' ? block.lines : []));

const OVERLAP = 'P(A) = 0.4\nP(B) = 0.25\nP(A and B) = 0.15\n';
const TEST = 'P(S) = 0.01\nP(T | S) = 0.99\nP(T | not S) = 0.05\n';

describe('the working of an answer about events', () => {
  it('names the rule and puts the numbers in', () => {
    assert.deepEqual(headings(`${OVERLAP}P(A or B)`), ['Addition rule']);
    assert.equal(lines(`${OVERLAP}P(A or B)`)[1], 'P(A ∪ B) = 0.4 + 0.25 − 0.15 = 0.5 (50%)');
    assert.deepEqual(headings(`${TEST}P(S | T)`), [
      "Bayes' theorem",
      'Law of total probability',
      'Complement rule',
    ]);
    assert.match(lines(`${TEST}P(S | T)`)[1], /= 0.99 × 0.01 \/ 0.0594 = 1\/6 /);
  });

  it('multiplies under the condition of an independence', () => {
    const second = 'P(U | S) = 0.9\nP(U | not S) = 0.02\nindependent T, U | S\nindependent T, U | not S\n';
    assert.ok(lines(`${TEST}${second}P(S | T and U)`).includes('P(T ∩ U | S) = 0.99 × 0.9 = 0.891'));
  });

  it('shows the unknown overlap of an open sum', () => {
    assert.equal(lines('P(A) = 0.4\nP(B) = 0.25\nP(A or B)')[1], 'P(A ∪ B) = 0.4 + 0.25 − P(A ∩ B)');
  });

  it('otherwise lists just the facts used', () => {
    const text = 'independent A, B\nP(C | A) = 0.2\nP(A) = 0.3\nP(A or B) = 0.58\nP(B)';
    assert.deepEqual(lines(text), [
      'independent A, B',
      'P(A) = 0.3',
      'P(A or B) = 0.58',
      '',
      'P(B) = 0.4 (40%)',
    ]);
  });

  it('writes only sums that come out right', () => {
    const terms = fc.tuple(formulas(3, 1), fc.oneof(fc.constant(SURE_EVENT), formulas(3, 0)));
    const weights = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 8, maxLength: 8 });
    let checked = 0;
    const property = fc.property(
      weights,
      fc.array(terms, { minLength: 3, maxLength: 8 }),
      (weights, [asked, ...known]) => {
        const masses = weights.map((weight) => new Fraction(weight));
        const write = ([formula, given]: Formula[]) =>
          `P(${writeEvent(formula, WORDS)} | ${writeEvent(given, WORDS)})`;
        const [A, B, C] = range(3).map(event);
        const facts = [[A, SURE_EVENT], [B, A], [B, SURE_EVENT], [C, SURE_EVENT], ...known].map(
          (term) => `${write(term)} = ${chanceIn(masses, term[0], term[1]).toFraction()}`,
        );
        const working = lines([...facts, write(asked)].join('\n')).filter((line) => !facts.includes(line));
        for (const line of working) {
          const sides = line
            .replace(/ \([^(]*%\)$/, '')
            .split(' = ')
            .slice(1);
          if (sides.length < 2 || sides.some((side) => side.includes('P('))) continue;
          const values = sides.map((side) => Number(eval(side.replaceAll('×', '*').replaceAll('−', '-'))));
          assert.ok(
            values.every((value) => Math.abs(value - values[0]) < 1e-8),
            line,
          );
          checked++;
        }
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
    assert.ok(checked > 10, `only ${checked} sums were written`);
  });
});

describe('Venn diagrams', () => {
  const regions = (text) =>
    presented(text).charts.flatMap((chart) => (chart.kind === 'venn' ? chart.regions : []));

  it('shade the question within its condition, and label each region', () => {
    assert.deepEqual(
      regions(`${OVERLAP}P(A | B)`).map(({ label, shade }) => [label, shade]),
      [
        ['0.5', 'none'],
        ['0.25', 'none'],
        ['0.1', 'condition'],
        ['0.15', 'question'],
      ],
    );
    assert.equal(regions('P(A) = 0.4\nP(B) = 0.25\nP(A or B)')[1].label, '0.15–0.4');
  });

  it('put each label inside its own region', () => {
    for (const question of ['A or B', 'A or B or C']) {
      const [chart] = presented(`${OVERLAP}P(C) = 0.5\nP(${question})`).charts;
      assert.equal(chart.kind, 'venn');
      chart.regions.forEach(({ labelAt }, index) => {
        const inside = chart.sets.map(
          ({ centre, radius }) => Math.hypot(labelAt.x - centre.x, labelAt.y - centre.y) < radius,
        );
        assert.deepEqual(
          inside,
          inside.map((_, bit) => Boolean((index >> bit) & 1)),
        );
      });
    }
  });

  it('are left out past three events', () => {
    assert.deepEqual(regions(`${OVERLAP}P(C or D) = 0.5\nP(A or B or C or D)`), []);
  });
});
