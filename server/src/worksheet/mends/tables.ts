// Ways of choosing rows and columns that SQL, R or plain words suggest.
import { isKind, type TableValue } from '../../library/core/values';
import { membersIn } from '../../library/glimpses';
import {
  adviseWriting,
  argumentsAt,
  BRACKETED,
  endOfPart,
  type FaultyLine,
  grouped,
  inSyntax,
  NAME,
  type Slip,
  slip,
  WORD_END,
  WORD_START,
} from './faulty-line';
import { isNetwork } from './roads';

const ROWS = 'A condition in square brackets chooses rows.';

function tableNamed(name: string, { valueNamed }: FaultyLine): TableValue | undefined {
  const value = valueNamed(name);
  return value !== undefined && isKind(value, 'table') ? value : undefined;
}

function rowsOf(name: string, line: FaultyLine): string | undefined {
  if (isNetwork(name, line)) return `${name}.streets`;
  return tableNamed(name, line) && name;
}

function usesColumn(text: string, line: FaultyLine): boolean {
  const owners = text.match(new RegExp(String.raw`${WORD_START}${NAME}(?=\.\p{L})`, 'gu')) ?? [];
  return owners.some((name) => tableNamed(name, line));
}

/** Whether a word is among the texts of a column, or of the definition, that it is compared with. */
function isTextOf(subject: string, word: string, line: FaultyLine): boolean {
  const names = line.code.match(new RegExp(NAME, 'gu')) ?? [];
  return (
    line.definitionOf(subject)?.includes(`"${word}"`) ||
    (subject === 'suit' && /^(?:clubs|diamonds|hearts|spades)$/.test(word)) ||
    names.some((name) => {
      const column = tableNamed(name, line)?.columns.get(subject);
      return column && membersIn(column, 'values').some((text) => text.name === word);
    })
  );
}

export const TABLE_SLIPS: Slip[] = [
  slip(
    String.raw`${WORD_START}(${NAME})(\.${NAME})?(?:\s+(?:where|when|if)\s+|\s*(\|)\s*)`,
    ([, name, column, bar], line, span) => {
      const rows = rowsOf(name, line);
      const isRefused = bar ? line.error.message.includes('not a conditional') : line.error.code === 'syntax';
      const end = endOfPart(line.code, span.end);
      if (!rows || !isRefused || end === span.end) return undefined;
      const chosen = `${rows}[${line.source.slice(span.end, end)}]${column === '.streets' ? '' : column}`;
      return { end, ...adviseWriting(ROWS, chosen) };
    },
  ),
  slip(String.raw`${WORD_START}(filter|subset|where)${BRACKETED}`, ([, word], line, { start }) => {
    const [name, ...conditions] = argumentsAt(line.source, start + word.length)?.written ?? [];
    const rows = line.error.code === 'unknown-function' && conditions.length > 0 && rowsOf(name, line);
    if (!rows || line.error.start !== start) return undefined;
    return adviseWriting(
      ROWS,
      `${rows}[${conditions.length > 1 ? conditions.map(grouped).join(' and ') : conditions[0]}]`,
    );
  }),
  slip(String.raw`${WORD_START}P(${BRACKETED})`, ([, inner], line) => {
    const [subject, given, ...more] = inner.slice(1, -1).split(/\s*\|\s*|\s+given\s+/);
    if (line.error.code !== 'impossible-condition' || !given || more.length > 0) return undefined;
    return (
      usesColumn(subject, line) &&
      usesColumn(given, line) &&
      adviseWriting('The share of some rows is a mean.', `mean(${grouped(subject)}[${given}])`)
    );
  }),

  inSyntax(
    slip(
      String.raw`${WORD_START}(${NAME})(?:[.$]("[^"]*")|[.$]\x60([^\x60]*)\x60|\$(${NAME}))`,
      ([, name, quoted, ticked, plain], line) =>
        tableNamed(name, line) &&
        (plain
          ? adviseWriting('A column follows a dot.', `${name}.${plain}`)
          : adviseWriting(
              'A name in quotes stands in square brackets.',
              `${name}[${quoted || `"${ticked}"`}]`,
            )),
    ),
  ),
  inSyntax(
    slip(String.raw`${WORD_START}(${NAME})\.(${NAME}(?: ${NAME})+)`, ([, name, words], line, { start }) => {
      const column = [...(tableNamed(name, line)?.columns.keys() ?? [])].find(
        (one) => one.includes(' ') && `${words} `.startsWith(`${one} `),
      );
      if (!column) return undefined;
      const end = start + `${name}.${column}`.length;
      return { end, ...adviseWriting('The name of this column has a space.', `${name}["${column}"]`) };
    }),
  ),

  // `count(balls = "red")` reads as an argument that is given by name.
  slip(
    String.raw`(?<=\(\s*)(${NAME})\s*=(?!=)\s*(${NAME}${WORD_END})?`,
    ([, name, word], line, { start }) => {
      const { error, meaningOf } = line;
      if (error.code !== 'unknown-option' || error.start !== start || !meaningOf(name)) return undefined;
      if (error.edits.length > 0 && !/count\(\s*$/.test(line.code.slice(0, start))) return undefined;
      const compared = word && !meaningOf(word) && isTextOf(name, word, line) ? `"${word}"` : word;
      return {
        message: 'In a call, = names an argument. To compare, write ==.',
        fixes: [`${name} == ${compared}`],
      };
    },
  ),
  slip(
    String.raw`(?<=(${NAME})\s*(?:==?|!=|≠)\s*)${NAME}`,
    ([word, subject], line, { start }) =>
      line.error.code === 'unknown-name' &&
      line.error.start === start &&
      isTextOf(subject, word, line) &&
      adviseWriting('Text stands in double quotes.', `"${word}"`),
  ),
];
