// What primality tests and factoring need of whole numbers. Arguments are not negative unless said.
import { checkpoint } from '../job';

export function bitLength(n: bigint): number {
  const hex = n.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** Either argument may be negative. */
export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The floor of the k-th root of a positive number, by Newton's method from above. */
export function integerRoot(n: bigint, k: number): bigint {
  const power = BigInt(k);
  // From twice the root, Newton's method would need about k rounds, so the leading bits give the start.
  const dropped = Math.max(0, bitLength(n) - 64);
  const logOfRoot = (Math.log2(Number(n >> BigInt(dropped))) + dropped) / k;
  const shift = Math.max(0, Math.floor(logOfRoot) - 40);
  let root = BigInt(Math.ceil(2 ** (logOfRoot - shift) * (1 + 1e-8))) << BigInt(shift);
  for (;;) {
    const next = ((power - 1n) * root + n / root ** (power - 1n)) / power;
    if (next >= root) return root;
    root = next;
  }
}

/** The binary digits from the highest down, with a checkpoint now and then where there are many. */
export function forEachBit(n: bigint, step: (isSet: boolean) => void): void {
  const bits = n.toString(2);
  for (let place = 0; place < bits.length; place++) {
    if (place % 128 === 127) checkpoint();
    step(bits[place] === '1');
  }
}

/** n = odd × 2^twos, for a positive n. */
export function splitTwos(n: bigint): { odd: bigint; twos: number } {
  const twos = bitLength(n & -n) - 1;
  return { odd: n >> BigInt(twos), twos };
}

/** The Jacobi symbol (a / n) for any a and an odd n, by quadratic reciprocity. */
export function jacobi(a: bigint, n: bigint): number {
  let sign = 1;
  for (a = ((a % n) + n) % n; a !== 0n; [a, n] = [n % a, a]) {
    const { odd, twos } = splitTwos(a);
    if (twos % 2 === 1 && (n % 8n === 3n || n % 8n === 5n)) sign = -sign;
    if (odd % 4n === 3n && n % 4n === 3n) sign = -sign;
    a = odd;
  }
  return n === 1n ? sign : 0;
}
