// Finds the worksheet, and the editor, that a command or the panel means.
import { languages, Uri, ViewColumn, window, workspace, type TextDocument, type TextEditor } from 'vscode';
import { LANGUAGE_ID, type LineParams } from '../../server/src/protocol';

/** Old versions in a diff are left out: their problems would be listed beside those of the file itself. */
export const WORKSHEETS = ['file', 'untitled', 'vscode-vfs'].map((scheme) => ({
  language: LANGUAGE_ID,
  scheme,
}));

export function isWorksheet(document: TextDocument): boolean {
  return languages.match(WORKSHEETS, document) > 0;
}

/** While the panel has the focus no text editor is active, and the worksheet beside it is meant. */
export function activeWorksheet(): TextEditor {
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (candidate) => candidate && isWorksheet(candidate.document),
  );
  if (!editor) throw new Error('Open a .prob worksheet first.');
  return editor;
}

export function cursorLine(editor = activeWorksheet()): LineParams {
  return { uri: editor.document.uri.toString(), line: editor.selection.active.line };
}

export function openWorksheet(uri: string): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

/** Focuses the worksheet where it already is, so that it does not open on top of the panel. */
export function focusWorksheet(uri: string): Thenable<TextEditor> {
  const visible = window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri);
  return window.showTextDocument(Uri.parse(uri), { viewColumn: visible?.viewColumn ?? ViewColumn.One });
}
