// The rows of the simplex method, in whole numbers over a denominator of their own. Each is kept in lowest
// terms: the usual common determinant (Bareiss, 1968) runs to thousands of bits under independence, where the
// true entries stay short.
import { greatestCommonDivisor } from '../integers/modular';
import { magnitude } from '../rational';

/** A basic variable. All its numbers are `scale` times the true ones. */
export interface Row {
  variable: number;
  scale: bigint;
  /** Its row of the basis's inverse, without trailing zeros. */
  inverse: readonly bigint[];
  /** In units of one over the polytope's denominator. */
  value: bigint;
  /** An infinitesimal added to the value. It settles ties, and so prevents cycling (Charnes, 1952). */
  nudge: bigint;
}

/** The row over its true entry, which is `entry` / `scale`. */
export function dividedBy(row: Row, entry: bigint): Row {
  return inLowestTerms({ ...(entry < 0n ? negated(row) : row), scale: magnitude(entry) });
}

/** The row, less `other` times the row's true entry, which is `entry` / `scale`. */
export function eliminate(row: Row, entry: bigint, other: Row): Row {
  const common = greatestCommonDivisor(entry, other.scale);
  const [kept, taken] = [other.scale / common, entry / common];
  const combine = (own: bigint, theirs: bigint) => {
    const scaled = kept === 1n || own === 0n ? own : own * kept;
    return theirs === 0n ? scaled : scaled - taken * theirs;
  };
  const inverse: bigint[] = [];
  const [own, theirs] = [row.inverse, other.inverse];
  for (let index = 0; index < own.length || index < theirs.length; index++) {
    inverse.push(combine(index < own.length ? own[index] : 0n, index < theirs.length ? theirs[index] : 0n));
  }
  const [value, nudge] = [combine(row.value, other.value), combine(row.nudge, other.nudge)];
  return inLowestTerms({ variable: row.variable, scale: row.scale * kept, inverse, value, nudge });
}

export function negated({ variable, scale, inverse, value, nudge }: Row): Row {
  return { variable, scale, inverse: inverse.map((item) => -item), value: -value, nudge: -nudge };
}

/** The least scale to which all these rows can be brought. */
export function commonScale(rows: readonly Row[]): bigint {
  return rows.reduce((common, { scale }) => common * (scale / greatestCommonDivisor(common, scale)), 1n);
}

/** The value and the nudge are sums of whole multiples of the inverse's entries, and so share their divisors. */
function inLowestTerms(row: Row): Row {
  const { variable, scale, inverse, value, nudge } = row;
  let divisor = scale;
  for (let index = inverse.length - 1; index >= 0 && divisor > 1n; index--) {
    const rest = inverse[index] === 0n ? 0n : inverse[index] % divisor;
    if (rest !== 0n) divisor = greatestCommonDivisor(divisor, rest);
  }
  if (divisor === 1n) return row;
  const divide = (item: bigint) => (item === 0n ? 0n : item / divisor);
  return {
    variable,
    scale: scale / divisor,
    inverse: inverse.map(divide),
    value: divide(value),
    nudge: divide(nudge),
  };
}
