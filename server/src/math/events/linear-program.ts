// The revised simplex method in whole numbers, so that no tolerance can eat a probability of 1e-12. Equations
// are added one at a time, each starting from the corner that satisfied the others.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { Fraction, magnitude, ratioToNumber } from '../rational';
import { commonScale, dividedBy, eliminate, negated, type Row } from './rows';
import { type RoughRow, roughSum, scout } from './scout';

/** Operations on whole numbers, weighted by their length, for one fact or one bound. */
const MOST_WORK = 1.5e7;
/** Columns priced before the best so far is taken. */
const PRICING_BLOCK = 256;
/** Floating point scouts ahead once the exact pivots have cost this much work for each entry of its tableau. */
const PATIENCE = 0.3;
/** Stands for the variable of the row that is being minimised. */
const SLACK = -1;

/** A linear form: each term gives one coefficient to some columns. No column is in two terms. */
export type LinearForm = readonly { coefficient: bigint; columns: readonly number[] }[];

/** A column of the matrix, as a list that the polytopes made from this one share. */
interface Entry {
  equation: number;
  coefficient: bigint;
  next?: Entry;
}

/** The points x ≥ 0 that satisfy some equations, and one corner of them. It must be bounded. */
export class Polytope {
  private constructor(
    private forms: readonly LinearForm[],
    private columns: readonly (Entry | undefined)[],
    private rows: Row[],
    private denominator: bigint,
    private work: number,
  ) {}

  /** The points whose coordinates sum to 1. */
  static simplex(size: number): Polytope {
    const columns = new Array<Entry>(size).fill({ equation: 0, coefficient: 1n });
    return new Polytope(
      [[{ coefficient: 1n, columns: [...columns.keys()] }]],
      columns,
      [{ variable: 0, scale: 1n, inverse: [1n], value: 1n, nudge: 0n }],
      1n,
      0,
    );
  }

  /** The part where a form has a value, or nothing if there is none. */
  where(form: LinearForm, value: Fraction): Polytope | undefined {
    const next = this.withSlack(form, value);
    const last = this.rows.length;
    next.minimiseSlack(true);
    if (next.rows[last].variable !== SLACK) return next;
    if (next.rows[last].value > 0n) return undefined;
    const entering = next.columns.findIndex((column) => entryOf(next.rows[last], column) !== 0n);
    // With no column to take the slack's place, the equation follows from the others.
    if (entering < 0) return this;
    next.pivot(last, entering, next.entriesOf(entering));
    return next;
  }

  /** The same polytope, at a corner where a form is greatest. */
  maximise(form: LinearForm): Polytope {
    const next = this.withSlack(form, new Fraction(0));
    next.minimiseSlack(false);
    return new Polytope(this.forms, this.columns, next.rows.slice(0, -1), next.denominator, next.work);
  }

  /** The same, with all its allowance of work before it. */
  rested(): Polytope {
    return new Polytope(this.forms, this.columns, this.rows, this.denominator, 0);
  }

  /** The sum of some coordinates at the current corner. */
  sumOf(includes: (column: number) => boolean): Fraction {
    const rows = this.rows.filter(({ variable, value }) => value !== 0n && includes(variable));
    const scale = commonScale(rows);
    const sum = rows.reduce((total, row) => total + row.value * (scale / row.scale), 0n);
    return new Fraction(sum, scale * this.denominator);
  }

  /** The coordinates that are positive at the current corner, as bits. */
  support(): bigint {
    return this.rows.reduce(
      (bits, { variable, value }) => (value > 0n ? bits | (1n << BigInt(variable)) : bits),
      0n,
    );
  }

  /** Whether a coordinate of the current corner is positive, but no more than `size`. */
  hasSliver(size: Fraction): boolean {
    return this.rows.some(
      ({ value, scale }) => value > 0n && value * size.d <= size.n * scale * this.denominator,
    );
  }

  /** A working copy with the equation form + slack = value, in which the slack is basic. */
  private withSlack(form: LinearForm, value: Fraction): Polytope {
    const equation = this.rows.length;
    const growth = value.mul(this.denominator).d;
    const denominator = this.denominator * growth;
    const rows = this.rows.map((row) => (growth === 1n ? row : { ...row, value: row.value * growth }));
    const columns = this.columns.slice();
    for (const { coefficient, columns: places } of form) {
      for (const place of places) columns[place] = { equation, coefficient, next: columns[place] };
    }

    const involved = rows.filter(({ variable }) => columns[variable]?.equation === equation);
    const scale = commonScale(involved);
    const inverse = [...new Array<bigint>(equation).fill(0n), scale];
    let slack = (value.s * value.n * denominator * scale) / value.d;
    for (const row of involved) {
      const factor = (columns[row.variable]?.coefficient ?? 0n) * (scale / row.scale);
      row.inverse.forEach((item, index) => {
        if (item !== 0n) inverse[index] -= factor * item;
      });
      slack -= factor * row.value;
    }
    rows.push({ variable: SLACK, scale, inverse, value: slack, nudge: 0n });
    return new Polytope([...this.forms, form], columns, rows, denominator, this.work);
  }

  /** With `towardsZero`, the slack is an artificial variable: it stops at 0, from whichever side it starts. */
  private minimiseSlack(towardsZero: boolean): void {
    const last = this.rows.length - 1;
    if (towardsZero && this.rows[last].value < 0n) this.rows[last] = negated(this.rows[last]);
    let [entering, pivots] = [0, 0];
    let scoutAt = this.work + PATIENCE * this.rows.length * this.columns.length;
    while (this.rows[last].variable === SLACK && !(towardsZero && this.rows[last].value === 0n)) {
      if (this.work > scoutAt) {
        const tableau = this.rows.map((row, index) => this.roughly(row, index));
        this.tryCorner(scout(tableau, towardsZero), towardsZero);
        scoutAt = Infinity;
        continue;
      }
      entering = this.chooseColumn(this.rows[last], entering);
      if (entering < 0) return;
      // Most equations take a pivot or two, and no nudges.
      if (++pivots === 3) this.rows = this.rows.map(nudged);
      const entries = this.entriesOf(entering);
      this.pivot(this.chooseRow(entries, towardsZero), entering, entries);
    }
  }

  private roughly(row: Row, index: number): RoughRow {
    // The slack is in the units of its form, whose coefficients may be huge.
    const sizes =
      row.variable === SLACK ? this.forms[index].map(({ coefficient }) => magnitude(coefficient)) : [];
    const unit = row.scale * sizes.reduce((sum, size) => sum + size, 1n);
    const terms = row.inverse.flatMap((item, equation) =>
      item === 0n
        ? []
        : this.forms[equation].map(({ coefficient, columns }) => ({
            weight: ratioToNumber(item * coefficient, unit),
            columns,
          })),
    );
    return {
      variable: row.variable,
      entries: roughSum(terms, this.columns.length),
      value: ratioToNumber(row.value, unit * this.denominator),
      nudge: row.variable === SLACK ? 0 : scatter(index),
    };
  }

  /** Moves to the corner with these basic variables, if there is one. */
  private tryCorner(variables: ReadonlySet<number>, slackHasSign: boolean): void {
    const { rows } = this;
    const present = new Set(rows.map(({ variable }) => variable));
    for (const entering of variables) {
      if (present.has(entering)) continue;
      const entries = this.entriesOf(entering);
      const leaving = this.rows.findIndex(
        (row, index) => !variables.has(row.variable) && entries[index] !== 0n,
      );
      if (leaving >= 0) this.pivot(leaving, entering, entries);
    }
    const isCorner = this.rows.every(
      ({ variable, value }) => value >= 0n || (variable === SLACK && !slackHasSign),
    );
    this.rows = isCorner ? this.rows.map(nudged) : rows;
  }

  /** The column that lowers the slack fastest, within the first block after `start` where any does. */
  private chooseColumn(slack: Row, start: number): number {
    const count = this.columns.length;
    let [best, steepest] = [-1, 0n];
    for (let step = 1; step <= count && (best < 0 || step % PRICING_BLOCK !== 0); step++) {
      // An odd stride mixes the columns, of which neighbours are much alike.
      const column = (start + step * (count % 7919 === 0 ? 1 : 7919)) % count;
      const slope = entryOf(slack, this.columns[column]);
      if (slope > steepest) [best, steepest] = [column, slope];
    }
    return best;
  }

  private entriesOf(column: number): bigint[] {
    return this.rows.map((row) => entryOf(row, this.columns[column]));
  }

  /** The row whose variable reaches 0 first. */
  private chooseRow(entries: readonly bigint[], slackMayLeave: boolean): number {
    let best = slackMayLeave ? this.rows.length - 1 : -1;
    for (let index = 0; index < this.rows.length - 1; index++) {
      if (entries[index] <= 0n) continue;
      if (best >= 0) {
        const [row, rival] = [this.rows[index], this.rows[best]];
        const lead =
          rival.value * entries[index] - row.value * entries[best] ||
          rival.nudge * entries[index] - row.nudge * entries[best];
        if (lead <= 0n) continue;
      }
      best = index;
    }
    return best;
  }

  private pivot(leaving: number, entering: number, entries: readonly bigint[]): void {
    const pivotRow = { ...dividedBy(this.rows[leaving], entries[leaving]), variable: entering };
    const cost = pivotRow.inverse.length * (1 + pivotRow.scale.toString(16).length / 32);
    this.rows = this.rows.map((row, index) => {
      if (index === leaving) return pivotRow;
      if (entries[index] === 0n) return row;
      this.work += cost;
      return eliminate(row, entries[index], pivotRow);
    });
    if (this.work > MOST_WORK) {
      const message =
        'These events are linked by too many facts to solve. Leave out those that are not needed.';
      throw new MathError('limit', message);
    }
    checkpoint();
  }
}

function entryOf({ inverse }: Row, column: Entry | undefined): bigint {
  let sum = 0n;
  for (let entry = column; entry; entry = entry.next) {
    if (entry.equation >= inverse.length) continue;
    const item = inverse[entry.equation];
    if (item !== 0n) sum += entry.coefficient === 1n ? item : item * entry.coefficient;
  }
  return sum;
}

function nudged(row: Row, index: number): Row {
  return { ...row, nudge: row.variable === SLACK ? 0n : row.scale * BigInt(scatter(index)) };
}

/** Positive numbers without a pattern that the equations could share. */
function scatter(index: number): number {
  return 1 + Math.floor(2 ** 30 * Math.abs(Math.sin(index + 1)));
}
