// A worksheet as the sections of a document, which Markdown and HTML then only have to spell.
import type { Presentation, WorksheetDocument } from '../worksheet/presentation';
import { abridged } from './tables';
import { printable } from './text';

export type Section =
  | { kind: 'title'; text: string }
  | { kind: 'comments'; markdown: string }
  /** `lines` ends with the statement that has the `result`. Those before it only repeat themselves. */
  | { kind: 'statements'; lines: string[]; result?: Presentation };

/** The title is a lone comment at the top, or else the document's own. `rows` is as for `abridged`. */
export function sectionedReport(
  { title, parts }: WorksheetDocument,
  rows?: number,
): { title: string; sections: Section[] } {
  const sections: Section[] = [];
  for (const part of parts) {
    if (part.kind === 'comments') {
      sections.push({ kind: 'comments', markdown: markdownOf(part.lines, part === parts[0]) });
      continue;
    }
    const { result, echoes, comment } = part;
    const last = sections.at(-1);
    const section = last?.kind === 'statements' && !last.result ? last : undefined;
    const lines = section?.lines ?? [];
    lines.push(
      comment ? `${result.source}  ${comment.startsWith('#') ? '' : '# '}${comment}` : result.source,
    );
    if (section) sections.pop();
    const saysMore = !echoes || result.status !== 'done' || result.notes.length > 0;
    const shown = saysMore ? { ...result, report: abridged(result.report, rows) } : undefined;
    sections.push({ kind: 'statements', lines, result: shown });
  }
  const first = sections.at(0);
  const heading = first?.kind === 'comments' ? /^# (.*)/.exec(first.markdown)?.[1] : undefined;
  if (heading) return { title: heading.replaceAll('`', ''), sections };
  return { title, sections: [{ kind: 'title', text: title }, ...sections] };
}

/** The result's one line, unless a note says the same, as that of an error does. */
export function headlineOf({ text, notes }: Presentation): string | undefined {
  return text === '' || notes.some(({ message }) => text.includes(message)) ? undefined : text;
}

export const SEVERITY_NAMES = { error: 'Error', warning: 'Warning', info: 'Note' };

/** One # only marks a comment. More of them make a heading, as they do in Markdown. */
function markdownOf(comments: readonly string[], isAtTop: boolean): string {
  const lines = comments.map((comment) => {
    const [, marks = '', text = ''] = /^\s*(#*) ?(.*)$/s.exec(printable(comment)) ?? [];
    // A row of dashes or the like only divides the text.
    if (/^[-=*_#\s]*$/.test(text)) return '';
    return marks.length > 1 ? `${marks.slice(0, 6)} ${text}` : text.replace(/^(\s*)• /, '$1- ');
  });
  const first = lines.findIndex((line) => line !== '');
  const isTitle =
    isAtTop && first >= 0 && !lines[first].startsWith('#') && /^(#|$)/.test(lines[first + 1] ?? '');
  if (isTitle) lines[first] = `# ${lines[first]}`;
  return lines.slice(first).join('\n');
}
