import { LoadedEngine } from '../host/load-engine';
import { spawnWorker } from './spawn-worker';

export async function startServer(): Promise<void> {
  // First, so that the two processes get ready side by side.
  const worker = spawnWorker();
  const { serve } = await new LoadedEngine('editor').parts.server();
  serve(worker);
}
