// A distance as a random variable of the worksheet.
import type { Distribution } from '../../math/distributions/distribution';
import type { Context } from '../core/context';
import { declare, optional, required } from '../core/declaration';
import { wholeNumber } from '../core/types';
import { isKind, type Value } from '../core/values';
import type { View } from '../core/view';
import { source } from '../distributions/source';
import { distributionView } from '../distributions/view';
import { adapted } from './host-threads';
import { type Distance, NetworkModel } from './model';
import {
  networkOptions,
  type NetworkOptions,
  networkOrFile,
  type NetworkSource,
  resolveNetwork,
} from './networks';
import { edgePoint, findEdge } from './places';
import { jointDensity, type Positions, UNIFORM_POSITIONS } from './positions';

export const modelOptions = {
  phi: optional(
    jointDensity,
    "The joint density f(p, q) of the events' positions, each measured from its edge's smaller vertex. Uniform if left out.",
  ),
  edge: optional(
    wholeNumber(1),
    'Which of several edges between the same two vertices, in the order of the file.',
    { namedOnly: true },
  ),
  ...networkOptions,
};

export const distance = declare({
  name: 'distance',
  summary: 'The distribution of the shortest distance between two random events on a network.',
  details: 'It answers all that other distributions do. Nothing is computed until it is asked something.',
  parameters: {
    network: required(networkOrFile, 'A network, a table of edges, or a file.'),
    at: optional(edgePoint, 'Given that event 1 lies the share P of the way from U to V: [U, V, P].', {
      namedOnly: true,
    }),
    ...modelOptions,
  },
  examples: [{ source: 'D = distance(network("data/g0.dat"))\nP(2 < D <= 6)', shows: '0.5610452402' }],
  run(values, context) {
    const { network, at, edge } = values;
    const model = networkModel(network, values, context);
    return distanceVariable(
      at ? model.from(findEdge(model.named, at, edge, 'at', context), at[2]) : model.betweenEvents(),
    );
  },
});

export function networkModel(
  network: NetworkSource,
  options: NetworkOptions & { phi?: Positions },
  context: Context,
): NetworkModel {
  const positions = options.phi ?? UNIFORM_POSITIONS;
  if (positions.phi.kind === 'numeric') context.noteMethod('numeric');
  return new NetworkModel(resolveNetwork(network, options, context), positions, adapted(context.threads));
}

const distances = new WeakMap<Distribution, Distance>();

/** Its text needs no computation, since on a city even the mean takes seconds. */
export function distanceVariable(of: Distance, view?: View): Value {
  const { distribution, where, facts } = of;
  const usual = distributionView(distribution, 'D');
  distances.set(distribution, of);
  return {
    ...source(distribution),
    view: {
      ...usual,
      text: () => `distance ${where}`,
      report(format) {
        // The pass for the second moment finds the mean too, but not the other way round.
        distribution.moment(2);
        return [...(usual.report?.(format) ?? []), { kind: 'facts', rows: facts }];
      },
      json: () => ({ family: distribution.family, ...Object.fromEntries(facts) }),
      ...view,
    },
  };
}

/** The distance that a value of the worksheet is, if it is one. */
export function asDistance(value: Value): Distance | undefined {
  return isKind(value, 'variable') && value.variable.kind === 'source'
    ? distances.get(value.variable.distribution)
    : undefined;
}
