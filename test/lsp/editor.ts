// An editor in miniature, which speaks the protocol to the built server. The benchmarks use it too.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { ROOT } from '../worksheet';

const CAPABILITIES = {
  workspace: { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
  window: { workDoneProgress: true },
  textDocument: { completion: { completionItem: { snippetSupport: true } } },
};
const GIVE_UP = 45_000;

/** Asks until the answer is truthy, and gives it. */
export async function eventually(ask, what = String(ask)) {
  for (const deadline = Date.now() + GIVE_UP; Date.now() < deadline; await pause(15)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`It never came true: ${what}`);
}

export class Editor {
  /** Every notification and request from the server, in order. */
  heard = [];
  capabilities;
  private opened = 0;
  readonly server;
  readonly connection;

  constructor(environment = {}) {
    this.server = spawn(process.execPath, [join(ROOT, 'dist/cli.js'), 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, ...environment },
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification((method, params) => void this.heard.push({ method, params }));
    this.connection.onUnhandledProgress((params) => void this.heard.push({ method: '$/progress', params }));
    this.connection.onRequest((method, params) => void this.heard.push({ method, params }));
    this.connection.listen();
  }

  static async start({ environment = {}, ...params } = {}) {
    const editor = new Editor(environment);
    const { capabilities } = await editor.request('initialize', {
      processId: process.pid,
      rootUri: null,
      capabilities: CAPABILITIES,
      initializationOptions: { hasPanel: true },
      ...params,
    });
    editor.capabilities = capabilities;
    await editor.notify('initialized', {});
    return editor;
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  configure(settings) {
    return this.notify('workspace/didChangeConfiguration', { settings: { probWorksheet: settings } });
  }

  /** `$0` in the text marks the cursor. Without a path, the worksheet is untitled. */
  open(marked: string, path?: string) {
    const uri = path ? pathToFileURL(path).href : `untitled:Untitled-${++this.opened}`;
    return new Sheet(this, uri, marked);
  }

  /** The processes that the server has started. */
  workers(): number[] {
    const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n');
    return table
      .map((row) => row.trim().split(/\s+/).map(Number))
      .flatMap(([pid, parent]) => (parent === this.server.pid ? pid : []));
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [status] = await once(this.server, 'exit');
    this.connection.dispose();
    return status;
  }
}

export class Sheet {
  text: string;
  cursor;
  version = 1;

  constructor(
    private readonly editor: Editor,
    readonly uri: string,
    marked: string,
  ) {
    this.text = marked.replace('$0', '');
    this.cursor = this.positionOf(Math.max(0, marked.indexOf('$0')));
    void editor.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'prob', version: 1, text: this.text },
    });
  }

  /** Replaces the first occurrence of some text, as one incremental change. */
  replace(old: string, text: string) {
    const start = this.text.indexOf(old);
    if (start < 0) throw new Error(`The worksheet has no ${old}`);
    const range = { start: this.positionOf(start), end: this.positionOf(start + old.length) };
    this.text = this.text.slice(0, start) + text + this.text.slice(start + old.length);
    const textDocument = { uri: this.uri, version: ++this.version };
    void this.editor.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
  }

  close() {
    return this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  /** A standard request, at the cursor. */
  ask(method: string, params = {}) {
    return this.editor.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri },
      position: this.cursor,
      ...params,
    });
  }

  /** One of the server's own requests, on the cursor's line. */
  own(method: string, params = {}) {
    return this.editor.request(`prob/${method}`, { uri: this.uri, line: this.cursor.line, ...params });
  }

  /** Each lens as `line: title`, with lines from 1. */
  async lenses(): Promise<string[]> {
    return (await this.ask('codeLens')).map(
      ({ range, command }) => `${range.start.line + 1}: ${command.title}`,
    );
  }

  /** The lenses once no line is running or waiting for its turn. */
  finalLenses(): Promise<string[]> {
    return eventually(async () => {
      const lenses = await this.lenses();
      return lenses.some((lens) => /: (Stop|Waiting)$/.test(lens)) ? undefined : lenses;
    });
  }

  async click(title: string) {
    const find = async () => (await this.ask('codeLens')).find((lens) => lens.command.title === title);
    const { command } = await eventually(find, `a lens ${title}`);
    await this.editor.request('workspace/executeCommand', command);
  }

  async hover(): Promise<string | undefined> {
    return (await this.ask('hover'))?.contents.value;
  }

  /** The diagnostics of the current text, each with the text that it marks. */
  async diagnostics() {
    await this.finalLenses();
    const isCurrent = ({ method, params }) =>
      method === 'textDocument/publishDiagnostics' &&
      params.uri === this.uri &&
      params.version === this.version;
    const { params } = await eventually(() => this.editor.heard.findLast(isCurrent));
    return params.diagnostics.map((diagnostic) => ({ ...diagnostic, marked: this.textAt(diagnostic.range) }));
  }

  textAt({ start, end }) {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  /** The text as it would be after these edits. */
  after(edits) {
    return edits
      .toSorted((a, b) => this.offsetOf(b.range.start) - this.offsetOf(a.range.start))
      .reduce(
        (text, { range, newText }) =>
          text.slice(0, this.offsetOf(range.start)) + newText + text.slice(this.offsetOf(range.end)),
        this.text,
      );
  }

  rangeOf(part: string) {
    const start = this.text.indexOf(part);
    return { start: this.positionOf(start), end: this.positionOf(start + part.length) };
  }

  private positionOf(offset: number) {
    const lines = this.text.slice(0, offset).split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  private offsetOf({ line, character }) {
    return this.text.split('\n', line).reduce((sum, above) => sum + above.length + 1, character);
  }
}

/** One server for all the tests of a suite. Worksheets are closed after each test. */
export function useEditor(options?) {
  let editor: Editor;
  const sheets: Sheet[] = [];
  before(async () => (editor = await Editor.start(options)));
  afterEach(async () => {
    await Promise.all(sheets.splice(0).map((sheet) => sheet.close()));
    await editor.configure({});
  });
  after(() => editor.stop());
  return {
    editor: () => editor,
    open(marked: string, path?: string) {
      sheets.push(editor.open(marked, path));
      return sheets.at(-1);
    },
  };
}
