import type { WorkerStart } from '../host/editor-protocol';

export function startEvaluator(script: string): Worker {
  const worker = new Worker(script);
  worker.postMessage({ role: 'evaluator', script } satisfies WorkerStart);
  return worker;
}
