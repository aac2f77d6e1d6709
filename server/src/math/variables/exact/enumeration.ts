// The law of a term in discrete sources. The sources are taken one at a time, and combinations of their outcomes
// that agree in all that is still needed are merged. So a random walk with its running maximum costs its steps
// times its states, and not 2^steps.
import type { Distribution } from '../../distributions/distribution';
import { checkpoint } from '../../job';
import { rangeOf } from '../terms/range';
import { simplestNear } from '../../rounding';
import { type Stage, stagesOf } from './stages';
import { States } from './states';
import { collect, extentOf, LEAST_TAIL, type Table, tableLaw, tableOf } from './table';
import { compute, type Source, type Term, termsBelow } from '../terms/term';

/** States times outcomes times the steps to evaluate each, over all the sources. */
const MOST_ENUMERATION_STEPS = 1e8;
/** What looking up a state costs, in steps. */
const MERGING_COST = 15;
/** States of one stage, and the numbers that they hold. */
const MOST_STATES = 400_000;
const MOST_HELD = 1e7;

/** Whatever is built on one of these would fail too, and only after the same long attempt. */
const tooLarge = new WeakSet<Term>();

export interface Enumerated {
  law: Distribution;
  /** No combination was left out as too unlikely, so an outcome that is not listed cannot happen. */
  isComplete: boolean;
}

/** Nothing if the term has too many states, or may be undefined. */
export function enumerate(term: Term): Enumerated | undefined {
  const leaves = [...term.leaves];
  if (term.isModel || !leaves.every((leaf): leaf is Source => leaf.kind === 'source' && leaf.discrete))
    return undefined;
  if (termsBelow([term]).some((part) => tooLarge.has(part))) return undefined;
  const swept = sweep(term);
  if (!swept) {
    tooLarge.add(term);
    return undefined;
  }
  const massByOutcome = new Map<number, number>();
  for (let row = 0; row < swept.states.size; row++) {
    const outcome = leaves.length === 0 ? compute(term) : swept.states.values[row];
    if (!Number.isFinite(outcome)) return undefined;
    massByOutcome.set(outcome, swept.states.masses[row]);
  }
  return { law: tableLaw(collect(massByOutcome), rangeOf(term)), isComplete: swept.isComplete };
}

function sweep(term: Term): { states: States; isComplete: boolean } | undefined {
  const stages = stagesOf(term);
  let states = new States(0);
  states.add(new Float64Array(0), 1);
  let [spent, leastMass] = [0, 1];
  for (const [index, stage] of stages.entries()) {
    const perState = stage.steps.length + stage.kept.length + MERGING_COST;
    const [, length] = extentOf(stage.law);
    const cost = states.size * length * perState;
    spent += cost;
    // States seldom get fewer, so the stages to come are a reason to give up early.
    if (spent + (cost * (stages.length - 1 - index)) / 2 > MOST_ENUMERATION_STEPS) return undefined;
    const table = tableOf(stage.law);
    const next = table && advance(states, stage, table);
    if (!next) return undefined;
    leastMass *=
      table.masses.length < length ? 0 : table.masses.reduce((least, mass) => Math.min(least, mass));
    states = next;
  }
  return { states, isComplete: leastMass > 1e-280 };
}

function advance(states: States, stage: Stage, { outcomes, masses }: Table): States | undefined {
  const { source, held, steps, kept } = stage;
  const next = new States(kept.length);
  const state = new Float64Array(kept.length);
  let visits = 0;
  for (let row = 0; row < states.size; row++) {
    for (let column = 0; column < held.length; column++)
      held[column].value = states.values[row * held.length + column];
    for (let index = 0; index < outcomes.length; index++) {
      const mass = states.masses[row] * masses[index];
      if (mass < LEAST_TAIL) continue;
      source.value = outcomes[index];
      for (const step of steps) step.value = step.kind === 'linear' ? tidy(compute(step)) : compute(step);
      for (let column = 0; column < kept.length; column++) state[column] = kept[column].value + 0;
      next.add(state, mass);
      if (++visits % 4096 === 0) checkpoint();
    }
    if (next.size > MOST_STATES || next.size * kept.length > MOST_HELD) return undefined;
  }
  return next;
}

/** Without this, the rounding of a long run of additions would grow, and split one state into many. */
function tidy(sum: number): number {
  return Number.isInteger(sum) ? sum : simplestNear(sum, 2 * Number.EPSILON * Math.abs(sum));
}
