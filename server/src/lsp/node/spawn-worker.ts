import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';

/** A process, since a thread that runs out of memory in one large allocation takes its whole process with it. */
export function spawnWorker(): ChildProcess {
  return spawn(process.execPath, [join(__dirname, 'evaluation-worker.js')], {
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
    // In VS Code, the program is Electron. Certificates would only slow the start: the worker uses no network.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_EXTRA_CA_CERTS: undefined },
    windowsHide: true,
  });
}
