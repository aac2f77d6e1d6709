import type { Variable } from '../variables/model/expression';
import type { Resolution } from '../variables/model/resolution';
import type { Unknown } from './formulas/formula';

/**
 * What a method has learnt about a block of unknowns. It gives some of them as new variables, with their dependence.
 * `isPredicting` says that the whole law of a further draw is wanted.
 */
export type Posterior = (asked: readonly Unknown[], isPredicting?: boolean) => Learnt;

export interface Learnt extends Omit<Resolution, 'roots' | 'given' | 'isPosterior'> {
  /** One for each unknown asked for. */
  variables: Variable[];
}

export function nameOfUnknown(unknown: Unknown): string {
  return unknown.name ?? 'an unnamed draw';
}

/** "a, b and c", with the items of a list under the list's name. */
export function namesOf(unknowns: readonly Unknown[]): string {
  const all = unknowns.map(nameOfUnknown);
  const names = [...new Set(all.length > 3 ? all.map((name) => name.replace(/\[.*/, '')) : all)];
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
