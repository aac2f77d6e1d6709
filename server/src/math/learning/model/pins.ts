// Observed events as factors of a likelihood. "X = 7" pins a draw to a value, and its density becomes a factor.
import {
  bare,
  type Comparison,
  type Condition,
  constant,
  type Variable,
  type VariableOfKind,
} from '../../variables/model/expression';
import { MIRRORED } from '../../variables/terms/graph';
import {
  ancestorsOf,
  difference,
  type NumericFormula,
  type Unknown,
  unknownsIn,
  valueOf,
} from '../formulas/formula';
import { NOUGHT } from '../formulas/operations';
import { solveFor } from './invert';
import { Translator, variableOf } from './translate';

export interface Pins {
  values: Map<Variable, Variable>;
  /** Logarithms of the factors that turn the pinned draws' densities into those of what was observed. */
  logStretches: Variable[];
  /** The events that pin nothing. */
  others: Condition[];
}

/** Each costs a pass over the other events. */
const MOST_SOLVED_EQUALITIES = 500;

export function conjunctsOf(condition: Condition): Condition[] {
  const conjuncts: Condition[] = [];
  const waiting = [condition];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.kind === 'and') for (const operand of next.operands.toReversed()) waiting.push(operand);
    else if (next.kind !== 'truth' || !next.value) conjuncts.push(next);
  }
  return conjuncts;
}

/** The condition as "draw, operator, number", if it is one. */
export function asBound(
  condition: Condition,
): { draw: VariableOfKind<'source' | 'dependent'>; operator: Comparison; limit: number } | undefined {
  if (condition.kind !== 'compare') return undefined;
  const [left, right] = [bare(condition.left), bare(condition.right)];
  const [draw, limit] = left.kind === 'constant' ? [right, left] : [left, right];
  if (limit.kind !== 'constant' || (draw.kind !== 'source' && draw.kind !== 'dependent')) return undefined;
  return {
    draw,
    operator: draw === left ? condition.operator : MIRRORED[condition.operator],
    limit: limit.value,
  };
}

export function pinsOf(conditions: readonly Condition[]): Pins {
  const values = new Map<Variable, Variable>();
  const logStretches: Variable[] = [];
  const rest = conditions.filter((condition) => {
    const bound = asBound(condition);
    if (bound?.operator !== '==' || values.has(bound.draw)) return true;
    values.set(bound.draw, constant(bound.limit));
    return false;
  });
  const others = rest.filter((condition) => {
    if (
      condition.kind !== 'compare' ||
      condition.operator !== '==' ||
      logStretches.length === MOST_SOLVED_EQUALITIES
    )
      return true;
    const translator = new Translator(values);
    const pin = solve(translator.formulaOf(condition.left), translator.formulaOf(condition.right));
    if (!pin) return true;
    const written = (formula: NumericFormula) => variableOf(formula, drawOf);
    values.set(drawOf(pin.unknown), written(pin.value));
    logStretches.push(written(pin.logStretch));
    return false;
  });
  return { values, logStretches, others };
}

function solve(left: NumericFormula, right: NumericFormula) {
  const [side, value] =
    right.kind === 'constant'
      ? [left, right]
      : left.kind === 'constant'
        ? [right, left]
        : [difference(left, right), NOUGHT];
  const unknowns = unknownsIn([side]);
  // Equality with a rounded value or a card is no matter of density.
  if (unknowns.some(({ prior }) => !prior)) return undefined;
  const continuous = unknowns.filter(({ prior }) => !prior?.family.discrete);
  // Among dice and the like, the engine of random variables counts the cases exactly.
  const candidates = continuous.length > 0 ? continuous : unknowns.filter(({ prior }) => !prior?.fixed);
  // Noise, which has no name, is the draw that questions are least likely to be about.
  candidates.sort((a, b) => Number(a.name !== undefined) - Number(b.name !== undefined) || b.id - a.id);
  for (const unknown of candidates) {
    const solution = solveFor(unknown, side, value);
    if (!solution || ancestorsOf([solution.value]).includes(unknown)) continue;
    // A factor that is discrete may be 0, and the product then has no density.
    if (
      unknownsIn([solution.logStretch]).some(
        ({ prior }) => prior?.family.discrete && prior.family.support.min === 0,
      ) &&
      valueOf(value) === 0
    )
      continue;
    if (continuous.length > 0) return { unknown, ...solution };
    if (solution.logStretch.kind === 'constant')
      return { unknown, value: solution.value, logStretch: NOUGHT };
  }
  return undefined;
}

function drawOf({ draw }: Unknown): Variable {
  if (!draw) throw new Error('An unknown of an event has no draw.');
  return draw;
}
