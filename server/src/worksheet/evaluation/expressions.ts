import { DECLARATIONS } from '../../library';
import { factorialOf } from '../../library/arithmetic/counting';
import { nestedList } from '../../library/arithmetic/mapping';
import { item, member } from '../../library/arithmetic/members';
import { parseNumber } from '../../library/arithmetic/literals';
import { arithmetic, compare, conditional, connect, not, range } from '../../library/arithmetic/operators';
import { Problem } from '../../library/core/problems';
import { isKind, type Value } from '../../library/core/values';
import { dice } from '../../library/variables/dice';
import { checkpoint } from '../../math/job';
import type { Expression, Node } from '../../syntax/tree';
import { evaluateCall, functionNamed } from './calls';
import { evaluateCommand } from './commands';
import { contextAt } from './context';
import { asProblem, failure } from './failures';
import { at, type Frame, placeIn } from './frame';
import { findValue, unknownName } from './names';
import { methodOf } from './run';
import { calledFrom } from './user-functions';

export function evaluate(node: Expression, frame: Frame): Value {
  const { run, inside } = frame;
  // Each expression starts afresh, so that a hover can say how it alone was reached.
  const methodSoFar = run.method;
  run.method = 'exact';
  try {
    const value = valueOf(node, frame);
    if (node.kind === 'range' || node.kind === 'call') run.countItems(value);
    if (!inside) run.parts.set(node, { value, method: run.method });
    return value;
  } catch (error) {
    throw failure(asProblem(error), placeIn(frame, node));
  } finally {
    run.noteMethod(methodSoFar);
  }
}

function valueOf(node: Expression, frame: Frame): Value {
  const inner = (child: Expression) => evaluate(child, frame);
  switch (node.kind) {
    case 'number':
      return number(node, frame);
    case 'text':
    case 'truth':
      return node.value;
    case 'dice':
      return dice(node.count, node.sides);
    case 'name':
      return named(node, frame);
    case 'list':
      return nestedList(node.items.map(inner));
    case 'group':
      return inner(node.operand);
    case 'negate':
      return combine(frame, [-1, inner(node.operand)], (left, right) => arithmetic('*', left, right));
    case 'not':
      return not(inner(node.operand));
    case 'factorial':
      if (node.operand.kind === 'factorial') {
        contextAt(frame, node).inform(
          'doubtful-result',
          'n!! is read as (n!)!, not as the double factorial.',
        );
      }
      return factorialOf(inner(node.operand), contextAt(frame, node));
    case 'power':
      return combine(frame, [inner(node.left), inner(node.right)], (left, right) =>
        arithmetic('^', left, right),
      );
    case 'range':
      return range(inner(node.left), inner(node.right));
    case 'conditional':
      return conditional(inner(node.left), inner(node.right));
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
    case 'invalid':
      throw new Problem('syntax', 'Expected a value here.');
  }
}

function number(node: Node<'number'>, frame: Frame): Value {
  const { text, start } = node;
  if (
    text[0] === '0' &&
    /^0\d\d$/.test(text) &&
    /\d,/.test(frame.source.slice(Math.max(0, start - 2), start))
  ) {
    const fixes = [{ title: 'Make it one number', replace: `_${text}` }];
    const message = 'This comma separates two numbers. For thousands, write 1_000.';
    contextAt(frame, { ...node, start: start - 1 }).warn('doubtful-result', message, { fixes });
  }
  return parseNumber(text);
}

function named(node: Node<'name'>, frame: Frame): Value {
  const value = findValue(node.text, frame) ?? functionNamed(node, frame);
  if (value === undefined) throw unknownName(node.text, frame);
  return isKind(value, 'function') ? calledFrom(value, frame, node) : value;
}

/** Numbers carry their own errors through an operator. In any other result, the error would be lost unnoticed. */
function combine(
  frame: Frame,
  [left, right]: [Value, Value],
  operate: (left: Value, right: Value) => Value,
): Value {
  const result = operate(left, right);
  if (typeof result === 'number' && typeof left === 'number' && typeof right === 'number') return result;
  frame.run.countItems(result);
  if (!isKind(result, 'quantity') && !isKind(result, 'list'))
    [left, right].forEach((side) => frame.run.absorb(side));
  return result;
}

function calculation({ operands, operators, start }: Node<'arithmetic'>, frame: Frame): Value {
  let total = evaluate(operands[0], frame);
  operators.forEach((operator, index) => {
    if (index % 64 === 63) checkpoint();
    const next = operands[index + 1];
    const sides: [Value, Value] = [total, evaluate(next, frame)];
    total = at(frame, { start, end: next.end }, () =>
      combine(frame, sides, (left, right) => arithmetic(operator, left, right)),
    );
  });
  return total;
}

function comparison({ operands, operators }: Node<'comparison'>, frame: Frame): Value {
  const equalities = operators.filter((operator) => operator === '==' || operator === '!=').length;
  if (equalities > 0 && equalities < operators.length) {
    throw new Problem(
      'mixed-comparison',
      'A chain cannot mix == or != with < or >. Join two comparisons with and.',
    );
  }
  const values = operands.map((operand) => evaluate(operand, frame));
  const links = operators.map((operator, index) =>
    combine(frame, [values[index], values[index + 1]], (left, right) => compare(operator, left, right)),
  );
  return links.length === 1 ? links[0] : connect('and', links);
}

/** Stops at a plain true or false that settles it, so that `x != 0 and 1 / x > 2` is safe. */
function connection({ kind, operands }: Node<'and' | 'or'>, frame: Frame): Value {
  const values: Value[] = [];
  let arePlain = true;
  for (const operand of operands) {
    const value = evaluate(operand, frame);
    arePlain &&= typeof value === 'boolean';
    if (arePlain && value === (kind === 'or')) return value;
    values.push(value);
  }
  return connect(kind, values);
}

function indexed(node: Node<'index'>, frame: Frame): Value {
  const { left, right } = node;
  if (left.kind === 'name' && DECLARATIONS.has(left.text) && !isIndexable(findValue(left.text, frame))) {
    const call = `${left.text}(${frame.source.slice(right.start, right.end)})`;
    throw new Problem('unknown-name', `Functions take round brackets: write ${call}.`, {
      fixes: [{ title: `Change to ${call}`, replace: call }],
    });
  }
  const [value, index] = [evaluate(left, frame), evaluate(right, frame)];
  return at(frame, right, () => item(value, index, contextAt(frame, right)));
}

function isIndexable(value: Value | undefined): boolean {
  return value !== undefined && (isKind(value, 'list') || isKind(value, 'table') || isKind(value, 'record'));
}

function field(node: Node<'field'>, frame: Frame): Value {
  const { run } = frame;
  const whole = evaluate(node.operand, frame);
  const part = at(frame, node.name, () => member(whole, node.name.text, contextAt(frame, node)));
  // A field that states its own method, as the exact value beside a simulation does, is taken at its word.
  const statesMethods =
    isKind(whole, 'record') && Object.values(whole.fields).some((one) => methodOf(one) !== 'exact');
  if (isKind(part, 'quantity') && statesMethods) run.method = 'exact';
  else if (!isKind(part, 'quantity')) run.absorb(whole);
  return part;
}
