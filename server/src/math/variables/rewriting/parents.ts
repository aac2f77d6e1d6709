// E(weight · [statement]) for a question that still has draws with parents. Given the parents' values it is a
// plain question, so they are summed or integrated over, one after another.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import { type Estimate, type Method, weakerMethod } from '../../estimate';
import type { Integral } from '../../quadrature';
import { average } from '../numeric/average';
import { outcomeCount } from '../numeric/landmarks';
import { averageByScores, ScoreScale, USUAL_SCORE } from '../numeric/normal-scores';
import { planFor, type Question } from '../numeric/plan';
import { TOO_SMALL } from '../numeric/regions';
import { type Effort, OutOfReach } from '../terms/effort';
import { Graph } from '../terms/graph';
import { piecesOf, settleByRange } from '../terms/settle';
import {
  constantOf,
  evaluate,
  hasParents,
  isModel,
  leavesOf,
  parentsOf,
  type Source,
  type Term,
  type TermOfKind,
  termsBelow,
} from '../terms/term';
import { termsOfQuestion } from './cases';
import { parentFeatures } from './parent-features';

/** Answers the question that is left once a parent has a value. */
export type Inner = (graph: Graph, question: Question) => Estimate | undefined;

const MOST_CONTINUOUS_PARENTS = 2;
/** Rough costs in elementary steps, and the points that a quadrature takes. */
const COST = { rewritingTerm: 150, making: 600, quickPlan: 3000 };
const POINTS = { scores: 200, arms: 800 };
/** Parameters this far in a parent's tail may be out of a family's reach. */
const FORGIVEN_TAIL = 1e-13;

/** It throws `OutOfReach`. */
export function overParents(graph: Graph, asked: Question, effort: Effort, inner: Inner): Estimate {
  const question = { ...asked, statement: settleByRange(graph, asked.statement) };
  const roots = termsOfQuestion(question);
  if (constantOf(question.statement) === 0) return { value: 0, method: 'exact' };
  const draws = termsBelow(roots).filter(hasParents);
  if (draws.length === 0) return inner(graph, question) ?? giveUp();
  const ancestors = [...leavesOf(draws.flatMap(parentsOf))];
  if (ancestors.some((leaf) => leaf.kind !== 'source')) giveUp();
  const noises = new Map(draws.map((draw) => [draw.operands[0], draw]));
  const isContinuous = (leaf: Term) => {
    const draw = noises.get(leaf);
    return draw ? draw.kind === 'dependent' && !draw.family.discrete : !leaf.discrete;
  };
  const ready = ancestors.filter((leaf) => !noises.has(leaf)) as Source[];
  // A discrete source that is compared with a draw would give the quadrature a peak for each of its outcomes.
  const beside = [...leavesOf(piecesOf(question.statement).filter((piece) => piece.isModel))];
  const discrete = [...ready, ...(ready.some(isContinuous) ? beside : [])].filter(
    (leaf): leaf is Source => leaf.kind === 'source' && leaf.discrete,
  );
  const isPinned = (leaf: Term) =>
    requirementsOf(question.statement).some(({ leaves }) => leaves.size === 1 && leaves.has(leaf));
  const pivot = discrete.find(isPinned) ?? discrete.at(0) ?? ready[0];
  if (pivot.discrete) return new Conditioner(graph, question, effort, inner).sum(pivot);
  const isTooMany = ancestors.filter(isContinuous).length > MOST_CONTINUOUS_PARENTS;
  if (isTooMany || draws.some((draw) => draw.kind === 'compound' && draw.operator === 'sum')) giveUp();
  return new Conditioner(graph, question, effort, inner).integrate(ready, ready.length === ancestors.length);
}

export function requirementsOf(statement: Term): readonly Term[] {
  return statement.kind === 'and' ? statement.operands : [statement];
}

/** A draw from a family of one shape, as a formula in its parameters and one source with a fixed law. */
function asFormula(graph: Graph, draw: TermOfKind<'dependent'>): Term | undefined {
  const { family } = draw;
  const [first, second] = parentsOf(draw);
  const shape = constantOf(first);
  const scaled = (scale: Term, values: number[]) =>
    graph.binary('*', scale, graph.source(family.create(values)));
  const shifted = (rest: Term) => graph.linear([first, rest].map((part) => [1, part]));
  if (family.name === 'U') return shifted(scaled(graph.difference(second, first), [0, 1]));
  if (family.name === 'Exp') return graph.binary('/', graph.source(family.create([1])), first);
  if (['Cauchy', 'Laplace', 'Logistic', 'Gumbel'].includes(family.name))
    return shifted(scaled(second, [0, 1]));
  if (['Gamma', 'Weibull', 'Pareto'].includes(family.name) && shape !== undefined)
    return scaled(second, [shape, 1]);
  return graph.fromNoise(family, parentsOf(draw), draw.operands[0]);
}

function giveUp(): never {
  throw new OutOfReach();
}

class Conditioner {
  private method: Method = 'exact';
  private isPossible = false;
  private readonly size: number;

  constructor(
    private readonly graph: Graph,
    private readonly question: Question,
    private readonly effort: Effort,
    private readonly inner: Inner,
  ) {
    this.size = termsBelow(termsOfQuestion(question)).length;
  }

  sum(pivot: Source): Estimate {
    const { law } = pivot;
    const tests = requirementsOf(this.question.statement).filter(
      ({ leaves }) => leaves.size === 1 && leaves.has(pivot),
    );
    const at = (x: number) => {
      pivot.value = x;
      this.effort.spend(10);
      if (tests.some((test) => evaluate(test) === 0)) return { value: 0, error: 0 };
      return this.forgiving([pivot], () => this.rewritten([pivot]));
    };
    if (tests.length === 0) this.requireRoom(outcomeCount(law), () => at(law.quantile(0.5)));
    return this.finish(average(law, { at, bounded: !this.question.weight }), [law]);
  }

  /** With `areAll`, the pivots are all the ancestors that there are. */
  integrate(pivots: readonly Source[], areAll: boolean): Estimate {
    this.effort.integrated = true;
    this.method = 'numeric';
    const scales = pivots.map(({ law }) => new ScoreScale(law));
    const placeAt = (score: number, from: number) =>
      pivots.slice(from).forEach((pivot, index) => (pivot.value = scales[from + index].at(score)));
    placeAt(0, 0);
    const quick = areAll ? this.planned(pivots) : undefined;
    const innermost = () => this.forgiving(pivots, quick ?? (() => this.rewritten(pivots)));
    const { weight } = this.question;
    this.requireRoom((weight ? POINTS.arms : POINTS.scores) ** pivots.length, innermost);
    const findScores = parentFeatures(this.graph, termsOfQuestion(this.question), pivots, this.effort);
    const over = (level: number): Integral => {
      if (level === pivots.length) return innermost();
      const [pivot, scale] = [pivots[level], scales[level]];
      // The inner integral bends where a turn of the question passes an end of the inner pivot's range.
      const isOuter = level + 1 < pivots.length;
      const scores = (isOuter ? [-USUAL_SCORE, 0, USUAL_SCORE] : [0]).flatMap((score) => {
        placeAt(score, level);
        return findScores(pivot, scale);
      });
      const at = (x: number) => ((pivot.value = x), over(level + 1));
      if (!weight) return averageByScores(scale, at, scores, pivots.length > 1 ? 1e-8 : 1e-10);
      return average(pivot.law, { at, bounded: false, bends: scores.map((z) => scale.at(z)) });
    };
    return this.finish(
      over(0),
      pivots.map(({ law }) => law),
    );
  }

  /** One trial tells whether the whole could be afforded. */
  private requireRoom(points: number, trial: () => unknown): void {
    const before = this.effort.spent;
    trial();
    if (before + points * (this.effort.spent - before) > this.effort.limit) giveUp();
  }

  /** The general way: the question is rewritten with the pivots' present values, so that every exact rule applies. */
  private rewritten(pivots: readonly Source[]): Integral {
    this.effort.spend(COST.rewritingTerm * this.size);
    const branch = new Graph(this.graph);
    const values = new Map<Term, Term>(pivots.map((pivot) => [pivot, branch.constant(pivot.value)]));
    const [statement, weight] = branch.substitute(termsOfQuestion(this.question), values);
    const { value, method, error = 0 } = this.inner(branch, { statement, weight }) ?? giveUp();
    this.method = weakerMethod(this.method, method);
    return { value, error };
  }

  /** The quick way, for a simple question: one plan, whose sources are given new laws at each point. */
  private planned(pivots: readonly Source[]): (() => Integral) | undefined {
    // A formula is quicker still than a new law.
    const formulas = termsBelow(termsOfQuestion(this.question)).flatMap((term): [Term, Term][] => {
      const formula = term.kind === 'dependent' && asFormula(this.graph, term);
      return formula ? [[term, formula]] : [];
    });
    const roots = this.graph.substitute(termsOfQuestion(this.question), new Map(formulas));
    const draws = termsBelow(roots).filter((term) => term.kind === 'dependent');
    const lawOf = (draw: (typeof draws)[number]) => draw.family.create(parentsOf(draw).map(evaluate));
    const sources = draws.map((draw) => this.graph.source(lawOf(draw)));
    const plain = this.graph.substitute(roots, new Map(draws.map((draw, index) => [draw, sources[index]])));
    if (isModel(plain) || [...leavesOf(plain)].some((leaf) => leaf.kind !== 'source')) return undefined;
    const plan = planFor(this.graph, this.effort, { statement: plain[0], weight: plain[1] }, new Set(pivots));
    if (!plan || plan.cost > COST.quickPlan) return undefined;
    return () => {
      this.effort.spend(COST.making * draws.length);
      draws.forEach((draw, index) => (sources[index].law = lawOf(draw)));
      return plan.run();
    };
  }

  private forgiving(pivots: readonly Source[], work: () => Integral): Integral {
    try {
      const result = work();
      this.isPossible ||= result.value > 0;
      return result;
    } catch (error) {
      if (!(error instanceof MathError)) throw error;
      const isFar = ({ law, value }: Source) =>
        Math.min(law.cdf(value), law.sf(value) + (law.discrete ? law.density(value) : 0)) < FORGIVEN_TAIL;
      if (!pivots.some(isFar)) throw error;
      // For a mean, the quadrature then stops short of this point, and follows the trend before it.
      if (!this.question.weight) return { value: 0, error: 1 };
      return pivots[0].discrete ? giveUp() : { value: Infinity, error: 0 };
    }
  }

  private finish({ value, error }: Integral, laws: readonly Distribution[]): Estimate {
    const method = laws.reduce((weakest, law) => weakerMethod(weakest, law.method ?? 'exact'), this.method);
    // A sum or an integral never visits the far tails, where the event may yet be possible.
    const sawAll = laws.every(
      ({ discrete, outcomes, support }) => discrete && (outcomes ?? support.max - support.min < 64),
    );
    if (value === 0 && !this.question.weight && (this.isPossible || !sawAll))
      return { value: TOO_SMALL, method };
    if (method === 'exact' && !(error > 1e-15 * Math.abs(value))) return { value, method };
    return { value, method: 'numeric', error: error + 1e-12 * Math.abs(value) };
  }
}
