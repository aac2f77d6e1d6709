// A draw with parents that nothing else reads, as plain sources with the same law.
import { bernoulli } from '../../distributions/binomial';
import type { Distribution } from '../../distributions/distribution';
import { admits } from '../../distributions/family';
import { tableOf } from '../exact/table';
import { compoundLaw } from '../laws/compound';
import { mixtureLaw } from '../laws/mixture';
import type { Graph } from '../terms/graph';
import { rangeOf } from '../terms/range';
import { evaluate, leavesOf, parentsOf, type Term, type TermOfKind } from '../terms/term';

const MOST_MIXED_LAWS = 1000;

/** Where its parameters follow one discrete source, it is a finite mixture. */
export function mixedOverParent(graph: Graph, draw: TermOfKind<'dependent'>): Term | undefined {
  const parameters = parentsOf(draw);
  const [parent, ...others] = leavesOf(parameters);
  if (others.length > 0 || parent.kind !== 'source' || !parent.discrete) return undefined;
  const { min, max } = parent.law.support;
  const isShort =
    (parent.law.outcomes?.length ?? max - min) < MOST_MIXED_LAWS ||
    parent.law.isf(1e-300) - min < MOST_MIXED_LAWS;
  const table = isShort ? tableOf(parent.law) : undefined;
  if (!table) return undefined;
  const rows = Array.from(table.outcomes, (x) => ((parent.value = x), parameters.map(evaluate)));
  if (!rows.every((values) => admits(draw.family, values) && values.every((value) => Math.abs(value) < 1e15)))
    return undefined;
  const isComplete = table.outcomes[0] === min && table.outcomes.at(-1) === max;
  const law = mixtureLaw(
    rows.map((values) => draw.family.create(values)),
    table.masses,
    isComplete ? undefined : rangeOf(draw),
  );
  if (!law) return undefined;
  graph.rules.push({
    title: `A mixture over the values of ${graph.nameOf(parent) ?? 'the random parameter'}`,
  });
  return graph.nameLike(draw, graph.source({ ...law, method: law.method ?? parent.law.method }));
}

/** A sum of continuous amounts is 0 outright where there are none, and otherwise has a density. */
export function compoundSum(graph: Graph, count: Distribution, amount: Distribution): Term | undefined {
  const found = compoundLaw(count, amount);
  if (!found) return undefined;
  graph.rules.push({ title: found.rule });
  const [sum, none, some] = [graph.source(found.law), count.cdf(0), count.sf(0)];
  if (amount.discrete || count.support.min > 0) return sum;
  const coin = graph.source({ ...bernoulli(Math.max(Math.min(none, some), 1e-310)), method: count.method });
  return graph.choice(graph.compare('==', coin, Number(some <= none)), sum, graph.constant(0));
}
