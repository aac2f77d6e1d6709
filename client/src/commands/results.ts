// Commands that hand a result to the user: on the clipboard, or in a message.
import { env } from 'vscode';
import type { CopyForm, LineParams } from '../../../server/src/protocol';
import { activeWorksheet } from '../editors';
import { inform, showStatus } from '../notices';
import type { Server } from '../server';

const LONGEST_QUOTE = 60;

export async function copyResult(server: Server, target: LineParams, form: CopyForm): Promise<void> {
  const text = await server.request('prob/copy', { ...target, form });
  if (text === null) {
    throw new Error(`Line ${target.line + 1} has no ${form === 'table' ? 'table' : 'result'} to copy.`);
  }
  await env.clipboard.writeText(text);
  showStatus(form === 'table' ? 'Copied the table' : `Copied ${shortened(text)}`);
}

/** Evaluates the selection, or without one, the cursor's line. Other extensions get the text as the result. */
export async function evaluateSelection(server: Server): Promise<string> {
  const { document, selection } = activeWorksheet();
  const range = selection.isEmpty ? document.lineAt(selection.active).range : selection;
  const source = shortened(document.getText(range));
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

function shortened(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}
