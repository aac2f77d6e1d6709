// The operations under which a family of laws is closed.
import { BERNOULLI, BINOMIAL, binomial } from '../../distributions/binomial';
import { CHI_SQUARED, chiSquared } from '../../distributions/chi-squared';
import type { Distribution } from '../../distributions/distribution';
import { EXPONENTIAL, exponential } from '../../distributions/exponential';
import { GAMMA, gamma } from '../../distributions/gamma';
import { GEOMETRIC } from '../../distributions/geometric';
import { LOG_NORMAL, logNormal } from '../../distributions/log-normal';
import { NEGATIVE_BINOMIAL, negativeBinomial } from '../../distributions/negative-binomial';
import { NORMAL, normal } from '../../distributions/normal';
import { POISSON, poisson } from '../../distributions/poisson';
import { UNIFORM, uniform } from '../../distributions/uniform';
import { sameNumber } from '../../rounding';
import { sum } from '../../summation';
import type { LatticeSummand } from './convolution';
import { exponentialSum } from './exponential-sum';
import { irwinHall, MOST_UNIFORMS } from './irwin-hall';
import { areIndependent, constantOf, groupBy, type Term } from '../terms/term';
import { uniformSum } from './uniform-sum';

/** The same sum of independent variables, with those of one family added up. */
export function addWithinFamilies(summands: readonly LatticeSummand[]): LatticeSummand[] {
  const added = addAlike(summands);
  // Two are left to quadrature, which needs no tables.
  if (added.filter(({ law }) => !law.discrete).length < 3) return added;
  return groupBy(summands, (summand) => kinOf(summand)).flatMap((group) => {
    const alike = addAlike(group);
    return (alike.length > 1 ? addKin(group) : undefined) ?? alike;
  });
}

/** The law of a term, where it is that of a known family. */
export function familyOf(term: Term, depth = 0): Distribution | undefined {
  if (term.kind === 'source') return term.law;
  if (depth > 6) return undefined;
  const lawAt = (index: number) => familyOf(term.operands[index], depth + 1);
  if (term.kind === 'linear') {
    const law = term.operands.length === 1 ? lawAt(0) : undefined;
    return law && rescaled(law, term.coefficients[0], term.constant);
  }
  if (term.kind === 'call') {
    const [from, to] = term.callee.rising?.carries ?? [];
    return from && isSameMember(from, lawAt(0)) ? to : undefined;
  }
  if (term.kind === 'unary' && (term.operator === 'exp' || term.operator === 'ln')) {
    const law = lawAt(0);
    if (term.operator === 'exp' && law?.descriptor === NORMAL)
      return logNormal(law.parameters.mean, law.parameters.sd);
    if (term.operator === 'ln' && law?.descriptor === LOG_NORMAL)
      return normal(law.parameters.mu, law.parameters.sigma);
  }
  if (term.kind !== 'binary' || !areIndependent(term.operands[0], term.operands[1])) return undefined;
  const left = lawAt(0);
  if (term.operator === '^') return left && power(left, constantOf(term.operands[1]));
  const right = left && lawAt(1);
  if (left?.descriptor !== LOG_NORMAL || right?.descriptor !== LOG_NORMAL) return undefined;
  if (term.operator !== '*' && term.operator !== '/') return undefined;
  const mu = left.parameters.mu + (term.operator === '*' ? 1 : -1) * right.parameters.mu;
  return logNormal(mu, Math.hypot(left.parameters.sigma, right.parameters.sigma));
}

function isSameMember(first: Distribution, second: Distribution | undefined): boolean {
  if (first === second) return true;
  if (!first.descriptor || first.descriptor !== second?.descriptor) return false;
  return Object.entries(first.parameters).every(([name, value]) =>
    sameNumber(value, second.parameters[name]),
  );
}

function rescaled(law: Distribution, factor: number, shift: number): Distribution | undefined {
  const { descriptor, parameters } = law;
  if (!Number.isFinite(shift)) return undefined;
  if (descriptor === NORMAL)
    return normal(factor * parameters.mean + shift, Math.abs(factor) * parameters.sd);
  if (descriptor === UNIFORM) {
    const ends = [parameters.a, parameters.b].map((end) => factor * end + shift);
    return ends[0] === ends[1] ? undefined : uniform(Math.min(...ends), Math.max(...ends));
  }
  if (shift !== 0 || factor < 0) return undefined;
  if (descriptor === EXPONENTIAL) return exponential(parameters.rate / factor);
  if (descriptor === LOG_NORMAL) return logNormal(parameters.mu + Math.log(factor), parameters.sigma);
  const form = gammaForm(law);
  return form && gamma(form.shape, factor * form.scale);
}

function power(
  { descriptor, parameters }: Distribution,
  exponent: number | undefined,
): Distribution | undefined {
  if (exponent === undefined) return undefined;
  if (descriptor === LOG_NORMAL)
    return logNormal(exponent * parameters.mu, Math.abs(exponent) * parameters.sigma);
  if (descriptor !== NORMAL || exponent !== 2 || parameters.mean !== 0) return undefined;
  return parameters.sd === 1 ? chiSquared(1) : gamma(0.5, 2 * parameters.sd ** 2);
}

export function gammaForm({
  descriptor,
  parameters,
}: Distribution): { shape: number; scale: number } | undefined {
  if (descriptor === EXPONENTIAL) return { shape: 1, scale: 1 / parameters.rate };
  if (descriptor === CHI_SQUARED) return { shape: parameters.df / 2, scale: 2 };
  return descriptor === GAMMA ? { shape: parameters.shape, scale: parameters.scale } : undefined;
}

function addAlike(summands: readonly LatticeSummand[]): LatticeSummand[] {
  return groupBy(summands, (summand, index) => familyKey(summand) ?? index).flatMap((group) =>
    group.length > 1 || group[0].count > 1 ? (addFamily(group) ?? group) : group,
  );
}

/** Summands of one kin add up to a law of their own, even where their scales differ. */
function kinOf({ law, coefficient }: LatticeSummand): 'uniforms' | 'stages' | 'negative stages' | undefined {
  if (law.descriptor === UNIFORM) return 'uniforms';
  if (!Number.isInteger(gammaForm(law)?.shape)) return undefined;
  return coefficient > 0 ? 'stages' : 'negative stages';
}

function addKin(group: readonly LatticeSummand[]): LatticeSummand | undefined {
  const kin = kinOf(group[0]);
  const runs = group.map(({ law, coefficient, count }) => {
    const { shape, scale } = gammaForm(law) ?? { shape: 1, scale: law.parameters.b - law.parameters.a };
    return { length: count * shape, size: Math.abs(coefficient) * scale };
  });
  if (!kin || sum(runs.map(({ length }) => length)) > MOST_UNIFORMS) return undefined;
  const sizes = runs.flatMap(({ length, size }) => Array<number>(length).fill(size));
  const law = kin === 'uniforms' ? uniformSum(sizes) : exponentialSum(sizes);
  const shift = kin === 'uniforms' ? leastOfUniforms(group) : 0;
  return law && { law, coefficient: kin === 'negative stages' ? -1 : 1, count: 1, shift };
}

function leastOfUniforms(group: readonly LatticeSummand[]): number {
  return sum(
    group.map(
      ({ law, coefficient, count }) => count * coefficient * law.parameters[coefficient > 0 ? 'a' : 'b'],
    ),
  );
}

/** Summands with the same key add up within their family. */
function familyKey({ law, coefficient }: LatticeSummand): string | undefined {
  const { descriptor, parameters } = law;
  const rounded = (value: number) => value.toPrecision(15);
  const form = gammaForm(law);
  if (form) return `Gamma ${rounded(coefficient * form.scale)}`;
  if (descriptor === NORMAL) return 'N';
  if (descriptor === UNIFORM) return `U ${rounded(Math.abs(coefficient) * (parameters.b - parameters.a))}`;
  if (descriptor === POISSON) return `Po ${coefficient}`;
  if (descriptor === BINOMIAL || descriptor === BERNOULLI) return `B ${coefficient} ${parameters.p}`;
  return descriptor === GEOMETRIC || descriptor === NEGATIVE_BINOMIAL
    ? `NegBin ${coefficient} ${parameters.p}`
    : undefined;
}

function addFamily(group: readonly LatticeSummand[]): LatticeSummand | undefined {
  const [{ law, coefficient }] = group;
  const total = (of: (parameters: Distribution['parameters'], summand: LatticeSummand) => number) =>
    sum(group.map((summand) => summand.count * of(summand.law.parameters, summand)));
  const one = (result: Distribution, factor = coefficient, shift = 0) => ({
    law: result,
    coefficient: factor,
    count: 1,
    shift,
  });
  switch (familyKey(group[0])?.split(' ')[0]) {
    case 'N': {
      // In units of the first, so that squares neither overflow nor underflow.
      const unit = Math.abs(coefficient) * law.parameters.sd;
      const variance = total(({ sd }, summand) => ((summand.coefficient * sd) / unit) ** 2);
      return one(
        normal(
          total(({ mean }, summand) => summand.coefficient * mean),
          unit * Math.sqrt(variance),
        ),
        1,
      );
    }
    case 'Gamma': {
      const shape = total((_, summand) => gammaForm(summand.law)?.shape ?? 0);
      const isChiSquared = group.every((summand) => summand.law.descriptor === CHI_SQUARED);
      return one(isChiSquared ? chiSquared(2 * shape) : gamma(shape, gammaForm(law)?.scale ?? 1));
    }
    case 'U': {
      const count = total(() => 1);
      const width = Math.abs(coefficient) * (law.parameters.b - law.parameters.a);
      return count > MOST_UNIFORMS ? undefined : one(irwinHall(count), width, leastOfUniforms(group));
    }
    case 'Po':
      return one(poisson(total(({ rate }) => rate)));
    case 'B':
      return one(
        binomial(
          total(({ n = 1 }) => n),
          law.parameters.p,
        ),
      );
    case 'NegBin':
      return one(
        negativeBinomial(
          total(({ r = 1 }) => r),
          law.parameters.p,
        ),
      );
    default:
      return undefined;
  }
}
