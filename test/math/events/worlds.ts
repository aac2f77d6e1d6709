// Events by brute force, sharing no code with the solver: a world is a number whose bit i says that event i happens.
import fc from 'fast-check';
import { type Fact, probabilityFact, relationFact, stated } from '../../../server/src/math/events/fact';
import { SURE_EVENT, type Formula, simplify } from '../../../server/src/math/events/formula';
import { Knowledge } from '../../../server/src/math/events/knowledge';
import { Fraction } from '../../../server/src/math/rational';

const ORIGIN = { source: '', statement: '' };

export const event = (index: number): Formula => ({ kind: 'event', name: `E${index}` });
export const range = (count: number) => Array.from({ length: count }, (_, index) => index);
export const sum = (terms: Fraction[]) => terms.reduce((a, b) => a.add(b), new Fraction(0));

export function chanceFact(formula: Formula, value: number | Fraction, given = SURE_EVENT): Fact {
  const exact = typeof value === 'number' ? stated(value) : { value, slack: 0, blur: 0 };
  return probabilityFact(simplify(formula), simplify(given), exact, ORIGIN);
}

export function relation(kind: 'exclusive' | 'independent', members: Formula[], given = SURE_EVENT): Fact {
  return relationFact(kind, members.map(simplify), given, ORIGIN);
}

export function knowing(facts: readonly Fact[]): Knowledge | undefined {
  return facts.reduce<Knowledge | undefined>((known, fact) => known?.with(fact), Knowledge.NONE);
}

export function holds(formula: Formula, world: number): boolean {
  if (formula.kind === 'truth') return formula.value;
  if (formula.kind === 'event') return ((world >> Number(formula.name.slice(1))) & 1) === 1;
  if (formula.kind === 'not') return !holds(formula.operand, world);
  const happening = formula.operands.filter((operand) => holds(operand, world)).length;
  if (formula.kind === 'atLeast') return happening >= formula.count;
  return formula.kind === 'or' ? happening > 0 : happening === formula.operands.length;
}

/** Under a distribution over the worlds. Nothing if the condition has no probability. */
export function chanceIn(masses: Fraction[], formula: Formula, given = SURE_EVENT): Fraction | undefined {
  const whole = sum(masses.filter((_, world) => holds(given, world)));
  const part = sum(masses.filter((_, world) => holds(given, world) && holds(formula, world)));
  return whole.equals(0) ? undefined : part.div(whole);
}

export function formulas(eventCount: number, depth = 2): fc.Arbitrary<Formula> {
  const leaf = fc.nat(eventCount - 1).map(event);
  if (depth === 0) return leaf;
  const inner = formulas(eventCount, depth - 1);
  const operands = fc.array(inner, { minLength: 2, maxLength: 4 });
  return fc.oneof(
    leaf,
    inner.map((operand): Formula => ({ kind: 'not', operand })),
    fc.record({ kind: fc.constantFrom('and' as const, 'or' as const), operands }),
    fc.record({ kind: fc.constant('atLeast' as const), count: fc.integer({ min: 1, max: 3 }), operands }),
  );
}

/** The corners of {x ≥ 0: each row's coefficients times x give its last entry}, by trying every support. */
export function corners(rows: Fraction[][]): Fraction[][] {
  const size = rows[0].length - 1;
  return range(2 ** size).flatMap((bits) => {
    const support = range(size).filter((column) => (bits >> column) & 1);
    const solution = solve(rows.map((row) => [...support.map((column) => row[column]), row[size]]));
    if (!solution?.every((value) => value.gt(0))) return [];
    return [range(size).map((column) => solution[support.indexOf(column)] ?? new Fraction(0))];
  });
}

/** The only solution, by Gauss-Jordan elimination, or nothing if there are none or many. */
function solve(matrix: Fraction[][]): Fraction[] | undefined {
  const unknowns = matrix[0].length - 1;
  if (unknowns > matrix.length) return undefined;
  let rows = matrix;
  for (let column = 0; column < unknowns; column++) {
    const at = rows.findIndex((row, index) => index >= column && !row[column].equals(0));
    if (at < 0) return undefined;
    const pivot = rows[at].map((entry) => entry.div(rows[at][column]));
    rows = rows
      .with(at, rows[column])
      .map((row, index) =>
        index === column ? pivot : row.map((entry, place) => entry.sub(row[column].mul(pivot[place]))),
      );
  }
  const answers = rows.map((row) => row[unknowns]);
  return answers.slice(unknowns).every((rest) => rest.equals(0)) ? answers.slice(0, unknowns) : undefined;
}
