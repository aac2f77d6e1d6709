// What an editor may do for the server: read the files that are not on its disk, and remember what was stopped.

/** Less than from a disk, since the bytes pass through several messages as text. */
export const MOST_SUPPLIED_BYTES = 64 * 2 ** 20;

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

/** The first message to a web worker that runs the engine. `script` is the address from which it was started. */
export interface WorkerStart {
  role: 'server' | 'evaluator';
  script: string;
}

export type HostParams<Method extends keyof HostRequests> = Parameters<HostRequests[Method]>[0];

export function replyWith(bytes: Uint8Array): FileReply {
  // A call takes only so many arguments. The step is a multiple of 3, so that only the last part is padded.
  const STEP = 3 * 2 ** 12;
  let base64 = '';
  for (let start = 0; start < bytes.length; start += STEP)
    base64 += btoa(String.fromCharCode(...bytes.subarray(start, start + STEP)));
  return { kind: 'file', base64 };
}

/** What an editor keeps for the next `HostOptions.holds`. */
export function holdsAfter(
  kept: HostOptions['holds'],
  { uri, holds }: HostNotifications['prob/holdsChanged'],
): HostOptions['holds'] {
  return Object.fromEntries(Object.entries({ ...kept, [uri]: holds }).filter(([, some]) => some.length > 0));
}
