// The entry point of a web worker, which its first message makes the language server or one of its evaluators.
import type { WorkerStart } from '../host/editor-protocol';
import { evaluatorPart, serverPart } from './lazy';
import { startEvaluator } from './start-evaluator';

addEventListener('message', takeRole, { once: true });

function takeRole({ data: { role, script } }: MessageEvent<WorkerStart>): void {
  if (role === 'evaluator') return evaluatorPart().workInBrowser();
  // First, so that the two get ready side by side.
  const first = startEvaluator(script);
  serverPart().serveInBrowser(script, first);
}
