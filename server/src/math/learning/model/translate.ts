// From the expressions of random variables to formulas, and back.
import { BERNOULLI, BINOMIAL } from '../../distributions/binomial';
import type { Family } from '../../distributions/distribution';
import { EXPONENTIAL } from '../../distributions/exponential';
import { parameterValues } from '../../distributions/family';
import { GAMMA } from '../../distributions/gamma';
import { NORMAL } from '../../distributions/normal';
import { POISSON } from '../../distributions/poisson';
import { ELEMENTARY, type ElementaryFunction } from '../../elementary';

import { independentCopy } from '../../variables/model/copy';
import {
  bare,
  binary,
  type BinaryOperator,
  constant as constantVariable,
  type Expression,
  type Variable,
  type VariableOfKind,
} from '../../variables/model/expression';
import { isDraw, lookUp, partsOf, postOrder, sharedParameters } from '../../variables/model/walk';
import { fixedLaw } from '../formulas/densities';
import {
  literal,
  difference,
  fold,
  type NumericFormula,
  linear,
  total,
  unknown,
  type Unknown,
} from '../formulas/formula';
import {
  apply,
  BINARY,
  BOTH,
  byDifferences,
  CHOICE,
  COMPARISONS,
  EITHER,
  INVERSE_LOGIT,
  PROBIT,
  unaryOperation,
} from '../formulas/operations';
import { isNamed, recipeOf } from './observation';

const MOST_WRITTEN_COPIES = 1000;

/** Gives each draw one unknown, however often it is met. */
export class Translator {
  private readonly known = new Map<Expression, NumericFormula>();
  /** Those of rows that hold no draw of the row's own. One such as 1/sqrt(tau) is then computed once for all rows. */
  private readonly parameters = new Map<Expression, NumericFormula>();

  /** `pinned` are the draws that observations have fixed, with their values. */
  constructor(private readonly pinned: ReadonlyMap<Expression, Variable> = new Map()) {}

  formulaOf(root: Expression): NumericFormula {
    const { known } = this;
    if (known.has(root)) return lookUp(known, root);
    for (const node of postOrder([root], (part) => (known.has(part) ? [] : this.partsOf(part)))) {
      if (known.has(node)) continue;
      const parts = this.partsOf(node).map((part) => lookUp(known, part));
      const formula = this.pinned.has(node) ? parts[0] : translate(node, parts, false);
      if (formula.kind === 'unknown' && 'name' in node) formula.name ??= node.name;
      known.set(node, formula);
    }
    return lookUp(known, root);
  }

  /** A new draw from the law, for one row of data. Its unnamed draws are the row's own. */
  rowOf(law: Variable): NumericFormula {
    const own = new Map<Expression, NumericFormula>();
    const isShared = (node: Expression) =>
      isNamed(node) || node.kind === 'component' || this.parameters.has(node);
    const recipe = recipeOf(law);
    for (const node of postOrder<Expression>([recipe], (part) =>
      isShared(part) ? [] : this.partsOf(part, true),
    )) {
      if (isShared(node)) {
        own.set(node, this.parameters.get(node) ?? this.formulaOf(node));
        continue;
      }
      const parts = this.partsOf(node, true).map((part) => lookUp(own, part));
      own.set(node, translate(node, parts, true));
      if (node.kind !== 'dependent') continue;
      for (const [index, part] of parts.entries())
        if (!part.isOfRow) this.parameters.set(node.parameters[index], part);
    }
    return lookUp(own, recipe);
  }

  /** A translator that knows what this one does, and keeps to itself what it learns. */
  extended(): Translator {
    const copy = new Translator(this.pinned);
    for (const [node, formula] of this.known) copy.known.set(node, formula);
    return copy;
  }

  private partsOf(node: Expression, isCopy = false): readonly Expression[] {
    const value = isCopy ? undefined : this.pinned.get(node);
    if (value) return [value];
    if (node.kind !== 'aggregate' && node.kind !== 'compound') return partsOf(node);
    const written = writtenOut(node);
    return written ? [written] : partsOf(node);
  }
}

function translate(node: Expression, parts: NumericFormula[], isOfRow: boolean): NumericFormula {
  const [first, second] = parts;
  switch (node.kind) {
    case 'constant':
    case 'truth':
      return literal(Number(node.value));
    case 'source':
      return unknown(fixedLaw(node.distribution), node, isOfRow);
    case 'dependent':
      return unknown({ family: node.family as Family, parameters: parts }, node, isOfRow);
    case 'component':
      return unknown(undefined, node, isOfRow);
    case 'aggregate':
    case 'compound':
      return writtenOut(node) ? first : unknown(undefined, node, isOfRow);
    case 'named':
    case 'described':
      return first;
    case 'unary':
      return apply(unaryOperation(node.operator), first);
    case 'binary':
      if (node.operator === '+') return total(parts);
      return node.operator === '-' ? difference(first, second) : apply(BINARY[node.operator], first, second);
    case 'choice':
      return apply(CHOICE, ...parts);
    case 'call':
      return asLink(node, first) ?? apply(byDifferences(node.label, parts.length, node.apply), ...parts);
    case 'compare':
      return apply(COMPARISONS[node.operator], first, second);
    case 'not':
      return linear([[-1, first]], 1);
    case 'and':
    case 'or':
      if (parts.length === 0) return literal(Number(node.kind === 'and'));
      return parts.reduce((left, right) => apply(node.kind === 'and' ? BOTH : EITHER, left, right));
  }
}

/** The normal and logistic CDFs, which regressions use for every row, have derivatives by formula. */
function asLink(
  { label, rising }: VariableOfKind<'call'>,
  point: NumericFormula,
): NumericFormula | undefined {
  const law = label === 'cdf' ? rising?.carries?.[0] : undefined;
  const link =
    law?.descriptor === NORMAL ? PROBIT : law?.descriptor?.name === 'Logistic' ? INVERSE_LOGIT : undefined;
  if (!law || !link) return undefined;
  const [location, scale] = parameterValues(law);
  return apply(link, linear([[1 / scale, point]], -location / scale));
}

type Combination = VariableOfKind<'aggregate' | 'compound'>;

const written = new WeakMap<Variable, Variable | undefined>();

/** Copies that are combined, as one draw where a family is closed under sums, and else one by one. */
function writtenOut(node: Combination): Variable | undefined {
  if (!written.has(node)) written.set(node, closedSum(node) ?? oneByOne(node));
  return written.get(node);
}

function closedSum(node: Combination): Variable | undefined {
  const copy = bare(node.of);
  const family =
    copy.kind === 'dependent'
      ? copy.family
      : copy.kind === 'source'
        ? copy.distribution.descriptor
        : undefined;
  if (!family || (node.operator !== 'sum' && node.operator !== 'mean')) return undefined;
  const parameters =
    copy.kind === 'source'
      ? parameterValues(copy.distribution).map(constantVariable)
      : (partsOf(copy) as Variable[]);
  if (
    postOrder<Expression>(parameters, (part) => (isNamed(part) ? [] : partsOf(part))).some(
      (part) => isDraw(part) && !isNamed(part),
    )
  )
    return undefined;
  const count = node.kind === 'compound' ? node.count : constantVariable(node.count);
  const [first, second] = parameters;
  const times = binary('*', count, first);
  const sums = new Map<unknown, [Family, ...Variable[]]>([
    [BERNOULLI, [BINOMIAL, count, first]],
    [BINOMIAL, [BINOMIAL, times, second]],
    [POISSON, [POISSON, times]],
  ]);
  // A random count may be 0, and a continuous family has no member for that.
  if (node.kind === 'aggregate') {
    sums.set(NORMAL, [NORMAL, times, binary('*', constantVariable(Math.sqrt(node.count)), second)]);
    sums.set(GAMMA, [GAMMA, times, second]);
    sums.set(EXPONENTIAL, [GAMMA, count, binary('/', constantVariable(1), first)]);
  }
  const closed = sums.get(family);
  if (!closed) return undefined;
  const [ofSum, ...itsParameters] = closed;
  const sum: Variable = { kind: 'dependent', family: ofSum, parameters: itsParameters };
  return node.operator === 'sum' ? sum : binary('/', sum, count);
}

function oneByOne(node: Combination): Variable | undefined {
  if (node.kind === 'compound' || node.count > MOST_WRITTEN_COPIES || sharedParameters(node.of).length === 0)
    return undefined;
  const operator = node.operator === 'max' || node.operator === 'min' ? node.operator : '+';
  const copies = Array.from({ length: node.count }, () => independentCopy(node.of));
  const combined = copies.reduce((left, right) => binary(operator, left, right));
  return node.operator === 'mean' ? binary('/', combined, constantVariable(node.count)) : combined;
}

/** The formula as a random variable. `known` keeps the parts that several formulas share. */
export function variableOf(
  formula: NumericFormula,
  ofUnknown: (unknown: Unknown) => Variable,
  known = new Map<NumericFormula, Variable>(),
): Variable {
  return fold(formula, known, (node, operands): Variable => {
    if (node.kind === 'constant') return constantVariable(node.value);
    if (node.kind === 'unknown') return ofUnknown(node);
    if (node.kind === 'linear') return weightedSum(node.constant, node.coefficients, operands);
    const { name, compute } = node.operation;
    if (name in BINARY) return binary(name as BinaryOperator, operands[0], operands[1]);
    if (name in ELEMENTARY && operands.length === 1)
      return { kind: 'unary', operator: name as ElementaryFunction, operand: operands[0] };
    return { kind: 'call', label: name, apply: (values) => compute(Float64Array.from(values)), operands };
  });
}

export function weightedSum(
  offset: number,
  weights: readonly number[],
  variables: readonly Variable[],
): Variable {
  const parts = variables.map((part, index) =>
    weights[index] === 1 ? part : binary('*', constantVariable(weights[index]), part),
  );
  if (offset !== 0 || parts.length === 0) parts.unshift(constantVariable(offset));
  return parts.reduce((left, right) => binary('+', left, right));
}

export function isWrittenOut(draw: Variable): boolean {
  return (draw.kind === 'aggregate' || draw.kind === 'compound') && writtenOut(draw) !== undefined;
}
