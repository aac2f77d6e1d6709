import type { Context } from '../core/context';
import { Problem } from '../core/problems';
import { asNumber, type Value } from '../core/values';
import { dice } from '../variables/dice';

/** What dice such as `4d6kh3` say. */
export interface DiceNotation {
  /** A number, or the value of the bracket in `(1d4)d6`. */
  count: Value;
  sides: number | 'fate';
  keep?: { action: 'keep' | 'drop'; end: 'highest' | 'lowest'; count: number };
  explodes?: boolean;
  reroll?: number;
  /** The dice stand for the single dice, as in `max(5d6)`, and not for their total. */
  areOpened: boolean;
}

export function rollDice({ count, sides, keep, explodes, reroll }: DiceNotation, _context: Context): Value {
  const number = asNumber(count);
  if (number === undefined || sides === 'fate' || keep || explodes || reroll !== undefined)
    throw new Problem('invalid-argument', 'Write plain dice, such as 2d6.');
  return dice(number, sides);
}
