// Observations that are linked to each other, as unknowns with priors and the terms of a likelihood.
import { MathError } from '../../errors';
import { rootOf } from '../../union-find';
import { type Condition, type Variable } from '../../variables/model/expression';
import { groupBy } from '../../variables/terms/term';
import { logChanceBetween, mayProduce } from '../formulas/densities';
import {
  ancestorsOf,
  literal,
  type NumericFormula,
  type Law,
  dependenciesOf,
  type Unknown,
  valueOf,
} from '../formulas/formula';
import { Ranges } from '../formulas/range';
import { likelihoodOf } from './likelihood';
import { drawsBehind, type Observation } from './observation';
import { asBound, conjunctsOf, pinsOf } from './pins';
import { formulasOf, logFactorOf, type LikelihoodTerm, termAt } from './term';
import { Translator } from './translate';

export interface ObservedModel {
  translator: Translator;
  /** Parts that share no unknown, so that their posteriors are independent but for the `events`. */
  blocks: UnknownBlock[];
  /** Observed events that are no term of a block. */
  events: Condition[];
  /** The draws whose values were observed. */
  pinned: ReadonlySet<Variable>;
  /** The draws that are known only to lie in a range, and that nothing else in the model depends on. */
  censored: ReadonlyMap<Variable, Censoring>;
  seed: string;
}

export interface UnknownBlock {
  /** Parents first. */
  unknowns: Unknown[];
  terms: LikelihoodTerm[];
}

/** The value lies above `low`, and at or below `high`. */
export interface Censoring {
  law: Law;
  low: number;
  high: number;
}

export function observedModelOf(observations: readonly Observation[]): ObservedModel {
  const pins = pinsOf(
    observations.flatMap((observation) =>
      observation.kind === 'event' ? conjunctsOf(observation.condition) : [],
    ),
  );
  const translator = new Translator(pins.values);
  const terms = observations.flatMap((observation) =>
    observation.kind === 'data' ? likelihoodOf(observation.values, observation.laws, translator) : [],
  );
  const ranges = new Ranges();
  for (const [draw, value] of pins.values) {
    const [law, at] = [lawOfDraw(draw, translator), translator.formulaOf(value)];
    if (at.kind === 'constant' && !mayProduce(law, ranges.ofLaw(law), at.value)) throw contradiction();
    terms.push(termAt(law, at));
  }
  for (const stretch of pins.logStretches)
    terms.push({ kind: 'formula', formula: translator.formulaOf(stretch) });

  const undecided = pins.others.filter((event) => {
    const truth = valueOf(translator.formulaOf(event));
    if (truth === 0) throw contradiction();
    return truth === undefined;
  });
  const censored = censoredDraws(undecided, terms, translator);
  for (const { law, low, high } of censored.values()) {
    terms.push({ kind: 'formula', formula: logChanceBetween(law, literal(low), literal(high)) });
  }
  const events = undecided.filter((event) => {
    const bound = asBound(event);
    return !bound || !censored.has(bound.draw);
  });

  const isFixed = (term: LikelihoodTerm) => formulasOf(term).every(({ kind }) => kind === 'constant');
  if (terms.some((term) => isFixed(term) && !(Number(valueOf(logFactorOf(term))) > -Infinity)))
    throw contradiction();
  const blocks = independentBlocksOf(terms.filter((term) => !isFixed(term)));
  return {
    translator,
    blocks,
    events,
    pinned: new Set(pins.values.keys()),
    censored,
    seed: observations.map(({ seed }) => seed).join(),
  };
}

export function contradiction(): MathError {
  return new MathError(
    'impossible-condition',
    'What is observed cannot happen: no values of the unknowns allow all of it.',
  );
}

/** A copy of the draw has its law, and is not pinned. */
function lawOfDraw(draw: Variable, translator: Translator): Law {
  const copy = translator.formulaOf({ ...draw });
  if (copy.kind !== 'unknown' || !copy.prior) throw new Error('Only a draw with a law can be pinned.');
  return copy.prior;
}

/** As in `observe T > 5`. The chance of the range is then a factor, and the draw need not be an unknown. */
function censoredDraws(
  events: readonly Condition[],
  terms: readonly LikelihoodTerm[],
  translator: Translator,
): Map<Variable, Censoring> {
  const censored = new Map<Variable, Censoring>();
  const used: NumericFormula[] = [];
  for (const event of events) {
    const bound = asBound(event);
    const formula = bound && translator.formulaOf(bound.draw);
    const law = formula?.kind === 'unknown' && formula.draw === bound?.draw ? formula?.prior : undefined;
    if (!bound || !law || bound.operator === '!=' || bound.operator === '==' || isAllDiscrete(law)) {
      used.push(translator.formulaOf(event));
      continue;
    }
    const { draw, operator, limit } = bound;
    const range = censored.get(draw) ?? { law, low: -Infinity, high: Infinity };
    const edge =
      law.family.discrete && (operator === '<' || operator === '>=') ? Math.ceil(limit) - 1 : limit;
    if (operator === '>' || operator === '>=') range.low = Math.max(range.low, edge);
    else range.high = Math.min(range.high, edge);
    censored.set(draw, range);
    used.push(...law.parameters);
  }
  if (censored.size === 0) return censored;
  for (const { draw } of ancestorsOf([...used, ...terms.flatMap(formulasOf)]))
    if (draw) censored.delete(draw);
  if ([...censored.values()].some(({ low, high }) => !(low < high))) throw contradiction();
  return censored;
}

/** True also where no parameter is unknown. Either way the event is better left as it is, and answered exactly. */
function isAllDiscrete({ parameters }: Law): boolean {
  return ancestorsOf(parameters).every(({ prior }) => !prior || prior.family.discrete);
}

export function independentBlocksOf(terms: readonly LikelihoodTerm[]): UnknownBlock[] {
  const parents = terms.map((_, index) => index);
  const firstUse = new Map<object, number>();
  terms.forEach((term, index) => {
    const isNew = (part: object) => {
      const earlier = firstUse.get(part);
      if (earlier === undefined) firstUse.set(part, index);
      else parents[rootOf(parents, index)] = rootOf(parents, earlier);
      return earlier === undefined;
    };
    const waiting = [...formulasOf(term)];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (next.kind === 'constant' || !isNew(next)) continue;
      for (const parent of dependenciesOf(next)) waiting.push(parent);
      if (next.kind === 'unknown' && !next.prior && next.draw) drawsBehind([next.draw]).forEach(isNew);
    }
  });
  return groupBy(terms, (_, index) => rootOf(parents, index)).map(blockOfTerms);
}

export function blockOfTerms(terms: LikelihoodTerm[]): UnknownBlock {
  return { terms, unknowns: ancestorsOf(terms.flatMap(formulasOf)) };
}
