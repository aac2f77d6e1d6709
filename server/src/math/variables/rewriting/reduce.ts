// Leaves a question with as few sources as can be: each part that is independent of the rest, and whose law can
// be had, becomes one source with that law.
import { bernoulli } from '../../distributions/binomial';
import type { Distribution } from '../../distributions/distribution';
import { computeMean } from './compute';
import { convolve } from '../exact/convolution';
import { conditionedLaw } from './conditioned-law';
import { enumerate } from '../exact/enumeration';
import { extremeLaw } from '../exact/extremes';
import { addWithinFamilies, familyOf, type Summand } from '../exact/families';
import type { Graph, Part } from '../terms/graph';
import { findModules, proportionKeys } from '../terms/modules';
import { isAtomless } from '../terms/range';
import {
  groupBy,
  independentGroups,
  isExtreme,
  isRounding,
  isStatement,
  leavesOf,
  type Term,
  type TermOfKind,
  termsBelow,
} from '../terms/term';
import { lookUp } from '../model/walk';

/** Copies that are written out one by one where their sum or extreme has no law of its own. */
const MOST_WRITTEN_OUT = 3;

/**
 * With `tabulate`, discrete parts become tables. That is the default from three sources on: two are
 * quicker to sum over than to tabulate.
 */
export function reduce(graph: Graph, roots: readonly Term[], tabulate = leavesOf(roots).size > 2): Term[] {
  return new Reducer(graph, tabulate).reduce(roots);
}

/** The law of a reduced term that shares no source with any other, if it is known or can be tabulated. */
export function directLaw(term: Term): Distribution | undefined {
  return familyOf(term) ?? (term.discrete ? enumerate(term)?.law : undefined);
}

class Reducer {
  private readonly aggregates = new Map<Term, Term>();

  constructor(
    private readonly graph: Graph,
    private readonly tabulate: boolean,
  ) {}

  reduce(roots: readonly Term[]): Term[] {
    const modules = findModules(roots);
    const keys = proportionKeys(roots, modules);
    const reduced = new Map<Term, Term>();
    const sums = new Map<string, Term>();
    for (const term of termsBelow(roots)) {
      const operands = term.operands.map((operand) => lookUp(reduced, operand));
      let result: Term;
      if (term.kind === 'source') result = term;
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
    const parts = groupBy(places, ({ key, index }) => key ?? index).map((group): Part => {
      const [{ key, index: first }] = group;
      if (key === undefined || group.length === 1) return [term.coefficients[first], operands[first]];
      // A sum that stands once keeps its coefficients, and so the scale that its law is shown in.
      const unit = key.includes(',') ? term.coefficients[first] : 1;
      const members = group.map(({ index }): Part => [term.coefficients[index] / unit, operands[index]]);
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
    const parts: Part[] = isSum
      ? term.operands.map((operand, index) => [term.coefficients[index], operand])
      : [[1, term]];
    const mayTabulate = this.tabulate || count > 1;
    const lawless: Part[] = [];
    const summands = parts.flatMap(([coefficient, part]): Summand[] => {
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
      [...lawless, ...joined.map(({ law, coefficient }): Part => [coefficient, graph.source(law)])],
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
    const law = this.lawOfModule(term);
    return law ? this.graph.source(law) : term;
  }

  private lawOfModule(term: Term): Distribution | undefined {
    if (this.tabulate && isRounding(term) && !term.discrete && term.leaves.size === 1) {
      return conditionedLaw(this.graph, term);
    }
    if (term.leaves.size < 2) return undefined;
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
    return directLaw(term) ?? (isSuitable ? conditionedLaw(this.graph, term) : undefined);
  }

  /** A statement about continuous sources that nothing else uses is as good as the toss of a coin. */
  private asCoin(statement: Term): Term {
    const { graph } = this;
    if (statement.discrete) return statement;
    const [yes, no] = [statement, graph.not(statement)].map((side) => computeMean(graph, side));
    if (yes?.method !== 'exact' || !no || !(Math.min(yes.value, no.value) > 1e-300)) return statement;
    return graph.compare(
      '==',
      graph.source(bernoulli(Math.min(yes.value, no.value))),
      Number(yes.value <= no.value),
    );
  }
}

function withDiscreteJoined(summands: readonly Summand[]): readonly Summand[] {
  const discrete = summands.filter(({ law }) => law.discrete);
  const law = discrete.length > 1 || discrete[0]?.count > 1 ? convolve(discrete) : undefined;
  return law
    ? [...summands.filter((summand) => !summand.law.discrete), { law, coefficient: 1, count: 1 }]
    : summands;
}
