// A term as a function of one source, with all other leaves held at their present values.
import { type Effort, OutOfReach } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { ascending, landmarksOf } from './landmarks';
import { nearWhole } from '../../rounding';
import { scan, scanGrid } from './scan';
import {
  constantOf,
  evaluationCost,
  evaluate,
  isExtreme,
  isRounding,
  isStatement,
  type Source,
  stepsOf,
  type Term,
  type TermOfKind,
} from '../terms/term';
import { postOrder } from '../model/walk';

/** Steps of `floor`, or periods of `sin` or `mod`, over the whole range of a source. */
const MOST_REPEATS = 6000;
const PERIODIC = ['sin', 'cos', 'tan'];

export interface Features {
  /** Where a term may jump, bend or turn. */
  bends: number[];
  /** Where it may be infinite. */
  poles: number[];
}

export class Axis {
  /** Searches nest, and in a widely shared term would repeat without end. They hold until the outermost call returns. */
  private readonly searches = new Map<string, number[]>();
  private depth = 0;

  constructor(
    private readonly graph: Graph,
    readonly source: Source,
    private readonly effort: Effort,
    /** Inside a sum or an integral, where a search must be cheap. */
    private readonly nested = false,
  ) {}

  valueAt(term: Term, x: number): number {
    this.effort.spend(evaluationCost(term));
    this.source.value = x;
    return evaluate(term);
  }

  /**
   * Points among which are all where the term passes the level or becomes undefined, or where a statement
   * changes. Spare ones do no harm, as callers test between them. Each operation is inverted in turn, down to
   * the source; where the source stands on both sides of one, a search takes over.
   */
  crossings(term: Term, level = 0): number[] {
    const points: number[] = [];
    this.depth++;
    this.addCrossings(term, level, points);
    this.leave();
    return points;
  }

  /** `isWhole` names the statements that count only by their truth, and not by how their parts behave. */
  features(root: Term, isWhole: (statement: Term) => boolean = () => true): Features {
    const features: Features = { bends: [], poles: [] };
    const open = (term: Term) =>
      term.kind === 'compare' && isWhole(term) ? [] : term.operands.filter((operand) => this.moves(operand));
    this.depth++;
    for (const term of this.moves(root) ? postOrder([root], open) : []) {
      this.effort.spend(10);
      for (const x of this.bendsOf(term)) features.bends.push(x);
      for (const x of this.polesOf(term)) features[this.isLevelNear(term, x) ? 'bends' : 'poles'].push(x);
    }
    this.leave();
    return features;
  }

  private leave(): void {
    if (--this.depth === 0 && this.searches.size > 0) this.searches.clear();
  }

  private addCrossings(term: Term, level: number, points: number[]): void {
    if (term === this.source) return void points.push(level);
    if (!this.moves(term) || Number.isNaN(level)) return;
    this.effort.spend(8);
    const { operands } = term;
    if (term.kind === 'compare') return this.addCrossings(operands[0], term.threshold, points);
    if (passesLevelThrough(term)) {
      for (const operand of operands) this.addCrossings(operand, level, points);
      return;
    }
    const moving = this.onlyMoving(operands);
    const levels = moving && this.operandLevels(term, moving, level);
    if (moving && levels) for (const inner of levels) this.addCrossings(moving, inner, points);
    else for (const x of this.search(term, level)) points.push(x);
  }

  private onlyMoving(operands: readonly Term[]): Term | undefined {
    let found: Term | undefined;
    for (const operand of operands) {
      if (!this.moves(operand)) continue;
      if (found) return undefined;
      found = operand;
    }
    return found;
  }

  private moves(term: Term): boolean {
    return term.leaves.has(this.source);
  }

  /** The values of the one moving operand at which the term may pass the level. */
  private operandLevels(term: Term, moving: Term, level: number): number[] | undefined {
    if (term.kind === 'unary') return this.unaryLevels(term, level);
    if (term.kind === 'binary') return this.binaryLevels(term, moving, level);
    if (term.kind === 'call') return term.callee.rising?.inverse(level);
    if (term.kind !== 'linear') return undefined;
    let rest = level - term.constant;
    let slope = 0;
    for (let index = 0; index < term.operands.length; index++) {
      if (term.operands[index] === moving) slope = term.coefficients[index];
      else rest -= term.coefficients[index] * evaluate(term.operands[index]);
    }
    return [rest / slope];
  }

  private unaryLevels({ operator, operands }: TermOfKind<'unary'>, level: number): number[] | undefined {
    const [below, above] = [Math.floor(nearWhole(level)), Math.ceil(nearWhole(level))];
    switch (operator) {
      case 'sqrt':
        return [0, level * level];
      case 'exp':
        return [level > 0 ? Math.log(level) : -Infinity];
      case 'ln':
        return [0, Math.exp(level)];
      case 'log10':
        return [0, 10 ** level];
      case 'log2':
        return [0, 2 ** level];
      case 'abs':
        return [-level, level];
      case 'floor':
        return [above, below + 1];
      case 'ceil':
        return [above - 1, below];
      case 'round':
        return [above - 0.5, below + 0.5];
      case 'sin':
        return this.repeated(operands[0], [Math.asin(level), Math.PI - Math.asin(level)], 2 * Math.PI);
      case 'cos':
        return this.repeated(operands[0], [Math.acos(level), -Math.acos(level)], 2 * Math.PI);
      case 'tan':
        return this.repeated(operands[0], [Math.atan(level), Math.PI / 2], Math.PI);
      case 'erf':
        return undefined;
    }
  }

  private binaryLevels(
    { operator, operands }: TermOfKind<'binary'>,
    moving: Term,
    level: number,
  ): number[] | undefined {
    const isLeft = moving === operands[0];
    const other = evaluate(operands[isLeft ? 1 : 0]);
    if (operator === '*') return [other === 0 ? 0 : level / other];
    if (operator === '/') return isLeft ? [level * other] : [0, other / level];
    if (operator === 'mod') return isLeft ? this.repeated(moving, [0, level], Math.abs(other)) : undefined;
    if (!isLeft) return [level > 0 && other > 0 ? Math.log(level) / Math.log(other) : 0];
    const root = other === 2 ? Math.sqrt(Math.abs(level)) : Math.abs(level) ** (1 / other);
    return [-root, 0, root];
  }

  private bendsOf(term: Term): number[] {
    const [first, second] = term.operands;
    const at = (levels: readonly number[]) => levels.flatMap((level) => this.crossings(first, level));
    if (term.kind === 'compare') return this.crossings(term);
    if (term.kind === 'call' && term.callee.rising) {
      const bends = term.callee.rising.bends();
      if (!bends) throw new OutOfReach();
      return at(bends);
    }
    if (term.kind === 'unary') {
      if (isRounding(term)) return at(this.repeated(first, [term.operator === 'round' ? 0.5 : 0], 1));
      if (PERIODIC.includes(term.operator)) return at(this.repeated(first, [0], Math.PI / 2));
      return term.operator === 'abs' || term.operator === 'sqrt' ? at([0]) : [];
    }
    if (term.kind !== 'binary') return [];
    if (term.operator === 'min' || term.operator === 'max')
      return this.crossings(this.graph.difference(first, second));
    if (term.operator === 'mod')
      return this.bendsOf(this.graph.unary('floor', this.graph.binary('/', first, second)));
    return term.operator === '^' ? at([0]) : [];
  }

  private polesOf(term: Term): number[] {
    const [first, second] = term.operands;
    if (term.kind === 'binary' && term.operator === '/') return this.crossings(second);
    if (term.kind === 'binary' && term.operator === '^')
      return (constantOf(second) ?? -1) < 0 ? this.crossings(first) : [];
    if (term.kind !== 'unary') return [];
    if (term.operator === 'tan') {
      return this.repeated(first, [Math.PI / 2], Math.PI).flatMap((level) => this.crossings(first, level));
    }
    return ['ln', 'log2', 'log10'].includes(term.operator) ? this.crossings(first) : [];
  }

  /** Crossings come with spare points, and one that was taken for a pole could make a finite mean infinite. */
  private isLevelNear(term: Term, x: number): boolean {
    const reach = 1e-7 * Math.max(Math.abs(x), landmarksOf(this.source.law).spread);
    const value = this.valueAt(term, x);
    const isAlike = (side: number) =>
      Math.abs(this.valueAt(term, x + side * reach) - value) <= 1e-3 * Math.abs(value);
    return Number.isFinite(value) && isAlike(-1) && isAlike(1);
  }

  /** Each offset plus every multiple of the period that the operand can reach. */
  private repeated(operand: Term, offsets: number[], period: number): number[] {
    const values = ascending(this.gridFor(operand).map((x) => this.valueAt(operand, x)));
    const first = Math.floor(values[0] / period) - 1;
    const count = Math.ceil(values[values.length - 1] / period) + 2 - first;
    if (count > MOST_REPEATS) throw new OutOfReach();
    return offsets.flatMap((offset) =>
      Array.from({ length: count || 0 }, (_, index) => offset + (first + index) * period),
    );
  }

  private search(term: Term, level: number): number[] {
    const key = `${term.id} ${level}`;
    const known = this.searches.get(key);
    if (known) return known;
    this.effort.searched = true;
    const { bends, poles } = this.features(term);
    const rough = ascending([...bends, ...poles]);
    const grid = scanGrid(this.source.law, rough, this.nested);
    this.effort.spend(5 * grid.length);
    const points = [...rough, ...scan((x) => this.valueAt(term, x), level, grid)];
    this.searches.set(key, points);
    return points;
  }

  private gridFor(term: Term): readonly number[] {
    const { bends, poles } = this.features(term);
    return scanGrid(this.source.law, [...bends, ...poles], true);
  }
}

/** Whether `crossings` needs no search and no periods, which is what a discrete source requires. */
export function isInvertible(root: Term, source: Term): boolean {
  return stepsOf(root).every((term) => {
    const moving = term.operands.filter((operand) => operand.leaves.has(source));
    if (moving.length === 0 || passesLevelThrough(term)) return true;
    if (moving.length > 1) return false;
    if (term.kind === 'call') return term.callee.rising !== undefined;
    if (term.kind === 'unary') return term.operator !== 'erf' && !PERIODIC.includes(term.operator);
    if (term.kind !== 'binary') return true;
    if (term.operator !== '^') return term.operator !== 'mod';
    return moving[0] === term.operands[0] || (constantOf(term.operands[0]) ?? 0) > 0;
  });
}

/** Its value is always that of one of its operands, or it is a statement. */
function passesLevelThrough(term: Term): boolean {
  return isExtreme(term) || term.kind === 'choice' || isStatement(term);
}
