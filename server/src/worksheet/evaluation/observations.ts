import type { Observed } from '../../library/core/context';
import { Problem } from '../../library/core/problems';
import type { Value } from '../../library/core/values';
import { descendants, expressionsOf, nameUsedBy } from '../../syntax/walk';
import { functionKey, OBSERVATION, type Origin, type Scope, valueKey } from '../scope';
import { Waiting } from './failures';
import type { Run } from './run';

export function observationsAbove(run: Run): Observed[] {
  const scope = run.followed;
  const found: Observed[] = [];
  for (
    let next = scope.lookUp(OBSERVATION, run.around);
    next?.origin;
    next = scope.lookUp(OBSERVATION, next.origin)
  ) {
    const { binding, origin } = next;
    if (binding.state === 'ready') {
      found.push({ isSettled: true, value: binding.content as Value, statement: origin.id });
      continue;
    }
    const holdUp = (): never => {
      if (binding.state === 'pending') throw new Waiting(origin.id);
      const message = 'This depends on an observation that has an error.';
      throw binding.cause ?? new Problem('failed-dependency', message, { related: [origin.id] });
    };
    found.push({ isSettled: false, mentions: mentionedBy(origin, scope), holdUp });
  }
  return found.reverse();
}

/** The values that a statement names, and through a function or a name without a value, those that it names. */
function mentionedBy(first: Origin, scope: Scope): Value[] {
  const values = new Set<Value>();
  const origins = new Map([[first.id, first]]);
  for (const origin of origins.values()) {
    for (const name of descendants(expressionsOf(origin.statement.tree)).flatMap(
      (node) => nameUsedBy(node) ?? [],
    )) {
      const [value, called] = [scope.lookUp(valueKey(name), origin), scope.lookUp(functionKey(name), origin)];
      if (value?.binding.state === 'ready') values.add(value.binding.content as Value);
      else if (value?.origin) origins.set(value.origin.id, value.origin);
      if (called?.origin) origins.set(called.origin.id, called.origin);
    }
  }
  return [...values];
}
