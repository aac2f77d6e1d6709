import { bernoulli, binomial } from '../../math/distributions/binomial';
import { discreteUniform } from '../../math/distributions/discrete-uniform';
import { empirical, finite } from '../../math/distributions/finite';
import { geometric } from '../../math/distributions/geometric';
import { hypergeometric } from '../../math/distributions/hypergeometric';
import { negativeBinomial } from '../../math/distributions/negative-binomial';
import { poisson } from '../../math/distributions/poisson';
import { gapOf } from '../arithmetic/near-one';
import { isScalar } from '../arithmetic/quantities';
import { declare, type ParameterType, required } from '../core/declaration';
import { chance, completeRows, numberList, numberWhere, wholeNumber } from '../core/types';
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

const successChance = required(trialChance, 'The chance of success in each trial.');

export const discreteFamilies = [
  declare({
    name: 'B',
    aliases: ['Binomial'],
    summary: 'The binomial distribution: the number of successes in n independent trials.',
    parameters: { n: required(wholeNumber(0), 'The number of trials.'), p: successChance },
    examples: [
      { source: 'B(20, 0.5)', shows: 'B(20, 0.5) · mean 10 · sd 2.236' },
      { source: 'P(B(20, 0.5) > 6)', shows: '0.9423408508' },
    ],
    run: ({ n, p }) => source(binomial(n, p)),
  }),
  declare({
    name: 'Bernoulli',
    summary: 'One trial: 1 with probability p, and otherwise 0.',
    parameters: { p: required(trialChance, 'The chance of a 1.') },
    examples: [{ source: 'Var(Bernoulli(0.3))', shows: '0.21' }],
    run: ({ p }) => source(bernoulli(p)),
  }),
  declare({
    name: 'Po',
    aliases: ['Poisson'],
    summary: 'The Poisson distribution: the number of events that happen independently at a steady rate.',
    parameters: {
      rate: required(
        numberWhere('a finite number of 0 or more', (x) => x >= 0 && x < Infinity),
        'The mean number of events.',
        { aliases: ['lambda', 'λ'] },
      ),
    },
    examples: [{ source: 'P(Po(3) = 7)', shows: '0.02160403145' }],
    run: ({ rate }) => source(poisson(rate)),
  }),
  declare({
    name: 'Geo',
    aliases: ['Geometric'],
    summary: 'The geometric distribution: the number of trials up to and including the first success.',
    details: 'It starts at 1. For the number of failures, which R counts, write Geo(p) - 1.',
    parameters: { p: successChance },
    examples: [{ source: 'P(Geo(0.2) <= 3)', shows: '0.488' }],
    run: ({ p }) => source(geometric(p)),
  }),
  declare({
    name: 'NegBin',
    summary: 'The negative binomial distribution: the number of trials up to and including the r-th success.',
    details: 'It starts at r. For the number of failures, which R and SciPy count, write NegBin(r, p) - r.',
    parameters: { r: required(wholeNumber(1), 'The number of successes to wait for.'), p: successChance },
    examples: [{ source: 'E(NegBin(3, 0.2))', shows: '15' }],
    run: ({ r, p }) => source(negativeBinomial(r, p)),
  }),
  declare({
    name: 'Hypergeom',
    summary: 'The hypergeometric distribution: the number of successes in draws without replacement.',
    parameters: {
      population: required(wholeNumber(0), 'The number of items.'),
      successes: required(wholeNumber(0), 'How many of the items count as a success.'),
      draws: required(wholeNumber(0), 'How many items are drawn.'),
    },
    examples: [{ source: 'P(Hypergeom(52, 4, 5) = 2)', shows: '0.03992981808' }],
    run: ({ population, successes, draws }) => source(hypergeometric(population, successes, draws)),
  }),
  declare({
    name: 'Discrete',
    summary: 'The distribution with the given outcomes and probabilities.',
    details:
      'The outcomes may stand in any order. An outcome that is repeated gets the sum of its probabilities.',
    parameters: {
      outcomes: required(numberList, 'The possible values.'),
      probs: required(numberList, 'The probability of each. They must sum to 1.'),
    },
    examples: [{ source: 'E(Discrete([0, 1, 5, 10], [0.5, 0.25, 0.15, 0.1]))', shows: '2' }],
    run: ({ outcomes, probs }) => source(finite(outcomes.values, probs.values)),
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
      a: required(wholeNumber(), 'The least value.'),
      b: required(wholeNumber(), 'The greatest value.'),
    },
    examples: [{ source: 'P(DiscreteUniform(1, 20) > 15)', shows: '0.25' }],
    run: ({ a, b }) => source(discreteUniform(a, b)),
  }),
];
