// Whole lines that are written as on paper: with a label, as a sentence, or with their working.
import { CONSTANTS, DECLARATIONS } from '../../library';
import { isName } from '../../syntax/tokens';
import {
  bracketAround,
  BRACKETED,
  type Edit,
  type FaultyLine,
  inSyntax,
  NAME,
  NUMBER,
  type Slip,
  slip,
  adviseWriting,
} from './faulty-line';

const RELATION = String.raw`(?:(?:mutually|all)\s+)?(independent|indep|exclusive|disjoint|incompatible)(?:\s+events)?`;
const BETWEEN_EVENTS = String.raw`\s*,\s*(?:and\s+)?|\s+(?:and|&)\s+|\s+`;
/** If `and` could be an event too, a long list could be read in very many ways, and all would be tried. */
const EVENTS = String.raw`${NAME}(?:(?:${BETWEEN_EVENTS})(?!and\b)${NAME})+?`;
const NUMBERING = String.raw`(?:Q(?:uestion)?|Ex(?:ercise)?|Problem|Part)\s*\d+[a-z]?[.)]?|\d+[a-z]?[.)]|\(?(?:\d+|[a-z]|[ivx]+)\)|[a-z]\.|[*•]`;

function relation(word: string, events: string[]) {
  // A sentence about events is no list of them.
  if (events.some((name) => /^(?:not|or|given|are|is|of|the)$/.test(name))) return undefined;
  const statement = `${/^indep/i.test(word) ? 'independent' : 'exclusive'} ${events.join(', ')}`;
  return adviseWriting('The word comes first, and then the events, with commas.', statement);
}

const listed = (events: string) => events.split(new RegExp(BETWEEN_EVENTS));

function withRemark({ source }: FaultyLine, kept: string, remark: string): Edit {
  return {
    title: `Keep ${kept}, and make the rest a remark`,
    start: 0,
    end: source.length,
    text: `${kept}  # ${remark}`,
  };
}

export const STATEMENT_SLIPS: Slip[] = [
  slip(
    String.raw`^(?:assume\s+)?${RELATION}:?\s+(${EVENTS})\.?$`,
    ([all, word, events], { error }) => {
      const advice = relation(word, listed(events));
      return advice?.fixes[0] !== all && (error.code === 'syntax' || /\sand\s/.test(events)) && advice;
    },
    'i',
  ),
  inSyntax(
    slip(
      String.raw`^(?:assume\s+|events\s+)?(${EVENTS})\s+(?:are\s+)??${RELATION}\.?$`,
      ([, events, word]) => relation(word, listed(events.replace(/\s+(?:are|mutually|all)\b.*/, ''))),
      'i',
    ),
  ),
  inSyntax(
    slip(
      String.raw`^(${NAME})\s+(?:is\s+)?${RELATION}\s+(?:of|from|with)\s+(${NAME})\.?$`,
      ([, first, word, second]) => relation(word, [first, second]),
    ),
  ),
  inSyntax(
    slip(String.raw`^(${NAME})\s*[⊥⫫⟂]+\s*(${NAME})$`, ([, ...events]) => relation('independent', events)),
  ),

  inSyntax(
    slip(
      String.raw`^(?:(${NUMBERING})\s+|(${NAME}(?: [\p{L}\p{N}]+){0,3}|\d+[a-z]?):\s+)(?=[^\s=*/^<>])`,
      ([all, numbering, words], { source }) => {
        const label = numbering || `${words}:`;
        const rest = source.slice(all.length);
        const asRemark = {
          title: `Move ${label} to a remark above`,
          start: 0,
          end: all.length,
          text: `# ${label}\n`,
        };
        const asName = { title: `Change to ${words} =`, start: 0, end: all.length, text: `${words} = ` };
        const message = `${label} looks like a label. Put it in a remark, which starts with #.`;
        if (/^\p{L}+( \p{L}+){2}[^=~(]*$/u.test(rest) && !/independent|exclusive/.test(rest))
          return { message, fixes: [{ title: 'Make it a remark', start: 0, end: 0, text: '# ' }] };
        if (!new RegExp(`^${NAME}$`, 'u').test(words)) return { message, fixes: [asRemark] };
        const isValue = new RegExp(`^(?:${NUMBER}$|\\[)`).test(rest);
        return {
          message: `To name a value, write ${words} = …. A label goes in a remark, which starts with #.`,
          fixes: isValue ? [asName] : [asRemark, asName],
        };
      },
    ),
  ),
  inSyntax(
    slip(
      String.raw`^(?:find|calculate|compute|evaluate|what is|output|print)\s+(?=[\d(]|${NAME}\()`,
      ([words], { source }) => ({
        message: 'Every line shows its value. Write only what is asked for.',
        fixes: [
          {
            title: `Remove ${words.trim()}`,
            start: 0,
            end: source.length,
            text: source.slice(words.length).replace(/\s*[?.]$/, ''),
          },
        ],
      }),
      'i',
    ),
  ),
  inSyntax(
    slip(
      String.raw`^(?:[Ll]et\s+)?(${NAME})\s+(?:is|be|follows)(?:\s+distributed(?:\s+as)?)?(?:\s+an?)?\s+(?=\p{Lu}\p{L}*\()`,
      ([, name]) => ({
        message: `A random variable is defined with ~, as in ${name} ~ N(0, 1).`,
        fixes: [`${name} ~ `],
      }),
    ),
  ),
  inSyntax(
    slip(
      String.raw`^(?:the\s+)?(${NAME})\s+of\s+(${NAME}|${NUMBER}|\[[^\]]*\])$`,
      ([, name, argument]) =>
        DECLARATIONS.has(name) && adviseWriting('Functions take round brackets.', `${name}(${argument})`),
    ),
  ),

  inSyntax(
    slip(
      String.raw`(?<=\S\s+)(?:where|when|at)(?=\s+${NAME}\s*=(?!=))`,
      (_, { code }, { start }) =>
        !bracketAround(code, start) &&
        adviseWriting('Another value for a name follows the word with.', 'with'),
    ),
  ),
  inSyntax(
    slip(String.raw`(?<=\S\s+for\s+${NAME})\s*=(?!=)\s*`, () => ({
      message: 'Write in before the values to go through.',
      fixes: [' in '],
    })),
  ),
  inSyntax(
    slip(String.raw`^(?:for|while)\s+${NAME}\s*(?:in\s|[=<>]).*`, () => ({
      message: 'There are no loops. For a list of results, write [k^2 for k in 1..5].',
      fixes: [],
    })),
  ),
  inSyntax(
    slip(
      String.raw`^(?:${NAME}\s*=\s*)?(?:solve|m(?:ax|in)imi[sz]e)\s(?!.*\sfor(?:\s|$))(.*)`,
      ([all, body], { error, meaningOf }) => {
        if (!error.message.startsWith('Expected for')) return undefined;
        const used = body.match(new RegExp(String.raw`(?<![\p{L}_.])${NAME}(?![\p{L}\p{N}_(])`, 'gu')) ?? [];
        const unknowns = [...new Set(used)].filter(
          (name) => isName(name) && !meaningOf(name) && !CONSTANTS.has(name),
        );
        const clause = `for ${unknowns.join(', ') || 'x'}`;
        const added = {
          title: `Add ${clause}`,
          start: all.trimEnd().length,
          end: all.trimEnd().length,
          text: ` ${clause}`,
        };
        return {
          message: `Name the unknown at the end, as in: ${clause}.`,
          fixes: unknowns.length > 0 ? [added] : [],
        };
      },
    ),
  ),

  // `x = 2 + 3 = 5`
  inSyntax(
    slip(
      String.raw`^((?:${NAME}|P${BRACKETED})\s*=(?:[^=()<>!]|${BRACKETED})+?)\s*[=≈](?!=)\s*(\S.*)`,
      ([, kept, rest], line) => {
        const question =
          new RegExp(String.raw`^P\((?=[^)]*[<>=≤≥])`).test(kept) &&
          new RegExp(`^P${BRACKETED}`).exec(kept)?.[0];
        const start = question || kept;
        // `a = b = 3` gives two names one value.
        if (new RegExp(String.raw`^${NAME}\s*=\s*${NAME}$`, 'u').test(kept))
          return { message: 'Each name needs a line of its own.', fixes: [] };
        return {
          message:
            'A line has one = at most, and works out its value itself. Working can go in a remark, after #.',
          fixes: rest === '?' ? [] : [withRemark(line, start, line.source.slice(start.length).trim())],
        };
      },
    ),
  ),
  // `P(X > 6) = 1 - P(X <= 6)`
  slip(String.raw`^(P${BRACKETED})\s*=(?!=)\s*(\S.*)`, ([, question, working], line) => {
    const names = question.slice(1).match(new RegExp(NAME, 'gu')) ?? [];
    const isRandom = names.some((name) => line.meaningOf(name) === 'variable') || /[<>≤≥]/.test(question);
    if (line.error.code !== 'wrong-type' || !isRandom || line.error.start >= question.length)
      return undefined;
    const isNumber = new RegExp(`^${NUMBER}$`).test(working);
    return {
      message: `${question} follows from the distribution, so it cannot be stated as a fact. Write it alone to see its value${isNumber ? '. To find a parameter from it, use solve' : ', or write the working alone'}.`,
      fixes: [
        withRemark(line, question, `= ${working}`),
        ...(isNumber ? [] : [withRemark(line, working, `= ${question}`)]),
      ],
    };
  }),
];
