import { requireDigits } from '../../math/integers/whole-numbers';
import { LEAST_FULL_PRECISION } from '../../math/precision';
import { whole } from '../core/values';
import { MOST_PLACES } from './near-one';
import { requireFinite } from './numbers';
import type { Scalar } from './quantities';
import { calculateScalars } from './scalars';
import { fromLogarithm } from './tiny';

/** A literal that spells a whole number is exact, however it is written: `1e18 + 9` loses nothing. */
export function parseLiteral(literal: string): Scalar {
  if (/^\d{1,15}$/.test(literal)) return Number(literal);
  if (literal === '∞') return Infinity;
  const [mantissa, exponent = '0'] = literal
    .replace(/[_\s%]/g, '')
    .replace('−', '-')
    .split(/e/i);
  const [before, after = ''] = mantissa.split('.');
  const all = (before + after).replace(/^0+/, '');
  if (all === '') return 0;
  // The number is digits × 10^power.
  const digits = all.slice(0, all.split('').findLastIndex((digit) => digit !== '0') + 1);
  const shift = Math.max(Number(exponent), -1e15) - (literal.endsWith('%') ? 2 : 0);
  const power = shift - after.length + all.length - digits.length;
  const length = digits.length + power;
  requireDigits(length);
  if (power >= 0) return whole(BigInt(digits) * 10n ** BigInt(power));

  const value = requireFinite(Number(`${digits}e${power}`));
  if (value < LEAST_FULL_PRECISION)
    return fromLogarithm(Math.log(Number(`0.${digits}`)) + length * Math.LN10);
  // In a run of nines, the digits that matter are those of the distance from 1.
  if (length !== 0 || !digits.startsWith('999') || digits.length <= MOST_PLACES || digits.length > 300)
    return value;
  return calculateScalars('-', 1, Number(`${10n ** BigInt(-power) - BigInt(digits)}e${power}`));
}
