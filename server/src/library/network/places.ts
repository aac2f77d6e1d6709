// From `--at U V P` and `--on U V` to an edge of the network.
import { EXACT_ONE } from '../../math/network/polynomials/polynomial';
import { type EdgePoint, vertexName } from '../../math/network/network';
import { fractionToNumber, toFraction } from '../../math/rational';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { closestMatch, inWords, Problem } from '../core/problems';
import { numberWhere, tuple } from '../core/types';
import { asNumber, operand } from '../core/values';
import type { NamedNetwork } from './networks';

/** A bare word may be a vertex, or a name in the worksheet that stands for one. The first that exists counts. */
type Vertex = readonly string[];

const vertex: ParameterType<Vertex> = {
  expected: "a vertex's number or name",
  convert(value) {
    const inner = operand(value);
    const name = typeof inner === 'string' || typeof inner === 'bigint' ? inner : asNumber(inner);
    return name === undefined ? undefined : [vertexName(String(name))];
  },
  fromWord(word, context, parameter) {
    const named = word.value();
    return [
      vertexName(word.text),
      ...((named !== undefined && vertex.convert(named, context, parameter)) || []),
    ];
  },
};

const share = numberWhere('a share of the edge, from 0 to 1', (position) => position >= 0 && position <= 1);

export const edgeEnds = tuple('the two vertices of an edge, like 2 3', vertex, vertex);
export const edgePoint = tuple(
  'two vertices and a share of the way between them from 0 to 1, like 2 3 0.1',
  vertex,
  vertex,
  share,
);

/** An edge, in the direction in which the user named it. */
export interface NamedEdge {
  edge: number;
  from: string;
  to: string;
  /** Against the direction in which phi measures positions. */
  isTurned: boolean;
}

/** `choice` picks among parallel edges, from 1. */
export function findEdge(
  { name, network }: NamedNetwork,
  ends: readonly [Vertex, Vertex, ...unknown[]],
  choice: number | undefined,
  parameter: string,
  context: Context,
): NamedEdge {
  const { names, edges } = network;
  const [from, to] = [ends[0], ends[1]].map(
    (readings) => readings.find((reading) => names.includes(reading)) ?? readings[0],
  );
  const fail = (cause: string) =>
    new Problem('invalid-argument', `${name} has no edge from ${from} to ${to}: ${cause}`, { parameter });
  for (const end of [from, to].filter((end) => !names.includes(end))) {
    const match = /^\d+$/.test(end) ? undefined : closestMatch(end, names);
    throw fail(`it has no vertex ${end}.${match ? ` Did you mean ${match}?` : ''}`);
  }
  const [start, end] = [from, to].map((vertex) => names.indexOf(vertex));
  const matches = [start, end]
    .slice(start === end ? 1 : 0)
    .flatMap((first) =>
      placesOf(first, network.from).filter((edge) => network.to[edge] === start + end - first),
    )
    .sort((a, b) => a - b);
  if (matches.length === 0) {
    const neighbours = new Set(edges.flatMap(({ i, j }) => (i === from ? [j] : j === from ? [i] : [])));
    throw fail(`${from} is joined to ${inWords([...neighbours])}.`);
  }
  if (matches.length > 1 && choice === undefined) {
    const lengths = inWords(matches.map((edge) => context.format.number(edges[edge].length)));
    context.inform(
      'doubtful-result',
      `Edges of length ${lengths} join ${from} and ${to}. This is the first; ${context.spell('edge')} picks another.`,
      { parameter },
    );
  }
  const edge = matches[(choice ?? 1) - 1];
  if (edge === undefined) {
    throw new Problem(
      'invalid-argument',
      `There is no edge number ${choice} from ${from} to ${to}: they are joined by ${matches.length}.`,
      { parameter: 'edge' },
    );
  }
  return { edge, from, to, isTurned: names[network.from[edge]] !== from };
}

function placesOf(vertex: number, ends: Int32Array): number[] {
  const places = [];
  for (let at = ends.indexOf(vertex); at >= 0; at = ends.indexOf(vertex, at + 1)) places.push(at);
  return places;
}

/** The point at a share of the way along the edge as it was named. */
export function placeOn({ edge, isTurned }: NamedEdge, share: number): EdgePoint {
  // In doubles, 1 − 0.9 is not the 0.1 that an exact answer needs.
  return { edge, position: isTurned ? fractionToNumber(EXACT_ONE.sub(toFraction(share))) : share };
}
