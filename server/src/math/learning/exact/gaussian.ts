// Linear Gaussian models, whose posterior is normal. Each prior and each term is one row of a least-squares problem.
// The rows are rotated into a triangle (Givens), since forming the precision matrix would square its conditioning.
import { normal, NORMAL } from '../../distributions/normal';
import { checkpoint } from '../../job';
import { solveLower } from '../../linear/cholesky';
import { addMultiple, dot, type Matrix, rowOf, transpose, zeros } from '../../linear/matrix';
import { mean } from '../../statistics/descriptive';
import type { Variable } from '../../variables/model/expression';
import type { WorkingWriter } from '../../variables/model/resolution';
import { lookUp, postOrder } from '../../variables/model/walk';
import {
  literal,
  difference,
  type NumericFormula,
  type Law,
  scaled,
  type Unknown,
  valueOf,
} from '../formulas/formula';
import { placesOf } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { weightedSum } from '../model/translate';
import { nameOfUnknown, namesOf, type Posterior } from '../posterior';

const MOST_UNKNOWNS = 1500;
/** Rows × unknowns², which bounds the work. */
const MOST_ROTATION_STEPS = 2e10;
/** Above this ratio of an unknown's spread to its spread when the others are known, the data tie it to them. */
const TIED = 30;

export function gaussianPosterior({ unknowns, terms }: UnknownBlock): Posterior | undefined {
  const size = unknowns.length;
  if (size > MOST_UNKNOWNS || (terms.length + size) * size ** 2 > MOST_ROTATION_STEPS) return undefined;
  const residuals: NumericFormula[] = [];
  const add = (law: Law | undefined, at: NumericFormula, count: number) => {
    const sd = law?.family === NORMAL ? valueOf(law.parameters[1]) : undefined;
    if (law && sd) residuals.push(scaled(Math.sqrt(count) / sd, difference(at, law.parameters[0])));
    return Boolean(sd);
  };
  const isNormal =
    unknowns.every((unknown) => add(unknown.prior, unknown, 1)) &&
    terms.every((term) => {
      if (term.kind === 'data') return add(term.law, literal(mean(term.values)), term.values.length);
      return term.kind === 'density' && add(term.law, term.at, 1);
    });
  if (
    !isNormal ||
    postOrder(residuals, ({ operands }) => operands).some(({ kind }) => kind === 'application')
  )
    return undefined;

  const places = placesOf(unknowns);
  const { lower, right } = triangleOf(residuals, places);
  return (asked) => {
    // With R·x = c + z for standard normal z, each unknown is a row of R⁻¹ times c + z.
    const loadings = asked.map((unknown) =>
      solveLower(lower, new Float64Array(size).with(lookUp(places, unknown), 1)),
    );
    const means = loadings.map((loading) => dot(loading, right));
    const sds = loadings.map((loading) => Math.sqrt(dot(loading, loading)));
    const tied = asked.filter((unknown, index) => {
      const column = rowOf(lower, lookUp(places, unknown));
      return (
        sds[index] * Math.sqrt(dot(column, column)) > TIED &&
        sds[index] > 0.3 * Number(valueOf(unknown.prior?.parameters[1] ?? unknown))
      );
    });
    return {
      variables:
        asked.length === 1
          ? [{ kind: 'source', distribution: normal(means[0], sds[0]) }]
          : sumsOfNormals(means, loadings),
      method: 'exact',
      working: (writer) => [
        ...(size === 1
          ? updateOf(unknowns[0], sds[0], means[0], writer)
          : [`Linear Gaussian model: ${namesOf(unknowns)} are jointly normal`]),
        ...asked
          .slice(0, 8)
          .map(
            (unknown, index) =>
              `${nameOfUnknown(unknown)} | data ~ N(${writer.number(means[index])}, ${writer.number(sds[index])})`,
          ),
      ],
      notes:
        tied.length > 0
          ? [
              `The data fix only a combination of unknowns, so what is known of ${namesOf(tied)} comes largely from the priors.`,
            ]
          : [],
    };
  };
}

function updateOf({ prior }: Unknown, sd: number, centre: number, { number }: WorkingWriter): string[] {
  const [priorMean, priorSd] = prior?.parameters.map((parameter) => Number(valueOf(parameter))) ?? [];
  const [before, after] = [priorSd ** -2, sd ** -2];
  const gain = after - before;
  const dataMean = (centre * after - priorMean * before) / gain;
  return [
    'Normal prior, Normal data: precisions (1/sd²) add, and weigh the means',
    `precision = ${number(before)} + ${number(gain)} = ${number(after)}`,
    ...(gain > 0
      ? [
          `mean = (${number(before)} × ${number(priorMean)} + ${number(gain)} × ${number(dataMean)}) / ${number(after)}`,
        ]
      : []),
  ];
}

/** Rᵀ and c, such that the sum of the squared residuals is |R·x − c|² and a constant. */
function triangleOf(
  residuals: readonly NumericFormula[],
  places: ReadonlyMap<NumericFormula, number>,
): { lower: Matrix; right: Float64Array } {
  const { size } = places;
  const upper = zeros(size, size + 1);
  const row = new Float64Array(size + 1);
  residuals.forEach((residual, index) => {
    if (size > 50 || index % 256 === 255) checkpoint();
    writeRow(residual, places, row.fill(0));
    for (let pivot = 0; pivot < size; pivot++) {
      if (row[pivot] === 0) continue;
      const kept = rowOf(upper, pivot);
      const length = Math.hypot(kept[pivot], row[pivot]);
      const [cosine, sine] = [kept[pivot] / length, row[pivot] / length];
      for (let column = pivot; column <= size; column++) {
        const old = kept[column];
        kept[column] = cosine * old + sine * row[column];
        row[column] = cosine * row[column] - sine * old;
      }
    }
  });
  const { entries } = transpose(upper);
  return { lower: { rows: size, columns: size, entries }, right: entries.slice(size * size) };
}

/** The coefficient of each unknown in a sum of sums, and last the opposite of its constant. */
function writeRow(
  residual: NumericFormula,
  places: ReadonlyMap<NumericFormula, number>,
  row: Float64Array,
): void {
  const weights = new Map([[residual, 1]]);
  for (const node of postOrder([residual], ({ operands }) => operands).toReversed()) {
    const weight = lookUp(weights, node);
    if (node.kind === 'unknown') row[lookUp(places, node)] = weight;
    if (node.kind !== 'linear') continue;
    row[places.size] -= weight * node.constant;
    node.operands.forEach((operand, index) =>
      weights.set(operand, (weights.get(operand) ?? 0) + weight * node.coefficients[index]),
    );
  }
}

/** Variables with these loadings on independent standard normals, over as few new ones as there are variables. */
function sumsOfNormals(means: readonly number[], loadings: readonly Float64Array[]): Variable[] {
  const axes: Float64Array[] = [];
  const standard = normal(0, 1);
  const sources = means.map((): Variable => ({ kind: 'source', distribution: standard }));
  return loadings.map((loading, index) => {
    checkpoint();
    const rest = loading.slice();
    const weights = axes.map((axis) => {
      const weight = dot(axis, rest);
      addMultiple(rest, -weight, axis);
      return weight;
    });
    const length = Math.sqrt(dot(rest, rest));
    axes.push(rest.map((entry) => entry / length || 0));
    return weightedSum(means[index], [...weights, length], sources.slice(0, index + 1));
  });
}
