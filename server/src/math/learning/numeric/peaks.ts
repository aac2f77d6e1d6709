// The peaks of a log density along a line, and how wide each is.

export interface Peak {
  place: number;
  height: number;
  /** About how far from it the log density has fallen by 1. */
  width: number;
}

type Curve = (place: number) => number;
type Probe = Omit<Peak, 'width'>;

const MOST_PEAKS = 12;
const GOLDEN = 0.381966;

/** Those that lie beside any of the ascending `guesses`, highest first. The curve may be −∞, but not NaN. */
export function findPeaks(curve: Curve, guesses: readonly number[]): Peak[] {
  const probes = guesses.map((place) => ({ place, height: curve(place) }));
  const heightAt = (index: number) =>
    index < 0 || index === probes.length ? -Infinity : probes[index].height;
  const summits = probes.flatMap(({ height }, index) =>
    height > heightAt(index - 1) && height >= heightAt(index + 1) ? [index] : [],
  );
  const span = Number(guesses.at(-1)) - guesses[0] || 1;
  return summits
    .sort((a, b) => heightAt(b) - heightAt(a))
    .slice(0, MOST_PEAKS)
    .map((index) => {
      let [left, middle, right]: (Probe | undefined)[] = [
        probes[index - 1],
        probes[index],
        probes[index + 1],
      ];
      if (!left) [left, middle, right] = goOutwards(curve, probes[index], right, -span / guesses.length);
      if (!right) [right, middle, left] = goOutwards(curve, middle, left, span / guesses.length);
      return narrow(curve, left ?? middle, middle, right);
    })
    .sort((a, b) => b.height - a.height);
}

/** Goes on in growing steps while the curve rises. Returns the last three probes, the outermost first. */
function goOutwards(
  curve: Curve,
  here: Probe,
  behind: Probe | undefined,
  step: number,
): [Probe, Probe, Probe | undefined] {
  for (; ; step *= 3) {
    const ahead = { place: here.place + step, height: curve(here.place + step) };
    if (!(ahead.height > here.height) || Math.abs(step) > 1e200) return [ahead, here, behind];
    [behind, here] = [here, ahead];
  }
}

/** Golden-section search, until both neighbours are nearly as high, or one is a wall right beside the peak. */
function narrow(curve: Curve, left: Probe, middle: Probe, right: Probe): Peak {
  let width = right.place - left.place;
  for (let count = 0; count < 200; count++) {
    const [leftGap, rightGap] = [middle.place - left.place, right.place - middle.place];
    const [leftFall, rightFall] = [middle.height - left.height, middle.height - right.height];
    if (Math.max(leftFall, rightFall) < 1 || leftGap + rightGap < 1e-14 * Math.abs(middle.place)) break;
    if (Math.min(leftFall, rightFall) > 0.01) width = leftGap + rightGap;
    else if (leftGap + rightGap < 1e-4 * width) break;
    const place = middle.place + GOLDEN * (rightGap > leftGap ? rightGap : -leftGap);
    const probe = { place, height: curve(place) };
    if (probe.height > middle.height)
      [left, middle, right] = place > middle.place ? [middle, probe, right] : [left, probe, middle];
    else if (place > middle.place) right = probe;
    else left = probe;
  }
  const isNear = (distance: number) =>
    Math.max(curve(middle.place - distance), curve(middle.place + distance)) > middle.height - 1;
  width = Math.max((right.place - left.place) / 2, 1e-15 * Math.abs(middle.place), 1e-300);
  while (width < 1e200 && isNear(2 * width)) width *= 2;
  return { ...middle, width };
}
