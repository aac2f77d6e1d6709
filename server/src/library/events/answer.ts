import type { ChanceBounds } from '../../math/events/fact';
import type { FactList } from '../../math/events/fact-list';
import type { Formula } from '../../math/events/formula';

/** A question about events, with the facts that stood above it and what they say of it. */
export interface Answer {
  list: FactList;
  event: Formula;
  given: Formula;
  bounds: ChanceBounds;
  /** Whether it is shown as bounds, and not as one number. */
  isOpen: boolean;
}
