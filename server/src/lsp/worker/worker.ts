import { localHost } from '../../host/local-host';
import { evaluateOnce } from '../../worksheet/worksheet';
import { Dispatcher } from './dispatcher';
import type { Mailbox } from './mailbox';

const FILE_CHECK_MILLISECONDS = 250;

export function work(mailbox: Mailbox): void {
  // The first statement builds the parser. That can be done while the editor is still shaking hands.
  evaluateOnce('0', localHost({ directory: undefined }));
  const dispatcher = new Dispatcher(mailbox);
  mailbox.listen(() => dispatcher.serve());
  // Looking at the few files in use works on every file system, and also sees one that is deleted and made anew.
  setInterval(() => dispatcher.serve(), FILE_CHECK_MILLISECONDS);
}
