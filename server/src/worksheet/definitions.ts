import { eventNamesOf, namesDefinedBy } from '../syntax/walk';
import type { Outcome } from './entry';
import { FACTS, functionKey, type PassScope, type Key, OBSERVATION, type Origin, valueKey } from './scope';

/** A statement without a result still takes its name, so that no line below uses an older value in silence. */
export function define(origin: Origin, outcome: Outcome, scope: PassScope): void {
  if (outcome.status === 'done') {
    for (const [key, binding] of outcome.defines) scope.define(key, binding, origin);
    return;
  }
  const { tree } = origin.statement;
  const state = outcome.status === 'failed' ? 'failed' : 'pending';
  const withhold = (key: Key, byFact = false) =>
    scope.define(key, { state, origin: origin.id, byFact }, origin);
  for (const { text } of namesDefinedBy(tree)) withhold(valueKey(text));
  if (tree.kind === 'function') withhold(functionKey(tree.name.text));
  if (tree.kind === 'observation') withhold(OBSERVATION);
  if (tree.kind === 'set' && state === 'pending') withhold(tree.name.text);
  if (tree.kind !== 'fact' && tree.kind !== 'relation') return;

  // A fact that failed is left out, but one that is unfinished holds up the questions below it.
  if (state === 'pending') withhold(FACTS);
  for (const { text } of eventNamesOf(tree))
    if (!scope.lookUp(valueKey(text), origin)) withhold(valueKey(text), true);
}
