// The server's lenses, shown at the ends of their lines.
import { Decoration, WidgetType } from '@codemirror/view';
import type { CodeLens, Command } from 'vscode-languageserver-types';
import { Commands } from '../../server/src/protocol';
import { element } from './page';
import { ServerDecorations } from './server-decorations';

export function resultDecorations(perform: (command: Command) => void): ServerDecorations<CodeLens[]> {
  return new ServerDecorations('textDocument/codeLens', (lenses: CodeLens[], text) =>
    Decoration.set(
      lenses.flatMap(({ range, command }, index) => {
        if (!command || range.start.line >= text.lines) return [];
        const widget = new Lens(command, perform);
        return Decoration.widget({ widget, side: 1 + index }).range(text.line(range.start.line + 1).to);
      }),
      true,
    ),
  );
}

class Lens extends WidgetType {
  constructor(
    private readonly command: Command,
    private readonly perform: (command: Command) => void,
  ) {
    super();
  }

  override eq({ command }: Lens): boolean {
    return JSON.stringify(command) === JSON.stringify(this.command);
  }

  /** Stop and Run are buttons. A result is no stop for Tab, since the panel follows the cursor anyway. */
  toDOM(): HTMLElement {
    const { command, title } = this.command;
    const onclick = () => this.perform(this.command);
    if (command !== Commands.showResult) return element('button', { className: 'action', onclick }, title);
    return element(
      'span',
      { className: title.startsWith('stale:') ? 'result stale' : 'result', onclick },
      title,
    );
  }
}
