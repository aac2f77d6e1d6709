// Priors that stay in their family when data arrive, so that learning is a matter of adding up.
import { beta, BETA } from '../../distributions/beta';
import { BERNOULLI, BINOMIAL } from '../../distributions/binomial';
import { CHI_SQUARED } from '../../distributions/chi-squared';
import type { Distribution, Family } from '../../distributions/distribution';
import { EXPONENTIAL } from '../../distributions/exponential';
import { gamma, GAMMA } from '../../distributions/gamma';
import { GEOMETRIC } from '../../distributions/geometric';
import { NEGATIVE_BINOMIAL, NEGATIVE_BINOMIAL_FAILURES } from '../../distributions/negative-binomial';
import { NORMAL } from '../../distributions/normal';
import { POISSON } from '../../distributions/poisson';
import { UNIFORM } from '../../distributions/uniform';
import { Sum, sum } from '../../summation';
import { constantsOf, type NumericFormula, type Unknown, valueOf } from '../formulas/formula';
import { BINARY, QUOTIENT, SQRT } from '../formulas/operations';
import type { UnknownBlock } from '../model/model';
import type { LikelihoodTerm } from '../model/term';
import { nameOfUnknown, type Posterior } from '../posterior';

type Pair = [number, number];
type Data = LikelihoodTerm & { kind: 'data' };

/** A family of priors with two parameters, to each of which the data add something. */
interface Conjugacy {
  title: string;
  /** The two parameters, if the prior is of this family. */
  parametersOf(family: Family, values: number[]): Pair | undefined;
  /** What the data add, if their law is conjugate. */
  gainFrom(data: Data, unknown: Unknown): Pair | undefined;
  create(first: number, second: number): Distribution;
  write(first: string, second: string): string;
  /** What the two gains are, for data of this family. */
  explain(family: Family, first: string, second: string): string;
}

const FOR_CHANCES: Conjugacy = {
  title: 'Beta',
  parametersOf: (family, [a, b]) =>
    family === BETA ? [a, b] : family === UNIFORM && a === 0 && b === 1 ? [1, 1] : undefined,
  gainFrom({ law: { family, parameters }, values }, unknown) {
    const chance = parameters.at(-1);
    const size = parameters.length === 1 ? 1 : valueOf(parameters[0]);
    const isOpposite =
      chance?.kind === 'linear' &&
      chance.constant === 1 &&
      chance.operands.length === 1 &&
      chance.coefficients[0] === -1;
    if (size === undefined || (isOpposite ? chance.operands[0] : chance) !== unknown) return undefined;
    const [counted, fixed] = [sum(values), size * values.length];
    let gain: Pair;
    if (family === BINOMIAL || family === BERNOULLI) gain = [counted, fixed - counted];
    else if (family === GEOMETRIC || family === NEGATIVE_BINOMIAL) gain = [fixed, counted - fixed];
    else if (family === NEGATIVE_BINOMIAL_FAILURES) gain = [fixed, counted];
    else return undefined;
    return isOpposite ? [gain[1], gain[0]] : gain;
  },
  create: beta,
  write: (a, b) => `Beta(${a}, ${b})`,
  explain: (_, successes, failures) => `successes ${successes}, failures ${failures}`,
};

const FOR_RATES: Conjugacy = {
  title: 'Gamma',
  parametersOf(family, [first, second]) {
    if (family === GAMMA) return [first, 1 / second];
    return family === EXPONENTIAL ? [1, first] : family === CHI_SQUARED ? [first / 2, 0.5] : undefined;
  },
  gainFrom({ law: { family, parameters }, values }, unknown) {
    const last = parameters.at(-1);
    const { factor = NaN, power } = (last && asPower(last, unknown)) ?? {};
    const first = parameters.length === 2 ? valueOf(parameters[0]) : 0;
    if (!(factor > 0) || first === undefined) return undefined;
    if (family === POISSON && power === 1) return [sum(values), factor * values.length];
    if (family === EXPONENTIAL && power === 1) return [values.length, factor * sum(values)];
    if (family === GAMMA && power === -1) return [first * values.length, sum(values) / factor];
    if (family === NORMAL && power === -0.5)
      return [values.length / 2, sum(values.map((x) => ((x - first) / factor) ** 2)) / 2];
    return undefined;
  },
  create: (shape, rate) => gamma(shape, 1 / rate),
  write: (shape, rate) => `Gamma(${shape}, rate=${rate})`,
  explain(family, first, second) {
    if (family === POISSON) return `events ${first}, exposure ${second}`;
    return family === NORMAL
      ? `half the count ${first}, half the sum of squares ${second}`
      : `events ${first}, total time ${second}`;
  },
};

export function conjugatePosterior({ unknowns, terms }: UnknownBlock): Posterior | undefined {
  const [unknown] = unknowns;
  const { prior } = unknown;
  const values = prior && constantsOf(prior.parameters);
  if (unknowns.length > 1 || !values || !terms.every((term) => term.kind === 'data')) return undefined;
  for (const conjugacy of [FOR_CHANCES, FOR_RATES]) {
    const before = conjugacy.parametersOf(prior.family, values);
    const gain = before && totalGain(conjugacy, terms, unknown);
    if (!gain) continue;
    const after: Pair = [before[0] + gain[0], before[1] + gain[1]];
    const distribution = conjugacy.create(...after);
    const [{ family }] = terms.map(({ law }) => law);
    return () => ({
      variables: [{ kind: 'source', distribution }],
      method: 'exact',
      working({ number }) {
        const added = before.map((value, index) => `${number(value)} + ${number(gain[index])}`);
        return [
          `${conjugacy.title} prior, ${family.title} data: ${conjugacy.explain(family, number(gain[0]), number(gain[1]))}`,
          `${nameOfUnknown(unknown)} | data ~ ${conjugacy.write(added[0], added[1])} = ${conjugacy.write(number(after[0]), number(after[1]))}`,
        ];
      },
    });
  }
  return undefined;
}

function totalGain(conjugacy: Conjugacy, terms: readonly Data[], unknown: Unknown): Pair | undefined {
  const totals = [new Sum(), new Sum()];
  for (const term of terms) {
    const gain = conjugacy.gainFrom(term, unknown);
    if (!gain) return undefined;
    totals.forEach((total, index) => total.add(gain[index]));
  }
  return [totals[0].value, totals[1].value];
}

/** The formula as factor × unknown^power. */
function asPower(formula: NumericFormula, unknown: Unknown): { factor: number; power: number } | undefined {
  if (formula === unknown) return { factor: 1, power: 1 };
  if (formula.kind === 'constant') return { factor: formula.value, power: 0 };
  if (
    formula.kind === 'unknown' ||
    (formula.kind === 'linear' && (formula.constant !== 0 || formula.operands.length > 1))
  )
    return undefined;
  if (formula.kind === 'application' && ![SQRT, QUOTIENT, BINARY['^']].includes(formula.operation))
    return undefined;
  const [first, second] = formula.operands.map((operand) => asPower(operand, unknown));
  if (!first) return undefined;
  if (formula.kind === 'linear')
    return { factor: formula.coefficients[0] * first.factor, power: first.power };
  if (formula.operation === SQRT) return { factor: Math.sqrt(first.factor), power: first.power / 2 };
  if (!second) return undefined;
  if (formula.operation === QUOTIENT)
    return { factor: first.factor / second.factor, power: first.power - second.power };
  return second.power === 0
    ? { factor: first.factor ** second.factor, power: first.power * second.factor }
    : undefined;
}
