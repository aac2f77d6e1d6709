// Files that an editor reads for us, as in a browser or a virtual workspace. Evaluation cannot wait for one, so a
// file is first noted as wanted, and the statements that asked are evaluated again when it has come.
import { type FileReply, MOST_SUPPLIED_BYTES } from './editor-protocol';
import type { FileSystem } from '../worksheet/host';
import {
  emptyName,
  folderNotFile,
  notFound,
  notSaved,
  notTrusted,
  tooLarge,
  unreadable,
} from './file-problems';

export type SuppliedFile = { path: string; stamp: string } & (
  FileReply | { kind: 'not-saved' | 'not-trusted' }
) & { neighbours?: string[] };

const AWAITED = 'awaited';

export class SuppliedFiles implements FileSystem {
  private readonly files = new Map<string, SuppliedFile>();
  private readonly awaited = new Set<string>();

  constructor(private readonly ask: (path: string) => void) {}

  get isComplete(): boolean {
    return this.awaited.size === 0;
  }

  supply(file: SuppliedFile): void {
    this.files.set(file.path, file);
    this.awaited.delete(file.path);
  }

  stamp(path: string): string | undefined {
    const file = this.find(path);
    if (!file) return AWAITED;
    return file.kind === 'file' || file.kind === 'too-large' ? file.stamp : undefined;
  }

  read(path: string): Uint8Array {
    if (path.trim() === '') throw emptyName();
    const file = this.find(path);
    switch (file?.kind) {
      case 'file':
        return fromBase64(file.base64);
      case 'missing':
        throw notFound(path, file.neighbours ?? []);
      case 'too-large':
        throw tooLarge(path, file.bytes, MOST_SUPPLIED_BYTES);
      case 'folder':
        throw folderNotFile(path);
      case 'not-saved':
        throw notSaved(path);
      case 'not-trusted':
        throw notTrusted(path);
      case 'unreadable':
        throw unreadable(path);
      case undefined:
        throw unreadable(path, 'it is still on its way');
    }
  }

  private find(path: string): SuppliedFile | undefined {
    const file = this.files.get(path);
    if (file || this.awaited.has(path)) return file;
    this.awaited.add(path);
    this.ask(path);
    return undefined;
  }
}

function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
