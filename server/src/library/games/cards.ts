import { tableOfLists } from '../columns/values';
import { list, type TableValue } from '../core/values';

const SUITS = ['clubs', 'diamonds', 'hearts', 'spades'];
const RANKS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14];

/** The usual 52 cards, with the ace as 14. */
export const CARDS: TableValue = tableOfLists(
  new Map([
    ['rank', list(SUITS.flatMap(() => RANKS))],
    ['suit', list(SUITS.flatMap((suit) => RANKS.map(() => suit)))],
  ]),
  SUITS.length * RANKS.length,
);
