// The entry point of the language server.
import { createConnection } from 'vscode-languageserver/node';
import { serveLifecycle } from './lifecycle';
import { serveReading } from './reading';
import { Worksheets } from './worksheets';
import { serveWriting } from './writing';

const connection = createConnection();
const worksheets = new Worksheets(connection);
serveLifecycle(connection, worksheets);
serveReading(connection, worksheets);
serveWriting(connection, worksheets);
connection.listen();
