// From the argument of `phi` to a checked density.
import { uniform } from '../../math/distributions/uniform';
import { polynomialKey } from '../../math/network/polynomials/bivariate';
import { numericPhi, polynomialPhi, UNIFORM } from '../../math/network/phi/check';
import {
  asPolynomial,
  compile,
  hasRationalConstants,
  nodesOf,
  type PhiExpression,
  phiSignature,
} from '../../math/network/phi/from-expression';
import type { Phi } from '../../math/network/phi/phi';
import type { Variable } from '../../math/variables/expression';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { userFunction } from '../core/types';
import { asNumber, type FunctionValue, isKind, nounOf, operand, variable } from '../core/values';
import { Recent } from './recent';

/** How the two events lie along their edges. */
export interface Positions {
  phi: Phi;
  /** For reports. */
  name: string;
  /** Equal for equal densities, so that lines can share their results. */
  key: string;
  /** Whether it is a polynomial that was written with rational numbers only. */
  isRational: boolean;
}

export const UNIFORM_POSITIONS: Positions = {
  phi: UNIFORM,
  name: 'uniform',
  key: polynomialKey(UNIFORM.polynomial),
  isRational: true,
};

export const jointDensity: ParameterType<Positions> = {
  expected: userFunction.expected,
  suggests: userFunction.suggests,
  convert(value, context, parameter) {
    const constant = asNumber(value);
    if (constant !== undefined)
      return positionsOf({ ...unknowns(), root: { kind: 'constant', value: constant } }, 'uniform');
    const f = userFunction.convert(value, context, parameter);
    return f && positionsOf(expressionOf(f), `${f.name}(p, q)`);
  },
};

/** Checking a density samples it thousands of times, so the lines that use one share the check. */
const checked = new Recent<Omit<Positions, 'name'>>(16);

function positionsOf(expression: PhiExpression, name: string): Positions {
  const signature = phiSignature(expression);
  const check = () => {
    const polynomial = asPolynomial(expression);
    if (polynomial) {
      const phi = polynomialPhi(polynomial);
      return { phi, key: polynomialKey(phi.polynomial), isRational: hasRationalConstants(expression) };
    }
    const { at, seams } = compile(expression);
    return { phi: numericPhi(at, seams), key: signature, isRational: false };
  };
  return { ...checked.get(signature, check), name };
}

function unknowns(): { p: Variable; q: Variable } {
  const [p, q] = ['p', 'q'].map((name): Variable => ({ kind: 'source', distribution: uniform(0, 1), name }));
  return { p, q };
}

/** Calls the function with two unknowns. */
function expressionOf(f: FunctionValue): PhiExpression {
  const fail = (message: string) => new Problem('invalid-argument', message, { parameter: 'phi' });
  if (f.parameters.length !== 2) {
    throw fail(
      `phi must be a function of two positions, like f(p, q), but ${f.name} takes ${f.parameters.length}.`,
    );
  }
  const { p, q } = unknowns();
  const result = symbolicResult(f, p, q);
  const expression = { p, q, root: result ?? blackBox(f, p, q) };
  const isRandom = nodesOf(expression).some(
    (node) => node.kind === 'aggregate' || (node.kind === 'source' && node !== p && node !== q),
  );
  if (isRandom) throw fail(`phi must depend on p and q alone, but ${f.name} uses a random variable.`);
  return expression;
}

/** Nothing for a function that works on numbers only. */
function symbolicResult(f: FunctionValue, p: Variable, q: Variable): Variable | undefined {
  try {
    const result = operand(f.call([variable(p), variable(q)]));
    const value = asNumber(result);
    if (value !== undefined) return { kind: 'constant', value };
    return isKind(result, 'variable') ? result.variable : undefined;
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** Nothing is known of it but its values. */
function blackBox(f: FunctionValue, p: Variable, q: Variable): Variable {
  const apply = (operands: number[]) => {
    const result = f.call(operands);
    const value = asNumber(result);
    if (value !== undefined) return value;
    throw new Problem('wrong-type', `phi must give a number, but ${f.name} gives ${nounOf(result)}.`, {
      parameter: 'phi',
    });
  };
  return { kind: 'call', label: f.name, apply, operands: [p, q] };
}
