// Models whose unknowns are all discrete, as Bayesian networks: a table for each prior and each term.
import type { Distribution } from '../../distributions/distribution';
import { admits } from '../../distributions/family';
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import { extentOf } from '../../variables/exact/table';
import type { JointDraw, JointTable } from '../../variables/model/joint';
import { lookUp, postOrder } from '../../variables/model/walk';
import {
  fold,
  type NumericFormula,
  type Law,
  linear,
  dependenciesOf,
  total,
  unknown,
  type Unknown,
} from '../formulas/formula';
import { rebuild } from '../formulas/operations';
import { distributionOf } from '../formulas/range';
import { placesOf, Tape } from '../formulas/tape';
import { findPrior } from '../model/priors';
import { logDensityAt } from '../formulas/densities';
import {
  type Dimension,
  cellCountOf,
  eliminateVariables,
  type Potential,
  largestOf,
  MOST_TABLE_CELLS,
  nextCell,
} from './factors';

/** A step that reads more combinations of values than this gets variables of its own for its operands. */
const MOST_INLINE_CELLS = 64;
/** Elementary steps in filling the tables. */
const MOST_WORK = 1.5e9;
/** A count without an upper end is cut off where its prior's tail underflows, which serves if the posterior's has too. */
const NEGLIGIBLE_EDGE = 1e-20;

/** A formula over the network's variables. */
interface Cut {
  formula: NumericFormula;
  scope: readonly NumericFormula[];
}

class TooLarge extends Error {}

/**
 * The joint law of the `asked` formulas, in proportion to the priors times the factors with these logarithms. It has
 * no rows if all is impossible. Nothing if an unknown is not discrete, or the tables would be too large.
 */
export function jointTableOf(
  asked: readonly NumericFormula[],
  logFactors: readonly NumericFormula[],
): JointTable | undefined {
  const nodes = postOrder([...logFactors, ...asked], dependenciesOf);
  if (
    !nodes.every(
      (node) =>
        node.kind !== 'unknown' || node.draw?.kind === 'component' || findPrior(node)?.family.discrete,
    )
  )
    return undefined;
  try {
    for (let reach = 1; reach <= 4096; reach *= 4) {
      const network = new Network(nodes, reach);
      logFactors.forEach((logFactor) => network.weighBy(logFactor));
      const axes = asked.map((formula) => network.axisOf(formula));
      if (network.isCutShort()) continue;
      const table = network.marginal(axes);
      return (
        table && {
          columns: axes.map((axis) => table.columns[[...new Set(axes)].indexOf(axis)]),
          masses: table.masses,
        }
      );
    }
    return undefined;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

class Network {
  private readonly factors: Potential[] = [];
  private readonly axes = new Map<NumericFormula, Dimension>();
  private readonly cuts = new Map<NumericFormula, Cut>();
  private readonly uses = new Map<NumericFormula, number>();
  /** Factors with the same variables are filled in together. */
  private readonly pending = new Map<
    string,
    { scope: readonly NumericFormula[]; formulas: NumericFormula[] }
  >();
  private readonly endless: Dimension[] = [];
  private work = 0;

  /** `nodes` stand parents first. `reach` stretches the range of counts that have no upper end. */
  constructor(
    nodes: readonly NumericFormula[],
    private readonly reach: number,
  ) {
    for (const node of nodes)
      for (const parent of dependenciesOf(node)) this.uses.set(parent, (this.uses.get(parent) ?? 0) + 1);
    const unknowns = nodes.filter((node) => node.kind === 'unknown');
    const joint = new Map<JointDraw, [number, Unknown][]>();
    for (const node of unknowns) {
      if (node.draw?.kind === 'component')
        joint.set(node.draw.draw, [...(joint.get(node.draw.draw) ?? []), [node.draw.index, node]]);
    }
    for (const [draw, components] of joint) this.addJoint(draw, components);
    for (const node of unknowns) {
      const prior = findPrior(node);
      if (prior) this.addUnknown(node, prior);
    }
  }

  weighBy(logFactor: NumericFormula): void {
    this.addFactor(this.cutOf(logFactor));
  }

  axisOf(formula: NumericFormula): Dimension {
    return lookUp(this.axes, this.separate(formula).formula);
  }

  /** Whether the data favour values of a count beyond those that are listed. */
  isCutShort(): boolean {
    return this.endless.slice(0, 8).some((axis) => {
      const table = this.marginal([axis]);
      if (!table) throw new TooLarge();
      const last = table.masses.length - 1;
      return last < 0
        ? this.reach < 16
        : table.columns[0][last] === axis.values.at(-1) && table.masses[last] > NEGLIGIBLE_EDGE;
    });
  }

  marginal(axes: readonly Dimension[]): JointTable | undefined {
    for (const { scope, formulas } of this.pending.values()) {
      const logWeights = this.tabulate(total(formulas), scope).map((weight) =>
        weight < Infinity ? weight : -Infinity,
      );
      this.factors.push({ axes: this.axesOf(scope), logWeights });
    }
    this.pending.clear();
    const factor = eliminateVariables(this.factors, [...new Set(axes)]);
    return factor && tableOf(factor);
  }

  private addUnknown(node: Unknown, prior: Law): void {
    const parameters = this.withinLimit(prior.parameters);
    const law = { ...prior, parameters: parameters.map(({ formula }) => formula) };
    const scope = scopeOf(parameters);
    const fixed = distributionOf(law);
    const [first, last, isEndless] = fixed ? extentOfAll([fixed]) : extentOfAll(this.membersOf(law, scope));
    const length = (last - first + 1) * (isEndless ? this.reach : 1);
    if (!fixed?.outcomes && !(length > 0 && length <= MOST_TABLE_CELLS)) throw new TooLarge();
    const axis = {
      values: fixed?.outcomes
        ? Float64Array.from(fixed.outcomes)
        : Float64Array.from({ length }, (_, index) => first + index),
    };
    if (isEndless && fixed) this.endless.push(axis);
    this.axes.set(node, axis);
    this.addFactor({ formula: logDensityAt(law, node), scope: [node, ...scope] });
  }

  private *membersOf({ family, parameters }: Law, scope: readonly NumericFormula[]): Generator<Distribution> {
    const columns = parameters.map((parameter) => this.tabulate(parameter, scope));
    const seen = new Set<string>();
    for (let cell = 0; cell < columns[0].length; cell++) {
      const values = columns.map((column) => column[cell]);
      if (!admits(family, values) || seen.has(String(values))) continue;
      seen.add(String(values));
      this.spend(20_000);
      yield family.create(values);
    }
  }

  /** A variable for the row of the joint table, of which each component is a function. */
  private addJoint({ law }: JointDraw, components: [number, Unknown][]): void {
    const indexes = [...new Set(components.map(([index]) => index))].sort((a, b) => a - b);
    const table = law.table?.(indexes);
    if (!table || (table.method ?? 'exact') !== 'exact') throw new TooLarge();
    const row = { values: table.masses.map((_, index) => index) };
    this.factors.push({ axes: [row], logWeights: table.masses.map(Math.log) });
    for (const [index, node] of components)
      this.addFunction(node, table.columns[indexes.indexOf(index)], [row]);
  }

  private addFactor({ formula, scope }: Cut): void {
    const key = String(scope.map(({ id }) => id).sort());
    const group = this.pending.get(key);
    if (group) group.formulas.push(formula);
    else this.pending.set(key, { scope, formulas: [formula] });
  }

  /** A variable that has these results in the cells of other variables. */
  private addFunction(node: NumericFormula, results: Float64Array, inputs: readonly Dimension[]): void {
    const axis = { values: Float64Array.from(new Set(results)).sort() };
    if (axis.values.length * results.length > MOST_TABLE_CELLS) throw new TooLarge();
    const places = new Map(Array.from(axis.values, (value, place) => [value, place]));
    const logWeights = new Float64Array(axis.values.length * results.length).fill(-Infinity);
    results.forEach((result, cell) => (logWeights[cell * axis.values.length + lookUp(places, result)] = 0));
    this.axes.set(node, axis);
    this.factors.push({ axes: [axis, ...inputs], logWeights });
  }

  private cutOf(root: NumericFormula): Cut {
    return fold(root, this.cuts, (node) => {
      if (node.operands.length === 0) return { formula: node, scope: node.kind === 'unknown' ? [node] : [] };
      if (node.kind === 'linear' && node.operands.length > 2) return this.sumInSteps(node);
      const operands = this.withinLimit(node.operands);
      const cut = {
        formula: rebuild(
          node,
          operands.map(({ formula }) => formula),
        ),
        scope: scopeOf(operands),
      };
      return (this.uses.get(node) ?? 0) > 1 && cut.scope.length > 2 ? this.asVariable(cut) : cut;
    });
  }

  /** Running totals keep the tables of a long sum small. */
  private sumInSteps(node: NumericFormula & { kind: 'linear' }): Cut {
    const zero = rebuild(
      node,
      node.operands.map(() => total([])),
    );
    return node.operands.reduce(
      (before: Cut, operand, index) => {
        const next = lookUp(this.cuts, operand);
        const parts =
          this.cellsOf(scopeOf([before, next])) > MOST_INLINE_CELLS
            ? [this.asVariable(before), this.asVariable(next)]
            : [before, next];
        return {
          formula: linear([
            [1, parts[0].formula],
            [node.coefficients[index], parts[1].formula],
          ]),
          scope: scopeOf(parts),
        };
      },
      { formula: zero, scope: [] },
    );
  }

  private withinLimit(operands: readonly NumericFormula[]): Cut[] {
    const cuts = operands.map((operand) => this.cutOf(operand));
    if (this.cellsOf(scopeOf(cuts)) <= MOST_INLINE_CELLS) return cuts;
    return operands.map((operand, index) =>
      cuts[index].scope.length > 1 ? this.replace(operand, this.asVariable(cuts[index])) : cuts[index],
    );
  }

  private separate(formula: NumericFormula): Cut {
    return this.replace(formula, this.asVariable(this.cutOf(formula), true));
  }

  private replace(formula: NumericFormula, cut: Cut): Cut {
    this.cuts.set(formula, cut);
    return cut;
  }

  /** Unless it must, it leaves alone a formula that has about as many values as its variables have combinations. */
  private asVariable(cut: Cut, must = false): Cut {
    if (cut.formula.kind === 'unknown' || (cut.scope.length < 2 && !must)) return cut;
    const results = this.tabulate(cut.formula, cut.scope);
    const count = new Set(results).size;
    if (!must && (2 * count > results.length + 2 || count * results.length > MOST_TABLE_CELLS)) return cut;
    const formula = unknown();
    this.addFunction(formula, results, this.axesOf(cut.scope));
    return { formula, scope: [formula] };
  }

  private tabulate(formula: NumericFormula, scope: readonly NumericFormula[]): Float64Array {
    const axes = this.axesOf(scope);
    const tape = new Tape([formula], placesOf(scope));
    if (cellCountOf(axes) > MOST_TABLE_CELLS) throw new TooLarge();
    this.spend(cellCountOf(axes) * tape.cost);
    const digits = new Int32Array(axes.length);
    const point = new Float64Array(axes.length);
    const pause = Math.ceil(2e5 / tape.cost);
    return new Float64Array(cellCountOf(axes)).map((_, cell) => {
      if (cell % pause === pause - 1) checkpoint();
      for (let place = 0; place < axes.length; place++) point[place] = axes[place].values[digits[place]];
      nextCell(axes, digits);
      return tape.evaluate(point);
    });
  }

  private spend(steps: number): void {
    checkpoint();
    if ((this.work += steps) > MOST_WORK) throw new TooLarge();
  }

  private axesOf(scope: readonly NumericFormula[]): Dimension[] {
    return scope.map((variable) => lookUp(this.axes, variable));
  }

  private cellsOf(scope: readonly NumericFormula[]): number {
    return cellCountOf(this.axesOf(scope));
  }
}

function scopeOf(cuts: readonly Cut[]): NumericFormula[] {
  return [...new Set(cuts.flatMap(({ scope }) => scope))];
}

/** The first and last values that any of the laws takes with a chance that does not underflow. */
function extentOfAll(laws: Iterable<Distribution>): [first: number, last: number, isEndless: boolean] {
  let [first, last, isEndless] = [Infinity, -Infinity, false];
  for (const law of laws) {
    const { min, max } = law.support;
    const [start, length] = max < Infinity ? [min, max - min + 1] : extentOf(law);
    [first, last] = [
      Math.min(first, start, min > -Infinity ? min : start),
      Math.max(last, start + length - 1),
    ];
    isEndless ||= max === Infinity;
  }
  return [first, last, isEndless];
}

function tableOf({ axes, logWeights }: Potential): JointTable {
  const top = largestOf(logWeights);
  const weights = logWeights.map((weight) => Math.exp(weight - top));
  const kept = weights.filter((weight) => weight > 0);
  const columns = axes.map(() => new Float64Array(kept.length));
  const digits = new Int32Array(axes.length);
  let row = 0;
  for (const weight of weights) {
    if (weight > 0) {
      for (let place = 0; place < axes.length; place++)
        columns[place][row] = axes[place].values[digits[place]];
      row++;
    }
    nextCell(axes, digits);
  }
  const whole = sum(kept);
  return { columns, masses: kept.map((weight) => weight / whole) };
}
