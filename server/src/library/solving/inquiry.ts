// A question with unknowns, as the searches see it: expressions that can be evaluated at any point.
import type { Estimate } from '../../math/estimate';
import type { Solution } from '../../math/solving/solutions';
import { type Measurement, type SearchRegion, Survey } from '../../math/solving/survey';
import type { SystemProbe } from '../../math/solving/systems';
import type { Comparison } from '../../math/variables/model/expression';
import type { Value } from '../core/values';

export interface SearchRange {
  low: number;
  high: number;
  isWhole?: boolean;
  /** Where only some numbers may be tried: those, ascending. The search then runs over their indexes. */
  choices?: readonly number[];
}

export type SoughtName = SearchRange & SearchRegion & { name: string };

export interface OpenQuestion {
  unknowns: readonly SoughtName[];
  /** The text of each expression. */
  labels: readonly string[];
  /** The value of each expression. Every point has the same random numbers, unless `salt` asks for others. */
  at(point: readonly number[], salt?: number): { sides: Value[]; isDrawn: boolean } | 'refused' | 'too much';
  /** Says that a point is an answer, so that its warnings and its method are the statement's. */
  accept(point: readonly number[]): void;
  /** Why the first point that was refused was refused. */
  refusal(): Error;
}

/** What is to hold. The numbers are indexes of the inquiry's expressions. */
export type Claim = ComparedSides | { kind: 'and' | 'or'; claims: Claim[] } | { kind: 'truth'; side: number };

export interface ComparedSides {
  kind: 'compare';
  operator: Comparison;
  left: number;
  right: number;
}

/** Makes readings of the expressions' values, or nothing where they cannot be used. */
export type Measure = (sides: readonly Value[]) => Measurement[] | undefined;

const REPETITIONS = 6;

export function valueAt({ choices }: SearchRange, x: number): number {
  return choices ? choices[x] : x;
}

export function pointAt({ unknowns }: OpenQuestion, coordinates: readonly number[]): number[] {
  return coordinates.map((x, axis) => valueAt(unknowns[axis], x));
}

export function sidesAt(inquiry: OpenQuestion, coordinates: readonly number[]): Value[] | undefined {
  const found = inquiry.at(pointAt(inquiry, coordinates));
  return typeof found === 'string' ? undefined : found.sides;
}

export function surveyOf(inquiry: OpenQuestion, measure: Measure): Survey {
  return new Survey((x) => {
    const readings = read(inquiry, [x], measure);
    return typeof readings === 'string' ? readings : readings[0];
  }, inquiry.unknowns[0]);
}

export function probeOf(inquiry: OpenQuestion, measure: Measure): SystemProbe {
  const known = new Map<string, ReturnType<typeof read>>();
  return (coordinates) => {
    const readings = known.get(coordinates.join()) ?? read(inquiry, coordinates, measure);
    known.set(coordinates.join(), readings);
    return typeof readings === 'string' ? undefined : readings;
  };
}

/** A number that was computed from drawn values does not know its error, which is then found by drawing again. */
function read(
  inquiry: OpenQuestion,
  coordinates: readonly number[],
  measure: Measure,
): Measurement[] | 'refused' | 'too much' {
  const point = pointAt(inquiry, coordinates);
  const found = inquiry.at(point);
  if (typeof found === 'string') return found;
  const readings = measure(found.sides);
  if (!readings) return 'refused';
  if (!found.isDrawn || readings.some(({ isSimulated }) => isSimulated)) return readings;
  const others = Array.from({ length: REPETITIONS }, (_, salt) => inquiry.at(point, salt + 1)).flatMap(
    (again) => {
      const repeated = typeof again === 'string' ? undefined : measure(again.sides);
      return repeated ? [repeated] : [];
    },
  );
  return readings.map(({ value, error }, index) => {
    const values = [value, ...others.map((other) => other[index].value)];
    const mean = values.reduce((total, one) => total + one) / values.length;
    const spread = Math.hypot(...values.map((one) => one - mean)) / Math.sqrt(Math.max(1, others.length));
    return { value, error: error + spread, isSimulated: true };
  });
}

export function estimateOf(unknown: SearchRange, { x, error }: Solution, isSimulated: boolean): Estimate {
  const value = valueAt(unknown, x);
  const spacing = unknown.choices
    ? Math.abs((unknown.choices[x + 1] ?? unknown.choices[x - 1] ?? value) - value)
    : 1;
  if (isSimulated) return { value, method: 'simulated', error: error * spacing };
  return error === 0 ? { value, method: 'exact' } : { value, method: 'numeric', error };
}
