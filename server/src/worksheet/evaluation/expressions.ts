import { DECLARATIONS } from '../../library';
import { factorialOf } from '../../library/arithmetic/counting';
import { nestedList } from '../../library/arithmetic/mapping';
import { conditional, range } from '../../library/arithmetic/operators';
import { Problem } from '../../library/core/problems';
import { asNumber, isKind, operand, type Value } from '../../library/core/values';
import { checkpoint } from '../../math/job';
import type { Expression, Node } from '../../syntax/tree';
import { searching, sweeping } from './asking/lazy';
import { evaluateCall, functionNamed } from './calls';
import { evaluateCommand } from './commands';
import { evaluateComprehension } from './comprehensions';
import { contextAt } from './context';
import { evaluateDice, rollOf } from './dice';
import { asProblem, failure } from './failures';
import { evaluateModelFormula } from './formulas';
import { at, type Frame, placeIn } from './frame';
import { estimating } from './lazy';
import { findUserFunction, findValue, unknownName } from './names';
import { checkCommas, numberOf, requireClearMultiple } from './numbers';
import { Operators } from './operators';
import { sharingDraws } from './repetitions';
import { methodOf } from './run';
import { calledFrom } from './user-functions';

export function evaluate(node: Expression, frame: Frame): Value {
  const { run, inside } = frame;
  // Each expression starts afresh, so that a hover can say how it alone was reached.
  const methodSoFar = run.method;
  run.method = 'exact';
  try {
    const value = frame.settled?.get(node) ?? valueOf(node, frame);
    if (node.kind === 'range' || node.kind === 'call' || node.kind === 'comprehension') run.countItems(value);
    if (!inside && !frame.isRepeated) run.parts.set(node, { value, method: run.method });
    return value;
  } catch (error) {
    throw failure(asProblem(error), placeIn(frame, node));
  } finally {
    run.noteMethod(methodSoFar);
  }
}

function valueOf(node: Expression, frame: Frame): Value {
  switch (node.kind) {
    case 'number':
      return numberOf(node);
    case 'text':
    case 'truth':
      return node.value;
    case 'dice':
      return evaluateDice(node, node.roll, frame);
    case 'name':
      return named(node, frame);
    case 'list':
      checkCommas(node.items, frame);
      return nestedList(node.items.map((item) => evaluate(item, frame)));
    case 'group':
      return evaluate(node.operand, frame);
    case 'negate':
      return new Operators(frame, node).arithmetic('*', -1, evaluate(node.operand, frame));
    case 'not':
      return new Operators(frame, node).not(evaluate(node.operand, frame));
    case 'factorial':
      return factorial(node, frame);
    case 'power':
      requireClearMultiple(node.left, '^', node.right, frame);
      return new Operators(frame, node).arithmetic('^', ...sidesOf(node, frame));
    case 'multiple':
      return new Operators(frame, node).arithmetic('*', ...sidesOf(node, frame));
    case 'range':
      return range(...sidesOf(node, frame));
    case 'estimate':
      return estimating().rangeEstimate(...sidesOf(node, frame));
    case 'membership':
      return new Operators(frame, node).membership(...sidesOf(node, frame));
    case 'conditional':
      return given(...sidesOf(node, sharingDraws(node, frame)));
    case 'arithmetic':
      return calculation(node, frame);
    case 'comparison':
      return comparison(node, frame);
    case 'and':
    case 'or':
      return connection(node, frame);
    case 'index':
      return indexed(node, frame);
    case 'field':
      return field(node, frame);
    case 'call':
      return evaluateCall(node, frame);
    case 'command':
      return evaluateCommand(node, frame);
    case 'comprehension':
      return evaluateComprehension(node, frame);
    case 'formula':
      return evaluateModelFormula(node, frame);
    case 'what-if':
      return sweeping().evaluateWhatIf(node, frame);
    case 'search':
      return searching().evaluateSearch(node, frame);
    case 'invalid':
      throw new Problem('syntax', 'Expected a value here.');
  }
}

function sidesOf({ left, right }: { left: Expression; right: Expression }, frame: Frame): [Value, Value] {
  return [evaluate(left, frame), evaluate(right, frame)];
}

function given(subject: Value, condition: Value): Value {
  if (asNumber(subject) === undefined || asNumber(condition) === undefined)
    return conditional(subject, condition);
  throw new Problem(
    'wrong-type',
    'The bar means "given", and stands between events, as in P(A | B). Here both sides are numbers.',
  );
}

function named(node: Node<'name'>, frame: Frame): Value {
  const value = findValue(node.text, frame, node) ?? functionNamed(node, frame);
  if (value !== undefined) return isKind(value, 'function') ? calledFrom(value, frame, node) : value;
  const roll = rollOf(node, frame);
  if (roll) return evaluateDice(node, roll, frame);
  throw unknownName(node.text, frame);
}

function factorial(node: Expression & { operand: Expression }, frame: Frame): Value {
  const roll = rollOf(node, frame);
  if (roll) return evaluateDice(node, roll, frame);
  const context = contextAt(frame, node);
  if (node.operand.kind === 'factorial')
    context.inform('doubtful-result', 'n!! is read as (n!)!, not as the double factorial.');
  return factorialOf(evaluate(node.operand, frame), context);
}

function calculation(node: Node<'arithmetic'>, frame: Frame): Value {
  const { operands, operators, start } = node;
  const apply = new Operators(frame, node);
  let total = evaluate(operands[0], frame);
  for (const [index, operator] of operators.entries()) {
    if (index % 64 === 63) checkpoint();
    const next = operands[index + 1];
    if (operator === '/' || operator === 'mod') requireClearMultiple(operands[index], operator, next, frame);
    const [left, right] = [total, evaluate(next, frame)];
    total = at(frame, { start, end: next.end }, () => apply.arithmetic(operator, left, right));
  }
  return total;
}

function comparison(node: Node<'comparison'>, frame: Frame): Value {
  const { operands, operators } = node;
  const equalities = operators.filter((operator) => operator === '==' || operator === '!=').length;
  if (equalities > 0 && equalities < operators.length) {
    throw new Problem(
      'mixed-comparison',
      'A chain cannot mix == or != with < or >. Join two comparisons with and.',
    );
  }
  const apply = new Operators(frame, node);
  const values = operands.map((side) => evaluate(side, frame));
  const links = operators.map((operator, index) => apply.compare(operator, values[index], values[index + 1]));
  return links.length === 1 ? links[0] : apply.connect('and', links);
}

/** Stops at a plain true or false that settles it, so that `x != 0 and 1 / x > 2` is safe. */
function connection(node: Node<'and' | 'or'>, frame: Frame): Value {
  const values: Value[] = [];
  let arePlain = true;
  for (const part of node.operands) {
    const value = evaluate(part, frame);
    arePlain &&= typeof value === 'boolean';
    if (arePlain && value === (node.kind === 'or')) return value;
    values.push(value);
  }
  return new Operators(frame, node).connect(node.kind, values);
}

function indexed(node: Node<'index'>, frame: Frame): Value {
  const { left, right, start, end } = node;
  if (left.kind === 'name' && standsForFunction(left.text, frame))
    return evaluateCall({ kind: 'call', name: left, arguments: [{ value: right }], start, end }, frame);
  const whole = evaluate(left, frame);
  const table = operand(whole);
  const index = evaluate(
    right,
    isKind(table, 'table') ? { ...frame, columns: { table, comeFirst: false } } : frame,
  );
  return at(frame, right, () => new Operators(frame, right).item(whole, index));
}

/** `E[X]` is a call, unless the worksheet has given that name to something with items. */
function standsForFunction(name: string, frame: Frame): boolean {
  const value = findValue(name, frame);
  const hasItems =
    typeof value === 'object' && (['list', 'table', 'record'].includes(value.kind) || value.operations?.item);
  return !hasItems && (DECLARATIONS.has(name) || findUserFunction(name, frame) !== undefined);
}

function field(node: Node<'field'>, frame: Frame): Value {
  const { run } = frame;
  // R's tables have columns such as Sepal.Length.
  const text = frame.source.slice(node.start, node.end);
  if (frame.columns?.table.columns.has(text))
    return evaluate({ kind: 'name', text, start: node.start, end: node.end }, frame);
  const whole = evaluate(node.operand, frame);
  const part = at(frame, node.name, () => new Operators(frame, node).member(whole, node.name.text));
  // A field that states its own method, as the exact value beside a simulation does, is taken at its word.
  const statesMethods =
    isKind(whole, 'record') && Object.values(whole.fields).some((one) => methodOf(one) !== 'exact');
  if (isKind(part, 'quantity') && statesMethods) run.method = 'exact';
  else if (!isKind(part, 'quantity')) run.absorb(whole);
  return part;
}
