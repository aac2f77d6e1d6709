// What textbooks and other languages write, and what a worksheet writes for it. These are consulted only
// where parsing has failed, so none can change the meaning of a valid statement.
import { stickyPattern } from './patterns';

export interface Habit {
  /** The text at fault. */
  theirs: string;
  message: string;
  /** What to put in its place, where that is certain. */
  ours?: string;
}

type Advice = (theirs: string, ...groups: string[]) => Omit<Habit, 'theirs'>;

const NAME = String.raw`[\p{L}_][\p{L}\p{Nd}_]*`;
const VALUE = String.raw`(?:${NAME}|\d+(?:\.\d+)?)`;

const write =
  (spell: string | ((theirs: string, ...groups: string[]) => string)): Advice =>
  (theirs, ...groups) => {
    const ours = typeof spell === 'string' ? spell : spell(theirs, ...groups);
    return { message: `Write ${ours.trim()} for ${theirs.trim()} here.`, ours };
  };

const say =
  (message: string, ours?: string): Advice =>
  () => ({ message, ours });

/** Superscripts, fractions and full-width forms as the plain characters that they stand for. */
const plainly = (text: string) => text.normalize('NFKC').replace('−', '-').replace('⁄', '/');

const TABLE: [pattern: string, advice: Advice][] = [
  // Statements
  [String.raw`^(?:from\s+\S+\s+)?import\s.*`, say('Nothing needs importing: every function is built in.', '')],
  [String.raw`^P\.set_sig_figs\((.*)\)`, write((_, figures) => `set sigfigs ${figures}`)],
  [String.raw`^(?:let|var|const)\s+(?=${NAME}\s*=)`, say('A name needs no keyword. Write name = value.', '')],
  [String.raw`^(?:sigfigs|seed|strict)(?=\s+\w+$)`, (setting) => ({
    message: 'A setting starts with set.', ours: `set ${setting}` })],
  [String.raw`^(${NAME})\s*([-+*/])=\s*(.+)`, write((_, name, sign, value) =>
    `${name} = ${name} ${sign} ${/^[\w.]+$/.test(value) ? value : `(${value})`}`)],
  [String.raw`^(?:and|or|not|mod|given|true|false)(?=\s*[=~](?!=))`, (word) => ({
    message: `${word} is a word of the language. Choose another name.` })],
  [String.raw`^${NAME}(?:[- ]${NAME})+(?=\s*[=~](?!=))`, (words) => {
    const ours = words.replace(/[- ]/g, '_');
    return { message: `A name has no spaces or hyphens. Write ${ours}.`, ours };
  }],
  [String.raw`^${NAME}(?:\s*,\s*${NAME})+(?=\s*[=~](?!=))`, say('Each name needs a line of its own.')],
  [String.raw`^(?://|--(?=\s)|%)`, write('#')],
  [String.raw`/\*`, say('A remark starts with # and runs to the end of its line.')],
  [String.raw`//`, say('A remark starts with #. For a whole quotient, write floor(a / b).')],
  [String.raw`(?<=\)\s*)=\s*\??$|[?;.]$`, (mark) => ({ message: `A line needs no ${mark} at its end.`, ours: '' })],
  [String.raw`:=|<-(?=\s)`, write('=')],
  [String.raw`=\s*~`, write('~')],

  // Operators
  ['&&?', write('and')],
  [String.raw`\|\|`, write('or')],
  ['=>', write('>=')],
  ['=<', write('<=')],
  ['===', write('==')],
  ['<>|=!|=/=|!==', write('!=')],
  [String.raw`[<>=!]\s+=`, write((split) => `${split[0]}=`)],
  [String.raw`(?:AND|And|OR|Or|NOT|Not|MOD|Mod|GIVEN|Given)(?![\p{L}\d_])`, write((word) => word.toLowerCase())],
  [String.raw`(?<=(?:^|[(,=|]|\band|\bor)\s*)[!~]`, write('not')],
  [String.raw`(?<=\b(?:and|or)\s+)[<>=≤≥≠]=?`, say('Write each comparison in full, as in X > 3 and X < 7.')],
  [String.raw`(?<=(?:^|[-+*/(,=<>])\s*)\|([^|]+)\|`, write((_, inner) => `abs(${inner.trim()})`)],
  [String.raw`mod\(\s*(${VALUE})\s*,\s*(${VALUE})\s*\)`, write((_, a, b) => `(${a} mod ${b})`)],
  [String.raw`%(?=\s*[\p{L}\d(])`, write('mod')],
  [String.raw`(?<=[\w)]\s+)if\s`, say('A condition follows | or given, and a choice is written if(condition, a, b).')],
  [String.raw`^if\s|\?(?=.*:)`, say('A choice is written if(condition, a, b).')],
  [String.raw`⁻?[⁰¹²³⁴-⁹]+`, write((power) => `^${plainly(power)}`)],
  [String.raw`√(?=\()`, write('sqrt')],
  [String.raw`√(${VALUE})`, write((_, value) => `sqrt(${value})`)],
  [String.raw`(${NAME})\.(${NAME})\(\s*(\)?)`, (_, owner, method, end) => ({
    message: `Functions come first: write ${method}(${owner}${end ? '' : ', …'}).`,
    ours: `${method}(${owner}${end || ', '}`,
  })],

  // Numbers, lists and text
  [String.raw`\d{1,3}(?:['’\u00a0\u202f]\d{3})+(?!\d)`, write((number) => number.replace(/\D/g, '_'))],
  [String.raw`[¼-¾⅐-⅞](?<!\d\s*.)`, write((fraction) => `(${plainly(fraction)})`)],
  [String.raw`\p{Sc}`, say('Numbers have no currency sign.', '')],
  [String.raw`:(?=\s*[\p{L}\d(])(?<=[\d)]\s*:|\b\p{L}:)`, write('..')],
  [String.raw`(${NAME})(?:\{([^{}]*)\}|\[([^[\]]*,[^[\]]*)\])`, (_, name, braced, bracketed) => {
    const ours = `${name}(${braced ?? bracketed})`;
    return { message: `Functions take round brackets: write ${ours}.`, ours };
  }],
  [String.raw`\{([^{}]*)\}|(?<![\p{L}\d_]\s*)\(([^(),]+(?:,[^(),]+)+)\)`, (_, braced, bracketed) => ({
    message: 'A list stands in square brackets.', ours: `[${braced ?? bracketed}]` })],
  [String.raw`['‘]([^'’\n]*)['’]`, (_, text) => ({ message: 'Text stands in double quotes.', ours: `"${text}"` })],
  [String.raw`[！-～]`, write(plainly)],
]; // prettier-ignore

/** Inside brackets, these would be two items. */
const OUTSIDE_BRACKETS: typeof TABLE = [
  [String.raw`\d{1,3}(?:[, ]\d{3})+(?![\d,])`, write((number) => number.replace(/\D/g, '_'))],
  [String.raw`(?<![\d,]\s*)\d+,\d+(?![\d,.])`, write((number) => number.replace(',', '.'))],
  [';', say('Each statement needs a line of its own.')],
];

const INSIDE_BRACKETS: typeof TABLE = [[';', write(',')]];

/** A habit is short, and some patterns would be slow on a very long line. */
const MOST_CHARACTERS = 400;

/** The first habit that begins at one of `starts` and reaches up to the place of the error. */
export function habitAt(
  source: string,
  starts: readonly number[],
  place: number,
  isInBrackets: boolean,
): (Habit & { start: number }) | undefined {
  const text = source.slice(0, place + MOST_CHARACTERS);
  for (const [pattern, advice] of [...TABLE, ...(isInBrackets ? INSIDE_BRACKETS : OUTSIDE_BRACKETS)]) {
    for (const start of starts.filter((offset) => place - offset < MOST_CHARACTERS)) {
      const match = compiled(pattern)(text, start);
      if (!match || text.slice(start + match[0].length, place).trim() !== '') continue;
      const [theirs, ...groups] = match;
      return { start, theirs, ...advice(theirs, ...groups) };
    }
  }
  return undefined;
}

const patterns = new Map<string, ReturnType<typeof stickyPattern>>();

function compiled(source: string): ReturnType<typeof stickyPattern> {
  const pattern = patterns.get(source) ?? stickyPattern(source);
  patterns.set(source, pattern);
  return pattern;
}
