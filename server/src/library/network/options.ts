// The options that say how a file or a table is to be read as a network.
import type { Context } from '../core/context';
import { type Arguments, optional, type ParameterType } from '../core/declaration';
import { choice, text, toggle } from '../core/types';
import { readerOptions } from '../files/tables';

export const BY_NAME = { namedOnly: true };

const columnName: ParameterType<string> = {
  ...text,
  expected: "a column's name in double quotes",
  suggests: 'column',
};

export const networkOptions = {
  largest_component: toggle(
    'Keep only the largest part in which every vertex can reach every other, and scale its chances to 1.',
  ),
  normalize: toggle('Scale the columns x and y so that each sums to 1.'),
  directed: toggle('Each row is travelled from its first end to its second, unless its oneway is false.'),
  undirected: toggle('All streets are two-way, and two rows that mirror each other are one street.'),
  roads: optional(
    choice('drive', 'all'),
    'Which ways of an OpenStreetMap file to keep: drive if left out.',
    BY_NAME,
  ),
  length_col: optional(columnName, 'The column of lengths, such as travel times.', BY_NAME),
  x_col: optional(columnName, 'The column of weights for event 1. They are scaled to sum to 1.', BY_NAME),
  y_col: optional(columnName, 'The column of weights for event 2, such as population.', BY_NAME),
  ...readerOptions,
};

export type NetworkOptions = Arguments<typeof networkOptions>;

/** The options that decide which network a table gives. */
export interface NetworkChoices {
  /** Where it is not said, a map follows its own one-way data, and an edge list is two-way. */
  direction?: 'directed' | 'undirected';
  length_col?: string;
  x_col?: string;
  y_col?: string;
  largest_component?: boolean;
  normalize?: boolean;
}

export function switchedOn(option: string, context: Context): string {
  const spelt = context.spell(option);
  return spelt.startsWith('-') ? spelt : `${spelt}=true`;
}

/** `--x-col people` in a command, and `x_col="people"` in a function. */
export function setTo(option: string, value: string, context: Context): string {
  const spelt = context.spell(option);
  if (!spelt.startsWith('-')) return `${spelt}=${JSON.stringify(value)}`;
  return `${spelt} ${/^\w+$/.test(value) ? value : JSON.stringify(value)}`;
}
