// How a variable or a condition is shown when it stands alone.
import { MathError } from '../../math/errors';
import type { Estimate } from '../../math/estimate';
import {
  ALWAYS,
  type Condition,
  type Expression,
  labelsOf,
  sourceLaw,
  unnamed,
  type Variable,
} from '../../math/variables/model/expression';
import { ingredientsOf } from '../../math/variables/model/walk';
import { DERIVED } from '../../math/variables/numeric/complete-law';
import { squareRoot } from '../../math/variables/numeric/estimates';
import { natureOf } from '../../math/variables/questions/law';
import { quickMeanAndSd } from '../../math/variables/questions/moments';
import type { Block, XYChart } from '../../protocol';
import type { Context } from '../core/context';
import { Formatter } from '../core/formatter';
import { type ConditionalValue, isKind, isPacked, lengthOf, type Value } from '../core/values';
import type { ChartRequest, View } from '../core/view';
import { distributionView, notation } from '../distributions/view';
import { allConditions, type Conditioned, isCondition, splitConditional } from './arguments';
import { casesGiven, chanceView } from './chance-view';
import { isDie } from './dice';
import { unlessRefused } from './explanation';
import { type Inquiry, inquiry, PRIOR } from './inquiry';
import { lawCharts } from './law-charts';
import { premisesOf } from './model-working';
import { givenText, write, writeDefinition } from './notation';
import { outcomeTable } from './outcome-table';

/** A lens gives the mean and sd only of an expression this small, so that it is always cheap. */
const MOST_LENS_NODES = 30;
/** And the slower summary only of one this small, since a long worksheet may have thousands of them. */
const MOST_SUMMARY_NODES = 300;
const MOST_OBSERVED_ITEMS = 1000;
const MOST_LENS_LABELS = 6;

export function variableView(variable: Variable): View {
  const derived = derivedView(variable, ALWAYS, PRIOR);
  const law = labelsOf(variable) ? undefined : sourceLaw(variable);
  if (!law || law.family === DERIVED) return derived;
  const view = distributionView(law, write(variable, new Formatter()));
  const report = (format: Formatter) => [
    ...(view.report?.(format) ?? []).filter(({ kind }) => kind !== 'table'),
    ...(law.support.min < law.support.max
      ? outcomeTable(law, format, { cases: casesGiven([variable], ALWAYS) })
      : []),
  ];
  const written = unnamed(variable);
  if (written.kind === 'described' && written.description.isLoose) {
    // An estimate is known by its range, and not by the parameters that were worked out from that.
    const label = `${written.description.notation}, ${law.title.toLowerCase()}`;
    return {
      ...view,
      report,
      text: (format) => view.text?.(format).replace(notation(law, format), label) ?? label,
    };
  }
  return { ...view, report, ...(isDie(law) && { text: derived.text }) };
}

export function conditionView(condition: Condition): View {
  return eventView(condition, ALWAYS, PRIOR);
}

export function conditionalView(value: ConditionalValue): View {
  const shown = subjectIn(value);
  return shown ? viewUnder(shown, PRIOR) : { text: () => 'a conditional: put it inside P(…) or E(…)' };
}

/** A statement's value, shown as the observations above leave it. The variables themselves stay what they are. */
export function underObservations(value: Value, context: Context): Value {
  if (typeof value !== 'object') return value;
  if (value.kind === 'list') {
    if (value.origin || isPacked(value) || lengthOf(value) > MOST_OBSERVED_ITEMS) return value;
    const items = value.items.map((item) => underObservations(item, context));
    return items.every((item, index) => item === value.items[index]) ? value : { ...value, items };
  }
  const shown = subjectIn(value);
  if (!shown || context.observations().length === 0) return value;
  const asker = inquiry(context, [shown.subject, shown.given]);
  return asker.isObserved ? { ...value, view: viewUnder(shown, asker.forViews()) } : value;
}

export function derivedCharts(subject: Conditioned, asker: Inquiry, request: ChartRequest): XYChart[] {
  return lawCharts(subject, asker.drawnLaw(subject.variable, subject.given).result, asker, request);
}

/** The variable's charts, with a line at one of its values. */
export function markedCharts(subject: Conditioned, estimate: Estimate, label: string, asker = PRIOR): View {
  return chartsWithMarks(subject, [[estimate, label]], asker);
}

export function chartsWithMarks(
  subject: Conditioned,
  marks: [Estimate, label: string][],
  asker: Inquiry,
): View {
  const markers = marks.flatMap(([{ value }, label]) =>
    Number.isFinite(value) ? { axis: 'x' as const, value, label } : [],
  );
  const charts = (request: ChartRequest) =>
    (unlessRefused(() => derivedCharts(subject, asker, request)) ?? []).map((chart) => ({
      ...chart,
      markers: [...(chart.markers ?? []), ...markers],
    }));
  return { charts, hasViews: true };
}

type Shown = { given: Condition } & (
  { subject: Variable; isEvent: false } | { subject: Condition; isEvent: true }
);

function subjectIn(value: Value): Shown | undefined {
  if (isKind(value, 'record')) return undefined;
  const { subject, conditions } = splitConditional(value);
  if (!conditions.every(isCondition)) return undefined;
  const given = allConditions(conditions);
  if (isKind(subject, 'variable')) return { subject: subject.variable, isEvent: false, given };
  return isKind(subject, 'condition') ? { subject: subject.condition, isEvent: true, given } : undefined;
}

function viewUnder(shown: Shown, asker: Inquiry): View {
  return shown.isEvent
    ? eventView(shown.subject, shown.given, asker)
    : derivedView(shown.subject, shown.given, asker);
}

function eventView(event: Condition, given: Condition, asker: Inquiry): View {
  const asked = () => chanceView(event, given, asker.chance(event, given), asker);
  const text = (format: Formatter) => write(event, format) + givenText(given, format);
  return {
    text: (format) => `the event ${text(format)}`,
    report: (format) => unlessRefused(() => asked().report?.(format)) ?? [],
    charts: (request) => unlessRefused(() => asked().charts?.(request)) ?? [],
    hasViews: true,
    json: () => ({ event: text(new Formatter()) }),
  };
}

function derivedView(variable: Variable, given: Condition, asker: Inquiry): View {
  const isPlain = given === ALWAYS && !asker.isObserved;
  const labels = labelsOf(variable);
  const definition = (format: Formatter) =>
    isPlain
      ? writeDefinition(variable, format)
      : write(variable, format) +
        givenText(given, format) +
        (asker.isObserved ? ', given the observations' : '');
  const quickMoments = () =>
    isPlain && !labels && isQuick(variable) ? unlessRefused(() => quickMeanAndSd(variable)) : undefined;
  const text = (format: Formatter) => {
    const moments = quickMoments();
    if (!moments) return `${definition(format)} · a random variable`;
    const extra = Math.ceil(Math.log10(Math.abs(moments.mean) / moments.sd) || 0) + 2;
    return `${definition(format)} · mean ${brief(format, Math.max(4, extra)).number(moments.mean)} · sd ${brief(format, 4).number(moments.sd)}`;
  };
  const slowText = (format: Formatter) =>
    unlessRefused(() => {
      if (!asker.isObserved && !nodesOf(variable, MOST_SUMMARY_NODES)) return undefined;
      if (labels) return labelsText(variable, given, asker, format);
      // Dice and other counts are told best by their exact mean and sd.
      return quickMoments() && natureOf(variable) === 'discrete'
        ? undefined
        : summaryText(variable, given, asker, format);
    }) ?? text(format);
  return {
    text,
    slowText,
    report: (format) => [
      { kind: 'heading', text: definition(format) },
      ...report(variable, given, asker, format),
    ],
    charts: (request) => derivedCharts({ variable, given }, asker, request),
    hasViews: true,
    json: () => ({ variable: definition(new Formatter()), ...quickMoments() }),
  };
}

function brief(format: Formatter, figures: number): Formatter {
  return new Formatter(Math.min(figures, format.significantFigures), format.decimals);
}

function summaryText(variable: Variable, given: Condition, asker: Inquiry, format: Formatter): string {
  const { mean, low, high } = asker.summary(variable, given);
  // Enough figures to tell the two ends apart.
  const extra = Math.ceil(Math.log10(Math.abs(high.value) / (high.value - low.value)));
  const shown = ({ value, method }: Estimate) =>
    brief(format, (method === 'simulated' ? 3 : 4) + (extra > 1 && extra < Infinity ? extra - 1 : 0)).number(
      value,
    );
  const about = ({ method }: Estimate) => (method === 'simulated' ? '≈ ' : '');
  const range = `90% from ${about(low)}${shown(low)} to ${shown(high)}`;
  return [
    ...(mean ? [`mean ${about(mean)}${shown(mean)}`] : []),
    range,
    ...(asker.isObserved ? ['given the observations'] : []),
  ].join(' · ');
}

function labelsText(variable: Variable, given: Condition, asker: Inquiry, format: Formatter): string {
  const law = asker.law(variable, given).result.distribution;
  const shares = (labelsOf(variable) ?? [])
    .map((label, code) => ({ label, mass: law.density(code) }))
    .filter(({ mass }) => mass > 0);
  const shown =
    shares.length > MOST_LENS_LABELS
      ? shares.toSorted((a, b) => b.mass - a.mass).slice(0, MOST_LENS_LABELS)
      : shares;
  const percent = (mass: number) =>
    law.method === 'simulated' ? `≈ ${brief(format, 2).percent(mass)}` : brief(format, 4).percent(mass);
  return [
    ...shown.map(({ label, mass }) => `${label} ${percent(mass)}`),
    ...(shown === shares ? [] : ['…']),
  ].join(' · ');
}

function report(variable: Variable, given: Condition, asker: Inquiry, format: Formatter): Block[] {
  const found = unlessRefused(() => asker.law(variable, given));
  const { lines, replaceSteps } = premisesOf([variable], given, format, found?.resolution);
  const working: Block[] = lines.length > 0 ? [{ kind: 'working', lines }] : [];
  const notes = [...(found?.resolution?.warnings ?? []), ...(found?.resolution?.notes ?? [])];
  const remarks: Block[] = notes.length > 0 ? [{ kind: 'text', text: notes.join(' ') }] : [];
  const labels = labelsOf(variable);
  const cases = replaceSteps ? undefined : unlessRefused(() => casesGiven([variable], given));
  const table =
    (found && unlessRefused(() => outcomeTable(found.result.distribution, format, { labels, cases }))) ?? [];
  if (labels) return [...working, ...table, ...remarks];

  const shown = (compute: () => Estimate) => {
    try {
      return format.estimate(compute());
    } catch (error) {
      if (!(error instanceof MathError)) throw error;
      return error.code === 'limit' || error.code === 'not-converged' ? 'out of reach' : 'undefined';
    }
  };
  const rows: [string, string][] = [
    ['mean', shown(() => asker.mean(variable, given).result)],
    ['sd', shown(() => squareRoot(asker.covariance(variable, variable, given).result))],
  ];
  if (!found) return [{ kind: 'facts', rows }];
  const { distribution, quantile } = found.result;
  const at = (p: number) => shown(() => quantile(p, 'lower'));
  const method =
    distribution.method === 'simulated'
      ? 'simulated'
      : found.resolution?.method === 'exact' || !found.resolution
        ? (distribution.method ?? 'exact')
        : found.resolution.method;
  if (Object.keys(distribution.parameters).length > 0)
    rows.unshift(['distribution', notation(distribution, format)]);
  rows.push(['median', at(0.5)]);
  if (!distribution.discrete) rows.push(['90% interval', `from ${at(0.05)} to ${at(0.95)}`]);
  if (method !== 'simulated') rows.push(['support', `from ${at(0)} to ${at(1)}`]);
  rows.push(['method', method]);
  return [...working, { kind: 'facts', rows }, ...table, ...remarks];
}

/** Small, and made of laws with formulas. The mean of a law without them, such as a network's, may take long. */
function isQuick(variable: Variable): boolean {
  const hasFormulas = (node: Expression) =>
    node.kind !== 'source' ||
    node.distribution.discrete ||
    Object.keys(node.distribution.parameters).length > 0;
  return nodesOf(variable, MOST_LENS_NODES)?.every(hasFormulas) ?? false;
}

/** Nothing if there are more than the most. */
function nodesOf(variable: Variable, most: number): Expression[] | undefined {
  const nodes = new Set<Expression>([variable]);
  let count = 0;
  for (const node of nodes) {
    if (node.kind !== 'named' && node.kind !== 'described' && ++count > most) return undefined;
    for (const part of ingredientsOf(node)) nodes.add(part);
  }
  return [...nodes];
}
