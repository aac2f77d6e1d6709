// What observations have taught about each named unknown.
import type { Distribution } from '../distributions/distribution';
import { named, type Variable } from '../variables/model/expression';
import { ancestorsOf } from './formulas/formula';
import type { Observation } from './model/observation';

import { exactPosterior, MOST_CHECKED_TOGETHER, studyOf } from './study';

/** The posteriors that the last observation changes, if they are few, and members of families. It is quick. */
export function closedFormsOf(
  group: readonly Observation[],
  most: number,
): { name: string; distribution: Distribution }[] {
  if (group.length > MOST_CHECKED_TOGETHER) return [];
  const { blocks, events } = studyOf(group).model;
  const { subjects } = group[group.length - 1];
  const changed = blocks.filter(({ unknowns }) => unknowns.some(({ draw }) => draw && subjects.has(draw)));
  if (events.length > 0 || changed.flatMap(({ unknowns }) => unknowns).length > most) return [];
  return changed.flatMap((block) =>
    block.unknowns.flatMap((unknown) => {
      const variable = exactPosterior(block)?.([unknown]).variables[0];
      return variable?.kind === 'source' && unknown.name
        ? [{ name: unknown.name, distribution: variable.distribution }]
        : [];
    }),
  );
}

/** The variables that the observations tell about, under their names. The items of lists come last. */
export function namedUnknownsOf(group: readonly Observation[]): Variable[] {
  const { blocks, events, translator } = studyOf(group).model;
  const inEvents = ancestorsOf(events.map((event) => translator.formulaOf(event)));
  return [...new Set([...blocks.flatMap(({ unknowns }) => unknowns), ...inEvents])]
    .flatMap(({ name, draw, isOfRow }) => (name && draw && !isOfRow ? [{ name, draw }] : []))
    .sort((a, b) => Number(a.name.includes('[')) - Number(b.name.includes('[')))
    .map(({ name, draw }) => named(draw, name));
}
