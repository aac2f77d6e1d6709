// Each operation as a loop over a block of trials. The values are those that `compute` gives one at a time.
import { ELEMENTARY } from '../../elementary';
import { isCountable, isWhole } from '../terms/range';
import {
  applyUnary,
  compute,
  holds,
  independentGroups,
  isRounding,
  type Term,
  type TermOfKind,
} from '../terms/term';
import { tidySum } from '../../rounding';

/** Works out the first `count` rows of its column. */
export type Step = (count: number) => void;

export function columnStep(term: Term, inputs: readonly Float64Array[], result: Float64Array): Step {
  const [xs, ys, zs] = inputs;
  if (term.kind === 'linear') return sumStep(term, inputs, result);
  if (term.kind === 'compare') return (count) => compare(term, xs, result, count);
  if (term.kind === 'choice') return (count) => choose(xs, ys, zs, result, count);
  if (term.kind === 'unary') {
    const apply = isRounding(term) ? (x: number) => applyUnary(term.operator, x) : ELEMENTARY[term.operator];
    return (count) => map(apply, xs, result, count);
  }
  const likeness = term.kind === 'call' ? term.callee.rising?.likeness : undefined;
  if (likeness) {
    let apply: ((x: number) => number) | undefined;
    return (count) => map((apply ??= likeness()), xs, result, count);
  }
  const loop = term.kind === 'binary' ? BINARY_LOOPS[term.operator] : undefined;
  if (loop) return (count) => loop(xs, ys, result, count);
  return (count) => {
    for (let row = 0; row < count; row++) {
      for (let index = 0; index < inputs.length; index++) term.operands[index].value = inputs[index][row];
      result[row] = compute(term);
    }
  };
}

type Loop = (xs: Float64Array, ys: Float64Array, result: Float64Array, count: number) => void;

const BINARY_LOOPS: Record<string, Loop | undefined> = {
  '*'(xs, ys, result, count) {
    for (let row = 0; row < count; row++) result[row] = xs[row] * ys[row];
  },
  '/'(xs, ys, result, count) {
    for (let row = 0; row < count; row++) result[row] = ys[row] === 0 ? NaN : xs[row] / ys[row];
  },
  min(xs, ys, result, count) {
    for (let row = 0; row < count; row++) result[row] = Math.min(xs[row], ys[row]);
  },
  max(xs, ys, result, count) {
    for (let row = 0; row < count; row++) result[row] = Math.max(xs[row], ys[row]);
  },
};

function map(apply: (x: number) => number, xs: Float64Array, result: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) result[row] = Number.isNaN(xs[row]) ? NaN : apply(xs[row]);
}

function compare(
  { operator, threshold }: TermOfKind<'compare'>,
  xs: Float64Array,
  result: Float64Array,
  count: number,
): void {
  const [below, above] = [-1, 1].map((side) => Number(holds(operator, side, 0)));
  const margin = 1e-14 * Math.abs(threshold);
  for (let row = 0; row < count; row++) {
    const gap = xs[row] - threshold;
    if (Math.abs(gap) > margin) result[row] = gap < 0 ? below : above;
    else result[row] = Number.isNaN(xs[row]) ? NaN : Number(holds(operator, xs[row], threshold));
  }
}

function choose(
  tests: Float64Array,
  xs: Float64Array,
  ys: Float64Array,
  result: Float64Array,
  count: number,
): void {
  for (let row = 0; row < count; row++)
    result[row] = tests[row] === 1 ? xs[row] : tests[row] === 0 ? ys[row] : NaN;
}

function sumStep(term: TermOfKind<'linear'>, inputs: readonly Float64Array[], result: Float64Array): Step {
  const { operands, coefficients, constant } = term;
  const isTidied = (term.discrete || (term.isModel && isCountable(term))) && !isWhole(term);
  const mayCancel = !term.discrete && independentGroups(operands).length < operands.length;
  const sizes = isTidied || mayCancel ? new Float64Array(result.length) : undefined;
  return (count) => {
    result.fill(constant, 0, count);
    sizes?.fill(Math.abs(constant), 0, count);
    for (let index = 0; index < inputs.length; index++) {
      addMultiple(result, coefficients[index], inputs[index], count);
      if (sizes) addSizes(sizes, coefficients[index], inputs[index], count);
    }
    for (let row = 0; sizes && row < count; row++) {
      if (isTidied) result[row] = tidySum(result[row], sizes[row]);
      else if (sizes[row] < Infinity && Math.abs(result[row]) <= 2 * Number.EPSILON * sizes[row])
        result[row] = 0;
    }
  };
}

function addMultiple(result: Float64Array, factor: number, xs: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) result[row] += factor * xs[row];
}

function addSizes(sizes: Float64Array, factor: number, xs: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) sizes[row] += Math.abs(factor * xs[row]);
}
