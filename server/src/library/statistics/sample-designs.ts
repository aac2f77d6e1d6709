// The kinds of study that `sample` plans, each with the arguments that it takes.
import { tPower, tSize } from '../../math/inference/t-power';
import { criticalZ } from '../../math/statistics/inference';
import {
  comparisonTest,
  marginAt,
  meanTest,
  powerAt,
  sizeForMargin,
  sizeForPower,
  type ZTest,
} from '../../math/statistics/sample-size';
import type { Context } from '../core/context';
import { type Arguments, optional, required, withDefault } from '../core/declaration';
import { inWords, Problem } from '../core/problems';
import { chance, choice, numberWhere, positiveNumber, strictChance } from '../core/types';
import { type Quantity, quantity } from '../core/values';
import { chanceValue, confidenceFor, given } from './reports';

const difference = numberWhere('a finite number other than 0', (x) => x !== 0 && Number.isFinite(x));

export const designParameters = {
  type: required(
    choice('proportion', 'mean', 'comparison', 'ttest'),
    'What the study measures. ttest compares the means of two groups.',
  ),
  prop: optional(strictChance, 'For a proportion: its expected value. 0.5 is the cautious choice.'),
  margin: optional(strictChance, 'For a proportion: the margin of error, such as 0.03.'),
  std: optional(positiveNumber, 'For a mean or a ttest: the standard deviation.', {
    aliases: ['sigma', 'sd'],
  }),
  delta: optional(difference, 'For a mean or a ttest: the least shift to detect.'),
  p1: optional(chance, 'For a comparison: the proportion in group 1.'),
  p2: optional(chance, 'For a comparison: the proportion in group 2.'),
  alpha: withDefault(strictChance, 0.05, 'The significance level.'),
  power: withDefault(strictChance, 0.8, 'Except for a proportion: the chance of detecting the difference.'),
  sided: withDefault(choice('one', 'two'), 'two', 'Whether the test or the interval has one side or two.'),
};

type Study = Arguments<typeof designParameters>;

export interface StudyDesign {
  /** The least size that meets the goal. */
  size: number;
  /** What a size counts, to follow it: "per group". */
  unit: string;
  /** What improves with the size. */
  measure: 'power' | 'margin';
  goal: number;
  measureAt(size: number): Quantity;
  /** What the answer assumes, in words. */
  assumptions: string;
  formula: string;
}

const NEEDS = {
  proportion: ['prop', 'margin'],
  mean: ['std', 'delta'],
  comparison: ['p1', 'p2'],
  ttest: ['std', 'delta'],
} as const;

export function designOf(study: Study, context: Context): StudyDesign {
  const [first, second] = neededArguments(study, context);
  const { type, alpha, sided } = study;
  if (type === 'proportion') return proportionDesign(first, second, study);
  if (study.power <= (sided === 'two' ? alpha / 2 : alpha)) {
    const message = `A power of ${given(study.power)} needs no data: the test rejects that often by chance. The usual power is 0.8.`;
    throw new Problem('invalid-argument', message, { parameter: 'power' });
  }
  if (type === 'ttest') return tDesign(second, first, study);
  const test = `a ${sided}-sided z test at the ${given(alpha)} level`;
  if (type === 'mean') {
    return {
      ...powerDesign(meanTest(second, first, alpha, sided), study.power),
      unit: 'in the sample',
      assumptions: `One sample, or one set of paired differences, with a known standard deviation of ${given(first)}, and ${test} for a shift of ${given(second)}. Two independent groups would each need about twice as many.`,
      formula: 'n = ((z_α + z_β) σ / δ)²',
    };
  }
  return {
    ...powerDesign(comparisonTest(first, second, alpha, sided), study.power),
    unit: 'per group',
    assumptions: `Two independent groups of one size, with true proportions ${given(first)} and ${given(second)}, and ${test}, pooled and without a continuity correction.`,
    formula: 'n = (z_α √(2 p̄ (1 − p̄)) + z_β √(p₁(1 − p₁) + p₂(1 − p₂)))² / (p₁ − p₂)²',
  };
}

/** The two arguments of this type of study. Those of another type are a probable slip. */
function neededArguments(study: Study, context: Context): number[] {
  const needed: readonly string[] = NEEDS[study.type];
  const spelt = (names: readonly string[]) => inWords(names.map((name) => context.spell(name)));
  const values = NEEDS[study.type].flatMap((name) => study[name] ?? []);
  if (values.length < needed.length) {
    const missing = NEEDS[study.type].filter((name) => study[name] === undefined);
    throw new Problem('missing-argument', `A sample for a ${study.type} needs ${spelt(missing)}.`);
  }
  for (const parameter of [
    ...new Set(Object.values(NEEDS).flat()),
    ...(study.type === 'proportion' ? ['power'] : []),
  ]) {
    if (needed.includes(parameter) || context.sourceOf(parameter) === undefined) continue;
    const message = `${context.spell(parameter)} plays no part in a sample for a ${study.type}, which goes by ${spelt(needed)}.`;
    context.warn('extra-argument', message, { parameter });
  }
  return values;
}

function proportionDesign(share: number, margin: number, { alpha, sided }: Study): StudyDesign {
  const critical = criticalZ(alpha, sided);
  if (critical <= 0) {
    const message = `A one-sided interval with a confidence of ${confidenceFor(alpha)} needs no margin. The usual alpha is 0.05.`;
    throw new Problem('invalid-argument', message, { parameter: 'alpha' });
  }
  return {
    size: sizeForMargin(margin, share, critical),
    unit: 'in the sample',
    measure: 'margin',
    goal: margin,
    measureAt: (size) => quantity({ method: 'exact', value: marginAt(size, share, critical) }),
    assumptions: `A simple random sample from a large population whose true proportion is near ${given(share)}, and a ${sided}-sided ${confidenceFor(alpha)} interval by the normal approximation.`,
    formula: 'n = z_α² p (1 − p) / margin²',
  };
}

function tDesign(delta: number, sd: number, { alpha, sided, power }: Study): StudyDesign {
  const [effect, tail] = [Math.abs(delta) / sd, sided === 'two' ? alpha / 2 : alpha];
  const byZ = sizeForPower(power, meanTest(delta, sd * Math.SQRT2, alpha, sided));
  return {
    size: tSize(power, effect, tail, byZ),
    unit: 'per group',
    measure: 'power',
    goal: power,
    measureAt: (size) => chanceValue(tPower(size, effect, tail)),
    assumptions: `Two independent groups of one size, with normal values whose standard deviation is ${given(sd)}, and a ${sided}-sided t test at the ${given(alpha)} level for a difference of ${given(delta)}. T is noncentral, with 2 n − 2 degrees of freedom and a shift of δ √(n / 2) / σ.`,
    formula: 'n solves P(T > t_α) = power',
  };
}

function powerDesign(test: ZTest, power: number) {
  const measureAt = (size: number) => chanceValue(powerAt(size, test));
  return { size: sizeForPower(power, test), measure: 'power' as const, goal: power, measureAt };
}
