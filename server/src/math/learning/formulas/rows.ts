// The total of a regression's rows in one step. A logarithm for each row would take most of an evaluation's time.
import { LOG_ROOT_TWO_PI } from '../../special/gamma';
import { groupBy } from '../../variables/terms/term';
import { NORMAL_DENSITY } from './densities';
import {
  application,
  difference,
  type NumericFormula,
  isApplicationOf,
  linear,
  type Operation,
  type Summand,
  total,
  valueOf,
} from './formula';
import { SOFTPLUS } from './operations';

const FEWEST_ROWS = 4;

/** The same as `total`, and quicker to evaluate. */
export function totalOfRows(logFactors: readonly NumericFormula[]): NumericFormula {
  const sum = total(logFactors);
  if (sum.kind !== 'linear') return sum;
  const parts = sum.operands.map((operand, index): Summand => [sum.coefficients[index], operand]);
  const kindOf = ([coefficient, part]: Summand) => {
    if (coefficient === -1 && isApplicationOf(SOFTPLUS, part)) return SOFTPLUS;
    if (coefficient !== 1 || !isApplicationOf(NORMAL_DENSITY, part)) return undefined;
    return valueOf(part.operands[1]) ?? part.operands[1];
  };
  const joined = groupBy(parts, kindOf).flatMap((group): Summand[] => {
    const [[coefficient, first]] = group;
    if (group.length < FEWEST_ROWS || kindOf(group[0]) === undefined) return group;
    const rows = group.map(([, { operands }]) => operands);
    if (coefficient === -1) return [[-1, application(softplusTotal(rows.length), rows.flat())]];
    const residuals = rows.map(([mean, , x]) => difference(x, mean));
    return [[1, application(normalTotal(rows.length), [...residuals, first.operands[1]])]];
  });
  return linear(joined, sum.constant);
}

/** Σ ln(1 + eˣ), as the logarithm of a product. */
function softplusTotal(count: number): Operation {
  return {
    name: 'softplus total',
    cost: 8 * count,
    compute(values, slopes) {
      let sum = 0;
      let product = 1;
      for (let row = 0; row < count; row++) {
        const x = values[row];
        const size = Math.abs(x);
        const factor = 1 + Math.exp(-size);
        // Written without branches, which the signs of a regression's rows would defeat.
        sum += 0.5 * (x + size);
        if (slopes) slopes[row] = 0.5 + Math.sign(x) * (1 / factor - 0.5);
        if ((product *= factor) > 1e300) {
          sum += Math.log(product);
          product = 1;
        }
      }
      return sum + Math.log(product);
    },
  };
}

/** The log density of residuals about 0. The standard deviation is the last operand. */
function normalTotal(count: number): Operation {
  return {
    name: 'normal total',
    cost: 20 + count,
    compute(values, slopes) {
      const precision = 1 / values[count];
      let squares = 0;
      for (let row = 0; row < count; row++) {
        const z = values[row] * precision;
        squares += z * z;
        if (slopes) slopes[row] = -z * precision;
      }
      if (slopes) slopes[count] = (squares - count) * precision;
      const result = count * (Math.log(precision) - LOG_ROOT_TWO_PI) - 0.5 * squares;
      return result < Infinity ? result : -Infinity;
    },
  };
}
