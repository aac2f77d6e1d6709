// A discrete variable's outcomes, each with its chance and the chances of at least and at most that much.
import type { Distribution } from '../../math/distributions/distribution';
import { shareOfCases } from '../../math/variables/exact/fraction';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { tableBlock } from '../core/view';

const MOST_LISTED_OUTCOMES = 200;
/** A law without an end is listed as far as this much is left in each tail. */
const UNLISTED_TAIL = 1e-6;
/** Characters. A longer fraction says less than its decimal does. */
const LONGEST_FRACTION = 17;

export interface Outcomes {
  /** The texts that the outcomes stand for. */
  labels?: readonly string[];
  /** How many equally likely cases there are, so that chances can be shown as fractions too. */
  cases?: number;
}

/** Nothing for a continuous or simulated law, or a long one on the whole numbers. */
export function outcomeTable(
  law: Distribution,
  format: Formatter,
  { labels, cases }: Outcomes = {},
): Block[] {
  if (!law.discrete || (law.method === 'simulated' && !labels)) return [];
  const { outcomes, support } = law;
  const isShort = support.max - support.min < MOST_LISTED_OUTCOMES;
  const [first, last] =
    outcomes || isShort ? [support.min, support.max] : [law.quantile(UNLISTED_TAIL), law.isf(UNLISTED_TAIL)];
  const count = outcomes?.length ?? last - first + 1;
  if (!outcomes && !(count <= MOST_LISTED_OUTCOMES)) return [];
  const hasFractions = cases !== undefined && String(cases).length <= LONGEST_FRACTION / 2 && !law.method;
  const row = (index: number) => {
    const x = outcomes?.[index] ?? first + index;
    const [mass, below, above] = [
      law.density(x),
      law.cdf(outcomes ? (outcomes[index - 1] ?? -Infinity) : x - 1),
      law.sf(x),
    ];
    const exactly = law.method === 'simulated' ? `≈ ${mass.toFixed(3)}` : format.probability(mass);
    const fraction = hasFractions ? [shareOfCases(mass, cases)?.toFraction() ?? ''] : [];
    if (labels) return [labels[x], exactly, ...fraction];
    const tails = [
      format.probability(below === 0 ? 1 : Math.min(1, mass + above), below),
      format.probability(law.cdf(x), above),
    ];
    return [format.number(x), exactly, ...tails, ...fraction];
  };
  const columns = [
    'outcome',
    'exactly',
    ...(labels ? [] : ['at least', 'at most']),
    ...(hasFractions ? ['as a fraction'] : []),
  ];
  return [tableBlock(columns, count, row)];
}
