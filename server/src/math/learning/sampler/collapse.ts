// Unknowns that are summed or integrated out before sampling, and drawn afterwards given the others. The chains then
// have fewer dimensions, no narrow neck between a group and its prior, and no discrete unknown to hold them back.
import { BETA } from '../../distributions/beta';
import { BERNOULLI, BINOMIAL } from '../../distributions/binomial';
import type { Family } from '../../distributions/distribution';
import { GAMMA } from '../../distributions/gamma';
import { POISSON } from '../../distributions/poisson';
import type { Random } from '../../random';
import { digamma, logGammaRatio } from '../../special/gamma';
import { sum } from '../../summation';
import {
  literal,
  fold,
  type NumericFormula,
  linear,
  type Operation,
  dependenciesOf,
  scaled,
  total,
  type Unknown,
  unknownsIn,
  valueOf,
} from '../formulas/formula';
import { apply, IMPOSSIBLE, LOG, LOG_SUM, PRODUCT, QUOTIENT, rebuild } from '../formulas/operations';
import { Ranges } from '../formulas/range';
import { placesOf, Tape } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { logPriorOf, priorOf } from '../model/priors';
import { formulasOf, logFactorOf, type LikelihoodTerm } from '../model/term';

export interface Collapsed {
  /** What is left to sample. */
  block: UnknownBlock;
  /** From values of its unknowns, values of all the original block's. */
  complete(values: Float64Array, random: Random): Float64Array;
}

interface Removal {
  /** Stands for the unknown's prior and all its terms. */
  logFactor: NumericFormula;
  /** Its law given the others follows from the values of these. */
  inputs: NumericFormula[];
  draw(inputs: Float64Array, random: Random): number;
}

const MOST_SUMMED_VALUES = 2000;

/** Summing repeats an unknown's terms for each value, which may add this many elementary steps to an evaluation. */
export function collapse({ unknowns, terms }: UnknownBlock, mostAddedCost: number): Collapsed {
  const parents = new Set(unknownsIn(unknowns.flatMap(dependenciesOf)));
  const termsOf = new Map(
    unknowns
      .filter((node) => !parents.has(node) && mayBeRemoved(node))
      .map((node): [Unknown, LikelihoodTerm[]] => [node, []]),
  );
  if (termsOf.size > 0)
    for (const term of terms) for (const node of unknownsIn(formulasOf(term))) termsOf.get(node)?.push(term);
  const removals = new Map<Unknown, Removal>();
  const replaced = new Set<LikelihoodTerm>();
  const [places, ranges] = [placesOf(unknowns), new Ranges()];
  let added = 0;
  for (const [node, own] of termsOf) {
    if (own.some((term) => replaced.has(term)) || removals.size === unknowns.length - 1) continue;
    let removal = integratedOut(node, own);
    const outcomes = ranges.outcomesOf(priorOf(node), MOST_SUMMED_VALUES);
    if (outcomes) {
      const logFactor = total([logPriorOf(node), ...own.map(logFactorOf)]);
      // Two values cost no more than the steps that would take their place.
      const cost = outcomes.length > 2 ? outcomes.length * new Tape([logFactor], places).cost : 0;
      if (added + cost > mostAddedCost) continue;
      added += cost;
      removal = summedOut(node, outcomes, logFactor);
    }
    if (!removal) continue;
    removals.set(node, removal);
    for (const term of own) replaced.add(term);
  }

  const left = unknowns.filter((node) => !removals.has(node));
  const factors = Array.from(removals, ([node, { logFactor }]): LikelihoodTerm => {
    const values = termsOf
      .get(node)
      ?.flatMap((term) => (term.kind === 'density' ? [] : Array.from(term.values ?? [])));
    return { kind: 'formula', formula: logFactor, values: Float64Array.from(values ?? []) };
  });
  const tape = new Tape(
    [...removals.values()].flatMap(({ inputs }) => inputs),
    placesOf(left),
  );
  return {
    block: { unknowns: left, terms: [...terms.filter((term) => !replaced.has(term)), ...factors] },
    complete(values, random) {
      tape.evaluate(values);
      let [kept, output] = [0, 0];
      return Float64Array.from(unknowns, (node) => {
        const removal = removals.get(node);
        return removal
          ? removal.draw(
              new Float64Array(removal.inputs.length).map(() => tape.output(output++)),
              random,
            )
          : values[kept++];
      });
    },
  };
}

function mayBeRemoved(node: Unknown): boolean {
  const { family, fixed } = priorOf(node);
  return family.discrete || (!fixed && (family === BETA || family === GAMMA));
}

function summedOut(node: Unknown, outcomes: readonly number[], logFactor: NumericFormula): Removal {
  const inputs = outcomes.map((outcome) =>
    fold(logFactor, new Map<NumericFormula, NumericFormula>([[node, literal(outcome)]]), rebuild),
  );
  return {
    logFactor: inputs.reduce((all, one) => apply(LOG_SUM, all, one), IMPOSSIBLE),
    inputs,
    draw(logWeights, random) {
      const top = Math.max(...logWeights);
      const weights = logWeights.map((weight) => Math.exp(weight - top));
      let rest = random.uniform() * sum(weights);
      const place = weights.findIndex((weight) => (rest -= weight) < 0);
      return outcomes[place < 0 ? logWeights.indexOf(top) : place];
    },
  };
}

/** ln Γ(x + k) − ln Γ(x), for a whole k. */
const LOG_RISING: Operation = {
  name: 'rising',
  cost: 60,
  compute(values, slopes) {
    const x = values[0];
    const k = values[1];
    if (!(x > 0 && x < Infinity)) return NaN;
    if (slopes) {
      // For a large x the digammas cancel, and the midpoint rule for their difference is exact to rounding.
      slopes[0] = x > 1e5 ? Math.log1p(k / (x - 0.5)) : digamma(x + k) - digamma(x);
      slopes[1] = 0;
    }
    return logGammaRatio(x, k);
  },
};

const logRising = (x: NumericFormula, count: number) =>
  count === 0 ? literal(0) : apply(LOG_RISING, x, literal(count));

/** A group's chance with binomial data, or its rate with Poisson data. */
function integratedOut(node: Unknown, terms: readonly LikelihoodTerm[]): Removal | undefined {
  const { family, parameters } = priorOf(node);
  let [count, exposure] = [0, 0];
  for (const term of terms) {
    const each = term.kind === 'data' ? exposureOf(term.law.family, term.law.parameters, node) : undefined;
    if (term.kind !== 'data' || each === undefined) return undefined;
    count += sum(term.values);
    exposure += each * term.values.length;
  }
  const [first, second] = parameters;
  const plus = (formula: NumericFormula, number: number) => linear([[1, formula]], number);
  const draw = (values: Float64Array, random: Random) =>
    family.sample?.(values, random) ?? family.create(values).draw(random);
  if (family === BETA) {
    const logFactor = total([
      logRising(first, count),
      logRising(second, exposure - count),
      scaled(-1, logRising(total(parameters), exposure)),
    ]);
    return { logFactor, inputs: [plus(first, count), plus(second, exposure - count)], draw };
  }
  const growth = plus(scaled(exposure, second), 1);
  const scale = apply(QUOTIENT, second, growth);
  const logFactor = linear([
    [1, logRising(first, count)],
    [count, apply(LOG, scale)],
    [-1, apply(PRODUCT, first, apply(LOG, growth))],
  ]);
  return { logFactor, inputs: [plus(first, count), scale], draw };
}

/** The trials or the time behind each value, if the data's law is conjugate to the unknown's prior. */
function exposureOf(
  family: Family,
  parameters: readonly NumericFormula[],
  node: Unknown,
): number | undefined {
  const [prior, last] = [priorOf(node).family, parameters.at(-1)];
  if (prior === BETA && last === node)
    return family === BERNOULLI ? 1 : family === BINOMIAL ? valueOf(parameters[0]) : undefined;
  if (prior !== GAMMA || family !== POISSON) return undefined;
  if (last === node) return 1;
  return last?.kind === 'linear' &&
    last.constant === 0 &&
    last.operands.length === 1 &&
    last.operands[0] === node
    ? last.coefficients[0]
    : undefined;
}
