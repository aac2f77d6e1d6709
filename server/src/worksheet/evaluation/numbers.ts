// Numbers as they are written, and the ways of writing them that have two readings.
import { parseLiteral } from '../../library/arithmetic/literals';
import { Problem } from '../../library/core/problems';
import type { Value } from '../../library/core/values';
import type { Expression, Node, Span } from '../../syntax/tree';
import { contextAt } from './context';
import { failure } from './failures';
import { type Frame, placeIn } from './frame';

/** A loop meets the same number many times. */
const values = new WeakMap<Expression, Value>();

export function numberOf(node: Node<'number'>): Value {
  if (/^\d{1,15}$/.test(node.text)) return Number(node.text);
  const value = values.get(node) ?? parseLiteral(node.text);
  values.set(node, value);
  return value;
}

/** `1/2X` is half of X to some readers, and 1 over 2X to others. */
export function requireClearMultiple(
  before: Expression,
  operator: string,
  after: Expression,
  frame: Frame,
): void {
  const multiple = after.kind === 'negate' ? after.operand : after;
  if (multiple.kind !== 'multiple') return;
  const text = (start: number, end: number) => frame.source.slice(start, end);
  const [lead, number] = [text(before.start, after.start), text(after.start, multiple.left.end)];
  const name = text(multiple.right.start, multiple.end);
  const readings = [`(${lead}${number})*${name}`, `${lead}(${number}*${name})`];
  if (operator !== '^') readings[0] = `${lead}${number}*${name}`;
  const message = `${text(before.start, after.end)} can be read in two ways. Write ${readings.join(' or ')}.`;
  const fixes = readings.map((replace) => ({ title: `Change to ${replace}`, replace }));
  throw failure(
    new Problem('syntax', message, { fixes }),
    placeIn(frame, { start: before.start, end: after.end }),
  );
}

/**
 * Warns where a comma between items is probably a mark of thousands or a decimal comma. The sign is a comma without
 * a space, where other commas have one, or else a group such as `050`, which is no way to write a number.
 */
export function checkCommas(items: readonly Expression[], frame: Frame, takesAnyNumber = true): void {
  const { source } = frame;
  // In `B(20,100, …)` the number of arguments says what was meant.
  let isAnySpaced = takesAnyNumber ? undefined : false;
  for (let index = 1; index < items.length; index++) {
    const [{ end }, { start }] = [items[index - 1], items[index]];
    if (start !== end + 1 || !/^\d,\d$/.test(source.slice(end - 1, start + 1))) continue;
    const first = /(?<![\p{L}\d_.])\d+$/u.exec(source.slice(Math.max(0, end - 20), end))?.[0];
    const second = /^\d+/.exec(source.slice(start, start + 20))?.[0] ?? '';
    if (first === undefined) continue;
    isAnySpaced ??= items.some(
      (item, place) => place > 0 && /,\s+$/.test(source.slice(items[place - 1].end, item.start)),
    );
    const isThousands =
      second.length === 3 && (second[0] === '0' || (isAnySpaced && first.length <= 3 && first !== '0'));
    const isDecimal = isAnySpaced && source[start + second.length] !== '.' && areAllPairs(items);
    if (isThousands || isDecimal) warnOfComma({ start: end, end: start }, first, second, isThousands, frame);
  }
}

/** As in `[1,5, 2,25, 3,75]`. */
function areAllPairs(items: readonly Expression[]): boolean {
  return (
    items.length % 2 === 0 &&
    items.every(
      (item, index) => index === 0 || (item.start === items[index - 1].end + 1) === (index % 2 === 1),
    ) &&
    items.every(
      (item, index) => (index % 2 === 0 && item.kind === 'negate' ? item.operand : item).kind === 'number',
    )
  );
}

function warnOfComma(comma: Span, first: string, second: string, isThousands: boolean, frame: Frame): void {
  const replace = isThousands ? '_' : '.';
  const number = `${first}${replace}${second}`;
  const kind = isThousands ? 'For thousands' : 'For a decimal';
  contextAt(frame, { kind: 'invalid', ...comma }).warn(
    'doubtful-result',
    `This comma separates two numbers, ${first} and ${second}. ${kind}, write ${number}.`,
    { fixes: [{ title: `Change to ${number}`, replace }] },
  );
}
