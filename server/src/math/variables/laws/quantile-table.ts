// A continuous law's quantiles as cubic pieces, so that a draw costs one random word and one lookup. Each tail is
// cut at 1/2, 1/4, 1/8… and each of those octaves into equal cells, which follows any power law equally well.
// Drawing by inversion also makes each draw move smoothly with the law's parameters.
import type { Distribution } from '../../distributions/distribution';
import { checkpoint } from '../../job';

const OCTAVES = 13;
const CELLS = 8;
/** A cell is used only if the true tail at its middle is this close, as a share of itself. */
const TOLERANCE = 1e-5;

export class QuantileTable {
  /** Four coefficients for each cell, first of the lower tail and then of the upper. NaN where no cubic fits. */
  private readonly pieces = new Float64Array(2 * OCTAVES * CELLS * 4);
  /** The share of draws that need the law's own quantile. */
  readonly slowShare: number;

  constructor(private readonly law: Distribution) {
    this.slowShare = 2 ** -OCTAVES + this.fit(0) + this.fit(1);
  }

  /** One draw for each word. Its sign picks the tail, and its other bits say how far into it. */
  fill(target: Float64Array, words: Int32Array, count: number): void {
    const { pieces } = this;
    for (let row = 0; row < count; row++) {
      const side = words[row] >>> 31;
      const depth = words[row] & 0x7fffffff;
      const octave = Math.clz32(depth) - 1;
      let x = NaN;
      if (octave < OCTAVES) {
        const rest = depth << (octave + 2);
        const start = ((side * OCTAVES + octave) * CELLS + (rest >>> 29)) << 2;
        const t = ((rest & 0x1fffffff) + (2 << octave)) * 2 ** -29;
        x = pieces[start] + t * (pieces[start + 1] + t * (pieces[start + 2] + t * pieces[start + 3]));
      }
      target[row] = x === x ? x : this.exact(side, (depth + 0.5) * 2 ** -32);
    }
  }

  /** The value that leaves this much, at most 1/2, in its lower or upper tail. */
  at(tail: number, isUpper: boolean): number {
    const side = Number(isUpper);
    const octave = Math.max(0, Math.ceil(-Math.log2(tail)) - 2);
    if (!(octave < OCTAVES)) return this.exact(side, tail);
    const place = (tail * (4 << octave) - 1) * CELLS;
    const cell = Math.max(0, Math.min(CELLS - 1, Math.floor(place)));
    const [start, t] = [((side * OCTAVES + octave) * CELLS + cell) * 4, place - cell];
    const { pieces } = this;
    const x = pieces[start] + t * (pieces[start + 1] + t * (pieces[start + 2] + t * pieces[start + 3]));
    return Number.isNaN(x) ? this.exact(side, tail) : x;
  }

  private exact(side: number, tail: number): number {
    return side === 0 ? this.law.quantile(tail) : this.law.isf(tail);
  }

  /** Hermite's cubic, from the quantile and its slope at each end of a cell. Gives the chance of the misfits. */
  private fit(side: number): number {
    const { law } = this;
    const knot = (tail: number) => {
      const x = this.exact(side, tail);
      return { x, slope: (side === 0 ? 1 : -1) / law.density(x) };
    };
    let [inner, misfits] = [knot(0.5), 0];
    for (let octave = 0; octave < OCTAVES; octave++) {
      checkpoint();
      const width = 2 ** -(octave + 2) / CELLS;
      for (let cell = CELLS - 1; cell >= 0; cell--) {
        const tail = (CELLS + cell) * width;
        const outer = knot(tail);
        const [rise, first, last] = [inner.x - outer.x, outer.slope * width, inner.slope * width];
        const piece = [outer.x, first, 3 * rise - 2 * first - last, first + last - 2 * rise];
        const fits = [1 / 3, 2 / 3].every((t) => {
          const x = piece[0] + t * (piece[1] + t * (piece[2] + t * piece[3]));
          return (
            Number.isFinite(x) &&
            Math.abs((side === 0 ? law.cdf(x) : law.sf(x)) / (tail + t * width) - 1) < TOLERANCE
          );
        });
        this.pieces.set(fits ? piece : [NaN], ((side * OCTAVES + octave) * CELLS + cell) * 4);
        if (!fits) misfits += width;
        inner = outer;
      }
    }
    return misfits;
  }
}

const known = new WeakMap<Distribution, QuantileTable>();

export function quantileTableOf(law: Distribution): QuantileTable {
  const table = known.get(law) ?? new QuantileTable(law);
  known.set(law, table);
  return table;
}
