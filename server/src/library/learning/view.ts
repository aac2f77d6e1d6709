// How an observation is shown: what it has taught about each unknown, with the observations above it.
import { MathError } from '../../math/errors';
import type { Observation } from '../../math/learning/model/observation';
import { resolve } from '../../math/learning/resolve';
import { closedFormsOf, namedUnknownsOf } from '../../math/learning/summary';
import { ALWAYS, type Expression } from '../../math/variables/model/expression';
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';
import type { View } from '../core/view';
import { notation } from '../distributions/view';
import { unlessRefused } from '../variables/explanation';
import { fixedRandom, Inquiry } from '../variables/inquiry';
import { write } from '../variables/notation';
import { derivedCharts } from '../variables/views';

const MOST_IN_LENS = 2;
const MOST_IN_REPORT = 12;
const MOST_CHARTS = 4;
const BRIEF_FIGURES = 4;

/** `group` holds the observation, last, and those above that are linked to it. */
export function observationView(headline: string, group: readonly Observation[]): View {
  const closedForms = closedFormsOf(group, MOST_IN_LENS);
  const asker = new Inquiry({
    resolver: { resolve: (question) => resolve(question, [group]), bearsOn: () => true },
    isObserved: true,
    random: fixedRandom,
  });
  return {
    text: (format) =>
      [
        headline,
        ...closedForms.map(
          ({ name, distribution }) => `${name} ~ ${notation(distribution, briefly(format))}`,
        ),
      ].join(' · '),
    report(format) {
      try {
        return report(group, asker, format);
      } catch (error) {
        if (error instanceof MathError) return [{ kind: 'text', text: error.message }];
        throw error;
      }
    },
    charts: (request) =>
      namedUnknownsOf(group)
        .slice(0, MOST_CHARTS)
        .flatMap(
          (variable) =>
            unlessRefused(() => derivedCharts({ variable, given: ALWAYS }, asker, request).slice(0, 1)) ?? [],
        ),
    hasViews: true,
    json: () => headline,
  };
}

function briefly(format: Formatter): Formatter {
  return new Formatter(Math.min(BRIEF_FIGURES, format.significantFigures));
}

function report(group: readonly Observation[], asker: Inquiry, format: Formatter): Block[] {
  const all = namedUnknownsOf(group);
  const shown = all.slice(0, MOST_IN_REPORT);
  const brief = briefly(format);
  const rows = shown.map((variable): [string, string] => {
    const { mean, low, high } = asker.summary(variable, ALWAYS);
    const interval = `90% from ${brief.number(low.value)} to ${brief.number(high.value)}`;
    return [write(variable, format), mean ? `mean ${brief.number(mean.value)} · ${interval}` : interval];
  });
  const resolutions = shown.flatMap(
    (variable) => asker.resolve({ roots: [variable], given: ALWAYS, purpose: 'law' }).resolution ?? [],
  );
  const writer = {
    number: (value: number) => format.number(value),
    expression: (node: Expression) => write(node, format),
  };
  const lines = [...new Set(resolutions.flatMap(({ working }) => working?.(writer) ?? []))];
  const sentences = new Set(resolutions.flatMap(({ warnings = [], notes = [] }) => [...warnings, ...notes]));
  if (all.length > shown.length) sentences.add(`${all.length - shown.length} more unknowns are not listed.`);
  return [
    ...(rows.length > 0 ? [{ kind: 'facts' as const, rows }] : []),
    ...(lines.length > 0 ? [{ kind: 'working' as const, lines }] : []),
    { kind: 'text', text: [...sentences, 'Every question below is conditional on this.'].join(' ') },
  ];
}
