// Where an axis has its ticks, and what they and its title say.
import { roundStep } from '../../math/round-step';
import type { Axis } from '../../protocol';
import { type Canvas, widestText } from '../canvas';
import { formatTicks, formatValue, powerOfTen, withoutNoise } from '../numbers';
import { type AxisSpan, spanHolds } from './spans';

export interface Tick {
  value: number;
  text: string;
}

/** In pixels. */
const LEAST_SPACING = { across: 48, upwards: 38 };
const LABEL_GAP = 14;
export const LONGEST_TICK = 110;

/** Up to this many categories, each is named, slanted if need be. More are a sequence, such as dates. */
const MOST_NAMED_CATEGORIES = 16;
const MOST_DECADE_TICKS = 8;

/** As many as fit side by side along `length` pixels. */
export function horizontalTicks(
  axis: Axis,
  span: AxisSpan,
  length: number,
  font: Pick<Canvas, 'fontSize'>,
): { ticks: Tick[]; isSlanted: boolean } {
  const fit = (ticks: Tick[]) => {
    const width = Math.min(LONGEST_TICK, widestText(font, textsOf(ticks))) + LABEL_GAP;
    const apart = (index: number) => (ticks[index + 1].value - ticks[index].value) / (span.max - span.min);
    return ticks.slice(1).every((_, index) => !(apart(index) * length < width));
  };
  if (axis.labels && !axis.places && axis.labels.length <= MOST_NAMED_CATEGORIES) {
    const ticks = ticksOf(axis, span, Infinity);
    return { ticks, isSlanted: !fit(ticks) };
  }
  let most = Math.max(2, Math.floor(length / LEAST_SPACING.across));
  while (most > 1 && !fit(ticksOf(axis, span, most))) most--;
  return { ticks: ticksOf(axis, span, most), isSlanted: false };
}

export function verticalTicks(axis: Axis, span: AxisSpan, length: number): Tick[] {
  return ticksOf(axis, span, Math.max(4, Math.floor(length / LEAST_SPACING.upwards)));
}

/** About `most` at the most. Numbers get multiples of 1, 2 or 5 times a power of ten. */
export function ticksOf(axis: Axis, span: AxisSpan, most: number): Tick[] {
  if (axis.labels) return namedTicks(axis.labels, axis.places, span, most);
  const { min, max } = span;
  const step = roundStep(0.999 * Math.max(max / most - min / most, axis.integer ? 1 : 1e-307));
  const origin = originOf(axis, span);
  const first = Math.ceil((min - origin) / step - 1e-9);
  const length = Math.min(Math.floor((max - origin) / step + 1e-9) - first + 1, most + 2);
  const multiples = Array.from({ length }, (_, index) => withoutNoise((first + index) * step));
  const distances = [...new Set(multiples)].filter(Number.isFinite);
  return formatTicks(distances).map((text, index) => ({
    value: origin + distances[index],
    text: origin !== 0 && distances[index] >= 0 ? `+${text}` : text,
  }));
}

/** Powers of ten at an even stride, down from the top. */
export function decadeTicks({ min, max }: AxisSpan): Tick[] {
  const [low, high] = [Math.round(Math.log10(min)), Math.round(Math.log10(max))];
  const stride = Math.max(1, Math.ceil((high - low) / MOST_DECADE_TICKS));
  const length = Math.floor((high - low) / stride) + 1;
  const values = Array.from({ length }, (_, index) => powerOfTen(high - stride * index)).reverse();
  return formatTicks(values).map((text, index) => ({ value: values[index], text }));
}

export function axisTitle(axis: Axis, span: AxisSpan): string {
  const origin = originOf(axis, span);
  return origin === 0 ? axis.label : `${axis.label} (from ${formatTicks([origin])[0]})`.trim();
}

/** Gives the name of a place on the axis, where it has one. */
export function namesOn({ labels, places }: Axis): (value: number) => string | undefined {
  if (!labels || !places) return (value) => labels?.[value];
  const names = new Map(places.map((place, index) => [place, labels[index]]));
  return (value) => names.get(value);
}

/** A place on an axis: its name, or else its number. */
export function formatPosition(axis: Axis, value: number, significantFigures: number): string {
  return namesOn(axis)(value) ?? formatValue(value, significantFigures);
}

export function textsOf(ticks: readonly Tick[]): string[] {
  return ticks.map(({ text }) => text);
}

/** Every so many of the names in view. Where the places are uneven, those that would crowd are left out. */
function namedTicks(labels: string[], places: number[] | undefined, span: AxisSpan, most: number): Tick[] {
  const inView = labels
    .map((text, index) => ({ value: places?.[index] ?? index, text }))
    .filter(({ value }) => spanHolds(span, value));
  const least = (span.max - span.min) / most;
  const gaps = inView.slice(1).map(({ value }, index) => value - inView[index].value);
  const usualGap = gaps.sort((a, b) => a - b).at(gaps.length >> 1) ?? 1;
  const stride = calendarStride(least / usualGap);
  const ticks: Tick[] = [];
  let last = -Infinity;
  inView.forEach((tick, index) => {
    const gapsPassed = (tick.value - (ticks.at(-1)?.value ?? -Infinity)) / usualGap;
    // Months differ in length, so a whole stride of them may fall a little short.
    if (gapsPassed < (index - last >= stride ? 0.9 : 1.1) * stride) return;
    ticks.push(tick);
    last = index;
  });
  return ticks;
}

/** Names are most often months or quarters, and these strides bring the same ones round each year. */
function calendarStride(least: number): number {
  return [1, 2, 3, 4, 6, 12, 24].find((stride) => stride >= least) ?? 12 * roundStep(least / 12);
}

/** Where ticks would share their first seven digits, they count from a round number nearby. Otherwise 0. */
function originOf(axis: Axis, { min, max }: AxisSpan): number {
  if (axis.labels || !(max - min < 1e-7 * Math.abs(min))) return 0;
  const unit = 10 ** Math.ceil(Math.log10(2 * (max - min)));
  return withoutNoise(Math.round(min / unit) * unit) || 0;
}
