// Colours: comments, numbers and text by their look, and names by what the server says that they stand for.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { SemanticTokens } from 'vscode-languageserver-types';
import { LANGUAGE_ID } from '../../server/src/protocol';
import { spanOf } from './places';
import { ServerDecorations } from './server-decorations';

const language = StreamLanguage.define({
  name: LANGUAGE_ID,
  languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '[', '"'] } },
  token(stream) {
    if (stream.match(/^#.*/)) return 'comment';
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return 'string';
    if (stream.match(/^\d[\d_]*(?:d\d+|(?:\.\d+)?(?:e[+-]?\d+)?%?)/i)) return 'number';
    if (!stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) stream.next();
    return null;
  },
});

const style = HighlightStyle.define(
  (['comment', 'string', 'number'] as const).map((kind) => ({
    tag: tags[kind],
    color: `var(--${kind}-colour)`,
  })),
);

export function highlighting(): Extension {
  const names = new ServerDecorations(
    'textDocument/semanticTokens/full',
    ({ data }: SemanticTokens, text, { client }) => {
      const types = client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
      const marks = [];
      // Five numbers for each token. Its place is counted from that of the token before.
      for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
        const [lines, characters, length, type] = data.slice(index, index + 4);
        [line, character] = [line + lines, lines === 0 ? character + characters : characters];
        const { from, to } = spanOf(text, {
          start: { line, character },
          end: { line, character: character + length },
        });
        if (from < to) marks.push(Decoration.mark({ class: `token-${types[type]}` }).range(from, to));
      }
      return Decoration.set(marks);
    },
  );
  return [language, syntaxHighlighting(style), names.extension];
}
