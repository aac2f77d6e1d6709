// The data that worksheets can read: the visitor's own files, kept in IndexedDB, and behind them the examples'.
import { EXAMPLE_DATA } from '../../client/src/platform/examples';
import { type FileReply, replyWith } from '../../server/src/host/editor-protocol';
import { warn } from './page';

const STORE = 'files';

export class DataFiles {
  private readonly database = openDatabase();
  /** What the browser has refused to keep. It lasts as long as the page does. */
  private readonly refused = new Map<string, Blob>();
  private readonly otherTabs = new BroadcastChannel('prob-worksheets/files');

  constructor(private readonly onChange: (path: string) => void) {
    this.otherTabs.onmessage = ({ data }) => onChange(String(data));
  }

  async ownPaths(): Promise<string[]> {
    const stored = await this.request('readonly', (store) => store.getAllKeys()).catch(() => []);
    return [...new Set([...stored.map(String), ...this.refused.keys()])].sort();
  }

  /** False where the file will be gone after a reload. */
  async add(path: string, file: Blob): Promise<boolean> {
    // A copy, since the browser refuses to read a file that has changed on the disk.
    const copy = new Blob([await file.arrayBuffer()]);
    this.refused.delete(path);
    await this.request('readwrite', (store) => store.put(copy, path)).catch(() => {
      this.refused.set(path, copy);
      warn(`${path} can be read for now, but this browser will not keep it after a reload.`);
    });
    this.announce(path);
    return !this.refused.has(path);
  }

  async remove(path: string): Promise<void> {
    this.refused.delete(path);
    await this.request('readwrite', (store) => store.delete(path)).catch(() => undefined);
    this.announce(path);
  }

  async rename(path: string, newPath: string): Promise<void> {
    const file = await this.own(path);
    if (file && (await this.add(newPath, file))) await this.remove(path);
  }

  async read(path: string, mostBytes: number): Promise<FileReply> {
    const file =
      (await this.own(path)) ?? (EXAMPLE_DATA.includes(path) ? await fetchExample(path) : undefined);
    if (!file) return { kind: (await this.list(path)).length > 0 ? 'folder' : 'missing' };
    if (file.size > mostBytes) return { kind: 'too-large', bytes: file.size };
    return replyWith(new Uint8Array(await file.arrayBuffer()));
  }

  /** The names in a folder, with a slash after those of folders. */
  async list(folder: string): Promise<string[]> {
    const prefix = folder.replace(/[^/]$/, '$&/');
    const inside = [...(await this.ownPaths()), ...EXAMPLE_DATA].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/, '/')))];
  }

  private async own(path: string): Promise<Blob | undefined> {
    return (
      this.refused.get(path) ?? this.request('readonly', (store) => store.get(path)).catch(() => undefined)
    );
  }

  private announce(path: string): void {
    this.onChange(path);
    this.otherTabs.postMessage(path);
  }

  private async request<T>(
    mode: IDBTransactionMode,
    ask: (store: IDBObjectStore) => IDBRequest<T>,
  ): Promise<T> {
    const transaction = (await this.database).transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

export async function fetchExample(path: string): Promise<Blob> {
  const response = await fetch(`examples/${path}`).catch(() => undefined);
  if (!response?.ok) throw new Error(`The example ${path} could not be downloaded. Check the connection.`);
  return response.blob();
}

function openDatabase(): Promise<IDBDatabase> {
  const opened = new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open('prob-worksheets');
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  // Each use deals with the failure.
  opened.catch(() => undefined);
  return opened;
}
