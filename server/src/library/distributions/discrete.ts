import { BERNOULLI, BINOMIAL } from '../../math/distributions/binomial';
import { DISCRETE_UNIFORM } from '../../math/distributions/discrete-uniform';
import { CHANCE, COUNT, POSITIVE_CHANCE, WHOLE } from '../../math/distributions/family';
import { empirical, finite } from '../../math/distributions/finite';
import { GEOMETRIC } from '../../math/distributions/geometric';
import { HYPERGEOMETRIC } from '../../math/distributions/hypergeometric';
import { NEGATIVE_BINOMIAL, NEGATIVE_BINOMIAL_FAILURES } from '../../math/distributions/negative-binomial';
import { POISSON } from '../../math/distributions/poisson';
import { nearWhole } from '../../math/rounding';
import { binary, described } from '../../math/variables/model/expression';
import { gapOf } from '../arithmetic/near-one';
import { isScalar } from '../arithmetic/quantities';
import type { Context } from '../core/context';
import { declare, type ParameterType, required } from '../core/declaration';
import { chance, completeRows, numberList, type NumberList, wholeNumber } from '../core/types';
import { isKind, isPacked, operand, type Value, variable } from '../core/values';
import { textVariable } from '../arithmetic/text-outcomes';
import { requireOrder, staysIn } from './domains';
import { type Amount, amountIn, asVariable, drawFrom, needed, notNegative, positive } from './parameters';
import { source } from './source';

/** A law takes its chance as a double, which next to 1 has few digits left for the chance of failure. */
const trialChance: ParameterType<number> = {
  ...chance,
  convert(value, context, parameter) {
    const p = chance.convert(value, context, parameter);
    const failure = p !== undefined && isScalar(value) ? gapOf(value) : undefined;
    if (p !== undefined && failure && Math.abs((1 - p) / failure - 1) > 1e-10) {
      const [meant, used] = [failure, 1 - p].map((q) => context.format.number(q));
      const message = `So close to 1, ${parameter} leaves a chance of failure of ${used}, not ${meant}. For all digits, count the failures instead.`;
      context.inform('doubtful-result', message, { parameter });
    }
    return p;
  },
};

const count = amountIn(COUNT, wholeNumber(0));
const whole = amountIn(WHOLE, wholeNumber());
const anyChance = amountIn(CHANCE, trialChance);
const SUCCESS_HELP = 'The chance of success in each trial.';

/** Without a chance of success, the wait would never end. */
const waitedFor = needed(amountIn(POSITIVE_CHANCE, trialChance), SUCCESS_HELP);
const successCount = needed(positive, 'The number of successes to wait for, which need not be whole.');

const numbersOrTexts: ParameterType<NumberList | readonly string[]> = {
  ...numberList,
  convert(value, context, parameter) {
    const inner = operand(value);
    const items =
      isKind(inner, 'list') && !isPacked(inner) && !inner.origin?.column.isNumeric ? inner.items : [];
    const areTexts = items.length > 0 && items.every((item) => typeof item === 'string');
    return areTexts ? items : numberList.convert(value, context, parameter);
  },
};

export const discreteFamilies = [
  declare({
    name: 'B',
    aliases: ['Binomial'],
    summary: 'The binomial distribution: the number of successes in n independent trials.',
    parameters: { n: needed(count, 'The number of trials.'), p: needed(anyChance, SUCCESS_HELP) },
    examples: [
      { source: 'B(20, 0.5)', shows: 'B(20, 0.5) · mean 10 · sd 2.236' },
      { source: 'P(B(20, 0.5) > 6)', shows: '0.9423408508' },
    ],
    run: ({ n, p }) => drawFrom(BINOMIAL, n, p),
  }),
  declare({
    name: 'Bernoulli',
    summary: 'One trial: 1 with probability p, and otherwise 0.',
    parameters: { p: needed(anyChance, 'The chance of a 1.') },
    examples: [{ source: 'Var(Bernoulli(0.3))', shows: '0.21' }],
    run: ({ p }) => drawFrom(BERNOULLI, p),
  }),
  declare({
    name: 'Po',
    aliases: ['Poisson'],
    summary: 'The Poisson distribution: the number of events that happen independently at a steady rate.',
    parameters: {
      rate: needed(notNegative, 'The mean number of events.', { aliases: ['lambda', 'λ'] }),
    },
    examples: [{ source: 'P(Po(3) = 7)', shows: '0.02160403145' }],
    run: ({ rate }) => drawFrom(POISSON, rate),
  }),
  declare({
    name: 'Geo',
    aliases: ['Geometric'],
    summary: 'The geometric distribution: the number of trials up to and including the first success.',
    details: 'It starts at 1. For the number of failures, which R counts, write Geo(p) - 1.',
    parameters: { p: waitedFor },
    examples: [{ source: 'P(Geo(0.2) <= 3)', shows: '0.488' }],
    run: ({ p }) => drawFrom(GEOMETRIC, p),
  }),
  declare({
    name: 'NegBin',
    aliases: ['NegativeBinomial'],
    summary: 'The negative binomial distribution: the number of trials up to and including the r-th success.',
    details:
      'It starts at r. For the number of failures, which R and SciPy count, write NegBin(r, p) - r, or NegBinFailures(r, p).',
    parameters: { r: successCount, p: waitedFor },
    examples: [{ source: 'E(NegBin(3, 0.2))', shows: '15' }],
    run: ({ r, p }, context) => trialsUntil(typeof r === 'number' ? nearWhole(r) : r, p, context),
  }),
  declare({
    name: 'NegBinFailures',
    summary:
      'The number of failures before the r-th success, which is the negative binomial distribution of R and SciPy.',
    details: 'It starts at 0, and suits counts that vary more than a Poisson count does.',
    parameters: { r: successCount, p: waitedFor },
    examples: [{ source: 'E(NegBinFailures(2.5, 0.2))', shows: '10' }],
    run: ({ r, p }) => drawFrom(NEGATIVE_BINOMIAL_FAILURES, r, p),
  }),
  declare({
    name: 'Hypergeom',
    aliases: ['Hypergeometric'],
    summary: 'The hypergeometric distribution: the number of successes in draws without replacement.',
    parameters: {
      population: needed(count, 'The number of items.'),
      successes: needed(count, 'How many of the items count as a success.'),
      draws: needed(count, 'How many items are drawn.'),
    },
    examples: [{ source: 'P(Hypergeom(52, 4, 5) = 2)', shows: '0.03992981808' }],
    run({ population, successes, draws }) {
      requireOrder(['successes', successes], '<=', ['population', population]);
      requireOrder(['draws', draws], '<=', ['population', population]);
      return drawFrom(HYPERGEOMETRIC, population, successes, draws);
    },
  }),
  declare({
    name: 'Discrete',
    summary: 'The distribution with the given outcomes and probabilities.',
    details:
      'The outcomes may stand in any order. An outcome that is repeated gets the sum of its probabilities.',
    parameters: {
      outcomes: required(numbersOrTexts, 'The possible values: numbers, or texts.'),
      probs: required(numberList, 'The probability of each. They must sum to 1.'),
    },
    examples: [{ source: 'E(Discrete([0, 1, 5, 10], [0.5, 0.25, 0.15, 0.1]))', shows: '2' }],
    run: ({ outcomes, probs }) =>
      isTexts(outcomes)
        ? variable(textVariable(outcomes, probs.values))
        : source(finite(outcomes.values, probs.values)),
  }),
  declare({
    name: 'Empirical',
    summary: 'The distribution of one item picked at random from the data.',
    details: 'Its variance divides by n, and its quantiles are items of the data, unlike those of a list.',
    parameters: { data: required(numberList, 'A list or a column.') },
    examples: [{ source: 'P(Empirical([2, 3, 3, 7]) <= 3)', shows: '0.75' }],
    run: ({ data }, context) => source(empirical(completeRows([data], context)[0])),
  }),
  declare({
    name: 'DiscreteUniform',
    summary: 'Every whole number from a to b, equally likely.',
    parameters: {
      a: needed(whole, 'The least value.'),
      b: needed(whole, 'The greatest value.'),
    },
    examples: [{ source: 'P(DiscreteUniform(1, 20) > 15)', shows: '0.25' }],
    run({ a, b }) {
      requireOrder(['a', a], '<=', ['b', b]);
      return drawFrom(DISCRETE_UNIFORM, a, b);
    },
  }),
];

function isTexts(outcomes: NumberList | readonly string[]): outcomes is readonly string[] {
  return Array.isArray(outcomes);
}

/** For any r, the trials are r plus the failures. So the mean stays r/p, and taking r away gives R's law. */
function trialsUntil(r: Amount, p: Amount, context: Context): Value {
  if (typeof r === 'number' ? Number.isInteger(r) : staysIn(r, WHOLE))
    return drawFrom(NEGATIVE_BINOMIAL, r, p);
  const trials = binary('+', drawFrom(NEGATIVE_BINOMIAL_FAILURES, r, p).variable, asVariable(r));
  if (typeof r !== 'number' || typeof p !== 'number') return variable(trials);
  const [first, second, shown] = [r, r + 1, p].map((number) => context.format.number(number));
  const working = [
    `NegBin counts ${first} plus the failures, so it takes the values ${first}, ${second} and so on.`,
  ];
  return variable(described(trials, { notation: `NegBin(${first}, ${shown})`, working }));
}
