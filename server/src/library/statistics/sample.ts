import type { Block, XYChart } from '../../protocol';
import { declare, optional, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { outputFormat, precision } from '../core/types';
import { record, table } from '../core/values';
import { tableBlock } from '../core/view';
import { checkAlpha, exactCount, rowsOfRange, wholeRange } from './arguments';
import { facts, given, paragraph, wholeCurvePoints, working } from './reports';
import { type StudyDesign, designOf, designParameters } from './sample-designs';

const MEASURE_TITLES = { power: 'Power', margin: 'Margin of error' };

export const sample = declare({
  name: 'sample',
  summary:
    'The sample size that estimates a proportion, detects a shift in a mean, or compares two proportions or two means.',
  details:
    'A ttest goes by the noncentral t, and the others by the z formulas. A mean is for one sample or paired differences. A comparison and a ttest are per group.',
  parameters: {
    ...designParameters,
    n: optional(exactCount(1), 'Give the power, or the margin, that this size achieves.', { flags: ['-n'] }),
    sweep: optional(wholeRange(1), 'Give a table of the same for the sizes from MIN to MAX.'),
    step: withDefault(exactCount(1), 10, 'The step between the sizes of a sweep.'),
    format: outputFormat('text'),
    precision: precision(4),
  },
  command: { positional: ['type'] },
  fields: {
    value: 'The least sample size, per group in a comparison or a ttest',
    total: 'For a comparison or a ttest: both groups together',
    power: 'The power at that size, or at n',
    margin: 'For a proportion: the margin of error at that size, or at n',
    table: 'With sweep: n, and power or margin',
  },
  examples: [
    {
      source: 'sample --type comparison --p1 0.4 --p2 0.5 -P 3',
      shows: '388 per group, for a power of 0.801',
    },
    { source: 'sample("ttest", delta=5, std=12).value', shows: '92' },
    { source: 'sample("proportion", prop=0.5, margin=0.03).value', shows: '1068' },
    { source: 'sample("mean", delta=5, std=12, n=50).power', shows: '0.8380105404' },
  ],
  run(values, context) {
    const { type, n, sweep, step } = values;
    checkAlpha(values.alpha, context);
    if (!sweep && context.sourceOf('step') !== undefined) {
      const message = `${context.spell('step')} plays no part without ${context.spell('sweep')}.`;
      context.inform('extra-argument', message, { parameter: 'step' });
    }
    const design = designOf(values, context);
    const { size, unit, measure, measureAt } = design;
    const sizes = sweep && rowsOfRange(sweep, step, 'sweep', context);
    const total = type === 'comparison' || type === 'ttest' ? 2 * size : undefined;
    const achieved = measureAt(n ?? size);
    return record(
      {
        value: size,
        total,
        [measure]: achieved,
        table: sizes && table({ n: sizes, [measure]: sizes.map(measureAt) }),
      },
      {
        text: (format) =>
          n === undefined
            ? `${size} ${unit}, for a ${measure} of ${format.estimate(achieved)}`
            : `${size} ${unit} needed · ${n} give a ${measure} of ${format.estimate(achieved)}`,
        report: (format) => [
          paragraph(design.assumptions),
          working(`${design.formula}, rounded up`),
          facts(
            [`Needed ${unit}`, String(size)],
            total === undefined ? undefined : ['Both groups', given(total)],
            [`${MEASURE_TITLES[measure]} sought`, given(design.goal)],
            [`${MEASURE_TITLES[measure]} with ${n ?? size}`, format.estimate(achieved)],
          ),
          ...(sizes ? [sweepTable(design, sizes, format)] : []),
        ],
        charts: () => [designChart(design, sweep ?? usualRange(design, n))],
      },
    );
  },
});

function sweepTable({ measure, measureAt }: StudyDesign, sizes: number[], format: Formatter): Block {
  return tableBlock(['n', MEASURE_TITLES[measure]], sizes.length, (index) => [
    String(sizes[index]),
    format.estimate(measureAt(sizes[index])),
  ]);
}

/** A margin soars for the smallest samples, and would flatten the rest of its curve. */
function usualRange({ size, measure }: StudyDesign, asked = size): [number, number] {
  const least = measure === 'margin' ? Math.ceil(Math.min(size, asked) / 10) : 1;
  return [least, Math.max(10, 2 * size, asked)];
}

function designChart(
  { size, unit, measure, goal, measureAt }: StudyDesign,
  [low, high]: [number, number],
): XYChart {
  const x = wholeCurvePoints(low, high);
  const label = MEASURE_TITLES[measure];
  const needed = size < low || size > high ? [] : [{ axis: 'x' as const, value: size, label: `n = ${size}` }];
  return {
    kind: 'xy',
    title: `${label} by sample size`,
    x: { label: `Number ${unit}`, integer: true },
    y: { label, min: 0, ...(measure === 'power' ? { max: 1 } : {}) },
    series: [{ label, style: x.length > 1 ? 'line' : 'points', x, y: x.map((n) => measureAt(n).value) }],
    markers: [{ axis: 'y', value: goal, label: `${label} of ${given(goal)}` }, ...needed],
  };
}
