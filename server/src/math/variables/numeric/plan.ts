// Computes E(weight · [statement]) by conditioning: it sums or integrates over one source after another,
// multiplies parts as soon as they are independent, and solves for the last source in closed form.
import type { Integral } from '../../quadrature';
import { average } from './average';
import { Axis, isInvertible } from './axis';
import type { Effort } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { ascending, outcomeCount } from './landmarks';
import { outerFeatures } from './outer-features';
import { piecesOf } from '../terms/settle';
import { chanceOfRegions, regionsOf, TOO_SMALL } from './regions';
import { evaluationCost, evaluate, independentGroups, leavesOf, type Source, type Term } from '../terms/term';

/** E(weight · [statement]). Without a weight, the statement's probability. */
export interface Question {
  statement: Term;
  weight?: Term;
}

/** Continuous sources that may depend on each other. More would take longer than simulation. */
const MOST_DIMENSIONS = 2;
/** Past this, even sources of two outcomes each cannot be enumerated. */
const MOST_LINKED_SOURCES = 26;
/** Rough costs in elementary steps. */
const COST = { solving: 100, searching: 3000, quadraturePoints: 500 };

/** All leaves must be sources. Nothing, if too many of them are linked. */
export function planFor(
  graph: Graph,
  effort: Effort,
  { statement, weight }: Question,
  fixed: ReadonlySet<Term> = new Set(),
): Plan | undefined {
  return new Planner(graph, effort).plan(statement, weight, fixed, MOST_DIMENSIONS);
}

interface Plan {
  cost: number;
  /** At the present values of the fixed sources. */
  run: () => Integral;
}

const exactly = (value: number): Integral => ({ value, error: 0 });

class Planner {
  constructor(
    private readonly graph: Graph,
    private readonly effort: Effort,
  ) {}

  plan(statement: Term, weight: Term | undefined, fixed: ReadonlySet<Term>, room: number): Plan | undefined {
    const freeIn = (terms: Term[]) => [...leavesOf(terms)].filter((leaf) => !fixed.has(leaf)) as Source[];
    if (weight) {
      const free = freeIn([weight]);
      if (free.length === 0) return this.weigh(weight, this.plan(statement, undefined, fixed, room));
      const discrete = freeIn([weight, statement]).filter((leaf) => leaf.discrete);
      const inWeight = free.filter((leaf) => leaf.discrete);
      return this.condition(
        inWeight.length > 0 ? inWeight : [...free, ...discrete],
        statement,
        weight,
        fixed,
        room,
      );
    }
    const free = freeIn([statement]);
    if (free.length === 0) return this.evaluation(statement);
    if (statement.kind === 'and' || statement.kind === 'or') {
      const { kind } = statement;
      const groups = independentGroups(statement.operands, fixed);
      const planOf = (group: Term[]) => this.plan(this.graph.logical(kind, group), undefined, fixed, room);
      if (groups.length > 1) return combine(kind, groups.map(planOf));
    }
    const [only] = free;
    if (free.length === 1 && (only.discrete ? isInvertible(statement, only) : room > 0)) {
      return this.solve(statement, only, fixed.size > 0);
    }
    return this.condition(free, statement, undefined, fixed, room);
  }

  private evaluation(term: Term): Plan {
    const cost = evaluationCost(term) + 1;
    return { cost, run: () => (this.effort.spend(cost), exactly(evaluate(term))) };
  }

  private weigh(weight: Term, chance: Plan | undefined): Plan | undefined {
    if (!chance) return undefined;
    const factor = this.evaluation(weight);
    const run = () => {
      const { value, error } = chance.run();
      if (value === 0) return exactly(0);
      const size = factor.run().value;
      return { value: size * value, error: error && Math.abs(size) * error };
    };
    return { cost: chance.cost + factor.cost, run };
  }

  private solve(statement: Term, source: Source, nested: boolean): Plan {
    const axis = new Axis(this.graph, source, this.effort, nested);
    const run = () => {
      this.effort.spend(COST.solving);
      return exactly(chanceOfRegions(source.law, regionsOf(axis, statement)));
    };
    return { cost: isInvertible(statement, source) ? COST.solving : COST.searching, run };
  }

  /** Discrete sources go outermost, where their steps cannot trouble a quadrature. */
  private condition(
    free: Source[],
    statement: Term,
    weight: Term | undefined,
    fixed: ReadonlySet<Term>,
    room: number,
  ) {
    const discrete = free.filter((leaf) => leaf.discrete);
    const pieces = piecesOf(statement);
    const uses = new Map<Term, number>();
    for (const piece of pieces) for (const leaf of piece.leaves) uses.set(leaf, (uses.get(leaf) ?? 0) + 1);
    const size = (leaf: Source) => (leaf.discrete ? outcomeCount(leaf.law) : 0);
    const ranked = (discrete.length > 0 ? discrete : free).toSorted(
      (a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0) || size(a) - size(b),
    );
    if (fixed.size > MOST_LINKED_SOURCES || (discrete.length === 0 && room === 0)) return undefined;
    const plans = ranked
      .slice(0, free.length === 2 ? 2 : 1)
      .flatMap((pivot) => this.averageOver(pivot, statement, weight, fixed, room) ?? []);
    return plans.sort((a, b) => a.cost - b.cost).at(0);
  }

  private averageOver(
    pivot: Source,
    statement: Term,
    weight: Term | undefined,
    fixed: ReadonlySet<Term>,
    room: number,
  ) {
    const { law } = pivot;
    const inner = this.plan(statement, weight, new Set([...fixed, pivot]), law.discrete ? room : room - 1);
    if (!inner) return undefined;
    const run = (): Integral => {
      this.effort.integrated ||= !law.discrete;
      const roots = weight ? [weight, ...piecesOf(statement)] : piecesOf(statement);
      const features = law.discrete ? undefined : outerFeatures(this.graph, this.effort, pivot, roots, fixed);
      let isPossible = false;
      const at = (x: number) => {
        this.effort.spend(5);
        pivot.value = x;
        const result = inner.run();
        isPossible ||= result.value > 0;
        return result;
      };
      // The law of a draw with parents changes from one run to the next.
      const result = average(pivot.law, { at, bounded: !weight, ...features });
      if (weight || result.value !== 0) return result;
      farPoints(pivot, features?.bends).forEach(at);
      return exactly(isPossible ? TOO_SMALL : 0);
    };
    return { cost: inner.cost * (law.discrete ? outcomeCount(law) : COST.quadraturePoints) + 5, run };
  }
}

/** Where an event may yet be possible, though too unlikely for the sum or the integral to have gone there. */
function farPoints({ law }: Source, bends: readonly number[] = []): number[] {
  const { min, max } = law.support;
  if (law.discrete)
    return max - min < 64
      ? []
      : [Math.max(min, -1e6), Math.min(max, 1e6)].filter((x) => x >= min && x <= max && !law.outcomes);
  const points = ascending(bends);
  const beyond = points.length > 0 ? [points[0], points[points.length - 1]].map((x) => 1.01 * x) : [];
  const between = points.slice(1).map((x, index) => x / 2 + points[index] / 2);
  return [...beyond, ...between].filter(
    (x) => x > min && x < max && Math.min(law.cdf(x), law.sf(x)) < 1e-290,
  );
}

/** For independent parts. The chance of `or` grows by positive steps, where 1 − Π(1 − p) would cancel. */
function combine(kind: 'and' | 'or', parts: (Plan | undefined)[]): Plan | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const decisive = kind === 'and' ? 0 : 1;
  const cheapestFirst = parts.toSorted((a, b) => a.cost - b.cost);
  const run = () => {
    let [value, error] = [1 - decisive, 0];
    for (const part of cheapestFirst) {
      const next = part.run();
      if (next.value === decisive) return next;
      error = kind === 'and' ? error * next.value + value * next.error : error + next.error;
      value = kind === 'and' ? Math.max(value * next.value, TOO_SMALL) : value + next.value * (1 - value);
    }
    return { value, error };
  };
  return { cost: parts.reduce((total, part) => total + part.cost, 0), run };
}
