// Marks in the editor that come from the server, and are fetched again whenever the text or the results change.
import { LSPPlugin } from '@codemirror/lsp-client';
import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from '@codemirror/view';

export class ServerDecorations<Answer> {
  readonly extension: Extension;
  private readonly replace = StateEffect.define<DecorationSet>();
  private isFetching = false;
  private isDue = false;

  constructor(
    private readonly method: string,
    private readonly decorate: (answer: Answer, text: Text, plugin: LSPPlugin) => DecorationSet,
  ) {
    // Until the answer comes, the old marks move with their text.
    const field = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) =>
        effects.find((effect) => effect.is(this.replace))?.value ?? marks.map(changes),
      provide: (marks) => EditorView.decorations.from(marks),
    });
    const fetcher = ViewPlugin.define((view) => {
      const refresh = () => queueMicrotask(() => void this.refresh(view));
      refresh();
      return { update: ({ docChanged }) => docChanged && refresh() };
    });
    this.extension = [field, fetcher];
  }

  /** One request at a time, so that a held key does not queue them up. */
  async refresh(view: EditorView): Promise<void> {
    this.isDue = true;
    if (this.isFetching) return;
    this.isFetching = true;
    try {
      while (this.isDue) await this.fetch(view);
    } finally {
      this.isFetching = false;
    }
  }

  private async fetch(view: EditorView): Promise<void> {
    this.isDue = false;
    const plugin = LSPPlugin.get(view);
    if (!plugin) return;
    const { doc } = view.state;
    plugin.client.sync();
    const answer = await plugin.client.request<object, Answer>(this.method, {
      textDocument: { uri: plugin.uri },
    });
    if (view.state.doc === doc)
      view.dispatch({ effects: this.replace.of(this.decorate(answer, doc, plugin)) });
  }
}
