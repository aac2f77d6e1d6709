import type { ChildProcess } from 'node:child_process';
import { dirname, isAbsolute } from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { LocalFiles } from '../../host/local-files';
import type { Disk } from '../runner';
import { serve } from '../server';
import { processRunners } from './process-runners';

const DISK: Disk = {
  locate(uri) {
    const { scheme, fsPath } = URI.parse(uri);
    // An untitled document has a path where it was opened under the name of a file that does not exist yet.
    const isLocal = (scheme === 'file' || scheme === 'untitled') && isAbsolute(fsPath);
    return isLocal ? { path: fsPath, folder: dirname(fsPath) } : undefined;
  },
  list: (access, folder) => new LocalFiles(access).list(folder),
};

/** The program's arguments say whether the editor is on standard input and output, or on a channel. */
export function serveOnNode(firstWorker: ChildProcess): void {
  serve(createConnection(), { runners: processRunners(firstWorker), disk: DISK });
}
