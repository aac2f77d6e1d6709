import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Past this, too many half words would be rejected for them to save time. */
const MOST_FOR_HALF_WORDS = 2 ** 13;

/** A seeded stream of random numbers: xoroshiro128+ (Blackman and Vigna, 2018). */
export class Random {
  private readonly bits;

  constructor(seed: string | number) {
    this.bits = xoroshiro128plusFromState(stateFrom(String(seed)));
  }

  int32(): number {
    return this.bits.next() | 0;
  }

  uint32(): number {
    return this.bits.next() >>> 0;
  }

  /** Uniform on the open interval (0, 1), from 52 bits. It leaves out the generator's weak low bits. */
  uniform(): number {
    return ((this.bits.next() >>> 6) * 2 ** 26 + (this.bits.next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** A new stream, whose numbers do not depend on how many this one goes on to give. */
  fork(): Random {
    return new Random(`${this.bits.next()} ${this.bits.next()}`);
  }

  /** Fills a list with random words, by xoshiro128** (Blackman and Vigna, 2018) from a state that this stream gives. */
  fillWords(target: Int32Array): void {
    let a = mix(this.bits.next());
    let b = mix(this.bits.next());
    let c = mix(this.bits.next());
    let d = mix(this.bits.next()) | 1;
    for (let index = 0; index < target.length; index++) {
      const scaled = Math.imul(b, 5);
      target[index] = Math.imul((scaled << 7) | (scaled >>> 25), 9);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
  }

  /** Fills a list with whole numbers below `count`. Rejecting the last few words leaves no bias. */
  fillBelow(target: Uint32Array, count: number): void {
    if (count <= MOST_FOR_HALF_WORDS) return this.fillFromHalfWords(target, count);
    const wordsEach = Math.floor(2 ** 32 / count);
    for (let filled = 0; filled < target.length;) {
      const drawn = Math.floor((this.bits.next() >>> 0) / wordsEach);
      if (drawn < count) target[filled++] = drawn;
    }
  }

  /**
   * 32 independent flips as the bits of a word, each 1 with exactly this chance. Each flip compares a uniform
   * number with the chance, one binary digit at a time, and all 32 are settled after about 7 digits.
   */
  flips(chance: number): number {
    let heads = 0;
    let open = -1;
    for (let rest = chance; open !== 0 && rest > 0;) {
      const digits = this.bits.next();
      rest *= 2;
      if (rest >= 1) {
        rest -= 1;
        heads |= open & ~digits;
        open &= digits;
      } else {
        open &= ~digits;
      }
    }
    return heads;
  }

  /** Two numbers from each word, by multiplication with rejection (Lemire, 2019). */
  private fillFromHalfWords(target: Uint32Array, count: number): void {
    const { bits } = this;
    const leastRemainder = (2 ** 16 % count) | 0;
    for (let filled = 0; filled < target.length;) {
      const word = bits.next();
      const first = Math.imul(word >>> 16, count);
      const second = Math.imul(word & 0xffff, count);
      if ((first & 0xffff) >= leastRemainder) target[filled++] = first >>> 16;
      if ((second & 0xffff) >= leastRemainder && filled < target.length) target[filled++] = second >>> 16;
    }
  }
}

/** Four well-mixed words, so that seeds as alike as 1 and 2 start unrelated streams. */
function stateFrom(seed: string): number[] {
  return [1, 2, 3, 4].map((lane) => {
    let word = Math.imul(lane, 0x9e3779b9);
    for (let index = 0; index < seed.length; index++) word = mix(word ^ seed.charCodeAt(index));
    return mix(word + lane);
  });
}

/** The finaliser of MurmurHash3. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
