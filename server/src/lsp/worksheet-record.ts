import type { SuppliedFile } from '../host/supplied-files';
import type { Hold } from '../host/editor-protocol';
import { basisOf, type LineResult, type PlacedStatement, WorksheetReader } from '../service/editing';
import type { Results, ToWorker, WorksheetState } from './messages';

/** Working out the basis of every line takes a time that grows as the square of their number. */
const MOST_CARRIED = 500;

/** What the server keeps of a worksheet so that it outlives any one worker. */
export class WorksheetRecord {
  readonly files = new Map<string, SuppliedFile>();

  private shown: { state: WorksheetState; lines: LineResult[] } | undefined;
  /** Results from an earlier worker, by their basis, which stand until the present one has its own. */
  private carried = new Map<string, LineResult>();
  private readonly reader = new WorksheetReader();
  private readonly statements = new WeakMap<WorksheetState, PlacedStatement[]>();

  constructor(
    public state: WorksheetState,
    public holds: Hold[],
  ) {}

  /** What a new worker must be told. */
  introduction(): ToWorker[] {
    const { state, holds } = this;
    const files = [...this.files.values()].map((file): ToWorker => ({ kind: 'file', uri: state.uri, file }));
    return [{ kind: 'update', state, holds }, ...files];
  }

  /** Gives the results to show. */
  take(results: Results): Results {
    const holds = results.lines.flatMap(({ source, status, text, diagnostics }): Hold[] => {
      if (status === 'stopped') return [{ source, kind: 'stopped', message: text }];
      return diagnostics[0]?.code === 'crashed' ? [{ source, kind: 'crashed', message: text }] : [];
    });
    // An unfinished pass may not have come to the held statements yet.
    const isQueued = ({ source }: Hold) =>
      results.lines.some((line) => line.source === source && line.status === 'waiting');
    this.holds = results.isFinished ? holds : [...holds, ...this.holds.filter(isQueued)];

    if (results.version !== this.state.version) return results;
    if (results.isFinished) this.carried.clear();
    const lines = this.carried.size === 0 ? results.lines : results.lines.map(this.orCarried, this);
    this.shown = { state: this.state, lines };
    return { ...results, lines };
  }

  /** Keeps the results that are shown, for a worker that has yet to compute them. */
  carryResults(): void {
    const { shown } = this;
    shown?.lines.forEach((line, index) => {
      // A diagnostic holds places in the text, which may have moved.
      const isPlain = line.status === 'done' && !line.echoes && line.diagnostics.length === 0;
      if (isPlain && index < MOST_CARRIED) this.carried.set(this.basisAt(shown.state, index), line);
    });
  }

  dropCarriedResults(): void {
    this.carried.clear();
    this.shown = undefined;
  }

  contains(source: string): boolean {
    return this.statementsOf(this.state).some((statement) => statement.source === source);
  }

  /** Whether the latest text still has the statement that `earlier` had on a line, with all that it depends on. */
  stillWants(earlier: WorksheetState, lineNumber: number): boolean {
    const index = this.statementsOf(earlier).findIndex(({ line }) => line === lineNumber);
    if (earlier === this.state || index < 0) return index >= 0;
    const [{ source }, basis] = [this.statementsOf(earlier)[index], this.basisAt(earlier, index)];
    return this.statementsOf(this.state).some(
      (statement, place) => statement.source === source && this.basisAt(this.state, place) === basis,
    );
  }

  private orCarried(line: LineResult, index: number): LineResult {
    if ((line.status !== 'waiting' && line.status !== 'running') || index >= MOST_CARRIED) return line;
    const found = this.carried.get(this.basisAt(this.state, index));
    return found
      ? { ...line, status: 'done', text: found.text, method: found.method, progress: undefined }
      : line;
  }

  private basisAt(state: WorksheetState, index: number): string {
    return JSON.stringify([state.figures, state.access, basisOf(this.statementsOf(state), index)]);
  }

  private statementsOf(state: WorksheetState): PlacedStatement[] {
    const statements = this.statements.get(state) ?? this.reader.read(state.text);
    this.statements.set(state, statements);
    return statements;
  }
}
