// Tests of whether data follow a distribution.
import type { Distribution } from '../../../math/distributions/distribution';
import { normal } from '../../../math/distributions/normal';
import { type GapTest, limitingTail, oneSampleGap, twoSampleGap } from '../../../math/inference/kolmogorov';
import { observationsOf } from '../../../math/inference/likelihood';
import { summarize } from '../../../math/inference/means';
import { MOST_SHAPIRO_VALUES, shapiroWilk } from '../../../math/inference/shapiro-wilk';
import type { Sided } from '../../../math/inference/sides';
import { derivative } from '../../../math/optimize/differences';
import { findCrossing } from '../../../math/roots';
import { extent, sorted } from '../../../math/statistics/descriptive';
import type { Series, XYChart } from '../../../protocol';
import type { Context } from '../../core/context';
import { declare, optional, required } from '../../core/declaration';
import type { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { anyValue } from '../../core/types';
import { isKind, operand, type Value } from '../../core/values';
import { curvePoints } from '../../statistics/reports';
import { exactLaw } from '../data/law';
import { argumentSeries, isConstant } from '../data/rows';
import {
  byOption,
  firstSample,
  numbersArgument,
  readSamples,
  requireTwo,
  requireValues,
  type DataSample,
  separateSamples,
} from '../data/samples';
import { wasFittedTo } from '../data/fitted-data';
import { alphaOf, levelOptions, type TestQuestion, questionOf, sidedOptions } from '../options';
import { qqChart } from '../qq-chart';
import { type NullLaw, upperTail } from './null-chart';
import { type TestOutcome, TEST_FIELDS, testResult } from './outcome';

const MOST_STEPS_DRAWN = 1000;
const DEPARTURES = { two: 'differs from', less: 'lies below', greater: 'lies above' };

export const shapiro = declare({
  name: 'shapiro',
  summary: 'The Shapiro–Wilk test of whether data come from a normal distribution.',
  details: `It takes 3 to ${MOST_SHAPIRO_VALUES} values. A small sample rarely fails it, and a large one often does for a harmless departure, so look at the Q–Q chart too.`,
  parameters: { x: required(numbersArgument, 'A list of numbers.'), ...levelOptions },
  fields: { ...TEST_FIELDS, statistic: 'W, which is near 1 for normal data' },
  examples: [
    { source: 'shapiro([148, 154, 158, 160, 161, 162, 166, 170, 182, 195, 236]).significant', shows: 'true' },
  ],
  run({ x, ...options }, context) {
    const [sample] = separateSamples([argumentSeries(x, 'x', 'the sample', context)], context).samples;
    const { name, values } = sample;
    requireValues(sample, 3);
    if (isConstant(values))
      throw new Problem(
        'invalid-data',
        'The data are constant: all the values are the same, so they have no shape to test.',
        { parameter: 'x' },
      );
    if (values.length > MOST_SHAPIRO_VALUES) {
      const message = `shapiro takes at most ${MOST_SHAPIRO_VALUES} values, and there are ${values.length}. With so many, judge by the Q–Q chart of fit(${context.sourceOf('x')}, "N").`;
      throw new Problem('limit', message, { parameter: 'x' });
    }
    const { w, z, pValue } = shapiroWilk(values);
    const { mean, sd, count } = summarize(values);
    const outcome: TestOutcome = {
      ...{ alpha: alphaOf(options, context), sided: 'two', symbol: 'W', statistic: w, pValue, count },
      title: 'Shapiro–Wilk test',
      hypotheses: ['The values come from a normal distribution', 'They do not'],
      claim: `${name} is not normal`,
      nullLaw: { ...upperTail(normal(0, 1), z), scale: { symbol: 'z', statistic: z } },
      steps: (format) => [
        `W = (Σ a_i x_i)^2 / Σ (x_i − x̄)^2 = ${format.number(w)}, with x ascending`,
        `z = W on a standard normal scale = ${format.number(z)}`,
      ],
      tail: (format) => `P(Z ≥ ${format.number(z)})`,
      charts: () => [qqChart(observationsOf(values), normal(mean, sd), name, 'a normal distribution')],
      assumes:
        'The test assumes independent values. It can miss a real departure in a small sample, and flag a harmless one in a large sample.',
    };
    return testResult(outcome, context.format);
  },
});

export const kstest = declare({
  name: 'kstest',
  summary:
    'The Kolmogorov–Smirnov test of whether data follow a continuous distribution, or two samples share one.',
  details:
    'It is exact for fewer than 100 values without ties, and for two samples whose sizes multiply to less than 10,000. As in R, greater means that the first CDF lies above the second, so its values are smaller.',
  parameters: {
    x: firstSample,
    y: optional(anyValue, "A distribution such as N(5, 1), a second list, or the formula's table.", {
      aliases: ['law', 'data'],
    }),
    by: byOption,
    ...sidedOptions,
  },
  columnsOf: 'x',
  fields: {
    ...TEST_FIELDS,
    statistic: 'D, the widest gap between the two CDFs',
    exact: 'Whether the p-value is exact',
  },
  examples: [{ source: 'kstest([0.1, 0.2, 0.35, 0.4], U(0, 1)).statistic', shows: '0.6' }],
  run({ x, y, by, ...options }, context) {
    const question = questionOf(options, context);
    const second = y === undefined ? y : operand(y);
    if (second !== undefined && !isKind(second, 'list') && !isKind(second, 'table'))
      return testResult(againstLaw(x, second, question, context), context.format);
    const data = readSamples({ x, others: second === undefined ? [] : [second], by }, context);
    if (data.samples.length === 1)
      throw new Problem(
        'missing-argument',
        'kstest needs a distribution to compare with, such as N(0, 1), or a second list.',
      );
    const [first, other] = requireTwo(data, 'kruskal');
    const test = twoSampleGap(first.values, other.values, question.sided);
    const outcome = gapOutcome(test, [first.name, other.name], question, () => [
      stepsOf(first),
      stepsOf(other),
    ]);
    return testResult({ ...outcome, count: first.values.length + other.values.length }, context.format);
  },
});

function againstLaw(x: Value, given: Value, question: TestQuestion, context: Context): TestOutcome {
  const law = exactLaw(given, 'y', context);
  if (law.discrete)
    throw new Problem(
      'invalid-argument',
      'kstest is for a continuous distribution. To test counts against a discrete one, use chisq.',
      { parameter: 'y' },
    );
  const [sample] = separateSamples([argumentSeries(x, 'x', 'the sample', context)], context).samples;
  const test = oneSampleGap(sample.values, law, question.sided);
  if (isEstimatedFrom(sample.values, law)) {
    const message = `This distribution was estimated from the same data, so the p-value is too large. ${law.family === 'N' ? 'Use shapiro.' : 'Judge the fit by its Q–Q chart.'}`;
    context.warn('doubtful-result', message, { parameter: 'y' });
  }
  if (test.hasTies)
    context.inform(
      'doubtful-result',
      'Some values are equal, which a continuous distribution never gives, so the p-value is approximate.',
    );
  const name = context.sourceOf('y') ?? law.title;
  return gapOutcome(test, [sample.name, name], question, () => {
    const points = curvePoints(...extent([...extent(sample.values), law.quantile(0.01), law.isf(0.01)]));
    return [
      stepsOf(sample),
      { label: name, style: 'line', x: points, y: points.map((point) => law.cdf(point)) },
    ];
  });
}

function isEstimatedFrom(values: Float64Array, law: Distribution): boolean {
  const { mean, sd } = summarize(values);
  return (
    wasFittedTo(law, values) ||
    (law.family === 'N' && Math.hypot(law.parameters.mean - mean, law.parameters.sd - sd) < 1e-12 * sd)
  );
}

function gapOutcome(
  test: GapTest,
  [first, second]: string[],
  question: TestQuestion,
  curves: () => Series[],
): TestOutcome {
  const { statistic, pValue, size, at, isExact } = test;
  const gap = { two: '|F₁(x) − F₂(x)|', greater: '(F₁(x) − F₂(x))', less: '(F₂(x) − F₁(x))' }[question.sided];
  const chart = (format: Formatter): XYChart => ({
    kind: 'xy',
    title: 'The two CDFs',
    x: { label: 'x' },
    y: { label: 'Share up to x', min: 0, max: 1 },
    series: curves(),
    markers: [{ axis: 'x', value: at, label: `D = ${format.number(statistic)}` }],
  });
  return {
    ...{ ...question, symbol: 'D', statistic, pValue, count: size },
    title: 'Kolmogorov–Smirnov test',
    hypotheses: [`${first} and ${second} have one CDF`, `The first ${DEPARTURES[question.sided]} the second`],
    claim: `the ${question.sided === 'two' ? 'distribution' : 'CDF'} of ${first} ${DEPARTURES[question.sided]} that of ${second}`,
    fields: { exact: isExact },
    nullLaw: upperTail(gapLaw(size, question.sided), statistic),
    steps: (format) => [`D = max ${gap} = ${format.number(statistic)}, at x = ${format.number(at)}`],
    tail: (format) => `P(D ≥ ${format.number(statistic)})`,
    charts: (format) => [chart(format)],
    assumes: `The test assumes independent values. Its p-value is ${isExact ? 'exact' : 'from the limit for large samples'}, and the chart is approximate.`,
  };
}

/** Stephens's (1970) scaling brings the limiting law close enough to a small sample's to draw it. */
function gapLaw(size: number, sided: Sided): NullLaw['law'] {
  const scale = Math.sqrt(size) + 0.12 + 0.11 / Math.sqrt(size);
  const isf = (tail: number) =>
    findCrossing((x) => tail - limitingTail(x, sided), { min: 0, max: 20, guess: 1, step: 0.5 }) / scale;
  const density = (gap: number) =>
    Math.max(0, -scale * derivative((x) => limitingTail(x, sided), gap * scale));
  return { discrete: false, density, isf, quantile: (p) => isf(1 - p) };
}

function stepsOf({ name, values }: DataSample): Series {
  const ascending = sorted(values);
  const ends = [...ascending.keys()].filter((place) => ascending[place] !== ascending[place + 1]);
  const stride = Math.ceil(ends.length / MOST_STEPS_DRAWN);
  const drawn = ends.filter((_, place) => place % stride === 0 || place === ends.length - 1);
  return {
    label: name,
    style: 'steps',
    x: drawn.map((place) => ascending[place]),
    y: drawn.map((place) => (place + 1) / values.length),
  };
}
