// Dice notation, such as 4d6kh3.
import { discreteUniform } from '../../math/distributions/discrete-uniform';
import { comparison, constant, described, type Variable } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import { isKind, nounOf, asNumber, operand, type Value, variable } from '../core/values';
import { compound } from '../variables/compound';
import { dice } from '../variables/dice';
import { write } from '../variables/notation';
import { mapOverLists } from '../arithmetic/mapping';
import { pooling } from './lazy';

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

export function rollDice(roll: DiceNotation, context: Context): Value {
  const count = operand(roll.count);
  if (isKind(count, 'list') && !roll.areOpened)
    return mapOverLists([count], ([one]) => rollDice({ ...roll, count: one }, context), 'dice');
  if (isKind(count, 'variable') || isKind(count, 'condition'))
    return randomDice(toVariable(count), roll, context);
  const number = wholeNumber(0).convert(count, context, 'count');
  if (number === undefined) {
    const found =
      asNumber(count) === undefined ? nounOf(count) : context.format.number(asNumber(count) ?? NaN);
    throw new Problem(
      'invalid-argument',
      `The number of dice must be a whole number of 1 or more, not ${found}.`,
    );
  }
  // It also checks the limits.
  const plain = dice(number, roll.sides === 'fate' ? 3 : roll.sides);
  const suffix = suffixOf(roll);
  if (!roll.areOpened && suffix === `d${roll.sides}`) return plain;

  const [die, notation] = [dieOf(roll), `${number}${suffix}`];
  if (!roll.keep && !roll.areOpened)
    return variable(
      described(number === 1 ? die : { kind: 'aggregate', operator: 'sum', count: number, of: die }, {
        notation,
      }),
    );
  const { keep } = roll;
  if (keep && (keep.action === 'keep' ? keep.count > number || keep.count < 1 : keep.count >= number))
    throw new Problem(
      'invalid-argument',
      `${notation} would ${keep.action} ${keep.count} of ${counted(number, 'die', 'dice')}. At least 1 must be kept, and at most ${number}.`,
    );
  const kept = keptDice(number, die, roll, context);
  return roll.areOpened
    ? pooling().poolList(kept, die)
    : variable(described(pooling().totalOf(kept), { notation }));
}

function randomDice(count: Variable, roll: DiceNotation, context: Context): Value {
  const die = dieOf(roll);
  const notation = `(${write(count, context.format)})${suffixOf(roll)}`;
  if (!roll.keep)
    return roll.areOpened
      ? pooling().openPool(count, die)
      : variable(described(compound('sum', count, die), { notation }));
  if (roll.areOpened)
    throw new Problem(
      'invalid-argument',
      'To look at the single dice that are kept, their number must be fixed.',
    );
  const { min, max } = pooling().rangeOfCount(count);
  let total = constant(0);
  for (let number = Math.max(1, min); number <= max; number++) {
    const whenTrue = pooling().totalOf(keptDice(number, die, roll, context));
    total = { kind: 'choice', condition: comparison(count, '==', number), whenTrue, whenFalse: total };
  }
  return variable(described(total, { notation }));
}

function dieOf({ sides, explodes, reroll }: DiceNotation): Variable {
  const notation = `1${suffixOf({ sides, explodes, reroll })}`;
  const plain =
    sides === 'fate'
      ? described({ kind: 'source', distribution: discreteUniform(-1, 1) }, { notation })
      : dice(1, sides).variable;
  if (explodes) return described(pooling().exploding(plain), { notation });
  return reroll === undefined ? plain : described(pooling().rerolling(plain, reroll), { notation });
}

function keptDice(number: number, die: Variable, { keep }: DiceNotation, context: Context): Variable[] {
  const all = pooling().poolOf(number, die, context);
  if (!keep) return all;
  const length = keep.action === 'keep' ? Math.min(number, keep.count) : Math.max(0, number - keep.count);
  const first = (keep.action === 'keep') === (keep.end === 'highest') ? 0 : number - length;
  const atRank = pooling().ranked(all);
  return Array.from({ length }, (_, place) => atRank(first + place));
}

/** All that follows the count. */
function suffixOf({ sides, explodes, reroll, keep }: Omit<DiceNotation, 'count' | 'areOpened'>): string {
  const again = explodes ? '!' : reroll === undefined ? '' : `ro${reroll}`;
  return `d${sides === 'fate' ? 'F' : sides}${again}${keep ? `${keep.action[0]}${keep.end[0]}${keep.count}` : ''}`;
}
