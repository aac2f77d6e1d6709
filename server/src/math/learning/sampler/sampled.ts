// A posterior that is known by a run of draws.
import { Random } from '../../random';
import type { Variable } from '../../variables/model/expression';
import type { JointLaw } from '../../variables/model/joint';
import { lookUp } from '../../variables/model/walk';
import type { Unknown } from '../formulas/formula';
import { Ranges } from '../formulas/range';
import { placesOf } from '../formulas/tape';
import type { Block } from '../model/model';
import { priorOf } from '../model/priors';
import { rowCountOf } from '../model/term';
import { namesOf, type Posterior } from '../posterior';
import { collapse } from './collapse';
import { mixingOf } from './diagnostics';
import { CHAINS } from './ensemble';
import { faultOf, fitOf } from './fit';
import { shared, type Task } from './task';
import { unidentifiedWarning, type Verdict, verdictOn } from './verdict';

const [CHEAP_SUMS, COSTLY_SUMS] = [20_000, 1_000_000];

/** The sampler runs when it is first asked, and once only. */
export function sampledPosterior(block: Block, seed: string): Posterior {
  const run = shared(sampling(block, seed));
  return (asked) => run()(asked);
}

function* sampling(block: Block, seed: string): Task<Posterior> {
  const { unknowns, terms } = block;
  const random = new Random(seed);
  let collapsed = collapse(block, CHEAP_SUMS);
  let fit = yield* fitOf(collapsed.block, random);
  // Taking turns is quicker than summing, but fails where a discrete unknown and another can only move together.
  const further = faultOf(fit.run) > 0 ? collapse(block, COSTLY_SUMS) : collapsed;
  if (further.block.unknowns.length < collapsed.block.unknowns.length) {
    [collapsed, fit] = [further, yield* fitOf(further.block, random)];
  }
  const { positions } = fit.run;
  const columns = unknowns.map(() => new Float64Array(positions.length));
  for (const [row, position] of positions.entries()) {
    collapsed
      .complete(fit.coordinates.valuesAt(position), random)
      .forEach((value, index) => (columns[index][row] = value));
    if (row % 64 === 0) yield { fraction: 1, label: 'Sampling' };
  }
  const verdict = verdictOn(fit, new Map(unknowns.map((node, index) => [node, columns[index]])));
  return posteriorOf(
    block,
    columns,
    verdict,
    `Bayes' rule: the posterior of ${namesOf(unknowns)} ∝ prior × likelihood of ${rowCountOf(terms)}`,
  );
}

/** Kept apart from the run, so that its tapes and positions can be freed. */
function posteriorOf(
  { unknowns }: Block,
  columns: Float64Array[],
  { notes, warnings, unidentified }: Verdict,
  rule: string,
): Posterior {
  const size = columns[0].length;
  const ranges = new Ranges();
  const law: JointLaw = {
    title: 'Posterior',
    traits(index) {
      const { family, fixed } = priorOf(unknowns[index]);
      return {
        values: !family.discrete ? 'continuous' : fixed?.outcomes ? 'discrete' : 'whole',
        support: ranges.of(unknowns[index]),
      };
    },
    draw(indexes, count, random) {
      const rows = new Float64Array(count).map(() => random.below(size));
      return indexes.map((index) => rows.map((row) => columns[index][row]));
    },
    stored: {
      size,
      column: (index) => columns[index],
      standardError: (series) => mixingOf(series, CHAINS).standardError,
    },
  };
  const [draw, places] = [{ law }, placesOf(unknowns)];
  return (asked) => ({
    variables: asked.map((node): Variable => ({ kind: 'component', draw, index: lookUp(places, node) })),
    method: 'simulated',
    working: () => [rule],
    notes,
    // A question about all of them may well be about the combination that the data do fix.
    warnings: isAboutSome(asked, unidentified) ? [unidentifiedWarning(unidentified), ...warnings] : warnings,
  });
}

function isAboutSome(asked: readonly Unknown[], tied: readonly Unknown[]): boolean {
  const count = tied.filter((node) => asked.includes(node)).length;
  return count > 0 && (count < tied.length || count === 1);
}
