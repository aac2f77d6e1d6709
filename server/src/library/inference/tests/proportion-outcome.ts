// The tests of one proportion, and of the difference between two.
import { binomial } from '../../../math/distributions/binomial';
import { independence } from '../../../math/inference/chi-squared-tests';
import {
  cohensH,
  differenceInterval,
  exactInterval,
  type Proportion,
  scoreInterval,
  successShare,
  unlikelyTails,
} from '../../../math/inference/proportions';
import { tailChance } from '../../../math/inference/sides';
import { proportionError } from '../../../math/statistics/inference';
import type { Block } from '../../../protocol';
import type { Context } from '../../core/context';
import type { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { tableBlock } from '../../core/view';
import { given } from '../../statistics/reports';
import type { TestQuestion } from '../options';
import { warnOfSmallCounts } from './chi-squared-outcome';
import { tailsOf } from './null-chart';
import { hypothesesAbout, type TestOutcome, ALTERNATIVES } from './outcome';
import { zOutcome } from './z-outcome';

export interface Share extends Proportion {
  name: string;
}

export function requirePossible({ successes, trials }: Proportion, parameter: string): void {
  if (trials > 0 && successes <= trials) return;
  const message =
    trials === 0
      ? 'A proportion needs at least one trial.'
      : `There cannot be ${successes} successes in ${trials} trials. The successes come first.`;
  throw new Problem('invalid-data', message, { parameter });
}

export function zOfProportion(
  sample: Share,
  chance: number,
  question: TestQuestion,
  context: Context,
): TestOutcome {
  const { successes, trials } = sample;
  const error = proportionError(chance, trials);
  const z = (successShare(sample) - chance) / error;
  const exact = `pvalue --test binom-exact --n ${trials} --k ${successes} --p0 ${given(chance)}`;
  warnOfSmallCounts(
    [trials * chance, trials * (1 - chance)],
    `Use the exact binomial test: ${exact}`,
    context,
  );
  return {
    ...aboutOne(sample, chance, question, scoreInterval),
    ...zOutcome(z, question),
    title: 'One-proportion z test',
    steps: (format) => [
      `p̂ = ${successes} / ${trials} = ${format.number(successShare(sample))}`,
      `SE = √(p₀ (1 − p₀) / n) = ${format.number(error)}`,
      `z = (p̂ − p₀) / SE = (${format.number(successShare(sample))} − ${given(chance)}) / ${format.number(error)} = ${format.number(z)}`,
    ],
    assumes:
      "The test assumes independent trials, and has no continuity correction. The interval is Wilson's.",
  };
}

export function exactOfProportion(sample: Share, chance: number, question: TestQuestion): TestOutcome {
  const { successes, trials } = sample;
  const { sided } = question;
  const law = binomial(trials, chance);
  const tails = unlikelyTails(law, successes, Math.floor((trials + 1) * chance));
  const nullLaw = sided === 'two' ? { law, ...tails } : tailsOf(law, successes, sided);
  return {
    ...aboutOne(sample, chance, question, exactInterval),
    title: 'Exact binomial test',
    symbol: 'X',
    statistic: successes,
    pValue: sided === 'two' ? tails.chance : tailChance(law, successes, sided),
    nullLaw,
    tail: () => countTails(nullLaw, law.support),
    steps: () => [`X ~ B(${trials}, ${given(chance)})`],
    assumes: `The test assumes independent trials.${sided === 'two' ? ' Its p-value counts every outcome that is no likelier than the one seen.' : ''} The interval is Clopper and Pearson's.`,
  };
}

/** `P(X ≤ 3) + P(X ≥ 12)`, without a tail that is empty. */
export function countTails(
  { lower, upper }: { lower: number; upper: number },
  { min, max }: { min: number; max: number },
): string {
  if (lower + 1 >= upper) return `P(X ≥ ${min})`;
  return [lower >= min && `P(X ≤ ${lower})`, upper <= max && `P(X ≥ ${upper})`].filter(Boolean).join(' + ');
}

export function zOfProportions(
  first: Share,
  second: Share,
  question: TestQuestion,
  subject: string,
  context: Context,
): TestOutcome {
  const { alpha, sided } = question;
  const [successes, trials] = [first.successes + second.successes, first.trials + second.trials];
  if (successes % trials === 0) {
    const message = `The outcome is constant: ${successes === 0 ? 'no' : 'every'} trial is a success, so the groups cannot differ.`;
    throw new Problem('invalid-data', message);
  }
  const [p1, p2, pooled] = [successShare(first), successShare(second), successes / trials];
  const error = Math.hypot(proportionError(pooled, first.trials), proportionError(pooled, second.trials));
  const z = (p1 - p2) / error;
  const rows = [first, second].map((sample) => [sample.successes, sample.trials - sample.successes]);
  const written = rows.map((row) => `[${row.join(', ')}]`).join(', ');
  warnOfSmallCounts(independence(rows).expected.flat(), `Use fisher([${written}]).`, context);
  return {
    ...zOutcome(z, question),
    title: 'Two-proportion z test',
    hypotheses: hypothesesAbout('p₁', 'p₂', sided),
    claim: `the ${subject} for ${first.name} ${ALTERNATIVES[sided].words} that for ${second.name}`,
    estimate: {
      label: 'difference',
      value: p1 - p2,
      interval: differenceInterval(first, second, alpha, sided),
    },
    effect: { label: "Cohen's h", value: cohensH(p1, p2) },
    count: trials,
    fields: { proportions: [p1, p2] },
    data: (format) => [shareTable([first, second], format)],
    steps: (format) => [
      `p̂ = (${first.successes} + ${second.successes}) / (${first.trials} + ${second.trials}) = ${format.number(pooled)}`,
      `SE = √(p̂ (1 − p̂) (1 / n₁ + 1 / n₂)) = ${format.number(error)}`,
      `z = (p̂₁ − p̂₂) / SE = (${format.number(p1)} − ${format.number(p2)}) / ${format.number(error)} = ${format.number(z)}`,
    ],
    assumes:
      "The test assumes independent trials in two separate groups, and has no continuity correction. The interval is Newcombe's.",
  };
}

export function shareTable(samples: readonly Share[], format: Formatter): Block {
  return tableBlock(['Group', 'Successes', 'Trials', 'Proportion'], samples.length, (place) => {
    const { name, successes, trials } = samples[place];
    return [name, String(successes), String(trials), format.number(successes / trials)];
  });
}

function aboutOne(sample: Share, chance: number, question: TestQuestion, interval: typeof scoreInterval) {
  const { alpha, sided } = question;
  return {
    ...question,
    hypotheses: hypothesesAbout('p', given(chance), sided),
    claim: `the ${sample.name} ${ALTERNATIVES[sided].words} ${given(chance)}`,
    estimate: { label: 'proportion', value: successShare(sample), interval: interval(sample, alpha, sided) },
    effect: { label: "Cohen's h", value: cohensH(successShare(sample), chance) },
    count: sample.trials,
  };
}
