// The options that say which distance is meant, which `graph` and `distance` share.
import { dataOf } from '../columns/typed';
import type { Context } from '../core/context';
import { type Arguments, optional } from '../core/declaration';
import { Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import { resolveTable, tableOrFile } from '../files/tables';
import { pairSource, pairWeights, readTrips } from './dependence';
import { type Distance, NetworkModel } from './model';
import type { NamedNetwork } from './named-network';
import { type NetworkSource, networkFrom } from './networks';
import { BY_NAME, networkOptions, setTo } from './options';
import { findPlaces, findSpot, placeList, type PlaceWords } from './places';
import { jointDensity, UNIFORM_POSITIONS } from './positions';

const MOST_NEAREST = 1000;

export const modelOptions = {
  phi: optional(
    jointDensity,
    "The joint density f(p, q) of the events' positions, each measured from its edge's smaller vertex, or g(p, q, e, f) with the two edges' rows. Uniform if left out.",
  ),
  edge: optional(
    wholeNumber(1),
    'Which of several edges between the same two vertices, in the order of the file.',
    BY_NAME,
  ),
  pairs: optional(
    pairSource,
    'Dependent events: a table i1 j1 i2 j2 weight of pairs of edges, or a function w(e, f) of two rows that multiplies x·y.',
    BY_NAME,
  ),
  trips: optional(
    tableOrFile,
    'The length of a trip between vertices, from a table origin destination weight.',
    BY_NAME,
  ),
  from: optional(
    placeList,
    'From the nearest of these vertices, or latitudes and longitudes, to event 2.',
    BY_NAME,
  ),
  to: optional(
    placeList,
    'From event 1 to the nearest of these places. With from, the length of the shortest path.',
    BY_NAME,
  ),
  nearest: optional(
    wholeNumber(1, MOST_NEAREST),
    'From the nearest of this many independent events 1.',
    BY_NAME,
  ),
  ...networkOptions,
};

export type ModelOptions = Arguments<typeof modelOptions>;

/** What each option leaves no room for. */
const EXCLUSIONS: Record<string, string[]> = {
  trips: ['at', 'on', 'from', 'to', 'nearest', 'pairs', 'phi', 'coeff', 'x_col', 'y_col'],
  nearest: ['at', 'on', 'from', 'to', 'pairs', 'phi', 'coeff'],
  from: ['at', 'on', 'pairs'],
  to: ['at', 'on', 'pairs'],
  on: ['at', 'coeff'],
};

/** The first of these options that the line has. */
export function givenAmong(values: object, names: readonly string[]): string | undefined {
  const given = new Map(Object.entries(values));
  return names.find((name) => {
    const value = given.get(name);
    return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
  });
}

export function networkModel(
  source: NetworkSource,
  options: ModelOptions & { statistic?: string },
  context: Context,
): NetworkModel {
  for (const [option, others] of Object.entries(EXCLUSIONS)) {
    const parameter = givenAmong(options, [option]) && givenAmong(options, others);
    if (!parameter) continue;
    const message = `${context.spell(parameter)} and ${context.spell(option)} exclude each other. Keep one of them.`;
    throw new Problem('conflicting-arguments', message, { parameter });
  }
  const named = networkFrom(source, options, context);
  warnOfUnusedWeights(named, options, context);
  const positions = options.phi?.(named) ?? UNIFORM_POSITIONS;
  if (positions.phis.some(({ kind }) => kind === 'numeric')) context.noteMethod('numeric');
  const pairs = options.pairs === undefined ? undefined : pairWeights(named, options.pairs, context);
  return new NetworkModel(named, positions, pairs, context.threads);
}

/** With a fixed place only one event is left. Weights that were named for the other alone were probably meant for it. */
function warnOfUnusedWeights(
  { choices }: NamedNetwork,
  options: ModelOptions & { statistic?: string },
  context: Context,
): void {
  const isFrom = options.from !== undefined || options.statistic === 'best';
  if (isFrom === (options.to !== undefined)) return;
  const [used, unused] = isFrom ? (['y_col', 'x_col'] as const) : (['x_col', 'y_col'] as const);
  const column = choices[unused];
  if (column === undefined || choices[used] !== undefined) return;
  context.warn(
    'doubtful-result',
    `Only event ${isFrom ? 2 : 1} is random here, and the weights in ${column} are for event ${isFrom ? 1 : 2}, so they play no part. To use them, add ${setTo(used, column, context)}.`,
  );
}

/** `at` is the place of event 1, with the parameter that gave it. */
export function chosenDistance(
  model: NetworkModel,
  options: ModelOptions,
  at: { words: PlaceWords; parameter: string } | undefined,
  context: Context,
): Distance {
  const { named } = model;
  const { trips, nearest = 1 } = options;
  if (at) {
    const { edge, share } = findSpot(at.words, options.edge, { named, parameter: at.parameter, context });
    return model.at(edge, share);
  }
  for (const side of ['from', 'to'] as const) {
    const places = options[side];
    if (places) return model.nearestOf(findPlaces(places, { named, parameter: side, context }), side);
  }
  if (trips !== undefined) {
    const table = resolveTable(trips, context);
    return model.ofTrips(readTrips(named, table, context), dataOf(table).file);
  }
  if (nearest === 1) return model.betweenEvents();
  context.noteMethod('numeric');
  return model.nearestOfEvents(nearest);
}
