// How a variable or a condition is shown when it stands alone.
import { MathError } from '../../math/errors';
import type { Estimate } from '../../math/estimate';
import {
  ALWAYS,
  type Condition,
  type Expression,
  sourceLaw,
  type Variable,
} from '../../math/variables/model/expression';
import { partsOf } from '../../math/variables/model/walk';
import { squareRoot } from '../../math/variables/numeric/estimates';
import { lawOf, lawToDraw } from '../../math/variables/questions/law';
import { covariance, expectation, quickMeanAndSd } from '../../math/variables/questions/moments';
import { probabilityOf } from '../../math/variables/questions/probability';
import type { Block, XYChart } from '../../protocol';
import { Formatter } from '../core/formatter';
import { type ConditionalValue, isKind } from '../core/values';
import { type ChartRequest, tableBlock, type View } from '../core/view';
import { distributionView, notation } from '../distributions/view';
import { allOf, type Conditioned, splitConditional } from './arguments';
import { chanceView } from './chance-view';
import { isDie } from './dice';
import { fixedRandom, unlessRefused } from './explanation';
import { lawCharts } from './law-charts';
import { givenText, write, writeDefinition } from './notation';

/** A lens gives the mean and sd only of an expression this small, so that it is always cheap. */
const MOST_LENS_NODES = 30;
const MOST_LISTED_OUTCOMES = 200;

export function variableView(variable: Variable): View {
  const derived = derivedView(variable, ALWAYS);
  const law = sourceLaw(variable);
  if (!law) return derived;
  const view = distributionView(law, write(variable, new Formatter()));
  return isDie(law) ? { ...view, text: (format) => derived.text?.(format) ?? '' } : view;
}

export function conditionView(condition: Condition): View {
  return eventView(condition, ALWAYS);
}

export function conditionalView(value: ConditionalValue): View {
  const { subject, conditions } = splitConditional(value);
  const isUsable = conditions.every(
    (condition) => isKind(condition, 'condition') || typeof condition === 'boolean',
  );
  if (isUsable && isKind(subject, 'variable')) return derivedView(subject.variable, allOf(conditions));
  if (isUsable && isKind(subject, 'condition')) return eventView(subject.condition, allOf(conditions));
  return { text: () => 'a conditional: put it inside P(…) or E(…)' };
}

export function derivedCharts(variable: Variable, given: Condition, request: ChartRequest): XYChart[] {
  const name = write(variable, request.format) + givenText(given, request.format);
  return lawCharts(lawToDraw(variable, given, fixedRandom), name, request);
}

/** The variable's charts, with a line at one of its values. */
export function markedCharts({ variable, given }: Conditioned, { value }: Estimate, label: string): View {
  const markers = Number.isFinite(value) ? [{ axis: 'x' as const, value, label }] : [];
  const charts = (request: ChartRequest) =>
    (unlessRefused(() => derivedCharts(variable, given, request)) ?? []).map((chart) => ({
      ...chart,
      markers: [...(chart.markers ?? []), ...markers],
    }));
  return { charts, hasViews: true };
}

function eventView(event: Condition, given: Condition): View {
  const asked = () => chanceView(event, given, probabilityOf(event, given, fixedRandom));
  const text = (format: Formatter) => write(event, format) + givenText(given, format);
  return {
    text: (format) => `the event ${text(format)}`,
    report: (format) => unlessRefused(() => asked().report?.(format)) ?? [],
    charts: (request) => unlessRefused(() => asked().charts?.(request)) ?? [],
    hasViews: true,
    json: () => ({ event: text(new Formatter()) }),
  };
}

function derivedView(variable: Variable, given: Condition): View {
  const definition = (format: Formatter) =>
    given === ALWAYS ? writeDefinition(variable, format) : write(variable, format) + givenText(given, format);
  const quickMoments = () =>
    given === ALWAYS && isQuick(variable) ? unlessRefused(() => quickMeanAndSd(variable)) : undefined;
  return {
    text(format) {
      const moments = quickMoments();
      if (!moments) return `${definition(format)} · a random variable`;
      const brief = (figures: number) =>
        new Formatter(Math.min(figures, format.significantFigures), format.decimals);
      const extra = Math.ceil(Math.log10(Math.abs(moments.mean) / moments.sd) || 0) + 2;
      return `${definition(format)} · mean ${brief(Math.max(4, extra)).number(moments.mean)} · sd ${brief(4).number(moments.sd)}`;
    },
    report: (format) => [{ kind: 'heading', text: definition(format) }, ...report(variable, given, format)],
    charts: (request) => derivedCharts(variable, given, request),
    hasViews: true,
    json: () => ({ variable: definition(new Formatter()), ...quickMoments() }),
  };
}

function report(variable: Variable, given: Condition, format: Formatter): Block[] {
  const shown = (compute: () => Estimate) => {
    try {
      return format.estimate(compute());
    } catch (error) {
      if (!(error instanceof MathError)) throw error;
      return error.code === 'limit' || error.code === 'not-converged' ? 'out of reach' : 'undefined';
    }
  };
  const rows: [string, string][] = [
    ['mean', shown(() => expectation(variable, given, fixedRandom))],
    ['sd', shown(() => squareRoot(covariance(variable, variable, given, fixedRandom)))],
  ];
  const law = unlessRefused(() => lawOf(variable, given, fixedRandom));
  if (!law) return [{ kind: 'facts', rows }];
  const { distribution } = law;
  const { parameters, method = 'exact', discrete, support, outcomes } = distribution;
  if (Object.keys(parameters).length > 0) rows.unshift(['distribution', notation(distribution, format)]);
  rows.push(['median', shown(() => law.quantile(0.5, 'lower'))]);
  if (method !== 'simulated')
    rows.push([
      'support',
      `from ${shown(() => law.quantile(0, 'lower'))} to ${shown(() => law.quantile(1, 'lower'))}`,
    ]);
  rows.push(['method', method]);

  const count = outcomes?.length ?? support.max - support.min + 1;
  if (!discrete || method === 'simulated' || count > MOST_LISTED_OUTCOMES) return [{ kind: 'facts', rows }];
  const row = (index: number) => {
    const x = outcomes?.[index] ?? support.min + index;
    return [
      format.number(x),
      format.probability(distribution.density(x)),
      format.probability(distribution.cdf(x), distribution.sf(x)),
    ];
  };
  return [{ kind: 'facts', rows }, tableBlock(['outcome', 'probability', 'cumulative'], count, row)];
}

/** Small, and made of laws with formulas. The mean of a law without them, such as a network's, may take long. */
function isQuick(variable: Variable): boolean {
  const waiting: Expression[] = [variable];
  for (const node of waiting) {
    if (
      node.kind === 'source' &&
      !node.distribution.discrete &&
      Object.keys(node.distribution.parameters).length === 0
    )
      return false;
    const parts = node.kind === 'aggregate' ? [node.of] : partsOf(node);
    if (waiting.length + parts.length > MOST_LENS_NODES) return false;
    waiting.push(...parts);
  }
  return true;
}
