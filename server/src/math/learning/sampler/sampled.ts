// A posterior that is known by a run of draws.
import { Random } from '../../random';
import type { JointLaw, Variable } from '../../variables/model/expression';
import { lookUp } from '../../variables/model/walk';
import type { Unknown } from '../formulas/formula';
import { Ranges } from '../formulas/range';
import { placesOf } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { priorOf } from '../model/priors';
import { rowCountOf } from '../model/term';
import { numericPosterior } from '../numeric/quadrature';
import { namesOf, type Posterior } from '../posterior';
import { collapse, type Collapsed } from './collapse';
import { mixingOf } from './diagnostics';
import { CHAINS } from './ensemble';
import { faultOf, fitOf } from './fit';
import { type Draws, rememberedOr } from './recent';
import { type Resumable, shared } from './task';
import { unidentifiedWarning, verdictOn } from './verdict';

const DIRECT_DRAWS = 4000;
/** Elementary steps that summing out discrete unknowns may add to an evaluation. */
const [CHEAP_SUMS, COSTLY_SUMS] = [20_000, 1_000_000];

/** The sampler runs when it is first asked, and once only. */
export function sampledPosterior(block: UnknownBlock, seed: string): Posterior {
  const draws = shared(rememberedOr(block, seed, sampling(block, new Random(seed))));
  let posterior: Posterior | undefined;
  return (asked) => {
    const finished = draws();
    return (posterior ??= posteriorOf(block, finished))(asked);
  };
}

function* sampling(block: UnknownBlock, random: Random): Resumable<Draws> {
  const direct = yield* drawnDirectly(block, random);
  if (direct) return direct;
  let collapsed = collapse(block, CHEAP_SUMS);
  let fit = yield* fitOf(collapsed.block, random);
  // Taking turns is quicker than summing, but fails where a discrete unknown and another can only move together.
  const further = faultOf(fit.run) > 0 ? collapse(block, COSTLY_SUMS) : collapsed;
  if (further.block.unknowns.length < collapsed.block.unknowns.length) {
    [collapsed, fit] = [further, yield* fitOf(further.block, random)];
  }
  const columns = yield* completed(block, collapsed, fit.run.positions.map(fit.coordinates.valuesAt), random);
  return {
    columns,
    verdict: verdictOn(fit, new Map(block.unknowns.map((node, index) => [node, columns[index]]))),
  };
}

/** Where summing out the discrete unknowns leaves one continuous one, its law is integrated, and no chain is needed. */
function* drawnDirectly(block: UnknownBlock, random: Random): Resumable<Draws | undefined> {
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
  { unknowns }: UnknownBlock,
  { complete }: Collapsed,
  rows: readonly Float64Array[],
  random: Random,
): Resumable<Float64Array[]> {
  const columns = unknowns.map(() => new Float64Array(rows.length));
  for (const [row, values] of rows.entries()) {
    complete(values, random).forEach((value, index) => (columns[index][row] = value));
    if (row % 8 === 0) yield { fraction: 1, label: 'Sampling' };
  }
  return columns;
}

function posteriorOf(
  { unknowns, terms }: UnknownBlock,
  { columns, verdict: { notes, warnings, unidentified } }: Draws,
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
  const [draw, places, tied] = [{ law }, placesOf(unknowns), unidentified.map((index) => unknowns[index])];
  return (asked) => ({
    variables: asked.map((node): Variable => ({ kind: 'component', draw, index: lookUp(places, node) })),
    method: 'simulated',
    working: () => [
      `Bayes' rule: the posterior of ${namesOf(unknowns)} ∝ prior × likelihood of ${rowCountOf(terms)}`,
    ],
    notes,
    // A question about all of them may well be about the combination that the data do fix.
    warnings: isAboutSome(asked, tied) ? [unidentifiedWarning(tied), ...warnings] : warnings,
  });
}

function isAboutSome(asked: readonly Unknown[], tied: readonly Unknown[]): boolean {
  const count = tied.filter((node) => asked.includes(node)).length;
  return count > 0 && (count < tied.length || count === 1);
}
