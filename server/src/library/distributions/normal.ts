import { NORMAL } from '../../math/distributions/normal';
import type { Context } from '../core/context';
import { declare } from '../core/declaration';
import type { Fix } from '../core/problems';
import { alternative, type Amount, applyTo, drawFrom, needed, positive, real } from './parameters';

export const normalFamily = declare({
  name: 'N',
  aliases: ['Normal'],
  summary: 'The normal distribution.',
  details:
    'The second argument is the standard deviation. For a textbook’s N(μ, σ²), write N(μ, variance=σ^2).',
  parameters: {
    mean: needed(real, 'The centre.', { aliases: ['mu', 'μ'] }),
    sd: alternative(positive, 'The standard deviation.', { aliases: ['sigma', 'σ'] }),
    variance: alternative(positive, 'The variance, in place of sd.', {
      namedOnly: true,
      aliases: ['var'],
    }),
  },
  oneOf: [['sd', 'variance']],
  examples: [
    { source: 'P(N(100, 15) > 130)', shows: '0.02275013195' },
    { source: 'SD(N(100, variance=225))', shows: '15' },
  ],
  run({ mean, sd, variance = 1 }, context) {
    if (sd !== undefined && !context.isNamed('sd')) warnOfVariance(sd, context);
    return drawFrom(NORMAL, mean, sd ?? applyTo('sqrt', variance));
  },
});

const SQUARE = /\s*(?:(?:\^|\*\*)\s*2(?![\d._e])|²)/;

/** Textbooks write N(μ, σ²), so a square or a variance in the place of the standard deviation is likely a slip. */
function warnOfVariance(sd: Amount, context: Context): void {
  const text = context.sourceOf('sd')?.trim() ?? '';
  const outline = withoutBracketed(text);
  if (!SQUARE.test(outline) && !/^(Var|variance)\s*_$/.test(outline)) return;

  const fixes: Fix[] = [{ title: `Change to variance=${text}`, replace: `variance=${text}` }];
  if (new RegExp(`^[\\p{L}\\d._]+${SQUARE.source}$`, 'u').test(text)) {
    const root = text.replace(SQUARE, '');
    fixes.unshift({ title: `Change to ${root}`, replace: root });
  }
  const message =
    `The second argument of N is the standard deviation, so this one is ${typeof sd === 'number' && !text.includes('[') ? context.format.number(sd) : text}. ` +
    `If ${text} is the variance, write variance=${text}.`;
  context.warn('variance-for-sd', message, { parameter: 'sd', fixes });
}

/** The text with each bracketed part as `_`, so that the squares in sqrt(3^2 + 4^2) do not count. */
function withoutBracketed(text: string): string {
  const shorter = text.replace(/\([^()]*\)/g, '_');
  return shorter === text ? text : withoutBracketed(shorter);
}
