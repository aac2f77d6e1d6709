import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { type FromWorker, OUTPUT_DESCRIPTOR, type ToWorker } from '../messages';

/** The worker's end of its connection. It works in the middle of a computation too, without the event loop. */
export class Mailbox {
  private readonly port: MessagePort;
  private readonly unread: string[] = [];

  constructor() {
    const { port1: ours, port2: theirs } = new MessageChannel();
    this.port = ours;
    new Worker(join(__dirname, 'mail-thread.js'), { workerData: theirs, transferList: [theirs] });
  }

  /** `onMail` is called for a message that arrives while the worker is idle. */
  listen(onMail: () => void): void {
    this.port.on('message', (line: string) => {
      this.unread.push(line);
      onMail();
    });
  }

  hasMail(): boolean {
    for (let received; (received = receiveMessageOnPort(this.port));)
      this.unread.push(received.message as string);
    return this.unread.length > 0;
  }

  takeAll(): ToWorker[] {
    return this.hasMail() ? this.unread.splice(0).map((line) => JSON.parse(line) as ToWorker) : [];
  }

  send(message: FromWorker): void {
    const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
    for (let sent = 0; sent < bytes.length;) sent += writeSync(OUTPUT_DESCRIPTOR, bytes, sent);
  }
}
