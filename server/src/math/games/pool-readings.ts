// The readings that have been asked of one pool or hand, each under an index, and their exact laws.
import { binomial } from '../distributions/binomial';
import type { Distribution } from '../distributions/distribution';
import { hypergeometric } from '../distributions/hypergeometric';
import { sum } from '../summation';
import { collect, tableLaw } from '../variables/exact/table';
import type { JointDraw, JointTable, Traits, Variable } from '../variables/model/expression';
import { keptSum } from './kept-sum';
import { occupancy } from './occupancy';
import { type PoolReading, sizeOf, type Stock } from './readings';
import { sweep } from './sweep';

const MOST_KEPT_TABLES = 16;

/** What each die of a pool is. */
export interface Die {
  law: Distribution;
  /** The outcome of each kind. */
  faces: Float64Array;
  /** How many equally likely cases it has, if that is known. */
  cases?: number;
}

export class PoolReadings {
  private readonly readings: PoolReading[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly tables = new Map<string, JointTable | undefined>();
  private readonly attributes = new Interner<Float64Array>();
  private readonly placeLists = new Interner<readonly number[]>();
  private readonly knownTraits = new Map<Float64Array, Traits>();

  constructor(
    readonly stock: Stock,
    readonly size: number,
    readonly die?: Die,
  ) {}

  /** Equal readings get the same index, and equal values and places the same array. */
  component(draw: JointDraw, reading: PoolReading): Variable {
    const [values, places] = [this.attributes.intern(reading.values), this.placeLists.intern(reading.places)];
    const window = sizeOf(reading) < reading.places.length ? reading.ranks : undefined;
    const order = window && this.attributes.intern(window.key);
    const key = [
      reading.statistic,
      values.id,
      places.id,
      order?.id,
      window?.from,
      window?.to,
      reading.cap,
      reading.floor,
    ].join();
    if (!this.indexes.has(key)) {
      const ranks = window && order && { ...window, key: order.list };
      this.indexes.set(
        key,
        this.readings.push({ ...reading, values: values.list, places: places.list, ranks }) - 1,
      );
    }
    return { kind: 'component', draw, index: this.indexes.get(key) ?? NaN };
  }

  readingAt(index: number): PoolReading {
    return this.readings[index];
  }

  traits(index: number): Traits {
    const reading = this.readings[index];
    const size = sizeOf(reading);
    if (reading.statistic !== 'sum') return { values: 'whole', support: { min: 1, max: size } };
    const { values, support } = this.traitsOfOne(reading.values);
    return {
      values,
      support: { min: Math.min(reading.cap ?? Infinity, size * support.min), max: size * support.max },
    };
  }

  table(indexes: readonly number[]): JointTable | undefined {
    const key = indexes.join();
    if (this.tables.has(key)) return this.tables.get(key);
    const readings = indexes.map((index) => this.readings[index]);
    const table =
      (readings.length === 1
        ? (keptSum(this.stock, readings[0]) ?? occupancy(this.stock, readings[0]))
        : undefined) ?? sweep(this.stock, readings);
    if (this.tables.size >= MOST_KEPT_TABLES) this.tables.clear();
    this.tables.set(key, table);
    return table;
  }

  marginal(index: number): Distribution | undefined {
    const { statistic, values, places, ranks, cap } = this.readings[index];
    const counted =
      statistic === 'sum' && !ranks && cap === undefined && this.countLaw(values, places.length);
    if (counted) return counted;
    const table = this.table([index]);
    if (!table) return undefined;
    const masses = new Map<number, number>();
    table.columns[0].forEach((result, row) =>
      masses.set(result, (masses.get(result) ?? 0) + table.masses[row]),
    );
    return tableLaw(collect(masses), this.traits(index).support);
  }

  /** The law of the sum over so many items, where each is worth 0 or 1. */
  countLaw(values: Float64Array, items: number): Distribution | undefined {
    if (items < 2 || !values.every((value) => value === 0 || value === 1)) return undefined;
    const { weights, isDealt } = this.stock;
    const [successes, total] = [sum(weights.filter((_, kind) => values[kind])), sum(weights)];
    if (isDealt) return hypergeometric(total, successes, items);
    // Near 1, the chance of a failure would lose its digits.
    return successes < 0.99 * total ? binomial(items, successes / total) : undefined;
  }

  private traitsOfOne(values: Float64Array): Traits {
    const isEndless =
      this.die?.law.support.max === Infinity && values === this.attributes.intern(this.die.faces).list;
    const traits = this.knownTraits.get(values) ?? {
      values: values.every(Number.isInteger) ? 'whole' : 'discrete',
      support: {
        min: values.reduce((a, b) => Math.min(a, b)),
        max: isEndless ? Infinity : values.reduce((a, b) => Math.max(a, b)),
      },
    };
    this.knownTraits.set(values, traits);
    return traits;
  }
}

/** Keeps one of each set of equal lists. */
class Interner<List extends Float64Array | readonly number[]> {
  private readonly byContents = new Map<string, { id: number; list: List }>();
  private readonly byIdentity = new WeakMap<List, { id: number; list: List }>();

  intern(list: List): { id: number; list: List } {
    let entry = this.byIdentity.get(list);
    if (entry) return entry;
    const contents = list.join();
    entry = this.byContents.get(contents) ?? { id: this.byContents.size, list };
    this.byContents.set(contents, entry);
    this.byIdentity.set(list, entry);
    return entry;
  }
}
