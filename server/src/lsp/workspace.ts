import { URI, Utils } from 'vscode-uri';
import { DEFAULT_EDITOR_SETTINGS } from '../protocol';
import type { DiskAccess, EditorAccess, WorksheetState } from './messages';
import type { OpenWorksheet } from './open-worksheet';
import type { Disk } from './runner';

/** What the editor has said that bears on every worksheet. */
export class Workspace {
  settings = DEFAULT_EDITOR_SETTINGS;
  isTrusted = true;
  /** Whether the editor reads the files that are not on the server's disk. */
  suppliesFiles = false;
  /** As addresses. */
  folders: string[] = [];

  constructor(readonly disk: Disk | undefined) {}

  stateOf({ document, opening }: OpenWorksheet): WorksheetState {
    const { uri, version } = document;
    const { significantFigures, timeBudget } = this.settings;
    return {
      uri,
      opening,
      title: documentName(uri).replace(/(?<=.)\.[^.]*$/, ''),
      version,
      text: document.getText(),
      access: this.sourceOfFiles(uri),
      // Left unchosen, commands keep their usual number of decimals, as they do in a shell.
      figures:
        significantFigures === DEFAULT_EDITOR_SETTINGS.significantFigures ? undefined : significantFigures,
      timeBudget,
    };
  }

  /** A worksheet that has never been saved looks for its files in the workspace's first folder. */
  sourceOfFiles(uri: string): DiskAccess | EditorAccess {
    const address = URI.parse(uri);
    const isUnsaved = address.scheme === 'untitled' && !this.disk?.locate(uri);
    const base = isUnsaved ? this.folders.at(0) : Utils.dirname(address).toString();
    const isOnDisk = this.disk && (base === undefined || this.disk.locate(base) || !this.suppliesFiles);
    if (isOnDisk) return this.accessFor(uri);
    if (base === undefined) return { base: null };
    return this.isTrusted ? { base } : { base, confinedTo: [base, ...this.folders] };
  }

  private accessFor(uri: string): DiskAccess {
    const folders = this.folders.flatMap((folder) => this.disk?.locate(folder)?.path ?? []);
    const directory = this.disk?.locate(uri)?.folder ?? folders.at(0);
    if (this.isTrusted) return { directory };
    return { directory, confinedTo: directory === undefined ? [] : [directory, ...folders] };
  }
}

export function documentName(uri: string): string {
  return Utils.basename(URI.parse(uri));
}
