// Means by rule: linearity, independence, and the families' own moments. What no rule covers is summed or
// integrated. Each function gives nothing where that is out of reach too.
import { BERNOULLI } from '../../distributions/binomial';
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import type { ApproximateLaw } from '../laws/approximate';
import { noSuchMean } from '../numeric/average';
import { exact, times, sumOfEstimates } from '../numeric/estimates';
import { familyOf } from '../exact/families';
import type { Graph } from '../terms/graph';
import { expand, type Monomial } from '../terms/polynomial';
import { definedMean } from './probability';
import { rangeOf } from '../terms/range';
import { reduce } from '../rewriting/reduce';
import { momentFromTails } from './tail-moments';
import { conditionalMoments } from './conditional-moments';
import {
  areIndependent,
  constantOf,
  hasParents,
  independentGroups,
  type Term,
  type TermOfKind,
} from '../terms/term';

/** Terms that add up to this many times their sum have cost it too many digits. */
const MOST_CANCELLATION = 1000;

export class Means {
  private readonly known = new Map<Term, Estimate | undefined>();

  /** With `rulesOnly` nothing is summed or integrated, so every answer is quick. */
  constructor(
    readonly graph: Graph,
    private readonly rulesOnly = false,
  ) {}

  of(term: Term): Estimate | undefined {
    if (!this.known.has(term)) this.known.set(term, this.byRule(term) ?? this.integrated(term));
    return this.known.get(term);
  }

  integrated(term: Term): Estimate | undefined {
    if (this.rulesOnly) return undefined;
    const [reduced] = reduce(this.graph, [term]);
    return definedMean(this.graph, this.graph.constant(1), reduced) ?? momentFromTails(this.graph, reduced);
  }

  varianceFromTails(term: Term, mean: number): Estimate | undefined {
    return this.rulesOnly ? undefined : momentFromTails(this.graph, reduce(this.graph, [term])[0], mean);
  }

  chance(statement: Term): Estimate | undefined {
    const [tested] = statement.operands;
    const isToss =
      statement.kind === 'compare' && tested.kind === 'source' && tested.law.descriptor === BERNOULLI;
    return this.rulesOnly && !isToss
      ? undefined
      : definedMean(this.graph, reduce(this.graph, [statement])[0]);
  }

  /**
   * The sum of parts that depend on each other. If one of them is infinite or has no mean, their sum still may
   * have one, and if they cancel, it is better computed whole.
   */
  addDependent(
    parts: () => (Estimate | undefined)[],
    whole: () => Estimate | undefined,
  ): Estimate | undefined {
    let estimates;
    try {
      estimates = parts();
    } catch (error) {
      if (!(error instanceof MathError) || error.code !== 'undefined-result') throw error;
      const result = whole();
      if (result) return result;
      throw error;
    }
    if (!estimates.every((part): part is Estimate => Number.isFinite(part?.value))) return whole();
    const result = sumOfEstimates(estimates);
    const size = sum(estimates.map(({ value }) => Math.abs(value)));
    if (size <= MOST_CANCELLATION * Math.abs(result.value)) return result;
    if (size < 2 ** 50 && estimates.every(({ value }) => Number.isInteger(value))) return result;
    return (
      whole() ?? sumOfEstimates([result, { value: 0, method: 'numeric', error: 4 * Number.EPSILON * size }])
    );
  }

  private byRule(term: Term): Estimate | undefined {
    checkpoint();
    const [first, second] = term.operands;
    if (term.kind === 'source') return fromLaw(term.law, term.law.mean());
    if (term.kind === 'linear') return this.ofSum(term);
    if (term.kind === 'aggregate')
      return term.operator === 'sum' ? scale(term.count, this.of(term.of)) : undefined;
    if (hasParents(term)) return this.byTotalExpectation(new Map([[term, 1]]));
    if (term.kind === 'call' || term.kind === 'component') {
      const law =
        term.kind === 'call' ? familyOf(term) : this.rulesOnly ? undefined : term.law.marginal?.(term.index);
      return law && fromLaw(law, law.mean());
    }
    if (term.kind === 'choice') return this.ofMixture(term);
    if (term.kind === 'unary') return term.operator === 'exp' ? this.ofExponential(first, 1) : undefined;
    if (term.kind !== 'binary') return undefined;
    const base = constantOf(first) ?? 0;
    if (term.operator === '^' && base > 0) return this.ofExponential(second, Math.log(base));
    if (term.operator === '^') return ownMoment(term) ?? this.ofPolynomial(term);
    if (term.operator !== '*' && term.operator !== '/') return undefined;
    if (!areIndependent(first, second)) return this.ofPolynomial(term);
    return this.ofProduct([first, term.operator === '*' ? second : this.power(second, -1)]);
  }

  private ofSum(term: TermOfKind<'linear'>): Estimate | undefined {
    const coefficients = new Map(term.operands.map((operand, index) => [operand, term.coefficients[index]]));
    const partOf = (operand: Term) => scale(coefficients.get(operand) ?? 0, this.of(operand));
    const parts = independentGroups(term.operands).map((group) => {
      if (group.length === 1) return partOf(group[0]);
      const whole = () =>
        this.integrated(this.graph.linear(group.map((operand) => [coefficients.get(operand) ?? 0, operand])));
      return this.addDependent(() => group.map(partOf), whole);
    });
    return parts.every((part) => part !== undefined)
      ? sumOfEstimates([exact(term.constant), ...parts])
      : undefined;
  }

  /** For factors that are independent of each other. */
  private ofProduct(
    factors: readonly Term[],
    meanOf = (factor: Term) => this.of(factor),
  ): Estimate | undefined {
    const means = factors.map(meanOf);
    if (!means.every((mean) => mean !== undefined)) return undefined;
    const changesSign = (factor: Term) => rangeOf(factor).min < 0 && rangeOf(factor).max > 0;
    const infinite = means.findIndex(({ value }) => !Number.isFinite(value));
    if (infinite >= 0 && factors.some((factor, index) => index !== infinite && changesSign(factor)))
      throw noSuchMean();
    return means.reduce(times, exact(1));
  }

  private ofPolynomial(term: Term): Estimate | undefined {
    const monomials = expand(term);
    if (!monomials || monomials.some(({ powers }) => powers.has(term))) return undefined;
    const partOf = ({ coefficient, powers }: Monomial) => {
      const factors = independentGroups([...powers.keys()]).map((group) =>
        group
          .map((atom) => this.power(atom, powers.get(atom) ?? 1))
          .reduce((a, b) => this.graph.binary('*', a, b)),
      );
      // A factor is multiplied out already, and must not be sent round again.
      const meanOf = (factor: Term) => (powers.has(factor) ? this.of(factor) : this.ofFactor(factor));
      return scale(coefficient, this.ofProduct(factors, meanOf));
    };
    if (monomials.length === 1) return partOf(monomials[0]);
    return this.addDependent(
      () => monomials.map(partOf),
      () => this.integrated(term),
    );
  }

  private ofFactor(factor: Term): Estimate | undefined {
    if (this.known.has(factor)) return this.known.get(factor);
    const powers = factor.isModel ? expand(factor)?.[0].powers : undefined;
    const mean = ownMoment(factor) ?? (powers && this.byTotalExpectation(powers)) ?? this.integrated(factor);
    this.known.set(factor, mean);
    return mean;
  }

  /** In a product of powers, a draw that no other factor reads gives way to its moment given its parents. */
  private byTotalExpectation(powers: Monomial['powers']): Estimate | undefined {
    const { graph } = this;
    for (const [draw, power] of powers) {
      if (!hasParents(draw) || power > (draw.kind === 'dependent' ? 2 : 1)) continue;
      const others = [...powers].filter(([atom]) => atom !== draw);
      const moments = others.some(([atom]) => atom.leaves.has(draw.operands[0]))
        ? undefined
        : conditionalMoments(graph, draw);
      if (!moments) continue;
      const { mean, variance, spread } = moments;
      if (power === 1 && spread && this.of(spread)?.value === Infinity) throw noSuchMean();
      const moment =
        power === 1 ? mean : graph.linear([variance, this.power(mean, 2)].map((part) => [1, part]));
      return this.of(
        others.reduce(
          (product, [atom, order]) => graph.binary('*', product, this.power(atom, order)),
          moment,
        ),
      );
    }
    return undefined;
  }

  /** E e^(rate·term), where the term is a sum of independent sources. */
  private ofExponential(term: Term, rate: number): Estimate | undefined {
    if (term.kind === 'source') return fromLaw(term.law, term.law.mgf(rate));
    if (term.kind === 'aggregate' && term.operator === 'sum') {
      const one = this.ofExponential(term.of, rate);
      return one?.method === 'exact' ? finitePower(one.value, term.count) : undefined;
    }
    if (term.kind !== 'linear') return undefined;
    const law = familyOf(term);
    if (law) return fromLaw(law, law.mgf(rate));
    if (independentGroups(term.operands).length < term.operands.length) return undefined;
    const factors = term.operands.map((operand, index) =>
      this.ofExponential(operand, rate * term.coefficients[index]),
    );
    return factors.every((factor) => factor !== undefined)
      ? factors.reduce(times, exact(Math.exp(rate * term.constant)))
      : undefined;
  }

  /** Where the statement has no bearing on the branches that it chooses between. */
  private ofMixture({ operands: [statement, ...branches] }: Term): Estimate | undefined {
    if (!branches.every((branch) => areIndependent(statement, branch))) return undefined;
    const parts = [statement, this.graph.not(statement)].map((side, index) => {
      const chance = constantOf(branches[index]) === 0 ? exact(0) : this.chance(side);
      const mean = chance?.value ? this.of(branches[index]) : chance;
      return chance && mean && times(chance, mean);
    });
    return parts.every((part) => part !== undefined) ? sumOfEstimates(parts) : undefined;
  }

  private power(base: Term, exponent: number): Term {
    return this.graph.binary('^', base, this.graph.constant(exponent));
  }
}

export function fromLaw(law: Distribution, value: number): Estimate {
  const { chanceError = 0, relativeError = 0 }: ApproximateLaw = law;
  const error = Math.max(chanceError, relativeError) * Math.abs(value);
  return { value, method: law.method ?? 'exact', ...(error > 0 && error < Infinity && { error }) };
}

export function scale(factor: number, estimate: Estimate | undefined): Estimate | undefined {
  return estimate && times(exact(factor), estimate);
}

/** A power of a known law, where that power is sure to be defined. */
function ownMoment(term: Term): Estimate | undefined {
  if (term.kind !== 'binary' || term.operator !== '^') return undefined;
  const [law, order] = [familyOf(term.operands[0]), constantOf(term.operands[1])];
  if (!law || order === undefined) return undefined;
  const isPositive = law.support.min > 0 || (law.support.min === 0 && (order > 0 || !law.discrete));
  const hasFormula = Object.keys(law.parameters).length > 0 || law.discrete;
  return (isPositive && hasFormula) || (Number.isInteger(order) && order > 0)
    ? fromLaw(law, law.moment(order))
    : undefined;
}

function finitePower(base: number, count: number): Estimate {
  if (base < Infinity && base ** count === Infinity)
    throw new MathError('limit', 'This mean is too large for a number.');
  return exact(base ** count);
}
