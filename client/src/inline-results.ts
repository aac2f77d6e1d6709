// Draws the results at the ends of lines. The server sends them as inlay hints, but all of VS Code's inlay hints share
// one faint colour, so they become decorations, which can have a colour of their own.
import {
  DecorationRangeBehavior,
  type InlayHint,
  Range,
  type TextDocument,
  type TextEditorDecorationType,
  ThemeColor,
  window,
} from 'vscode';
import type { InlayHintsMiddleware } from 'vscode-languageclient';

/** In lines. */
const MARGIN = 200;

let decoration: TextEditorDecorationType | undefined;

/** VS Code still decides when to ask, so results follow edits, new editors and `editor.inlayHints.enabled`. */
export const drawInlineResults: InlayHintsMiddleware['provideInlayHints'] = async (
  document,
  _,
  token,
  next,
) => {
  // Another editor may show another part of the same worksheet.
  const hints = await next(document, new Range(0, 0, document.lineCount, 0), token);
  if (!token.isCancellationRequested) draw(document, hints ?? []);
  return [];
};

function draw(document: TextDocument, hints: readonly InlayHint[]): void {
  decoration ??= window.createTextEditorDecorationType({
    isWholeLine: true,
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
    after: { color: new ThemeColor('probWorksheet.resultForeground'), margin: '0 0 0 1ch' },
  });
  const shown = window.visibleTextEditors.filter((editor) => editor.document === document);
  for (const editor of shown) {
    const results = hints
      .filter(({ position }) => isNear(position.line, editor.visibleRanges))
      .map(({ position, label }) => ({
        range: new Range(position, position),
        renderOptions: { after: { contentText: typeof label === 'string' ? label : '' } },
      }));
    editor.setDecorations(decoration, results);
  }
}

/** Each result costs a style rule, so a long worksheet gets them only around the view. Scrolling asks again. */
function isNear(line: number, ranges: readonly Range[]): boolean {
  return ranges.some(({ start, end }) => start.line - MARGIN <= line && line <= end.line + MARGIN);
}
