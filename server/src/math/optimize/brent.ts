const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
/** Near its minimum a smooth function is flat, so only half of the digits of x can be told apart. */
const RESOLUTION = Math.sqrt(Number.EPSILON);
const MOST_STEPS = 200;

/**
 * A local minimum of f between two finite points, at which f is never evaluated. Brent's (1973) method takes the
 * tip of the parabola through the three best points where that makes progress, and else a golden-section step.
 * The function may be infinite, and NaN counts as infinite.
 */
export function minimizeOnInterval(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-10 * (high - low),
): { x: number; value: number } {
  const probe = (x: number) => {
    const value = f(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };
  let best = probe(low + GOLDEN_SHARE * (high - low));
  let [second, third] = [best, best];
  let [step, earlierStep] = [0, 0];
  for (let count = 0; count < MOST_STEPS; count++) {
    const middle = low / 2 + high / 2;
    const least = Math.min(RESOLUTION * Math.abs(best.x), 1e4 * tolerance) + tolerance / 3;
    if (Math.abs(best.x - middle) <= 2 * least - (high - low) / 2) break;

    const near = (best.x - second.x) * (best.value - third.value);
    const far = (best.x - third.x) * (best.value - second.value);
    const toTip = ((best.x - third.x) * far - (best.x - second.x) * near) / (2 * (near - far));
    const tip = best.x + toTip;
    if (
      Math.abs(earlierStep) > least &&
      Math.abs(toTip) < Math.abs(earlierStep) / 2 &&
      low < tip &&
      tip < high
    ) {
      earlierStep = step;
      step = Math.min(tip - low, high - tip) < 2 * least ? (best.x < middle ? least : -least) : toTip;
    } else {
      earlierStep = (best.x < middle ? high : low) - best.x;
      step = GOLDEN_SHARE * earlierStep;
    }

    const next = probe(best.x + (Math.abs(step) >= least ? step : step > 0 ? least : -least));
    if (next.value <= best.value && next.value < Infinity) {
      if (next.x < best.x) high = best.x;
      else low = best.x;
      [best, second, third] = [next, best, second];
      continue;
    }
    if (next.x < best.x) low = next.x;
    else high = next.x;
    if (next.value <= second.value || second === best) [second, third] = [next, second];
    else if (next.value <= third.value || third === best || third === second) third = next;
  }
  return best;
}
