import { type Formula, simplify } from '../../math/events/formula';
import type { View } from '../core/view';
import type { Answer } from './answer';
import { WORDS, writeBounds, writeEvent } from './notation';
import { vennCharts } from './venn';
import { workingOf } from './working';

/** An event itself, such as `A or B` outside `P(…)`. */
export function eventView(formula: Formula): View {
  const words = () => writeEvent(simplify(formula), WORDS);
  return {
    text: () => `the event ${words()}`,
    report: () => [{ kind: 'text', text: 'Put it inside P(…) for its probability.' }],
    json: words,
  };
}

export function answerView(answer: Answer): View {
  return {
    ...(answer.isOpen && { text: (format) => writeBounds(answer.bounds, format) }),
    report: (format) => workingOf(answer, format),
    charts: ({ format }) => vennCharts(answer, format),
  };
}
