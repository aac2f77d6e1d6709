import { createToken, type IToken, type ITokenConfig, Lexer, type TokenType } from 'chevrotain';
import { argumentsFollow, endOfArgument, matchFlag } from './command-text';
import { DICE_AFTER_COUNT, readRoll } from './dice';
import { BLANK } from './lines';
import { stickyPattern } from './patterns';

type Matcher = (text: string, offset: number, before: IToken[]) => string | undefined;

/** Chevrotain's own patterns take no Unicode classes and see no context, so every token has a matcher. */
function token(
  name: string,
  label: string,
  pattern: RegExp | string | Matcher,
  config?: Partial<ITokenConfig>,
): TokenType {
  const match =
    typeof pattern === 'function'
      ? pattern
      : matcherOf(typeof pattern === 'string' ? pattern : pattern.source);
  const exec = (text: string, offset: number, before: IToken[]): [string] | null => {
    const image = match(text, offset, before);
    return image ? [image] : null;
  };
  return createToken({ name, label, pattern: { exec }, line_breaks: false, ...config });
}

function matcherOf(source: string): (text: string, offset: number) => string | undefined {
  const match = stickyPattern(source);
  return (text, offset) => match(text, offset)?.[0];
}

const NAME_PART = String.raw`[\p{L}\p{M}\p{Nd}_₀-₉]`;
const NAME = String.raw`[\p{L}_]${NAME_PART}*`;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const keyword = (words: string, symbols = '') => `(?:${words})(?!${NAME_PART})${symbols && `|[${symbols}]`}`;
const matchName = matcherOf(NAME);

/** A word that is a keyword only at the start of a statement, so that `plot = 3` still names a value. */
function leadingWord(
  word: string,
  follows = String.raw`(?![=~∼<>*/^|]|[-+]\s|(?:and|or|mod|given)\s)\S`,
): Matcher {
  const match = matcherOf(String.raw`(?:${word})(?=\s+${follows})`);
  return (text, offset, before) => (before.length === 0 ? match(text, offset) : undefined);
}

const CONTINUATION = String.raw`\\(?=[^\S\n]*(?:#|\n|$))`;
/** What comes along when a line is pasted from a shell or from Python. */
const PROMPT = String.raw`^(?:(?:\$ +)?prob(?= +(?!(?:and|or|mod|given)\b)\p{L})|(?:\$|>>>)(?= ))`;

const SKIPPED = { group: Lexer.SKIPPED };
const Space = token('Space', 'a space', `${BLANK}+|${CONTINUATION}|${PROMPT}`, SKIPPED);
const Comment = token('Comment', 'a comment', /#[^\n]*/, SKIPPED);

const matchDice = matcherOf(String.raw`\d*${DICE_AFTER_COUNT}(?!${NAME_PART})`);
/** A bare `d20` is a name, which stands for a die only while it is undefined. */
export const Dice = token('Dice', 'dice', (text, offset, before) => {
  const dice = matchDice(text, offset);
  if (!dice || !readRoll(dice)) return undefined;
  return dice[0] !== 'd' ||
    (before.at(-1)?.tokenType === CloseParen && text[offset - 1] === ')') ||
    /!./.test(dice)
    ? dice
    : undefined;
});
export const NumberLiteral = token(
  'Number',
  'a number',
  String.raw`(?:${DIGITS}(?:\.(?!\.|(?![eE][-+−]?\d)\p{L})(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][-+−]?\d+)?(?:[^\S\n]?%)?|∞`,
);
export const Text = token('Text', 'text', /"(?:\\"|[^"\n])*"|[“”][^“”\n]*[“”]/);
export const Truth = token('Truth', 'true or false', keyword('true|false'));
export const Identifier = token('Identifier', 'a name', matchName);

export const Given = token('Given', '|', keyword('given', '|∣'));
export const Or = token('Or', 'or', keyword('or', '∪∨'));
export const And = token('And', 'and', keyword('and', '∩∧'));
export const Not = token('Not', 'not', keyword('not', '¬'));
export const Compare = token('Compare', 'a comparison', /[<>=]=|!=(?!=)|[<>≤≥≠⩽⩾≦≧]/);
export const Equals = token('Equals', '=', /=/);
export const Tilde = token('Tilde', '~', /[~∼]/);
export const Range = token('Range', '..', /\.\.\.?|…/);
export const Additive = token('Additive', '+ or -', /[-+−–—‐‑‒]/);
export const Power = token('Power', '^', /\^|\*\*/);
export const Multiplicative = token('Multiplicative', '* or /', keyword('mod', '*/×÷·⋅∗∙∕⁄'));
/** `X ! = 3` is a split !=, and no factorial. */
export const Bang = token('Bang', '!', /(?<!\s)!|!(?!\s+=)/);
export const Dot = token('Dot', '.', /\./);
export const Comma = token('Comma', 'a comma', /,/);
export const OpenParen = token('OpenParen', '(', /\(/);
export const CloseParen = token('CloseParen', ')', /\)/);
export const OpenBracket = token('OpenBracket', '[', /\[/);
export const CloseBracket = token('CloseBracket', ']', /\]/);
/** The complement, as in `A'`. */
export const Prime = token('Prime', "'", String.raw`(?<=${NAME_PART}|\))['′’](?!${NAME_PART})`);
/** Only in a formula, where `a:b` is an interaction. */
export const Colon = token('Colon', ':', (text, offset, before) =>
  text[offset] === ':' && before.some(({ tokenType }, index) => index > 1 && tokenType === Tilde)
    ? ':'
    : undefined,
);
/** Any other character. No rule takes it, so the parser reports it and the lexer never fails. */
export const Unknown = token('Unknown', 'an unknown character', /[^]/);

/** Closes every token list. Recovery resumes at it, which keeps `x = (1 +` an assignment to x. */
export const End = createToken({ name: 'End', label: 'the end of the line', pattern: Lexer.NA });

export const Plot = token('Plot', 'plot', leadingWord('plot'));
export const Assert = token('Assert', 'assert', leadingWord('assert'));
export const Relation = token('Relation', 'exclusive or independent', leadingWord('exclusive|independent'));
export const Setting = token(
  'Setting',
  'set',
  leadingWord('set', String.raw`(?!(?:and|or|mod|given)\s)\p{L}`),
);

function followsValue(before: IToken[]): boolean {
  const previous = before.at(-1)?.tokenType;
  const isSettingName = before.length === 2 && before[0].tokenType === Setting;
  return previous !== undefined && ENDS_VALUE.includes(previous) && !isSettingName;
}

const ENDS_VALUE = [Identifier, NumberLiteral, Dice, Text, Truth, CloseParen, CloseBracket, Bang, Prime];

/** A keyword only where an operator could stand. No name can stand there, so the word stays free as a name. */
function infixWord(name: string, label: string, pattern = keyword(label)): TokenType {
  const match = matcherOf(String.raw`(?<![\d.])${pattern}`);
  return token(name, label, (text, offset, before) =>
    followsValue(before) ? match(text, offset) : undefined,
  );
}

export const To = infixWord('To', 'to');
export const In = infixWord('In', 'in', `(?:${keyword('in', '∈')})`);
export const NotIn = infixWord('NotIn', 'not in', `(?:${keyword(String.raw`not\s+in`, '∉')})`);
export const For = infixWord('For', 'for');
export const If = infixWord('If', 'if');
export const Between = infixWord('Between', 'between');
export const With = infixWord('With', 'with');
const CommandWith = token('CommandWith', 'with', String.raw`with(?=\s+${NAME}\s*(?:=|in\s))`, {
  categories: With,
  pop_mode: true,
});

/** After a name, any of these words makes the name an operand. */
const NO_INFIX_WORD = String.raw`(?!(?:and|or|mod|given|to|in|for|if|with|between|not\s+in)\s+[^-+*/^=<>~\s])`;
const STARTS_OPERAND = String.raw`${NO_INFIX_WORD}(?:[\p{L}\d_"]|\.\d)`;

const matchGoal = matcherOf(
  String.raw`(?:solve|m(?:ax|in)imi[sz]e)(?=\s+(?:${STARTS_OPERAND}|(?:[([]|[-−]\S)[^]*\sfor\s))`,
);
export const Goal = token('Goal', 'solve', (text, offset, before) =>
  followsValue(before) || before.at(-1)?.tokenType === Dot ? undefined : matchGoal(text, offset),
);

/** `observe [1]` and `observe (x) = …` still use a name. */
export const Observe = token(
  'Observe',
  'observe',
  leadingWord(
    'observe',
    String.raw`(?:${STARTS_OPERAND}|[-[][^]*[~∼]|\((?![^()]*\)\s*$|[\w\s,]*\)\s*=(?!=)))`,
  ),
);

export const Flag = token('Flag', 'a flag', matchFlag);
export const Key = token('Key', 'key=', `${NAME}=(?=[^\\s=])`);
/** In a command, a comma joins the items of a list, and means nothing where no item follows. */
const SpareComma = token(
  'SpareComma',
  'a comma',
  String.raw`,(?=\s*(?:${NAME}=[^\s=]|--?\p{L}(?!nf\b)|#|$))`,
  SKIPPED,
);
export const Word = token('Word', 'an argument', (text, offset) =>
  text.slice(offset, endOfArgument(text, offset)),
);

let commandWords: ReadonlySet<string> = new Set();

export const Command = token(
  'Command',
  'a command',
  (text, offset, before) => {
    const previous = before.at(-1)?.tokenType;
    const mayStart =
      before.length === 2 ? previous === Equals : !previous || previous === Plot || previous === Assert;
    const word = mayStart ? matchName(text, offset) : undefined;
    return word && commandWords.has(word) && argumentsFollow(text, offset + word.length) ? word : undefined;
  },
  { push_mode: 'command' },
);

// Where two could match, the earlier one wins.
const modes = {
  expression: [
    ...[Space, OpenParen, CloseParen, Comma, Command, Plot, Assert, Relation, Setting, Observe, Goal],
    ...[To, In, NotIn, For, If, Between, With, Prime, Colon],
    ...[Power, Multiplicative, Given, Or, And, Not, Truth, Dice, Identifier, Range, NumberLiteral, Text],
    ...[Compare, Equals, Tilde, Additive, Bang, Dot, OpenBracket, CloseBracket, Comment, Unknown],
  ],
  command: [Space, Comment, SpareComma, Comma, CommandWith, Flag, Key, Word],
};

export const ALL_TOKENS = [...new Set([...modes.expression, ...modes.command, End])];

const lexer = new Lexer(
  { modes, defaultMode: 'expression' },
  { positionTracking: 'onlyOffset', safeMode: true, skipValidations: true },
);

export function tokenize(text: string, commands: ReadonlySet<string>): IToken[] {
  commandWords = commands;
  return lexer.tokenize(text).tokens;
}

export function isName(text: string): boolean {
  const tokens = tokenize(text, new Set());
  return tokens.length === 1 && tokens[0].tokenType === Identifier && tokens[0].image === text;
}
