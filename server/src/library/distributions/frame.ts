import type { Distribution } from '../../math/distributions/distribution';
import type { Interval } from '../../math/distributions/intervals';
import type { XYChart } from '../../protocol';
import type { Formatter } from '../core/formatter';
import type { ChartRange } from './chart-range';

export interface ChartEvent {
  /** The intervals that make up the event. No two overlap. */
  intervals: readonly Interval[];
  label: string;
}

/** What the charts of one distribution share. */
export interface ChartFrame {
  distribution: Distribution;
  name: string;
  /** The name as a title gives it. */
  subject: string;
  format: Formatter;
  range: ChartRange;
  /** Where the law's shape lies, which may be only a sliver of a range shared with other series. */
  natural: ChartRange;
  /** The ends of the event that lie in the range, ascending. */
  bounds: number[];
  event?: ChartEvent;
  /** For a table, where no outcome may be left out or put in a bin. */
  keepsEveryPoint?: boolean;
}

export type Plot = Pick<XYChart, 'y' | 'series'>;

/** Longer than this, a name would not fit along the axis, and the title has it anyway. */
const MOST_AXIS_NAME = 6;

export function chanceLabel(name: string, relation: '=' | '≤' | '>'): string {
  return `P(${name.length > MOST_AXIS_NAME || name.includes('|') ? 'value' : name} ${relation} x)`;
}
