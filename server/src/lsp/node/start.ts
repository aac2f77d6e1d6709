import { LoadedEngine } from '../../host/load-engine';
import { spawnWorker } from './spawn-worker';

export async function startServer(): Promise<void> {
  // First, so that the two processes get ready side by side.
  const worker = spawnWorker();
  const { serveOnNode } = await new LoadedEngine('editor').parts.server();
  serveOnNode(worker);
}
