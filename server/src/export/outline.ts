// A worksheet as the sections of a document, which Markdown and HTML then only have to spell.
import type { Presentation, WorksheetDocument } from '../worksheet/presentation';
import { abridged } from './tables';

export type Section =
  | { kind: 'heading'; level: number; text: string }
  | { kind: 'paragraph'; text: string }
  | { kind: 'list'; items: string[] }
  /** `lines` ends with the statement that has the `result`. Those before it only repeat themselves. */
  | { kind: 'statements'; lines: string[]; result?: Presentation };

/** It starts with the title: a lone comment at the top, or else the document's own. `rows` is as for `abridged`. */
export function outlineOf({ title, parts }: WorksheetDocument, rows?: number): Section[] {
  const sections: Section[] = [];
  for (const part of parts) {
    if (part.kind === 'comments') {
      for (const section of proseOf(part.lines, part === parts[0])) sections.push(section);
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
  const hasTitle = first?.kind === 'heading' && first.level === 1;
  return hasTitle ? sections : [{ kind: 'heading', level: 1, text: title }, ...sections];
}

/** The result's one line, unless a note says the same, as that of an error does. */
export function headlineOf({ text, notes }: Presentation): string | undefined {
  return text === '' || notes.some(({ message }) => text.includes(message)) ? undefined : text;
}

export const SEVERITY_NAMES = { error: 'Error', warning: 'Warning', info: 'Note' };

function proseOf(comments: readonly string[], isAtTop: boolean): Section[] {
  const lines = comments.map((comment) => {
    const [, marks = '', text = ''] = /^\s*(#*)(.*)$/s.exec(comment) ?? [];
    // A row of dashes or the like only divides the text.
    return { level: marks.length, text: /^[-=*_#\s]*$/.test(text) ? '' : text.trim() };
  });
  const sections: Section[] = [];
  lines.forEach(({ level, text }, index) => {
    if (text === '') return;
    const open = index > 0 && lines[index - 1].text !== '' ? sections.at(-1) : undefined;
    const standsAlone = !lines.at(index + 1)?.text || lines[index + 1].level > 1;
    const item = /^[-*•]\s+(.*)$/s.exec(text)?.[1];
    if (level > 1 || (isAtTop && index === 0 && standsAlone)) {
      sections.push({ kind: 'heading', level: Math.min(level, 6), text });
    } else if (item !== undefined) {
      if (open?.kind === 'list') open.items.push(item);
      else sections.push({ kind: 'list', items: [item] });
    } else if (open?.kind === 'paragraph') open.text += ` ${text}`;
    else if (open?.kind === 'list') open.items[open.items.length - 1] += ` ${text}`;
    else sections.push({ kind: 'paragraph', text });
  });
  return sections;
}

/** Prose in runs, of which every second one stood between backticks. */
export function splitAtCode(prose: string): string[] {
  return prose.split(/`([^`]+)`/);
}
