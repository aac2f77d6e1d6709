// Comments for a Markdown report. They are parsed and written anew, since its viewer may allow what we do not.
import type { Token } from 'markdown-it';
import { codeSpan, escapeMarkdown, fenced } from '../markdown-text';
import { commentParser } from './parser';

interface Branch {
  token: Token;
  children: Branch[];
}

const MARKS: Partial<Record<string, string>> = { em: '*', strong: '**', s: '~~' };

export function commentsToMarkdown(markdown: string): string {
  return treeOf(commentParser().parse(markdown, {})).map(block).join('\n\n');
}

function treeOf(tokens: Token[]): Branch[] {
  const open: Branch[][] = [[]];
  for (const token of tokens) {
    const branch = { token, children: treeOf(token.children ?? []) };
    if (token.nesting === -1) open.pop();
    else open[open.length - 1].push(branch);
    if (token.nesting === 1) open.push(branch.children);
  }
  return open[0];
}

function block({ token, children }: Branch): string {
  const inner = (separator: string) => children.map(block).join(separator);
  switch (token.type) {
    case 'inline':
      return children.map(inline).join('');
    case 'heading_open':
      return `${'#'.repeat(Number(token.tag[1]))} ${inner('')}`;
    case 'blockquote_open':
      return inner('\n\n').replace(/^/gm, '> ');
    case 'bullet_list_open':
    case 'ordered_list_open':
      return inner(children.every(isTight) ? '\n' : '\n\n');
    case 'list_item_open': {
      const mark = token.info ? `${token.info}. ` : '- ';
      const text = inner(isTight({ token, children }) ? '\n' : '\n\n');
      return mark + text.replace(/\n(?=.)/g, `\n${' '.repeat(mark.length)}`);
    }
    case 'fence':
      return fenced(token.content.trimEnd());
    case 'hr':
      return '***';
    case 'table_open': {
      const [header, ...body] = children
        .flatMap((part) => part.children)
        .map((row) => row.children.map(cell));
      return [header, header.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
    }
    default:
      return inner('');
  }
}

function isTight({ children }: Branch): boolean {
  return children.every(({ token }) => token.type !== 'paragraph_open' || token.hidden);
}

/** In a table, a bar ends the cell even within code. */
function cell(branch: Branch): string {
  return block(branch).replace(/(?<!\\)\|/g, '\\|');
}

function inline({ token, children }: Branch): string {
  const inner = children.map(inline).join('');
  if (token.type === 'code_inline') return codeSpan(token.content);
  if (token.type === 'softbreak') return ' ';
  if (token.type === 'hardbreak') return '  \n';
  if (token.type === 'link_open') return `[${inner}](<${token.attrGet('href')}>)`;
  const mark = MARKS[token.tag];
  if (mark) return mark + inner + mark;
  // Before a link, an exclamation mark would make a picture of it.
  return token.content.replace(/\S(.*\S)?/s, (core) => escapeMarkdown(core)).replace(/!$/, '\\!');
}
