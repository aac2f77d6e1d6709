export interface Options {
  /** 1 for the usual size, 10 for ten times it. */
  scale: 1 | 10;
  /** A folder with the public data sets. Without it, rows that need one are left out. */
  data?: string;
  /** The built native network baseline. */
  baseline?: string;
}

export interface Row {
  work: string;
  ours: number;
  unit: 'ms' | 'MB' | '';
  /** Without a value, the peer is reported as absent. */
  peer?: { name: string; value?: number };
  /** In words. Targets hold at the usual size. */
  target?: string;
  met?: boolean;
}

/** Each `*.bench.ts` beside this file exports one as its default. */
export type Benchmark = (options: Options) => Row[] | Promise<Row[]>;
