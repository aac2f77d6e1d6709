// What sum, count, max, min and sort do with dice and cards.
import { binary, constant, described, type Variable } from '../../math/variables/model/expression';
import { nestedList } from '../arithmetic/mapping';
import { toVariable } from '../arithmetic/operators';
import type { Context } from '../core/context';
import { type CallShape, type Declaration, declare, type Example, required, rest } from '../core/declaration';
import { counted } from '../core/plurals';
import { anyValue, toggle } from '../core/types';
import { asNumber, isKind, list, type ListValue, operand, type Value, variable } from '../core/values';
import { asCount, isRandom } from '../variables/arguments';
import * as plain from '../variables/totals';
import { holdsRandom, isDiceTotal, isPooled, items, POOL_ADVICE, written } from './arguments';
import { openPoolIn } from './open-pools';
import { inPairs, ranked, totalOf } from './statistics';

const values = rest(anyValue, 'A pool or a hand, or anything worked out from its items.');

const sum = declare({
  name: 'sum',
  when: takes((value) => isPooled(value) || openPoolIn(value) !== undefined || comparesTotal(value)),
  summary: 'The total of a pool or a hand.',
  parameters: { values },
  examples: [{ source: 'hand = deal(2, cards)\nP(sum(hand.rank) = 28)', shows: '0.004524886878' }],
  run({ values }, context) {
    if (values.length === 1 && comparesTotal(values[0])) warnOfTotal(context);
    return combine(
      plain.sumFunction,
      values,
      context,
      (value) => openPoolIn(value)?.combined('+') ?? (isPooled(value) && totalOf(variablesIn(value))),
    );
  },
});

const count = declare({
  name: 'count',
  when: takes(
    (value) => holdsComparisons(value) || isKind(value, 'condition') || openPoolIn(value) !== undefined,
  ),
  opensDice: 'always',
  summary: 'How many of the dice or cards satisfy a comparison.',
  parameters: { data: required(anyValue, 'Such as 10d10 >= 8, or hand.suit == "hearts".') },
  examples: [{ source: 'P(count(10d10 >= 8) >= 3)', shows: '0.6172172136' }],
  run({ data }, context) {
    const open = openPoolIn(data);
    if (open && !holdsComparisons(open.dice)) return variable(open.count);
    if (!open) items.convert(data, context, 'data');
    return written(open?.combined('+') ?? totalOf(variablesIn(data)), 'count', 'data', context);
  },
});

const sort = declare({
  name: 'sort',
  when: takes((value) => holdsRandom(value) || isRandom(value)),
  opensDice: 'always',
  summary: 'The dice or cards in ascending order.',
  parameters: {
    data: required(items, 'Dice, a pool, a hand or any list of random variables.'),
    descending: { ...toggle('The greatest first.'), aliases: ['decreasing'] },
  },
  examples: [{ source: 'E(sort(3d6)[2])', shows: '3.5' }],
  run: ({ data, descending }, context) =>
    inOrder(
      data,
      data.items.length,
      descending ? 'highest' : 'lowest',
      `sort(${context.sourceOf('data')}${descending ? ', descending=true' : ''})`,
    ),
});

const prod = declare({
  name: 'prod',
  when: ({ values }) => values.length === 1 && isPooled(values[0]),
  opensDice: 'alone',
  summary: 'The product of the single dice or cards.',
  parameters: { data: required(items, 'Dice, a pool or a hand.') },
  examples: [{ source: 'E(prod(2d6))', shows: '12.25' }],
  run: ({ data }, context) => written(inPairs('*', variablesIn(data)), 'prod', 'data', context),
});

const median = declare({
  name: 'median',
  when: takes(isPooled),
  summary: 'The middle item of a pool or a hand, or the mean of the middle two.',
  details:
    'median(3d6) is the median of the total. For the middle die, write median(pool(3, d6)) or sort(3d6)[2].',
  parameters: { data: required(items, 'A pool or a hand.') },
  examples: [{ source: 'P(median(pool(3, d20)) > 15)', shows: '0.15625' }],
  run({ data }, context) {
    const [atRank, middle] = [ranked(variablesIn(data)), (data.items.length - 1) / 2];
    const result = Number.isInteger(middle)
      ? atRank(middle)
      : binary('/', totalOf([atRank(middle - 0.5), atRank(middle + 0.5)]), constant(2));
    return written(result, 'median', 'data', context);
  },
});

export const forms = [
  prod,
  median,
  sum,
  count,
  extreme('max', { source: 'P(max(5d6) = 6)', shows: '0.598122428' }),
  extreme('min', { source: 'P(min(2d20) >= 11)', shows: '0.25' }),
  sort,
];

/** The first `length` items from one end. */
export function inOrder(
  data: ListValue,
  length: number,
  end: 'highest' | 'lowest',
  notation: string,
): ListValue & Value {
  const atRank = ranked(variablesIn(data));
  const last = data.items.length - 1;
  const sorted = Array.from({ length }, (_, place) =>
    variable(
      described(atRank(end === 'highest' ? place : last - place), { notation: `${notation}[${place + 1}]` }),
    ),
  );
  return {
    ...list(sorted),
    view: {
      text: () => `${notation} · ${counted(length, 'random variable')}, the ${end} first`,
      charts: () => [],
    },
  };
}

function extreme(name: 'min' | 'max', example: Example): Declaration {
  const isTotal = (value: Value) => isKind(value, 'variable') && isDiceTotal(value.variable);
  return declare({
    name,
    when: takes((value) => isPooled(value) || openPoolIn(value) !== undefined || isTotal(value)),
    opensDice: 'alone',
    summary: `The ${name === 'max' ? 'highest' : 'lowest'} single die or card.`,
    details: `With a number beside a pool or a hand, as in ${name}(roll, 3), it works item by item and gives a list.`,
    parameters: { values },
    examples: [example],
    run({ values }, context) {
      if (values.length === 1 && isTotal(values[0]))
        context.warn(
          'doubtful-result',
          `This is the ${name} of one total, which is that total. Write the dice alone, as in ${name}(5d6). ${POOL_ADVICE}`,
        );
      const [first, ...others] = values.filter((value) => asNumber(value) === undefined).map(operand);
      if (values.length > 1 && others.length === 0 && isKind(first, 'list')) {
        const bounded = (item: Value) =>
          plain[name].run(
            { values: values.map((value) => (operand(value) === first ? item : value)) },
            context,
          );
        return nestedList(first.items.map(bounded));
      }
      return combine(plain[name], values, context, (value) => {
        if (!isPooled(value)) return openPoolIn(value)?.combined(name);
        const all = variablesIn(value);
        return ranked(all)(name === 'max' ? 0 : all.length - 1);
      });
    },
  });
}

/** Each pool among the arguments becomes one variable, and the plain function does the rest. */
function combine(
  usual: Declaration,
  given: readonly Value[],
  context: Context,
  ofPool: (value: Value) => Variable | undefined | false,
): Value {
  const parts = given.map((value, index) => {
    const result = ofPool(value);
    return result ? written(result, usual.name, `values.${index}`, context) : value;
  });
  return usual.run({ values: parts }, context);
}

/** A call that has such an argument, and is not about groups. */
function takes(accepts: (value: Value) => boolean): (call: CallShape) => boolean {
  return (call) =>
    !call.named.has('by') &&
    call.values.some((value) => typeof value === 'object' && accepts(operand(value)));
}

export function variablesIn(value: Value): Variable[] {
  return (operand(value) as ListValue).items.map((item) => toVariable(asCount(item)));
}

function holdsComparisons(value: Value): boolean {
  return holdsRandom(value) && (value as ListValue).items.some((item) => isKind(item, 'condition'));
}

function comparesTotal(value: Value): boolean {
  if (!isKind(value, 'condition')) return false;
  const { condition } = value;
  const tests = condition.kind === 'and' || condition.kind === 'or' ? condition.operands : [condition];
  return tests.some((test) => test.kind === 'compare' && [test.left, test.right].some(isDiceTotal));
}

function warnOfTotal(context: Context): void {
  const source = context.sourceOf('values') ?? '';
  const replace = `count(${source})`;
  const opening = 'This compares the total of the dice, so the sum is only 0 or 1.';
  if (!/d[\dF]/.test(source))
    return context.warn('doubtful-result', `${opening} ${POOL_ADVICE} Then count(roll >= 5) counts them.`);
  context.warn('doubtful-result', `${opening} To count the single dice, write ${replace}.`, {
    fixes: [{ title: `Change to ${replace}`, replace }],
  });
}
