// Comments are Markdown, less what could run, fetch or mislead: raw HTML, pictures and unsafe links stay text.
import type { InlineState, MarkdownIt } from 'markdown-it';
import { markdownIt } from './lazy';

let parser: MarkdownIt | undefined;

export function commentParser(): MarkdownIt {
  if (parser) return parser;
  // Comments are indented for the eye, which must not make code of them.
  parser = markdownIt()({ html: false }).disable(['image', 'code', 'lheading', 'reference']);
  parser.validateLink = (address) => /^(https?:\/\/|mailto:)/i.test(address);
  parser.inline.ruler.before('emphasis', 'product', readProduct);
  return parser;
}

/** The stars of `2*X + 3*Y` are no emphasis. */
function readProduct(state: InlineState, silent: boolean): boolean {
  const { src, pos } = state;
  const [stars] = /^\*{1,2}(?=[\p{L}\d(])/u.exec(src.slice(pos, pos + 4)) ?? [];
  if (!stars || !/[\p{L}\d)]/u.test(src.charAt(pos - 1))) return false;
  if (!silent) state.pending += stars;
  state.pos += stars.length;
  return true;
}
