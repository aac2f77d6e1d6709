// The whole law of any variable: for quantiles, densities and charts.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import type { Random } from '../../random';
import { tableLaw, tableOf, withoutZeros } from '../exact/table';
import { fromLaw } from './means';
import { expectation } from './moments';
import { ALWAYS, comparison, type Condition, conjunction, type Variable } from '../model/expression';
import { mayBeInfinite } from '../model/walk';
import { DERIVED } from '../numeric/complete-law';
import { conditionedLaw, MIXED } from '../rewriting/conditioned-law';
import type { Given } from '../rewriting/density';
import { withinFarTail } from '../rewriting/far-tail';
import { coarsened } from '../rewriting/compute';
import { reduce } from '../rewriting/reduce';
import { directLaw } from '../rewriting/reducer';
import { drawGiven, drawMany, fewDraws } from '../sampling/draws';
import { type AnsweringLaw, lawOfSample } from '../sampling/sampled-law';
import { simulate } from '../sampling/simulation';
import { prepare as prepareTerms } from './prepare';
import type { Graph } from '../terms/graph';
import { traitsOfVariable } from '../terms/normal-form';
import { isAtomless, isCountable, rangeOf } from '../terms/range';
import { areIndependent, groupBy, type Term } from '../terms/term';
import { conditionChance, definedMean, probabilityOf } from './probability';

/** Each outcome of a conditional table is a question of its own. */
const MOST_CONDITIONAL_OUTCOMES = 20_000;
const MOST_STEPS_TO_DRAW = 400_000;
/** A quantile takes some twenty probabilities. */
const MOST_STEPS_TO_SEARCH = 8e6;
const MOST_STEPS_TO_SUMMARISE = 150_000;
const SUMMARY_TRIALS = 50_000;
const MOST_MARKED_ATOMS = 4;

export type { AnsweringLaw as Law };

export type Nature = 'discrete' | 'continuous' | 'mixed';

/** `random` is called only if nothing but simulation is left. */
export function lawOf(variable: Variable, given: Condition, random: () => Random): AnsweringLaw {
  const subject = prepare(variable, given, true);
  const law = computeLaw(subject, subject.term.isModel ? MOST_STEPS_TO_SEARCH : Infinity);
  return law ? withCoarser(law, subject) : sampledLaw(subject, random());
}

/** For a summary, which is better simulated soon than computed late. */
export function quickLawOf(
  variable: Variable,
  given: Condition,
  random: () => Random,
): AnsweringLaw & { mean(): Estimate } {
  const subject = prepare(variable, given, true);
  const law = isSlow(subject) ? undefined : computeLaw(subject, MOST_STEPS_TO_SUMMARISE);
  if (!law) return sampledLaw(subject, random(), SUMMARY_TRIALS);
  const isSimple = subject.term.leaves.size <= 2 && !subject.term.isModel;
  const mean = () =>
    isSimple ? expectation(variable, given, random) : sampledLaw(subject, random(), SUMMARY_TRIALS).mean();
  return { ...withCoarser(law, subject), mean };
}

/** A law that may be kept: a family's or a table, with a factor and a shift. Nothing for any other variable. */
export function lastingLaw(
  variable: Variable,
): { law: Distribution; factor: number; shift: number } | undefined {
  const { term } = prepare(variable, ALWAYS, true);
  const whole = directLaw(term);
  if (whole) return { law: whole, factor: 1, shift: 0 };
  const law = term.kind === 'linear' && term.operands.length === 1 ? directLaw(term.operands[0]) : undefined;
  return law && term.kind === 'linear'
    ? { law, factor: term.coefficients[0], shift: term.constant }
    : undefined;
}

/** Nothing where it can only be simulated, or has both atoms and a density. */
export function computedLaw(variable: Variable, given: Condition): Distribution | undefined {
  const law = computeLaw(prepare(variable, given, true), MOST_STEPS_TO_DRAW)?.distribution;
  return law?.title === MIXED ? undefined : law;
}

export interface DrawnLaw {
  distribution: Distribution;
  /** The values that a variable with a density also takes outright, as max(X, 0) takes 0. */
  atoms: { x: number; mass: number }[];
  /** The chance that it is infinite. The distribution is then its law given that it is not. */
  never?: number;
}

/** A chart takes hundreds of values, so a law whose every value takes long is drawn from a simulation. */
export function lawToDraw(variable: Variable, given: Condition, random: () => Random): DrawnLaw {
  const subject = prepare(variable, given, true);
  const { term } = subject;
  if (rangeOf(term).max === Infinity && mayBeInfinite(variable)) {
    const never = probabilityOf(comparison(variable, '==', Infinity), given, random).value;
    const ending = prepare(variable, conjunction([given, comparison(variable, '<', Infinity)]), true);
    const { distribution } = computeLaw(ending, MOST_STEPS_TO_DRAW) ?? sampledLaw(ending, random());
    return { distribution, atoms: [], never };
  }
  const computed = isSlow(subject) ? undefined : computeLaw(subject, MOST_STEPS_TO_DRAW);
  const { distribution } = computed ?? sampledLaw(subject, random());
  if (distribution.discrete || isAtomless(term)) return { distribution, atoms: [] };
  // A value that comes up again and again in a few hundred draws is an atom.
  const draws = Array.from(fewDraws(term, 400, random())).filter(Number.isFinite);
  const atoms = groupBy(draws, (x) => x)
    .filter((group) => group.length > 3)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_MARKED_ATOMS)
    .map(([x]) => {
      const right = { kind: 'constant', value: x } as const;
      return {
        x,
        mass: probabilityOf({ kind: 'compare', operator: '==', left: variable, right }, given, random).value,
      };
    })
    .filter(({ mass }) => mass > 0);
  return { distribution, atoms };
}

function isSlow({ term, statement }: Subject): boolean {
  if (term.kind === 'source' && areIndependent(term, statement)) return false;
  const laws = [...term.leaves].flatMap((leaf) => (leaf.kind === 'source' ? [leaf.law] : []));
  // Inside an integral, even a small network is asked for a million values.
  const isIntegrated = laws.filter(({ discrete }) => !discrete).length > 1;
  return laws.some((law) => law.sketch || (isIntegrated && law.average));
}

/** In bits. */
export function entropyOf(variable: Variable, given: Condition): Estimate {
  const law = computeLaw(prepare(variable, given, true))?.distribution;
  if (natureOf(variable) === 'mixed') {
    throw new MathError(
      'undefined-result',
      'Entropy needs a variable that is wholly discrete or wholly continuous.',
    );
  }
  if (!law)
    throw new MathError('limit', 'This variable can only be simulated, which does not give its entropy.');
  if (!law.discrete && natureOf(variable) === 'discrete')
    throw new MathError(
      'limit',
      'The outcomes of this variable cannot be listed, so its entropy is out of reach.',
    );
  const value = law.entropy();
  if (law.family !== DERIVED || law.discrete) return { value, method: law.method ?? 'exact' };
  return {
    value,
    method: 'numeric',
    error: (law.method === 'numeric' ? 1e-7 : 1e-10) * Math.max(1, Math.abs(value)),
  };
}

export function drawsOf(variable: Variable, given: Condition, count: number, random: Random): Float64Array {
  const subject = prepare(variable, given, false);
  const { term, statement } = subject;
  if (areIndependent(term, statement)) return drawMany(term, count, random);
  const law = computeLaw(subject)?.distribution;
  if (law) return new Float64Array(count).map(() => law.draw(random));
  const sample = drawGiven(term, statement, count, random);
  if (sample.length === count) return sample;
  throw new MathError('limit', `Under this condition, the limit is about ${sample.length} draws.`, 'n');
}

export function natureOf(variable: Variable): Nature {
  const { values } = traitsOfVariable(variable);
  return values === 'whole' ? 'discrete' : values;
}

interface Subject {
  graph: Graph;
  term: Term;
  statement: Term;
  /** Of the statement, if it can be computed. */
  chance?: number;
}

function prepare(variable: Variable, given: Condition, tabulate: boolean): Subject {
  const { graph, terms, given: condition } = prepareTerms([variable], given);
  const reduced = reduce(graph, [terms[0], condition], tabulate);
  const [statement, term] = withinFarTail(graph, reduced.toReversed());
  return { graph, term, statement, chance: conditionChance(graph, statement)?.value };
}

function computeLaw(
  { graph, term, statement, chance }: Subject,
  mostSteps = Infinity,
): AnsweringLaw | undefined {
  const isConditional = !areIndependent(term, statement);
  if (isConditional && chance === undefined) return undefined;
  const given = isConditional && chance ? { statement, chance } : undefined;
  const direct = given ? conditionalTable(graph, term, given) : directLaw(term);
  if (direct) return withMethods(direct);
  const conditioned = conditionedLaw(graph, term, given, mostSteps);
  if (!conditioned) return undefined;
  return { ...withMethods(conditioned), density: conditioned.densityEstimate };
}

/** An answer from an approximate law is in doubt by as much as it moves under the coarser one. */
function withCoarser(law: AnsweringLaw, subject: Subject): AnsweringLaw {
  const rough = coarsened(subject.graph, [subject.term, subject.statement]);
  if (!rough) return law;
  const other = computeLaw({ ...subject, term: rough.roots[0], statement: rough.roots[1] }) ?? law;
  const widened = ({ value, error = 0 }: Estimate, rival: Estimate, own: number): Estimate => ({
    value,
    method: 'numeric',
    error: error + (Math.abs(rival.value - value) || 0) + own,
  });
  return {
    distribution: law.distribution,
    density: (x) => widened(law.density(x), other.density(x), 0),
    quantile(p, tail) {
      const found = law.quantile(p, tail);
      if (p === 0 || p === 1) return found;
      if (Math.min(p, 1 - p) < 10 * rough.chanceError) {
        const message = `The chances of this variable are known to ${rough.chanceError.toPrecision(1)}, which does not reach so far into its tail.`;
        throw new MathError('not-converged', message);
      }
      const beside = law.quantile(p + (p < 0.5 ? 1 : -1) * rough.chanceError, tail);
      return widened(found, other.quantile(p, tail), Math.abs(beside.value - found.value));
    },
  };
}

function withMethods(distribution: Distribution): AnsweringLaw {
  const method = distribution.method ?? 'exact';
  return {
    distribution,
    density: (x) => fromLaw(distribution, distribution.density(x)),
    quantile(p, tail) {
      const value = tail === 'lower' ? distribution.quantile(p) : distribution.isf(p);
      if (method === 'exact' || distribution.discrete || p === 0 || p === 1) return { value, method };
      // A relative error of 1e-11 in the tail moves the quantile by that share of the tail's own width.
      const inwards = (tail === 'lower') === p < 0.5 ? 1 : -1;
      const inner = distribution[inwards > 0 ? 'quantile' : 'isf'](1.5 * Math.min(p, 1 - p));
      const error =
        3e-11 * Math.abs(inner - value) +
        Math.max(4 * Number.EPSILON, distribution.relativeError ?? 0) * Math.abs(value);
      return Number.isFinite(error)
        ? { value: Math.abs(value) < error ? 0 : value, method, error }
        : { value, method };
    },
  };
}

function conditionalTable(graph: Graph, term: Term, { statement, chance }: Given): Distribution | undefined {
  const plain =
    (term.kind === 'source' && !term.law.outcomes) || !term.discrete ? undefined : directLaw(term);
  const table = plain && tableOf(plain);
  if (!table || table.outcomes.length > MOST_CONDITIONAL_OUTCOMES) return undefined;
  const joint = Array.from(table.outcomes, (x) =>
    definedMean(graph, graph.logical('and', [graph.compare('==', term, x), statement])),
  );
  if (!joint.every((part) => part !== undefined)) return undefined;
  const masses = Float64Array.from(joint, ({ value }) => value / chance);
  const method = joint.find((part) => part.method === 'numeric')?.method;
  return { ...tableLaw(withoutZeros({ outcomes: table.outcomes, masses }), plain.support), method };
}

function sampledLaw({ term, statement }: Subject, random: Random, trials?: number) {
  return lawOfSample(simulate([term], statement, random, trials), isCountable(term));
}
