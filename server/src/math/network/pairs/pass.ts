// One pass over the pairs of edges, shared among threads. Each cell's sums are found by one thread and then
// added in the order of the cells, so the result is the same for any number of threads.
import { checkpoint } from '../../job';
import { Sum } from '../../summation';
import type { DistanceIntegrand } from '../integrand';
import { NumericKernel } from '../phi/numeric-kernel';
import type { Kernel, NumericPhi } from '../phi/phi';
import { type KernelData, polynomialKernel } from '../phi/polynomial-kernel';
import { memoryFor, type Threads } from '../threads';
import { ExpectationTally } from './expectation';
import { type Moments, momentTally } from './moments';
import { indexPoints, PointsTally, SUMS_A_POINT } from './points';
import type { Tally } from './row';
import type { Traversal } from './traversal';
import { Walker } from './walker';

export interface Pass {
  traversal: Traversal;
  phis: readonly (KernelData | NumericPhi)[];
  question: PassQuestion;
}

/** The CDF and the density at ascending points, whole moments, or the expected value of a function of the distance. */
export type PassQuestion = { points: Float64Array } | Moments | DistanceIntegrand;

/** A pass with the shared memory that its threads work in. */
interface Job extends Pass {
  /** How many cells have been handed out. */
  counter: Int32Array;
  isDone: Int32Array;
  /** A row of sums for each cell or, where the traversal goes by edge, for each edge. */
  rows: Float64Array;
}

/** Each thread takes about 12 MB. */
const MOST_THREADS = 12;

/** The sums over all pairs, or for a traversal by edge, the sums of each edge one after another. */
export function runPass(pass: Pass, threads?: Threads): Float64Array {
  const { oracle, byEdge, x } = pass.traversal;
  const width = sumCount(pass.question);
  const job: Job = {
    ...pass,
    counter: new Int32Array(memoryFor(threads, 4)),
    isDone: new Int32Array(memoryFor(threads, 4 * oracle.cells.length)),
    rows: new Float64Array(memoryFor(threads, 8 * width * (byEdge ? x.length : oracle.cells.length))),
  };
  // A function cannot be sent to a thread.
  const canShare = threads && pass.phis.every((phi) => 'factors' in phi);
  const helpers: { stop(): void }[] = [];
  try {
    while (canShare && helpers.length + 1 < Math.min(threads.count, MOST_THREADS))
      helpers.push(threads.start(job));
    const walker = walkerFor(job);
    takeCells(job, walker);
    // Instead of waiting for a thread that may have died, this one repeats whatever is unfinished.
    oracle.cells.forEach((_, cell) => Atomics.load(job.isDone, cell) || visitCell(job, walker, cell));
  } finally {
    for (const helper of helpers) helper.stop();
  }
  return byEdge ? job.rows : columnSums(job.rows, width);
}

/** All that a further thread does. */
export function helpWith(job: Job): void {
  takeCells(job, walkerFor(job));
}

export function kernelOf(phi: Pass['phis'][number]): Kernel {
  return 'factors' in phi ? polynomialKernel(phi) : new NumericKernel(phi);
}

function walkerFor({ traversal, phis, question }: Job): Walker {
  const sums = new Float64Array(sumCount(question));
  const tallyFor = tallyMaker(question, sums, traversal);
  return new Walker(traversal, sums, (phi) => {
    const kernel = kernelOf(phis[phi]);
    return { kernel, tally: tallyFor(kernel) };
  });
}

function tallyMaker(
  question: PassQuestion,
  sums: Float64Array,
  { oracle, surveyed }: Traversal,
): (kernel: Kernel) => Tally {
  if ('points' in question) {
    const index = indexPoints(question.points);
    return (kernel) => new PointsTally(index, kernel, sums, surveyed !== undefined);
  }
  if (!('highest' in question)) return (kernel) => new ExpectationTally(question, kernel, sums);
  const mostEdges = Math.max(...oracle.cells.map(({ edges }) => edges.length));
  return (kernel) => momentTally(question, kernel, sums, mostEdges);
}

export function sumCount(question: PassQuestion): number {
  if ('points' in question) return SUMS_A_POINT * (question.points.length + 1);
  return 'highest' in question ? question.highest + 1 : 1;
}

function takeCells(job: Job, walker: Walker): void {
  const { oracle, isSymmetric } = job.traversal;
  for (let cell; (cell = Atomics.add(job.counter, 0, 1)) < oracle.cells.length;) {
    // With symmetry, each cell has fewer pairs left than the one before.
    checkpoint(1 - (1 - cell / oracle.cells.length) ** (isSymmetric ? 2 : 1), 'Pairs of edges');
    visitCell(job, walker, cell);
  }
}

function visitCell({ traversal, question, rows, isDone }: Job, walker: Walker, cell: number): void {
  const totals = walker.visit(cell);
  const width = sumCount(question);
  const places = traversal.byEdge ? traversal.oracle.cells[cell].edges : [cell];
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
