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
import { numericPosterior } from '../numeric/quadrature';
import { namesOf, type Posterior } from '../posterior';
import { collapse, type Collapsed } from './collapse';
import { mixingOf } from './diagnostics';
import { CHAINS } from './ensemble';
import { faultOf, fitOf } from './fit';
import { shared, type Task } from './task';
import { unidentifiedWarning, type Verdict, verdictOn } from './verdict';

const DIRECT_DRAWS = 4000;
/** Elementary steps that summing out discrete unknowns may add to an evaluation. */
const [CHEAP_SUMS, COSTLY_SUMS] = [20_000, 1_000_000];

/** The sampler runs when it is first asked, and once only. */
export function sampledPosterior(block: Block, seed: string): Posterior {
  const run = shared(sampling(block, seed));
  return (asked) => run()(asked);
}

function* sampling(block: Block, seed: string): Task<Posterior> {
  const { unknowns, terms } = block;
  const random = new Random(seed);
  const rule = `Bayes' rule: the posterior of ${namesOf(unknowns)} ∝ prior × likelihood of ${rowCountOf(terms)}`;
  const direct = yield* drawnDirectly(block, random);
  if (direct) return posteriorOf(block, direct.columns, direct.verdict, rule);

  let collapsed = collapse(block, CHEAP_SUMS);
  let fit = yield* fitOf(collapsed.block, random);
  // Taking turns is quicker than summing, but fails where a discrete unknown and another can only move together.
  const further = faultOf(fit.run) > 0 ? collapse(block, COSTLY_SUMS) : collapsed;
  if (further.block.unknowns.length < collapsed.block.unknowns.length) {
    [collapsed, fit] = [further, yield* fitOf(further.block, random)];
  }
  const columns = yield* completed(block, collapsed, fit.run.positions.map(fit.coordinates.valuesAt), random);
  const verdict = verdictOn(fit, new Map(unknowns.map((node, index) => [node, columns[index]])));
  return posteriorOf(block, columns, verdict, rule);
}

/** Where summing out the discrete unknowns leaves one continuous one, its law is integrated, and no chain is needed. */
function* drawnDirectly(
  block: Block,
  random: Random,
): Task<{ columns: Float64Array[]; verdict: Verdict } | undefined> {
  const continuous = block.unknowns.filter((node) => !priorOf(node).family.discrete);
  if (continuous.length !== 1 || block.unknowns.length === 1) return undefined;
  const collapsed = collapse(block, COSTLY_SUMS);
  if (collapsed.block.unknowns.length > 1) return undefined;
  const [variable] = numericPosterior(collapsed.block)?.(continuous).variables ?? [];
  if (variable?.kind !== 'source') return undefined;
  const rows = Array.from({ length: DIRECT_DRAWS }, () =>
    Float64Array.of(variable.distribution.draw(random)),
  );
  const note = `${DIRECT_DRAWS} independent draws: ${namesOf(continuous)} from its posterior with the discrete unknowns summed out, and those given it.`;
  return {
    columns: yield* completed(block, collapsed, rows, random),
    verdict: { notes: [note], warnings: [], unidentified: [] },
  };
}

/** A column for each of the block's unknowns, from rows of those that were left after collapsing. */
function* completed(
  { unknowns }: Block,
  { complete }: Collapsed,
  rows: readonly Float64Array[],
  random: Random,
): Task<Float64Array[]> {
  const columns = unknowns.map(() => new Float64Array(rows.length));
  for (const [row, values] of rows.entries()) {
    complete(values, random).forEach((value, index) => (columns[index][row] = value));
    if (row % 8 === 0) yield { fraction: 1, label: 'Sampling' };
  }
  return columns;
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
