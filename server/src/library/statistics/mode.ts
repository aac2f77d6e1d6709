import { modesOf } from '../../math/distributions/mode';
import { labelsOf } from '../../math/variables/model/expression';
import { natureOf } from '../../math/variables/questions/law';
import { anyList, itemsAt, tally } from '../arithmetic/list-functions';
import { isScalar } from '../arithmetic/quantities';
import { orderOfScalars } from '../arithmetic/scalars';
import type { Context } from '../core/context';
import { declare, type ParameterType, required } from '../core/declaration';
import { inWords, Problem } from '../core/problems';
import { isKind, type ListValue, quantity, type Value } from '../core/values';
import { textOf } from '../display/views';
import { allConditions, conditioned, type Conditioned, splitConditional } from '../variables/arguments';
import { inquiry } from '../variables/inquiry';
import { markedCharts } from '../variables/views';
import { paragraph } from './reports';

const MOST_TIES_NAMED = 6;

const variableOrList: ParameterType<Conditioned | ListValue> = {
  expected: 'a random variable or a list',
  takesColumn: true,
  takesCondition: true,
  convert(value, context, parameter) {
    // Unlike most questions, this one suits outcomes that are text.
    const { subject, conditions } = splitConditional(value);
    if (isKind(subject, 'variable')) return { variable: subject.variable, given: allConditions(conditions) };
    return anyList.convert(value, context, parameter) ?? conditioned.convert(value, context, parameter);
  },
};

export const mode = declare({
  name: 'mode',
  summary: 'The likeliest value of a random variable, or the commonest item of a list.',
  details:
    'For a continuous variable it is where the density peaks. Of several that tie, it gives the least, and a note names the others.',
  parameters: { X: required(variableOrList, 'A random variable, or a list of numbers or texts.') },
  examples: [
    { source: 'mode(2d6)', shows: '7' },
    { source: 'mode(Gamma(3, 2))', shows: '4' },
    { source: 'mode([2, 4, 4, 9])', shows: '4' },
  ],
  run: ({ X }, context) => ('kind' in X ? commonest(X, context) : likeliest(X, context)),
});

function commonest(data: ListValue, context: Context): Value {
  const { firstPlaces, counts } = tally(data, context);
  if (counts.length === 0) throw new Problem('invalid-data', 'The list is empty, so it has no mode.');
  const most = counts.reduce((a, b) => Math.max(a, b));
  const winners = itemsAt(
    data,
    firstPlaces.filter((_, slot) => counts[slot] === most),
  );
  const ties = winners.items.toSorted((a, b) =>
    isScalar(a) && isScalar(b) ? orderOfScalars(a, b) : Number(a > b) - Number(a < b),
  );
  if (most === 1 && ties.length > 1)
    context.warn(
      'doubtful-result',
      'No item comes twice, so this is only the least of them. For the peak of measured data, look at hist.',
    );
  else noteTies(ties, 'common', context);
  return ties[0];
}

function likeliest(subject: Conditioned, context: Context): Value {
  const { variable, given } = subject;
  if (natureOf(variable) === 'mixed') {
    const message =
      'This variable has both a density and single values with a chance of their own, so it has no one mode. Look at its chart.';
    throw new Problem('undefined-result', message);
  }
  const asker = inquiry(context, [variable, given]);
  const { result: law } = asker.law(variable, given);
  const { method } = law.quantile(0.5, 'lower');
  if (method === 'simulated' && natureOf(variable) === 'continuous') {
    const message =
      'This variable can only be simulated, which is too rough to place the peak of its density. Use its median, or look at its chart.';
    throw new Problem('limit', message);
  }
  const { places, error } = modesOf(law.distribution);
  if (!law.distribution.discrete && places.length > 2)
    throw new Problem('undefined-result', 'This density is flat at its highest, so it has no one mode.');
  const labels = labelsOf(variable);
  noteTies(labels ? places.map((code) => labels[code]) : places, 'likely', context);
  if (labels) return labels[places[0]];
  const estimate = { value: places[0], method: error === undefined ? method : ('numeric' as const), error };
  const what = law.distribution.discrete ? 'probability' : 'density';
  const height = law.distribution.density(places[0]);
  return quantity(estimate, {
    report: (format) => [
      paragraph(
        `The ${what} is greatest at ${format.number(places[0])}, where it is ${format.number(height)}.`,
      ),
    ],
    ...markedCharts(subject, estimate, 'mode', asker.forViews()),
  });
}

function noteTies(ties: readonly Value[], adjective: string, context: Context): void {
  if (ties.length < 2) return;
  const named = ties.slice(0, MOST_TIES_NAMED).map((tie) => textOf(tie, context.format));
  const all = ties.length > named.length ? [...named, 'others'] : named;
  context.inform('doubtful-result', `${inWords(all)} are equally ${adjective}. This is the first of them.`);
}
