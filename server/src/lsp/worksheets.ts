import type { ChildProcess } from 'node:child_process';
import { type ClientCapabilities, type Connection, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { placeholders, type ShownResult } from '../features/stale';
import { statementAt } from '../syntax/positions';
import { Announcer } from './announcer';
import { Evaluator } from './evaluator';
import type { Queries, QueryParams, QueryResult } from './messages';
import { OpenWorksheet } from './open-worksheet';
import { Workspace } from './workspace';

/** Milliseconds between looks at a worker that has not answered yet. */
const RECHECK = 20;
/** Milliseconds after which a request makes do with older results. */
const LONGEST_WAIT = 10_000;

/** The open worksheets: keeps the worker in step with their text, and the editor with their results. */
export class Worksheets {
  readonly workspace = new Workspace();
  readonly evaluator: Evaluator;
  capabilities: ClientCapabilities = {};
  private readonly open = new Map<string, { worksheet: OpenWorksheet; announcer: Announcer }>();

  constructor(
    private readonly connection: Connection,
    firstWorker: ChildProcess,
  ) {
    this.evaluator = new Evaluator(firstWorker, {
      onResults: (results) => {
        const found = this.open.get(results.uri);
        found?.worksheet.takeResults(results);
        found?.announcer.resultsArrived();
      },
      onProgress: (working) => this.open.get(working.uri)?.announcer.progressed(working),
      onDrawn: (uri) => this.open.get(uri)?.announcer.tellPanel(),
      contains: (uri, source) =>
        this.get(uri)?.statements.some((statement) => statement.source === source) ?? false,
      log: (message) => connection.console.warn(message),
    });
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

  stop(uri: string, line?: number): void {
    const statement = line === undefined ? undefined : statementAt(this.get(uri)?.statements ?? [], line);
    if (statement || line === undefined) this.evaluator.stop(uri, statement);
  }

  /** The results of the latest text, as far as they are quick. Where they are shown, later ones refresh them. */
  async results(uri: string, shownAs?: keyof Announcer['refreshers']): Promise<ShownResult[]> {
    const found = this.open.get(uri);
    if (!found) return [];
    const { worksheet, announcer } = found;
    const deadline = performance.now() + LONGEST_WAIT;
    const canRefresh = this.capabilities.workspace?.codeLens?.refreshSupport ?? false;
    const isIncomplete = () => !worksheet.isCurrent || (!canRefresh && worksheet.patienceLeft > 0);
    const mayChange = () => this.open.get(uri) === found && !this.evaluator.blocker(false);
    while (isIncomplete() && mayChange() && performance.now() < deadline)
      await worksheet.nextResults(RECHECK);
    if (shownAs) announcer.refreshers[shownAs].noteFetch(worksheet.document.version);
    return worksheet.isCurrent
      ? worksheet.results
      : placeholders(worksheet.statements, this.evaluator.blocker(false)?.source);
  }

  /** The worker's answer, or nothing where it cannot give one soon. For what the user did not ask for outright. */
  async askBriefly<Name extends keyof Queries>(
    name: Name,
    params: QueryParams<Name>,
  ): Promise<QueryResult<Name> | undefined> {
    const isBlocked = () => this.evaluator.blocker(this.get(params.uri)?.isCurrent ?? true) !== undefined;
    if (isBlocked()) return undefined;
    let timer: NodeJS.Timeout | undefined;
    const blockage = new Promise<undefined>((resolve) => {
      timer = setInterval(() => isBlocked() && resolve(undefined), RECHECK);
    });
    try {
      return await Promise.race([this.evaluator.ask(name, params).catch(() => undefined), blockage]);
    } finally {
      clearInterval(timer);
    }
  }

  private change(document: TextDocument): void {
    const known = this.get(document.uri);
    const worksheet = known?.document === document ? known : this.add(document);
    worksheet.noteEdit();
    this.evaluator.update(this.workspace.stateOf(worksheet));
  }

  private add(document: TextDocument): OpenWorksheet {
    const { uri } = document;
    if (this.open.has(uri)) this.close(uri);
    const worksheet = new OpenWorksheet(document);
    const stop = (line: { line: number; source: string }) => this.evaluator.stop(uri, line);
    this.open.set(uri, {
      worksheet,
      announcer: new Announcer(worksheet, this.connection, this.capabilities, stop),
    });
    return worksheet;
  }

  private close(uri: string): void {
    this.open.get(uri)?.announcer.close();
    this.open.delete(uri);
    this.evaluator.close(uri);
  }
}
