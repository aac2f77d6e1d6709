import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { type FromWorker, OUTPUT_DESCRIPTOR, type ToWorker } from '../messages';

/** The worker's end of its connection. All of it works in the middle of a computation, without the event loop. */
export interface Mailbox {
  hasMail(): boolean;
  takeAll(): ToWorker[];
  send(message: FromWorker): void;
}

/** `onMail` is called for a message that arrives while the worker is idle. */
export function openMailbox(onMail: () => void): Mailbox {
  const { port1: port, port2: theirs } = new MessageChannel();
  new Worker(join(__dirname, 'mail-thread.js'), { workerData: theirs, transferList: [theirs] });
  const unread: string[] = [];
  port.on('message', (line: string) => {
    unread.push(line);
    onMail();
  });
  const hasMail = () => {
    for (let received; (received = receiveMessageOnPort(port));) unread.push(received.message as string);
    return unread.length > 0;
  };
  return {
    hasMail,
    takeAll: () => (hasMail() ? unread.splice(0).map((line) => JSON.parse(line) as ToWorker) : []),
    send(message) {
      const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
      for (let sent = 0; sent < bytes.length;) sent += writeSync(OUTPUT_DESCRIPTOR, bytes, sent);
    },
  };
}
