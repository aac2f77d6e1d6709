// Commands that hand a result to the user: on the clipboard, or in a message.
import { env } from 'vscode';
import type { CopyForm, LineParams } from '../../../server/src/protocol';
import type { LanguageServer } from '../../panel/host';
import { copyLineResult, quoted } from '../../panel/sharing';
import { activeWorksheet } from '../editors';
import { inform } from '../notices';
import { sharerOf } from './saving';

export function copyResult(server: LanguageServer, target: LineParams, form: CopyForm): Promise<void> {
  return copyLineResult(sharerOf(server), target, form);
}

/** Evaluates the selection, or without one, the cursor's line. Other extensions get the text as the result. */
export async function evaluateSelection(server: LanguageServer): Promise<string> {
  const { document, selection } = activeWorksheet();
  const range = selection.isEmpty ? document.lineAt(selection.active).range : selection;
  const source = quoted(document.getText(range));
  if (source === '') throw new Error('Select an expression to evaluate.');

  const { text, failed } = await server.request('prob/evaluate', {
    uri: document.uri.toString(),
    range: {
      start: { line: range.start.line, character: range.start.character },
      end: { line: range.end.line, character: range.end.character },
    },
  });
  if (failed) throw new Error(`${source}: ${text}`);
  void offerToCopy(`${source} → ${text}`, text);
  return text;
}

async function offerToCopy(message: string, text: string): Promise<void> {
  if (await inform(message, 'Copy')) await env.clipboard.writeText(text);
}
