// Globally adaptive Gauss–Kronrod quadrature with 10 and 21 points (Kronrod, 1965; Piessens et al., 1983).
import { checkpoint } from './job';
import { sum } from './summation';

export interface Integral {
  value: number;
  /** An estimate from above, for a function that is smooth between the breakpoints. */
  error: number;
}

export interface QuadratureOptions {
  /** Where the function jumps, bends or peaks. No rule can find a feature that lies between its points. */
  breakpoints?: ArrayLike<number>;
  /** Relative to the integral of |f|, so that an integral which cancels to 0 still ends. */
  relativeTolerance?: number;
}

/** Past this many halvings the integral is returned with the error that it has. */
const MOST_SPLITS = 600;

/**
 * The integral of f from `low` to `high`, either of which may be infinite. The function is not evaluated at
 * an end or a breakpoint, so it may have an integrable singularity there. The caller judges the error.
 */
export function integrate(
  f: (x: number) => number,
  low: number,
  high: number,
  { breakpoints = [], relativeTolerance = 1e-11 }: QuadratureOptions = {},
): Integral {
  if (low === high) return { value: 0, error: 0 };
  if (low > high) {
    const { value, error } = integrate(f, high, low, { breakpoints, relativeTolerance });
    return { value: -value, error };
  }
  const inner = [...new Set(Float64Array.from(breakpoints).sort())].filter((x) => x > low && x < high);
  if (inner.length === 0 && low === -Infinity && high === Infinity) inner.push(0);
  const ends = [low, ...inner, high];
  const panels = ends.slice(1).map((end, index) => firstPanel(f, ends[index], end));
  refine(panels, relativeTolerance);
  const total = (part: 'value' | 'error' | 'size') => sum(panels.map((panel) => panel[part]));
  return { value: total('value'), error: total('error') + 4 * Number.EPSILON * total('size') };
}

interface Panel extends Integral {
  f: (x: number) => number;
  low: number;
  high: number;
  /** The integral of |f|. */
  size: number;
  /** Its halves would be too narrow for the rule's points to stay clear of their ends. */
  final: boolean;
}

/** An infinite range is mapped to (0, 1) with infinity at 0, where doubles are densest. */
function firstPanel(f: (x: number) => number, low: number, high: number): Panel {
  if (Number.isFinite(low) && Number.isFinite(high)) return applyRule(f, low, high);
  const [start, direction] = Number.isFinite(low) ? [low, 1] : [high, -1];
  const scale = Math.max(1, Math.abs(start));
  return applyRule((t) => (f(start + (direction * scale * (1 - t)) / t) * scale) / t / t, 0, 1);
}

function refine(panels: Panel[], relativeTolerance: number): void {
  for (let splits = 0; splits < MOST_SPLITS; splits++) {
    let [error, size, worst] = [0, 0, -1];
    for (let index = 0; index < panels.length; index++) {
      const panel = panels[index];
      size += panel.size;
      if (panel.final) continue;
      error += panel.error;
      if (worst < 0 || panel.error > panels[worst].error) worst = index;
    }
    if (!(error > relativeTolerance * size)) return;
    const { f, low, high } = panels[worst];
    const middle = low / 2 + high / 2;
    panels[worst] = applyRule(f, low, middle);
    panels.push(applyRule(f, middle, high));
    if (splits % 16 === 15) checkpoint();
  }
}

function applyRule(f: (x: number) => number, low: number, high: number): Panel {
  const centre = low / 2 + high / 2;
  const radius = high / 2 - low / 2;
  let kronrod = CENTRE_WEIGHT * f(centre);
  let size = Math.abs(kronrod);
  let gauss = 0;
  for (let index = 0; index < NODES.length; index++) {
    const left = f(centre - radius * NODES[index]);
    const right = f(centre + radius * NODES[index]);
    kronrod += KRONROD_WEIGHTS[index] * (left + right);
    size += KRONROD_WEIGHTS[index] * (Math.abs(left) + Math.abs(right));
    if (index % 2 === 1) gauss += GAUSS_WEIGHTS[index >> 1] * (left + right);
  }
  const final = radius < Math.max(1000 * Number.EPSILON * Math.abs(centre), 1e-300);
  const error = Math.abs(kronrod - gauss) * radius;
  return { f, low, high, value: kronrod * radius, error, size: size * radius, final };
}

/** The positive nodes, descending. Every second one belongs to the Gauss rule too. */
const NODES = [
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845, 0.7808177265864169,
  0.6794095682990244, 0.5627571346686047, 0.4333953941292472, 0.2943928627014602, 0.14887433898163122,
];
const KRONROD_WEIGHTS = [
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
  0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
];
const CENTRE_WEIGHT = 0.1494455540029169;
const GAUSS_WEIGHTS = [
  0.06667134430868814, 0.1494513491505806, 0.21908636251598204, 0.26926671930999635, 0.29552422471475287,
];
