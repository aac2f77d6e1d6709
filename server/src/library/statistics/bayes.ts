import { type Update, updateByEvidence, updateByFalsePositive } from '../../math/statistics/bayes';
import { complementOf } from '../../math/statistics/chance';
import type { XYChart } from '../../protocol';
import { declare, optional, required } from '../core/declaration';
import { chance, outputFormat, precision } from '../core/types';
import { probability, record } from '../core/values';
import { chanceAndPercent, chanceText, chanceValue, facts, given, working } from './reports';

export const bayes = declare({
  name: 'bayes',
  summary: "The probability of A once B has been seen, by Bayes' theorem.",
  parameters: {
    prior: required(chance, 'P(A), before B is seen.', { flags: ['-p'] }),
    likelihood: required(chance, 'P(B | A), such as the sensitivity of a test.', { flags: ['-l'] }),
    evidence: optional(chance, 'P(B).', { flags: ['-e'] }),
    false_positive: optional(chance, 'P(B | not A).', { flags: ['-f'] }),
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: {},
  oneOf: [['evidence', 'false_positive']],
  fields: { value: 'The posterior, P(A | B)', evidence: 'P(B)' },
  examples: [
    { source: 'bayes -p 0.2 -l 0.8 -e 0.5', shows: '0.32 posterior, from a prior of 0.2' },
    { source: 'bayes(0.01, 0.99, false_positive=0.05).evidence', shows: '0.0594' },
  ],
  run({ prior, likelihood, evidence: stated, false_positive: falsePositive }) {
    const update =
      falsePositive === undefined
        ? updateByEvidence(prior, likelihood, stated ?? 0)
        : updateByFalsePositive(prior, likelihood, falsePositive);
    const { posterior, evidence } = update;
    const joint = `${given(likelihood)} × ${given(prior)}`;
    return record(
      { value: chanceValue(posterior), evidence: probability(evidence) },
      {
        text: (format) => `${chanceText(posterior, format)} posterior, from a prior of ${given(prior)}`,
        report: (format) => [
          working(
            ...(falsePositive === undefined
              ? []
              : [
                  'P(B) = P(B | A) P(A) + P(B | not A) P(not A)',
                  `     = ${joint} + ${given(falsePositive)} × ${given(complementOf(prior))} = ${format.probability(evidence)}`,
                ]),
            'P(A | B) = P(B | A) P(A) / P(B)',
            `         = ${joint} / ${format.probability(evidence)} = ${chanceText(posterior, format)}`,
          ),
          facts(
            ['Prior P(A)', given(prior)],
            ['Evidence P(B)', format.probability(evidence)],
            ['Posterior P(A | B)', chanceAndPercent(posterior, format)],
          ),
        ],
        charts: () => [priorAndPosterior(prior, update)],
      },
    );
  },
});

function priorAndPosterior(prior: number, { posterior }: Update): XYChart {
  return {
    kind: 'xy',
    title: 'The probability of A, before and after seeing B',
    x: { label: 'Belief in A', labels: ['Prior', 'Posterior'] },
    y: { label: 'Probability', min: 0 },
    series: [
      { label: 'P(A)', style: 'bars', x: [0], y: [prior] },
      { label: 'P(A | B)', style: 'bars', x: [1], y: [posterior.value] },
    ],
  };
}
