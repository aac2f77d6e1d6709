// The notation of dice, such as `4d6kh3`.
import type { Roll } from './tree';

/** The `!` of `2d6!=7` belongs to the comparison. */
const MODIFIER = String.raw`(?:[kd][hl]|k)\d*|ro\d+|!(?!=(?!=))`;

/** All that follows the count. */
export const DICE_AFTER_COUNT = String.raw`d(?:\d+|F)(?:${MODIFIER})*`;

const ROLL = /^(\d*)d(\d+|F)(!|ro\d+)?(?:(kh|kl|dh|dl|k)(\d*))?(!|ro\d+)?$/;

/** Nothing for text that is no dice, or that has two modifiers of a kind. */
export function readRoll(text: string): Roll | undefined {
  const match = ROLL.exec(text);
  if (!match) return undefined;
  const [, count, sides, before, selection, selected, after] = match;
  if (before && after) return undefined;
  const again: string | undefined = before ?? after;
  const roll: Roll = { count: Number(count || 1), sides: sides === 'F' ? 'fate' : Number(sides) };
  if (selection) {
    const action = selection[0] === 'k' ? 'keep' : 'drop';
    roll.keep = { action, end: selection[1] === 'l' ? 'lowest' : 'highest', count: Number(selected || 1) };
  }
  if (again === '!') roll.explodes = true;
  else if (again) roll.reroll = Number(again.slice('ro'.length));
  return roll;
}
