// The descriptions of charts: plain JSON, with numbers unrounded. Import them from protocol.ts.

export type ChartView = 'density' | 'cdf' | 'survival';

export type Chart = XYChart | DiagramChart;

/** The charts that one routine draws as SVG, for the panel and the exports alike. */
export type DiagramChart = VennChart | HeatMapChart | BoxChart | TornadoChart | StateChart | MapChart;

export interface XYChart {
  kind: 'xy';
  title: string;
  /** Drawn from a sample, and not from the law itself. */
  isSimulated?: boolean;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Labelled reference lines across the chart. */
  markers?: { axis: 'x' | 'y'; value: number; label: string }[];
  /** Where a shaded event starts or ends. `step` is 1 for a variable that counts. */
  bounds?: { value: number; step?: number }[];
}

export interface Axis {
  label: string;
  min?: number;
  max?: number;
  /** Ticks fall on whole numbers only. */
  integer?: boolean;
  /** Names, such as categories or dates, for the values 0, 1, 2… */
  labels?: string[];
  /** Where the `labels` stand, ascending, if not at 0, 1, 2… Dates stand at their days since 1970. */
  places?: number[];
}

export interface Series {
  label: string;
  /**
   * `steps` holds each y until the next x, as a discrete CDF does. `area` shades an event under a curve,
   * and `band` fills from y up to `upper`. `histogram` is bars without gaps, centred on x.
   */
  style: 'bars' | 'histogram' | 'line' | 'steps' | 'points' | 'area' | 'band';
  /** Finite and, except for points, ascending. */
  x: number[];
  /** Finite, or null for a break in the series. */
  y: (number | null)[];
  upper?: number[];
  /** Which bars belong to the event. The others are drawn faint. */
  shaded?: boolean[];
  /** That event, such as "X > 6". */
  shadedLabel?: string;
  /** What y is, such as "Density", where `label` only says whose it is. */
  measure?: string;
  /** The indices of points that only guide the pen, such as the ends of a CDF. Tables and tooltips skip them. */
  guides?: number[];
  /** An index into the theme's palette. The default is the series' place in the list. */
  colour?: number;
  dashed?: boolean;
}

/** Laid out by the server, in a box of `width` by `height` with y downwards, so that all renderers agree. */
export interface VennChart {
  kind: 'venn';
  title: string;
  width: number;
  height: number;
  /** Two or three events. A label is centred on `labelAt`. */
  sets: { label: string; centre: Point; radius: number; labelAt: Point }[];
  /** One for each index whose bit i says that the region lies inside `sets[i]`. Region 0 is the outside. */
  regions: {
    /** In words, such as "A and not B". */
    name: string;
    /** The region's probability, or its range where the facts leave it open. */
    label: string;
    /** The same unrounded, for the chart's table: the least and the most that the facts allow. */
    probability?: { min: number; max: number };
    labelAt: Point;
    /** In the question, only in its condition, or in neither. */
    shade: 'question' | 'condition' | 'none';
  }[];
}

/** A grid of numbers shown by colour, such as a result swept over two names. */
export interface HeatMapChart {
  kind: 'heatmap';
  title: string;
  /** The columns, from left to right. */
  x: { label: string; values: (number | string)[] };
  /** The rows, from the bottom up. */
  y: { label: string; values: (number | string)[] };
  /** What the colour stands for. */
  label: string;
  /** `cells[row][column]` is finite, or null where there is no value. */
  cells: (number | null)[][];
}

export interface BoxChart {
  kind: 'box';
  title: string;
  /** What is measured. */
  label: string;
  /** What tells the boxes apart, or '' for a single box. */
  groupLabel: string;
  boxes: {
    label: string;
    count: number;
    /** The lower whisker's end, the three quartiles, and the upper whisker's end. */
    summary: [number, number, number, number, number];
    outliers: number[];
  }[];
}

/** Named horizontal bars, drawn from the top down in the order given. */
export interface TornadoChart {
  kind: 'tornado';
  title: string;
  /** What the bars measure. */
  label: string;
  /** Whether the values are shares of 1, to be written as percentages. */
  isShare?: boolean;
  /** A bar runs from 0 to its value. `error` is a simulated value's standard error. */
  bars: { label: string; value: number; error?: number }[];
}

/** The states of a Markov chain and the moves between them. The drawing lays them out. */
export interface StateChart {
  kind: 'states';
  title: string;
  /** What a transition's value is, such as "probability" or "rate". */
  label: string;
  states: { label: string; isAbsorbing?: boolean }[];
  /** `from` and `to` are indices of `states`, and may be equal. Leave out those whose value is 0. */
  transitions: { from: number; to: number; value: number }[];
}

/** Streets in planar coordinates, with y upwards and one scale for both axes. Stored by column, to stay small. */
export interface MapChart {
  kind: 'map';
  title: string;
  /** One unit of the coordinates, for the scale bar: 'm', or '' if unknown. A laid-out diagram has none. */
  unit?: string;
  streets: {
    /** x, y, x, y… of each street from its start to its end: at least two points. */
    paths: number[][];
    labels: string[];
    /** Travelled only from its start to its end. */
    oneWay?: boolean[];
    /** Colours the streets on a continuous scale, or as an index of `legend.categories`. Null is grey. */
    values?: (number | null)[];
    /** The indices of the streets that the result leaves out. */
    faint?: number[];
  };
  vertices: { x: number[]; y: number[]; names: string[] };
  legend?: { label: string; categories?: string[] };
  /** Places that are always marked and named, such as sites. `category` gives one that category's colour. */
  markers?: { x: number; y: number; label: string; category?: number }[];
  /** Small print in a corner, such as the source of the map. */
  credit?: string;
}

export interface Point {
  x: number;
  y: number;
}
