import { checkpoint } from '../job';

/** A block is 16 words, which stand for 512 odd numbers. */
const BLOCK_WORDS = 16;
const STRIKES_PER_CHECKPOINT = 1 << 19;

/** A sieve of the odd numbers up to a limit, one bit each, that can say at any stage how many are left. */
export class CountingSieve {
  private readonly words: Int32Array;
  private readonly blockCounts: Uint16Array;

  constructor(limit: number) {
    const blocks = (limit >>> 10) + 1;
    this.words = new Int32Array(blocks * BLOCK_WORDS).fill(-1);
    this.blockCounts = new Uint16Array(blocks).fill(32 * BLOCK_WORDS);
  }

  /** Removes an odd prime and its multiples. All smaller ones must have been removed. */
  strike(prime: number): void {
    const end = 32 * this.words.length;
    this.clear(prime >>> 1, (prime >>> 1) + 1, prime);
    const stretch = prime * STRIKES_PER_CHECKPOINT;
    for (let start = (prime * prime) >>> 1; start < end; start += stretch) {
      this.clear(start, Math.min(end, start + stretch), prime);
      checkpoint();
    }
  }

  /** How many are left up to t, for values of t that do not fall. The counter is out of date after the next `strike`. */
  ascendingCounter(): (t: number) => number {
    const { words, blockCounts } = this;
    let word = 0;
    let before = 0;
    return (t) => {
      const bit = (t - 1) >>> 1;
      const target = bit >>> 5;
      while (word < target) {
        if (word % BLOCK_WORDS === 0 && word + BLOCK_WORDS <= target) {
          before += blockCounts[word / BLOCK_WORDS];
          word += BLOCK_WORDS;
        } else before += countBits(words[word++]);
      }
      return before + countBitsThrough(words[target], bit);
    };
  }

  /** The same for any order of t, at the price of a table. */
  counter(): (t: number) => number {
    const { words } = this;
    const before = new Int32Array(words.length);
    for (let word = 1; word < words.length; word++)
      before[word] = before[word - 1] + countBits(words[word - 1]);
    return (t) => {
      const bit = (t - 1) >>> 1;
      return before[bit >>> 5] + countBitsThrough(words[bit >>> 5], bit);
    };
  }

  private clear(from: number, to: number, step: number): void {
    const { words, blockCounts } = this;
    for (let bit = from | 0, end = to | 0; bit < end; bit += step) {
      const word = words[bit >>> 5];
      blockCounts[bit >>> 9] -= (word >>> bit) & 1;
      words[bit >>> 5] = word & ~(1 << bit);
    }
  }
}

/** Shifts count modulo 32, so this drops the bits above `bit` within its word. */
function countBitsThrough(word: number, bit: number): number {
  return countBits(word << ~bit);
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
