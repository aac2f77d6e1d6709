// The language server, in a web worker, and CodeMirror's client for it.
import { LSPClient, type LSPClientConfig, type Transport } from '@codemirror/lsp-client';
import {
  holdsAfter,
  type HostNotifications,
  type HostOptions,
  type HostParams,
  type WorkerStart,
} from '../../server/src/host/editor-protocol';
import type { InitializationOptions } from '../../server/src/protocol';
import type { DataFiles } from './data-files';
import { warn } from './page';
import { sanitizeHTML } from './sanitize';
import { keep, recall } from './storage';

/** The build says where it has put the engine. */
declare const ENGINE_SCRIPT: string;

const ROOT = 'playground:/';
const HOLDS = 'holds';
/** An export waits for every line, and the server itself refuses what takes too long. */
const LONGEST_REQUEST = 3_600_000;

/** The page fetches lenses whenever results change, so the server need not hold them back until all are there. */
const CAPABILITIES = { textDocument: { codeLens: {} }, workspace: { codeLens: { refreshSupport: true } } };

export function uriOf(path: string): string {
  return ROOT + path.split('/').map(encodeURIComponent).join('/');
}

function pathOf(uri: string): string {
  return decodeURIComponent(uri.slice(ROOT.length));
}

export function connect(files: DataFiles, extensions: NonNullable<LSPClientConfig['extensions']>): LSPClient {
  const keptHolds = () => JSON.parse(recall(HOLDS) ?? '{}') as HostOptions['holds'];
  const options: InitializationOptions & HostOptions = {
    hasPanel: true,
    suppliesFiles: true,
    holds: keptHolds(),
  };
  const client = new LSPClient({
    rootUri: ROOT,
    initializationOptions: options,
    timeout: LONGEST_REQUEST,
    sanitizeHTML,
    extensions: [...extensions, { clientCapabilities: CAPABILITIES }],
    notificationHandlers: {
      'prob/holdsChanged'(_, change: HostNotifications['prob/holdsChanged']) {
        keep(HOLDS, JSON.stringify(holdsAfter(keptHolds(), change)));
        return true;
      },
    },
  });
  return client.connect(transportTo(startServer(), files));
}

function startServer(): Worker {
  const script = new URL(ENGINE_SCRIPT, location.href).href;
  const worker = new Worker(script);
  worker.onerror = () => warn('The program that evaluates worksheets could not be started. Reload the page.');
  // A server that has spoken has started, and it outlives any later error.
  worker.addEventListener('message', () => (worker.onerror = null), { once: true });
  worker.postMessage({ role: 'server', script } satisfies WorkerStart);
  return worker;
}

/** CodeMirror's client refuses every request from a server, so those are answered here. */
function transportTo(worker: Worker, files: DataFiles): Transport {
  const listeners = new Set<(message: string) => void>();
  const answer = async (method: string, params: HostParams<'prob/readFile'>) => {
    if (method === 'prob/listFolder') return files.list(pathOf(params.uri));
    if (method !== 'prob/readFile') return null;
    return files.read(pathOf(params.uri), params.mostBytes).catch(() => ({ kind: 'unreadable' }));
  };
  worker.onmessage = async ({ data }) => {
    const { id, method, params } = data;
    if (id === undefined || !method) for (const listener of listeners) listener(JSON.stringify(data));
    else worker.postMessage({ jsonrpc: '2.0', id, result: await answer(method, params) });
  };
  return {
    send: (message) => worker.postMessage(JSON.parse(message)),
    subscribe: (listener) => listeners.add(listener),
    unsubscribe: (listener) => listeners.delete(listener),
  };
}
