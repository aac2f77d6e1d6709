// Tests whose statistic is standard normal.
import { normal } from '../../../math/distributions/normal';
import { oneMean, type Summary } from '../../../math/inference/means';
import { around, opened, tailChance, tailOf } from '../../../math/inference/sides';
import { criticalZ } from '../../../math/statistics/inference';
import { given } from '../../statistics/reports';
import type { Question } from '../options';
import { tailsOf } from './null-chart';
import { hypothesesAbout, type Outcome, RELATIONS, subtracted, symmetricTail } from './outcome';

export function zOutcome(z: number, { alpha, sided }: Question) {
  const law = normal(0, 1);
  return {
    alpha,
    sided,
    symbol: 'z',
    statistic: z,
    pValue: tailChance(law, z, sided),
    tail: symmetricTail('Z', z, sided),
    nullLaw: tailsOf(law, z, sided),
  };
}

/** The standard deviation is the population's. */
export function zOfMean(sample: Summary, question: Question & { mu: number }): Outcome {
  const { mu, alpha, sided } = question;
  const { count, mean, sd } = sample;
  const { error } = oneMean(sample);
  const z = (mean - mu) / error;
  return {
    ...zOutcome(z, question),
    title: 'One-sample z test',
    hypotheses: hypothesesAbout('μ', given(mu), sided),
    claim: `the mean ${RELATIONS[sided].words} ${given(mu)}`,
    estimate: {
      label: 'mean',
      value: mean,
      interval: opened(around(mean, criticalZ(tailOf(alpha, sided), 'one') * error), sided),
    },
    effect: { label: "Cohen's d", value: (mean - mu) / sd },
    count,
    steps: (format) => [
      `SE = σ / √(n) = ${given(sd)} / √(${count}) = ${format.number(error)}`,
      `z = (x̄ − μ₀) / SE = (${given(mean)} − ${subtracted(mu, format)}) / ${format.number(error)} = ${format.number(z)}`,
    ],
    assumes:
      'The test assumes independent values, and a standard deviation that is known and not estimated from them.',
  };
}
