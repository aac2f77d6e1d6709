// The entry point of the extension in a browser, as on vscode.dev, where the server is a web worker.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type LanguageClientOptions,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import type { WorkerStart } from '../../../server/src/host/editor-protocol';
import { activateWith } from '../extension';

export { deactivate } from '../extension';

/** The build puts scripts/piece-loader.js here. */
declare const PIECE_LOADER: string;

export async function activate(context: ExtensionContext): Promise<void> {
  // VS Code starts no worker from the files of an installed extension, but does from their bytes.
  const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', 'engine.js'));
  const script = URL.createObjectURL(
    new Blob([PIECE_LOADER, bytes as BlobPart, 'startEngine();'], { type: 'text/javascript' }),
  );
  await activateWith(context, (id, name, options) => new WorkerClient(id, name, options, script));
}

/** The library's own client takes a single worker, and so could not restart the server. */
class WorkerClient extends BaseLanguageClient {
  private worker: Worker | undefined;

  constructor(
    id: string,
    name: string,
    options: LanguageClientOptions,
    private readonly script: string,
  ) {
    super(id, name, options);
  }

  override async stop(timeout?: number): Promise<void> {
    const { worker } = this;
    await super.stop(timeout).finally(() => worker?.terminate());
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    const worker = (this.worker = new Worker(this.script));
    worker.postMessage({ role: 'server', script: this.script } satisfies WorkerStart);
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  }
}
