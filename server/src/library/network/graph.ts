import type { Context } from '../core/context';
import { type Arguments, declare, optional, type ParameterType, required, rest } from '../core/declaration';
import { Problem } from '../core/problems';
import { choice, numberList, outputFormat, toggle, wholeNumber } from '../core/types';
import { asNumber, type Value } from '../core/values';
import { profileFormula, profileFormulaResult, profileResult } from './along-edge';
import { asDistance, networkModel, modelOptions } from './distance';
import type { Distance, NetworkModel } from './model';
import { meaningOf, networkOrFile, type NetworkSource } from './networks';
import { edgeEnds, edgePoint, findEdge } from './places';
import { coefficientsResult, curveResult, valuesResult } from './results';
import { STATISTICS, type StatisticName, statisticsAt } from './statistics';
import { summaryResult } from './summary';

type Subject = { distance: Distance } | { source: NetworkSource };

/** A network or else a distance that the worksheet has named, such as a loaded formula. */
const subject: ParameterType<Subject> = {
  expected: networkOrFile.expected,
  suggests: 'file',
  convert(value, context, parameter) {
    const distance = asDistance(value);
    const source = networkOrFile.convert(value, context, parameter);
    return distance ? { distance } : source === undefined ? undefined : { source };
  },
  fromWord: (word, context, parameter) =>
    subject.convert(meaningOf(word, context, parameter), context, parameter),
};

/** Remembers whether it was one number, since a list gives a list. */
const points: ParameterType<{ values: readonly number[]; isList: boolean }> = {
  expected: 'a number or a list of numbers',
  takes: 'numbers',
  convert(value, context, parameter) {
    const numbers = numberList.convert(value, context, parameter);
    if (numbers && numbers.values.length > MOST_POINTS) {
      throw new Problem(
        'limit',
        `graph takes at most ${MOST_POINTS} points at once, not ${numbers.values.length}.`,
        { parameter },
      );
    }
    return numbers && { values: numbers.values, isList: asNumber(value) === undefined };
  },
};

const MOST_POINTS = 5000;
const USUAL_ORDERS = [1, 2, 3];
const BY_NAME = { namedOnly: true };

const parameters = {
  network: required(
    subject,
    'A name, a table or a file. The word g0 is the value of that name, or else g0.dat, data/g0.dat or g0.csv.',
  ),
  statistic: required(
    choice(...STATISTICS, 'summary'),
    'What to give: cdf, pdf, moment, quantile, mean, variance, sd, median or summary.',
  ),
  points: optional(
    points,
    'The distances, orders or probabilities. Without them, cdf and pdf give the whole curve.',
  ),
  at: rest(
    edgePoint,
    'U V P: given that event 1 lies the share P of the way from U to V. A summary takes several.',
    BY_NAME,
  ),
  on: optional(edgeEnds, 'U V: the statistic as a curve over the position of event 1, from U to V.', BY_NAME),
  coeff: optional(
    choice('x', 'y'),
    "Each edge's coefficient: the statistic is linear in that column.",
    BY_NAME,
  ),
  exact: toggle('Gives the fraction too.'),
  formula: toggle('Gives the closed form, which can be saved as JSON or LaTeX.'),
  moments: optional(points, 'The orders of the moments in a summary: 1,2,3 if left out.', BY_NAME),
  ...modelOptions,
  precision: optional(wholeNumber(0, 17), 'Decimal places shown.', BY_NAME),
  format: outputFormat('table'),
};

type Values = Arguments<typeof parameters>;

export const graph = declare({
  name: 'graph',
  summary: 'Statistics of the shortest distance between two random events on a network.',
  details:
    'The file has the columns i j l x y: two vertices, the length, and the chances that event 1 and event 2 ' +
    'fall on that edge. Without x and y, both go by length. For a polynomial phi the values are closed forms; ' +
    'any other is integrated numerically.',
  parameters,
  command: { positional: ['network', 'statistic', 'points'] },
  fields: {
    value: 'The statistic, or a list of them',
    fraction: 'The exact value, as text',
    table: 'The curve, or i j coefficient',
    pieces: 'The closed form: from to formula',
    mean: 'In a summary',
    variance: 'In a summary',
    moments: 'In a summary: order value',
    curves: 'In a summary: x cdf pdf',
    conditional_moments: 'In a summary: at order value',
    conditional_curves: 'In a summary: at x cdf pdf',
    moment_curves: 'In a summary: edge order p value',
  },
  examples: [
    { source: 'graph data/g0.dat cdf 9.5', shows: '0.9824395978' },
    { source: 'graph g0 mean --exact', shows: '3.741070071 = 77574829/20736000' },
    { source: 'graph g0 quantile 0.9 --at 2 3 0.1', shows: '6.115384615' },
  ],
  run(values, context) {
    checkOptions(values, context);
    const { network, statistic } = values;
    if ('source' in network)
      return askNetwork(networkModel(network.source, values, context), values, context);
    const needsNetwork = givenAmong(values, ['at', 'on', 'coeff', 'phi']);
    if (statistic === 'summary' || needsNetwork) {
      const message = `${needsNetwork ? context.spell(needsNetwork) : 'A summary'} needs the network itself, not a distance on it.`;
      throw new Problem('conflicting-arguments', message, { parameter: 'network' });
    }
    context.noteMethod(network.distance.distribution.method);
    return askDistance(network.distance, statistic, values);
  },
});

function askNetwork(model: NetworkModel, values: Values, context: Context): Value {
  const { statistic, on, coeff } = values;
  const spots = values.at.map((at, index) => ({
    edge: findEdge(model.named, at, values.edge, `at.${index}`, context),
    share: at[2],
  }));
  if (statistic === 'summary') {
    const orders = (values.moments ?? values.points)?.values ?? USUAL_ORDERS;
    return summaryResult(model, spots, statisticsAt('moment', orders), values);
  }
  if (on) {
    const edge = findEdge(model.named, on, values.edge, 'on', context);
    const statistics = statisticsAt(statistic, values.points?.values);
    if (!values.formula && !values.exact) return profileResult(model, edge, statistics);
    return profileFormulaResult(profileFormula(model, edge, statistics), model.named.name);
  }
  const distance = spots.length > 0 ? model.from(spots[0].edge, spots[0].share) : model.betweenEvents();
  if (!coeff) return askDistance(distance, statistic, values);
  return coefficientsResult(
    distance,
    model.network,
    statisticsAt(statistic, values.points?.values)[0],
    coeff,
    values,
  );
}

function askDistance(distance: Distance, statistic: StatisticName, values: Values): Value {
  if (!values.points && (statistic === 'cdf' || statistic === 'pdf'))
    return curveResult(distance, statistic, values);
  return valuesResult(
    distance,
    statisticsAt(statistic, values.points?.values),
    values.points?.isList ?? false,
    values,
  );
}

function checkOptions(values: Values, context: Context): void {
  const refuse = (parameter: keyof Values, problem: string) => {
    throw new Problem('conflicting-arguments', `${context.spell(parameter)} ${problem}.`, { parameter });
  };
  const { statistic, at, on, coeff, moments } = values;
  const notInSummary = givenAmong(values, moments ? ['on', 'coeff', 'points'] : ['on', 'coeff']);
  const notWithOn = givenAmong(values, ['at', 'coeff']);
  if (statistic === 'summary' && notInSummary) refuse(notInSummary, 'has no part in this summary');
  if (statistic !== 'summary' && moments) refuse('moments', 'is for a summary. Otherwise write moment 1,2,3');
  if (statistic !== 'summary' && at.length > 1) refuse('at', 'can be given several times only in a summary');
  if (on && notWithOn) refuse(notWithOn, `and ${context.spell('on')} exclude each other. Keep one of them`);
  if (values.edge && !on && at.length === 0)
    refuse('edge', `needs ${context.spell('at')} or ${context.spell('on')}`);
  if (coeff && values.formula)
    refuse(
      'formula',
      `and ${context.spell('coeff')} exclude each other. For fractions, use ${context.spell('exact')}`,
    );
  if (coeff && (values.points?.values.length ?? 0) > 1) refuse('coeff', 'takes one point or order at a time');
  if (coeff === 'x' && at.length > 0)
    refuse('coeff', 'must be y when the place of event 1 is given, since x then plays no part');
}

function givenAmong(values: Values, names: (keyof Values)[]): keyof Values | undefined {
  return names.find((name) => (name === 'at' ? values.at.length > 0 : values[name] !== undefined));
}
