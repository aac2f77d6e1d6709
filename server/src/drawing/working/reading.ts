// Reads the plain text of a subject's working. What it is not sure of, it leaves as it was written.
import { type Notation, isSign, isWord, LARGE_OPERATORS, sideBySide } from './notation';

const LETTERS = String.raw`[\p{L}\p{M}\d]`;
const TOKEN = new RegExp(
  [
    // Text in quotes, dice, dates, and words such as p-value and max_of.
    String.raw`(?<word>"[^"]*"|\d*d\d+\b|\d{4}-\d\d(?:-\d\d)?\b|\p{L}${LETTERS}+(?:[_-]${LETTERS}+)+|\p{L}-\p{L}{2,})`,
    String.raw`(?<number>\d+(?:\.\d+)?(?:e[-+]?\d+)?)`,
    String.raw`(?<name>(?![ΣΠ])\p{L}${LETTERS}*)`,
    String.raw`(?<raised>[⁻⁰¹²³⁴-⁹]+)|(?<lowered>[₀-₉]+)|<=|>=|!=|\.\.|.`,
  ].join('|'),
  'gsu',
);
const SPELLINGS: Partial<Record<string, string>> = {
  '-': '−',
  '*': '×',
  '<=': '≤',
  '>=': '≥',
  '!=': '≠',
  Σ: '∑',
  Π: '∏',
};
const TIMES = /^[×·]$/;
const LONGEST_LINE = 1000;
const DEEPEST = 20;

/** Nothing for an empty line, unmatched brackets, or columns that spaces line up. */
export function readFormula(line: string): Notation[] | undefined {
  const text = line.trim();
  if (text === '' || text.length > LONGEST_LINE || / {2}/.test(text)) return undefined;
  const open: { bracket: string; parts: Notation[] }[] = [{ bracket: '', parts: [] }];
  for (const { 0: token, groups = {} } of text.matchAll(TOKEN)) {
    if (/^[([{]$/.test(token)) {
      if (open.push({ bracket: token, parts: [] }) > DEEPEST) return undefined;
    } else if (/^[)\]}]$/.test(token)) {
      const [{ bracket, parts }] = open.splice(-1);
      if (open.length === 0) return undefined;
      open[open.length - 1].parts.push({
        kind: 'brackets',
        open: bracket,
        close: token,
        inner: sideBySide(arranged(parts)),
      });
    } else open[open.length - 1].parts.push(...partsOfToken(token, groups));
  }
  return open.length === 1 ? arranged(open[0].parts) : undefined;
}

function partsOfToken(
  token: string,
  { word, number, name, raised, lowered }: Record<string, string | undefined>,
): Notation[] {
  if (token === ' ') return [{ kind: 'space' }];
  if (word || name) return [{ kind: 'name', text: token === 'inf' ? '∞' : token }];
  if (raised || lowered) return [sign(raised ? '^' : '_'), { kind: 'number', text: token.normalize('NFKC') }];
  if (!number)
    return [token === '∞' || token === '…' ? { kind: 'name', text: token } : sign(SPELLINGS[token] ?? token)];
  const [text, exponent] = token.split('e');
  if (exponent === undefined) return [{ kind: 'number', text }];
  const above: Notation = { kind: 'number', text: String(Number(exponent)).replace('-', '−') };
  return [
    sideBySide([
      { kind: 'number', text },
      sign('×'),
      { kind: 'scripts', base: { kind: 'number', text: '10' }, above },
    ]),
  ];
}

/** From the tightest binding to the loosest. */
function arranged(tokens: Notation[]): Notation[] {
  return withFractions(withRoots(withScripts(withCalls(tokens)))).filter(
    // A sign makes its own room.
    (part, index, parts) =>
      part.kind !== 'space' || (parts[index + 1]?.kind !== 'sign' && !spacesItself(parts[index - 1])),
  );
}

function spacesItself(part: Notation | undefined): boolean {
  return part?.kind === 'sign' && !/^[.:;]$/.test(part.text);
}

function withCalls(tokens: Notation[]): Notation[] {
  const parts: Notation[] = [];
  for (const token of tokens) {
    const isScript = isSign(parts.at(-2), /^_$/);
    const call =
      token.kind === 'brackets' && token.open === '(' && !isScript ? callOf(parts.at(-1), token) : undefined;
    if (call) parts.pop();
    parts.push(call ?? token);
  }
  return parts;
}

function callOf(head: Notation | undefined, brackets: Notation & { kind: 'brackets' }): Notation | undefined {
  const { inner } = brackets;
  if (head && isSign(head, LARGE_OPERATORS)) {
    const [below, above, ...more] = splitAt(inner, /^\.\.$/);
    return above && more.length === 0 ? { kind: 'scripts', base: head, below, above } : undefined;
  }
  if (head?.kind !== 'name') return undefined;
  const [upper, lower, ...more] = splitAt(inner, /^,$/);
  if (head.text === 'choose' && lower && more.length === 0) return { kind: 'binomial', upper, lower };
  return head.text === 'sqrt' ? { kind: 'root', inner } : sideBySide([head, brackets]);
}

function withScripts(tokens: Notation[]): Notation[] {
  const parts: Notation[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, base] = [tokens[at], parts.at(-1)];
    const minus = isSign(tokens[at + 1], /^−$/) ? [tokens[at + 1]] : [];
    const script = tokens.at(at + 1 + minus.length);
    const hasBase = base !== undefined && (isOperand(base) || isLargeOperator(base));
    if (hasBase && isSign(token, /^[!%]$/)) {
      parts.splice(-1, 1, sideBySide([base, token]));
    } else if (hasBase && isSign(token, /^[_^]$/) && script && isOperand(script)) {
      const side = isSign(token, /^_$/) ? 'below' : 'above';
      // In a^b^c it is the exponent that is raised.
      const isTower = side === 'above' && isSign(tokens[at + 2 + minus.length], /^\^$/);
      const length = isTower ? lengthOfTower(tokens, at + 1 + minus.length) : 1;
      const written = isTower
        ? withScripts(tokens.slice(at + 1 + minus.length).slice(0, length))
        : [bare(script)];
      const scripted =
        base.kind === 'scripts' && !base[side]
          ? base
          : ({ kind: 'scripts', base: asOneThing(base) } as const);
      parts.splice(-1, 1, { ...scripted, [side]: sideBySide([...minus, ...written]) });
      at += minus.length + length;
    } else parts.push(token);
  }
  return parts;
}

function lengthOfTower(tokens: Notation[], start: number): number {
  let end = start + 1;
  while (isSign(tokens[end], /^\^$/)) end += isSign(tokens[end + 1], /^−$/) ? 3 : 2;
  return end - start;
}

function withRoots(tokens: Notation[]): Notation[] {
  return tokens.reduceRight((parts: Notation[], token) => {
    const [next, ...rest] = parts;
    return isSign(token, /^√$/) && isOperand(next)
      ? [{ kind: 'root', inner: bare(next) }, ...rest]
      : [token, ...parts];
  }, []);
}

function withFractions(tokens: Notation[]): Notation[] {
  const parts: Notation[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const gap = tokens[at + 1]?.kind === 'space' && parts.at(-1)?.kind === 'space' ? 1 : 0;
    const [lower, after] = [
      tokens[at + 1 + gap],
      tokens.slice(at + 2 + gap).find(({ kind }) => kind !== 'space'),
    ];
    // Whether `1/2x` has the x below the bar cannot be known.
    const isClear =
      isSign(tokens[at], /^\/$/) && isOperand(lower) && !(after && isOperand(after) && isFactor(after));
    const start = isClear ? numeratorStart(parts, parts.length - 1 - gap, gap > 0) : undefined;
    if (start === undefined) {
      parts.push(
        isSign(parts.at(-1 - Number(parts.at(-1)?.kind === 'space')), /^\/$/)
          ? asOneThing(tokens[at])
          : tokens[at],
      );
      continue;
    }
    const upper = parts
      .splice(start)
      .filter(
        (part, index, all) =>
          part.kind !== 'space' || (isOperand(all[index - 1]) && isOperand(all[index + 1])),
      );
    parts.push({ kind: 'fraction', upper: bare(sideBySide(upper)), lower: bare(lower) });
    at += 1 + gap;
  }
  return parts;
}

/** Above the bar of `a × b / c` goes the whole product, but above that of `a × 1/6` only the 1. */
function numeratorStart(parts: Notation[], last: number, takesProduct: boolean): number | undefined {
  if (!isOperand(parts[last])) return undefined;
  const before = (index: number) => index - (parts[index - 1]?.kind === 'space' ? 2 : 1);
  let start = last;
  for (;;) {
    const [near, far] = [parts[before(start)], parts[before(before(start))]];
    // These bind as tightly as the bar does, and come first.
    if (isSign(near, /^[/^_√÷]$/) || (near?.kind === 'name' && near.text === 'mod')) return undefined;
    if (!takesProduct) return start;
    if (isSign(near, TIMES) && isOperand(far) && far.kind !== 'fraction') start = before(before(start));
    else if (isOperand(near) && isFactor(near)) start = before(start);
    else return start;
  }
}

function isOperand(part: Notation | undefined): boolean {
  return part !== undefined && part.kind !== 'sign' && part.kind !== 'space' && !isLargeOperator(part);
}

function isLargeOperator(part: Notation): boolean {
  return isSign(part.kind === 'scripts' ? part.base : part, LARGE_OPERATORS);
}

/** What is multiplied by standing beside something. A word there is prose. */
function isFactor(part: Notation): boolean {
  return !isWord(part) && part.kind !== 'fraction';
}

/** Without the brackets that a bar, a root or a raised place makes needless. */
function bare(part: Notation): Notation {
  const isGroup = part.kind === 'brackets' && ['()', '{}'].includes(part.open + part.close);
  return isGroup ? part.inner : part;
}

/** 2e-7 is set as a product, which needs brackets before it can be raised or divided by. */
function asOneThing(part: Notation): Notation {
  const isProduct = part.kind === 'row' && isSign(part.parts[1], TIMES);
  return isProduct ? { kind: 'brackets', open: '(', close: ')', inner: part } : part;
}

function splitAt(formula: Notation, signs: RegExp): Notation[] {
  const pieces: Notation[][] = [[]];
  for (const part of formula.kind === 'row' ? formula.parts : [formula]) {
    if (isSign(part, signs)) pieces.push([]);
    else pieces[pieces.length - 1].push(part);
  }
  return pieces.map(sideBySide);
}

function sign(text: string): Notation {
  return { kind: 'sign', text };
}
