// The entry point of the language server, for the extension.
import { startServer } from './start';

startServer();
