// What the operators do to each kind of value.
import { exactWholes } from '../../data/long-wholes';
import type { Formula } from '../../math/events/formula';
import {
  type Comparison,
  type Condition,
  successOf,
  type Variable,
} from '../../math/variables/model/expression';
import { Problem } from '../core/problems';
import { asNumber, isKind, list, nounOf, operand, type Value, variable } from '../core/values';
import { chooseOutcome, compareOutcomes, requireNumeric } from './text-outcomes';
import { mapOverLists, requireListSize } from './mapping';
import { calculate, requireFinite, isExactWhole, type Operator } from './numbers';
import { packedArithmetic } from './packed-arithmetic';
import { packedChoice, packedComparison, packedConnection, packedNegation } from './packed-logic';
import { isScalar, plain } from './quantities';
import { calculateScalars, compareScalars } from './scalars';

export function add(left: Value, right: Value): Value {
  return arithmetic('+', left, right);
}

export function arithmetic(operator: Operator, leftValue: Value, rightValue: Value): Value {
  if (isScalar(leftValue) && isScalar(rightValue)) return calculateScalars(operator, leftValue, rightValue);
  const [first, second] = [leftValue, rightValue].map(numericColumn);
  const packed = packedArithmetic(operator, first, second);
  if (packed) return packed;
  const isOverList = [first, second].some((side) => isKind(operand(side), 'list'));
  return mapOverLists([first, second], (sides) => {
    const left = sides[0];
    const right = sides[1];
    if (isScalar(left) && isScalar(right)) return calculateScalars(operator, left, right);
    if (right === 0 && (operator === '/' || operator === 'mod')) calculate(operator, 1, right);
    // A missing row stays missing beside a random variable too, so that a model can leave that row out.
    if (isOverList && sides.some(isMissingItem) && sides.some((side) => isKind(side, 'variable'))) return NaN;
    // A whole number too large for a double would go on as inf.
    for (const side of sides) if (typeof side === 'bigint') requireFinite(Number(side));
    return variable({ kind: 'binary', operator, left: toVariable(left), right: toVariable(right) });
  });
}

export function compare(operator: Comparison, leftValue: Value, rightValue: Value): Value {
  const given = [leftValue, rightValue];
  const sides = given.some(isScalar) ? given.map(numericColumn) : given.map(packedColumn);
  const packed = packedComparison(operator, sides[0], sides[1]);
  if (packed) return packed;
  return mapOverLists(sides, ([left, right]) => {
    if (isMissingItem(left) || isMissingItem(right)) return NaN;
    if (isScalar(left) && isScalar(right)) return compareScalars(operator, left, right);
    const ofText = compareOutcomes(operator, left, right);
    if (ofText) return ofText;
    if (typeof left === typeof right && typeof left !== 'object') {
      if (operator === '==' || operator === '!=') return (left === right) === (operator === '==');
      throw new Problem(
        'wrong-type',
        `Only numbers have an order, so ${operator} cannot compare ${nounOf(left)}.`,
      );
    }
    return {
      kind: 'condition',
      condition: { kind: 'compare', operator, left: toVariable(left), right: toVariable(right) },
    };
  });
}

export function connect(kind: 'and' | 'or', values: readonly Value[]): Value {
  return (
    packedConnection(kind, values) ??
    mapOverLists(values, (operands) => {
      // As in R, one side can settle it although the other is missing.
      const decisive = kind === 'or';
      if (operands.some(isMissingItem)) return operands.includes(decisive) ? decisive : NaN;
      if (operands.every((value) => typeof value === 'boolean')) {
        return kind === 'and' ? operands.every(Boolean) : operands.some(Boolean);
      }
      if (operands.some((value) => isKind(value, 'event'))) {
        return { kind: 'event', formula: { kind, operands: operands.map(toFormula) } };
      }
      return { kind: 'condition', condition: { kind, operands: operands.map(toCondition) } };
    })
  );
}

export function not(value: Value): Value {
  return (
    packedNegation(value) ??
    mapOverLists([value], ([item]) => {
      if (isMissingItem(item)) return NaN;
      if (typeof item === 'boolean') return !item;
      if (isKind(item, 'event')) return { kind: 'event', formula: { kind: 'not', operand: item.formula } };
      return { kind: 'condition', condition: { kind: 'not', operand: toCondition(item) } };
    })
  );
}

export function chooseBranch(condition: Value, ifTrue: Value, ifFalse: Value): Value {
  const packed = packedChoice(condition, packedColumn(ifTrue), packedColumn(ifFalse));
  if (packed) return packed;
  return mapOverLists([condition, ifTrue, ifFalse], ([test, whenTrue, whenFalse]) => {
    if (isMissingItem(test)) return NaN;
    if (typeof test === 'boolean') return test ? whenTrue : whenFalse;
    const ofText = chooseOutcome(toCondition(test), whenTrue, whenFalse);
    if (ofText) return ofText;
    return variable({
      kind: 'choice',
      condition: toCondition(test),
      whenTrue: toVariable(whenTrue),
      whenFalse: toVariable(whenFalse),
    });
  });
}

export function conditional(subject: Value, given: Value): Value {
  if (!isKind(given, 'conditional')) return { kind: 'conditional', subject, given };
  throw new Problem('wrong-type', 'A condition cannot have a condition of its own. Join the two with and.');
}

export function range(firstValue: Value, lastValue: Value): Value {
  const [first, last] = [firstValue, lastValue].map((value) => {
    const end = operand(value);
    if (isScalar(end) && isExactWhole(plain(end))) return plain(end);
    throw new Problem(
      'invalid-argument',
      'A range runs between whole numbers, as in 1..10. Scale it for other steps: (0..10) / 10.',
    );
  });
  if (first > last) {
    const count = calculate('-', first, last);
    if (count === 1) return list([]);
    throw new Problem(
      'invalid-argument',
      `A range runs upwards. To count down, write ${first} - (0..${count}).`,
    );
  }
  const length = Number(calculate('-', last, first)) + 1;
  requireListSize(length);
  if (typeof first !== 'number' || typeof last !== 'number')
    return arithmetic('+', first, range(0, length - 1));
  const items = new Float64Array(length);
  for (let index = 0; index < length; index++) items[index] = first + index;
  return list(items);
}

/** A number becomes a constant, and a comparison of random variables its indicator. */
export function toVariable(value: Value): Variable {
  const inner = operand(value);
  if (isKind(inner, 'variable')) return requireNumeric(inner.variable);
  if (isKind(inner, 'condition')) {
    return { kind: 'choice', condition: inner.condition, whenTrue: toVariable(1), whenFalse: toVariable(0) };
  }
  const number = asNumber(inner);
  if (number === undefined) throw notANumber(inner);
  if (Number.isNaN(number))
    throw new Problem('missing-values', 'A missing value cannot be combined with a random variable.');
  return { kind: 'constant', value: number };
}

export function toFormula(value: Value): Formula {
  if (typeof value === 'boolean') return { kind: 'truth', value };
  if (isKind(value, 'event')) return value.formula;
  const hint = isKind(value, 'condition') ? ' Nothing links named events to random variables.' : '';
  throw new Problem('wrong-type', `Expected a named event here, not ${nounOf(value)}.${hint}`);
}

export function notANumber(value: Value): Problem {
  return new Problem('wrong-type', `Expected a number here, not ${nounOf(value)}.${hintFor(value)}`);
}

/** A file's column is read as numbers, so that a cell which is none is an error with its row. */
export function numericColumn(value: Value): Value {
  if (!isKind(value, 'list') || !value.origin) return value;
  return list(value.origin.column.floats(), value.origin);
}

/** As `numericColumn`, but a column of text is left as it is and is no error. */
export function packedColumn(value: Value): Value {
  const column = isKind(value, 'list') ? value.origin?.column : undefined;
  return column?.isNumeric && !exactWholes(column) ? numericColumn(value) : value;
}

export function isMissingItem(value: Value): boolean {
  return Number.isNaN(value);
}

function toCondition(value: Value): Condition {
  if (typeof value === 'boolean') return { kind: 'truth', value };
  if (isKind(value, 'condition')) return value.condition;
  const success = isKind(value, 'variable') && successOf(value.variable);
  if (success) return success;
  throw new Problem(
    'wrong-type',
    `Expected a comparison here, not ${nounOf(value)}. Write each side in full, as in X = 1 or X = 2.`,
  );
}

function hintFor(value: Value): string {
  if (typeof value === 'boolean') return ' To count it, write if(condition, 1, 0).';
  if (isKind(value, 'event')) return ' Its probability is P(event), and events combine with and, or and not.';
  if (isKind(value, 'function')) return ` Call it, as in ${value.name}(${value.parameters.join(', ')}).`;
  if (isKind(value, 'table')) return ` Take one of its columns, such as .${[...value.columns.keys()][0]}.`;
  if (!isKind(value, 'record')) return '';
  const names = Object.keys(value.fields);
  if (names.join() === 'lower,upper')
    return ' The facts give only a range: state more of them, or take .lower or .upper.';
  return ` Take one of its fields, such as .${names[0]}.`;
}
