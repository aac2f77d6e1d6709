import { type ClientCapabilities, type Connection, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Hold, HostNotifications } from '../host/editor-protocol';
import { placeholders, type ShownResult } from '../service/editing';
import { Announcer } from './announcer';
import { EditorFiles } from './editor-files';
import { Evaluator } from './evaluator';
import {
  AWAITING_TURN,
  type Queries,
  type QueryParams,
  type QueryResult,
  type MeantStatement,
} from './messages';
import { OpenWorksheet, PATIENCE } from './open-worksheet';
import type { Platform } from './runner';
import { documentName, Workspace } from './workspace';

/** Milliseconds between looks at a worker that has not answered yet. */
const RECHECK = 20;
/** Milliseconds after which a request makes do with older results. */
const LONGEST_WAIT = 10_000;

/** The open worksheets: keeps the worker in step with their text, and the editor with their results. */
export class Worksheets {
  readonly workspace: Workspace;
  readonly evaluator: Evaluator;
  capabilities: ClientCapabilities = {};
  /** Whether the editor is our own extension, which has commands of its own. */
  hasPanel = false;
  /** The stopped lines, also of the worksheets that are closed, by their address. */
  holds = new Map<string, Hold[]>();
  private readonly editorFiles: EditorFiles;
  private readonly open = new Map<string, { worksheet: OpenWorksheet; announcer: Announcer }>();

  constructor(
    private readonly connection: Connection,
    { runners, disk }: Platform,
  ) {
    this.workspace = new Workspace(disk);
    this.editorFiles = new EditorFiles(connection, (uri, file) => this.evaluator.supply(uri, file));
    this.evaluator = new Evaluator(runners, {
      onResults: (results) => {
        const found = this.open.get(results.uri);
        found?.worksheet.takeResults(results);
        found?.announcer.resultsArrived();
      },
      onProgress: (working) => this.open.get(working.uri)?.announcer.progressed(working),
      onDrawn: (uri) => this.open.get(uri)?.announcer.tellPanel(),
      onHolds: (uri, holds) => {
        if (JSON.stringify(holds) === JSON.stringify(this.holds.get(uri) ?? [])) return;
        this.holds.set(uri, holds);
        void connection.sendNotification('prob/holdsChanged', { uri, holds });
      },
      onFileWanted: (uri, path) => {
        const access = this.workspace.sourceOfFiles(uri);
        if ('base' in access && this.open.has(uri)) this.editorFiles.want(uri, access, path);
      },
      log: (message) => connection.console.warn(message),
    });
    connection.onNotification('prob/fileChanged', ({ uri }: HostNotifications['prob/fileChanged']) =>
      this.editorFiles.noteChange(uri),
    );
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.change(document));
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.listen(connection);
  }

  get(uri: string): OpenWorksheet | undefined {
    return this.open.get(uri)?.worksheet;
  }

  /** After a change of the settings, the folders or the trust. */
  evaluateAll(): void {
    for (const { worksheet } of this.open.values()) this.evaluator.update(this.workspace.stateOf(worksheet));
  }

  /**
   * Stops the statement with this text, or else the one on this line. With neither, it stops what runs in this
   * worksheet, or where nothing does, in the others.
   */
  stop(uri: string, line?: number, source?: string): void {
    if (line !== undefined) {
      const target = this.targetAt(uri, line, source);
      if (target) this.evaluator.stop(uri, target);
      return;
    }
    const busy = this.all().filter(({ running }) => running.length > 0);
    const isHere = busy.length === 0 || busy.some(({ document }) => document.uri === uri);
    for (const meant of isHere ? [uri] : busy.map(({ document }) => document.uri)) this.evaluator.stop(meant);
  }

  /** Runs a stopped statement without a time budget, or with no line, all of them. */
  run(uri: string, line?: number, source?: string): void {
    const target = line === undefined ? undefined : this.targetAt(uri, line, source);
    if (target || line === undefined) this.evaluator.run(uri, target);
  }

  /** The names in a folder, as a worksheet would write it, with a slash after those of folders. */
  async filesIn(uri: string, folder: string): Promise<string[]> {
    const access = this.workspace.sourceOfFiles(uri);
    if ('base' in access) return this.editorFiles.list(access, folder);
    return this.workspace.disk?.list(access, folder) ?? [];
  }

  /** The results of the latest text, as far as they are quick. Where they are shown, later ones refresh them. */
  async results(uri: string, shownAs?: keyof Announcer['refreshers']): Promise<ShownResult[]> {
    const found = this.open.get(uri);
    if (!found) return [];
    const { worksheet, announcer } = found;
    const start = performance.now();
    const canRefresh = this.capabilities.workspace?.codeLens?.refreshSupport ?? false;
    const awaitsTexts = () => worksheet.hasTextsToCome && performance.now() < start + PATIENCE;
    const isIncomplete = () =>
      !worksheet.isCurrent || (!canRefresh && (worksheet.patienceLeft > 0 || awaitsTexts()));
    const mayChange = () => this.open.get(uri) === found && !this.evaluator.blocker(false);
    while (isIncomplete() && mayChange() && performance.now() < start + LONGEST_WAIT)
      await worksheet.nextResults(RECHECK);
    if (shownAs) announcer.refreshers[shownAs].noteFetch(worksheet.document.version);
    return worksheet.isCurrent
      ? this.explained(worksheet)
      : placeholders(worksheet.text.statements, this.evaluator.blocker(false)?.source);
  }

  /** The worker's answer, or nothing where it cannot give one soon. For what the user did not ask for outright. */
  async askBriefly<Name extends keyof Queries>(
    name: Name,
    params: QueryParams<Name>,
  ): Promise<QueryResult<Name> | undefined> {
    const isBlocked = () => this.evaluator.blocker(this.get(params.uri)?.isCurrent ?? true) !== undefined;
    if (isBlocked()) return undefined;
    let timer: ReturnType<typeof setInterval> | undefined;
    const blockage = new Promise<undefined>((resolve) => {
      timer = setInterval(() => isBlocked() && resolve(undefined), RECHECK);
    });
    try {
      return await Promise.race([this.evaluator.ask(name, params).catch(() => undefined), blockage]);
    } finally {
      clearInterval(timer);
    }
  }

  /** A line that waits for its turn names the job that has the thread. */
  private explained(worksheet: OpenWorksheet): ShownResult[] {
    const busy = [worksheet, ...this.all()].find(({ running }) => running.length > 0);
    if (worksheet.isFinished || !busy) return worksheet.results;
    const place = busy === worksheet ? '' : ` of ${documentName(busy.document.uri)}`;
    const text = `${AWAITING_TURN}: line ${busy.running[0].line + 1}${place} is running`;
    return worksheet.results.map((result) => (result.text === AWAITING_TURN ? { ...result, text } : result));
  }

  private targetAt(uri: string, line: number, named: string | undefined): MeantStatement | undefined {
    const source = named ?? this.get(uri)?.text.statementOn(line)?.source;
    return source === undefined ? undefined : { line, source };
  }

  private all(): OpenWorksheet[] {
    return [...this.open.values()].map(({ worksheet }) => worksheet);
  }

  private change(document: TextDocument): void {
    const known = this.get(document.uri);
    const worksheet = known?.document === document ? known : this.add(document);
    worksheet.text.noteEdit();
    this.evaluator.update(this.workspace.stateOf(worksheet), this.holds.get(document.uri));
  }

  private add(document: TextDocument): OpenWorksheet {
    const { uri } = document;
    if (this.open.has(uri)) this.close(uri);
    const worksheet = new OpenWorksheet(document);
    const stop = ({ line, source }: ShownResult) => this.stop(uri, line, source);
    this.open.set(uri, {
      worksheet,
      announcer: new Announcer(worksheet, this.connection, this.capabilities, stop),
    });
    return worksheet;
  }

  private close(uri: string): void {
    this.open.get(uri)?.announcer.close();
    this.open.delete(uri);
    this.editorFiles.forget(uri);
    this.evaluator.close(uri);
  }
}
