import { REAL_CLOCK } from '../host/clock';
import type { FromWorker, ToWorker } from '../lsp/messages';
import type { Mailbox } from '../lsp/worker/mailbox';
import { work } from '../lsp/worker/worker';

export function workInBrowser(): void {
  work(new WebMailbox(), { clock: REAL_CLOCK });
}

/** Without shared memory, a web worker gets its messages only between two tasks. */
class WebMailbox implements Mailbox {
  private readonly unread: ToWorker[] = [];
  /** A message to oneself queues a task at once, where a timer would wait some milliseconds. */
  private readonly loop = new MessageChannel();
  private goOn: (() => void) | undefined;

  constructor() {
    this.loop.port1.onmessage = () => {
      const { goOn } = this;
      this.goOn = undefined;
      goOn?.();
    };
  }

  afterMail(goOn: () => void): void {
    if (!this.goOn) this.loop.port2.postMessage(null);
    this.goOn = goOn;
  }

  listen(onMail: () => void): void {
    addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
      this.unread.push(data);
      // The messages that have piled up during a job are all read before any is acted on.
      this.afterMail(onMail);
    });
  }

  hasMail(): boolean {
    return this.unread.length > 0;
  }

  takeAll(): ToWorker[] {
    this.send({ kind: 'read', count: this.unread.length });
    return this.unread.splice(0);
  }

  send(message: FromWorker): void {
    postMessage(message);
  }
}
