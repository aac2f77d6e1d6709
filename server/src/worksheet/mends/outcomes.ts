// Tables of outcomes, urns, dice and cards, as a textbook or a rule book has them.
import {
  adviseWriting,
  bracketAround,
  BRACKETED,
  inSyntax,
  NAME,
  NUMBER,
  type Slip,
  slip,
  WORD_END,
  WORD_START,
} from './faulty-line';

const PAIR = String.raw`\s*(?:${NUMBER}|${NAME}|"[^",:]*")\s*:\s*[^,:{}[\]]+`;
const HEAP = String.raw`\s*\d+\s+${NAME}\s*`;
const RANKS: Record<string, number> = { j: 11, jack: 11, q: 12, queen: 12, k: 13, king: 13, a: 14, ace: 14 };

const asOutcome = (text: string) => (/^[\p{L}_]/u.test(text) ? `"${text}"` : text);
const listOf = (items: string[]) => `[${items.join(', ')}]`;

function outcomesWith(pairs: string[][], isUrn: boolean) {
  const outcomes = listOf(pairs.map(([outcome]) => asOutcome(outcome)));
  const numbers = listOf(pairs.map(([, number]) => number));
  return isUrn
    ? adviseWriting(
        'An urn is a list of kinds, and how many there are of each.',
        `${outcomes}, counts=${numbers}`,
      )
    : adviseWriting('The outcomes and their chances are two lists.', `Discrete(${outcomes}, ${numbers})`);
}

export const OUTCOME_SLIPS: Slip[] = [
  inSyntax(
    slip(String.raw`(?<![\p{L}\p{N}_\])])[{[](${PAIR}(?:,${PAIR})+)[}\]]`, ([, inner], { code }, span) => {
      const pairs = inner.split(',').map((pair) => pair.split(':').map((part) => part.trim()));
      const around = bracketAround(code, span.start)?.name;
      if (around === 'deal') return outcomesWith(pairs, true);
      // `[1:3, 7:9]` is two ranges.
      if (!pairs.every(([, chance]) => /^0?\.|%|\//.test(chance))) return undefined;
      const isWrapped = around === 'Discrete' && code[span.start - 1] === '(' && code[span.end] === ')';
      const whole = isWrapped ? { start: span.start - 'Discrete('.length, end: span.end + 1 } : span;
      return { ...whole, ...outcomesWith(pairs, false) };
    }),
  ),
  inSyntax(
    slip(
      String.raw`[{[](${HEAP}(?:,${HEAP})+)[}\]]|(?<=,\s*)(\d+\s+${NAME}(?:,${HEAP})+)(?=\))`,
      ([, bracketed, bare], { code }, { start }) => {
        const heaps = (bracketed || bare).split(',').map((heap) => heap.trim().split(/\s+/).reverse());
        return bracketAround(code, start)?.name === 'deal' && outcomesWith(heaps, true);
      },
    ),
  ),
  inSyntax(
    slip(
      String.raw`${WORD_START}(sum|total|mean|average|max|min)\s+of\s+(\d+|${NAME})\s+(${NAME}(?:${BRACKETED})?|\d+d\d+)`,
      ([, word, count, copied], { meaningOf }) =>
        (meaningOf(copied) === 'variable' || /\)$|^\d*d\d+$/.test(copied)) &&
        adviseWriting(
          'Independent copies have a function.',
          `${word.replace('total', 'sum').replace('average', 'mean')}_of(${count}, ${copied})`,
        ),
    ),
  ),

  slip(String.raw`(?<=\.rank\s*(?:[=!<>]=?|[≤≥≠])\s*)(?:"[^"]*"|${NAME})`, ([written], line) => {
    const word = written.replaceAll('"', '').toLowerCase();
    const rank = Object.hasOwn(RANKS, word) ? RANKS[word] : Number(word);
    return (
      /^(?:wrong-type|unknown-name)$/.test(line.error.code) &&
      !line.meaningOf(written) &&
      rank >= 2 &&
      adviseWriting('Ranks are numbers: the jack is 11, the queen 12, the king 13 and the ace 14.', `${rank}`)
    );
  }),
  inSyntax(
    slip(String.raw`${WORD_START}(\d*)d%`, ([, count]) =>
      adviseWriting('Percentile dice have 100 faces.', `${count}d100`),
    ),
  ),
  // Dice rollers disagree on how often `r` rolls again, and on whether `<3` takes in the 3.
  slip(
    String.raw`${WORD_START}(\d*d\d+)(?:r[ro]?<=?\d+|rr?\d+)${WORD_END}`,
    ([, dice], { error }) =>
      /^(?:syntax|unknown-name)$/.test(error.code) && {
        message: `To roll each die again, once, where it shows 2 or less, write ${dice}ro2. One die that is rolled until it shows more is DiscreteUniform(3, ${dice.split('d')[1]}).`,
        fixes: [],
      },
  ),
];
