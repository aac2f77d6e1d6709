// The server's errors and warnings, each with its quick fixes, which CodeMirror's own client leaves out.
import { type Action, type Diagnostic as Mark, setDiagnostics } from '@codemirror/lint';
import type { LSPClient, LSPClientExtension } from '@codemirror/lsp-client';
import type { Text } from '@codemirror/state';
import type { CodeAction, Diagnostic } from 'vscode-languageserver-types';
import { positionOf, spanOf } from './places';

interface Published {
  uri: string;
  version?: number;
  diagnostics: Diagnostic[];
}

const SEVERITIES = ['error', 'error', 'warning', 'info', 'hint'] as const;

export const diagnostics: LSPClientExtension = {
  clientCapabilities: { textDocument: { publishDiagnostics: { versionSupport: true } } },
  notificationHandlers: {
    'textDocument/publishDiagnostics'(client, published: Published) {
      void show(client, published);
      return true;
    },
  },
};

async function show(client: LSPClient, { uri, version, diagnostics: found }: Published): Promise<void> {
  const file = client.workspace.getFile(uri);
  const view = file?.getView();
  if (!file || !view || file.version !== version) return;
  const { doc } = file;
  const range = { start: positionOf(doc, 0), end: positionOf(doc, doc.length) };
  const request = { textDocument: { uri }, range, context: { diagnostics: found } };
  const fixes =
    found.length > 0 ? await client.request<object, CodeAction[]>('textDocument/codeAction', request) : [];
  if (view.state.doc !== doc) return;

  const keyOf = (diagnostic?: Diagnostic) => JSON.stringify([diagnostic?.range, diagnostic?.message]);
  const marks = found.map((diagnostic): Mark => {
    const own = fixes.filter((fix) => keyOf(fix.diagnostics?.[0]) === keyOf(diagnostic));
    return {
      ...spanOf(doc, diagnostic.range),
      severity: SEVERITIES[diagnostic.severity ?? 0],
      message: diagnostic.message,
      actions: own.map((fix) => actionOf(fix, uri, doc)),
    };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}

function actionOf({ title, edit }: CodeAction, uri: string, text: Text): Action {
  return {
    name: title,
    apply(view) {
      // After an edit the fix would land in the wrong place, and a new one is on its way.
      if (view.state.doc !== text) return;
      const changes = edit?.changes?.[uri].map(({ range, newText }) => ({
        ...spanOf(text, range),
        insert: newText,
      }));
      view.dispatch({ changes });
      view.focus();
    },
  };
}
