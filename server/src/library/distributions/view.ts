import type { Distribution } from '../../math/distributions/distribution';
import { MathError } from '../../math/errors';
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { tableBlock, type View } from '../core/view';
import { distributionCharts } from './charts';

/** A lens gives the mean and sd only as a guide. The report has them in full. */
const LENS_FIGURES = 4;

/** `name` is what the worksheet calls the variable, for the labels of charts. */
export function distributionView(distribution: Distribution, name: string): View {
  return {
    text(format) {
      const brief = new Formatter(Math.min(LENS_FIGURES, format.significantFigures), format.decimals);
      const { mean, sd } = meanAndSd(distribution);
      // A mean of 100000.5 must not read as 100000 beside an sd of 0.1.
      const extra = typeof mean === 'number' && typeof sd === 'number' ? Math.log10(Math.abs(mean) / sd) : 0;
      const figures = Math.min(format.significantFigures, Math.max(LENS_FIGURES, Math.ceil(extra || 0) + 2));
      const centre = show(mean, new Formatter(figures, format.decimals));
      return `${notation(distribution, format)} · mean ${centre} · sd ${show(sd, brief)}`;
    },
    report: (format) => report(distribution, format),
    charts: (request) => distributionCharts(distribution, name, request),
    hasViews: true,
    json() {
      const { family, parameters, support } = distribution;
      const { mean, sd } = meanAndSd(distribution);
      const plain = (moment: Moment) => (typeof moment === 'number' ? moment : null);
      return { family, parameters, mean: plain(mean), sd: plain(sd), support: [support.min, support.max] };
    },
  };
}

/** As a worksheet writes it, such as `B(20, 0.5)`. */
export function notation({ family, parameters, outcomes }: Distribution, format: Formatter): string {
  const values = Object.values(parameters).map((value) => format.number(value));
  if (values.length > 0) return `${family}(${values.join(', ')})`;
  return outcomes ? `${family}, ${counted(outcomes.length, 'outcome')}` : family;
}

/** A number, or why there is none. */
type Moment = number | 'undefined' | 'out of reach';

function meanAndSd(distribution: Distribution): { mean: Moment; sd: Moment } {
  return { mean: attempt(() => distribution.mean()), sd: attempt(() => Math.sqrt(distribution.variance())) };
}

function attempt(compute: () => number): Moment {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof MathError)) throw error;
    return error.code === 'undefined-result' ? 'undefined' : 'out of reach';
  }
}

function show(moment: Moment, format: Formatter): string {
  return typeof moment === 'number' ? format.number(moment) : moment;
}

function report(distribution: Distribution, format: Formatter): Block[] {
  const { title, parameters, outcomes } = distribution;
  const { mean, sd } = meanAndSd(distribution);
  // A normal law's parameters are its mean and sd, which then stand only once.
  const rows = new Map(Object.entries(parameters).map(([name, value]) => [name, format.number(value)]));
  rows.set('mean', show(mean, format)).set('sd', show(sd, format));
  rows.set(
    'median',
    show(
      attempt(() => distribution.quantile(0.5)),
      format,
    ),
  );
  rows.set('support', supportInWords(distribution, format));
  const blocks: Block[] = [
    { kind: 'heading', text: `${title} distribution` },
    { kind: 'facts', rows: [...rows] },
  ];
  if (!outcomes || outcomes.length === 1) return blocks;
  const row = (index: number) => {
    const x = outcomes[index];
    const cumulative = format.probability(distribution.cdf(x), distribution.sf(x));
    return [format.number(x), format.probability(distribution.density(x)), cumulative];
  };
  return [...blocks, tableBlock(['outcome', 'probability', 'cumulative'], outcomes.length, row)];
}

function supportInWords(
  { support: { min, max }, discrete, outcomes }: Distribution,
  format: Formatter,
): string {
  const [low, high] = [format.number(min), format.number(max)];
  if (min === max) return `only ${low}`;
  if (outcomes) return `${outcomes.length} values from ${low} to ${high}`;
  const kind = discrete ? 'whole numbers' : 'real numbers';
  if (min === -Infinity) return max === Infinity ? `all ${kind}` : `${kind} up to ${high}`;
  return max === Infinity ? `${kind} from ${low} up` : `${kind} from ${low} to ${high}`;
}
