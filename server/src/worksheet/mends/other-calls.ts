// Explains a call of another tool's function, and carries its arguments over where that is certain.
import { DECLARATIONS } from '../../library';
import {
  argumentsAt,
  BRACKETED,
  type FaultyLine,
  grouped,
  inSyntax,
  NAME,
  type Slip,
  slip,
  WORD_START,
  adviseWriting,
} from './faulty-line';
import { otherTools } from './other-tools';

interface Way {
  tool: string;
  name: string;
  /** `name`, `name=default`, or `name:TRUE` for one that must have that value. Nothing where `ours` is a sentence. */
  parameters?: string[];
  ours: string;
}

const MODULE = String.raw`(?:(?:scipy\.)?stats\.|st\.|np\.|numpy\.|math\.|Math\.|Sym\.)`;

let known: Map<string, Way[]> | undefined;

/** Spreadsheets and calculators take any case. Where case tells two tools apart, as in `T.TEST`, it must match. */
function waysFor(name: string): Way[] {
  if (!known) {
    known = new Map();
    for (const [tool, ways] of Object.entries(otherTools())) {
      for (const [key, ours] of Object.entries(ways)) {
        const [, names, parameters] = /^([^(]+)(?:\((.*)\))?$/.exec(key) as (string | undefined)[];
        for (const one of names?.split(' ') ?? []) {
          const way = { tool, name: one, parameters: parameters?.split(', '), ours };
          known.set(one.toLowerCase(), [...(known.get(one.toLowerCase()) ?? []), way]);
        }
      }
    }
  }
  const takesAnyCase = ({ tool }: Way) => tool.startsWith('a ') && !/^poisson$/i.test(name);
  return (known.get(name.toLowerCase()) ?? []).filter((way) => way.name === name || takesAnyCase(way));
}

function truthOf(text: string): string {
  if (/^(?:true|T|1)$/i.test(text)) return 'TRUE';
  return /^(?:false|F|0)$/i.test(text) ? 'FALSE' : text;
}

/** Each parameter's argument, or nothing if the call does not fit. */
function bound(parameters: string[], written: string[]): Map<string, string> | undefined {
  const specs = parameters.map((parameter) => parameter.split(/([=:])/));
  const values = new Map<string, string>();
  const unnamed: string[] = [];
  for (const argument of written) {
    const [, key, value] = /^(?:([\w.]+)\s*=(?!=)\s*)?(.*)$/s.exec(argument) as (string | undefined)[];
    // A range of cells means nothing here.
    if (!value || /[A-Z]\$?\d+:/.test(value) || (key && !specs.some(([name]) => name === key)))
      return undefined;
    if (key) values.set(key, value);
    else unnamed.push(value);
  }
  for (const [name, sign, preset] of specs) {
    // R has further parameters before its switches, as `ncp` stands before `lower.tail`.
    const isNamedOnly = preset === '' || (/^(?:TRUE|FALSE)$/.test(preset) && name !== 'cumulative');
    const given = values.get(name) ?? (isNamedOnly ? undefined : unnamed.shift());
    const value = given ?? (sign === '=' && preset !== '' ? preset : undefined);
    if (value === undefined || (/^(?:TRUE|FALSE)$/.test(preset) && truthOf(value) !== preset))
      return undefined;
    values.set(name, value);
  }
  return unnamed.length === 0 ? values : undefined;
}

function filled(ours: string, valueOf: (name: string) => string): string {
  return ours.replace(/\{(\w+)\}/g, (hole, name: string, offset: number) => {
    const isOperand =
      /(?:[-+/^]|\.\.)\s*$/.test(ours.slice(0, offset)) ||
      /^\s*(?:[-+/^]|\.\.)/.test(ours.slice(offset + hole.length));
    return isOperand ? grouped(valueOf(name)) : valueOf(name);
  });
}

/** An argument with R's vectors and a calculator's stand-in for infinity in our spelling. */
function respelt(value: string): string {
  return value
    .replace(
      new RegExp(`${WORD_START}c(${BRACKETED})`, 'gu'),
      (_, items: string) => `[${items.slice(1, -1)}]`,
    )
    .replace(/^(-?)(?:1?e99|10\^99|Inf)$/i, '$1inf')
    .replace('"two.sided"', '"two"');
}

function explain(theirs: string, line: FaultyLine, start: number, open: number): ReturnType<Slip> {
  const name = theirs.replace(new RegExp(`^${MODULE}`), '');
  const call = argumentsAt(line.source, open);
  const place = { start, end: start + theirs.length, code: 'unknown-function' as const };
  const ways = waysFor(name);
  if (ways.length === 0) {
    // NumPy's standard deviation and variance divide by n, so those are not ours.
    const isOurs = name !== theirs && DECLARATIONS.has(name) && !/^(?:std|var|cov|round)$/.test(name);
    return isOurs ? { ...place, ...adviseWriting('Every function is built in.', name) } : undefined;
  }
  // A spreadsheet that parts arguments by semicolons has decimal commas.
  const hasSemicolons = line.code.slice(open, call?.end).includes(';');
  const written = call?.written.map((one) => (hasSemicolons ? one.replace(/(?<=\d),(?=\d)/g, '.') : one));
  for (const { tool, parameters, ours } of ways) {
    const values = written && parameters && bound(parameters, written);
    if (!values || !call) continue;
    const text = filled(ours, (key) => respelt(values.get(key) ?? ''));
    const isAlone =
      /^(?:\w+\s*=\s*)?$/.test(line.code.slice(0, start)) && call.end === line.code.trimEnd().length;
    return {
      ...place,
      end: call.end,
      ...adviseWriting(`${name} is from ${tool}.`, isAlone ? text.replace(/^\((.*)\)$/, '$1') : text),
    };
  }
  const [{ tool, parameters, ours }] = ways;
  const caveat = parameters?.includes('correct:FALSE') ? ' It makes no continuity correction.' : '';
  return {
    ...place,
    message: `${name} is from ${tool}. ${parameters ? `Write ${filled(ours, (key) => key)}.${caveat}` : ours}`,
    fixes: [],
  };
}

export const OTHER_TOOL_SLIPS: Slip[] = [
  inSyntax(
    slip(String.raw`^=\s*(?=[\p{L}\d(])`, () => ({
      message: 'A line needs no = at its start.',
      fixes: [{ title: 'Remove =', start: 0, end: 1, text: '' }],
    })),
  ),
  slip(String.raw`${WORD_START}(${NAME}(?:\.[\p{L}\d_]+)*)\s*\(`, ([, name], line, { start, end }) => {
    const isUnknown = name.includes('.')
      ? line.error.code === 'syntax'
      : line.error.code === 'unknown-function' && line.error.start === start;
    return isUnknown && explain(name, line, start, end - 1);
  }),
  slip(String.raw`${WORD_START}[Pp](\d\d)(${BRACKETED})`, ([, percent, inner], { error }, { start }) => {
    if (error.code !== 'unknown-function' || error.start !== start) return undefined;
    const call = `percentile(${inner.slice(1, -1)}, ${Number(percent)})`;
    return { message: `For the value with ${Number(percent)}% below it, write ${call}.`, fixes: [call] };
  }),
  slip(String.raw`,\s*na\.rm\s*=\s*\w+`, (_, __, span) => ({
    message: 'na.rm is from R. Here missing cells are left out without it.',
    fixes: [{ title: 'Remove na.rm', ...span, text: '' }],
  })),
  // A method of what is no value here, or one that is no function, so that "functions come first" would mislead.
  inSyntax(
    slip(
      String.raw`${WORD_START}((${NAME})(?:\.([\p{L}\d_]+))+)(?=\()`,
      ([, name, owner, method], line) =>
        (!line.meaningOf(owner) || !(DECLARATIONS.has(method) || line.meaningOf(method))) &&
        owner !== 'P' && {
          message: `There is no function ${name}. No function here has a dot in its name.`,
          fixes: [],
        },
    ),
  ),
  slip(String.raw`${WORD_START}c(${BRACKETED})`, ([, items], { error }, { start }) => {
    if (error.code !== 'unknown-function' || error.start !== start) return undefined;
    const list = `[${items.slice(1, -1)}]`;
    const [, n, r] = /^\((\d+),\s*(\d+)\)$/.exec(items) ?? [];
    if (Number(r) <= Number(n))
      return {
        message: `Write ${list} for a list, or choose${items} for the number of choices.`,
        fixes: [list, `choose${items}`],
      };
    return adviseWriting('A list stands in square brackets.', list);
  }),

  // AnyDice
  inSyntax(
    slip(String.raw`\[(highest|lowest)\s+(\d+)\s+of\s+(\d+d\d+)\]`, ([, end, count, dice]) =>
      adviseWriting('That is from AnyDice.', `${dice}k${end[0]}${count}`),
    ),
  ),
  inSyntax(
    slip(String.raw`\[(highest|lowest)\s+of\s+(\w+)\s+and\s+(\w+)\]`, ([, end, first, second]) =>
      adviseWriting('That is from AnyDice.', `${end === 'highest' ? 'max' : 'min'}(${first}, ${second})`),
    ),
  ),
  inSyntax(
    slip(String.raw`\[explode\s+(\w+)\]`, ([, dice]) =>
      adviseWriting('That is from AnyDice.', `explode(${dice})`),
    ),
  ),
  inSyntax(
    slip(String.raw`\[count\s+\{?([\d,\s]+?)\}?\s+in\s+(\d+d\d+)\]`, ([, faces, dice]) =>
      adviseWriting(
        'That is from AnyDice.',
        faces.includes(',') ? `count(${dice} in [${faces}])` : `count(${dice} == ${faces})`,
      ),
    ),
  ),
  inSyntax(
    slip(String.raw`(?<![\w)])d\{([-\d,\s]+)\}`, ([, faces]) =>
      adviseWriting('That is from AnyDice.', `Empirical([${faces}])`),
    ),
  ),
  inSyntax(
    slip(String.raw`^output\s+(.+?)(?:\s+named\s+"([^"]*)")?$`, ([, value, title]) => ({
      message: 'output is from AnyDice. Here every line shows its value.',
      fixes: [title ? `${value}  # ${title}` : value],
    })),
  ),
];
