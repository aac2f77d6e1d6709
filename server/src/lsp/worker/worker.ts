import { repeat } from '../../host/clock';
import { WorksheetReader } from '../../service/evaluating';
import { Dispatcher } from './dispatcher';
import type { Machine, Mailbox } from './mailbox';

/** Milliseconds between looks at the data files, and at the work that waits for a quiet moment. */
const ROUND = 250;

export function work(mailbox: Mailbox, machine: Machine): void {
  // The first statement builds the parser. That can be done while the editor is still shaking hands.
  new WorksheetReader().read('0');
  const dispatcher = new Dispatcher(mailbox, machine);
  mailbox.listen(() => dispatcher.serve());
  // Looking at the few files in use works on every file system, and also sees one that is deleted and made anew.
  repeat(machine.clock, ROUND, () => dispatcher.serve());
}
