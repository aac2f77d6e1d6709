import { EventEmitter, workspace, type ExtensionContext, type Memento } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { holdsAfter, type HostNotifications, type HostOptions } from '../../server/src/host/editor-protocol';
import {
  SETTINGS_SECTION,
  type InitializationOptions,
  type Notifications,
  type Requests,
} from '../../server/src/protocol';
import { activeWorksheet, WORKSHEETS } from './editors';
import { drawInlineResults } from './inline-results';
import { reportingFailure } from './notices';
import { supplyFiles } from './platform/files';

type ResultsChanged = Notifications['prob/resultsChanged'];

export type Connect = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

/** Under this key the workspace keeps its stopped lines, so that a reload does not start them again. */
const HOLDS = 'holds';

/** The language server, with its own requests typed by the protocol. */
export class Server {
  private readonly client: BaseLanguageClient;
  private readonly resultsChanged = new EventEmitter<ResultsChanged>();
  readonly onResultsChanged = this.resultsChanged.event;

  constructor(context: ExtensionContext, connect: Connect) {
    const { workspaceState } = context;
    this.client = connect(SETTINGS_SECTION, 'Prob Worksheets', clientOptions(workspaceState));
    context.subscriptions.push(
      supplyFiles(this.client),
      this.client.onNotification('prob/holdsChanged', (change: HostNotifications['prob/holdsChanged']) => {
        void workspaceState.update(HOLDS, holdsAfter(workspaceState.get(HOLDS), change));
      }),
      this.resultsChanged,
      this.client.onNotification('prob/resultsChanged', (change: ResultsChanged) =>
        this.resultsChanged.fire(change),
      ),
      workspace.onDidGrantWorkspaceTrust(() => this.client.sendNotification('prob/trustGranted', {})),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Parameters<Requests[Method]>[0],
  ): Promise<ReturnType<Requests[Method]>> {
    return this.client.sendRequest(method, params);
  }
}

function clientOptions(workspaceState: Memento): LanguageClientOptions {
  return {
    documentSelector: WORKSHEETS,
    // A function, so that a server that is started again learns of trust granted since the first start.
    initializationOptions: (): InitializationOptions & HostOptions => ({
      trusted: workspace.isTrusted,
      hasPanel: true,
      suppliesFiles: true,
      holds: workspaceState.get(HOLDS),
    }),
    synchronize: { configurationSection: SETTINGS_SECTION },
    middleware: {
      provideInlayHints: drawInlineResults,
      // A lens says which worksheet and line it means. The palette and the menus do not.
      executeCommand: reportingFailure((command, args, next) =>
        next(command, typeof args[0] === 'string' ? args : [activeWorksheet().document.uri.toString()]),
      ),
    },
  };
}
