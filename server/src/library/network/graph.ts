import type { Context } from '../core/context';
import { type Arguments, declare, optional, type ParameterType, required, rest } from '../core/declaration';
import { Problem } from '../core/problems';
import { choice, numberList, outputFormat, toggle, wholeNumber } from '../core/types';
import { asNumber, type Value } from '../core/values';
import { profileFormula, profileFormulaResult, profileResult } from './along-edge';
import { bestResult, siteOptions } from './best';
import { asDistance } from './distance';
import type { Distance, NetworkModel } from './model';
import { meaningOf, networkOrFile, type NetworkSource } from './networks';
import { BY_NAME } from './options';
import { edgeEnds, edgePoint, findEdge, findSpot } from './places';
import { chosenDistance, givenAmong, modelOptions, networkModel } from './questions';
import { coefficientsResult, curveResult, discreteLaw, valuesResult } from './results';
import { routeResult } from './route';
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
/** The options that say more of where the events fall. */
const EVENT_OPTIONS = ['at', 'on', 'coeff', 'phi', 'pairs', 'trips', 'from', 'to', 'nearest'];

const parameters = {
  network: required(
    subject,
    'A name, a table or a file. The word g0 is the value of that name, or else g0.dat, data/g0.dat or g0.csv.',
  ),
  statistic: required(
    choice(...STATISTICS, 'summary', 'best'),
    'What to give: cdf, pdf, moment, quantile, mean, variance, sd, median, summary, or the best sites.',
  ),
  points: optional(
    points,
    'The distances, orders or probabilities. Without them, cdf and pdf give the whole curve.',
  ),
  at: rest(
    edgePoint,
    'U V P: given that event 1 lies the share P of the way from U to V. On a map, also a latitude and a longitude. A summary takes several.',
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
  ...siteOptions,
  ...modelOptions,
  precision: optional(wholeNumber(0, 17), 'Decimal places shown.', BY_NAME),
  format: outputFormat('table'),
};

type Values = Arguments<typeof parameters>;

export const graph = declare({
  name: 'graph',
  summary: 'Statistics of the shortest distance between two random events on a network.',
  details:
    'The file is a map (GeoJSON, GraphML or OpenStreetMap XML), or has the columns i j l x y: two vertices, the length, and the chances that event 1 and event 2 ' +
    'fall on that edge. Without x and y, both go by length. For a polynomial phi the values are closed forms; ' +
    'any other is integrated numerically.',
  parameters,
  command: { positional: ['network', 'statistic', 'points'] },
  fields: {
    value: 'The statistic, or a list of them',
    fraction: 'The exact value, as text',
    table: 'The curve, i j coefficient, or site share',
    pieces: 'The closed form: from to formula',
    sites: 'For best: the vertices',
    proven: 'For best: whether no other vertices do better',
    bound: 'For best: how good any vertices could be',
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
    const needsNetwork = givenAmong(values, [
      ...EVENT_OPTIONS,
      'directed',
      'undirected',
      'length_col',
      'x_col',
      'y_col',
    ]);
    if (statistic === 'summary' || statistic === 'best' || needsNetwork) {
      const asked = needsNetwork ? context.spell(needsNetwork) : statistic === 'best' ? 'best' : 'A summary';
      throw new Problem('conflicting-arguments', `${asked} needs the network itself, not a distance on it.`, {
        parameter: 'network',
      });
    }
    context.noteMethod(network.distance.distribution.method);
    return askDistance(network.distance, statistic, values);
  },
});

function askNetwork(model: NetworkModel, values: Values, context: Context): Value {
  const { named } = model;
  const { statistic, at, on, coeff, from, to } = values;
  if (statistic === 'best') return bestResult(named, values, context);
  if (from && to) return routeResult(named, from, to, context);
  if (statistic === 'summary') {
    const spots = at.map((words, index) =>
      findSpot(words, values.edge, { named, parameter: `at.${index}`, context }),
    );
    const orders = (values.moments ?? values.points)?.values ?? USUAL_ORDERS;
    return summaryResult(
      model,
      chosenDistance(model, values, undefined, context),
      spots,
      statisticsAt('moment', orders),
      values,
    );
  }
  if (on) {
    const edge = findEdge(on, values.edge, { named, parameter: 'on', context });
    const statistics = statisticsAt(statistic, values.points?.values);
    if (!values.formula && !values.exact) return profileResult(model, edge, statistics);
    return profileFormulaResult(profileFormula(model, edge, statistics), named.name);
  }
  const distance = chosenDistance(model, values, at[0] && { words: at[0], parameter: 'at.0' }, context);
  if (!coeff || !distance.edges) return askDistance(distance, statistic, values);
  const { columns } = distance.edges;
  if (!columns.includes(coeff)) {
    const message = `${context.spell('coeff')} must be ${columns[0]} when the place of event ${coeff === 'x' ? 1 : 2} is given, since ${coeff} then plays no part.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'coeff' });
  }
  return coefficientsResult(
    distance,
    distance.edges,
    statisticsAt(statistic, values.points?.values)[0],
    coeff,
    values,
  );
}

function askDistance(distance: Distance, statistic: StatisticName, values: Values): Value {
  if (statistic === 'pdf' && discreteLaw(distance.distribution)) {
    const message =
      'This distance takes only a few values, so it has no density. Ask for cdf, or for pmf(distance(…)).';
    throw new Problem('undefined-result', message, { parameter: 'statistic' });
  }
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
  const refuse = (parameter: string, problem: string) => {
    throw new Problem('conflicting-arguments', `${context.spell(parameter)} ${problem}.`, { parameter });
  };
  const { statistic, at, on, coeff, moments } = values;
  const notInSummary = givenAmong(values, [
    'on',
    'coeff',
    'trips',
    'nearest',
    ...(moments ? ['points'] : []),
  ]);
  const notInBest = statistic === 'best' && givenAmong(values, [...EVENT_OPTIONS, 'exact', 'formula']);
  const onlyInBest = statistic !== 'best' && givenAmong(values, Object.keys(siteOptions));
  const notInRoute = values.from && values.to && givenAmong(values, ['coeff', 'phi', 'exact', 'formula']);
  if (statistic === 'best' && values.points) {
    const message = `best takes no number after it. For several sites, write ${context.spell('sites')} before the number.`;
    throw new Problem('extra-argument', message, { parameter: 'points' });
  }
  if (notInBest) refuse(notInBest, 'has no part in the search for the best sites');
  if (onlyInBest) refuse(onlyInBest, `is for best, and not for ${statistic}`);
  if (notInRoute) refuse(notInRoute, 'has no part in the shortest path between two places');
  if (values.from && values.to && statistic !== 'mean')
    refuse(
      'to',
      `with ${context.spell('from')} gives one path, whose length is not random. Ask for its mean`,
    );
  if (statistic === 'summary' && notInSummary) refuse(notInSummary, 'has no part in this summary');
  if (statistic !== 'summary' && moments) refuse('moments', 'is for a summary. Otherwise write moment 1,2,3');
  if (statistic !== 'summary' && at.length > 1) refuse('at', 'can be given several times only in a summary');
  if (values.edge && !on && at.length === 0)
    refuse('edge', `needs ${context.spell('at')} or ${context.spell('on')}`);
  if (coeff && values.formula)
    refuse(
      'formula',
      `and ${context.spell('coeff')} exclude each other. For fractions, use ${context.spell('exact')}`,
    );
  if (coeff && (values.points?.values.length ?? 0) > 1) refuse('coeff', 'takes one point or order at a time');
}
