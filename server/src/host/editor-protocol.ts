// What an editor may do for the server: read the files that are not on its disk, and remember what was stopped.

export interface HostOptions {
  /** Whether the editor answers `HostRequests`. */
  suppliesFiles?: boolean;
  /** The last `prob/holdsChanged` of each worksheet, by its address. */
  holds?: Record<string, Hold[]>;
}

/** From the server to the editor. */
export interface HostRequests {
  'prob/readFile': (params: { uri: string; mostBytes: number }) => FileReply;
  /** The names in a folder, with a slash after those of folders. */
  'prob/listFolder': (params: { uri: string }) => string[];
}

export type FileReply =
  | { kind: 'file'; base64: string }
  | { kind: 'too-large'; bytes: number }
  | { kind: 'missing' | 'folder' | 'unreadable' };

export interface HostNotifications {
  /** From the editor: a file that the server has asked for has changed, appeared or gone. */
  'prob/fileChanged': { uri: string };
  /** From the server. */
  'prob/holdsChanged': { uri: string; holds: Hold[] };
}

/** A statement that a new worker must not start, because an earlier one was stopped or died in it. */
export interface Hold {
  source: string;
  kind: 'stopped' | 'crashed';
  message: string;
}
