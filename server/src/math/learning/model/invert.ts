// Solving "formula = value" for one unknown, which is how an equality becomes a density.
import {
  literal,
  difference,
  type NumericFormula,
  linear,
  scaled,
  total,
  type Unknown,
  unknownsIn,
} from '../formulas/formula';
import { apply, EXP, LOG, logOfAbs, PRODUCT, QUOTIENT, NOUGHT } from '../formulas/operations';

export interface Inversion {
  value: NumericFormula;
  /** ln |d unknown / d formula|, which turns the unknown's density into the formula's. */
  logStretch: NumericFormula;
}

/** Nothing unless the unknown occurs once, under steps that can be undone. */
export function solveFor(
  target: Unknown,
  formula: NumericFormula,
  value: NumericFormula,
): Inversion | undefined {
  const holdsTarget = (part: NumericFormula) =>
    part === target ||
    (part.id > target.id && (part.isOfRow || !target.isOfRow) && unknownsIn([part]).includes(target));
  let logStretch: NumericFormula = NOUGHT;
  const stretchBy = (logFactor: NumericFormula) => (logStretch = total([logStretch, logFactor]));
  while (formula !== target) {
    const place = formula.operands.findIndex(holdsTarget);
    if (place < 0 || formula.operands.slice(place + 1).some(holdsTarget)) return undefined;
    const other = formula.operands[1 - place];
    if (formula.kind === 'linear') {
      const { coefficients, operands } = formula;
      const rest = linear(
        operands.map((operand, index) => [index === place ? 0 : coefficients[index], operand]),
        formula.constant,
      );
      value = apply(QUOTIENT, difference(value, rest), literal(coefficients[place]));
      stretchBy(literal(-Math.log(Math.abs(coefficients[place]))));
    } else if (formula.kind !== 'application') {
      return undefined;
    } else if (formula.operation === PRODUCT) {
      value = apply(QUOTIENT, value, other);
      stretchBy(scaled(-1, logOfAbs(other)));
    } else if (formula.operation === QUOTIENT) {
      stretchBy(place === 0 ? logOfAbs(other) : difference(logOfAbs(other), scaled(2, logOfAbs(value))));
      value = place === 0 ? apply(PRODUCT, value, other) : apply(QUOTIENT, other, value);
    } else if (formula.operation === EXP) {
      value = apply(LOG, value);
      stretchBy(scaled(-1, value));
    } else if (formula.operation === LOG) {
      stretchBy(value);
      value = apply(EXP, value);
    } else {
      return undefined;
    }
    formula = formula.operands[place];
  }
  return { value, logStretch };
}
