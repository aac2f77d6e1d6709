import type { Formula } from '../../math/events/formula';
import { declare, type ParameterType, required, rest, type Subject } from '../core/declaration';
import { Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import { isKind, type Value } from '../core/values';

const eventOrList: ParameterType<Formula[]> = {
  expected: 'events, declared above like P(A) = 0.4, or a list of them',
  convert(value) {
    const formulas = (isKind(value, 'list') ? value.items : [value]).map(asFormula);
    return formulas.every((formula) => formula !== undefined) ? formulas : undefined;
  },
};

const atLeast = declare({
  name: 'at_least',
  summary: 'The event that k or more of some events happen.',
  details: 'For exactly k, write at_least(k, …) and not at_least(k + 1, …).',
  parameters: {
    k: required(wholeNumber(0), 'How many must happen.'),
    events: rest(eventOrList, 'The events, one by one or as a list.'),
  },
  examples: [
    {
      source: 'P(A) = 0.1\nP(B) = 0.2\nP(C) = 0.5\nindependent A, B, C\nP(at_least(2, A, B, C))',
      shows: '0.15',
    },
  ],
  run({ k, events }, context) {
    const operands = events.flat();
    if (operands.length === 0) {
      throw new Problem(
        'missing-argument',
        'at_least needs events after the count, as in at_least(2, A, B, C).',
      );
    }
    if (k > operands.length) {
      const message = `This cannot happen: it needs ${k} events, and lists only ${operands.length}.`;
      context.warn('impossible-event', message, { parameter: 'k' });
    }
    return { kind: 'event', formula: { kind: 'atLeast', count: k, operands } };
  },
});

export const events: Subject = { title: 'Events', declarations: [atLeast] };

function asFormula(value: Value): Formula | undefined {
  if (typeof value === 'boolean') return { kind: 'truth', value };
  return isKind(value, 'event') ? value.formula : undefined;
}
