// A condition such as H + K = 200, which has probability 0. It is taken as the limit of ever narrower windows on
// its left side, so each way for it to hold counts by its density.
import type { Distribution } from '../../distributions/distribution';
import { admits } from '../../distributions/family';
import { finite } from '../../distributions/finite';
import { NORMAL, normal } from '../../distributions/normal';
import { uniform } from '../../distributions/uniform';
import { MathError } from '../../errors';
import { sum } from '../../summation';
import { tableOf } from '../exact/table';
import { densityLaw } from '../laws/density-law';
import { Axis, isInvertible } from '../numeric/axis';
import { ascending, landmarksOf, outcomeCount } from '../numeric/landmarks';
import { slopeAt } from '../rewriting/density';
import { attempt, Effort, OutOfReach } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { invertFor } from '../terms/inversion';
import { rangeOf } from '../terms/range';
import {
  constantOf,
  evaluate,
  isExtreme,
  leavesOf,
  parentsOf,
  type Source,
  type Term,
  termsBelow,
} from '../terms/term';

const MOST_CASES = 400;

/** One way for the equality to hold. The first root is what else must hold then. */
interface Case {
  density: number;
  roots: readonly Term[];
}

/** The roots, of which the first is a statement, as they are given that `gap` is 0. Nothing if that is out of reach. */
export function givenZero(
  graph: Graph,
  gap: Term,
  roots: readonly Term[],
  areStatements: readonly boolean[],
): readonly Term[] | undefined {
  const cases = attempt(() => new Solver(graph).cases(gap, roots))?.filter(({ density }) => density > 0);
  if (!cases) return undefined;
  if (cases.length === 0) {
    const message =
      'The condition can never hold: its left side has no density at that value. Check the value.';
    throw new MathError('impossible-condition', message);
  }
  if (cases.length === 1) return cases[0].roots;
  const total = sum(cases.map(({ density }) => density));
  if (total === Infinity) return undefined;
  const selector = graph.source(
    finite(
      [...cases.keys()],
      cases.map(({ density }) => density / total),
    ),
  );
  const select = (place: number, from: number, to: number): Term => {
    if (to - from === 1) return cases[from].roots[place];
    const middle = (from + to) >> 1;
    const test = graph.compare('<', selector, middle);
    const [early, late] = [select(place, from, middle), select(place, middle, to)];
    if (!areStatements[place] || early === late) return graph.choice(test, early, late);
    return graph.logical('or', [
      graph.logical('and', [test, early]),
      graph.logical('and', [graph.not(test), late]),
    ]);
  };
  return roots.map((_, place) => select(place, 0, cases.length));
}

class Solver {
  private count = 0;

  constructor(private readonly graph: Graph) {}

  cases(gap: Term, roots: readonly Term[]): Case[] {
    if (++this.count > MOST_CASES || constantOf(gap) === 0) throw new OutOfReach();
    if (gap.leaves.size === 0) return [];
    const sources = [...gap.leaves].filter((leaf) => leaf.kind === 'source');
    const discrete = sources.find((leaf) => leaf.discrete);
    if (discrete) return this.byOutcomes(discrete, gap, roots);
    const fork = termsBelow([gap]).find((term) => term.kind === 'choice' || isExtreme(term));
    if (fork) return this.byBranches(fork, gap, roots);
    if (gap.leaves.size === 1 && sources.length === 1) return this.byRoots(sources[0], gap, roots);
    const solved = this.ofNormals(gap, roots) ?? this.bySolving(gap, roots);
    if (!solved) throw new OutOfReach();
    return [solved];
  }

  private byOutcomes(source: Source, gap: Term, roots: readonly Term[]): Case[] {
    const table = outcomeCount(source.law) < MOST_CASES ? tableOf(source.law) : undefined;
    if (!table) throw new OutOfReach();
    return Array.from(table.outcomes).flatMap((x, index) => {
      const mass = table.masses[index];
      if (mass < 1e-40) return [];
      const [rest, ...others] = this.replace([gap, ...roots], source, this.graph.constant(x));
      return this.cases(rest, others).map((found) => ({ ...found, density: mass * found.density }));
    });
  }

  private byBranches(fork: Term, gap: Term, [statement, ...roots]: readonly Term[]): Case[] {
    const { graph } = this;
    const branches = fork.operands.slice(-2);
    const test = isExtreme(fork)
      ? graph.compare(fork.operator === 'max' ? '>' : '<', graph.difference(branches[0], branches[1]), 0)
      : fork.operands[0];
    return [test, graph.not(test)].flatMap((side, index) => {
      const [rest, ...others] = this.replace(
        [gap, graph.logical('and', [side, statement]), ...roots],
        fork,
        branches[index],
      );
      return this.cases(rest, others);
    });
  }

  private byRoots(source: Source, gap: Term, roots: readonly Term[]): Case[] {
    if (!isInvertible(gap, source)) throw new OutOfReach();
    return ascending(new Axis(this.graph, source, new Effort()).crossings(gap)).flatMap((x) => {
      const { slope, rounding } = slopeAt(gap, source, x);
      const isRoot =
        Math.abs(gap.value) <= 1e-12 * (slope < Infinity ? slope * Math.abs(x) : 0) + 16 * rounding;
      if (!isRoot || source.law.density(x) === 0) return [];
      if (Number.isNaN(slope)) throw new OutOfReach();
      return {
        density: source.law.density(x) / slope,
        roots: this.replace(roots, source, this.graph.constant(x)),
      };
    });
  }

  /** Each normal source moves by its regression on the gap, which leaves it its law given that the gap is 0. */
  private ofNormals(gap: Term, roots: readonly Term[]): Case | undefined {
    if (gap.kind !== 'linear') return undefined;
    const sources = gap.operands.filter(
      (term): term is Source => term.kind === 'source' && term.law.descriptor === NORMAL,
    );
    if (sources.length < gap.operands.length) return undefined;
    const { graph } = this;
    const mean = gap.constant + sum(sources.map(({ law }, index) => gap.coefficients[index] * law.mean()));
    const variance = sum(sources.map(({ law }, index) => gap.coefficients[index] ** 2 * law.variance()));
    const moved = sources.map((source, index): [Term, Term] => {
      const slope = (gap.coefficients[index] * source.law.variance()) / variance;
      return [
        source,
        graph.linear([
          [1, source],
          [-slope, gap],
        ]),
      ];
    });
    const density = Math.max(normal(mean, Math.sqrt(variance)).density(0), Number.MIN_VALUE);
    return { density, roots: graph.substitute(roots, new Map(moved)) };
  }

  /** One draw is written in terms of the others, which are then weighted by its density there. */
  private bySolving(gap: Term, roots: readonly Term[]): Case | undefined {
    const { graph } = this;
    for (const draw of termsBelow([gap]).toReversed()) {
      const isContinuous = draw.kind === 'source' || (draw.kind === 'dependent' && !draw.family.discrete);
      const solution = isContinuous ? invertFor(graph, gap, draw) : undefined;
      if (!solution) continue;
      const { value, stretch } = solution;
      const parents = draw.kind === 'dependent' ? parentsOf(draw) : [];
      const densityAt = ([x, ...values]: number[]) => {
        if (draw.kind !== 'dependent') return (draw as Source).law.density(x);
        return admits(draw.family, values) ? Math.exp(draw.family.logDensity(x, values)) : 0;
      };
      const weight = graph.binary(
        '*',
        graph.call({ label: '', apply: densityAt }, [value, ...parents]),
        stretch,
      );
      const solved = this.replace(roots, draw, value);
      const found =
        this.tilted(weight, solved, value, draw) ??
        (draw.kind === 'source' ? this.thinned(weight, solved, draw.law, stretch) : undefined);
      if (found) return found;
    }
    return undefined;
  }

  /** A weight on one source alone gives that source a new law. */
  private tilted(weight: Term, roots: readonly Term[], value: Term, draw: Term): Case | undefined {
    const [source, ...others] = leavesOf([weight]);
    if (others.length > 0 || source?.kind !== 'source') return undefined;
    const axis = new Axis(this.graph, source, new Effort());
    const levelsOf = (law: Distribution) =>
      [
        law.support.min,
        law.support.max,
        landmarksOf(law).median,
        ...Array.from(law.breakpoints ?? []),
      ].filter(Number.isFinite);
    // A draw with parents is likeliest, or stops being possible, where a parent passes its value.
    const marks =
      draw.kind === 'source'
        ? levelsOf(draw.law).flatMap((level) => axis.crossings(value, level))
        : draw.operands.slice(1).flatMap((parent) => axis.crossings(this.graph.difference(parent, value)));
    const density = (x: number) => {
      const own = source.law.density(x);
      source.value = x;
      const product = own && own * evaluate(weight);
      return product < Infinity ? product : 0;
    };
    const { law, integral } = densityLaw({
      density,
      support: source.law.support,
      marks: [...marks, ...levelsOf(source.law)],
      title: 'Conditional',
    });
    if (!law) return integral === 0 ? { density: 0, roots } : undefined;
    return { density: integral, roots: this.replace(roots, source, this.graph.source(law)) };
  }

  /** A weight with a bound is as good as one more condition: that a uniform number falls below it. */
  private thinned(
    weight: Term,
    [statement, ...roots]: readonly Term[],
    law: Distribution,
    stretch: Term,
  ): Case | undefined {
    const { graph } = this;
    const points = [
      law.support.min,
      law.support.max,
      ...Array.from(law.breakpoints ?? []),
      ...Array.from({ length: 199 }, (_, index) => law.quantile((index + 1) / 200)),
    ];
    const bound = 1.25 * Math.max(...points.map((x) => law.density(x))) * rangeOf(stretch).max;
    if (!(bound < Infinity)) return undefined;
    const isKept = graph.compare('<', graph.difference(graph.source(uniform(0, bound)), weight), 0);
    return { density: bound, roots: [graph.logical('and', [isKept, statement]), ...roots] };
  }

  private replace(roots: readonly Term[], old: Term, replacement: Term): Term[] {
    return this.graph.substitute(roots, new Map([[old, replacement]]));
  }
}
