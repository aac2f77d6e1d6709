// Which number a drag or a key gives, and how it is written into the worksheet.
import type { AxisSpan } from '../../server/src/drawing/axes/spans';
import { withoutNoise } from '../../server/src/drawing/numbers';

/** Allows for 0.3 / 0.1 = 2.9999999999999996. */
const SLACK = 1e-9;

/** The multiple of `step` within the span that is nearest to `value`. */
export function snap(value: number, step: number, { min, max }: AxisSpan): number {
  const [least, most] = [Math.ceil(min / step - SLACK), Math.floor(max / step + SLACK)];
  return withoutNoise(Math.min(Math.max(Math.round(value / step), least), most) * step);
}

/** So many steps on. From between two multiples, the first step goes to the next one: from 1.96 to 2, not 2.1. */
export function stepped(value: number, steps: number, step: number, span: AxisSpan): number {
  const from = steps > 0 ? Math.floor(value / step + SLACK) : Math.ceil(value / step - SLACK);
  const next = snap((from + steps) * step, step, span);
  return Math.sign(next - value) === Math.sign(steps) ? next : value;
}

/** A number to put in place of `old`, in its manner: its percent sign, exponent, decimals and grouping. */
export function numberLike(old: string, value: number): string {
  const [, digits = '', exponent = '', percent = ''] =
    /^[-−]?\s*([\d_.]*)([eE][-+]?\d+)?(\s*%)?$/.exec(old) ?? [];
  const size = withoutNoise(percent ? 100 * value : value);
  const [mantissa, power] = size.toExponential().split('e');
  const hasExponent = (exponent !== '' && size !== 0) || String(size).includes('e');
  const [whole, decimals = ''] = (hasExponent ? mantissa : String(size)).split('.');
  const fraction = decimals.padEnd(digits.split('.').at(1)?.length ?? 0, '0');
  const grouped = digits.includes('_') ? whole.replace(/\B(?=(\d{3})+$)/g, '_') : whole;
  return `${grouped}${fraction && `.${fraction}`}${hasExponent ? `${exponent[0] ?? 'e'}${Number(power)}` : ''}${percent}`;
}
