// Finds the worksheet, and the editor, that a command or the panel means.
import { languages, type TextDocument, type TextEditor, Uri, ViewColumn, window, workspace } from 'vscode';
import { LANGUAGE_ID, type LineParams } from '../../server/src/protocol';

/** Old versions in a diff are left out: their problems would be listed beside those of the file itself. */
export const WORKSHEETS = [
  ...['file', 'untitled', 'tmp', 'memfs'],
  ...['vscode-vfs', 'vscode-remote', 'vscode-userdata', 'vscode-test-web'],
].map((scheme) => ({ language: LANGUAGE_ID, scheme }));

let lineInFocusedPanel: () => LineParams | undefined = () => undefined;

/** While the panel has the focus no text editor is active, and commands mean the line that it shows. */
export function standInForCursor(shownLine: () => LineParams | undefined): void {
  lineInFocusedPanel = shownLine;
}

export function isWorksheet(document: TextDocument): boolean {
  return languages.match(WORKSHEETS, document) > 0;
}

export function activeWorksheet(): TextEditor {
  const shown = lineInFocusedPanel();
  const candidates = shown
    ? [visibleWorksheet(shown.uri)]
    : [window.activeTextEditor, ...window.visibleTextEditors];
  const editor = candidates.find((candidate) => candidate && isWorksheet(candidate.document));
  if (!editor) throw new Error('Open a .prob worksheet first.');
  return editor;
}

/** The line of that editor's cursor, or without an editor, the line that a command means. */
export function cursorLine(editor?: TextEditor): LineParams {
  const shown = editor ? undefined : lineInFocusedPanel();
  if (shown) return { uri: shown.uri, line: shown.line };
  const { document, selection } = editor ?? activeWorksheet();
  return { uri: document.uri.toString(), line: selection.active.line };
}

export function openWorksheet(uri: string): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

/** Of two editors of one worksheet, the active one. */
export function visibleWorksheet(uri: string): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor?.document.uri.toString() === uri,
  );
}

/** Focuses the worksheet where it already is, and otherwise opens it clear of the panel. */
export function focusWorksheet(uri: string, panelColumn?: ViewColumn): Thenable<TextEditor> {
  const free = panelColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  return window.showTextDocument(Uri.parse(uri), { viewColumn: visibleWorksheet(uri)?.viewColumn ?? free });
}
