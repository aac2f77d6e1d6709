// Cuts a worksheet into statements before any of them is parsed. That keeps an error within its own
// statement, and lets an edit leave the trees of all other statements as they are.

export interface StatementText {
  /** From the statement's first character of code to its last. Its lines are joined by `\n`. */
  source: string;
  /** Where it starts and ends, from 0. */
  line: number;
  column: number;
  endLine: number;
  /** The comment after it, with its `#`. */
  comment?: string;
}

interface Line {
  /** Without the comment and the space before it. */
  code: string;
  indent: number;
  /** The brackets that it closes for lines above, and those that it leaves open. */
  closes: number;
  opens: number;
  comment?: string;
}

/** Space, and the invisible marks that come along with pasted text. */
export const BLANK = String.raw`[\s\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2064]`;
const IS_BLANK = new RegExp(BLANK);

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** An edit leaves most lines as they were. */
let lastScan: { texts: string[]; lines: Line[] } = { texts: [], lines: [] };

export function splitStatements(text: string): StatementText[] {
  const texts = splitLines(text);
  const lines = texts.map((line, index) =>
    line === lastScan.texts[index] ? lastScan.lines[index] : scanLine(line),
  );
  lastScan = { texts, lines };
  const neverClosed = new Set<number>();
  const statements: StatementText[] = [];
  for (let first = 0; first < lines.length; first++) {
    if (lines[first].code === '') continue;
    const last = lastLineOf(first, lines, neverClosed);
    const column = lines[first].indent;
    const source = [...texts.slice(first, last), lines[last].code].join('\n').slice(column);
    statements.push({ source, line: first, column, endLine: last, comment: lines[last].comment });
    first = last;
  }
  return statements;
}

/** `neverClosed` remembers what earlier searches found, so that many open brackets cost one search, not many. */
function lastLineOf(first: number, lines: Line[], neverClosed: Set<number>): number {
  const open: number[] = [];
  let previous: Line | undefined;
  for (let index = first; index < lines.length; index++) {
    const line = lines[index];
    if (line.code === '') continue;
    if (previous && !continues(previous, line, lines[first].indent)) break;
    open.length = Math.max(0, open.length - line.closes);
    for (let count = 0; count < line.opens; count++) open.push(index);
    if (open.length === 0 && !continuationOf(index, lines)) return index;
    if (line.opens > 0 && neverClosed.has(index)) break;
    previous = line;
  }
  for (const index of open) neverClosed.add(index);
  let last = first;
  for (let next; (next = continuationOf(last, lines));) last = next;
  return last;
}

/** The line that a closing backslash leads to. It passes over comments, but not over an empty line. */
function continuationOf(index: number, lines: Line[]): number | undefined {
  if (!lines[index].code.endsWith('\\')) return undefined;
  let next = index + 1;
  while (lines[next]?.code === '' && lines[next].comment) next++;
  return lines[next]?.code ? next : undefined;
}

/**
 * Whether a line can carry on from the one before. Two values cannot meet, so where they would, a bracket was
 * left open by mistake, even if some stray bracket further down would close it.
 */
function continues(previous: Line, next: Line, indent: number): boolean {
  if (next.indent > indent) return true;
  const end = previous.code.slice(-8);
  const start = next.code.slice(next.indent, next.indent + 8);
  const endsInValue = /[\p{L}\p{N}_)\]"%!]$/u.test(end) && !/\b(and|or|not|mod|given)$/.test(end);
  const startsWithValue = /^[\p{L}\p{N}_(["]/u.test(start) && !/^(and|or|mod|given)\b/.test(start);
  return !(endsInValue && startsWithValue);
}

const SIGNIFICANT = /"(?:\\"|[^"])*"?|[“”][^“”]*[“”]?|[#()[\]]/g;

function scanLine(text: string): Line {
  let closes = 0;
  let opens = 0;
  let end = text.length;
  for (const { 0: mark, index } of text.matchAll(SIGNIFICANT)) {
    if (mark === '#') {
      end = index;
      break;
    }
    if (mark === '(' || mark === '[') opens++;
    else if (mark !== ')' && mark !== ']') continue;
    else if (opens > 0) opens--;
    else closes++;
  }
  const comment = end < text.length ? text.slice(end) : undefined;
  while (end > 0 && IS_BLANK.test(text[end - 1])) end--;
  let indent = 0;
  while (indent < end && IS_BLANK.test(text[indent])) indent++;
  return { code: text.slice(0, end), indent, closes, opens, comment };
}
