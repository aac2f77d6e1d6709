import { Uri, ViewColumn, window, type WebviewPanel, type WebviewPanelSerializer } from 'vscode';
import type { LineParams } from '../../../server/src/protocol';
import type { PanelOptions, PanelState } from '../../messages';
import type { Server } from '../server';
import { loadPage } from './page';
import { PanelController } from './panel-controller';

const FIRST_STATE: PanelState = { scope: 'result', pinned: false, view: 'auto', logScale: false };

/** Opens the window's one chart panel, and brings it back after a reload. */
export class ChartPanel implements WebviewPanelSerializer<PanelState | undefined> {
  static readonly viewType = 'probWorksheet.chart';
  private open?: { panel: WebviewPanel; controller: PanelController };

  constructor(
    private readonly extension: Uri,
    private readonly server: Server,
  ) {}

  show(scope: PanelOptions['scope'], target: LineParams): void {
    this.open?.panel.reveal(undefined, true);
    const { controller } = this.open ?? this.adopt(createPanel());
    controller.show(scope, target);
  }

  togglePin(): void {
    if (!this.open) throw new Error('Show a result first: there is no chart to pin.');
    this.open.controller.togglePin();
  }

  async deserializeWebviewPanel(panel: WebviewPanel, state: PanelState | undefined): Promise<void> {
    // A hidden panel is restored only when it is next shown, and by then another may have been opened.
    this.open?.panel.dispose();
    this.adopt(panel, state);
  }

  /** The panel itself is left open, for VS Code to restore in the next window. */
  dispose(): void {
    this.open?.controller.dispose();
  }

  private adopt(panel: WebviewPanel, saved?: PanelState) {
    const controller = new PanelController(panel, this.server, { ...FIRST_STATE, ...saved });
    panel.iconPath = Uri.joinPath(this.extension, 'media', 'file-icon.svg');
    panel.onDidDispose(() => {
      controller.dispose();
      this.open = undefined;
    });
    loadPage(panel.webview, this.extension);
    this.open = { panel, controller };
    return this.open;
  }
}

function createPanel(): WebviewPanel {
  return window.createWebviewPanel(
    ChartPanel.viewType,
    'Prob Chart',
    { viewColumn: ViewColumn.Beside, preserveFocus: true },
    { enableFindWidget: true },
  );
}
