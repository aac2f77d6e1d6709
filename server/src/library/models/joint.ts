import { indexSampler } from '../../math/distributions/discrete-samplers';
import { sum } from '../../math/summation';
import { denominatorOf } from '../../math/variables/exact/convolution';
import { described, type JointLaw } from '../../math/variables/model/expression';
import { componentsOf } from '../../math/variables/model/joint';
import { extent } from '../../math/statistics/descriptive';
import { declare, type ParameterType, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { numberList } from '../core/types';
import { asNumber, isKind, list, operand, type Value, variable } from '../core/values';
import { valueList } from './mixture';

/** Rows of numbers: a list of lists, or a matrix, which gives its rows as its JSON. */
export const numberRows: ParameterType<(readonly number[])[]> = {
  expected: 'a list of rows of numbers, such as [[0.1, 0.2], [0.3, 0.4]]',
  convert(value, context, parameter) {
    const inner = operand(value);
    const plain = isKind(inner, 'object') ? inner.view.json?.() : undefined;
    if (Array.isArray(plain) && plain.every(Array.isArray)) return plain as number[][];
    if (!isKind(inner, 'list') || !inner.items.every((row) => isKind(row, 'list'))) return undefined;
    const rows = inner.items.map((row) => numberList.convert(row, context, parameter)?.values);
    return rows.every((row) => row !== undefined) ? rows : undefined;
  },
};

export const joint = declare({
  name: 'Joint',
  summary: 'Two variables from a table of their joint chances, as a list.',
  parameters: {
    xs: required(valueList, 'The outcomes of the first variable: numbers, or text.'),
    ys: required(valueList, 'The outcomes of the second.'),
    rows: required(
      numberRows,
      'The chances, with a row for each x and a column for each y. They must sum to 1.',
    ),
  },
  examples: [
    { source: '[X, Y] = Joint([0, 1], [0, 7], [[0.1, 0.2], [0.3, 0.4]])\nCov(X, Y)', shows: '-0.14' },
  ],
  drawsAfresh: true,
  run({ xs, ys, rows }, context) {
    const refuse = (message: string) => new Problem('invalid-argument', message, { parameter: 'rows' });
    if (rows.length !== xs.length)
      throw refuse(
        `The table needs a row for each of the ${xs.length} xs, and has ${counted(rows.length, 'row')}.`,
      );
    const uneven = rows.findIndex((row) => row.length !== ys.length);
    if (uneven >= 0)
      throw refuse(
        `Each row needs a chance for each of the ${ys.length} ys, and row ${uneven + 1} has ${rows[uneven].length}.`,
      );
    const masses = Float64Array.from(rows.flat());
    const wrong = masses.findIndex((mass) => !(mass >= 0));
    if (wrong >= 0)
      throw refuse(`Row ${Math.floor(wrong / ys.length) + 1} holds a chance that is negative or missing.`);
    if (Math.abs(sum(masses) - 1) > 1e-9)
      throw refuse(
        `The chances sum to ${context.format.number(sum(masses))}, not 1. If they are counts, divide them by their sum.`,
      );
    const sides = [outcomesOf(xs, 'xs'), outcomesOf(ys, 'ys')];
    const columns = [
      masses.map((_, cell) => sides[0].values[Math.floor(cell / ys.length)]),
      masses.map((_, cell) => sides[1].values[cell % ys.length]),
    ];
    const components = componentsOf(tabulated(columns, masses), 2);
    return list(
      components.map((component, index) => variable(described(component, { labels: sides[index].labels }))),
    );
  },
});

function outcomesOf(items: readonly Value[], parameter: string): { values: number[]; labels?: string[] } {
  if (items.every((item) => typeof item === 'string')) {
    const labels = [...new Set(items)];
    return { values: items.map((item) => labels.indexOf(item)), labels };
  }
  const values = items.map((item) => asNumber(item) ?? NaN);
  if (values.every(Number.isFinite)) return { values };
  throw new Problem('invalid-argument', `${parameter} must be all finite numbers, or all text.`, {
    parameter,
  });
}

function tabulated(columns: readonly Float64Array[], masses: Float64Array): JointLaw {
  const sampler = indexSampler(masses);
  return {
    title: 'Joint',
    cases: masses.length <= 1000 ? denominatorOf(masses) : undefined,
    traits(index) {
      const [min, max] = extent(columns[index]);
      return { values: columns[index].every(Number.isInteger) ? 'whole' : 'discrete', support: { min, max } };
    },
    table: (indexes) => ({ columns: indexes.map((index) => columns[index]), masses }),
    draw(indexes, count, random) {
      const cells = Array.from({ length: count }, () => sampler(random));
      return indexes.map((index) => Float64Array.from(cells, (cell) => columns[index][cell]));
    },
  };
}
