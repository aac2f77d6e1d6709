/** Complex numbers, as their real and imaginary parts. */
export interface ComplexList {
  real: Float64Array;
  imaginary: Float64Array;
}

/**
 * The discrete Fourier transform in place, by Cooley and Tukey's (1965) halving. The length is a power of 2.
 * Applied with the two parts swapped, it is the inverse times the length.
 */
export function fourierTransform({ real, imaginary }: ComplexList): void {
  const { length } = real;
  for (let index = 1, mirror = 0; index < length; index++) {
    let bit = length >> 1;
    for (; mirror & bit; bit >>= 1) mirror ^= bit;
    mirror ^= bit;
    if (index > mirror) continue;
    swap(real, index, mirror);
    swap(imaginary, index, mirror);
  }
  const [cosines, sines] = rootsOfUnity(length);
  for (let half = 1; half < length; half *= 2) {
    const stride = length / (2 * half);
    for (let start = 0; start < length; start += 2 * half) {
      for (let low = start, root = 0; low < start + half; low++, root += stride) {
        const high = low + half;
        const x = real[high] * cosines[root] - imaginary[high] * sines[root];
        const y = real[high] * sines[root] + imaginary[high] * cosines[root];
        real[high] = real[low] - x;
        imaginary[high] = imaginary[low] - y;
        real[low] += x;
        imaginary[low] += y;
      }
    }
  }
}

const knownRoots = new Map<number, [Float64Array, Float64Array]>();

/** Each is computed afresh, since a recurrence would gather rounding. Only short tables are kept. */
function rootsOfUnity(length: number): [cosines: Float64Array, sines: Float64Array] {
  const known = knownRoots.get(length);
  if (known) return known;
  const [cosines, sines] = [new Float64Array(length / 2), new Float64Array(length / 2)];
  for (let index = 0; index < length / 2; index++) {
    cosines[index] = Math.cos((2 * Math.PI * index) / length);
    sines[index] = -Math.sin((2 * Math.PI * index) / length);
  }
  if (length <= 2 ** 16) knownRoots.set(length, [cosines, sines]);
  return [cosines, sines];
}

function swap(values: Float64Array, first: number, second: number): void {
  const kept = values[first];
  values[first] = values[second];
  values[second] = kept;
}
