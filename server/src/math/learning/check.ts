// Whether observations can all happen, as far as can be told without sampling or integrating.
import { MathError } from '../errors';
import { Random } from '../random';
import { ALWAYS } from '../variables/model/expression';
import { probabilityOf } from '../variables/questions/probability';
import { byElimination } from './exact/finite';
import { contradiction } from './model/model';
import type { Observation } from './model/observation';
import { resolve } from './resolve';
import { exactPosterior, MOST_CHECKED_TOGETHER, studyOf } from './study';

/** The group is of linked observations, and all but the last have been checked. */
export function checkPossible(group: readonly Observation[]): void {
  const observations = group.length <= MOST_CHECKED_TOGETHER ? group : group.slice(-1);
  const study = studyOf(observations);
  const { blocks, events } = study.model;
  if (blocks.length > 0 && study.isDiscrete() && byElimination([], study.logFactors())) return;
  if (events.length === 0 || !blocks.every(exactPosterior)) return;
  const given = resolve({ roots: [], given: ALWAYS, purpose: 'chance' }, [observations])?.given ?? ALWAYS;
  let chance;
  try {
    chance = probabilityOf(given, ALWAYS, () => new Random('check'));
  } catch (error) {
    // A question about it will meet the same fault, and report it.
    if (error instanceof MathError) return;
    throw error;
  }
  if (chance.value === 0 && !chance.uncertain && !chance.equatesContinuous && chance.method !== 'simulated')
    throw contradiction();
}
