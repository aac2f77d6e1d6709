// Reads phi from the expression that a worksheet's function gives when it is called with two unknowns.
import { ELEMENTARY, modulo } from '../../elementary';
import { checkpoint } from '../../job';
import { simpleFraction, toFraction } from '../../rational';
import type { BinaryOperator, Comparison, Expression, Variable } from '../../variables/model/expression';
import { lookUp, partsOf, postOrder } from '../../variables/model/walk';
import {
  addBivariates,
  type Bivariate,
  multiplyBivariates,
  scaleBivariate,
  totalDegree,
} from '../polynomials/bivariate';
import { EXACT_ONE, EXACT_ZERO } from '../polynomials/polynomial';
import type { SquareFunction } from './phi';

/** An expression in the unknowns p and q, and in no other random variable. */
export interface PhiExpression {
  root: Variable;
  p: Variable;
  q: Variable;
}

/** A polynomial of higher degree is left to quadrature. */
const MOST_DEGREE = 80;

export function nodesOf({ root }: PhiExpression): Expression[] {
  return postOrder<Expression>([root], partsOf);
}

/** Nothing where the expression is no polynomial. A constant such as π is taken as its shortest decimal. */
export function asPolynomial(expression: PhiExpression): Bivariate | undefined {
  const known = new Map<Expression, Bivariate>([
    [expression.p, [[], [EXACT_ONE]]],
    [expression.q, [[EXACT_ZERO, EXACT_ONE]]],
  ]);
  for (const node of nodesOf(expression)) {
    checkpoint();
    let polynomial = known.get(node);
    if (node.kind === 'constant' && Number.isFinite(node.value))
      polynomial = scaleBivariate([[EXACT_ONE]], toFraction(node.value));
    if (node.kind === 'binary')
      polynomial = combine(node.operator, lookUp(known, node.left), lookUp(known, node.right));
    if (!polynomial) return undefined;
    known.set(node, polynomial);
  }
  return known.get(expression.root);
}

export function hasRationalConstants(expression: PhiExpression): boolean {
  return nodesOf(expression).every((node) => node.kind !== 'constant' || simpleFraction(node.value));
}

let callCount = 0;

/** Equal for expressions that are built alike. Nothing is known of a call, so it matches no other. */
export function phiSignature(expression: PhiExpression): string {
  const nodes = nodesOf(expression);
  const places = new Map(nodes.map((node, place) => [node, place]));
  const labelOf = (node: Expression) =>
    'value' in node
      ? node.value
      : 'operator' in node
        ? node.operator
        : 'label' in node
          ? ++callCount
          : node === expression.p;
  return nodes
    .map((node) => [node.kind, labelOf(node), ...partsOf(node).map((part) => places.get(part))])
    .join(';');
}

/** The expression as a quick function, with the functions that change sign at its jumps and bends. */
export function compile(expression: PhiExpression): { at: SquareFunction; seams: SquareFunction[] } {
  const seams = nodesOf(expression).flatMap((node) => {
    const seam = seamOf(node);
    return seam ? [program({ ...expression, root: seam })] : [];
  });
  return { at: program(expression), seams };
}

function combine(operator: BinaryOperator, left: Bivariate, right: Bivariate): Bivariate | undefined {
  const constant = totalDegree(right) === 0 ? (right[0]?.[0] ?? EXACT_ZERO) : undefined;
  switch (operator) {
    case '+':
      return addBivariates(left, right);
    case '-':
      return addBivariates(left, scaleBivariate(right, EXACT_ONE.neg()));
    case '*':
      return totalDegree(left) + totalDegree(right) <= MOST_DEGREE
        ? multiplyBivariates(left, right)
        : undefined;
    case '/':
      return constant && constant.n !== 0n ? scaleBivariate(left, constant.inverse()) : undefined;
    case '^':
      return constant?.d === 1n && constant.gte(0) ? raise(left, Number(constant.n)) : undefined;
    default:
      return undefined;
  }
}

function raise(base: Bivariate, exponent: number): Bivariate | undefined {
  if (Math.max(1, totalDegree(base)) * exponent > MOST_DEGREE) return undefined;
  return Array.from({ length: exponent }).reduce<Bivariate>(
    (power) => multiplyBivariates(power, base),
    [[EXACT_ONE]],
  );
}

function seamOf(node: Expression): Variable | undefined {
  const binary = (operator: BinaryOperator, left: Variable, right: Variable): Variable => ({
    kind: 'binary',
    operator,
    left,
    right,
  });
  // A wave that is 0 wherever its operand is whole or, for the cosine, half way between.
  const wave = (operator: 'sin' | 'cos', of: Variable): Variable => ({
    kind: 'unary',
    operator,
    operand: binary('*', of, { kind: 'constant', value: Math.PI }),
  });
  if (node.kind !== 'compare' && node.kind !== 'unary' && node.kind !== 'binary') return undefined;
  if (node.kind === 'compare') return binary('-', node.left, node.right);
  switch (node.operator) {
    case 'min':
    case 'max':
      return binary('-', node.left, node.right);
    case 'mod':
      return wave('sin', binary('/', node.left, node.right));
    case 'abs':
      return node.operand;
    case 'floor':
    case 'ceil':
    case 'round':
      return wave(node.operator === 'round' ? 'cos' : 'sin', node.operand);
    default:
      return undefined;
  }
}

/** One step for each node, so that a part which is used twice is computed once. */
function program(expression: PhiExpression): SquareFunction {
  const nodes = [...new Set([expression.p, expression.q, ...nodesOf(expression)])];
  const places = new Map(nodes.map((node, place) => [node, place]));
  const values = Float64Array.from(nodes, (node) => ('value' in node ? Number(node.value) : NaN));
  const steps = nodes.flatMap((node, place) => {
    const inputs = partsOf(node).map((part) => lookUp(places, part));
    return inputs.length === 0 ? [] : [stepOf(node, place, inputs, values)];
  });
  const result = lookUp(places, expression.root);
  return (p, q) => {
    values[0] = p;
    values[1] = q;
    for (let step = 0; step < steps.length; step++) steps[step]();
    return values[result];
  };
}

function stepOf(node: Expression, place: number, inputs: number[], values: Float64Array): () => void {
  const [a, b, c] = inputs;
  switch (node.kind) {
    case 'unary': {
      const apply = ELEMENTARY[node.operator];
      return () => void (values[place] = apply(values[a]));
    }
    case 'binary':
    case 'compare': {
      const apply = OPERATIONS[node.operator];
      return () => void (values[place] = Number(apply(values[a], values[b])));
    }
    case 'choice':
      return () => void (values[place] = values[values[a] ? b : c]);
    case 'call':
      return () => void (values[place] = node.apply(inputs.map((input) => values[input])));
    case 'not':
      return () => void (values[place] = 1 - values[a]);
    default:
      return () =>
        void (values[place] = Number(
          inputs[node.kind === 'and' ? 'every' : 'some']((input) => values[input]),
        ));
  }
}

const OPERATIONS: Record<BinaryOperator | Comparison, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  mod: modulo,
  min: Math.min,
  max: Math.max,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};
