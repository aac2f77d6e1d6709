// What a run of the sampler says about itself, in plain words.
import { quantileOfSorted, sorted } from '../../statistics/descriptive';
import { lookUp } from '../../variables/model/walk';
import type { Unknown } from '../formulas/formula';
import { priorOf } from '../model/priors';
import { nameOfUnknown, namesOf } from '../posterior';
import { CHAINS, coordinateColumn, HARMLESS_DIVERGENCES } from './ensemble';
import type { Fit } from './fit';

const FEWEST_EFFECTIVE_DRAWS = 1000;
const MOST_R_HAT = 1.01;
/** Chains that differ by this much are in different places, and not merely slow. */
const APART = 1.1;
/** An unknown is not identified if the others all but fix it, and yet it keeps this share of its prior's spread. */
const [TIED, KEPT_SPREAD] = [15, 0.3];

export interface Verdict {
  notes: string[];
  warnings: string[];
  /** The places among the columns of the unknowns of which the data fix only a combination. */
  unidentified: number[];
}

/** `columns` has the draws of each unknown. */
export function verdictOn(fit: Fit, columns: ReadonlyMap<Unknown, Float64Array>): Verdict {
  const { run, coordinates, standardized, modes } = fit;
  const { mixing, divergences, positions } = run;
  const { order, target } = coordinates;
  const worstBy = (score: (axis: number) => number) =>
    order.reduce((worst, _, axis) => (score(axis) > score(worst) ? axis : worst), 0);
  const [slowest, widest] = [
    worstBy((axis) => -mixing[axis].effectiveDraws),
    worstBy((axis) => mixing[axis].rHat),
  ];
  const effective = Math.floor(mixing[slowest].effectiveDraws);
  const { rHat } = mixing[widest];
  const shownRHat = rHat.toFixed(rHat < 2 ? 3 : 1);

  const warnings: string[] = [];
  if (rHat > APART) {
    const apart = namesOf(order.filter((_, axis) => mixing[axis].rHat > APART));
    const cause =
      modes > 1
        ? 'The posterior has separate peaks, and the chains stay on different ones'
        : 'The chains settle in different places, as when the posterior has separate peaks';
    warnings.push(
      `${cause}: they disagree about ${apart} (R-hat ${shownRHat}), so this answer cannot be trusted. Rule out all peaks but one, by a narrower prior or an order such as observe a < b.`,
    );
  } else if (rHat > MOST_R_HAT) {
    warnings.push(
      `The chains do not quite agree about ${nameOfUnknown(order[widest])} (R-hat ${shownRHat}, above ${MOST_R_HAT}), so this answer may be off by more than its error. Narrower priors usually help.`,
    );
  } else if (effective < FEWEST_EFFECTIVE_DRAWS) {
    warnings.push(
      `The sampler moves slowly here: it has only ${effective} effective draws of ${nameOfUnknown(order[slowest])}, where ${FEWEST_EFFECTIVE_DRAWS} are wanted. Narrower priors, or a simpler model, usually help.`,
    );
  }
  if (divergences > HARMLESS_DIVERGENCES * positions.length) {
    warnings.push(
      `${divergences} of the sampler's ${positions.length} paths diverged: it could not follow the posterior into a narrow part, so this answer may be biased. A prior that keeps a spread away from 0 usually helps.`,
    );
  }
  const frozen = order.slice(target.size).filter((node) => isFrozen(lookUp(columns, node)));
  const turns =
    order.length > target.size
      ? ` ${namesOf(order.slice(target.size))}, being discrete, took turns with the rest.`
      : '';
  const method = target.size > 0 ? 'the No-U-Turn sampler' : 'Gibbs and Metropolis steps';
  const removed = [...columns.keys()].filter((node) => !order.includes(node));
  const notes = [
    `Sampled by ${method}: ${CHAINS} chains of ${positions.length / CHAINS} draws, with at least ${effective} effective draws of each unknown, R-hat at most ${shownRHat}, and ${divergences || 'no'} divergence${divergences === 1 ? '' : 's'}.` +
      (standardized > 0 ? ` ${standardized} of the ${order.length} unknowns were non-centred.` : '') +
      (target.size > 0 ? turns : '') +
      (removed.length > 0
        ? ` The chains ran without ${namesOf(removed)}, summed out and then drawn given the rest.`
        : ''),
    ...(frozen.length > 0 ? [`${namesOf(frozen)} had the same value in every draw.`] : []),
  ];
  const unidentified = order.slice(0, target.size).filter((node, axis) => {
    const { fixed } = priorOf(node);
    // Chains that lie apart look just as spread out.
    if (
      !fixed ||
      rHat > APART * APART ||
      spreadOf(coordinateColumn(positions, axis)) < TIED * run.leeway[axis]
    )
      return false;
    return (
      spreadOf(lookUp(columns, node)) > (KEPT_SPREAD * (fixed.quantile(0.84) - fixed.quantile(0.16))) / 2
    );
  });
  return { notes, warnings, unidentified: unidentified.map((node) => [...columns.keys()].indexOf(node)) };
}

function isFrozen(draws: Float64Array): boolean {
  return draws.every((draw) => draw === draws[0]);
}

/** Like a standard deviation, but not moved by heavy tails. */
function spreadOf(draws: Float64Array): number {
  const ascending = sorted(draws);
  return (quantileOfSorted(ascending, 0.84) - quantileOfSorted(ascending, 0.16)) / 2;
}

export function unidentifiedWarning(unknowns: readonly Unknown[]): string {
  const names = namesOf(unknowns);
  const opening =
    unknowns.length > 1
      ? `The data cannot tell ${names} apart: they fix only a combination of them`
      : `The data fix ${names} only in combination with other unknowns`;
  return `${opening}, so this answer comes largely from the priors. Leave out an unknown that is not identified, or give it a prior that you believe.`;
}
