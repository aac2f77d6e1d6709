// Named events that `observe` has said to have happened.
import { allOf, eventsIn, type Formula } from '../../math/events/formula';
import type { Context } from '../core/context';
import { isKind, type Value } from '../core/values';

/** The `content` of the value that `observe A` gives. */
export interface ObservedEvent {
  event?: Formula;
}

/** All the observed events that the facts link to these. An observation of one that has failed holds the statement up. */
export function observedAbout(formulas: readonly Formula[], context: Context): Formula {
  const observed = context.observations();
  if (observed.length === 0) return allOf([]);
  const { list } = context.facts();
  const others = new Set(observed.flatMap((entry) => (entry.isSettled ? eventOf(entry.value) : [])));
  const linked: Formula[] = [];
  for (;;) {
    const names = eventsIn([...formulas, ...linked]);
    const reached = new Set([...names, ...list.linkedTo(names).flatMap(({ events }) => events)]);
    const isLinked = (formula: Formula) => eventsIn([formula]).some((name) => reached.has(name));
    const found = [...others].filter(isLinked);
    for (const formula of found) others.delete(formula);
    linked.push(...found);
    if (found.length > 0) continue;
    for (const entry of observed) {
      if (
        !entry.isSettled &&
        entry.mentions.some((value) => isKind(value, 'event') && isLinked(value.formula))
      )
        entry.holdUp();
    }
    return allOf(linked);
  }
}

function eventOf(value: Value): Formula[] {
  const event = isKind(value, 'object') ? (value.content as ObservedEvent).event : undefined;
  return event ? [event] : [];
}
