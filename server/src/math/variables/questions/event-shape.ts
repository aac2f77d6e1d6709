// An event as a set of values of one variable, for its working and its chart.
import type { Distribution } from '../../distributions/distribution';
import type { Interval } from '../../distributions/intervals';
import { tableOf } from '../exact/table';
import { bare, type Condition, type Expression, nameOf, type Variable } from '../model/expression';
import { isDraw, partsOf, postOrder } from '../model/walk';
import { Axis, isInvertible } from '../numeric/axis';
import { outcomeBefore, regionsOf } from '../numeric/regions';
import { attempt, Effort } from '../terms/effort';
import { Graph, MIRRORED } from '../terms/graph';
import { toTerms } from '../terms/normal-form';
import type { Term } from '../terms/term';

type Compare = Condition & { kind: 'compare' };

const MOST_TESTED_OUTCOMES = 20_000;

/** The variable that an event is about: X for `4 < X <= 12` or `abs(X - 3) > 2`, and H − K for `H > K`. */
export function subjectOf(event: Condition): Variable | undefined {
  const sides = logicOf(event).flatMap((node) => (node.kind === 'compare' ? sideOf(node) : []));
  const nodes = postOrder<Expression>([event], partsOf);
  // The parents of a draw are not what an event about it is about.
  const draws = postOrder<Expression>([event], (node) => (isDraw(node) ? [] : partsOf(node))).filter(
    isDraw,
  ) as Variable[];
  const isOneVariable = new Set(toTerms(new Graph(), sides)).size === 1;
  if (isOneVariable && (sides[0].kind === 'described' || nameOf(sides[0]) !== undefined || draws.length > 1))
    return sides[0];
  if (draws.length !== 1) return undefined;
  // The one draw, under the outermost of its names.
  const isThatDraw = (node: Expression): node is Variable =>
    (node.kind === 'named' || node.kind === 'described') && bare(node) === draws[0];
  return nodes.findLast(isThatDraw) ?? draws[0];
}

/** Whether the event compares the subject itself, as `X > 6` does, and not a function of it, as `X^2 = 2` does. */
export function isComparedItself(event: Condition, subject: Variable): boolean {
  const sides = logicOf(event).flatMap((node) => (node.kind === 'compare' ? sideOf(node) : []));
  return new Set(toTerms(new Graph(), [subject, ...sides])).size === 1;
}

/** The values of the subject, whose law is given, for which the event holds. Ends are as the event writes them. */
export function intervalsOf(event: Condition, subject: Variable, law: Distribution): Interval[] | undefined {
  const graph = new Graph();
  const source = graph.source(law);
  const isLeaf = isDraw(bare(subject));
  const statement = isLeaf
    ? toTerms(graph, [event], new Map([[bare(subject), source]]))[0]
    : restate(graph, event, source);
  const axis = new Axis(graph, source, new Effort());
  return attempt(() => {
    const canInvert = !law.discrete || isInvertible(statement, source);
    const cuts = canInvert ? axis.crossings(statement) : [...(tableOf(law)?.outcomes ?? [])];
    if (!canInvert && (cuts.length === 0 || cuts.length > MOST_TESTED_OUTCOMES)) return undefined;
    const regions = regionsOf(axis, statement, cuts);
    return regions.flatMap((region, index) => {
      if (region.truth !== 1) return [];
      const [before, after] = [regions[index - 1], regions.at(index + 1)];
      const low = !before
        ? -Infinity
        : law.discrete && canInvert
          ? writtenEnd(cuts, region.low, outcomeBefore(law, region.low))
          : region.low;
      const high = !after
        ? Infinity
        : law.discrete && canInvert
          ? writtenEnd(cuts, region.high, after.low)
          : region.high;
      const isPoint =
        law.discrete && region.low === region.high && cuts.includes(region.low) && low !== -Infinity;
      if (isPoint || (law.discrete && region.low === region.high && !canInvert)) return [region];
      return [
        {
          low,
          high,
          lowClosed: law.discrete && low === region.low,
          highClosed: law.discrete && high === region.high,
        },
      ];
    });
  });
}

/** The bound between an outcome in the event and its neighbour outside: 6, not 7, for `X > 6`. */
function writtenEnd(cuts: readonly number[], inside: number, outside: number): number {
  if (cuts.includes(inside)) return inside;
  return cuts.find((x) => x >= Math.min(inside, outside) && x <= Math.max(inside, outside)) ?? inside;
}

function logicOf(event: Condition): Condition[] {
  return postOrder([event], (node) => (node.kind === 'compare' ? [] : (partsOf(node) as Condition[])));
}

function sideOf({ left, right }: Compare): Variable {
  if (right.kind === 'constant') return left;
  return left.kind === 'constant' ? right : { kind: 'binary', operator: '-', left, right };
}

/** The event with the source in the place of the side that all its comparisons share. */
function restate(graph: Graph, event: Condition, source: Term): Term {
  const known = new Map<Expression, Term>();
  for (const node of logicOf(event)) {
    if (node.kind !== 'compare') continue;
    const { operator, left, right } = node;
    if (left.kind === 'constant') known.set(node, graph.compare(MIRRORED[operator], source, left.value));
    else known.set(node, graph.compare(operator, source, right.kind === 'constant' ? right.value : 0));
  }
  return toTerms(graph, [event], known)[0];
}
