// Waits for the server's messages and puts them where the evaluating thread can look without waiting.
import { readSync } from 'node:fs';
import { type MessagePort, workerData } from 'node:worker_threads';
import { lineCollector } from './line-collector';

const port = workerData as MessagePort;
const collect = lineCollector((line) => port.postMessage(line));
const buffer = Buffer.alloc(2 ** 16);

try {
  for (let length; (length = readSync(0, buffer)) > 0;) collect(buffer.subarray(0, length));
} finally {
  // The server has gone. No job may outlive it, however busy the other thread is.
  process.kill(process.pid, 'SIGKILL');
}
