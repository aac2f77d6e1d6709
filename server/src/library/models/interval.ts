import type { Estimate } from '../../math/estimate';
import type { Context } from '../core/context';
import { declare, required, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { strictChance } from '../core/types';
import { list, quantity, type Value } from '../core/values';
import { type Conditioned, eachConditioned } from '../variables/arguments';
import { methodNote, workingReport } from '../variables/explanation';
import { inquiry } from '../variables/inquiry';
import { premisesOf } from '../variables/model-working';
import { givenText, write } from '../variables/notation';
import { quantiles } from '../variables/quantiles';
import { chartsWithMarks } from '../variables/views';

export const interval = declare({
  name: 'interval',
  summary: 'The central interval that holds a variable with this chance, as a list of its two ends.',
  details:
    'For a list it gives the quantiles of the data, which is not a confidence interval for their mean.',
  parameters: {
    X: required(eachConditioned, 'A random variable, a list of them, or a list of numbers.'),
    level: withDefault(strictChance, 0.9, 'The chance of lying inside.', { maps: true }),
  },
  examples: [{ source: 'interval(2 to 10, 0.9)', shows: '[2, 10]' }],
  run({ X, level }, context) {
    // As written, since 1 − 0.9 is not quite 0.1, and a discrete variable's quantile may turn on that.
    const tail = Number(((1 - level) / 2).toPrecision(level < 0.999 ? 12 : 7));
    if ('values' in X) return quantiles(X, list([tail, 1 - tail]), 'lower', context);
    return 'each' in X
      ? X.each((item) => centralInterval(item, level, tail, context))
      : centralInterval(X, level, tail, context);
  },
});

function centralInterval(X: Conditioned, level: number, tail: number, context: Context): Value {
  const asker = inquiry(context, [X.variable, X.given]);
  const { result: law, resolution } = asker.law(X.variable, X.given);
  const ends = [law.quantile(tail, 'lower'), law.quantile(tail, 'upper')];
  const report = (format: Formatter) => {
    const [low, high] = ends.map((end) => format.estimate(end));
    const subject = write(X.variable, format) + givenText(X.given, format);
    const lines = [`The central ${format.percent(level)} of ${subject} runs from ${low} to ${high}`];
    const { lines: premises } = premisesOf([X.variable], X.given, format, resolution);
    return workingReport(
      [...premises, ...lines],
      `At most ${format.percent(tail)} lies beyond each end.`,
      methodNote(ends[1], format, resolution),
    );
  };
  const marks = ends.map((end, side): [Estimate, string] => [
    end,
    `${context.format.percent(tail)} ${side === 0 ? 'below' : 'above'}`,
  ]);
  return {
    ...list(ends.map((end) => quantity(end))),
    view: { report, ...chartsWithMarks(X, marks, asker.forViews()) },
  };
}
