import type { Distribution, Family } from '../../distributions/distribution';
import { LOG_NORMAL } from '../../distributions/log-normal';
import { NORMAL, normal } from '../../distributions/normal';
import type { ElementaryFunction } from '../../elementary';
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { Callee, Comparison, JointLaw } from '../model/expression';
import { tidyAdd } from '../../rounding';
import {
  applyBinary,
  applyUnary,
  type Combiner,
  constantOf,
  holds,
  isStatement,
  leavesOf,
  type NonlinearOperator,
  type Shape,
  type Source,
  type Term,
  type TermOfKind,
} from './term';
import { lookUp, postOrder } from '../model/walk';

/** Levels of operations other than sums, which count as one however long. */
const DEEPEST_TERM = 1000;

export type WeightedTerm = readonly [coefficient: number, term: Term];

const MODEL_KINDS = new Set(['joint', 'dependent', 'compound']);

const OPPOSITE = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' } as const;
export const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

export const STANDARD_NORMAL = normal(0, 1);

/** A rule that was used on a question, for its working. */
export interface Rule {
  title: string;
  /** The variable that it gave a law to, where that has a name. */
  name?: string;
  law?: Distribution;
  /** The variable is this multiple of one with that law. */
  factor?: number;
}

/** Makes the terms of one question, simplifying as it goes. Terms that are built alike are the same object. */
export class Graph {
  private readonly known = new Map<string, Term>();
  private count: number;
  /** What the worksheet calls each source, and the draw that each noise belongs to. */
  readonly names = new Map<Term, string>();
  readonly rules: Rule[] = [];

  /** A branch adds to its trunk terms that are soon let go. The trunk must make none while it is in use. */
  constructor(private readonly trunk?: Graph) {
    this.count = trunk?.count ?? 0;
  }

  source(law: Distribution): Source {
    return this.leaf({ kind: 'source', law }, law.discrete, 0) as Source;
  }

  /** `of` must share no leaf with any other term. */
  aggregate(operator: Combiner, count: number, of: Term): Term {
    const value = constantOf(of);
    if (count === 0) return this.constant(operator === 'sum' ? 0 : NaN);
    if (value !== undefined) return this.constant(operator === 'sum' ? count * value : value);
    if (count === 1) return this.copy(of);
    return this.leaf({ kind: 'aggregate', operator, count, of }, of.discrete, of.depth + 4);
  }

  joint(law: JointLaw): Term {
    return this.leaf({ kind: 'joint', law }, false, 0);
  }

  component(joint: Term, law: JointLaw, index: number): Term {
    return this.intern({ kind: 'component', law, index }, String(index), [joint]);
  }

  /** A normal draw with a fixed spread is its mean plus its noise, so that linear Gaussian models are plain sums. */
  dependent(family: Family, parameters: readonly Term[], noise: Term = this.source(STANDARD_NORMAL)): Term {
    const values = parameters.map(constantOf);
    if (values.every((value) => value !== undefined))
      return this.nameLike(noise, this.source(family.create(values)));
    const plain = (values[1] ?? 0) > 0 ? this.fromNoise(family, parameters, noise) : undefined;
    if (plain) return plain;
    return this.intern({ kind: 'dependent', family }, family.name, [noise, ...parameters]);
  }

  /** A normal or log-normal draw as a formula in its noise. Nothing for any other family. */
  fromNoise(family: Family, [centre, spread]: readonly Term[], noise: Term): Term | undefined {
    if (family !== NORMAL && family !== LOG_NORMAL) return undefined;
    const sum = this.linear([centre, this.binary('*', spread, noise)].map((part) => [1, part]));
    return family === NORMAL ? sum : this.unary('exp', sum);
  }

  /** The operands are the noise, the count, and a term for each shared one. */
  compound(shape: Omit<Shape & { kind: 'compound' }, 'kind'>, operands: readonly Term[]): Term {
    const { operator } = shape;
    const [noise, count, ...standing] = operands;
    if (standing.some((term) => constantOf(term) === undefined))
      return this.intern(
        { kind: 'compound', operator, of: shape.of, shared: shape.shared },
        operator,
        operands,
      );
    const of = standing.length > 0 ? this.oneCopy(shape, standing) : shape.of;
    const fixedCount = constantOf(count);
    if (fixedCount !== undefined) return this.aggregate(operator, fixedCount, of);
    return this.intern({ kind: 'compound', operator, of, shared: [] }, operator, [noise, count]);
  }

  /** One of the copies that a compound combines. */
  oneCopy({ of, shared }: Pick<TermOfKind<'compound'>, 'of' | 'shared'>, standing: readonly Term[]): Term {
    return this.copy(of, new Map(shared.map((term, index) => [term, standing[index]])));
  }

  nameLike(original: Term, term: Term): Term {
    const name = this.nameOf(original);
    if (name !== undefined) this.names.set(drawerOf(term), name);
    return term;
  }

  nameOf(term: Term): string | undefined {
    return this.names.get(drawerOf(term));
  }

  constant(value: number): Term {
    return this.linear([], value);
  }

  linear(parts: readonly WeightedTerm[], constant = 0): Term {
    const merged = new Map<Term, number>();
    const add = (coefficient: number, term: Term) =>
      merged.set(term, tidyAdd(merged.get(term) ?? 0, coefficient));
    for (const [coefficient, term] of parts) {
      if (term.kind !== 'linear') add(coefficient, term);
      else if (coefficient !== 0) {
        constant = tidyAdd(constant, coefficient * term.constant);
        term.operands.forEach((operand, index) => add(coefficient * term.coefficients[index], operand));
      }
    }
    const operands = [...merged.keys()].filter((term) => merged.get(term) !== 0).sort((a, b) => a.id - b.id);
    const coefficients = operands.map((term) => lookUp(merged, term));
    if (!coefficients.every(Number.isFinite)) {
      throw new MathError('limit', 'A multiple of a random variable here is too large for a number.');
    }
    if (operands.length === 1 && coefficients[0] === 1 && constant === 0) return operands[0];
    return this.intern({ kind: 'linear', coefficients, constant }, `${coefficients}+${constant}`, operands);
  }

  difference(left: Term, right: Term): Term {
    return this.linear([
      [1, left],
      [-1, right],
    ]);
  }

  unary(operator: ElementaryFunction, operand: Term): Term {
    const value = constantOf(operand);
    if (value !== undefined) return this.constant(applyUnary(operator, value));
    return this.intern({ kind: 'unary', operator }, operator, [operand]);
  }

  binary(operator: NonlinearOperator, left: Term, right: Term): Term {
    const [first, second] = [constantOf(left), constantOf(right)];
    if (second === 0 && (operator === '/' || operator === 'mod')) {
      throw new MathError('division-by-zero', 'This divides by zero.');
    }
    if (first !== undefined && second !== undefined)
      return this.constant(applyBinary(operator, first, second));
    if (operator === '*' && first !== undefined) return this.linear([[first, right]]);
    if (operator === '*' && second !== undefined) return this.linear([[second, left]]);
    if (operator === '*' && left === right) return this.binary('^', left, this.constant(2));
    if (operator === '/' && second !== undefined) return this.linear([[1 / second, left]]);
    if (operator === '^' && second === 0) return this.constant(1);
    if (operator === '^' && second === 1) return left;
    const isExtreme = operator === 'min' || operator === 'max';
    if (isExtreme && left === right) return left;
    const swap = (isExtreme || operator === '*') && left.id > right.id;
    return this.intern({ kind: 'binary', operator }, operator, swap ? [right, left] : [left, right]);
  }

  choice(statement: Term, whenTrue: Term, whenFalse: Term): Term {
    const truth = constantOf(statement);
    if (truth !== undefined || whenTrue === whenFalse) return truth ? whenTrue : whenFalse;
    return this.intern({ kind: 'choice' }, '', [statement, whenTrue, whenFalse]);
  }

  call(callee: Callee, operands: readonly Term[]): Term {
    const values = operands.map(constantOf);
    if (values.every((value) => value !== undefined))
      return this.constant(values.some(Number.isNaN) ? NaN : callee.apply(values));
    return this.intern({ kind: 'call', callee }, `#${this.count}`, operands);
  }

  /** Numbers move to the threshold, so that `4 < X + Y` and `X + Y + 1 <= 12` are about the same term. */
  compare(operator: Comparison, term: Term, threshold: number): Term {
    if (term.kind !== 'linear') {
      return this.intern({ kind: 'compare', operator, threshold }, `${operator}${threshold}`, [term]);
    }
    const { operands, coefficients, constant } = term;
    if (Number.isNaN(constant)) return term;
    if (operands.length === 0 || !Number.isFinite(constant)) {
      return this.constant(Number(holds(operator, constant, threshold)));
    }
    const divisor = operands.length === 1 ? coefficients[0] : Math.sign(coefficients[0]);
    const form = this.linear(operands.map((operand, index) => [coefficients[index] / divisor, operand]));
    const shape = {
      kind: 'compare',
      operator: divisor < 0 ? MIRRORED[operator] : operator,
      threshold: tidyAdd(threshold, -constant) / divisor + 0,
    } as const;
    return this.intern(shape, `${shape.operator}${shape.threshold}`, [form]);
  }

  logical(kind: 'and' | 'or', statements: readonly Term[]): Term {
    const decisive = kind === 'and' ? 0 : 1;
    const flat = new Set(
      statements.flatMap((statement) => (statement.kind === kind ? statement.operands : statement)),
    );
    const operands = [...flat].filter((statement) => constantOf(statement) !== 1 - decisive);
    if (operands.some((statement) => constantOf(statement) === decisive)) return this.constant(decisive);
    if (operands.length < 2) return operands[0] ?? this.constant(1 - decisive);
    return this.intern({ kind }, '', operands);
  }

  not(statement: Term): Term {
    const opposites = new Map<Term, Term>();
    for (const term of postOrder([statement], ({ kind, operands }) => (kind === 'compare' ? [] : operands))) {
      if (term.kind === 'compare') {
        opposites.set(term, this.compare(OPPOSITE[term.operator], term.operands[0], term.threshold));
      } else if (isStatement(term)) {
        const operands = term.operands.map((operand) => lookUp(opposites, operand));
        opposites.set(term, this.logical(term.kind === 'and' ? 'or' : 'and', operands));
      } else opposites.set(term, this.linear([[-1, term]], 1));
    }
    return lookUp(opposites, statement);
  }

  /** The same operation on other operands. A leaf gives a new, independent one. */
  rebuild(term: Term, operands: readonly Term[]): Term {
    switch (term.kind) {
      case 'source':
        return this.source(term.law);
      case 'aggregate':
        return this.aggregate(term.operator, term.count, term.of);
      case 'joint':
        return this.joint(term.law);
      case 'component':
        return this.component(operands[0], term.law, term.index);
      case 'dependent':
        return this.dependent(term.family, operands.slice(1), operands[0]);
      case 'compound':
        return this.compound(term, operands);
      case 'linear':
        return this.linear(
          operands.map((operand, index) => [term.coefficients[index], operand]),
          term.constant,
        );
      case 'unary':
        return this.unary(term.operator, operands[0]);
      case 'binary':
        return this.binary(term.operator, operands[0], operands[1]);
      case 'choice':
        return this.choice(operands[0], operands[1], operands[2]);
      case 'call':
        return this.call(term.callee, operands);
      case 'compare':
        return this.compare(term.operator, operands[0], term.threshold);
      default:
        return this.logical(term.kind, operands);
    }
  }

  /** The roots with some of their terms replaced. All other leaves stay the variables that they are. */
  substitute(roots: readonly Term[], replacements: ReadonlyMap<Term, Term>): Term[] {
    const results = new Map(replacements);
    for (const term of postOrder(roots, (part) => (replacements.has(part) ? [] : part.operands))) {
      if (results.has(term)) continue;
      const operands = term.operands.map((operand) => lookUp(results, operand));
      const isChanged = operands.some((operand, index) => operand !== term.operands[index]);
      results.set(term, isChanged ? this.rebuild(term, operands) : term);
    }
    return roots.map((root) => lookUp(results, root));
  }

  /** The same term over new leaves, but for those parts that are given. */
  copy(root: Term, given: ReadonlyMap<Term, Term> = new Map()): Term {
    const copies = new Map(given);
    for (const term of postOrder([root], (part) => (given.has(part) ? [] : part.operands))) {
      if (given.has(term)) continue;
      const operands = term.operands.map((operand) => lookUp(copies, operand));
      copies.set(term, this.rebuild(term, operands));
    }
    return lookUp(copies, root);
  }

  private leaf(shape: Shape, discrete: boolean, depth: number): Term {
    const leaves = new Set<Term>();
    const term = this.make(shape, [], leaves, discrete, depth);
    leaves.add(term);
    return term;
  }

  private intern(shape: Shape, detail: string, operands: readonly Term[]): Term {
    const key = `${shape.kind} ${detail} ${operands.map(({ id }) => id)}`;
    let term = this.find(key);
    if (term) return term;
    const leaves = operands.length === 1 ? operands[0].leaves : leavesOf(operands);
    const depth = 1 + operands.reduce((most, operand) => Math.max(most, operand.depth), 0);
    const discrete = operands.every((operand) => operand.discrete);
    term = this.make(shape, operands, leaves, discrete, depth);
    this.known.set(key, term);
    return term;
  }

  private find(key: string): Term | undefined {
    return this.known.get(key) ?? this.trunk?.find(key);
  }

  private make(
    shape: Shape,
    operands: readonly Term[],
    leaves: ReadonlySet<Term>,
    discrete: boolean,
    depth: number,
  ): Term {
    if (depth > DEEPEST_TERM) {
      const message = `This variable is built in more than ${DEEPEST_TERM} steps, apart from sums, which is the limit.`;
      throw new MathError('limit', message);
    }
    if (this.count % 256 === 255) checkpoint();
    const isModel =
      MODEL_KINDS.has(shape.kind) ||
      (shape.kind === 'aggregate' && shape.of.isModel) ||
      operands.some((operand) => operand.isModel);
    const id = this.count++;
    return {
      id,
      operands,
      leaves,
      discrete,
      depth,
      isModel,
      value: NaN,
      steps: undefined,
      cost: undefined,
      ...shape,
    };
  }
}

/** The leaf that brings a draw's own chance. */
export function drawerOf(term: Term): Term {
  return term.kind === 'dependent' || term.kind === 'compound' ? term.operands[0] : term;
}
