import type { Value } from '../../library/core/values';
import { readRoll } from '../../syntax/dice';
import type { Expression, Roll } from '../../syntax/tree';
import { functionKey, valueKey } from '../scope';
import { contextAt } from './context';
import { at, bindingIn, type Frame } from './frame';
import { rolling } from './lazy';

/** The dice that an expression is, if any. `d20` and `d6!` are dice only while no name is spelt so. */
export function rollOf(node: Expression, frame: Frame): Roll | undefined {
  if (node.kind === 'dice') return node.roll;
  const name = node.kind === 'factorial' ? node.operand : node;
  if (name.kind !== 'name' || name.text[0] !== 'd') return undefined;
  const { text } = name;
  const roll = readRoll(name === node ? text : `${text}!`);
  if (!roll || frame.locals?.has(text) || frame.columns?.table.columns.has(text)) return undefined;
  return (bindingIn(frame, valueKey(text)) ?? bindingIn(frame, functionKey(text))) ? undefined : roll;
}

export function evaluateDice(node: Expression, roll: Roll, frame: Frame, areOpened = false): Value {
  const count = node.kind === 'dice' && node.times ? frame.evaluate(node.times, frame) : roll.count;
  return at(frame, node, () => rolling().rollDice({ ...roll, count, areOpened }, contextAt(frame, node)));
}

/** The dice that are written directly in an argument: `5d6`, or a side of `10d10 >= 8`. */
export function diceDirectlyIn(node: Expression, frame: Frame): Expression[] {
  if (rollOf(node, frame)) return [node];
  if (node.kind === 'group' || node.kind === 'not') return diceDirectlyIn(node.operand, frame);
  if (node.kind === 'membership') return diceDirectlyIn(node.left, frame);
  return node.kind === 'comparison' ? node.operands.flatMap((side) => diceDirectlyIn(side, frame)) : [];
}
