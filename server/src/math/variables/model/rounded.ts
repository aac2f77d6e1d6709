import { binary, constant, type Variable } from './expression';

/** Rounded to so many decimal places, in a form whose steps the engine can find. */
export function roundedTo(variable: Variable, places: number): Variable {
  const unit = constant(10 ** Math.abs(places));
  const scaled = binary(places > 0 ? '*' : '/', variable, unit);
  const whole: Variable = { kind: 'unary', operator: 'round', operand: scaled };
  const call = { label: 'round', operands: [variable, constant(places)] };
  return { kind: 'described', description: { call }, of: binary(places > 0 ? '/' : '*', whole, unit) };
}
