// From the argument of `phi` to a checked density.
import { MathError } from '../../math/errors';
import type { PairTable } from '../../math/network/pair-table';
import { uniform } from '../../math/distributions/uniform';
import { polynomialKey } from '../../math/network/polynomials/bivariate';
import { numericPhi, polynomialPhi, UNIFORM_PHI } from '../../math/network/phi/check';
import {
  asPolynomial,
  compile,
  hasRationalConstants,
  nodesOf,
  type PhiExpression,
  phiSignature,
} from '../../math/network/phi/from-expression';
import type { Phi } from '../../math/network/phi/phi';
import type { Variable } from '../../math/variables/model/expression';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { userFunction } from '../core/types';
import { asNumber, type FunctionValue, isKind, nounOf, operand, type Value, variable } from '../core/values';
import type { NamedNetwork } from './named-network';
import { Recent } from './recent';
import { keyOfTable, tabulate } from './row-functions';

/** How the two events lie along their edges. */
export interface Positions {
  phis: Phi[];
  /** Which of them each pair of edges has. Absent where there is one. */
  phiIndexes?: PairTable;
  /** For reports. */
  name: string;
  /** Equal for equal densities, so that lines can share their results. */
  key: string;
  /** Whether all are polynomials that were written with rational numbers only. */
  isRational: boolean;
}

export const UNIFORM_POSITIONS: Positions = {
  phis: [UNIFORM_PHI],
  name: 'uniform',
  key: polynomialKey(UNIFORM_PHI.polynomial),
  isRational: true,
};

/** A density that depends on the edges can be worked out only for a network. */
export const jointDensity: ParameterType<(named: NamedNetwork) => Positions> = {
  expected: userFunction.expected,
  suggests: userFunction.suggests,
  convert(value, context, parameter) {
    const constant = asNumber(value);
    const f = userFunction.convert(value, context, parameter);
    if (f?.parameters.length === 4) return (named) => positionsByEdges(named, f);
    const expression: PhiExpression | undefined =
      constant === undefined
        ? f && expressionOf(f, [])
        : { ...unknowns(), root: { kind: 'constant', value: constant } };
    if (!expression) return undefined;
    const { phi, ...rest } = checkedPhi(expression, phiSignature(expression));
    return () => ({ ...rest, phis: [phi], name: f ? `${f.name}(p, q)` : 'uniform' });
  },
};

interface CheckedPhi {
  phi: Phi;
  key: string;
  isRational: boolean;
}

/** Checking a density samples it thousands of times, so the lines that use one share the check. */
const checked = new Recent<CheckedPhi>(16);

function checkedPhi(expression: PhiExpression, signature: string): CheckedPhi {
  return checked.get(signature, () => {
    const polynomial = asPolynomial(expression);
    if (polynomial) {
      const phi = polynomialPhi(polynomial);
      return { phi, key: polynomialKey(phi.polynomial), isRational: hasRationalConstants(expression) };
    }
    const { at, seams } = compile(expression);
    return { phi: numericPhi(at, seams), key: signature, isRational: false };
  });
}

const MOST_CLASS_PAIRS = 100_000;
const MOST_DENSITIES = 1000;

function positionsByEdges(named: NamedNetwork, f: FunctionValue): Positions {
  const found: CheckedPhi[] = [];
  const indexes = new Map<string, number>();
  const numberFor = (first: Value, second: Value, pair: () => string) => {
    const expression = expressionOf(f, [first, second]);
    const signature = phiSignature(expression);
    const known = indexes.get(signature);
    if (known !== undefined) return known;
    if (found.length === MOST_DENSITIES) {
      const message = `${f.name} gives more than ${MOST_DENSITIES} different densities, which is the limit. Round the numbers that it takes from the rows.`;
      throw new Problem('limit', message, { parameter: 'phi' });
    }
    try {
      indexes.set(signature, found.length);
      return found.push(checkedPhi(expression, signature)) - 1;
    } catch (error) {
      if (!(error instanceof MathError)) throw error;
      throw new MathError(
        error.code,
        `For the edges ${pair()}, ${error.message.replace(/^The /, 'the ')}`,
        'phi',
      );
    }
  };
  const table = tabulate(named, { f, parameter: 'phi', mostPairs: MOST_CLASS_PAIRS, numberFor });
  return {
    phis: found.map(({ phi }) => phi),
    phiIndexes: found.length > 1 ? table : undefined,
    name: `${f.name}(p, q, e, f)`,
    key: found.length > 1 ? [keyOfTable(table), ...found.map(({ key }) => key)].join('\n') : found[0].key,
    isRational: found.every(({ isRational }) => isRational),
  };
}

function unknowns(): { p: Variable; q: Variable } {
  const [p, q] = ['p', 'q'].map((name): Variable => ({ kind: 'source', distribution: uniform(0, 1), name }));
  return { p, q };
}

/** Calls the function with two unknowns, and the rows of two edges if it takes them. */
function expressionOf(f: FunctionValue, rows: Value[]): PhiExpression {
  const fail = (message: string) => new Problem('invalid-argument', message, { parameter: 'phi' });
  if (f.parameters.length !== 2 + rows.length) {
    throw fail(
      `phi must be a function of two positions, like f(p, q), or of those and two edges, like g(p, q, e, f), but ${f.name} takes ${f.parameters.length}.`,
    );
  }
  const { p, q } = unknowns();
  const result = symbolicResult(f, p, q, rows);
  const expression = { p, q, root: result ?? blackBox(f, p, q, rows) };
  const isRandom = nodesOf(expression).some(
    (node) => node.kind === 'aggregate' || (node.kind === 'source' && node !== p && node !== q),
  );
  if (isRandom) throw fail(`phi must depend on p and q alone, but ${f.name} uses a random variable.`);
  return expression;
}

/** Nothing for a function that works on numbers only. */
function symbolicResult(f: FunctionValue, p: Variable, q: Variable, rows: Value[]): Variable | undefined {
  try {
    const result = operand(f.call([variable(p), variable(q), ...rows]));
    const value = asNumber(result);
    if (value !== undefined) return { kind: 'constant', value };
    return isKind(result, 'variable') ? result.variable : undefined;
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** Nothing is known of it but its values. */
function blackBox(f: FunctionValue, p: Variable, q: Variable, rows: Value[]): Variable {
  const apply = (operands: number[]) => {
    const result = f.call([...operands, ...rows]);
    const value = asNumber(result);
    if (value !== undefined) return value;
    throw new Problem('wrong-type', `phi must give a number, but ${f.name} gives ${nounOf(result)}.`, {
      parameter: 'phi',
    });
  };
  return { kind: 'call', label: f.name, apply, operands: [p, q] };
}
