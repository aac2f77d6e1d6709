// What a worksheet has observed, and which questions it bears on. This file is light, since every question loads it.
import { type Condition, type Expression, type Variable } from '../../variables/model/expression';
import { isDraw, partsOf, postOrder } from '../../variables/model/walk';

export type Evidence =
  | { kind: 'event'; condition: Condition }
  /** Independent draws: all from the one law, or each from its own. */
  | { kind: 'data'; values: Float64Array; laws: readonly Variable[] };

export type Observation = Evidence & {
  /** The draws that it tells about. */
  readonly subjects: ReadonlySet<object>;
  /** For any simulation that it calls for. */
  readonly seed: string;
};

export function observationOf(evidence: Evidence, seed: string): Observation {
  const roots = evidence.kind === 'event' ? [evidence.condition] : evidence.laws.flatMap(namedPartsOf);
  return { ...evidence, subjects: drawsBehind(roots), seed };
}

/** Every draw that the expressions depend on. Numbers that are drawn together count as one. */
export function drawsBehind(roots: readonly Expression[]): Set<object> {
  const draws = postOrder(roots, partsOf).filter(isDraw);
  return new Set(draws.map((node) => (node.kind === 'component' ? node.draw : node)));
}

export function isNamed(node: Expression): boolean {
  return 'name' in node && node.name !== undefined;
}

/** The law without its own name. Data are new draws from it, and share only the named variables inside it. */
export function recipeOf(law: Variable): Variable {
  while (law.kind === 'named' || law.kind === 'described') law = law.of;
  return law.name === undefined ? law : { ...law, name: undefined };
}

function namedPartsOf(law: Variable): Expression[] {
  const found: Expression[] = [];
  const seen = new Set<Expression>([recipeOf(law)]);
  for (const node of seen) {
    if (isNamed(node)) found.push(node);
    else for (const part of partsOf(node)) if (part.kind !== 'constant') seen.add(part);
  }
  return found;
}

/** The observations that tell about any of these draws, however indirectly, in groups that share nothing. */
export function groupsLinkedTo(
  draws: ReadonlySet<object>,
  observations: readonly Observation[],
): Observation[][] {
  const groups: Observation[][] = [];
  const unlinked = new Set(observations);
  for (const first of unlinked) {
    if (!overlap(draws, first.subjects)) continue;
    const group = new Set([first]);
    unlinked.delete(first);
    for (const { subjects } of group) {
      for (const other of unlinked)
        if (overlap(subjects, other.subjects) && unlinked.delete(other)) group.add(other);
    }
    groups.push(observations.filter((observation) => group.has(observation)));
  }
  return groups;
}

export function overlap(first: ReadonlySet<object>, second: ReadonlySet<object>): boolean {
  if (first.size > second.size) return overlap(second, first);
  for (const item of first) if (second.has(item)) return true;
  return false;
}

/** With fewer links, the engine of random variables answers as quickly, and its working says more. */
const FEWEST_NETWORK_LINKS = 4;

/** Whether the expressions may be a Bayesian network: discrete draws, several of which depend on others. */
export function resemblesNetwork(roots: readonly Expression[]): boolean {
  let links = 0;
  for (const node of postOrder(roots, partsOf)) {
    if (node.kind === 'source' && !node.distribution.discrete) return false;
    if (node.kind === 'dependent' || (node.kind === 'named' && node.of.kind === 'choice')) links++;
  }
  return links >= FEWEST_NETWORK_LINKS;
}
