// A distance as a random variable of the worksheet.
import type { Distribution } from '../../math/distributions/distribution';
import { finite } from '../../math/distributions/finite';
import { atomicPart, continuousPart } from '../../math/network/laws/atoms';
import { DistanceDistribution } from '../../math/network/laws/distribution';
import { bare, constant, type Variable } from '../../math/variables/model/expression';
import { declare, optional, required } from '../core/declaration';
import { isKind, type Value, variable } from '../core/values';
import type { View } from '../core/view';
import { distributionView } from '../distributions/view';
import type { Distance } from './model';
import { networkOrFile } from './networks';
import { BY_NAME } from './options';
import { edgePoint } from './places';
import { chosenDistance, modelOptions, networkModel } from './questions';
import { routeResult } from './route';

export const distance = declare({
  name: 'distance',
  summary: 'The distribution of the shortest distance between two random events on a network.',
  details:
    'It answers all that other distributions do. With both from and to, it is a number: the length of the shortest path.',
  parameters: {
    network: required(networkOrFile, 'A network, a table of edges, or a file.'),
    at: optional(
      edgePoint,
      'Given that event 1 lies the share P of the way from U to V: [U, V, P]. On a map, also [latitude, longitude].',
      BY_NAME,
    ),
    ...modelOptions,
  },
  examples: [{ source: 'D = distance(network("data/g0.dat"))\nP(2 < D <= 6)', shows: '0.5610452402' }],
  run(values, context) {
    const { network, at, from, to } = values;
    const model = networkModel(network, values, context);
    if (from && to) return routeResult(model.named, from, to, context);
    return distanceVariable(chosenDistance(model, values, at && { words: at, parameter: 'at' }, context));
  },
});

/** By the distribution of a single source, or else by the node that mixes two. */
const distances = new WeakMap<Distribution | Variable, Distance>();

/** Its text needs no computation, since on a city even the mean takes seconds. */
export function distanceVariable(of: Distance, view?: View): Value {
  const { distribution, where, facts } = of;
  const node = variableOf(distribution);
  const usual = distributionView(node.kind === 'source' ? node.distribution : distribution, 'D');
  distances.set(keyOf(node), of);
  return {
    ...variable(node),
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
  return isKind(value, 'variable') ? distances.get(keyOf(bare(value.variable))) : undefined;
}

function keyOf(node: Variable): Distribution | Variable {
  return node.kind === 'source' ? node.distribution : node;
}

/** A source is discrete or continuous, so a distance that is some of each becomes a choice between two. */
function variableOf(distribution: DistanceDistribution): Variable {
  const sourceOf = (law: Distribution): Variable => ({ kind: 'source', distribution: law });
  const atomic = atomicPart(distribution.law);
  if (!atomic) return sourceOf(distribution);
  if (atomic.chance === 1) return sourceOf(atomic.distribution);
  const coin = sourceOf(finite([0, 1], [1 - atomic.chance, atomic.chance]));
  return {
    kind: 'choice',
    condition: { kind: 'compare', operator: '==', left: coin, right: constant(1) },
    whenTrue: sourceOf(atomic.distribution),
    whenFalse: sourceOf(new DistanceDistribution(continuousPart(distribution.law))),
  };
}
