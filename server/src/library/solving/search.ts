// What the errors, the working and the chart of a finished search in one unknown all need to know.
import type { Sample, Survey } from '../../math/solving/survey';
import type { Formatter } from '../core/formatter';
import { asNumber, type Value } from '../core/values';
import { textOf } from '../display/views';
import { type OpenQuestion, type ComparedSides, sidesAt, valueAt } from './inquiry';

export interface FinishedSearch {
  inquiry: OpenQuestion;
  survey: Survey;
  /** The comparisons in the question. An optimum has none. */
  relations: readonly ComparedSides[];
}

/** The expressions that change with the unknown, and those that do not: the targets. */
export function rolesOf({ inquiry, survey }: FinishedSearch): { moving: number[]; targets: number[] } {
  const samples = survey.samples();
  const few = [0, 0.25, 0.5, 0.75, 1].map((share) => samples[Math.round(share * (samples.length - 1))].x);
  const seen = few.flatMap((x) => [sidesAt(inquiry, [x]) ?? []]);
  const numeric = [...inquiry.labels.keys()].filter((side) => sideNumber(seen[0], side) !== undefined);
  const moving = numeric.filter((side) =>
    seen.some((sides) => sideNumber(sides, side) !== sideNumber(seen[0], side)),
  );
  if (moving.length === 0) moving.push(...numeric.slice(0, 1));
  return { moving, targets: numeric.filter((side) => !moving.includes(side)) };
}

export function sideNumber(sides: readonly Value[] | undefined, side: number): number | undefined {
  return sides?.[side] === undefined ? undefined : asNumber(sides[side]);
}

export function sideText({ inquiry }: FinishedSearch, x: number, side: number, format: Formatter): string {
  const value = sidesAt(inquiry, [x])?.[side];
  return value === undefined ? 'no value' : bareText(value, format);
}

/** A number without the rest of its own lens. */
export function bareText(value: Value, format: Formatter): string {
  return typeof value === 'object' && value.kind === 'quantity'
    ? format.estimate(value)
    : textOf(value, format);
}

export function placeText(
  {
    inquiry: {
      unknowns: [unknown],
    },
  }: FinishedSearch,
  x: number,
  format: Formatter,
): string {
  return `${unknown.name} = ${format.number(valueAt(unknown, x))}`;
}

/** Without those that were tried only as a last resort, which would say nothing in a message. */
export function ordinarySamples(survey: Survey): Sample[] {
  const all = survey.samples();
  const ordinary = all.filter(({ x }) => x === 0 || (Math.abs(x) > 1e-19 && Math.abs(x) < 1e19));
  return ordinary.length > 0 ? ordinary : all;
}

export function compact(x: number, format: Formatter): string {
  return Math.abs(x) < 1e9 ? format.number(x) : Number(x.toPrecision(4)).toExponential().replace('+', '');
}

/** Such as "p from 0 to 1". */
export function rangeText(
  {
    inquiry: {
      unknowns: [unknown],
    },
    survey,
  }: FinishedSearch,
  format: Formatter,
): string {
  const samples = ordinarySamples(survey);
  const [low, high] = [samples[0], samples[samples.length - 1]].map(({ x }) =>
    compact(valueAt(unknown, x), format),
  );
  return `${survey.isWhole && !unknown.choices ? 'whole ' : ''}${unknown.name} from ${low} to ${high}`;
}
