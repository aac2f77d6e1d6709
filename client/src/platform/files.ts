// Reads data files for the server where they are not on its disk: in a browser, or in a virtual workspace.
import { type Disposable, FileSystemError, FileType, RelativePattern, Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { type FileReply, type HostParams, replyWith } from '../../../server/src/host/editor-protocol';

export function supplyFiles(client: BaseLanguageClient): Disposable {
  const watchers = new Map<string, Disposable>();
  const tell = (uri: Uri) => {
    if (client.isRunning()) void client.sendNotification('prob/fileChanged', { uri: uri.toString() });
  };
  /** A file or its folder may be missing yet. Within the workspace, VS Code watches everything anyway. */
  const watch = (file: Uri) => {
    const root = workspace.getWorkspaceFolder(file)?.uri;
    const pattern = root
      ? new RelativePattern(root, '**')
      : new RelativePattern(Uri.joinPath(file, '..'), '*');
    const key = `${pattern.baseUri}/${pattern.pattern}`;
    if (watchers.has(key)) return;
    const watcher = workspace.createFileSystemWatcher(pattern);
    for (const listen of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) listen(tell);
    watchers.set(key, watcher);
  };

  const handlers = [
    client.onRequest('prob/readFile', ({ uri, mostBytes }: HostParams<'prob/readFile'>) => {
      watch(Uri.parse(uri));
      return read(Uri.parse(uri), mostBytes);
    }),
    client.onRequest('prob/listFolder', ({ uri }: HostParams<'prob/listFolder'>) => list(Uri.parse(uri))),
  ];
  return { dispose: () => [...handlers, ...watchers.values()].forEach((one) => one.dispose()) };
}

async function read(file: Uri, mostBytes: number): Promise<FileReply> {
  try {
    const { type, size } = await workspace.fs.stat(file);
    if (type & FileType.Directory) return { kind: 'folder' };
    // Reading a device or a pipe might never end.
    if (!(type & FileType.File)) return { kind: 'unreadable' };
    if (size > mostBytes) return { kind: 'too-large', bytes: size };
    return replyWith(await workspace.fs.readFile(file));
  } catch (error) {
    const isMissing = error instanceof FileSystemError && /FileNotFound|FileNotADirectory/.test(error.code);
    return { kind: isMissing ? 'missing' : 'unreadable' };
  }
}

async function list(folder: Uri): Promise<string[]> {
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries.map(([name, type]) => (type & FileType.Directory ? `${name}/` : name));
}
