// From the vertices, edges and coordinates that a user names to the points of a network.
import { pathLength } from '../../data/maps/geometry';
import { type EdgePoint, vertexName } from '../../math/network/network';
import { EXACT_ONE } from '../../math/network/polynomials/polynomial';
import { fractionToNumber, toFraction } from '../../math/rational';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { closestMatch, inWords, Problem } from '../core/problems';
import { tuple } from '../core/types';
import { asNumber, isKind, operand } from '../core/values';
import { geographyOf, hasCoordinates, snap } from './geography';
import { type MapMarker, streetNames } from './map-chart';
import type { NamedNetwork } from './named-network';

/** A vertex, a share or a coordinate. Which of them it is can be told only with the network at hand. */
interface PlaceWord {
  /** A bare word may be a vertex, or a name in the worksheet that stands for one. The first that exists counts. */
  readings: readonly string[];
  number?: number;
}

/** One argument, which gives several words where it is a list. */
const placeWords: ParameterType<PlaceWord[]> = {
  expected: "a vertex's number or name",
  convert(value, context, parameter) {
    const inner = operand(value);
    if (isKind(inner, 'list')) {
      const items = inner.items.map((item) => placeWords.convert(item, context, parameter));
      return items.every((item) => item !== undefined) ? items.flat() : undefined;
    }
    const number = asNumber(inner);
    const name = typeof inner === 'string' || typeof inner === 'bigint' ? inner : number;
    return name === undefined ? undefined : [{ readings: [vertexName(String(name))], number }];
  },
  fromWord(word, context, parameter) {
    const named = word.value();
    const meant = (named !== undefined && placeWords.convert(named, context, parameter)) || [];
    if (meant.length > 1) return meant;
    return [{ readings: [vertexName(word.text), ...(meant[0]?.readings ?? [])], number: meant[0]?.number }];
  },
};

export type PlaceWords = PlaceWord[][];

function placeRun(expected: string, repeats: number): ParameterType<PlaceWords> {
  return {
    expected,
    takes: { parts: [placeWords], repeats },
    convert(value, context, parameter) {
      const words = placeWords.convert(value, context, parameter);
      return words?.length ? [words] : undefined;
    },
  };
}

const EDGE_POINT =
  'two vertices and a share of the way between them from 0 to 1, like 2 3 0.1, or a latitude and a longitude';

export const edgeEnds = tuple('the two vertices of an edge, like 2 3', placeWords, placeWords);
export const edgePoint = placeRun(EDGE_POINT, 3);
export const placeList = placeRun('one or more vertices, or latitudes and longitudes', Infinity);

/** An edge, in the direction in which the user named it. */
export interface NamedEdge {
  edge: number;
  from: string;
  to: string;
  /** Against the direction in which phi measures positions. */
  isTurned: boolean;
}

export interface Spot {
  edge: NamedEdge;
  share: number;
}

/** Where a place was asked for, and for messages, by which parameter. */
export interface Lookup {
  named: NamedNetwork;
  parameter: string;
  context: Context;
}

/** From `U V P`, or from coordinates. `choice` picks among parallel edges, from 1. */
export function findSpot(given: PlaceWords, choice: number | undefined, lookup: Lookup): Spot {
  const { named, parameter, context } = lookup;
  const words = given.flat();
  const share = words[2]?.number ?? NaN;
  if (words.length === 3 && share >= 0 && share <= 1)
    return { edge: findEdge([words], choice, lookup), share };
  const point = words.length === 2 ? snapped(words, lookup) : undefined;
  if (!point) {
    const name = context.spell(parameter.replace(/\.\d+$/, ''));
    if (words.length === 3)
      throw new Problem(
        'invalid-argument',
        `${name} must be two vertices and a share of the edge, from 0 to 1, not ${words[2].number ?? words[2].readings[0]}.`,
        { parameter },
      );
    throw new Problem(
      'invalid-argument',
      `${name} must be ${EDGE_POINT}${hasCoordinates(named) ? '' : ' where the file has coordinates'}.`,
      { parameter },
    );
  }
  const { names, from, to } = named.network;
  const edge = {
    edge: point.edge,
    from: names[from[point.edge]],
    to: names[to[point.edge]],
    isTurned: false,
  };
  return { edge, share: point.position };
}

/** Vertices and pairs of coordinates, in any order. */
export function findPlaces(given: PlaceWords, lookup: Lookup): MapMarker[] {
  const { named, parameter } = lookup;
  const words = given.flat();
  const places: MapMarker[] = [];
  for (let index = 0; index < words.length; index++) {
    const name = nameOf(words[index], named);
    const vertex = named.vertex(name);
    // A vertex may be followed by a latitude, so what is a vertex is a coordinate only before the last word.
    const mayBePair = vertex === undefined || index + 2 === words.length;
    const point = mayBePair ? snapped(words.slice(index, index + 2), lookup) : undefined;
    if (point) places.push({ point, label: `${name}, ${words[++index].number}` });
    else if (vertex !== undefined) places.push({ point: { vertex }, label: name });
    else throw new Problem('invalid-argument', `${named.name} has ${noVertex(name, named)}`, { parameter });
  }
  return places;
}

export function findEdge(
  ends: PlaceWords,
  choice: number | undefined,
  { named, parameter, context }: Lookup,
): NamedEdge {
  const { network } = named;
  const { names, edges } = network;
  const [from, to] = ends.flat().map((word) => nameOf(word, named));
  const fail = (cause: string) =>
    new Problem('invalid-argument', `${named.name} has no edge from ${from} to ${to}: ${cause}`, {
      parameter,
    });
  for (const end of [from, to])
    if (named.vertex(end) === undefined) throw fail(`it has ${noVertex(end, named)}`);
  const matches = [...edges.keys()].filter((edge) => {
    const { i, j } = edges[edge];
    return (i === from && j === to) || (i === to && j === from);
  });
  if (matches.length === 0) {
    const neighbours = new Set(edges.flatMap(({ i, j }) => (i === from ? [j] : j === from ? [i] : [])));
    throw fail(`${from} is joined to ${inWords([...neighbours])}.`);
  }
  const usable = matches.filter((edge) => !edges[edge].isOneWay || edges[edge].i === from);
  const candidates = choice === undefined && usable.length > 0 ? usable : matches;
  if (candidates.length > 1 && choice === undefined) {
    const lengths = inWords(candidates.map((edge) => context.format.number(edges[edge].length)));
    context.inform(
      'doubtful-result',
      `Edges of length ${lengths} join ${from} and ${to}. This is the first; ${context.spell('edge')} picks another.`,
      { parameter },
    );
  }
  const edge = candidates[(choice ?? 1) - 1];
  if (edge === undefined) {
    throw new Problem(
      'invalid-argument',
      `There is no edge number ${choice} from ${from} to ${to}: they are joined by ${matches.length}.`,
      { parameter: 'edge' },
    );
  }
  return { edge, from, to, isTurned: names[network.from[edge]] !== from };
}

/** The point at a share of the way along the edge as it was named. */
export function placeOn({ edge, isTurned }: NamedEdge, share: number): EdgePoint {
  // In doubles, 1 − 0.9 is not the 0.1 that an exact answer needs.
  return { edge, position: isTurned ? fractionToNumber(EXACT_ONE.sub(toFraction(share))) : share };
}

/** Ends the sentence "The network has…". */
export function noVertex(name: string, { network, leftOut }: NamedNetwork): string {
  if (leftOut.some(({ i, j }) => i === name || j === name))
    return `no vertex ${name} in its largest component.`;
  if (/^-?\d+\.\d+$/.test(name))
    return `no vertex ${name}. A latitude needs its longitude after it, and a file with coordinates.`;
  const match = /^\d+$/.test(name) ? undefined : closestMatch(name, network.names);
  return `no vertex ${name}.${match ? ` Did you mean ${match}?` : ''}`;
}

function nameOf({ readings }: PlaceWord, named: NamedNetwork): string {
  return readings.find((reading) => named.vertex(reading) !== undefined) ?? readings[0];
}

/** In metres. On a plane, whose unit is unknown, these count hundredths of a mean street's length. */
const GAPS = { doubtful: 300, most: 5000 };

/** The nearest point of a street. Nothing unless the two words are coordinates, and the network has some. */
function snapped(words: PlaceWord[], lookup: Lookup): EdgePoint | undefined {
  const { named, parameter, context } = lookup;
  const [first, second] = words.map(({ number }) => number);
  const vertices = words.filter((word) => named.vertex(nameOf(word, named)) !== undefined).length;
  if (first === undefined || second === undefined || vertices === 2 || !hasCoordinates(named))
    return undefined;
  const { surface, project, paths } = geographyOf(named);
  if (!surface) return undefined;
  const near = (a: number, b: number) => snap(named, project(surface === 'globe' ? [b, a] : [a, b]));
  const { edge, position, gap } = near(first, second);
  const scale =
    surface === 'globe'
      ? 1
      : paths.reduce((sum, path) => sum + pathLength(path, 'plane'), 0) / paths.length / 100;
  const place = `${first}, ${second}`;
  const away = `${Number(gap.toPrecision(3))}${surface === 'globe' ? ' m' : ''}`;
  // Two whole numbers beside a vertex, or off the map, are more likely vertices of which one is mistyped.
  const areWhole = Number.isInteger(first) && Number.isInteger(second);
  if (vertices === 1 && (areWhole || gap > GAPS.doubtful * scale)) return undefined;
  if (gap > GAPS.most * scale) {
    if (areWhole) return undefined;
    const order =
      surface === 'globe'
        ? 'Write the latitude first, and then the longitude'
        : 'This map is projected: write its own x and then y';
    const swap = near(second, first).gap <= GAPS.most * scale ? `, as in ${second} ${first}` : '';
    throw new Problem('invalid-argument', `${place} is not on this map. ${order}${swap}.`, { parameter });
  }
  const { i, j, row } = named.network.edges[edge];
  const street = `${streetNames(named)(row) || 'the street'} between ${i} and ${j}`;
  if (gap > GAPS.doubtful * scale)
    context.warn(
      'doubtful-result',
      `${place} is far from any street. It was moved by ${away}, onto ${street}.`,
      { parameter },
    );
  else context.inform('doubtful-result', `${place} was moved by ${away}, onto ${street}.`, { parameter });
  return { edge, position: Number(position.toFixed(6)) };
}
