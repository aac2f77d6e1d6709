// A log density on the whole line, as a polynomial on each of several panels (Chebyshev interpolation; Trefethen,
// 2013). Logarithms of densities are smooth and nearly polynomial, so few values give every tail to many digits.
import { checkpoint } from '../../job';
import { findPeaks, type Peak } from './peaks';

export interface Panel {
  low: number;
  high: number;
  /** Of the Chebyshev polynomials, for the log density less `top`. */
  coefficients: Float64Array;
  /** Bounds the error of the logarithm, and so the relative error of the density. */
  error: number;
  /** Among its values. */
  highest: number;
  lowest: number;
}

/** Panels are laid along w, where the place is centre + scale·sinh(w). Even a tail that falls as a power is short in w. */
export interface Interpolant {
  centre: number;
  scale: number;
  top: number;
  /** Ascending. The density is 0, or negligible, in any gap between them. */
  panels: Panel[];
  /** Ends of panels where the density jumps or bends. */
  corners: number[];
  /** Roughly the mass that no panel covers, in the units of theirs. */
  missed: number;
  peaks: Peak[];
}

const POINTS = 20;
const ANGLES = Array.from({ length: POINTS }, (_, index) => (Math.PI * (index + 0.5)) / POINTS);
const COSINES = Array.from({ length: POINTS }, (_, degree) =>
  Float64Array.from(ANGLES, (angle) => Math.cos(degree * angle)),
);
const TOLERANCE = 1e-10;
/** A panel that will not converge is accepted once its error, times its mass, is this small. */
const NEGLIGIBLE_MASS = 1e-12;
const MOST_PANELS = 3000;
const FARTHEST = 230;

/**
 * Follows the curve out from its peaks, until it has fallen by `depth`. Nothing if it is −∞ at every guess.
 * `noise` is the error that its own values may have.
 */
export function interpolate(
  curve: (place: number) => number,
  guesses: readonly number[],
  depth: number,
  noise = 0,
): Interpolant | undefined {
  for (let attempt = 0; ; attempt++) {
    const found = findPeaks(curve, guesses);
    if (found.length === 0) return undefined;
    const peaks = found.filter(({ height }) => height > found[0].height - depth);
    const [{ place: centre, width: scale, height: top }] = peaks;
    const highest = { place: centre, height: top };
    const along = (w: number) => {
      const place = centre + scale * Math.sinh(w);
      const height = curve(place);
      if (height > highest.height) Object.assign(highest, { place, height });
      return height - top + Math.log(Math.cosh(w));
    };
    const edges = peaks
      .flatMap((peak) => edgesAround(peak, curve, top - depth))
      .map((place) => Math.asinh((place - centre) / scale));
    const fitted = fitPanels(
      along,
      [...new Set(edges)].sort((a, b) => a - b),
      depth,
      noise + 8 * Number.EPSILON * Math.abs(top),
    );
    // The panels may come upon a peak that no guess was near.
    if (highest.height < top + 2 || attempt === 3) return { centre, scale, top, peaks, ...fitted };
    guesses = [...new Set([...guesses, centre, highest.place])].sort((a, b) => a - b);
  }
}

function edgesAround({ place, width }: Peak, curve: (place: number) => number, floor: number): number[] {
  const edges = [place];
  for (const side of [-1, 1]) {
    for (let w = 1.7; w < FARTHEST; w += Math.max(1.2, w / 4)) {
      const edge = place + side * width * Math.sinh(w);
      edges.push(edge);
      if (!(curve(edge) + w > floor)) break;
    }
  }
  return edges;
}

function fitPanels(curve: (w: number) => number, edges: readonly number[], depth: number, noise: number) {
  const panels: Panel[] = [];
  const corners: number[] = [];
  let missed = 0;
  const waiting = edges.slice(1).map((high, index) => ({ low: edges[index], high, level: 0 }));
  for (const [count, { low, high, level }] of waiting.entries()) {
    if (count % 16 === 15) checkpoint();
    const [middle, radius] = [(low + high) / 2, (high - low) / 2];
    const values = COSINES[1].map((cosine) => curve(middle + radius * cosine));
    // The points stay clear of the ends, where a wall or a narrow rise could hide.
    const ends = [curve(low + 1e-13 * radius), curve(high - 1e-13 * radius)];
    const [highest, lowest] = [Math.max(...values, ...ends), Math.min(...values, ...ends)];
    if (highest < -depth) continue;
    const mass = 2 * radius * Math.exp(highest);
    const isLast = radius < 1e-14 * Math.max(1, Math.abs(middle)) || waiting.length > MOST_PANELS;
    if (lowest === -Infinity) {
      if (isLast || (level > 5 && mass < NEGLIGIBLE_MASS)) {
        missed += mass;
        if (level > 20) corners.push(middle);
        continue;
      }
    } else {
      const panel = panelOf(low, high, values, ends, highest, lowest);
      const isAccurate = panel.error < TOLERANCE * (1 + Math.max(0, -highest)) + 8 * noise;
      if (isAccurate || isLast || (level > 2 && panel.error < 1 && panel.error * mass < NEGLIGIBLE_MASS)) {
        panels.push(panel);
        if (!isAccurate && highest > -20) corners.push(middle);
        continue;
      }
      if (isLast || (level > 5 && mass < NEGLIGIBLE_MASS ** 2)) continue;
    }
    waiting.push({ low, high: middle, level: level + 1 }, { low: middle, high, level: level + 1 });
  }
  return { panels: panels.sort((a, b) => a.low - b.low), corners, missed };
}

function panelOf(
  low: number,
  high: number,
  values: Float64Array,
  ends: number[],
  highest: number,
  lowest: number,
): Panel {
  const coefficients = new Float64Array(POINTS);
  for (let degree = 0; degree < POINTS; degree++) {
    let total = 0;
    for (let index = 0; index < POINTS; index++) total += COSINES[degree][index] * values[index];
    coefficients[degree] = (total * (degree === 0 ? 1 : 2)) / POINTS;
  }
  const panel = { low, high, coefficients, error: 0, highest, lowest };
  const misses = [Math.abs(heightIn(panel, low) - ends[0]), Math.abs(heightIn(panel, high) - ends[1])];
  panel.error = Math.max(
    ...misses,
    2 * (Math.abs(coefficients[POINTS - 1]) + Math.abs(coefficients[POINTS - 2])),
  );
  return panel;
}

/** By Clenshaw's recurrence. */
export function heightIn({ low, high, coefficients }: Panel, w: number): number {
  const t = (2 * w - low - high) / (high - low);
  let next = 0;
  let afterNext = 0;
  for (let degree = POINTS - 1; degree > 0; degree--) {
    const value = coefficients[degree] + 2 * t * next - afterNext;
    afterNext = next;
    next = value;
  }
  return coefficients[0] + t * next - afterNext;
}

/** The positive nodes of the 10-point Gauss–Legendre rule, with their weights. */
const GAUSS = [
  [0.9739065285171717, 0.06667134430868814],
  [0.8650633666889845, 0.1494513491505806],
  [0.6794095682990244, 0.21908636251598204],
  [0.4333953941292472, 0.26926671930999635],
  [0.14887433898163122, 0.29552422471475287],
];
/** The most that the log density changes within a cell, for the rule to be exact to rounding. */
const FALL_PER_CELL = 3;

/** A stretch of a panel that one Gauss rule integrates. */
export interface GaussCell {
  panel: Panel;
  low: number;
  high: number;
  mass: number;
}

export function gaussCellsOf({ panels }: Interpolant, depth: number): GaussCell[] {
  const cells: GaussCell[] = [];
  const split = (panel: Panel, low: number, high: number, atLow: number, atHigh: number) => {
    const middle = (low + high) / 2;
    const atMiddle = heightIn(panel, middle);
    const isNarrow = high - low < Math.min(0.5, (panel.high - panel.low) / 1.5);
    const highest = Math.max(atLow, atMiddle, atHigh);
    if (isNarrow && highest < -depth) return;
    if (
      isNarrow &&
      !(
        highest - Math.min(atLow, atMiddle, atHigh) > FALL_PER_CELL * (1 + Math.max(0, -highest) / 30) &&
        middle > low
      )
    ) {
      cells.push({ panel, low, high, mass: integralIn(panel, low, high) });
      return;
    }
    split(panel, low, middle, atLow, atMiddle);
    split(panel, middle, high, atMiddle, atHigh);
  };
  for (const panel of panels)
    split(panel, panel.low, panel.high, heightIn(panel, panel.low), heightIn(panel, panel.high));
  return cells;
}

/** Of the density, or of f(w) times it, within one cell. */
export function integralIn(panel: Panel, low: number, high: number, f?: (w: number) => number): number {
  const [middle, radius] = [(low + high) / 2, (high - low) / 2];
  let total = 0;
  for (let index = 0; index < 2 * GAUSS.length; index++) {
    const w = middle + (index & 1 ? radius : -radius) * GAUSS[index >> 1][0];
    total += GAUSS[index >> 1][1] * Math.exp(heightIn(panel, w)) * (f ? f(w) : 1);
  }
  return total * radius;
}
