// Terms as a list of steps, each of which fills one column for a block of trials. Every draw has a stream of its
// own, so a change in one law's parameters leaves the random numbers of all the others as they were.
import { drawForEach } from '../../distributions/batch';
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { Random } from '../../random';
import type { StoredDraws } from '../model/expression';
import { lookUp, postOrder } from '../model/walk';
import { type Combiner, constantOf, hasParents, parentsOf, type Term, type TermOfKind } from '../terms/term';
import { columnStep, type Step } from './columns';
import { Samplers } from './samplers';

/** Rows in a block, unless the columns would then hold more than the most numbers. */
const USUAL_ROWS = 2048;
const MOST_NUMBERS = 2e6;
const MOST_COPIES = 1e7;

interface Setting {
  random: Random;
  /** About how many rows will be asked for in all. */
  draws: number;
  samplers?: Samplers;
  /** Terms whose columns the caller fills. */
  given?: readonly Term[];
}

export class Program {
  readonly rows: number;
  /** The stored draws that are read in turn, one for each trial, over and over. */
  readonly cycled: StoredDraws[] = [];
  private readonly columns = new Map<Term, Float64Array>();
  private readonly steps: Step[] = [];
  private readonly samplers: Samplers;

  constructor(
    roots: readonly Term[],
    private readonly setting: Setting,
  ) {
    this.samplers = setting.samplers ?? new Samplers();
    const given = new Set(setting.given);
    const terms = postOrder(roots, (term) =>
      given.has(term) ? [] : hasParents(term) ? parentsOf(term) : term.operands,
    );
    this.rows = Math.max(
      16,
      Math.min(USUAL_ROWS, Math.ceil(setting.draws), Math.floor(MOST_NUMBERS / terms.length)),
    );
    for (const term of terms) this.columns.set(term, new Float64Array(this.rows).fill(constantOf(term) ?? 0));
    for (const term of terms) {
      if (given.has(term) || term.kind === 'component' || constantOf(term) !== undefined) continue;
      this.steps.push(this.stepFor(term, terms));
    }
  }

  column(term: Term): Float64Array {
    return lookUp(this.columns, term);
  }

  /** Fills the first `count` rows of every column with new trials. */
  run(count: number): void {
    for (const step of this.steps) step(count);
    checkpoint();
  }

  private stepFor(term: Term, all: readonly Term[]): Step {
    const result = this.column(term);
    if (term.kind === 'aggregate' || term.kind === 'compound') return this.copiesStep(term, result);
    if (term.kind === 'joint') {
      const components = all.filter(
        (part): part is TermOfKind<'component'> => part.kind === 'component' && part.operands[0] === term,
      );
      return this.jointStep(
        term,
        components.sort((a, b) => a.index - b.index),
      );
    }
    if (term.kind !== 'source' && term.kind !== 'dependent')
      return columnStep(
        term,
        term.operands.map((operand) => this.column(operand)),
        result,
      );
    const random = this.setting.random.fork();
    if (term.kind === 'source') {
      const sampler = this.samplers.of(term.law, this.setting.draws);
      return (count) => sampler(result, count, random);
    }
    const parameters = parentsOf(term).map((parameter) => constantOf(parameter) ?? this.column(parameter));
    return (count) => drawForEach(term.family, parameters, result.subarray(0, count), random);
  }

  private jointStep({ law }: TermOfKind<'joint'>, components: readonly TermOfKind<'component'>[]): Step {
    const random = this.setting.random.fork();
    const indexes = components.map(({ index }) => index);
    const results = components.map((component) => this.column(component));
    const { stored } = law;
    if (!stored)
      return (count) => law.draw(indexes, count, random).forEach((drawn, place) => results[place].set(drawn));
    const columns = indexes.map((index) => stored.column(index));
    // Two runs read in step would always pair the same draws.
    const isCycled = !this.setting.given && this.cycled.length === 0;
    if (!this.setting.given) this.cycled.push(stored);
    let next = 0;
    return (count) => {
      for (let row = 0; row < count; row++) {
        const place = isCycled ? next++ % stored.size : random.below(stored.size);
        for (let index = 0; index < results.length; index++) results[index][row] = columns[index][place];
      }
    };
  }

  /** The copies of all the trials are laid end to end, and drawn a block at a time. */
  private copiesStep(term: TermOfKind<'aggregate' | 'compound'>, result: Float64Array): Step {
    const [counts, ...standing] =
      term.kind === 'compound'
        ? parentsOf(term).map((parent) => this.column(parent))
        : [new Float64Array(this.rows).fill(term.count)];
    const given = term.kind === 'compound' ? term.shared : [];
    const draws = this.setting.draws * (term.kind === 'compound' ? 10 : term.count);
    const inner = new Program([term.of], {
      random: this.setting.random.fork(),
      draws,
      samplers: this.samplers,
      given,
    });
    const [values, owners] = [inner.column(term.of), new Int32Array(inner.rows)];
    const shared = given.map((part) => inner.column(part));
    const flush = (filled: number) => {
      shared.forEach((column, index) => {
        for (let place = 0; place < filled; place++) column[place] = standing[index][owners[place]];
      });
      inner.run(filled);
      combine(term.operator, values, owners, result, filled);
    };
    return (count) => {
      let filled = 0;
      for (let row = 0; row < count; row++) {
        if (counts[row] > MOST_COPIES)
          throw new MathError(
            'limit',
            `A simulated trial would need more than the limit of ${MOST_COPIES} copies.`,
          );
        result[row] =
          counts[row] >= 1 ? STARTS[term.operator] : term.operator === 'sum' ? counts[row] * 0 : NaN;
        for (let left = counts[row]; left >= 1; left--) {
          owners[filled++] = row;
          if (filled < owners.length) continue;
          flush(filled);
          filled = 0;
        }
      }
      if (filled > 0) flush(filled);
    };
  }
}

const STARTS = { sum: 0, max: -Infinity, min: Infinity };

function combine(
  operator: Combiner,
  values: Float64Array,
  owners: Int32Array,
  result: Float64Array,
  count: number,
): void {
  if (operator === 'sum') for (let place = 0; place < count; place++) result[owners[place]] += values[place];
  else if (operator === 'max')
    for (let place = 0; place < count; place++)
      result[owners[place]] = Math.max(result[owners[place]], values[place]);
  else
    for (let place = 0; place < count; place++)
      result[owners[place]] = Math.min(result[owners[place]], values[place]);
}
