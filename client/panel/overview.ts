import type { ResultDetail } from '../../server/src/protocol';
import type { PanelContent } from '../messages';
import { lineAfter, type TextChanges } from './anchor';

/** More at once would make the panel slow. */
const CHARTS_AT_ONCE = 200;

/** The view of all charts. It remembers which lines have a card, so that one half typed keeps its own. */
export class Overview {
  private mostCards = CHARTS_AT_ONCE;
  private keysByLine = new Map<number, number>();

  constructor(private readonly newKey: () => number) {}

  /** One more than is shown tells whether there are more. */
  get wanted(): number {
    return this.mostCards + 1;
  }

  showMore(): void {
    this.mostCards += CHARTS_AT_ONCE;
  }

  edited(changes: TextChanges): void {
    // Where two lines fall together, the lower one is what is left.
    this.keysByLine = new Map([...this.keysByLine].map(([line, key]) => [lineAfter(line, changes), key]));
  }

  arrange(results: ResultDetail[]): Pick<PanelContent, 'cards' | 'faults' | 'hasMore'> {
    const cards: PanelContent['cards'] = [];
    const faults: ResultDetail[] = [];
    for (const result of results) {
      const key = this.keysByLine.get(result.range.start.line);
      const isComing = result.isDrawing || result.status === 'running';
      if (key !== undefined || isComing || result.charts.length > 0)
        cards.push({ key: key ?? this.newKey(), result });
      else if (result.status !== 'waiting') faults.push(result);
    }
    const shown = cards.slice(0, this.mostCards);
    this.keysByLine = new Map(shown.map(({ key, result }) => [result.range.start.line, key]));
    return { cards: shown, faults, hasMore: cards.length > shown.length };
  }
}
