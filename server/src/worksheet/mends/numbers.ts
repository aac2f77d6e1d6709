// Numbers and arithmetic as paper and calculators have them.
import { readRoll } from '../../syntax/dice';
import type { Span } from '../../syntax/tree';
import {
  bracketAround,
  BRACKETED,
  type FaultyLine,
  inSyntax,
  type Mend,
  NAME,
  NUMBER,
  type Slip,
  slip,
  WORD_END,
  WORD_START,
  adviseWriting,
} from './faulty-line';

const OPERAND = String.raw`(?:\d+(?:\.\d+)?|${NAME}|${BRACKETED})`;
const FACTORIAL = String.raw`${OPERAND}!(?!=)`;
const OPERATORS: Record<string, string> = {
  times: '*',
  plus: '+',
  minus: '-',
  'divided by': '/',
  over: '/',
  'out of': '/',
};
const POWERS_OF_SUFFIXES: Record<string, number> = { k: 3, K: 3, M: 6, B: 9, bn: 9 };
const UNITS = String.raw`[kcm]?[mg]|lbs?|ft|m?[lL]|s|secs?|mins?|h|hrs?|(?:second|minute|hour|day|week|month|year|dollar|euro|point|mile|metre|meter)s?`;

/** The text after the number is read as a name, which fails only if nothing has that name. */
function isMisread({ error, meaningOf }: FaultyLine, name: string): boolean {
  return (error.code === 'syntax' || error.code === 'unknown-name') && !meaningOf(name);
}

/** `P(Y > 1,000)` and `B(20, 0,5)`: the sign is a comma without a space, where no comma or a spaced one is due. */
function commasInNumbers({ source, code, error }: FaultyLine): ReturnType<Slip> {
  if (error.code !== 'extra-argument') return undefined;
  const hasSpacedComma = code.includes(', ');
  const slips = [...code.matchAll(new RegExp(String.raw`${WORD_START}\d+(?:,\d+)+(?:\.\d+)?`, 'gu'))].flatMap(
    ({ 0: number, index: start }) => {
      const { name = '', sign } = bracketAround(code, start) ?? {};
      const isAlone = code.includes(`${name}(${number})`) && number.split(',').length === 2;
      const isThousands = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(number);
      if (
        sign !== '(' ||
        !(name === 'P' || hasSpacedComma || isAlone) ||
        !(isThousands || /^\d+,\d+$/.test(number))
      )
        return [];
      return { start, end: start + number.length, text: number.replaceAll(',', isThousands ? '' : '.') };
    },
  );
  if (slips.length === 0) return undefined;
  return rewritten(source, slips, 'A comma separates arguments, so numbers are written without commas.');
}

/** `$50k to $1,200k`: all the amounts of a line are mended together. */
function amounts(line: FaultyLine): ReturnType<Slip> {
  const { source, code, error } = line;
  const pattern = String.raw`(\p{Sc})?${WORD_START}((?<=\p{Sc})\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d[\d_]*(?:\.\d+)?)(k|K|M|bn|B)?${WORD_END}(?!\s*\()`;
  const found = [...code.matchAll(new RegExp(pattern, 'gu'))].flatMap(
    ({ 0: all, 1: sign, 2: digits, 3: suffix, index }) => {
      if (!sign && !(suffix && isMisread(line, suffix))) return [];
      const text = digits.replaceAll(',', '') + (suffix ? `e${POWERS_OF_SUFFIXES[suffix]}` : '');
      return { start: index, end: index + all.length, text, sign, suffix };
    },
  );
  if (!found.some(({ start, end }) => start <= error.end && error.start <= end)) return undefined;
  const faults = [
    ...(found.some(({ sign }) => sign) ? ['currency sign'] : []),
    ...(found.some(({ suffix }) => suffix) ? ['letter for their size'] : []),
  ];
  return rewritten(source, found, `Numbers take no ${faults.join(' and no ')}.`);
}

/** One mend for several places of a line, which are in order. */
function rewritten(source: string, places: (Span & { text: string })[], reason: string): Mend {
  const [{ start }, { end }] = [places[0], places[places.length - 1]];
  const text = places
    .map((one, place) => one.text + source.slice(one.end, places[place + 1]?.start ?? end))
    .join('');
  return { start, end, ...adviseWriting(reason, text) };
}

export const NUMBER_SLIPS: Slip[] = [
  slip(String.raw`${WORD_START}(\d+)(\s*)(n?[CP]r?|c)\2(\d+)${WORD_END}`, ([, n, , letter, r], line) => {
    const isOrdered = letter.includes('P');
    const call = `${isOrdered ? 'permutations' : 'choose'}(${n}, ${r})`;
    return (
      isMisread(line, letter + r) &&
      adviseWriting(`The number of ${isOrdered ? 'orderings' : 'choices'} is a function.`, call)
    );
  }),
  inSyntax(
    slip(String.raw`${WORD_START}(${OPERAND})\s+(?:choose|C)\s+(${OPERAND})`, ([, n, r]) =>
      adviseWriting('The number of choices is a function.', `choose(${n}, ${r})`),
    ),
  ),
  slip(String.raw`${WORD_START}(\d*)(D(?:\d+|F)\w*)`, ([, count, die], line) => {
    const dice = count + die.toLowerCase().replace(/^df/, 'dF');
    // D1 and D2 are more often a slip for another name.
    const isDice = readRoll(dice) !== undefined && (count !== '' || /^D(?:4|6|8|10|12|20|100)$/.test(die));
    return isDice && isMisread(line, die) && adviseWriting('Dice have a small d.', dice);
  }),
  slip(
    String.raw`${WORD_START}${NUMBER}(?:(\s*)[xX]\1\d[\d_]*(?:\.\d+)?)+${WORD_END}`,
    ([all, gap], line) =>
      (gap !== '' || isMisread(line, /[xX]\w*/.exec(all)?.[0] ?? '')) &&
      adviseWriting('To multiply, use *.', all.replace(/x/gi, '*')),
  ),
  inSyntax(
    slip(String.raw`(?<=[\d)!%]\s+)[xX](?=\s+[\p{L}\d(])`, () => ({
      message: 'To multiply, write *.',
      fixes: ['*'],
    })),
  ),
  inSyntax(
    slip(
      String.raw`(?<=[\d)!%]\s+)(?:${Object.keys(OPERATORS).join('|')}|(?<=%\s+)of)(?=\s+[\p{L}\d(])`,
      ([word]) => {
        const sign = OPERATORS[word] ?? '*';
        return { message: `Write ${sign} for "${word}".`, fixes: [sign] };
      },
    ),
  ),

  // Factorials side by side belong together, also below a fraction's line.
  inSyntax(
    slip(String.raw`(/\s*)?${WORD_START}(${FACTORIAL}(?:\s*${FACTORIAL})+)`, ([, division, factorials]) => {
      const product = factorials.replace(/!\s*(?=[\p{L}\d(])/gu, '!*');
      return adviseWriting('To multiply, use *.', division ? `${division}(${product})` : product);
    }),
  ),
  inSyntax(
    slip(
      String.raw`/\s*(\d+(?:\.\d+)?|${BRACKETED})\s*(${BRACKETED}|${NAME}(?:${BRACKETED})?)((?:\^${OPERAND})?)`,
      ([, divisor, factor, power], { meaningOf }) =>
        (factor.endsWith(')') || meaningOf(factor) !== undefined) &&
        adviseWriting(
          'This can be read in two ways.',
          `/${divisor}*${factor}${power}`,
          `/(${divisor}*${factor}${power})`,
        ),
    ),
  ),

  commasInNumbers,
  inSyntax(
    slip(String.raw`(?<=[<>=≤≥]\s*)[1-9]\d{0,2}(?: \d{3})+(?!\d)`, ([number]) =>
      adviseWriting('A number has no spaces.', number.replaceAll(' ', '')),
    ),
  ),
  slip(
    String.raw`${WORD_START}(${NUMBER})\s*(${UNITS})${WORD_END}(?!\s*\()`,
    ([, number, unit], line) =>
      (unit.length > 1 || line.error.code === 'syntax') &&
      isMisread(line, unit) && {
        message: `Numbers have no units. Write ${number} alone if the other values are in ${unit} too, and otherwise convert it.`,
        fixes: [number],
      },
  ),
  amounts,
];
