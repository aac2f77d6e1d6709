// The components of a joint draw as functions of one plain source: their own law, or the row of their table.
import { finite } from '../../distributions/finite';
import { sum } from '../../summation';
import type { JointLaw, JointTable } from '../model/expression';
import type { Graph } from '../terms/graph';
import { groupBy, type Term, type TermOfKind, termsBelow } from '../terms/term';

type Component = TermOfKind<'component'>;

/** Draws that have neither stay as they are, for simulation. */
export function withJointTables(graph: Graph, roots: readonly Term[]): readonly Term[] {
  const components = termsBelow(roots).filter((term) => term.kind === 'component');
  const replacements = new Map<Term, Term>();
  for (const group of groupBy(components, ({ operands }) => operands[0])) {
    group.sort((a, b) => a.index - b.index);
    plainTerms(graph, group)?.forEach((term, place) => replacements.set(group[place], term));
  }
  return replacements.size > 0 ? graph.substitute(roots, replacements) : roots;
}

function plainTerms(graph: Graph, group: readonly Component[]): Term[] | undefined {
  const [{ law, index }] = group;
  const marginal = group.length === 1 ? law.marginal?.(index) : undefined;
  if (marginal) return [graph.source(marginal)];
  const table = tableOf(
    law,
    group.map((component) => component.index),
  );
  if (!table) return undefined;
  const { columns, method } = table;
  const total = sum(table.masses);
  const masses = table.masses.map((mass) => mass / total);
  if (group.length === 1 && columns[0].every(Number.isFinite))
    return [graph.source({ ...finite(columns[0], masses), method })];
  const row = graph.source({
    ...finite(
      masses.map((_, place) => place),
      masses,
    ),
    method,
  });
  return group.map((component, place) => {
    const apply = ([which]: number[]) => columns[place][which];
    const traits = law.traits(component.index);
    return graph.call(
      {
        label: law.title,
        apply,
        traits: traits.values === 'whole' ? traits : { ...traits, values: 'discrete' },
      },
      [row],
    );
  });
}

/** One question is put in several forms, and each would ask for the table again. */
const latest = new WeakMap<JointLaw, { key: string; table: JointTable | undefined }>();

function tableOf(law: JointLaw, indexes: readonly number[]): JointTable | undefined {
  const [key, earlier] = [indexes.join(), latest.get(law)];
  if (earlier?.key === key) return earlier.table;
  const table = law.table?.(indexes);
  latest.set(law, { key, table });
  return table;
}
