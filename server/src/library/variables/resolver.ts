// How observations reach the questions below them. Every question loads this file, so it must stay light.
import {
  drawsBehind,
  groupsLinkedTo,
  type Observation,
  overlap,
  resemblesNetwork,
} from '../../math/learning/model/observation';
import type { Expression } from '../../math/variables/model/expression';
import type { ModelQuestion, Resolution } from '../../math/variables/model/resolution';
import type { Context, Observed } from '../core/context';
import { isKind, isPacked, type Value } from '../core/values';
import { learning } from './lazy';

/** It holds no context, so a view may keep it. */
export interface Resolver {
  /** The question in other terms, which allow for the observations. Nothing if it needs none. */
  resolve(question: ModelQuestion): Resolution | undefined;
  /** Whether any observation tells about these. One that has failed holds the statement up. */
  bearsOn(roots: readonly Expression[]): boolean;
}

/** The `content` of the value that `observe` gives. An observed named event has none of this. */
export interface ObservedContent {
  observation?: Observation;
}

export function resolverOf(context: Context): Resolver {
  const observed = context.observations();
  const settled = settledIn(observed);
  const groupsFor = (roots: readonly Expression[]): Observation[][] => {
    if (observed.length === 0) return [];
    const draws = drawsBehind(roots);
    const groups = groupsLinkedTo(draws, settled);
    for (const entry of observed) {
      if (entry.isSettled) continue;
      const mentioned = drawsBehind(entry.mentions.flatMap(expressionsIn));
      if (overlap(mentioned, draws) || groups.flat().some(({ subjects }) => overlap(mentioned, subjects)))
        entry.holdUp();
    }
    return groups;
  };
  return {
    bearsOn: (roots) => groupsFor(roots).length > 0,
    resolve(question) {
      const expressions = [...question.roots, question.given];
      const groups = groupsFor(expressions);
      return groups.length > 0 || resemblesNetwork(expressions)
        ? learning().resolve(question, groups)
        : undefined;
    },
  };
}

export function settledIn(observed: readonly Observed[]): Observation[] {
  return observed.flatMap((entry) =>
    entry.isSettled && isKind(entry.value, 'object')
      ? ((entry.value.content as ObservedContent).observation ?? [])
      : [],
  );
}

function expressionsIn(value: Value): Expression[] {
  if (isKind(value, 'variable')) return [value.variable];
  if (isKind(value, 'condition')) return [value.condition];
  if (isKind(value, 'conditional')) return [value.subject, value.given].flatMap(expressionsIn);
  if (isKind(value, 'record')) return Object.values(value.fields).flatMap(expressionsIn);
  return isKind(value, 'list') && !value.origin && !isPacked(value) ? value.items.flatMap(expressionsIn) : [];
}
