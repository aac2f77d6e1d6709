import type { Connection } from 'vscode-languageserver';

/**
 * Asks the editor to fetch a worksheet's lenses, or its hints, again. It asks only once for each fetch: VS Code puts
 * the fetch off anew at every such request, so a stream of them would starve it.
 */
export class Refresher {
  private fetched: { version: number; time: number } | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly kind: 'codeLens' | 'inlayHint',
    private readonly isSupported: boolean,
  ) {}

  noteFetch(version: number): void {
    this.fetched = { version, time: performance.now() };
  }

  /** After an edit the editor asks by itself. `pause` is how many milliseconds what it has should stand at least. */
  refresh(version: number, pause = 0): void {
    const { fetched } = this;
    if (!this.isSupported || fetched?.version !== version || performance.now() - fetched.time < pause) return;
    this.fetched = undefined;
    // An editor that is closing may refuse, and then has nothing to refresh.
    this.connection.sendRequest(`workspace/${this.kind}/refresh`).catch(() => undefined);
  }
}
