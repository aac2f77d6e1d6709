import { type DocumentSymbol, type FoldingRange, SymbolKind } from 'vscode-languageserver';
import { splitLines } from '../syntax/lines';
import type { PlacedStatement } from '../syntax/parse';
import { textRangeOf } from '../syntax/positions';
import type { SymbolIndex } from './symbols';

const LONGEST_DETAIL = 60;
/** A longer comment is prose. */
const LONGEST_HEADING = 60;
/** A longer comment that another follows has probably been wrapped. */
const LONGEST_BEFORE_PROSE = 40;
const MOST_WORDS_BEFORE_COLON = 4;
/** `Question 2`, `Q3a` and `Part (b)`. */
const TITLED =
  /^(?:q|question|problem|exercise|ex|part|task|step|section|chapter|example)(?:\.?\s*\d|\s+\(?(?:[a-z]|[ivx]+)(?:[).:]|$))/i;
/** `2.`, `2b)` and `(b)`. */
const NUMBERED = /^\(?(?:\d+[a-z]?|[a-z])[.):](?:\s|$)/i;

const KINDS = {
  value: SymbolKind.Constant,
  text: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  event: SymbolKind.Event,
  function: SymbolKind.Function,
};

/** The names that a worksheet defines, under the comments that head its sections. */
export function outlineOf(
  text: string,
  statements: readonly PlacedStatement[],
  { symbols }: SymbolIndex,
): DocumentSymbol[] {
  const names = symbols.flatMap(({ name, kind, statement, occurrences }) => {
    if (kind === 'parameter') return [];
    const selectionRange = textRangeOf(statement, occurrences[0].span);
    const detail = statement.source.slice(0, LONGEST_DETAIL).replace(/\s+/g, ' ');
    // A fact or `[X, Y] = …` may define several names, and ranges must not overlap.
    const range = 'name' in statement.tree ? textRangeOf(statement) : selectionRange;
    return { level: Infinity, symbol: { name, detail, kind: KINDS[kind], range, selectionRange } };
  });
  const entries = [...sectionsOf(text, statements), ...names].sort(
    (a, b) => a.symbol.range.start.line - b.symbol.range.start.line,
  );

  const top: DocumentSymbol[] = [];
  const open: { level: number; symbol: DocumentSymbol }[] = [];
  for (const entry of entries) {
    while (open.length > 0 && open[open.length - 1].level >= entry.level) open.pop();
    (open.at(-1)?.symbol.children ?? top).push(entry.symbol);
    open.push(entry);
  }
  return top;
}

/** Sections, and statements of several lines. */
export function foldsOf(text: string, statements: readonly PlacedStatement[]): FoldingRange[] {
  const ranges = [
    ...sectionsOf(text, statements).map(({ symbol }) => symbol.range),
    ...statements.map((statement) => textRangeOf(statement)),
  ];
  return ranges.flatMap(({ start, end }) =>
    end.line > start.line ? { startLine: start.line, endLine: end.line } : [],
  );
}

/**
 * A heading is a comment that starts with `##` or more, one that numbers a question, or a short one that opens a
 * paragraph and is no sentence. Its section runs to the next heading that is not below it.
 */
function sectionsOf(
  text: string,
  statements: readonly PlacedStatement[],
): { level: number; symbol: DocumentSymbol }[] {
  const lines = splitLines(text);
  for (const { line, endLine } of statements) lines.fill('code', line + 1, endLine + 1);
  const isBlank = (line: number) => /^[-=*_#\s]*$/.test(lines[line] ?? '');
  const isComment = (line: number) => !isBlank(line) && /^\s*#/.test(lines[line]);
  const isHeading = (title: string, line: number) => {
    if (TITLED.test(title) || (NUMBERED.test(title) && !isComment(line - 1))) return true;
    if (!isBlank(line - 1) || title.length > (isComment(line + 1) ? LONGEST_BEFORE_PROSE : LONGEST_HEADING))
      return false;
    return title.endsWith(':') ? title.split(/\s+/).length <= MOST_WORDS_BEFORE_COLON : !/[.,;]$/.test(title);
  };

  const sections: { level: number; symbol: DocumentSymbol }[] = [];
  let open: typeof sections = [];
  lines.forEach((content, line) => {
    if (content.trim() === '') return;
    const [, marks, title] = /^\s*(#+)\s*(\S.*)$/.exec(content) ?? [];
    const end = { line, character: content.length };
    if (title && !isBlank(line) && (marks.length > 1 || isHeading(title.trim(), line))) {
      const selectionRange = { start: { line, character: 0 }, end };
      const name = title.replace(/^[-=\s]+/, '').replace(/\s[-=#\s]*$/, '');
      const section = {
        level: marks.length,
        symbol: { name, kind: SymbolKind.String, range: { ...selectionRange }, selectionRange, children: [] },
      };
      open = [...open.filter(({ level }) => level < section.level), section];
      sections.push(section);
    }
    for (const { symbol } of open) symbol.range.end = end;
  });
  // The text of a statement's later lines was put aside above.
  const ends = new Map(statements.map((statement) => [statement.endLine, statement]));
  for (const { symbol } of sections) {
    const last = ends.get(symbol.range.end.line);
    if (last) symbol.range.end = textRangeOf(last).end;
  }
  return sections;
}
