// A block of unknowns as the sampler sees it: each continuous one has a coordinate that may be any number.
import { BETA } from '../../distributions/beta';
import { LOG_NORMAL } from '../../distributions/log-normal';
import { hasWalls, logDensityAt } from '../formulas/densities';
import {
  literal,
  constantsOf,
  difference,
  fold,
  type NumericFormula,
  type Law,
  linear,
  scaled,
  total,
  unknown,
  type Unknown,
  valueOf,
} from '../formulas/formula';
import {
  apply,
  EXP,
  LOG,
  INVERSE_LOGIT,
  PRODUCT,
  QUOTIENT,
  rebuild,
  SOFTPLUS,
  NOUGHT,
} from '../formulas/operations';
import { endsOf, Ranges } from '../formulas/range';
import { totalOfRows } from '../formulas/rows';
import { placesOf, Tape } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { priorOf } from '../model/priors';
import { logFactorOf } from '../model/term';
import { jumpsOf } from './jumps';
import type { Target } from './target';

export interface Coordinates {
  target: Target;
  /** The unknowns in the order of their coordinates: the continuous ones first. */
  order: readonly Unknown[];
  /** Both take and give the unknowns' values in the block's order. */
  valuesAt(position: Float64Array): Float64Array;
  positionOf(values: Float64Array): Float64Array;
}

/** An unknown in terms of its coordinate. */
interface Mapping {
  value: NumericFormula;
  /** Of the coordinate: the prior's, with the change of variable allowed for. */
  logDensity: NumericFormula;
}

/** Families whose parameters are a location and a scale, for a log-normal on the scale of logarithms. */
const LOCATION_SCALE = new Set(['N', 'LogNormal', 'Cauchy', 'Laplace', 'Logistic', 'Gumbel']);

/** Whether its prior has an unknown scale, so that where the scale is small the posterior has a narrow neck. */
export function mayBeStandardized(node: Unknown): boolean {
  const { family, parameters } = priorOf(node);
  return LOCATION_SCALE.has(family.name) && parameters.length === 2 && parameters[1].kind !== 'constant';
}

/** A `standardized` unknown's coordinate is its distance from its prior's location, in units of its prior's scale. */
export function coordinatesOf(
  { unknowns, terms }: UnknownBlock,
  standardized: ReadonlySet<Unknown>,
  spreads: ReadonlyMap<Unknown, number>,
): Coordinates {
  const isDiscrete = (node: Unknown) => priorOf(node).family.discrete;
  const order = [...unknowns.filter((node) => !isDiscrete(node)), ...unknowns.filter(isDiscrete)];
  const size = order.length - unknowns.filter(isDiscrete).length;
  const places = new Map<NumericFormula, number>();
  const placeOf = placesOf(order);
  const known = new Map<NumericFormula, NumericFormula>();
  const inCoordinates = (formula: NumericFormula) => fold(formula, known, rebuild);
  const inputs: NumericFormula[] = [];

  const priors = unknowns.map((node) => {
    const prior = priorOf(node);
    const law = { ...prior, parameters: prior.parameters.map(inCoordinates) };
    const input = isDiscrete(node) ? unknown(law) : unknown();
    const { value, logDensity } = isDiscrete(node)
      ? unbounded(law, input)
      : (standardized.has(node) ? standard : bounded)(law, input);
    inputs[Number(placeOf.get(node))] = input;
    places.set(input, Number(placeOf.get(node)));
    known.set(node, value);
    return logDensity;
  });
  const logFactors = [...priors, ...terms.map((term) => inCoordinates(logFactorOf(term)))];
  const tape = new Tape([totalOfRows(logFactors)], places);
  const ranges = new Ranges();
  const discrete = order.slice(size).map((node, index) => ({
    input: inputs[size + index],
    law: priorOf(node),
    spread: spreads.get(node) ?? 1,
  }));
  const target: Target = {
    size,
    cost: tape.cost,
    hasWalls:
      hasWalls(terms.map(logFactorOf), ranges) ||
      unknowns.some((node) => mayLeaveDomain(priorOf(node), ranges)),
    logDensity: (position, gradient) => tape.evaluate(position, gradient),
    jump: discrete.length > 0 ? jumpsOf(discrete, logFactors, places, tape.cost) : undefined,
  };
  const forwards = new Tape(unknowns.map(inCoordinates), places);
  const backwards = new Tape(
    order.map((node) => (isDiscrete(node) ? node : coordinateOf(node, standardized.has(node)))),
    placesOf(unknowns),
  );
  return {
    target,
    order,
    valuesAt: outputsOf(forwards, order.length),
    positionOf: outputsOf(backwards, order.length),
  };
}

function outputsOf(tape: Tape, count: number): (point: Float64Array) => Float64Array {
  return (point) => {
    tape.evaluate(point);
    const outputs = new Float64Array(count);
    for (let index = 0; index < count; index++) outputs[index] = tape.output(index);
    return outputs;
  };
}

function mayLeaveDomain({ family, parameters }: Law, ranges: Ranges): boolean {
  return parameters.some((parameter, index) => {
    const [{ min, max }, { domain }] = [ranges.of(parameter), family.parameters[index]];
    return min < max && (min < domain.min || max > domain.max);
  });
}

function unbounded(law: Law, input: NumericFormula): Mapping {
  return { value: input, logDensity: logDensityAt(law, input) };
}

function standard({ family, parameters: [location, scale] }: Law, input: NumericFormula): Mapping {
  const value = total([location, apply(PRODUCT, scale, input)]);
  const law = { family, parameters: [NOUGHT, literal(1)] };
  if (family !== LOG_NORMAL) return { value, logDensity: logDensityAt(law, input) };
  return { value: apply(EXP, value), logDensity: scaled(-0.5, apply(PRODUCT, input, input)) };
}

function finiteEndsOf(law: Law): (NumericFormula | undefined)[] {
  return endsOf(law).map((end) => (Math.abs(valueOf(end) ?? 0) === Infinity ? undefined : end));
}

function bounded(law: Law, input: NumericFormula): Mapping {
  const [low, high] = finiteEndsOf(law);
  if (low && high) {
    const width = difference(high, low);
    const value = total([low, apply(PRODUCT, width, apply(INVERSE_LOGIT, input))]);
    const [fromLow, fromHigh] = [apply(SOFTPLUS, scaled(-1, input)), apply(SOFTPLUS, input)];
    // A beta's density may be infinite at an end, which the value soon rounds to.
    const shapes = law.family === BETA ? constantsOf(law.parameters) : undefined;
    if (shapes)
      return {
        value,
        logDensity: linear([
          [-shapes[0], fromLow],
          [-shapes[1], fromHigh],
        ]),
      };
    return {
      value,
      logDensity: linear([
        [1, logDensityAt(law, value)],
        [1, apply(LOG, width)],
        [-1, fromLow],
        [-1, fromHigh],
      ]),
    };
  }
  const end = low ?? high;
  if (!end) return unbounded(law, input);
  const value = linear([
    [1, end],
    [low ? 1 : -1, apply(EXP, input)],
  ]);
  return { value, logDensity: total([logDensityAt(law, value), input]) };
}

/** Undoes `standard` or `bounded`. */
function coordinateOf(node: Unknown, isStandardized: boolean): NumericFormula {
  const law = priorOf(node);
  if (isStandardized) {
    const [location, scale] = law.parameters;
    return apply(QUOTIENT, difference(law.family === LOG_NORMAL ? apply(LOG, node) : node, location), scale);
  }
  const [low, high] = finiteEndsOf(law);
  const [above, below] = [
    low && apply(LOG, difference(node, low)),
    high && apply(LOG, difference(high, node)),
  ];
  return above && below ? difference(above, below) : (above ?? below ?? node);
}
