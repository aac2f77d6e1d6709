import type { Distribution } from '../../math/distributions/distribution';
import type { Interval } from '../../math/distributions/intervals';
import type { XYChart } from '../../protocol';
import type { Formatter } from '../core/formatter';
import type { Range } from './chart-range';

export interface ChartEvent {
  /** Disjoint. */
  intervals: readonly Interval[];
  label: string;
}

/** What the charts of one distribution share. */
export interface Frame {
  distribution: Distribution;
  name: string;
  format: Formatter;
  range: Range;
  /** Where the law's shape lies, which may be only a sliver of a range shared with other series. */
  natural: Range;
  /** The ends of the event that lie in the range, ascending. */
  bounds: number[];
  event?: ChartEvent;
}

export type Plot = Pick<XYChart, 'y' | 'series'>;
