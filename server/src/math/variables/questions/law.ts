// The whole law of any variable: for quantiles, densities and charts.
import type { Distribution } from '../../distributions/distribution';
import { empirical } from '../../distributions/finite';
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import { nearestFinite } from '../../precision';
import type { Random } from '../../random';
import { sorted } from '../../statistics/descriptive';
import { tableLaw, tableOf, withoutZeros } from '../exact/table';
import type { Condition, Variable } from '../model/expression';
import { DERIVED } from '../numeric/complete-law';
import { conditionedLaw } from '../rewriting/conditioned-law';
import type { Given } from '../rewriting/density';
import { withinFarTail } from '../rewriting/far-tail';
import { directLaw, reduce } from '../rewriting/reduce';
import { drawMany, drawTerm, sampleQuantile, simulate } from '../sampling/simulation';
import { Graph } from '../terms/graph';
import { toTerms } from '../terms/normal-form';
import { isAtomless, isCountable, isWhole } from '../terms/range';
import { areIndependent, groupBy, type Term } from '../terms/term';
import { conditionChance, definedMean, probabilityOf, toCondition } from './probability';

/** Each outcome of a conditional table is a question of its own. */
const MOST_CONDITIONAL_OUTCOMES = 20_000;
const MOST_STEPS_TO_DRAW = 400_000;
const MOST_MARKED_ATOMS = 4;

/** A law, and its answers with their methods and errors. It must not outlive the question that it is made for. */
export interface Law {
  distribution: Distribution;
  /** The least x that leaves p in the tail. */
  quantile(p: number, tail: 'lower' | 'upper'): Estimate;
  density(x: number): Estimate;
}

export type Nature = 'discrete' | 'continuous' | 'mixed';

/** `random` is called only if nothing but simulation is left. */
export function lawOf(variable: Variable, given: Condition, random: () => Random): Law {
  const subject = prepare(variable, given, true);
  return computeLaw(subject) ?? sampledLaw(subject, random());
}

export interface DrawnLaw {
  distribution: Distribution;
  /** The values that a variable with a density also takes outright, as max(X, 0) takes 0. */
  atoms: { x: number; mass: number }[];
}

/** A chart takes hundreds of values, so a law whose every value takes long is drawn from a simulation. */
export function lawToDraw(variable: Variable, given: Condition, random: () => Random): DrawnLaw {
  const subject = prepare(variable, given, true);
  const { term, statement } = subject;
  const laws = [...term.leaves].flatMap((leaf) => (leaf.kind === 'source' ? [leaf.law] : []));
  // Inside an integral, even a small network is asked for a million values.
  const isIntegrated = laws.filter(({ discrete }) => !discrete).length > 1;
  const isSlow = laws.some((law) => law.sketch || (isIntegrated && law.average));
  const isPlain = term.kind === 'source' && areIndependent(term, statement);
  const computed = isSlow && !isPlain ? undefined : computeLaw(subject, MOST_STEPS_TO_DRAW);
  const { distribution } = computed ?? sampledLaw(subject, random());
  if (distribution.discrete || isAtomless(term)) return { distribution, atoms: [] };
  // A value that comes up again and again in a few hundred draws is an atom.
  const stream = random();
  const draws = Array.from({ length: 400 }, () => drawTerm(term, stream)).filter(Number.isFinite);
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
  const [sample] = simulate([term], statement, random);
  if (sample.length >= count) return sample.slice(0, count);
  throw new MathError('limit', `Under this condition, the limit is about ${sample.length} draws.`, 'n');
}

export function natureOf(variable: Variable): Nature {
  const [term] = toTerms(new Graph(), [variable]);
  return isCountable(term) ? 'discrete' : isAtomless(term) ? 'continuous' : 'mixed';
}

interface Subject {
  graph: Graph;
  term: Term;
  statement: Term;
  /** Of the statement, if it can be computed. */
  chance?: number;
}

function prepare(variable: Variable, given: Condition, tabulate: boolean): Subject {
  const graph = new Graph();
  const [written, condition] = toTerms(graph, [variable, given]);
  const reduced = reduce(graph, [written, toCondition(graph, condition)], tabulate);
  const [statement, term] = withinFarTail(graph, reduced.toReversed());
  return { graph, term, statement, chance: conditionChance(graph, statement)?.value };
}

function computeLaw({ graph, term, statement, chance }: Subject, mostSteps = Infinity): Law | undefined {
  const isConditional = !areIndependent(term, statement);
  if (isConditional && chance === undefined) return undefined;
  const given = isConditional && chance ? { statement, chance } : undefined;
  const direct = given ? conditionalTable(graph, term, given) : directLaw(term);
  if (direct) return withMethods(direct);
  const conditioned = conditionedLaw(graph, term, given);
  if (!conditioned || conditioned.cost > mostSteps) return undefined;
  return { ...withMethods(conditioned), density: conditioned.densityEstimate };
}

function withMethods(distribution: Distribution): Law {
  const method = distribution.method ?? 'exact';
  return {
    distribution,
    density: (x) => ({ value: distribution.density(x), method }),
    quantile(p, tail) {
      const value = tail === 'lower' ? distribution.quantile(p) : distribution.isf(p);
      if (method === 'exact' || distribution.discrete || p === 0 || p === 1) return { value, method };
      // A relative error of 1e-11 in the tail moves the quantile by that share of the tail's own width.
      const inwards = (tail === 'lower') === p < 0.5 ? 1 : -1;
      const inner = distribution[inwards > 0 ? 'quantile' : 'isf'](1.5 * Math.min(p, 1 - p));
      const error = 3e-11 * Math.abs(inner - value) + 4 * Number.EPSILON * Math.abs(value);
      return Number.isFinite(error)
        ? { value: Math.abs(value) < error ? 0 : value, method, error }
        : { value, method };
    },
  };
}

function conditionalTable(graph: Graph, term: Term, { statement, chance }: Given): Distribution | undefined {
  const plain = (term.kind === 'source' && isWhole(term)) || !term.discrete ? undefined : directLaw(term);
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

function sampledLaw({ term, statement }: Subject, random: Random): Law {
  const sample = sorted(simulate([term], statement, random)[0]);
  const listed = empirical(sample.map(nearestFinite));
  // A window that narrows as n^(−1/4), faster than is best, so that its bias stays below its standard error.
  const reach = 0.75 * (listed.quantile(0.75) - listed.quantile(0.25) || 1) * sample.length ** -0.25;
  const density = (x: number): Estimate => {
    const [low, high] = [Math.max(listed.support.min, x - reach), Math.min(listed.support.max, x + reach)];
    const share = low < high ? listed.between(low, high) : 0;
    const width = share > 0 ? high - low : 2 * reach;
    return {
      value: share / width,
      method: 'simulated',
      error: Math.sqrt(Math.max(1, share * sample.length)) / sample.length / width,
    };
  };
  const smooth = isCountable(term)
    ? {}
    : { discrete: false, outcomes: undefined, density: (x: number) => density(x).value };
  return {
    distribution: { ...listed, ...smooth, title: 'Simulated', method: 'simulated' },
    quantile: (p, tail) => sampleQuantile(sample, tail === 'lower' ? p : 1 - p),
    density,
  };
}
