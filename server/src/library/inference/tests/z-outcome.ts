// Tests whose statistic is standard normal.
import { normal } from '../../../math/distributions/normal';
import { oneMean, type SampleSummary } from '../../../math/inference/means';
import { around, onSide, tailChance, tailOf } from '../../../math/inference/sides';
import { criticalZ } from '../../../math/statistics/inference';
import { given } from '../../statistics/reports';
import type { TestQuestion } from '../options';
import { tailsOf } from './null-chart';
import { hypothesesAbout, type TestOutcome, ALTERNATIVES, subtracted, symmetricTail } from './outcome';

export function zOutcome(z: number, { alpha, sided }: TestQuestion) {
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
export function zOfMean(sample: SampleSummary, question: TestQuestion & { mu: number }): TestOutcome {
  const { mu, alpha, sided } = question;
  const { count, mean, sd } = sample;
  const { error } = oneMean(sample);
  const z = (mean - mu) / error;
  return {
    ...zOutcome(z, question),
    title: 'One-sample z test',
    hypotheses: hypothesesAbout('μ', given(mu), sided),
    claim: `the mean ${ALTERNATIVES[sided].words} ${given(mu)}`,
    estimate: {
      label: 'mean',
      value: mean,
      interval: onSide(around(mean, criticalZ(tailOf(alpha, sided), 'one') * error), sided),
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
