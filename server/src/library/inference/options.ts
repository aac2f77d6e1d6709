// The options that tests and models share.
import type { Sided } from '../../math/inference/sides';
import { complementOf } from '../../math/statistics/chance';
import type { Context } from '../core/context';
import { type Arguments, optional, withDefault } from '../core/declaration';
import { inWords, Problem } from '../core/problems';
import { choice, outputFormat, precision, strictChance, withSynonyms } from '../core/types';
import { checkAlpha } from '../statistics/arguments';
import { given } from '../statistics/reports';

export const NAMED = { namedOnly: true };

export const confidenceOption = optional(
  strictChance,
  'The confidence of the intervals, in place of alpha.',
  {
    ...NAMED,
    aliases: ['level', 'conf_level'],
  },
);

export const levelOptions = {
  alpha: withDefault(
    strictChance,
    0.05,
    'The significance level. Intervals have a confidence of 1 − alpha.',
    NAMED,
  ),
  confidence: confidenceOption,
  precision: precision(4),
};

const sides = withSynonyms(choice('two', 'less', 'greater'), {
  ...{ 'two-sided': 'two', 'two.sided': 'two', two_sided: 'two', both: 'two' },
  ...{ left: 'less', lower: 'less', right: 'greater', upper: 'greater' },
});

export const sidedOption = withDefault(
  sides,
  'two',
  'The alternative hypothesis: different, less or greater.',
  {
    ...NAMED,
    aliases: ['alternative'],
  },
);

export const sidedOptions = { sided: sidedOption, ...levelOptions };

export const commandOptions = { format: outputFormat('text') };

export interface TestQuestion {
  alpha: number;
  sided: Sided;
}

type Level = Pick<Arguments<typeof levelOptions>, 'alpha' | 'confidence'>;

export function questionOf(values: Level & { sided?: Sided }, context: Context): TestQuestion {
  return { alpha: alphaOf(values, context), sided: values.sided ?? 'two' };
}

export function alphaOf({ alpha, confidence }: Level, context: Context): number {
  if (confidence === undefined) {
    checkAlpha(alpha, context);
    return alpha;
  }
  if (context.sourceOf('alpha') !== undefined) {
    const message = `${context.spell('alpha')} and ${context.spell('confidence')} say the same thing. Keep one of them.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'confidence' });
  }
  const meant = complementOf(confidence);
  if (confidence <= 0.2) {
    const message = `A confidence of ${given(confidence)} is very low. Did you mean ${given(meant)}?`;
    const fixes = [{ title: `Change to ${given(meant)}`, replace: given(meant) }];
    context.warn('doubtful-result', message, { parameter: 'confidence', fixes });
  }
  return meant;
}

/**
 * For a command with several forms, each with flags of its own. Every name in `needed` must be given, and any other
 * of `all` is refused, unless it is `allowed`.
 */
export function argumentsFor<Values extends object, Name extends keyof Values & string>(
  values: Values,
  form: { title: string; needed: readonly Name[]; allowed?: readonly string[]; all: readonly string[] },
  context: Context,
): { [Key in Name]: NonNullable<Values[Key]> } {
  const { title, needed, allowed = [], all } = form;
  const spelt = (names: readonly string[]) => inWords(names.map((name) => context.spell(name)));
  const isGiven = (name: string) => context.sourceOf(name) !== undefined;
  const missing = needed.filter((name) => !isGiven(name));
  if (missing.length > 0) throw new Problem('missing-argument', `${title} needs ${spelt(missing)}.`);
  const stray = all.find((name) => isGiven(name) && ![...needed, ...allowed].includes(name));
  if (stray === undefined) return values as { [Key in Name]: NonNullable<Values[Key]> };
  const message = `${title} goes by ${spelt(needed)}, so ${context.spell(stray)} plays no part.`;
  throw new Problem('extra-argument', message, { parameter: stray });
}
