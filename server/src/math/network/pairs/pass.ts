// One pass over the pairs of edges, shared among threads. Each cell's sums are found by one thread and then
// added in the order of the cells, so the result is the same for any number of threads.
import { checkpoint } from '../../job';
import { Sum } from '../../summation';
import type { Integrand } from '../integrand';
import { NumericKernel } from '../phi/numeric-kernel';
import type { Kernel, NumericPhi } from '../phi/phi';
import { type KernelData, polynomialKernel } from '../phi/polynomial-kernel';
import { ExpectationTally } from './expectation';
import { type Moments, momentTally } from './moments';
import { PointsTally, SUMS_A_POINT } from './points';
import type { Tally } from './row';
import { type Course, Walker } from './walker';

export interface Threads {
  readonly count: number;
  /** Starts a thread that calls `helpWith(job)`. */
  spawn(job: unknown): { on(event: 'error', listener: () => void): unknown; terminate(): unknown };
}

export interface Pass {
  course: Course;
  phi: KernelData | NumericPhi;
  question: Question;
}

/** The CDF and the density at ascending points, whole moments, or the expected value of a function of the distance. */
export type Question = { points: Float64Array } | Moments | Integrand;

/** A pass with the shared memory that its threads work in. */
interface Job extends Pass {
  /** How many cells have been handed out. */
  counter: Int32Array;
  isDone: Int32Array;
  /** A row of sums for each cell or, where the course goes by edge, for each edge. */
  rows: Float64Array;
}

/** Each thread takes about 12 MB. */
const MOST_THREADS = 12;

/** The sums over all pairs, or for a course by edge, the sums of each edge one after another. */
export function runPass(pass: Pass, threads?: Threads): Float64Array {
  const { atlas, byEdge, x } = pass.course;
  const width = sumCount(pass.question);
  const job: Job = {
    ...pass,
    counter: new Int32Array(new SharedArrayBuffer(4)),
    isDone: new Int32Array(new SharedArrayBuffer(4 * atlas.cells.length)),
    rows: new Float64Array(new SharedArrayBuffer(8 * width * (byEdge ? x.length : atlas.cells.length))),
  };
  // A function cannot be sent to a thread.
  const helperCount = threads && 'factors' in pass.phi ? Math.min(threads.count, MOST_THREADS) - 1 : 0;
  const helpers: ReturnType<Threads['spawn']>[] = [];
  try {
    while (threads && helpers.length < helperCount) {
      const helper = threads.spawn(job);
      helpers.push(helper);
      helper.on('error', () => {
        // Its cells are visited below.
      });
    }
    const walker = walkerFor(job);
    takeCells(job, walker);
    // Instead of waiting for a thread that may have died, this one repeats whatever is unfinished.
    atlas.cells.forEach((_, cell) => Atomics.load(job.isDone, cell) || visitCell(job, walker, cell));
  } finally {
    for (const helper of helpers) helper.terminate();
  }
  return byEdge ? job.rows : columnSums(job.rows, width);
}

/** All that a further thread does. */
export function helpWith(job: Job): void {
  takeCells(job, walkerFor(job));
}

export function kernelOf(phi: Pass['phi']): Kernel {
  return 'factors' in phi ? polynomialKernel(phi) : new NumericKernel(phi);
}

function walkerFor({ course, phi, question }: Job): Walker {
  const kernel = kernelOf(phi);
  return new Walker(course, kernel, tallyFor(question, kernel, course));
}

function tallyFor(question: Question, kernel: Kernel, { atlas, surveyed }: Course): Tally {
  if ('points' in question) return new PointsTally(question.points, kernel, surveyed !== undefined);
  if (!('highest' in question)) return new ExpectationTally(question, kernel);
  return momentTally(question, kernel, Math.max(...atlas.cells.map(({ edges }) => edges.length)));
}

export function sumCount(question: Question): number {
  if ('points' in question) return SUMS_A_POINT * (question.points.length + 1);
  return 'highest' in question ? question.highest + 1 : 1;
}

function takeCells(job: Job, walker: Walker): void {
  const { atlas, isSymmetric } = job.course;
  for (let cell; (cell = Atomics.add(job.counter, 0, 1)) < atlas.cells.length;) {
    // With symmetry, each cell has fewer pairs left than the one before.
    checkpoint(1 - (1 - cell / atlas.cells.length) ** (isSymmetric ? 2 : 1), 'Pairs of edges');
    visitCell(job, walker, cell);
  }
}

function visitCell({ course, question, rows, isDone }: Job, walker: Walker, cell: number): void {
  const totals = walker.visit(cell);
  const width = sumCount(question);
  const places = course.byEdge ? course.atlas.cells[cell].edges : [cell];
  places.forEach((place, row) => rows.set(totals.subarray(row * width, (row + 1) * width), place * width));
  Atomics.store(isDone, cell, 1);
}

function columnSums(rows: Float64Array, width: number): Float64Array {
  return new Float64Array(width).map((_, column) => {
    const total = new Sum();
    for (let index = column; index < rows.length; index += width) total.add(rows[index]);
    return total.value;
  });
}
