// How tests on measurements show their samples, and what they check about them.
import { fisherF } from '../../../math/distributions/fisher-f';
import { type SampleSummary, summarize } from '../../../math/inference/means';
import { extent, sorted } from '../../../math/statistics/descriptive';
import type { Block, Chart } from '../../../protocol';
import type { Context } from '../../core/context';
import type { Formatter } from '../../core/formatter';
import { tableBlock } from '../../core/view';
import { given } from '../../statistics/reports';
import { boxesOf } from '../../tables/boxplot';
import type { DataSample, Samples } from '../data/samples';

const MOST_BOXES = 100;
/** In standard deviations of the other values. Normal samples of 8 or more have one less than once in 1,000. */
const WILD = 10;

export type Described = SampleSummary & Pick<DataSample, 'name' | 'label'>;

export function summarizeSample({ name, label, values }: DataSample): Described {
  return { name, label, ...summarize(values) };
}

export function summaryTable(groups: readonly Described[], format: Formatter): Block {
  return tableBlock(['Sample', 'n', 'Mean', 'Standard deviation'], groups.length, (place) => {
    const { label, count, mean, sd } = groups[place];
    return [label, String(count), format.number(mean), count > 1 ? format.number(sd) : ''];
  });
}

export function boxCharts({ samples, measure, grouping }: Samples): Chart[] {
  if (samples.length > MOST_BOXES) return [];
  const title = measure ? `${measure} by ${grouping}` : samples.map(({ label }) => label).join(', ');
  const boxes = boxesOf(samples.map(({ label, values }) => [label, sorted(values)]));
  return [{ kind: 'box', title, label: measure ?? 'value', groupLabel: grouping ?? '', boxes }];
}

/** One value that outweighs all the others together decides a test of means by itself. */
export function warnOfWildValue(samples: readonly DataSample[], instead: string, context: Context): void {
  for (const { name, values } of samples.filter((sample) => sample.values.length >= 8)) {
    const { mean, sd, count } = summarize(values);
    const [least, most] = extent(values);
    const far = most - mean > mean - least ? most : least;
    const share = (((far - mean) / sd) ** 2 * count) / (count - 1) ** 2;
    if (!(share > 0.5 && share < 1 && ((count - 2) * share) / (1 - share) > WILD ** 2)) continue;
    const message = `One value of ${name}, ${given(far)}, is so far from the rest that it outweighs them all. Check it, or use ${instead}, which goes by ranks.`;
    return context.warn('doubtful-result', message);
  }
}

/** A pooled variance misleads only where the spreads differ and the sizes do too. */
export function warnOfUnequalSpread(groups: readonly Described[], mend: string, context: Context): void {
  const bySpread = groups.filter(({ count }) => count > 2).sort((left, right) => left.sd - right.sd);
  if (bySpread.length < 2) return;
  const [narrow, wide] = [bySpread[0], bySpread[bySpread.length - 1]];
  const [fewest, most] = extent(bySpread.map(({ count }) => count));
  if (!(wide.sd > 3 * narrow.sd) || most < 1.5 * fewest) return;
  if (fisherF(wide.count - 1, narrow.count - 1).sf((wide.sd / narrow.sd) ** 2) * groups.length ** 2 > 0.002)
    return;
  const [first, second] = [wide, narrow].map(
    ({ name, sd }) => `${given(Number(sd.toPrecision(3)))} for ${name}`,
  );
  context.warn(
    'doubtful-result',
    `This test assumes one variance for all groups, but the standard deviation is ${first} and ${second}. ${mend}`,
  );
}
