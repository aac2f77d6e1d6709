import { LoadedEngine } from '../../host/load-engine';
import { spawnWorker } from './spawn-worker';

export function startServer(): void {
  // First, so that the two processes get ready side by side.
  const worker = spawnWorker();
  new LoadedEngine('editor').parts.server().serveOnNode(worker);
}
