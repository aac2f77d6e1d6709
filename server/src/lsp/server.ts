import type { Connection } from 'vscode-languageserver';
import { serveLifecycle } from './lifecycle';
import { serveReading } from './reading';
import type { Platform } from './runner';
import { Worksheets } from './worksheets';
import { serveWriting } from './writing';

export function serve(connection: Connection, platform: Platform): void {
  const worksheets = new Worksheets(connection, platform);
  serveLifecycle(connection, worksheets);
  serveReading(connection, worksheets);
  serveWriting(connection, worksheets);
  connection.listen();
}
