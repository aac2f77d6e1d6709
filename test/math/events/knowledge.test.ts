import assert from 'node:assert/strict';
import fc from 'fast-check';
import { conflictsOf } from '../../../server/src/math/events/evidence';
import type { ChanceBounds, Fact } from '../../../server/src/math/events/fact';
import {
  allOf,
  SURE_EVENT,
  anyOf,
  atLeastEvents,
  type Formula,
  notEvent,
  simplify,
} from '../../../server/src/math/events/formula';
import { boundsFrom } from '../../../server/src/math/events/knowledge';
import { linkedModel } from '../../../server/src/math/events/linked';
import { Fraction, fractionToNumber } from '../../../server/src/math/rational';
import {
  chanceFact,
  chanceIn,
  corners,
  event,
  formulas,
  holds,
  knowing,
  range,
  relation,
  sum,
} from './worlds';

const runs = (numRuns: number) => ({ seed: 6, numRuns });
const conditions = (count: number) => fc.oneof(fc.constant(SURE_EVENT), formulas(count, 1));
const tenths = fc.nat(10).map((count) => new Fraction(count, 10));
const [A, B, C] = range(3).map(event);

function ask(facts: readonly Fact[], question: Formula, given = SURE_EVENT): ChanceBounds | undefined {
  const known = knowing(facts);
  assert.ok(known, 'the facts agree');
  return boundsFrom(known.list, simplify(question), simplify(given));
}

const written = (bounds?: ChanceBounds) => bounds && [bounds.lower.toFraction(), bounds.upper.toFraction()];

function assertNear(bounds: ChanceBounds | undefined, expected: number, tolerance = 1e-13): void {
  assert.ok(bounds);
  for (const end of [bounds.lower, bounds.upper].map(fractionToNumber)) {
    assert.ok(Math.abs(end - expected) <= tolerance * expected, `${end} is not ${expected}`);
  }
}

/** The general method on all the atoms, without any of the short cuts. */
function inFull(facts: readonly Fact[], count: number, question: Formula, given: Formula) {
  const names = range(count).map((index) => `E${index}`);
  return linkedModel(facts, names)?.bounds(simplify(question), simplify(given));
}

describe('knowledge of events', () => {
  it('agrees on contradictions and bounds with a search of every corner', () => {
    const statement = fc.record({ formula: formulas(3, 1), given: conditions(3), value: tenths });
    const statements = fc.array(statement, { minLength: 1, maxLength: 4 });
    const property = fc.property(statements, formulas(3), conditions(3), (stated, question, given) => {
      const rows = stated.map(({ formula, given, value }) => [
        ...range(8).map((world) => new Fraction(+holds(formula, world)).sub(value).mul(+holds(given, world))),
        new Fraction(0),
      ]);
      const found = corners([range(9).map(() => new Fraction(1)), ...rows]);
      const isPossible = stated.every(({ given }) =>
        found.some((corner) => chanceIn(corner, SURE_EVENT, given)),
      );
      const facts = stated.map(({ formula, value, given }) => chanceFact(formula, value, given));
      assert.equal(knowing(facts) !== undefined, isPossible);
      if (!isPossible) return;
      const values = found
        .flatMap((corner) => chanceIn(corner, question, given) ?? [])
        .sort((a, b) => a.compare(b));
      const expected = values.length > 0 ? { lower: values[0], upper: values[values.length - 1] } : undefined;
      assert.deepEqual(written(ask(facts, question, given)), written(expected));
    });
    fc.assert(property, runs(80));
  });

  it('accepts what is true of a distribution, tiny masses included, and its bounds hold the truth', () => {
    const weights = fc.array(fc.constantFrom(0, 1, 7, 1e6, 3e12), { minLength: 32, maxLength: 32 });
    const asked = fc.array(fc.tuple(formulas(5), conditions(5)), { minLength: 2, maxLength: 14 });
    const property = fc.property(weights, asked, (weights, [[question, given], ...others]) => {
      const masses = weights.map((weight) => new Fraction(weight));
      const truth = chanceIn(masses, question, given);
      fc.pre(truth !== undefined);
      const facts = others.flatMap(([formula, given]) => {
        const value = chanceIn(masses, formula, given);
        return value ? [chanceFact(formula, value, given)] : [];
      });
      const bounds = ask(facts, question, given);
      assert.ok(bounds && truth && bounds.lower.lte(truth) && bounds.upper.gte(truth));
    });
    fc.assert(property, runs(100));
  });

  it('multiplies out independent events, wherever the statement stands', () => {
    const chances = fc.array(fc.constantFrom(0, 1e-12, 0.003, 0.25, 0.6, 1), { minLength: 8, maxLength: 8 });
    const property = fc.property(
      chances,
      formulas(8, 3),
      conditions(8),
      fc.nat(8),
      (values, question, given, place) => {
        const exact = values.map((value) => new Fraction(Math.round(value * 1e12), 1e12));
        const masses = exact.reduce(
          (worlds, p) => [
            ...worlds.map((mass) => mass.mul(p.neg().add(1))),
            ...worlds.map((mass) => mass.mul(p)),
          ],
          [new Fraction(1)],
        );
        const marginals = values.map((value, index) => chanceFact(event(index), value));
        const facts = marginals.toSpliced(place, 0, relation('independent', range(8).map(event)));
        const truth = chanceIn(masses, question, given);
        if (truth) assertNear(ask(facts, question, given), fractionToNumber(truth));
        else assert.equal(ask(facts, question, given), undefined);
      },
    );
    fc.assert(property, runs(60));
  });

  it('multiplies out events that are independent under each side of a condition', () => {
    const share = fc.integer({ min: 1, max: 9 }).map((count) => new Fraction(count, 10));
    const shares = fc.array(share, { minLength: 7, maxLength: 7 });
    const order = fc.shuffledSubarray(range(9), { minLength: 9 });
    const property = fc.property(shares, order, formulas(4), ([prior, ...rates], order, question) => {
      const effects = [1, 2, 3];
      const side = (chance: Fraction, happens: number) => (happens ? chance : chance.neg().add(1));
      const masses = range(16).map((world) =>
        effects.reduce(
          (mass, at) => mass.mul(side(rates[at - 1 + 3 * (world & 1)], (world >> at) & 1)),
          side(prior, world & 1),
        ),
      );
      const facts = [notEvent(A), A].flatMap((given, place) => [
        relation('independent', effects.map(event), given),
        ...effects.map((at) => chanceFact(event(at), rates[at - 1 + 3 * place], given)),
      ]);
      facts.push(chanceFact(A, prior));
      const truth = chanceIn(masses, question)?.toFraction();
      assert.deepEqual(
        written(
          ask(
            order.map((index) => facts[index]),
            question,
          ),
        ),
        [truth, truth],
      );
    });
    fc.assert(property, runs(30));
  });

  it('bounds the union of pairwise independent events, also where floating point cannot', () => {
    const all = range(9).map(event);
    const pairs = all.flatMap((one, index) =>
      all.slice(0, index).map((other) => relation('independent', [one, other])),
    );
    const union = (p: Fraction) =>
      written(ask([...all.map((one) => chanceFact(one, p)), ...pairs], anyOf(all)));
    // With N the number that happen, the least is E(N)² / E(N²), as that of N given N > 0 is a whole number.
    assert.deepEqual(union(new Fraction(1, 2)), ['9/10', '1']);
    // The overlaps either all lie apart, or all coincide.
    const p = new Fraction(1n, 10n ** 12n);
    assert.deepEqual(
      union(p),
      [36, 8].map((overlaps) => p.mul(9).sub(p.mul(p).mul(overlaps)).toFraction()),
    );
  });

  it('gives the bounds of the general method by each short cut', () => {
    const marginals = fc.array(fc.option(fc.nat(6), { freq: 8 }), { minLength: 6, maxLength: 6 });
    const members = fc.subarray(range(6), { minLength: 2 }).map((indexes) => indexes.map(event));
    const kind = fc.constantFrom('exclusive' as const, 'independent' as const);
    const relations = fc.array(fc.tuple(kind, fc.oneof(members, fc.constant(range(6).map(event)))), {
      maxLength: 2,
    });
    const property = fc.property(
      marginals,
      relations,
      formulas(6),
      conditions(6),
      (values, related, question, given) => {
        const facts = [
          ...related.map(([kind, members]) => relation(kind, members)),
          ...values.flatMap((value, index) => (value === null ? [] : [chanceFact(event(index), value / 16)])),
        ];
        assert.equal(knowing(facts) !== undefined, inFull(facts, 6, SURE_EVENT, SURE_EVENT) !== undefined);
        const full = inFull(facts, 6, question, given);
        if (!knowing(facts) || full?.lacking) return;
        assert.deepEqual(written(ask(facts, question, given)), written(full));
      },
    );
    fc.assert(property, runs(120));
  });

  it('bounds "at least k" of unlinked events as the general method does', () => {
    const property = fc.property(
      fc.array(tenths, { minLength: 6, maxLength: 6 }),
      fc.nat(7),
      (values, count) => {
        const facts = values.map((value, index) => chanceFact(event(index), value));
        const question = atLeastEvents(count, range(6).map(event));
        assert.deepEqual(written(ask(facts, question)), written(inFull(facts, 6, question, SURE_EVENT)));
      },
    );
    fc.assert(property, runs(50));
  });

  it('forgives the rounding of computed facts in any order, and no more than that', () => {
    const chance = fc.integer({ min: 1, max: 1e9 }).map((seed) => Math.abs(Math.sin(seed)) ** 5);
    const order = fc.shuffledSubarray(range(8), { minLength: 8 });
    const property = fc.property(chance, chance, chance, order, (a, b, c, order) => {
      const facts = [
        relation('independent', [A, B, C]),
        ...[a, b, c].map((value, index) => chanceFact(event(index), value)),
        chanceFact(allOf([A, B]), a * b),
        chanceFact(allOf([A, B, C]), a * b * c),
        chanceFact(anyOf([B, C]), b + c - b * c),
        chanceFact(A, (a * c) / c, C),
      ];
      const shuffled = order.map((index) => facts[index]);
      assertNear(ask(shuffled, allOf([A, C])), a * c, 1e-9);
      assert.equal(knowing([...shuffled, chanceFact(allOf([B, C]), b * c * (1 - 1e-5))]), undefined);
    });
    fc.assert(property, runs(80));
  });

  it('leaves nothing over where computed probabilities sum to 1', () => {
    for (const p of [1 / Math.PI, Math.SQRT1_2, 0.999999, Math.exp(-20)]) {
      const facts = [chanceFact(A, p), chanceFact(B, 1 - p), relation('exclusive', [A, B])];
      assert.deepEqual(written(ask(facts, notEvent(anyOf([A, B])))), ['0', '0']);
    }
  });

  it('finds a contradiction of 1e-12, and the few facts behind it', () => {
    const unrelated = [chanceFact(allOf([A, C]), 0.1), chanceFact(C, 0.3)];
    const culprits = [chanceFact(A, 0.5), chanceFact(B, 0.500000000001)];
    const known = knowing([...unrelated, ...culprits]);
    assert.ok(known);
    assert.equal(known.with(relation('exclusive', [A, B])), undefined);
    assert.deepEqual(conflictsOf(known.list, relation('exclusive', [A, B])), culprits);
  });

  it('keeps earlier sets as they were when facts are added to them again', () => {
    const base = knowing([chanceFact(A, 0.5), chanceFact(B, 0.5)]);
    const overlaps = [0.1, 0.2].map((value) => base?.with(chanceFact(allOf([A, B]), value)));
    const unions = [base, ...overlaps].map(
      (known) => known && written(boundsFrom(known.list, anyOf([A, B]), SURE_EVENT)),
    );
    assert.deepEqual(unions, [
      ['1/2', '1'],
      ['9/10', '9/10'],
      ['4/5', '4/5'],
    ]);
  });

  describe('with a thousand events', () => {
    const all = range(1000).map(event);
    const each = (value: number) => all.map((one) => chanceFact(one, value));

    it('counts independent ones as the binomial distribution does', () => {
      const facts = [relation('independent', all), ...each(0.25)];
      const terms = [3n ** 1000n];
      for (let k = 1n; k <= 1000n; k++) terms.push((terms[terms.length - 1] * (1001n - k)) / (3n * k));
      const tail = (k: number) => sum(terms.slice(k).map((term) => new Fraction(term)));
      assertNear(ask(facts, atLeastEvents(500, all)), fractionToNumber(tail(500).div(tail(0))));
      // Both of these underflow a double.
      assertNear(
        ask(facts, atLeastEvents(991, all), atLeastEvents(990, all)),
        fractionToNumber(tail(991).div(tail(990))),
      );
    });

    it('finds the one missing probability from a fact about them all', () => {
      const facts = [relation('independent', all), ...each(0.001).slice(1), chanceFact(anyOf(all), 0.9)];
      assertNear(ask(facts, all[0]), 1 - 0.1 / 0.999 ** 999, 1e-12);
    });

    it('adds up exclusive ones, and stops at 1', () => {
      const facts = [relation('exclusive', all), ...each(0.001).slice(1)];
      assert.deepEqual(written(ask(facts, anyOf(all))), ['999/1000', '1']);
      assert.deepEqual(written(ask(facts, atLeastEvents(2, all))), ['0', '0']);
      assert.equal(knowing([...facts, chanceFact(all[0], 0.0011)]), undefined);
    });

    it('bounds unlinked ones, and refuses to link them all', () => {
      assert.deepEqual(written(ask(each(1e-6), anyOf(all))), ['1/1000000', '1/1000']);
      assert.throws(() => knowing([...each(1e-6), chanceFact(anyOf(all), 1e-4)]), { code: 'limit' });
    });
  });
});
