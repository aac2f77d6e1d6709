import { EventEmitter, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind, type LanguageClientOptions } from 'vscode-languageclient/node';
import {
  SETTINGS_SECTION,
  type InitializationOptions,
  type Notifications,
  type Requests,
} from '../../server/src/protocol';
import { activeWorksheet, WORKSHEETS } from './editors';
import { reportingFailure } from './notices';

type ResultsChanged = Notifications['prob/resultsChanged'];

/** The language server, with its own requests typed by the protocol. */
export class Server {
  private readonly client: LanguageClient;
  private readonly resultsChanged = new EventEmitter<ResultsChanged>();
  readonly onResultsChanged = this.resultsChanged.event;

  constructor(context: ExtensionContext) {
    this.client = new LanguageClient(
      SETTINGS_SECTION,
      'Prob Worksheets',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      clientOptions(),
    );
    context.subscriptions.push(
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

function clientOptions(): LanguageClientOptions {
  return {
    documentSelector: WORKSHEETS,
    // A function, so that a server that is started again learns of trust granted since the first start.
    initializationOptions: (): InitializationOptions => ({ trusted: workspace.isTrusted, hasPanel: true }),
    synchronize: { configurationSection: SETTINGS_SECTION },
    middleware: {
      // A lens says which worksheet and line it means. The palette and the menus do not.
      executeCommand: reportingFailure((command, args, next) =>
        next(command, typeof args[0] === 'string' ? args : [activeWorksheet().document.uri.toString()]),
      ),
    },
  };
}
