// How a probability is explained and drawn.
import { normal } from '../../math/distributions/normal';
import type { Estimate } from '../../math/estimate';
import { caseCount, shareOfCases } from '../../math/variables/exact/fraction';
import {
  ALWAYS,
  type Condition,
  type Expression,
  labelsOf,
  sourceLaw,
} from '../../math/variables/model/expression';
import { partsOf, postOrder } from '../../math/variables/model/walk';
import { intervalsOf, isComparedItself, subjectOf } from '../../math/variables/questions/event-shape';
import { lawOf } from '../../math/variables/questions/law';
import { probabilityOf } from '../../math/variables/questions/probability';
import { MIXED } from '../../math/variables/rewriting/conditioned-law';
import { shareNoSource } from '../../math/variables/terms/normal-form';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import type { View } from '../core/view';
import { equationLines, methodNote, unlessRefused, workingReport } from './explanation';
import { type Finding, fixedRandom, type Inquiry } from './inquiry';
import { premisesOf } from './model-working';
import { lawCharts } from './law-charts';
import { givenText, write, writeDefinition } from './notation';
import { stepsByCdf } from './working';

/** Characters. A longer fraction says less than its decimal does. */
const SHORT_FRACTION = 9;
const MOST_WRITTEN_PARTS = 4;

export function chanceView(
  event: Condition,
  given: Condition,
  chance: Finding<Estimate>,
  asker: Inquiry,
): View {
  return {
    report: (format) => report(event, given, chance, format),
    charts(request) {
      const subject = subjectOf(event);
      const law = subject && unlessRefused(() => asker.drawnLaw(subject, given).result);
      if (!subject || !law) return [];
      const intervals = unlessRefused(() => intervalsOf(event, subject, law.distribution));
      const shaded = intervals && { intervals, label: write(event, request.format) };
      return lawCharts({ variable: subject, given }, law, asker, request, shaded);
    },
    hasViews: true,
  };
}

/** Ends the sentence "This event cannot happen: …", for an event about one variable. */
export function whyImpossible(event: Condition, format: Formatter): string | undefined {
  const subject = subjectOf(event);
  if (!subject || labelsOf(subject)) return undefined;
  const law = lawOf(subject, ALWAYS, fixedRandom).distribution;
  // The ends of a law that is itself found by quadrature or simulation are not worth the wait.
  if (!sourceLaw(subject) && ((law.method ?? 'exact') !== 'exact' || law.title === MIXED)) return undefined;
  const { discrete, outcomes } = law;
  if (intervalsOf(event, subject, law)?.length !== 0) return undefined;
  const comparisons = event.kind === 'and' ? event.operands : [event];
  const asksEquality = comparisons.some((part) => part.kind === 'compare' && part.operator === '==');
  if (!asksEquality && intervalsOf(event, subject, normal(0, 1))?.length === 0)
    return event.kind === 'and' ? 'its bounds leave no room. Check their order' : undefined;
  if (asksEquality && comparisons.every((part) => intervalsOf(part, subject, law)?.length !== 0))
    return 'its parts rule each other out. For either of them, join them with or';
  if (!isComparedItself(event, subject)) return undefined;
  const name = write(subject, format);
  const [min, max] = [law.quantile(0), law.quantile(1)];
  const [low, high] = [format.number(min), format.number(max)];
  if (min === max) return `${name} is always ${low}`;
  const values =
    outcomes && max < Infinity
      ? `${outcomes.length} values`
      : discrete && !outcomes
        ? 'whole numbers'
        : 'values';
  if (min === -Infinity)
    return max === Infinity
      ? discrete
        ? `${name} takes only ${values}`
        : undefined
      : `${name} takes only ${values} up to ${high}`;
  return `${name} takes only ${values} from ${low} ${max === Infinity ? 'up' : `to ${high}`}`;
}

function report(
  event: Condition,
  given: Condition,
  { result: chance, resolution }: Finding<Estimate>,
  format: Formatter,
): Block[] {
  const question = `P(${write(event, format)}${givenText(given, format)})`;
  const isSimulated = chance.method === 'simulated';
  const premises = premisesOf([event], given, format, resolution);
  const isExplained = !isSimulated && !premises.replaceSteps;
  const explained = isExplained ? unlessRefused(() => explain(event, given, chance, format)) : undefined;
  const fraction = isExplained ? fractionOf(event, given, chance) : [];
  const lines = equationLines([question, ...(explained?.steps ?? []), ...fraction, format.estimate(chance)]);
  const laws = explained?.premises.filter((law) => !premises.lines.some((line) => line.endsWith(law))) ?? [];
  const isNumber = chance.unseenBelow === undefined && !(chance.uncertain && chance.value === 0);
  const percentage = `That is ${isSimulated ? 'about ' : ''}${format.percent(chance.value, chance.complement)}.`;
  return workingReport(
    [...premises.lines, ...laws, ...lines],
    isNumber ? percentage : '',
    methodNote(chance, format, resolution),
  );
}

function explain(
  event: Condition,
  given: Condition,
  chance: Estimate,
  format: Formatter,
): { premises: string[]; steps: string[] } | undefined {
  if (given !== ALWAYS) {
    const both: Condition = { kind: 'and', operands: [event, given] };
    const [top, bottom] = [both, given].map((part) => chanceText(part, format));
    // Probabilities that underflow have no digits to show.
    const numbers = `${top}${bottom}`.includes('<') ? [] : [`${top} / ${bottom}`];
    return {
      premises: [],
      steps: [`P(${write(both, format)}) / P(${write(given, format)})`, ...numbers],
    };
  }
  const [draw] = postOrder<Expression>([event], partsOf).flatMap((node) =>
    node.kind === 'component' ? node.draw : [],
  );
  const counted = draw?.law.counting?.(event, draw);
  if (counted) return { premises: [], steps: counted };
  const subject = subjectOf(event);
  if (!subject) return { premises: [], steps: jointSteps(event, format) };
  if (labelsOf(subject)) return undefined;
  const law = lawOf(subject, ALWAYS, fixedRandom).distribution;
  const intervals = law.method !== 'simulated' && law.title !== MIXED && intervalsOf(event, subject, law);
  if (!intervals) return undefined;
  const name = write(subject, format);
  const definition = writeDefinition({ kind: 'source', distribution: law }, format);
  const isFamily = Object.keys(law.parameters).length > 0 && definition !== name;
  return {
    premises: isFamily ? [`${name} ~ ${definition}`] : [],
    steps: stepsByCdf(law, name, intervals, chance.value, format),
  };
}

/** The addition rule for two events, and the product rule for independent ones. */
function jointSteps(event: Condition, format: Formatter): string[] {
  const writers = [
    (part: Condition) => `P(${write(part, format)})`,
    (part: Condition) => chanceText(part, format),
  ];
  if (event.kind === 'not') return writers.map((of) => `1 − ${of(event.operand)}`);
  if ((event.kind !== 'and' && event.kind !== 'or') || event.operands.length > MOST_WRITTEN_PARTS) return [];
  const { kind, operands } = event;
  if (kind === 'or' && operands.length === 2)
    return writers.map((of) => `${of(operands[0])} + ${of(operands[1])} − ${of({ kind: 'and', operands })}`);
  if (!shareNoSource(operands)) return [];
  if (kind === 'and') return writers.map((of) => operands.map(of).join(' × '));
  return writers.map((of) => `1 − ${operands.map((part) => `(1 − ${of(part)})`).join(' × ')}`);
}

/** A probability as it stands in a formula. */
function chanceText(event: Condition, format: Formatter): string {
  const estimate = probabilityOf(event, ALWAYS, fixedRandom);
  const [fraction] = fractionOf(event, ALWAYS, estimate);
  const text = fraction && fraction.length <= SHORT_FRACTION ? fraction : format.estimate(estimate);
  return /[ /]/.test(text) ? `(${text})` : text;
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
