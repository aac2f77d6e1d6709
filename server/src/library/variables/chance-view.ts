// How a probability is explained and drawn.
import type { Estimate } from '../../math/estimate';
import { intervalsOf, subjectOf } from '../../math/variables/event-shape';
import type { Condition } from '../../math/variables/expression';
import { caseCount, shareOfCases } from '../../math/variables/fraction';
import { lawOf } from '../../math/variables/law';
import { ALWAYS, probabilityOf } from '../../math/variables/probability';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import type { View } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { fixedRandom, methodNote, unlessRefused } from './explanation';
import { givenText, write, writeDefinition } from './notation';
import { tailSteps } from './working';

export function chanceView(event: Condition, given: Condition, chance: Estimate): View {
  return {
    report: (format) => report(event, given, chance, format),
    charts(request) {
      const subject = subjectOf(event);
      const law = subject && unlessRefused(() => lawOf(subject, given, fixedRandom).distribution);
      if (!subject || !law) return [];
      const intervals = intervalsOf(event, subject, law);
      const { format } = request;
      const name = write(subject, format) + givenText(given, format);
      return distributionCharts(law, name, request, intervals && { intervals, label: write(event, format) });
    },
    hasViews: true,
  };
}

/** Ends the sentence "This event cannot happen: …", for an event about one distribution. */
export function whyImpossible(event: Condition, format: Formatter): string | undefined {
  const subject = subjectOf(event);
  if (subject?.kind !== 'source') return undefined;
  const { support, discrete, outcomes } = subject.distribution;
  const name = write(subject, format);
  const anyNumber = {
    ...subject.distribution,
    discrete: false,
    outcomes: undefined,
    support: { min: -Infinity, max: Infinity },
  };
  const isEquality = event.kind === 'compare' && event.operator === '==';
  if (!isEquality && event.kind === 'and' && intervalsOf(event, subject, anyNumber)?.length === 0)
    return 'its bounds leave no room. Check their order';
  if (intervalsOf(event, subject, subject.distribution)?.length !== 0) return undefined;
  const [low, high] = [format.number(support.min), format.number(support.max)];
  if (support.min === support.max) return `${name} is always ${low}`;
  const values = outcomes ? `${outcomes.length} values` : discrete ? 'whole numbers' : 'values';
  if (support.min === -Infinity) return undefined;
  return `${name} takes only ${values} from ${low} ${support.max === Infinity ? 'up' : `to ${high}`}`;
}

function report(event: Condition, given: Condition, chance: Estimate, format: Formatter): Block[] {
  const question = `P(${write(event, format)}${givenText(given, format)})`;
  const isSimulated = chance.method === 'simulated';
  const explained = isSimulated ? undefined : unlessRefused(() => explain(event, given, chance, format));
  const result = format.estimate(chance);
  const steps = [...(explained?.steps ?? []), ...fractionOf(event, given, chance), result];
  const distinct = [...new Set([question, ...steps])];
  const joined = (step: string) => (/^[≈<>]/.test(step) ? step : `= ${step}`);
  const oneLine = [question, ...distinct.slice(1).map(joined)].join(' ');
  const lines =
    oneLine.length <= 72 ? [oneLine] : [question, ...distinct.slice(1).map((step) => `  ${joined(step)}`)];
  const isNumber = chance.unseenBelow === undefined && !(chance.uncertain && chance.value === 0);
  const percentage = `That is ${isSimulated ? 'about ' : ''}${format.percent(chance.value, chance.complement)}. `;
  return [
    { kind: 'working', lines: [...(explained?.premises ?? []), ...lines] },
    { kind: 'text', text: (isNumber ? percentage : '') + methodNote(chance, format) },
  ];
}

function explain(
  event: Condition,
  given: Condition,
  chance: Estimate,
  format: Formatter,
): { premises: string[]; steps: string[] } | undefined {
  if (given !== ALWAYS) {
    const both: Condition = { kind: 'and', operands: [event, given] };
    const [top, bottom] = [both, given].map((part) =>
      format.estimate(probabilityOf(part, ALWAYS, fixedRandom)),
    );
    const wrap = (text: string) => (text.includes(' ') ? `(${text})` : text);
    return {
      premises: [],
      steps: [`P(${write(both, format)}) / P(${write(given, format)})`, `${wrap(top)} / ${wrap(bottom)}`],
    };
  }
  const subject = subjectOf(event);
  const law = subject && lawOf(subject, ALWAYS, fixedRandom).distribution;
  const intervals =
    subject &&
    law?.method !== 'simulated' &&
    law &&
    law.title !== 'Mixed' &&
    intervalsOf(event, subject, law);
  if (!subject || !law || !intervals) return undefined;
  const name = write(subject, format);
  const definition = writeDefinition({ kind: 'source', distribution: law }, format);
  const isFamily = Object.keys(law.parameters).length > 0 && definition !== name;
  return {
    premises: isFamily ? [`${name} ~ ${definition}`] : [],
    steps: tailSteps(law, name, intervals, chance.value, format),
  };
}

/** Such as 11/36, where the cases can be counted. */
function fractionOf(event: Condition, given: Condition, { value, method }: Estimate): string[] {
  const cases = method === 'exact' && value > 0 && value < 1 ? casesGiven([event], given) : undefined;
  const fraction = cases && shareOfCases(value, cases);
  return fraction ? [fraction.toFraction()] : [];
}

/** The equally likely cases in which the condition holds. */
export function casesGiven(roots: Parameters<typeof caseCount>[0], given: Condition): number | undefined {
  const cases = caseCount([...roots, given]);
  return cases && Math.round(cases * probabilityOf(given, ALWAYS, fixedRandom).value);
}
