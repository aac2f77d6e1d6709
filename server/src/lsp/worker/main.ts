// The entry point of the process that evaluates worksheets for the language server.
import { loadEngine } from '../../host/load-engine';
import { Mailbox } from './mailbox';

// First, so that its thread starts while the engine loads.
const mailbox = new Mailbox();
void loadEngine('editor')
  .worker()
  .then(({ work }) => work(mailbox));
