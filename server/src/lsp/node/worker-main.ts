// The entry point of the process that evaluates worksheets for the language server.
import { LoadedEngine } from '../../host/load-engine';
import { ProcessMailbox } from './process-mailbox';

/** Milliseconds for which the first results have the machine to themselves. */
const HEAD_START = 500;

// First, so that its thread starts while the engine loads.
const mailbox = new ProcessMailbox();
const engine = new LoadedEngine('editor');
engine.parts.worker().workOnNode(mailbox);
setTimeout(() => engine.prepareNextStart(), HEAD_START);
