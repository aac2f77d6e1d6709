import { type Formula, simplify } from '../../math/events/formula';
import type { View } from '../core/view';
import type { Answer } from './answer';
import { WORDS, writeBounds, writeEvent } from './notation';

export function eventView(formula: Formula): View {
  return { text: () => `the event ${writeEvent(simplify(formula), WORDS)}` };
}

export function answerView(answer: Answer): View {
  return { text: answer.isOpen ? (format) => writeBounds(answer.bounds, format) : undefined };
}
