// A fitted distribution as a value: a random variable that also has fields.
import type { FamilyFit, Observations } from '../../../math/inference/likelihood';
import { extent, quantileOfSorted, sorted } from '../../../math/statistics/descriptive';
import { sum } from '../../../math/summation';
import type { Block, Series, XYChart } from '../../../protocol';
import { Formatter } from '../../core/formatter';
import { counted } from '../../core/plurals';
import { inWords } from '../../core/problems';
import { record, type Value } from '../../core/values';
import { type ChartRequest, tableBlock } from '../../core/view';
import { toJson } from '../../display/plain-data';
import { source } from '../../distributions/source';
import { distributionView, notation } from '../../distributions/view';
import { facts, paragraph, working } from '../../statistics/reports';
import { resultTable } from '../models/coefficients';
import { qqChart } from '../qq-chart';
import { markAsFitted } from '../data/fitted-data';

/** Families whose AIC is within this of the best are as well supported (Burnham and Anderson, 2002). */
const CLOSE_AIC = 2;
const MOST_BARS = 60;
const BRIEF = new Formatter(5);

/** The best of the ranking comes first. `name` is that of the data. */
export function fitResult(ranking: FamilyFit[], data: Observations, name: string): Value {
  const [{ law, errors, logLikelihood, aic, bic }] = ranking;
  markAsFitted(law, data.values);
  const { fields } = record({
    family: law.family,
    parameters: record(law.parameters),
    se: record(
      Object.fromEntries(Object.keys(law.parameters).map((parameter, index) => [parameter, errors[index]])),
    ),
    ...{ loglik: logLikelihood, aic, bic, n: data.values.length },
    ranking: resultTable({
      family: ranking.map((each) => each.law.family),
      aic: ranking.map((each) => each.aic),
      delta: ranking.map((each) => each.aic - aic),
      loglik: ranking.map((each) => each.logLikelihood),
    }),
  });
  const members = new Map(Object.entries({ ...law.parameters, ...fields }));
  const usual = distributionView(law, notation(law, BRIEF));
  const choice = ranking.length > 1 ? ` · best of ${ranking.length} families` : '';
  return {
    ...source(law),
    operations: { members: [...members.keys()], member: (member) => members.get(member) },
    view: {
      text: (format) =>
        `${notation(law, brief(format))} · mean ${meanText(ranking[0], brief(format))} · AIC ${brief(format, 6).number(aic)}${choice}`,
      report: (format) => report(ranking, data, brief(format, 6)),
      charts: (request) => [
        ...(usual.charts?.(request) ?? []).map((chart, place) =>
          place === 0 && chart.kind === 'xy' ? withData(chart, ranking[0], data, request) : chart,
        ),
        qqChart(data, law, name, notation(law, BRIEF)),
      ],
      hasViews: true,
      json: () => ({ ...(usual.json?.() as object), ...(toJson(record(fields)) as object) }),
    },
  };
}

/** An estimate has not earned ten figures. */
function brief(format: Formatter, figures = BRIEF.significantFigures): Formatter {
  return format.significantFigures === new Formatter().significantFigures
    ? new Formatter(figures, format.decimals)
    : format;
}

function meanText({ law }: FamilyFit, format: Formatter): string {
  return law.family === 'Cauchy' ? 'undefined' : format.number(law.mean());
}

function report(ranking: FamilyFit[], data: Observations, format: Formatter): Block[] {
  const [{ law, errors, logLikelihood, aic, bic }] = ranking;
  const parameters = Object.entries(law.parameters);
  const censored = sum(data.censored.counts);
  const sample = `${counted(data.values.length, 'value')}${censored > 0 ? `, of which ${censored} ${censored > 1 ? 'are' : 'is'} censored` : ''}`;
  return [
    paragraph(
      `Of all ${law.title} distributions, ${notation(law, format)} makes these data likeliest: ${sample}. Chances that are asked of it take these parameters as exact, and its far tails rest on the family more than on the data.`,
    ),
    tableBlock(['Parameter', 'Estimate', 'Standard error'], parameters.length, (place) => [
      parameters[place][0],
      format.number(parameters[place][1]),
      Number.isNaN(errors[place]) ? '' : format.number(errors[place]),
    ]),
    working(
      `ln L = Σ ln f(x)${censored > 0 ? ' + Σ ln P(X > censored x)' : ''} = ${format.number(logLikelihood)}`,
      `AIC = 2 × ${parameters.length} − 2 ln L = ${format.number(aic)}`,
    ),
    facts(
      ['Mean', meanText(ranking[0], format)],
      ['Median', format.number(law.quantile(0.5))],
      ['BIC', format.number(bic)],
    ),
    ...(ranking.length > 1 ? rankingBlocks(ranking, format) : []),
  ];
}

function rankingBlocks(ranking: FamilyFit[], format: Formatter): Block[] {
  const [best, ...others] = ranking;
  const close = others.filter(({ aic }) => aic - best.aic < CLOSE_AIC).map(({ law }) => law.title);
  const verdict =
    close.length > 0 ? `The data cannot tell it from ${inWords(close, 'or')}.` : 'The others fit less well.';
  return [
    { kind: 'heading', text: 'Ranking' },
    tableBlock(['Distribution', 'AIC', 'Above the best'], ranking.length, (place) => {
      const { law, aic } = ranking[place];
      return [notation(law, BRIEF), format.number(aic), (aic - best.aic).toFixed(2)];
    }),
    paragraph(
      `${best.law.title} has the lowest AIC. ${verdict} The best of these may still fit badly: the Q–Q chart shows that.`,
    ),
  ];
}

/** The data beneath the density. Censored values have no place in a histogram, and a shared chart has no room for one. */
function withData(
  chart: XYChart,
  { law }: FamilyFit,
  data: Observations,
  { view, range }: ChartRequest,
): XYChart {
  if ((view ?? 'density') !== 'density' || range || data.censored.values.length > 0) return chart;
  const { values, counts } = data.seen;
  const total = data.values.length;
  if (law.discrete && values.length > 2000) return chart;
  const seen: Series = law.discrete
    ? { label: 'Data', style: 'points', x: values, y: counts.map((count) => count / total) }
    : histogram(data.values);
  return { ...chart, y: { ...chart.y, max: undefined }, series: [...chart.series, { ...seen, colour: 1 }] };
}

/** Far outliers are left off, or one bar would hold all the rest. */
function histogram(values: Float64Array): Series {
  const ascending = sorted(values);
  const [low, high] = [0.25, 0.75].map((p) => quantileOfSorted(ascending, p));
  const [least, most] = extent(
    high > low
      ? ascending.filter((value) => value > low - 8 * (high - low) && value < high + 8 * (high - low))
      : ascending,
  );
  const count = Math.min(MOST_BARS, Math.ceil(2 * Math.cbrt(values.length)));
  const width = (most - least) / count || 1;
  const y = new Array<number>(count).fill(0);
  for (const value of ascending)
    if (value >= least && value <= most)
      y[Math.min(count - 1, Math.floor((value - least) / width))] += 1 / (values.length * width);
  return { label: 'Data', style: 'histogram', x: y.map((_, bar) => least + (bar + 0.5) * width), y };
}
