// Formulas laid out in flat arrays, for evaluating many times. Gradients come by reverse-mode differentiation: the
// forward pass notes each step's derivatives in its operands, and one backward pass applies the chain rule.
import { lookUp, postOrder } from '../../variables/model/walk';
import type { NumericFormula, Operation } from './formula';
import { PRODUCT } from './operations';

const [SUM, MULTIPLY, CALL] = [0, 1, 2];

export class Tape {
  /** Elementary steps in one evaluation with its gradient. */
  readonly cost: number;
  /** The inputs come first, then the constants, then the steps. */
  private readonly values: Float64Array;
  private readonly adjoints: Float64Array;
  private readonly inputPlaces: Int32Array;
  private readonly outputs: Int32Array;
  private readonly firstStep: number;
  private readonly codes: Uint8Array;
  private readonly offsets: Float64Array;
  private readonly operations: (Operation | undefined)[];
  /** Step i has the edges from `starts[i]` up to `starts[i + 1]`. Each has an operand, and the derivative in it. */
  private readonly starts: Int32Array;
  private readonly sources: Int32Array;
  private readonly partials: Float64Array;
  private readonly operands: Float64Array;
  private readonly slopes: Float64Array;

  /** `places` says where in a point each unknown's value stands. */
  constructor(roots: readonly NumericFormula[], places: ReadonlyMap<NumericFormula, number>) {
    const nodes = postOrder(roots, ({ operands }) => operands);
    const inputs = nodes.filter(({ kind }) => kind === 'unknown');
    const steps = nodes.filter(({ operands }) => operands.length > 0);
    const ordered = [...inputs, ...nodes.filter(({ kind }) => kind === 'constant'), ...steps];
    const slots = new Map(ordered.map((node, slot) => [node, slot]));
    this.values = Float64Array.from(ordered, (node) => (node.kind === 'constant' ? node.value : 0));
    this.adjoints = new Float64Array(ordered.length);
    this.inputPlaces = Int32Array.from(inputs, (input) => lookUp(places, input));
    this.outputs = Int32Array.from(roots, (root) => lookUp(slots, root));
    this.firstStep = ordered.length - steps.length;
    this.operations = steps.map((step) => (step.kind === 'application' ? step.operation : undefined));
    this.codes = Uint8Array.from(this.operations, (operation) =>
      !operation ? SUM : operation === PRODUCT ? MULTIPLY : CALL,
    );
    this.offsets = Float64Array.from(steps, (step) => (step.kind === 'linear' ? step.constant : 0));
    this.starts = new Int32Array(steps.length + 1);
    steps.forEach(({ operands }, index) => (this.starts[index + 1] = this.starts[index] + operands.length));
    this.sources = new Int32Array(this.starts[steps.length]);
    this.partials = new Float64Array(this.sources.length);
    let widest = 0;
    steps.forEach((step, index) => {
      step.operands.forEach(
        (operand, place) => (this.sources[this.starts[index] + place] = lookUp(slots, operand)),
      );
      if (step.kind === 'linear') this.partials.set(step.coefficients, this.starts[index]);
      else widest = Math.max(widest, step.operands.length);
    });
    this.operands = new Float64Array(widest);
    this.slopes = new Float64Array(widest);
    this.cost = this.operations.reduce(
      (cost, operation) => cost + (operation?.cost ?? 1),
      this.sources.length + 5,
    );
  }

  /** The first root's value. Its gradient is written for as many places as `gradient` has. */
  evaluate(point: ArrayLike<number>, gradient?: Float64Array): number {
    this.forward(point, gradient && this.slopes);
    if (gradient) this.backward(gradient);
    return this.values[this.outputs[0]];
  }

  /** Any root's value at the point that was last evaluated. */
  output(index: number): number {
    return this.values[this.outputs[index]];
  }

  /** A hash of its steps and their numbers. Ask before the first evaluation, which overwrites some of them. */
  digest(): string {
    let [first, second] = [0, 0];
    const add = (word: number) => {
      first = Math.imul(first ^ (first >>> 15) ^ word, 0x85ebca6b) + 1;
      second = Math.imul(second ^ (second >>> 13) ^ word, 0xc2b2ae35) + 1;
    };
    for (const { buffer } of [
      this.values,
      this.inputPlaces,
      this.offsets,
      this.starts,
      this.sources,
      this.partials,
    ])
      new Int32Array(buffer).forEach(add);
    for (const operation of this.operations)
      for (const letter of operation?.name ?? '+') add(letter.charCodeAt(0));
    return `${first} ${second}`;
  }

  private forward(point: ArrayLike<number>, slopes: Float64Array | undefined): void {
    const { values, inputPlaces, codes, offsets, starts, sources, partials, operands, firstStep } = this;
    for (let input = 0; input < inputPlaces.length; input++) values[input] = point[inputPlaces[input]];
    for (let step = 0; step < codes.length; step++) {
      const start = starts[step];
      const end = starts[step + 1];
      let result = offsets[step];
      if (codes[step] === SUM) {
        for (let edge = start; edge < end; edge++) result += partials[edge] * values[sources[edge]];
      } else if (codes[step] === MULTIPLY) {
        partials[start] = values[sources[start + 1]];
        partials[start + 1] = values[sources[start]];
        result = partials[start] * partials[start + 1];
      } else {
        for (let edge = start; edge < end; edge++) operands[edge - start] = values[sources[edge]];
        result = (this.operations[step] as Operation).compute(operands, slopes);
        if (slopes) for (let edge = start; edge < end; edge++) partials[edge] = slopes[edge - start];
      }
      values[firstStep + step] = result;
    }
  }

  private backward(gradient: Float64Array): void {
    const { adjoints, inputPlaces, starts, sources, partials, firstStep } = this;
    adjoints.fill(0);
    adjoints[this.outputs[0]] = 1;
    for (let step = this.codes.length - 1; step >= 0; step--) {
      const adjoint = adjoints[firstStep + step];
      // A branch that was not taken may hold NaN, which must not spread.
      if (adjoint === 0) continue;
      const end = starts[step + 1];
      for (let edge = starts[step]; edge < end; edge++) adjoints[sources[edge]] += adjoint * partials[edge];
    }
    for (let place = 0; place < gradient.length; place++) gradient[place] = 0;
    for (let input = 0; input < inputPlaces.length; input++) {
      if (inputPlaces[input] < gradient.length) gradient[inputPlaces[input]] = adjoints[input];
    }
  }
}

export function placesOf(inputs: readonly NumericFormula[]): Map<NumericFormula, number> {
  return new Map(inputs.map((input, place) => [input, place]));
}
