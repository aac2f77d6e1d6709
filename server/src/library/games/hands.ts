// The best dice of a roll, and its sets and runs.
import { statisticOf } from '../../math/games/readings';
import { sorted } from '../../math/statistics/descriptive';
import type { Variable } from '../../math/variables/model/expression';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import { tally } from '../arithmetic/list-functions';
import { compare, connect, toVariable } from '../arithmetic/operators';
import type { Context } from '../core/context';
import { type Declaration, declare, type Example, optional, required } from '../core/declaration';
import type { Operations } from '../core/operations';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { completeFloats, numberList, wholeNumber } from '../core/types';
import { asNumber, isKind, itemAt, list, type ListValue } from '../core/values';
import { codesOf, holdsRandom, isPooled, items, written } from './arguments';
import { inOrder, variablesIn } from './forms';
import { poolBehind, setStatisticOf, totalOf } from './statistics';

const data = required(items, 'Dice, a pool, a hand or any other list.');

export const hands = [
  quantifier('any', { source: 'P(any(4d6 == 6))', shows: '0.5177469136' }),
  quantifier('all', { source: 'P(all(deal(2, cards).suit == "hearts"))', shows: '0.05882352941' }),
  fromEnd('highest', { source: 'E(sum(highest(4d6, 3)))', shows: '12.24459877' }),
  fromEnd('lowest', { source: 'lowest([5, 2, 9, 4], 2)', shows: '[2, 4]' }),
  declare({
    name: 'distinct',
    summary: 'The number of different values among dice, cards or other items.',
    parameters: { data },
    opensDice: 'always',
    examples: [{ source: 'P(distinct(deal(5, cards).suit) = 1)', shows: '0.001980792317' }],
    run: ({ data }, context) =>
      holdsRandom(data)
        ? written(setStatisticOf('distinct', codesOf(data)), 'distinct', 'data', context)
        : tally(data, context).counts.length,
  }),
  declare({
    name: 'matches',
    summary: 'The size of the largest set of equal values: 2 for a pair, 3 for three of a kind.',
    parameters: { data },
    opensDice: 'always',
    examples: [{ source: 'P(matches(23d365) >= 2)', shows: '0.5072972343' }],
    run: ({ data }, context) =>
      holdsRandom(data)
        ? written(setStatisticOf('matches', codesOf(data)), 'matches', 'data', context)
        : tally(data, context).counts.reduce((most, count) => Math.max(most, count), 0),
  }),
  declare({
    name: 'straight',
    summary: 'The length of the longest run of consecutive whole numbers, in any order.',
    details: 'In cards the ace is 14, so ace to five is no run.',
    parameters: { data },
    opensDice: 'always',
    examples: [{ source: 'P(straight(5d6) = 5)', shows: '0.03086419753' }],
    run({ data }, context) {
      const fractional = new Problem(
        'invalid-argument',
        'A run needs whole numbers, and these need not be.',
        { parameter: 'data' },
      );
      if (!holdsRandom(data)) {
        const numbers = numbersIn(data, context);
        if (!numbers.every(Number.isInteger)) throw fractional;
        return statisticOf('straight', [...numbers]);
      }
      const variables = data.items.map(toVariable);
      if (variables.some((item) => traitsOfVariable(item).values !== 'whole')) throw fractional;
      noteLowAce(variables[0], context);
      return written(setStatisticOf('straight', variables), 'straight', 'data', context);
    },
  }),
];

function fromEnd(name: 'highest' | 'lowest', example: Example): Declaration {
  return declare({
    name,
    summary: `The ${name} few dice, cards or numbers, as a list with the ${name} first.`,
    parameters: {
      data,
      n: optional(wholeNumber(1), `How many. Without it, the ${name} one alone, and no list.`),
    },
    opensDice: 'always',
    examples: [example],
    run({ data, n }, context) {
      const numbers = holdsRandom(data) ? undefined : sorted(numbersIn(data, context));
      const { length } = numbers ?? data.items;
      if ((n ?? 1) > length)
        throw new Problem(
          'invalid-argument',
          `There ${length === 1 ? 'is' : 'are'} only ${counted(length, 'item')} to take ${n ?? 1} from.`,
          { parameter: 'n' },
        );
      const taken = numbers
        ? list((name === 'highest' ? numbers.toReversed() : numbers).slice(0, n ?? 1))
        : inOrder(data, n ?? 1, name, `${name}(${context.sourceOf('data')}, ${n ?? 1})`);
      if (n === undefined) return itemAt(taken, 0);
      return numbers || n === 1
        ? taken
        : { ...taken, operations: doubtingTotals(data, `${name}(${context.sourceOf('data')}, ${n})`) };
    },
  });
}

/** In AnyDice the highest three are a total. A bound that no single die can reach shows that a total was meant. */
function doubtingTotals({ items }: ListValue, call: string): Operations {
  return {
    compare(_, left, right, context) {
      const bound = asNumber(left) ?? asNumber(right) ?? -Infinity;
      if (items.every((item) => bound > traitsOfVariable(toVariable(item)).support.max))
        context.warn(
          'doubtful-result',
          `This compares each item on its own, and none can reach ${bound}. For their total, write sum(${call}).`,
        );
      return undefined;
    },
  };
}

function quantifier(name: 'any' | 'all', example: Example): Declaration {
  return declare({
    name,
    summary: `Whether a comparison holds for ${name === 'any' ? 'at least one' : 'every one'} of the dice, cards or other items.`,
    parameters: { data: required(items, 'Such as 4d6 == 6, or hand.suit == "hearts".') },
    opensDice: 'always',
    examples: [example],
    run({ data }, context) {
      if (!isPooled(data) || !data.items.every((item) => isKind(item, 'condition'))) {
        const result = connect(name === 'any' ? 'or' : 'and', data.items);
        if (Number.isNaN(result))
          throw new Problem('missing-values', 'The answer turns on an item that is missing.');
        return result;
      }
      const count = written(totalOf(variablesIn(data)), 'count', 'data', context);
      return compare('>=', count, name === 'any' ? 1 : data.items.length);
    },
  });
}

function numbersIn(data: ListValue, context: Context): Float64Array {
  return completeFloats([numberList.convert(data, context, 'data') ?? { values: [] }], context)[0];
}

/** Poker counts the ace at both ends, so its tables would seem to disagree. */
function noteLowAce(card: Variable, context: Context): void {
  const source = context.sourceOf('data') ?? '';
  const { min, max } = traitsOfVariable(card).support;
  if (!poolBehind(card)?.pool.stock.isDealt || min !== 2 || max !== 14 || !/^[^ ]*\.rank$/.test(source))
    return;
  context.inform(
    'doubtful-result',
    `The ace is high here. For ace to five as well, also ask about straight(if(${source} == 14, 1, ${source})).`,
  );
}
