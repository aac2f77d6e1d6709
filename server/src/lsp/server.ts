import type { ChildProcess } from 'node:child_process';
import { createConnection } from 'vscode-languageserver/node';
import { serveLifecycle } from './lifecycle';
import { serveReading } from './reading';
import { Worksheets } from './worksheets';
import { serveWriting } from './writing';

/** The program's arguments say whether the editor is on standard input and output, or on a channel. */
export function serve(firstWorker: ChildProcess): void {
  const connection = createConnection();
  const worksheets = new Worksheets(connection, firstWorker);
  serveLifecycle(connection, worksheets);
  serveReading(connection, worksheets);
  serveWriting(connection, worksheets);
  connection.listen();
}
