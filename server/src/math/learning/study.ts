// What has been learnt from a group of linked observations. Each result is worked out once, when it is first needed.
import { MathError } from '../errors';
import type { Condition } from '../variables/model/expression';
import { conjugatePosterior } from './exact/conjugate';
import { byElimination } from './exact/finite';
import { gaussianPosterior } from './exact/gaussian';
import {
  ancestorsOf,
  type NumericFormula,
  isApplicationOf,
  type Unknown,
  unknownsIn,
} from './formulas/formula';
import { apply, COMPARISONS, REQUIRE } from './formulas/operations';
import { type UnknownBlock, blockOfTerms, type ObservedModel, observedModelOf } from './model/model';
import type { Observation } from './model/observation';
import { findPrior } from './model/priors';
import { logFactorOf, type LikelihoodTerm } from './model/term';
import { numericPosterior } from './numeric/quadrature';
import type { Posterior } from './posterior';
import { sampledPosterior } from './sampler/sampled';

/** A way to answer: independent posteriors, and the events that a question must still be conditioned on. */
export interface Plan {
  posteriorOf(unknown: Unknown): Posterior | undefined;
  events: readonly Condition[];
}

/** In a larger group, each new observation is checked alone, or n of them would take n² work. */
export const MOST_CHECKED_TOGETHER = 40;

const studies = new WeakMap<Observation, Study[]>();
/** Editing an earlier observation, or `with`, makes a new group that ends in the same last one. */
const MOST_KEPT_STUDIES = 3;

export function studyOf(observations: readonly Observation[]): Study {
  const last = observations[observations.length - 1];
  const kept = studies.get(last) ?? [];
  const isSame = (study: Study) =>
    study.observations.length === observations.length &&
    study.observations.every((item, index) => item === observations[index]);
  let study = kept.find(isSame);
  if (study) return study;
  study = new Study(observations, observedModelOf(observations));
  studies.set(last, [study, ...kept].slice(0, MOST_KEPT_STUDIES));
  return study;
}

export class Study {
  private readonly blockOf = new Map<object, UnknownBlock>();
  private readonly unsampled = new Map<UnknownBlock, Posterior | undefined>();
  private readonly sampled = new Map<UnknownBlock, Posterior>();
  private whole?: Plan;

  constructor(
    readonly observations: readonly Observation[],
    readonly model: ObservedModel,
  ) {
    for (const block of model.blocks)
      for (const unknown of block.unknowns) this.blockOf.set(keyOf(unknown), block);
  }

  /** Logarithms of all the likelihood's factors, with one for each event. */
  logFactors(): NumericFormula[] {
    const { blocks, events, translator } = this.model;
    return [
      ...blocks.flatMap(({ terms }) => terms.map(logFactorOf)),
      ...events.map((event) => apply(REQUIRE, translator.formulaOf(event))),
    ];
  }

  isDiscrete(): boolean {
    return this.model.blocks
      .flatMap(({ unknowns }) => unknowns)
      .every(({ prior }) => prior?.family.discrete !== false);
  }

  plan(): Plan {
    const { blocks, events } = this.model;
    // Sampling under an event serves where throwing away the draws that fail it would leave too few.
    if (events.length > 0 && blocks.some((block) => !this.withoutSampling(block)))
      return (this.whole ??= this.sampledTogether());
    const posteriorOf = (unknown: Unknown) => {
      const block = this.blockOf.get(keyOf(unknown));
      return block && (this.withoutSampling(block) ?? this.bySampling(block));
    };
    return { posteriorOf, events };
  }

  private withoutSampling(block: UnknownBlock): Posterior | undefined {
    if (!this.unsampled.has(block)) {
      this.unsampled.set(
        block,
        exactPosterior(block) ?? this.finitePosterior(block) ?? numericPosterior(block),
      );
    }
    return this.unsampled.get(block);
  }

  private finitePosterior(block: UnknownBlock): Posterior | undefined {
    if (block.unknowns.some(({ prior }) => prior?.family.discrete === false)) return undefined;
    const logFactors = block.terms.map(logFactorOf);
    if (!byElimination([], logFactors)) return undefined;
    return (asked) => byElimination(asked, logFactors) ?? this.bySampling(block)(asked);
  }

  private bySampling(block: UnknownBlock): Posterior {
    const posterior = this.sampled.get(block) ?? sampledPosterior(block, this.model.seed);
    this.sampled.set(block, posterior);
    return posterior;
  }

  private sampledTogether(): Plan {
    const { blocks, events, translator } = this.model;
    const walls: LikelihoodTerm[] = [];
    const others = events.filter((event) => {
      const statement = translator.formulaOf(event);
      if (!ancestorsOf([statement]).every(findPrior)) return true;
      if (isContinuousEquality(statement)) {
        throw new MathError(
          'limit',
          'An observed equality cannot be solved for any of its unknowns, so this model cannot be sampled. Observe a narrow range instead.',
        );
      }
      walls.push({ kind: 'formula', formula: apply(REQUIRE, statement) });
      return false;
    });
    const block = blockOfTerms([...blocks.flatMap(({ terms }) => terms), ...walls]);
    const [members, posterior] = [new Set(block.unknowns), this.bySampling(block)];
    return { posteriorOf: (unknown) => (members.has(unknown) ? posterior : undefined), events: others };
  }
}

const exact = new WeakMap<UnknownBlock, Posterior | undefined>();

/** By a formula, and so at once. */
export function exactPosterior(block: UnknownBlock): Posterior | undefined {
  if (!exact.has(block)) exact.set(block, conjugatePosterior(block) ?? gaussianPosterior(block));
  return exact.get(block);
}

/** What is learnt about one card of a deal tells about the others too. */
function keyOf(unknown: Unknown): object {
  return unknown.draw?.kind === 'component' ? unknown.draw.draw : unknown;
}

function isContinuousEquality(statement: NumericFormula): boolean {
  if (!isApplicationOf(COMPARISONS['=='], statement)) return false;
  const isStep = (side: NumericFormula) =>
    side.kind === 'application' &&
    ['round', 'floor', 'ceil', 'if', 'min', 'max'].includes(side.operation.name);
  return (
    !statement.operands.some(isStep) &&
    unknownsIn([statement]).some(({ prior }) => prior?.family.discrete === false)
  );
}
