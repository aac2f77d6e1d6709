// Hands: items dealt without replacement, from a list, an urn or the rows of a table.
import { Pool } from '../../math/games/pool';
import { sum } from '../../math/summation';
import { comparison, described, type Description } from '../../math/variables/model/expression';
import type { Block } from '../../protocol';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import { floatsOf, numberList, type NumberList, wholeNumber } from '../core/types';
import {
  asNumber,
  isKind,
  lengthOf,
  list,
  type ListValue,
  operand,
  record,
  type TableValue,
  type Value,
  variable,
} from '../core/values';
import { MOST_ITEMS } from './pools';

const MOST_IN_DECK = 1e7;
/** Items dealt times rows of the deck. */
const MOST_CELLS = 1e7;

const TWO_DEALS =
  'These hands come from separate decks, so they can hold the same card. For one deck, deal once and split it, as in both = deal(10, cards), both[1..5] and both[6..10].';

/** One column of a deck, as numbers. */
interface Attribute {
  values: Float64Array;
  labels?: readonly string[];
  isTruth?: boolean;
}

const deck: ParameterType<ListValue | TableValue> = {
  expected: 'a list, or a table such as cards',
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'list') || isKind(inner, 'table') ? inner : undefined;
  },
};

export const deal = declare({
  name: 'deal',
  summary:
    'A list of items drawn without replacement, from a list or from the rows of a table such as cards.',
  details:
    'cards has the columns rank (2 to 14, with the ace high) and suit. Each deal starts from the full deck.',
  parameters: {
    n: required(wholeNumber(1, MOST_ITEMS), 'How many to deal.'),
    deck: required(deck, 'A list of numbers or texts, or a table.', { aliases: ['from'] }),
    counts: optional(numberList, 'How many of each item or row there are, if not one.'),
  },
  examples: [
    { source: 'hand = deal(5, cards)\nP(count(hand.rank == 14) = 2)', shows: '0.03992981808' },
    {
      source: 'balls = deal(2, ["red", "blue"], counts=[5, 3])\nP(balls[2] = "red" | balls[1] = "red")',
      shows: '0.5714285714',
    },
  ],
  drawsAfresh: true,
  run({ n, deck, counts }, context) {
    const weights = weightsOf(deck.kind === 'table' ? deck.rowCount : lengthOf(deck), counts, n);
    const law = new Pool({ weights, isDealt: true }, n);
    const draw = { law };
    const kin: Description['kin'] = { family: deck, draw, message: TWO_DEALS, warns: false };
    const title = `deal(${n}, ${context.sourceOf('deck') ?? '…'})`;
    const itemOf = ({ values, labels, isTruth }: Attribute, place: number, field = ''): Value => {
      const component = law.component(draw, { statistic: 'sum', values, places: [place] });
      const item = described(component, { notation: `${title}[${place + 1}]${field}`, labels, kin });
      return isTruth ? { kind: 'condition', condition: comparison(item, '==', 1) } : variable(item);
    };
    const places = Array.from({ length: n }, (_, place) => place);
    const text = `${n} of ${sum(weights)}, dealt without replacement`;
    const report = (): Block[] => [
      {
        kind: 'text',
        text: `There are choose(${sum(weights)}, ${n}) equally likely hands, if their order does not matter.`,
      },
    ];
    if (deck.kind === 'list') {
      const attribute = attributeOf(deck);
      if (!attribute)
        throw new Problem('wrong-type', 'The deck must be all numbers or all texts, with none missing.', {
          parameter: 'deck',
        });
      return {
        ...list(places.map((place) => itemOf(attribute, place))),
        view: { text: () => text, report, charts: () => [] },
      };
    }
    const columns = columnsOf(deck, context);
    const hand = places.map((place) =>
      record(Object.fromEntries(columns.map(([name, column]) => [name, itemOf(column, place, `.${name}`)]))),
    );
    return {
      ...list(hand),
      view: {
        text: () => `${text} · each has ${inWords(columns.map(([name]) => name))}`,
        report,
        charts: () => [],
      },
    };
  },
});

function weightsOf(kinds: number, counts: NumberList | undefined, dealt: number): Float64Array {
  const weights = counts ? floatsOf(counts) : new Float64Array(kinds).fill(1);
  const refuse = (message: string, parameter: string) =>
    new Problem('invalid-argument', message, { parameter });
  if (weights.length !== kinds)
    throw refuse(
      `The deck has ${counted(kinds, 'item')}, but there are ${counted(weights.length, 'count')}.`,
      'counts',
    );
  if (!weights.every((count) => Number.isInteger(count) && count >= 0))
    throw refuse(
      'The counts must be whole numbers of 0 or more. For chances, write pool(n, Discrete(items, chances)).',
      'counts',
    );
  const total = sum(weights);
  if (dealt > total)
    throw refuse(
      `${dealt} cannot be dealt from a deck of ${total}. Say how many there are of each with counts=[…], or put each one back with pool(${dealt}, …).`,
      'n',
    );
  if (total > MOST_IN_DECK || dealt * kinds > MOST_CELLS)
    throw new Problem(
      'limit',
      `A deck can hold ${MOST_IN_DECK} items, and its rows times the items dealt can be ${MOST_CELLS} at most. For a count, use Hypergeom.`,
    );
  return weights;
}

function columnsOf(table: TableValue, context: Context): [string, Attribute][] {
  return [...table.columns].flatMap(([name, column]): [string, Attribute][] => {
    const attribute = attributeOf(column);
    if (!attribute)
      context.inform(
        'missing-values',
        `The hand has no field ${name}, since that column is not all numbers or all texts, or has empty cells.`,
      );
    return attribute ? [[name, attribute]] : [];
  });
}

function attributeOf({ items }: ListValue): Attribute | undefined {
  if (items.every((item) => typeof item === 'boolean'))
    return { values: Float64Array.from(items, Number), isTruth: true };
  if (items.every((item) => typeof item === 'string')) {
    const codes = new Map([...new Set(items)].map((label, code) => [label, code]));
    return { values: Float64Array.from(items, (item) => codes.get(item) ?? NaN), labels: [...codes.keys()] };
  }
  const values = Float64Array.from(items, (item) => asNumber(item) ?? NaN);
  return values.every(Number.isFinite) ? { values } : undefined;
}
