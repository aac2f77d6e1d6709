// What a question can read from a pool of dice or a hand of cards.
import { tidyAdd } from '../rounding';

/** What the items are drawn from. Items of one kind are alike in every way. */
export interface Stock {
  /** For each kind, its chance in a pool, or how many of it the deck holds. */
  weights: Float64Array;
  /** Dealt items are not put back. */
  isDealt: boolean;
}

export type Statistic = 'sum' | 'distinct' | 'matches' | 'straight';

/** Some of the items, each with a value. */
export interface Selection {
  /** For each kind. */
  values: Float64Array;
  /** Which items, from 0, ascending. */
  places: readonly number[];
  /** Of those, only the ones that stand from `from` up to but not at `to`, with the highest `key` first. */
  ranks?: { key: Float64Array; from: number; to: number };
}

/** One number about the items. A single die is the sum over one place, and the highest the sum over one rank. */
export interface PoolReading extends Selection {
  statistic: Statistic;
  /** Greater results count as this one, since the question does not tell them apart. */
  cap?: number;
  /** Likewise for smaller results, of a set or a run. */
  floor?: number;
}

export function sizeOf({ places, ranks }: Selection): number {
  return ranks ? ranks.to - ranks.from : places.length;
}

export function statisticOf(statistic: Statistic, values: readonly number[]): number {
  if (statistic === 'sum') return values.reduce(tidyAdd, 0);
  const ascending = Float64Array.from(values).sort();
  let [best, run] = [0, 0];
  for (let place = 0; place < ascending.length; place++) {
    const gap = ascending[place] - ascending[place - 1];
    if (statistic === 'matches') run = gap === 0 ? run + 1 : 1;
    else if (gap !== 0) run = statistic === 'distinct' || gap === 1 ? run + 1 : 1;
    best = Math.max(best, run);
  }
  return best;
}

/** The reading of one roll or deal, which gave these kinds at its places. */
export function readingOf(reading: PoolReading, drawn: ArrayLike<number>): number {
  const { statistic, values, places, ranks, cap = Infinity, floor = -Infinity } = reading;
  let kinds = places.map((place) => drawn[place]);
  if (ranks) kinds = kinds.sort((a, b) => ranks.key[b] - ranks.key[a]).slice(ranks.from, ranks.to);
  const result = statisticOf(
    statistic,
    kinds.map((kind) => values[kind]),
  );
  return Math.max(floor, Math.min(cap, result));
}

/** Kinds that the readings cannot tell apart, and one that stands for them all. */
export interface KindGroup {
  kind: number;
  weight: number;
}

/** So a question about aces sees a deck of 4 aces and 48 other cards. */
export function groupKinds({ weights }: Stock, readings: readonly PoolReading[]): KindGroup[] {
  const attributes = [
    ...new Set(readings.flatMap(({ values, ranks }) => (ranks ? [values, ranks.key] : [values]))),
  ];
  const groups = new Map<string, KindGroup>();
  weights.forEach((weight, kind) => {
    const key = attributes.map((values) => values[kind]).join();
    const group = groups.get(key);
    if (group) group.weight += weight;
    else if (weight > 0) groups.set(key, { kind, weight });
  });
  return [...groups.values()];
}

/** Places that the same readings cover, so that their order does not matter. */
export interface ItemBlock {
  size: number;
  /** By their indexes. */
  readers: number[];
}

export function blocksOf(readings: readonly PoolReading[]): ItemBlock[] {
  const readersAt = new Map<number, number[]>();
  readings.forEach(({ places }, reader) => {
    for (const place of places) if (!readersAt.get(place)?.push(reader)) readersAt.set(place, [reader]);
  });
  const blocks = new Map<string, ItemBlock>();
  for (const readers of readersAt.values()) {
    const key = readers.join();
    blocks.set(key, { size: (blocks.get(key)?.size ?? 0) + 1, readers });
  }
  return [...blocks.values()];
}
