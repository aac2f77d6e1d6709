// The panel's controller between the built server and an editor in miniature. The benchmarks use it too.
import type { PanelContent, PanelMessage, PanelState } from '../../client/messages';
import { PanelController } from '../../client/panel/controller';
import { type Editor, eventually, type Sheet } from '../lsp/editor';

export class HostedPanel {
  readonly controller: PanelController;
  /** All that was posted, copied, saved, warned of and written, in order. */
  readonly messages: PanelMessage[] = [];
  readonly copied: string[] = [];
  readonly saved: (string | Uint8Array)[] = [];
  readonly warnings: string[] = [];
  readonly edits: { text: string; joinsLast: boolean }[] = [];
  onMessage?: (message: PanelMessage) => void;

  constructor(
    private readonly editor: Editor,
    readonly sheet: Sheet,
    state?: Partial<PanelState>,
  ) {
    this.controller = new PanelController(
      {
        request: (method, params) => editor.request(method, params),
        post: (message) => {
          this.messages.push(structuredClone(message));
          this.onMessage?.(message);
        },
        isVisible: () => true,
        significantFigures: () => 10,
        worksheet: () => ({ version: sheet.version, lines: sheet.text.split('\n') }),
        copy: async (text) => void this.copied.push(text),
        save: async (_uri, _name, content) => void this.saved.push(content),
        replace: async (_uri, range, text, joinsLast) => {
          this.edits.push({ text, joinsLast });
          this.edit(range, text);
        },
        focus: async () => undefined,
        command: async () => undefined,
        warn: (message) => void this.warnings.push(message),
      },
      state,
    );
    editor.connection.onNotification('prob/resultsChanged', ({ uri }) => this.controller.resultsChanged(uri));
  }

  at(line: number) {
    return { uri: this.sheet.uri, line };
  }

  replace(old: string, text: string): void {
    this.edit(this.sheet.rangeOf(old), text);
  }

  /** The next content, from now on, of which this holds. */
  next(holds: (content: PanelContent) => unknown = () => true): Promise<PanelContent> {
    const start = this.messages.length;
    const contents = () =>
      this.messages.slice(start).flatMap((message) => (message.kind === 'content' ? message.content : []));
    return eventually(() => contents().find(holds), String(holds));
  }

  private edit(range, text: string): void {
    const { sheet } = this;
    sheet.text = sheet.after([{ range, newText: text }]);
    const textDocument = { uri: sheet.uri, version: ++sheet.version };
    void this.editor.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
    this.controller.edited(sheet.uri, [{ range, text }]);
  }
}
