// Slips in what stands inside P(…).
import { inWords } from '../../library/core/problems';
import {
  bracketAround,
  BRACKETED,
  type FaultyLine,
  insertion,
  inSyntax,
  NAME,
  NUMBER,
  type Slip,
  slip,
  WORD_END,
  WORD_START,
  adviseWriting,
} from './faulty-line';

const COMPARISONS: Record<string, string> = {
  '>=': 'at least|(?:no|not) (?:less|fewer) than|(?:greater|more) than or equal to',
  '<=': 'at most|(?:no|not) (?:more|greater) than|up to|(?:less|fewer) than or equal to',
  '>': '(?:greater|more|larger|bigger|higher) than|over|above|exceeds',
  '<': '(?:less|fewer|smaller|lower) than|under|below',
  '!=': 'not equal to|is not',
  '=': 'exactly|equals|equal to|is',
};

const CONNECTIVES: Record<string, string> = {
  or: String.raw`U|u|v|union|\\cup`,
  and: String.raw`n|intersect(?:ion)?|\\cap`,
  'and not': String.raw`but not|without|\\`,
  '|': String.raw`if|when|\\mid`,
};

const SIGNS: Record<string, string> = { '+': 'or', '*': 'and', '^': 'and', '-': 'and not', '/': '|' };

const VALUE = `(?:${NUMBER}|${NAME})`;
const SUBJECT = String.raw`${WORD_START}(?:\d*d\d+|${NAME}(?:${BRACKETED})?)`;

function isInP({ code }: FaultyLine, offset: number): boolean {
  return /(?<![\p{L}\p{N}_])P[([]/u.test(code.slice(0, offset)) && bracketAround(code, offset) !== undefined;
}

const inside = (question: string) => question.slice('P('.length, -1).trim();

export const EVENT_SLIPS: Slip[] = [
  inSyntax(
    slip(
      String.raw`(${SUBJECT})\s+(?:is\s+)?between\s+(${VALUE})\s+and\s+(${VALUE})`,
      ([, subject, low, high], line, { start }) =>
        isInP(line, start) &&
        adviseWriting(
          'Say whether the ends count.',
          `${low} <= ${subject} <= ${high}`,
          `${low} < ${subject} < ${high}`,
        ),
    ),
  ),
  slip(
    String.raw`(?:=|is)\s*(${NUMBER})\s+or\s+(more|greater|higher|above|less|fewer|lower|below)${WORD_END}`,
    ([, bound, word], line, { start }) =>
      isInP(line, start) &&
      !line.meaningOf(word) &&
      adviseWriting(
        'A comparison is written with its sign.',
        `${/^[mgha]/.test(word) ? '>=' : '<='} ${bound}`,
      ),
  ),
  ...Object.entries(COMPARISONS).map(([sign, words]) =>
    inSyntax(
      slip(
        String.raw`${WORD_START}(?:is\s+)?(?:${words})\s+(?=${sign === '=' ? String.raw`[-\d"]` : String.raw`[-\p{L}\d(]`})`,
        ([all], line, { start }) => {
          if (!isInP(line, start)) return undefined;
          const hasSubject = /[\p{L}\p{N}_)\]]\s*$/u.test(line.code.slice(0, start));
          if (hasSubject) return { message: `Write ${sign} for "${all.trim()}".`, fixes: [`${sign} `] };
          return { message: `Compare a random variable, as in P(X ${sign} 6).`, fixes: [] };
        },
      ),
    ),
  ),
  ...Object.entries(CONNECTIVES).map(([ours, theirs]) =>
    inSyntax(
      slip(
        String.raw`(?<=[\p{L}\p{N}_)']\s+)(?:${theirs})(?=\s+[\p{L}(¬])`,
        ([word], line, { start }) =>
          isInP(line, start) && { message: `Write ${ours} for ${word} here.`, fixes: [ours] },
      ),
    ),
  ),
  inSyntax(
    slip(String.raw`neither\s+(${NAME})\s+nor\s+(${NAME})`, ([, first, second]) =>
      adviseWriting('', `not (${first} or ${second})`),
    ),
  ),
  inSyntax(
    slip(
      String.raw`(?<=[(|]\s*|(?:and|or|not|given)\s+)(?!(?:and|or|not|given)\s)${NAME}(?: +(?!(?:and|or|not|given|mod|in|to|with|for)${WORD_END})${NAME})+(?=\s*[)|]|\s+(?:and|or|given)\s)`,
      ([phrase], line, { start }) => {
        if (bracketAround(line.code, start)?.name !== 'P') return undefined;
        const words = phrase.split(/ +/);
        const [joined, last] = [words.join('_'), words[words.length - 1]];
        const isKnown = (name: string) => line.meaningOf(name) !== undefined;
        if (line.meaningOf(words[0]) === 'variable' && !words.every(isKnown)) {
          const parity = ['even', 'odd'].indexOf(last);
          if (parity >= 0 && words.length === 3) return adviseWriting('', `${words[0]} mod 2 = ${parity}`);
          return { message: `Write a comparison, such as ${words[0]} >= 6.`, fixes: [] };
        }
        if (words.every(isKnown))
          return {
            message: 'Join events with and, or, or |.',
            fixes: ['and', 'or'].map((word) => words.join(` ${word} `)),
          };
        if (!isKnown(joined) && words.length === 2 && line.meaningOf(last) === 'event') {
          if (/^(?:no|non|without)$/.test(words[0])) return adviseWriting('', `not ${last}`);
          if (/^(?:has|have|is|tests?|gets?)$/.test(words[0]))
            return adviseWriting(`The event is called ${last}.`, last);
        }
        return adviseWriting('A name has no spaces.', joined);
      },
    ),
  ),

  slip(
    String.raw`${WORD_START}(${NAME})\^[cC]${WORD_END}`,
    ([, name], line) =>
      line.meaningOf(name) === 'event' &&
      adviseWriting('The complement is written with not.', `(not ${name})`),
  ),
  slip(
    String.raw`${WORD_START}(${NAME})\s*([-+*/^])\s*(${NAME})`,
    ([, first, sign, second], line, { start }) =>
      isInP(line, start) &&
      [first, second].every((name) => line.meaningOf(name) === 'event') &&
      adviseWriting('Events are joined by and, or, not and |.', `${first} ${SIGNS[sign]} ${second}`),
  ),
  // `P(AB)`, `P(AuB)`
  slip(
    String.raw`${WORD_START}(\p{Lu})([Uun]?)(\p{Lu})${WORD_END}`,
    ([all, first, sign, second], line) =>
      line.error.code === 'unknown-name' &&
      !line.meaningOf(all) &&
      [first, second].every((name) => line.meaningOf(name) === 'event') &&
      adviseWriting(
        `Nothing above is called ${all}.`,
        `${first} ${/u/i.test(sign) ? 'or' : 'and'} ${second}`,
      ),
  ),
  slip(
    String.raw`${WORD_START}(?:not\s+)?P${BRACKETED}(?:\s*(?:and|or|given|[|∪∩])\s*(?:not\s+)?P${BRACKETED})*`,
    ([all], { error }, { start }) => {
      const questions = all.match(new RegExp(`P${BRACKETED}`, 'g')) ?? [];
      if (
        error.code !== 'wrong-type' ||
        all === questions[0] ||
        questions.some((one) => /\||\sgiven\s/.test(one))
      )
        return undefined;
      // An error within one of the questions is about something else.
      const marked = all.slice(Math.max(0, error.start - start), error.end - start);
      if (!/P\(/.test(marked)) return undefined;
      const events = all.replace(new RegExp(`P${BRACKETED}`, 'g'), (one) =>
        /\s(?:and|or)\s|[∪∩]/.test(one) ? `(${inside(one)})` : inside(one),
      );
      return adviseWriting(
        'A probability is a number. The words and, or and not join events, inside P.',
        `P(${events})`,
      );
    },
  ),
  slip(
    String.raw`${WORD_START}P\((${NAME})\)\s*([<>]=?|[≤≥]|==)\s*(${NUMBER})`,
    ([, name, sign, bound], line) =>
      line.meaningOf(name) === 'variable' &&
      adviseWriting('The comparison goes inside the brackets.', `P(${name} ${sign} ${bound})`),
  ),
  slip(
    String.raw`(?<=P\(\s*)(${SUBJECT})\s*==?\s*(\d+),(\d{1,2})(?=\s*\))`,
    ([, subject, whole, rest], { error }) =>
      error.code === 'extra-argument' &&
      adviseWriting(
        'This is one number, or either of two.',
        `${subject} = ${whole}.${rest}`,
        `${subject} in [${whole}, ${rest}]`,
      ),
  ),
  // `P(X = 1 or 2)`, `P(X = 1, 2, 3)`
  slip(
    String.raw`(${SUBJECT})\s*==?\s*(${NUMBER}(?:(?:,?\s+or\s+|,\s+)${NUMBER})+)(?=\s*[)|])`,
    ([, subject, values], line, { start }) =>
      bracketAround(line.code, start)?.name === 'P' &&
      adviseWriting(
        'For any of several values, use a list.',
        `${subject} in [${values.split(/,?\s+or\s+|,\s+/).join(', ')}]`,
      ),
  ),
  // `A = 0.4`, and then `P(A or B)`
  slip(`${WORD_START}P${BRACKETED}`, ([question], line) => {
    if (line.error.code !== 'wrong-type' || /[^\p{L}\p{N}_\s()|∪∩¬']/u.test(question)) return undefined;
    const names = [...new Set(inside(question).match(new RegExp(NAME, 'gu')))].filter(
      (name) => line.meaningOf(name) === 'chance',
    );
    if (names.length === 0) return undefined;
    const facts = names.map((name) => `P(${name}) = ${line.definitionOf(name) ?? '…'}`);
    const subject =
      names.length === 1
        ? `${names[0]} is a number, not an event`
        : `${inWords(names)} are numbers, not events`;
    return {
      message: `${subject}. An event gets its probability from a fact: write ${inWords(facts)}.`,
      fixes: [insertion(`State ${inWords(facts)}`, facts)],
    };
  }),
  slip(
    String.raw`${WORD_START}Z${WORD_END}`,
    (_, line, { start }) =>
      line.error.code === 'unknown-name' &&
      line.error.start === start &&
      isInP(line, start) && {
        message: 'Nothing above is called Z. For the standard normal, write Z ~ N(0, 1) first.',
        fixes: [insertion('Define Z ~ N(0, 1)', ['Z ~ N(0, 1)'])],
      },
  ),
];
