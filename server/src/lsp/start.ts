import { loadEngine } from '../host/load-engine';
import { spawnWorker } from './spawn-worker';

export async function startServer(): Promise<void> {
  // First, so that the two processes get ready side by side.
  const worker = spawnWorker();
  const { serve } = await loadEngine('editor').server();
  serve(worker);
}
