import { basename, dirname, extname, isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';
import type { FileAccess } from '../host/local-files';
import { DEFAULT_EDITOR_SETTINGS } from '../protocol';
import type { WorksheetState } from './messages';
import type { OpenWorksheet } from './open-worksheet';

/** What the editor has said that bears on every worksheet. */
export class Workspace {
  settings = DEFAULT_EDITOR_SETTINGS;
  isTrusted = true;
  /** As addresses. */
  folders: string[] = [];

  stateOf({ document, opening }: OpenWorksheet): WorksheetState {
    const { uri, version } = document;
    const { significantFigures, timeBudget } = this.settings;
    const { path } = URI.parse(uri);
    return {
      uri,
      opening,
      title: basename(path, extname(path)),
      version,
      text: document.getText(),
      access: this.accessFor(uri),
      // Left unchosen, commands keep their usual number of decimals, as they do in a shell.
      figures:
        significantFigures === DEFAULT_EDITOR_SETTINGS.significantFigures ? undefined : significantFigures,
      timeBudget,
    };
  }

  /** A worksheet that has never been saved looks for its files in the workspace's first folder. */
  accessFor(uri: string): FileAccess {
    const folders = this.folders.flatMap((folder) => localPath(folder) ?? []);
    const path = localPath(uri);
    const directory = path === undefined ? folders.at(0) : dirname(path);
    if (this.isTrusted) return { directory };
    return { directory, confinedTo: directory === undefined ? [] : [directory, ...folders] };
  }
}

function localPath(uri: string): string | undefined {
  const { scheme, fsPath } = URI.parse(uri);
  // An untitled document has a path where it was opened under the name of a file that does not exist yet.
  return (scheme === 'file' || scheme === 'untitled') && isAbsolute(fsPath) ? fsPath : undefined;
}
