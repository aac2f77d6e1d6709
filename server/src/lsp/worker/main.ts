// The entry point of the process that evaluates worksheets for the language server.
import { Dispatcher } from './dispatcher';
import { openMailbox } from './mailbox';

const FILE_CHECK_MILLISECONDS = 250;

const dispatcher: Dispatcher = new Dispatcher(openMailbox(() => dispatcher.serve()));
// Looking at the few files in use works on every file system, and also sees one that is deleted and made anew.
setInterval(() => dispatcher.serve(), FILE_CHECK_MILLISECONDS);
