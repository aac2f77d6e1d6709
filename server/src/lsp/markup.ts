// Hovers and help are written in Markdown, and here fitted to what an editor can show.
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';

const PICTURE = /^!\[.*\]\(data:[^)]*\)$/;
const TABLE_RULE = /^\|[-:| ]+\|$/;
const ENTITIES: Record<string, string> = { '&nbsp;': ' ', '&emsp;': '' };

export interface Reader {
  /** In the editor's order of preference. One that does not say gets Markdown. */
  formats: MarkupKind[] | undefined;
  /** An editor in a terminal would show a picture's bytes. */
  showsPictures: boolean;
}

export function fitted(markdown: string, { formats, showsPictures }: Reader): MarkupContent {
  const isPlain = formats?.at(0) === 'plaintext';
  if (showsPictures && !isPlain) return { kind: 'markdown', value: markdown };
  const value = partsOf(markdown)
    .filter((part) => !PICTURE.test(part))
    .map((part) => (isPlain ? plainPart(part) : part))
    .join('\n\n');
  return { kind: isPlain ? 'plaintext' : 'markdown', value };
}

/** Paragraphs, tables and blocks of code. Only the last may hold an empty line. */
function partsOf(markdown: string): string[] {
  return markdown.match(/^(`{3,}).*\n[^]*?^\1$|^.+(?:\n.+)*/gm) ?? [];
}

/** It undoes only what export/markdown.ts writes, where every sign that is meant as itself has a backslash. */
function plainPart(part: string): string {
  const lines = part.split('\n');
  if (part.startsWith('```')) return lines.slice(1, -1).join('\n');
  if (!TABLE_RULE.test(lines[1] ?? '')) return lines.map(plainWords).join('\n');
  const rows = lines.toSpliced(1, 1).map((row) => row.slice(2, -2).split(' | ').map(plainWords));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

function plainWords(markdown: string): string {
  return markdown
    .replace(/\\(.)|&\w+;|[*_\u2060]/g, (sign, escaped?: string) => escaped ?? ENTITIES[sign] ?? '')
    .trim();
}
