import { normal } from '../../math/distributions/normal';
import { summarize } from '../../math/inference/means';
import { normalTails } from '../../math/special/normal';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import {
  finiteNumber,
  floatsOf,
  type NumberList,
  numberList,
  positiveNumber,
  precision,
  toggle,
} from '../core/types';
import { isKind, list, operand, probability, record, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { textOf, viewOf } from '../display/views';
import { insistFinite } from '../statistics/arguments';
import { given, paragraph, working } from '../statistics/reports';
import { argumentsFor, commandOptions, levelOptions, NAMED } from './options';
import { tailChart } from './tests/null-chart';
import { subtracted } from './tests/outcome';
import { criticalZ } from '../../math/statistics/inference';

const numberOrList: ParameterType<number | NumberList> = {
  ...numberList,
  expected: 'a number or a list of numbers',
  convert: (value, ...rest) =>
    (isKind(operand(value), 'list') ? numberList : finiteNumber).convert(value, ...rest),
};

export const zscore = declare({
  name: 'zscore',
  summary: 'How many standard deviations a value, or each value of a list, lies above the mean.',
  details: "A list's own standard deviation divides by n, unless sample is set.",
  parameters: {
    value: optional(numberOrList, 'The value, or a list of them.', { flags: ['-x'] }),
    mean: optional(finiteNumber, 'The mean. A list has its own.'),
    std: optional(positiveNumber, 'The standard deviation. A list has its own.', {
      aliases: ['sd', 'sigma'],
    }),
    values: optional(numberList, 'A list of values.', NAMED),
    sample: toggle("Divide the list's variance by n − 1, as sd does."),
    alpha: { ...levelOptions.alpha, help: 'The share of a normal distribution that counts as unusual.' },
    precision: precision(4),
    ...commandOptions,
  },
  command: { positional: ['value'] },
  oneOf: [['value', 'values']],
  fields: {
    value: 'The z-score, or a list of them',
    below: 'For one value: the share of a normal distribution below it',
    mean: 'The mean that was used',
    std: 'The standard deviation that was used',
  },
  examples: [
    {
      source: 'zscore --value 85 --mean 70 --std 10',
      shows: '1.5 · 93.3193% of a normal distribution lies below',
    },
    { source: 'zscore([2, 4, 4, 4, 5, 5, 7, 9]).value', shows: '[-1.5, -0.5, -0.5, -0.5, 0, 0, 1, 2]' },
  ],
  run(values, context) {
    const { sample, alpha } = values;
    const data = values.value ?? values.values ?? NaN;
    if (typeof data !== 'number' && values.mean === undefined && values.std === undefined)
      return ofList(data, ownScale(data, sample, context), alpha, context);
    const scale = argumentsFor(
      values,
      { title: 'This z-score', needed: ['mean', 'std'], all: ['sample'] },
      context,
    );
    return typeof data === 'number' ? ofValue(data, scale) : ofList(data, scale, alpha, context);
  },
});

interface Scale {
  mean: number;
  std: number;
  /** How the standard deviation was found, as a sentence. */
  source?: string;
}

function ownScale(data: NumberList, isSample: boolean, context: Context): Scale {
  const { count, mean, sd } = summarize(floatsOf(data).filter(Number.isFinite));
  if (!(sd > 0))
    throw new Problem(
      'invalid-data',
      'The data are constant, so their standard deviation is 0 and they have no z-scores.',
    );
  const source = isSample
    ? 'The variance divides by n − 1.'
    : `The variance divides by n. For n − 1, as in sd, set ${context.spell('sample')}.`;
  return { mean, std: isSample ? sd : sd * Math.sqrt(1 - 1 / count), source };
}

function ofValue(value: number, { mean, std }: Scale): Value {
  const z = (value - mean) / std;
  const { lower, upper } = normalTails(z);
  return record(
    { value: z, below: probability(lower, upper, true), mean, std },
    {
      text: (format) =>
        `${format.number(z)} · ${format.percent(lower, upper)} of a normal distribution lies below`,
      report: (format) => [
        working(
          `z = (x − μ) / σ = (${given(value)} − ${subtracted(mean, format)}) / ${given(std)} = ${format.number(z)}`,
        ),
      ],
      charts({ format }) {
        const chart = tailChart(
          { law: normal(0, 1), lower: z, upper: Infinity },
          [z],
          `Z ≤ ${format.number(z)}`,
        );
        return [{ ...chart, title: 'The standard normal distribution', x: { label: 'z' } }];
      },
    },
  );
}

function ofList(data: NumberList, { mean, std, source = '' }: Scale, alpha: number, context: Context): Value {
  insistFinite(data, context.sourceOf('values') === undefined ? 'value' : 'values', context);
  const values = floatsOf(data);
  const scores = values.map((value) => (value - mean) / std);
  const result = list(scores, data.origin ?? data.rowsOf);
  const edge = criticalZ(alpha);
  return record(
    { value: result, mean, std },
    {
      text: (format) => `${textOf(result, format)} · mean ${format.number(mean)} · sd ${format.number(std)}`,
      report: (format) => [
        working(`z = (x − ${subtracted(mean, format)}) / ${format.number(std)}`),
        paragraph(
          `${source} The number of z-scores beyond ±${format.number(edge)} is ${scores.filter((z) => Math.abs(z) > edge).length}. Normal data would have about ${format.number(alpha * scores.length)}.`.trim(),
        ),
        tableBlock(['x', 'z'], scores.length, (row) => [
          format.number(values[row]),
          format.number(scores[row]),
        ]),
      ],
      charts: (request) => viewOf(result).charts?.(request) ?? [],
    },
  );
}
