// Text that stays text in Markdown.
import { printable, printableLines } from './text';

/** Text on one line that renders as itself: no emphasis, link, image, HTML, table cell, formula or icon. */
export function escapeMarkdown(text: string): string {
  return (
    printable(text)
      .trim()
      .replace(/[\\`*_[\]<>|~&$#]/g, '\\$&')
      // VS Code looks for `$(icon)` in the rendered text too, so only a joiner, which has no width, stops it.
      .replaceAll('$(', '$\u2060(')
      // Bare addresses would become links.
      .replace(/:(?=\/\/)|(?<=www)\.|@/gi, '\\$&')
      .replace(/^[-+=](?![\d.])/, '\\$&')
      .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2')
  );
}

/** A block of code, in a fence longer than any run of backticks within it. */
export function fenced(text: string, language = 'text'): string {
  const fence = fenceFor(text, 3);
  return [fence + language, ...printableLines(text), fence].join('\n');
}

export function codeSpan(text: string): string {
  const [fence, space] = [fenceFor(text, 1), /^[` ]|[` ]$/.test(text) ? ' ' : ''];
  return fence + space + printable(text) + space + fence;
}

function fenceFor(text: string, shortest: number): string {
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), shortest),
  );
}
