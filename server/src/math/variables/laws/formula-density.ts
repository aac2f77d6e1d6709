// The law whose density is a formula in one variable.
import type { Distribution } from '../../distributions/distribution';
import { studentT } from '../../distributions/student-t';
import { uniform } from '../../distributions/uniform';
import { MathError } from '../../errors';
import type { Variable } from '../model/expression';
import { Axis } from '../numeric/axis';
import { attempt, Effort } from '../terms/effort';
import { Graph } from '../terms/graph';
import { toTerms } from '../terms/normal-form';
import { evaluate, termsBelow } from '../terms/term';
import { densityLaw } from './density-law';

/** A variable that takes every value of the range, to evaluate a function on. */
export function pointIn({ min, max }: Distribution['support']): Variable & { kind: 'source' } {
  const distribution = Number.isFinite(max - min) ? uniform(min, max) : studentT(1);
  return { kind: 'source', distribution };
}

/** The formula is an expression in the point. Its jumps, bends and poles are found from its form. */
export function formulaLaw(
  formula: Variable,
  point: Variable & { kind: 'source' },
  support: Distribution['support'],
) {
  const graph = new Graph();
  const source = graph.source(point.distribution);
  const [term] = toTerms(graph, [formula], new Map([[point, source]]));
  if ([...term.leaves].some((leaf) => leaf !== source))
    throw new MathError(
      'invalid-argument',
      'A density must not itself be random. Use numbers in its formula.',
      'f',
    );
  const features = attempt(() => new Axis(graph, source, new Effort()).features(term));
  let fault: { x: number; value: number } | undefined;
  const density = (x: number) => {
    source.value = x;
    const value = evaluate(term);
    if (value >= 0 && value < Infinity) return value;
    // Far out or next to a pole, a step may overflow or vanish, as in x^5 * exp(-x).
    const hasOverflowed =
      termsBelow([term]).some((step) => Math.abs(step.value) === Infinity) || Math.abs(x) < 1e-30;
    if (value < -1e-12 || (Number.isNaN(value) && !hasOverflowed)) fault ??= { x, value };
    return value === Infinity && Math.abs(x) > 1e-30 && Math.abs(x) < 1e30 ? value : 0;
  };
  const found = densityLaw({
    density,
    support,
    marks: [...(features?.bends ?? []), ...(features?.poles ?? [])],
  });
  if (!fault) return found;
  const place = Number(fault.x.toPrecision(4));
  const what = Number.isNaN(fault.value) ? 'has no value' : 'is negative';
  throw new MathError(
    'invalid-argument',
    `A density is never below 0, but this one ${what} near ${place}. Check its formula and its range.`,
    'f',
  );
}
