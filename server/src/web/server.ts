import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { FromWorker } from '../lsp/messages';
import type { Runner, RunnerListener } from '../lsp/runner';
import { serve } from '../lsp/server';
import { startEvaluator } from './start-evaluator';

/** `first` is an evaluator that has been started already. */
export function serveInBrowser(script: string, first: Worker): void {
  const ready = [first];
  const scope = self as DedicatedWorkerGlobalScope;
  // An evaluator that is ended while it loads a script leaves an empty error here, which is no fault of the server.
  scope.addEventListener('error', (event) => event.error ?? event.preventDefault());
  serve(createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope)), {
    runners: {
      listenWhileBusy: false,
      start: (listener) => runnerOf(ready.pop() ?? startEvaluator(script), listener),
    },
  });
}

function runnerOf(worker: Worker, listener: RunnerListener): Runner {
  const kill = () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => listener.onMessage(data);
  worker.onerror = (event) => {
    // Otherwise the error would go on to the page, as the server's own.
    event.preventDefault();
    kill();
    listener.onDeath(/memory|allocation/i.test(event.message) ? 'memory' : 'other', event.message ?? '');
  };
  return { send: (message) => worker.postMessage(message), kill };
}
