import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { FromWorker, ToWorker } from '../messages';
import type { Mailbox } from '../worker/mailbox';
import { OUTPUT_DESCRIPTOR } from './output-descriptor';

/** A mailbox that works in the middle of a computation too, without the event loop. */
export class ProcessMailbox implements Mailbox {
  private readonly port: MessagePort;
  private readonly unread: string[] = [];

  constructor() {
    const { port1: ours, port2: theirs } = new MessageChannel();
    this.port = ours;
    new Worker(join(__dirname, 'mail-thread.js'), { workerData: theirs, transferList: [theirs] });
  }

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
