import type { Connection } from 'vscode-languageserver';

/** Asks the editor to fetch a worksheet's lenses, or its hints, again. After an edit it does so by itself. */
export class Refresher {
  private fetchedVersion: number | undefined;
  /** When the editor last fetched, unless it has been asked to since. */
  private fetchedAt: number | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly kind: 'codeLens' | 'inlayHint',
    private readonly isSupported: boolean,
  ) {}

  noteFetch(version: number): void {
    this.fetchedVersion = version;
    this.fetchedAt = performance.now();
  }

  refresh(version: number): void {
    if (!this.isSupported || this.fetchedVersion !== version) return;
    this.fetchedAt = undefined;
    // An editor that is closing may refuse, and then has nothing to refresh.
    this.connection.sendRequest(`workspace/${this.kind}/refresh`).catch(() => undefined);
  }

  /**
   * For a stream of changes: once for each fetch, and this many milliseconds after it at the earliest. VS Code puts
   * its fetch off anew at every request, so more would starve it.
   */
  refreshInTurn(version: number, pause: number): void {
    if (this.fetchedAt !== undefined && performance.now() - this.fetchedAt >= pause) this.refresh(version);
  }
}
