// Leaves a question with as few sources as can be: each part that is independent of the rest, and whose law can
// be had, becomes one source with that law.
import { bernoulli } from '../../distributions/binomial';
import type { Distribution } from '../../distributions/distribution';
import type { Estimate } from '../../estimate';
import { mixtureLaw } from '../laws/mixture';
import { withPredictiveLaws } from './conjugacy';
import { withJointTables } from './joint-tables';
import { compoundSum, mixedOverParent } from './mixing';
import { convolve, type LatticeSummand } from '../exact/convolution';
import { enumerate } from '../exact/enumeration';
import { extremeLaw } from '../exact/extremes';
import { addWithinFamilies, familyOf } from '../exact/families';
import type { Graph, WeightedTerm } from '../terms/graph';
import { findModules, proportionKeys } from '../terms/modules';
import { isAtomless } from '../terms/range';
import {
  groupBy,
  independentGroups,
  isExtreme,
  isRounding,
  isStatement,
  isModel,
  type Term,
  type TermOfKind,
  termsBelow,
} from '../terms/term';
import { lookUp } from '../model/walk';

/** Copies that are written out one by one where their sum or extreme has no law of its own. */
const MOST_WRITTEN_OUT = 3;

/** Ways to answer whole questions, which serve to replace a part of another. Inside a sum or an integral they cost too much. */
export interface Solver {
  chance(statement: Term): Estimate | undefined;
  law(term: Term): Distribution | undefined;
}

/** The law of a reduced term that shares no source with any other, if it is known or can be tabulated. */
export function directLaw(term: Term): Distribution | undefined {
  return familyOf(term) ?? (term.discrete ? enumerate(term)?.law : undefined);
}

export class Reducer {
  private readonly aggregates = new Map<Term, Term>();

  constructor(
    private readonly graph: Graph,
    private readonly tabulate: boolean,
    private readonly solver?: Solver,
  ) {}

  reduce(roots: readonly Term[]): Term[] {
    if (!isModel(roots)) return this.reduceOnce(roots);
    const simplified = (terms: readonly Term[]) =>
      withPredictiveLaws(this.graph, withJointTables(this.graph, terms));
    const reduced = this.reduceOnce(simplified(roots));
    // A parent that has just become one source may be conjugate to its draw.
    const again = isModel(reduced) ? withPredictiveLaws(this.graph, reduced) : reduced;
    return again === reduced ? reduced : this.reduceOnce(again);
  }

  private reduceOnce(roots: readonly Term[]): Term[] {
    const modules = findModules(roots);
    const keys = proportionKeys(roots, modules);
    const reduced = new Map<Term, Term>();
    const sums = new Map<string, Term>();
    for (const term of termsBelow(roots)) {
      const operands = term.operands.map((operand) => lookUp(reduced, operand));
      let result: Term;
      if (term.kind === 'source' || term.kind === 'joint') result = term;
      else if (term.kind === 'aggregate') result = this.aggregate(term);
      else if (term.kind === 'linear') result = this.linear(term, operands, keys, sums);
      else if (term.kind === 'choice' && modules.has(term.operands[0])) {
        result = this.graph.choice(this.asCoin(operands[0]), operands[1], operands[2]);
      } else result = this.graph.rebuild(term, operands);
      reduced.set(term, modules.has(term) && !isStatement(term) ? this.collapse(result) : result);
    }
    return roots.map((root) => lookUp(reduced, root));
  }

  private linear(
    term: TermOfKind<'linear'>,
    operands: Term[],
    keys: ReadonlyMap<Term, string>,
    sums: Map<string, Term>,
  ): Term {
    const places = term.operands.map((operand, index) => ({ index, key: keys.get(operand) }));
    const parts = groupBy(places, ({ key, index }) => key ?? index).map((group): WeightedTerm => {
      const [{ key, index: first }] = group;
      if (key === undefined || group.length === 1) return [term.coefficients[first], operands[first]];
      // A sum that stands once keeps its coefficients, and so the scale that its law is shown in.
      const unit = key.includes(',') ? term.coefficients[first] : 1;
      const members = group.map(({ index }): WeightedTerm => [
        term.coefficients[index] / unit,
        operands[index],
      ]);
      const sum = sums.get(key) ?? this.addUp(this.graph.linear(members), 1) ?? this.graph.linear(members);
      sums.set(key, sum);
      return [unit, sum];
    });
    return this.graph.linear(parts, term.constant);
  }

  /** The sum of `count` copies of a term, with as many of its parts joined as can be. */
  private addUp(term: Term, count: number): Term | undefined {
    const { graph } = this;
    const isSum = term.kind === 'linear' && independentGroups(term.operands).length === term.operands.length;
    const parts: WeightedTerm[] = isSum
      ? term.operands.map((operand, index) => [term.coefficients[index], operand])
      : [[1, term]];
    const mayTabulate = this.tabulate || count > 1;
    const lawless: WeightedTerm[] = [];
    const summands = parts.flatMap(([coefficient, part]): LatticeSummand[] => {
      const law = mayTabulate ? directLaw(part) : familyOf(part);
      if (!law) lawless.push([coefficient, part]);
      return law ? [{ law, coefficient, count }] : [];
    });
    const added = addWithinFamilies(summands);
    const joined = mayTabulate ? withDiscreteJoined(added) : added;
    if (count > 1 && (lawless.length > 0 || joined.some((summand) => summand.count > 1))) return undefined;
    const constant = joined.reduce(
      (total, { shift = 0 }) => total + shift,
      isSum ? count * term.constant : 0,
    );
    return graph.linear(
      [...lawless, ...joined.map(({ law, coefficient }): WeightedTerm => [coefficient, graph.source(law)])],
      constant,
    );
  }

  private aggregate(term: TermOfKind<'aggregate'>): Term {
    // Copies of one aggregate share their `of`, and so the work.
    let model = this.aggregates.get(term.of);
    if (!model) this.aggregates.set(term.of, (model = this.expand(term)));
    return this.graph.copy(model);
  }

  private expand({ operator, count, of }: TermOfKind<'aggregate'>): Term {
    const { graph } = this;
    const [one] = this.reduce([of]);
    if (operator === 'sum') {
      const sum = this.addUp(one, count);
      if (sum) return sum;
    } else {
      const law = this.lawForExtreme(one, 2);
      const extreme = law && extremeLaw(operator, [{ law, count }]);
      if (extreme) return graph.source(extreme);
    }
    if (count > MOST_WRITTEN_OUT || one.leaves.size > 2) return graph.aggregate(operator, count, one);
    const copies = Array.from({ length: count }, () => graph.copy(one));
    if (operator === 'sum') return graph.linear(copies.map((copy) => [1, copy]));
    return copies.reduce((left, right) => graph.binary(operator, left, right));
  }

  /** For a term that is independent of all else. */
  private collapse(term: Term): Term {
    if (term.kind === 'dependent') return mixedOverParent(this.graph, term) ?? term;
    if (term.kind === 'compound') return this.compound(term) ?? term;
    const law = this.lawOfModule(term);
    return law ? this.graph.source(law) : term;
  }

  private compound({ operator, of, shared, operands }: TermOfKind<'compound'>): Term | undefined {
    const count = operator === 'sum' && shared.length === 0 ? directLaw(operands[1]) : undefined;
    if (!count) return undefined;
    const [one] = this.reduce([of]);
    // A common factor comes out in front, which leaves the very law that an earlier question may have used.
    const isMultiple = one.kind === 'linear' && one.operands.length === 1 && one.constant === 0;
    const [factor, unit] = isMultiple ? [one.coefficients[0], one.operands[0]] : [1, one];
    const amount = this.lawOfAmount(unit);
    const sum = amount && compoundSum(this.graph, count, amount);
    return sum && this.graph.linear([[factor, sum]]);
  }

  /** Also for a mixture of small and large amounts. */
  private lawOfAmount(term: Term): Distribution | undefined {
    const direct = directLaw(term);
    if (direct || term.kind !== 'choice' || independentGroups(term.operands).length < 3) return direct;
    const [coin, first, second] = term.operands.map((operand) => this.lawOfAmount(operand));
    return (
      coin &&
      first &&
      second &&
      mixtureLaw([first, second], Float64Array.of(coin.density(1), coin.density(0)))
    );
  }

  private lawOfModule(term: Term): Distribution | undefined {
    if (this.tabulate && isRounding(term) && !term.discrete && term.leaves.size === 1) {
      return this.solver?.law(term);
    }
    if (term.leaves.size < 2) return term.kind === 'call' ? familyOf(term) : undefined;
    if (isExtreme(term) && independentGroups(term.operands).length === 2) {
      const [left, right] = term.operands.map((operand) => this.lawForExtreme(operand, 1));
      const extreme =
        left &&
        right &&
        extremeLaw(
          term.operator,
          [left, right].map((law) => ({ law, count: 1 })),
        );
      if (extreme) return extreme;
    }
    return this.tabulate ? directLaw(term) : familyOf(term);
  }

  private lawForExtreme(term: Term, mostLeaves: number): Distribution | undefined {
    const continuous = [...term.leaves].filter((leaf) => !leaf.discrete);
    const isSuitable = continuous.length <= mostLeaves && (isAtomless(term) || isRounding(term));
    if (term.leaves.size === 0) return undefined;
    return directLaw(term) ?? (isSuitable && !term.isModel ? this.solver?.law(term) : undefined);
  }

  /** A statement about continuous sources that nothing else uses is as good as the toss of a coin. */
  private asCoin(statement: Term): Term {
    const { graph } = this;
    if (statement.discrete || statement.isModel) return statement;
    const [yes, no] = [statement, graph.not(statement)].map((side) => this.solver?.chance(side));
    if (yes?.method !== 'exact' || !no || !(Math.min(yes.value, no.value) > 1e-300)) return statement;
    return graph.compare(
      '==',
      graph.source(bernoulli(Math.min(yes.value, no.value))),
      Number(yes.value <= no.value),
    );
  }
}

function withDiscreteJoined(summands: readonly LatticeSummand[]): readonly LatticeSummand[] {
  const discrete = summands.filter(({ law }) => law.discrete);
  const law = discrete.length > 1 || discrete[0]?.count > 1 ? convolve(discrete) : undefined;
  return law
    ? [...summands.filter((summand) => !summand.law.discrete), { law, coefficient: 1, count: 1 }]
    : summands;
}
