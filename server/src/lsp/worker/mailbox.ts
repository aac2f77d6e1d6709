import type { Clock } from '../../host/clock';
import type { Host } from '../../service/evaluating';
import type { DiskAccess, FromWorker, ToWorker } from '../messages';

/** The worker's end of its connection. */
export interface Mailbox {
  /**
   * Present where mail arrives only while the worker is idle, as in a browser. The worker then does one thing at a
   * time, and goes on in this callback, once any new mail has come in.
   */
  afterMail?(goOn: () => void): void;
  /** `onMail` is called for a message that arrives while the worker is idle. */
  listen(onMail: () => void): void;
  hasMail(): boolean;
  takeAll(): ToWorker[];
  send(message: FromWorker): void;
}

/** What else a worker asks of the machine. */
export interface Machine {
  clock: Clock;
  /** Absent where there is no disk. */
  localHost?(access: DiskAccess): Host;
}
