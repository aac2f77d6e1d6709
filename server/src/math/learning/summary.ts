// What observations have taught about each named unknown.
import type { Distribution } from '../distributions/distribution';
import { Random } from '../random';
import { ALWAYS, type Variable } from '../variables/model/expression';
import type { Resolution } from '../variables/model/resolution';
import { lawToDraw } from '../variables/questions/law';
import { ancestorsOf } from './formulas/formula';
import type { Observation } from './model/observation';
import { resolve } from './resolve';
import { exactPosterior, MOST_CHECKED_TOGETHER, studyOf } from './study';

export interface Lesson {
  name: string;
  /** As it was before anything was observed. */
  variable: Variable;
  posterior: Distribution;
}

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

/** Of the first `most` named unknowns, those that are no items of a list first. It may have to sample. */
export function lessonsOf(
  group: readonly Observation[],
  most: number,
): { lessons: Lesson[]; count: number; resolutions: Resolution[] } {
  const { blocks, events, translator } = studyOf(group).model;
  const unknowns = new Set([
    ...blocks.flatMap((block) => block.unknowns),
    ...ancestorsOf(events.map((event) => translator.formulaOf(event))),
  ]);
  const named = [...unknowns].flatMap(({ name, draw, isOfRow }) =>
    name && draw && !isOfRow ? [{ name, variable: draw }] : [],
  );
  named.sort((a, b) => Number(a.name.includes('[')) - Number(b.name.includes('[')));
  const resolutions: Resolution[] = [];
  const lessons = named.slice(0, most).flatMap(({ name, variable }) => {
    const resolution = resolve({ roots: [variable], given: ALWAYS, purpose: 'law' }, [group]);
    if (!resolution) return [];
    resolutions.push(resolution);
    const { distribution } = lawToDraw(
      resolution.roots[0] as Variable,
      resolution.given,
      () => new Random('view'),
    );
    return [{ name, variable, posterior: distribution }];
  });
  return { lessons, count: named.length, resolutions };
}
