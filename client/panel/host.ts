// All that the panel needs from the editor around it, which is VS Code or the playground.
import type { LineParams, Range, Requests } from '../../server/src/protocol';
import type { PanelMessage } from '../messages';

export interface LanguageServer {
  request<Method extends keyof Requests>(
    method: Method,
    params: Parameters<Requests[Method]>[0],
  ): Promise<ReturnType<Requests[Method]>>;
}

/** The ways to hand a result to the user. */
export interface Outlets {
  /** `notice` says what was copied. */
  copy(text: string, notice: string): Promise<void>;
  /** Offers to save a file that belongs to the worksheet `uri`. */
  save(uri: string, fileName: string, content: string | Uint8Array): Promise<void>;
}

export interface PanelHost extends LanguageServer, Outlets {
  /** Sends a message to the page. */
  post(message: PanelMessage): void;
  isVisible(): boolean;
  significantFigures(): number;
  /** Nothing for a worksheet that is not open. */
  worksheet(uri: string): { version: number; lines: string[] } | undefined;
  /** Has the server evaluate a closed worksheet, without showing it. It does nothing if the file is gone. */
  reopen?(uri: string): Promise<void>;
  /** With `joinsLast`, one undo takes back this edit and the one before it. */
  replace(uri: string, range: Range, text: string, joinsLast: boolean): Promise<void>;
  /** Gives the keyboard to the worksheet, and puts the cursor on `line` if there is one. */
  focus(uri: string, line?: number): Promise<void>;
  /** Undo and redo act on the worksheet, which has the keyboard by then. */
  command(name: 'stop' | 'run' | 'undo' | 'redo', target: LineParams): Promise<void>;
  warn(message: string): void;
}
