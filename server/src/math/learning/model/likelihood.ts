// The likelihood of data under any law: a family, a shifted or scaled draw, a mixture, a rounded or capped value.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { independentCopy } from '../../variables/model/copy';
import type { Variable } from '../../variables/model/expression';
import { postOrder } from '../../variables/model/walk';
import { countsOf, logChanceBetween, logDensityAt, mayProduce } from '../formulas/densities';
import {
  literal,
  fold,
  type NumericFormula,
  type Law,
  dependenciesOf,
  scaled,
  total,
  unknown,
  type Unknown,
  unknownsIn,
  valueOf,
} from '../formulas/formula';
import {
  apply,
  BINARY,
  COMPARISONS,
  IMPOSSIBLE,
  LOG_SUM,
  rebuild,
  REQUIRE,
  NOUGHT,
} from '../formulas/operations';
import { type ValueRange, Ranges } from '../formulas/range';
import { solveFor } from './invert';
import { priorOf } from './priors';
import { type LikelihoodTerm, termAt } from './term';
import type { Translator } from './translate';

/** An item of data that no values of the unknowns can give. */
export class ImpossibleItem extends MathError {
  constructor(
    readonly values: Float64Array,
    readonly index: number,
    readonly possible?: ValueRange & { whole: boolean },
  ) {
    super('invalid-data', `The model cannot produce item ${index + 1} of the data.`, 'data');
  }
}

/** The ways in which one row may come about, such as the parts of a mixture. */
const MOST_CASES = 256;
/** Rows that each need a formula or an unknown of their own. */
const MOST_SEPARATE_ROWS = 200_000;

/** One way in which a row may come about: with this chance, it is this formula of at most one draw of its own. */
interface Case {
  logChance: NumericFormula;
  outcome: NumericFormula;
}

export function likelihoodOf(
  values: Float64Array,
  laws: readonly Variable[],
  translator: Translator,
): LikelihoodTerm[] {
  const ranges = new Ranges();
  const first = rowOf(laws[0], translator);
  if (laws.length === 1 && isPlain(first)) {
    checkItems(first.prior, values, 0, values.length, ranges);
    return [{ kind: 'data', law: first.prior, values }];
  }
  const terms: LikelihoodTerm[] = [];
  const cases = casesOf(first, ranges);
  if (laws.length === 1 && !hasHiddenDraws(cases)) {
    const counts = countsOf(values);
    requireFewRows(counts.size);
    for (const [x, count] of counts) {
      if (terms.length % 256 === 255) checkpoint();
      const made = termsOf(cases, x, count, ranges);
      if (!made) throw new ImpossibleItem(values, values.indexOf(x));
      terms.push(...made);
    }
    return terms;
  }

  // Rows with the same parameters, as those of one group, are taken together.
  const groups = new Map<string, { law: Law; members: number[] }>();
  values.forEach((x, index) => {
    if (index % 256 === 255) checkpoint();
    const row = rowOf(laws[laws.length === 1 ? 0 : index], translator);
    if (isPlain(row)) {
      const law = row.prior;
      checkItems(law, values, index, index + 1, ranges);
      const key =
        law.parameters.length === 0
          ? `#${index}`
          : law.family.name + law.parameters.map((part) => valueOf(part) ?? `#${part.id}`).join();
      const group = groups.get(key);
      if (group) group.members.push(x);
      else groups.set(key, { law, members: [x] });
      return;
    }
    requireFewRows(values.length);
    const made = termsOf(casesOf(row, ranges), x, 1, ranges);
    if (!made) throw new ImpossibleItem(values, index);
    terms.push(...made);
  });
  for (const { law, members } of groups.values())
    terms.push({ kind: 'data', law, values: Float64Array.from(members) });
  return terms;
}

function requireFewRows(count: number): void {
  if (count <= MOST_SEPARATE_ROWS) return;
  const message = `Unless the law is one family, such as N(mu, sigma), the limit is ${MOST_SEPARATE_ROWS} different items.`;
  throw new MathError('limit', message, 'data');
}

function rowOf(law: Variable, translator: Translator): NumericFormula {
  const row = translator.rowOf(law);
  if (row.isOfRow || row.kind === 'constant') return row;
  // As for 2*X. With more draws, as in a + b*x + noise, there is no telling which are meant to be new in each row.
  const copy = translator.rowOf(independentCopy(law));
  if (unknownsIn([copy]).length === 1) return copy;
  throw noDrawOfItsOwn();
}

function noDrawOfItsOwn(): MathError {
  const message =
    'Each item needs a new draw of its own, and a named variable is the same for all of them. Write the distribution here, as in N(a + b*x, sigma).';
  return new MathError('invalid-argument', message, 'law');
}

/** A draw from a family, whose parameters are shared. */
function isPlain(row: NumericFormula): row is Unknown & { prior: Law } {
  return (
    row.kind === 'unknown' &&
    row.isOfRow &&
    !!row.prior &&
    !row.prior.parameters.some(({ isOfRow }) => isOfRow)
  );
}

function checkItems(law: Law, values: Float64Array, start: number, end: number, ranges: Ranges): void {
  const range = ranges.ofLaw(law);
  for (let index = start; index < end; index++) {
    if (mayProduce(law, range, values[index])) continue;
    throw new ImpossibleItem(values, index, {
      ...range,
      whole: law.family.discrete && !law.fixed?.outcomes,
    });
  }
}

function rowDrawsOf(
  formulas: readonly NumericFormula[],
  partsOf = (part: NumericFormula) => part.operands,
): Unknown[] {
  const parts = postOrder(formulas, (part) => (part.isOfRow ? partsOf(part) : []));
  return parts.filter((part): part is Unknown => part.kind === 'unknown' && part.isOfRow);
}

/** Whether each row brings unknowns of its own, as Po(Gamma(a, b)) brings a rate. */
function hasHiddenDraws(cases: readonly Case[]): boolean {
  return cases.some(
    ({ logChance, outcome }) => logChance.isOfRow || rowDrawsOf([outcome], dependenciesOf).length > 1,
  );
}

/** Sums out the row's draws that have few values, such as the choice of a mixture's part. */
function casesOf(row: NumericFormula, ranges: Ranges): Case[] {
  const cases: Case[] = [];
  const waiting: Case[] = [{ logChance: NOUGHT, outcome: row }];
  for (const { logChance, outcome } of waiting) {
    const shown = rowDrawsOf([outcome]);
    const last = shown.length === 1 && solveFor(shown[0], outcome, NOUGHT) ? shown[0] : undefined;
    const [selector] = rowDrawsOf([outcome], dependenciesOf)
      .flatMap((draw) => {
        const outcomes =
          draw === last ? undefined : ranges.outcomesOf(priorOf(draw), MOST_CASES - waiting.length);
        return outcomes ? [{ draw, outcomes }] : [];
      })
      .sort(
        (a, b) =>
          Number(shown.includes(b.draw)) - Number(shown.includes(a.draw)) ||
          a.outcomes.length - b.outcomes.length,
      );
    if (!selector) {
      cases.push({ logChance, outcome });
      continue;
    }
    for (const value of selector.outcomes.map(literal)) {
      const known = new Map<NumericFormula, NumericFormula>([[selector.draw, value]]);
      const chance = total([fix(logChance, known), logDensityAt(priorOf(selector.draw), value)]);
      if (valueOf(chance) !== -Infinity) waiting.push({ logChance: chance, outcome: fix(outcome, known) });
    }
  }
  return cases;
}

/** The formula with some of the row's draws fixed, also in the parameters of its other draws. */
function fix(formula: NumericFormula, known: Map<NumericFormula, NumericFormula>): NumericFormula {
  const partsOf = (part: NumericFormula) => (part.isOfRow ? dependenciesOf(part) : []);
  const become = (part: NumericFormula, parts: NumericFormula[]) => {
    if (!part.isOfRow) return part;
    if (part.kind !== 'unknown') return rebuild(part, parts);
    const { prior } = part;
    const isSame = !prior || parts.every((parameter, index) => parameter === prior.parameters[index]);
    return isSame ? part : unknown({ ...prior, parameters: parts }, part.draw, true);
  };
  return fold(formula, known, become, partsOf);
}

/** How likely one case makes a value. A chance outweighs any density. */
interface Fit {
  isChance: boolean;
  logFactor: NumericFormula;
  draw?: { law: Law; at: NumericFormula };
}

/** For `count` rows with the value x. Nothing if it is impossible. */
function termsOf(
  cases: readonly Case[],
  x: number,
  count: number,
  ranges: Ranges,
): LikelihoodTerm[] | undefined {
  const possible = cases.flatMap(({ logChance, outcome }) => {
    const fit = fitOf(outcome, x, ranges);
    return fit && valueOf(fit.logFactor) !== -Infinity
      ? [{ ...fit, logFactor: total([logChance, fit.logFactor]) }]
      : [];
  });
  const fits = possible.some(({ isChance }) => isChance)
    ? possible.filter(({ isChance }) => isChance)
    : possible;
  if (fits.length === 0) return undefined;
  const [{ draw, logFactor }] = fits;
  if (fits.length === 1 && draw && count <= 20) {
    const stretch: LikelihoodTerm = { kind: 'formula', formula: scaled(count, logFactor) };
    return [...Array.from({ length: count }, () => termAt(draw.law, draw.at)), stretch];
  }
  const parts = fits.map((fit) =>
    fit.draw ? total([fit.logFactor, logDensityAt(fit.draw.law, fit.draw.at)]) : fit.logFactor,
  );
  const logarithm = parts.reduce((sum, part) => apply(LOG_SUM, sum, part), IMPOSSIBLE);
  return [{ kind: 'formula', formula: scaled(count, logarithm), values: new Float64Array(count).fill(x) }];
}

function fitOf(outcome: NumericFormula, x: number, ranges: Ranges): Fit | undefined {
  const { min, max } = ranges.of(outcome);
  if (outcome.kind !== 'constant' && (x < min || x > max)) return undefined;
  if (!outcome.isOfRow) {
    if (!unknownsIn([outcome]).every((part) => priorOf(part).family.discrete)) throw noDrawOfItsOwn();
    return { isChance: true, logFactor: apply(REQUIRE, apply(COMPARISONS['=='], outcome, literal(x))) };
  }
  const coarse = coarseFitOf(outcome, x, ranges);
  if (coarse) return coarse;
  const draws = rowDrawsOf([outcome]).toReversed();
  const continuous = draws.filter((draw) => !priorOf(draw).family.discrete);
  for (const draw of continuous.length > 0 ? continuous : draws) {
    const solution = solveFor(draw, outcome, literal(x));
    if (!solution || rowDrawsOf([solution.value], dependenciesOf).includes(draw)) continue;
    const [law, at] = [priorOf(draw), solution.value];
    if (at.kind === 'constant' && !mayProduce(law, ranges.ofLaw(law), at.value)) return undefined;
    const isChance = law.family.discrete;
    return { isChance, logFactor: isChance ? NOUGHT : solution.logStretch, draw: { law, at } };
  }
  throw noDensity();
}

function noDensity(): MathError {
  const message =
    'The likelihood of data under this law is out of reach. It may be a family, a mixture, or one draw that is shifted, scaled, rounded, capped or put through exp or ln.';
  return new MathError('limit', message, 'law');
}

/** For a value that hides the draw behind it: one that is rounded, or capped at a limit. */
function coarseFitOf(outcome: NumericFormula, x: number, ranges: Ranges): Fit | undefined {
  if (outcome.kind !== 'application') return undefined;
  const { operation, operands } = outcome;
  const inner = operands.filter(({ isOfRow }) => isOfRow);
  const limit = operands.find(({ isOfRow }) => !isOfRow);
  if (inner.length !== 1) return undefined;
  const between = (low: number, high: number): Fit => ({
    isChance: true,
    logFactor: logChanceOf(inner[0], low, high, ranges),
  });
  const below = { floor: 0, round: 0.5, ceil: 1 }[operation.name];
  if (below !== undefined)
    return Number.isInteger(x)
      ? between(x - below, x - below + 1)
      : { isChance: true, logFactor: IMPOSSIBLE };
  if (limit?.kind !== 'constant' || (operation !== BINARY.min && operation !== BINARY.max)) return undefined;
  if (x !== limit.value) return fitOf(inner[0], x, ranges) ?? { isChance: true, logFactor: IMPOSSIBLE };
  return operation === BINARY.min ? between(x, Infinity) : between(-Infinity, x);
}

/** Of lying from `low` to `high`, both included. */
function logChanceOf(formula: NumericFormula, low: number, high: number, ranges: Ranges): NumericFormula {
  const { min, max } = ranges.of(formula);
  if (high < min || low > max) return IMPOSSIBLE;
  if (formula.kind !== 'unknown') throw noDensity();
  const law = priorOf(formula);
  if (law.family.discrete && Number.isFinite(high - low)) throw noDensity();
  return logChanceBetween(law, literal(law.family.discrete ? Math.ceil(low) - 1 : low), literal(high));
}
