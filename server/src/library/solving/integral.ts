import { integrateUnknown } from '../../math/solving/integral';
import type { Series, XYChart } from '../../protocol';
import { isScalar, plain, type Scalar } from '../arithmetic/quantities';
import type { Context } from '../core/context';
import { declare, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyNumber, userFunction } from '../core/types';
import { isKind, nounOf, operand, quantity, type Value } from '../core/values';
import type { WrittenFunction } from '../core/written-function';
import { logSizeOf, unlessOutOfDomain } from './measures';

/** An integral whose error is a larger share of it than this is taken not to converge. */
const MOST_ERROR = 1e-6;
const CHART_STEPS = 200;

type Point = readonly [x: number, y: number];

export const integralDeclaration = declare({
  name: 'integral',
  aliases: ['integrate'],
  summary: 'The integral of a function of one number.',
  details:
    'Either end may be inf or -inf. An integral that does not settle, as a divergent one does not, is an error.',
  parameters: {
    f: required(userFunction, 'A function of one number, defined above.'),
    from: required(anyNumber, 'The lower end.', { aliases: ['lower'], maps: true }),
    to: required(anyNumber, 'The upper end.', { aliases: ['upper'], maps: true }),
  },
  examples: [{ source: 'f(x) = x^2 * exp(-x)\nintegral(f, 0, inf)', shows: '2' }],
  run: ({ f, from, to }, context) => integralOf(f, from, to, context),
});

function integralOf(f: WrittenFunction, from: number, to: number, context: Context): Value {
  if (f.parameters.length !== 1)
    throw new Problem('wrong-type', `${f.name} must be a function of one number, such as f(x) = x^2.`, {
      parameter: 'f',
    });
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  let [largest, noise] = [0, 0];
  const seen = new Map<number, number>();
  const at = (x: number) => {
    const value = valueOf(f, x, context);
    const y = Number(plain(value));
    largest = Math.max(largest, Math.abs(y));
    if (isKind(value, 'quantity')) noise = Math.max(noise, value.error ?? 0);
    seen.set(x, y);
    return y;
  };
  const logSizeAt = (x: number) => logSizeOf(unlessOutOfDomain(() => valueOf(f, x, context)) ?? NaN);
  const found = integrateUnknown(
    { at, logSizeAt, landmarks: (f.landmarks?.() ?? []).filter(Number.isFinite).slice(0, 24) },
    low,
    high,
  );
  const points = [...seen].sort(([first], [second]) => first - second);
  const passed = areasUpTo(points);
  const size = Math.max(Math.abs(found.value), passed[passed.length - 1] ?? 0);
  if (!Number.isFinite(found.value) || !(found.error <= MOST_ERROR * size))
    throw new Problem(
      'not-converged',
      `The integral of ${f.name} does not settle. It may be infinite, or ${f.name} may swing too much.`,
    );
  if (!found.isSeen && low < high)
    context.warn(
      'doubtful-result',
      `${f.name} was 0 at every point that was tried. If it has a narrow peak, put the ends around that.`,
    );

  const value = from > to ? -found.value : found.value;
  const error = found.error + (largest > 0 ? (noise / largest) * size : 0);
  return quantity(
    { value: Math.abs(value) <= error ? 0 : value, method: 'numeric', error },
    {
      report: (format) => [
        {
          kind: 'working',
          lines: [
            `∫ ${f.name}(${f.parameters[0]}) d${f.parameters[0]} from ${format.number(from)} to ${format.number(to)} = ${format.estimate({ value, method: 'numeric', error })}`,
          ],
        },
        { kind: 'text', text: `By adaptive Gauss–Kronrod quadrature, on ${seen.size} points.` },
      ],
      charts: () => areaChart(f, points, low, high),
    },
  );
}

function valueOf(f: WrittenFunction, x: number, { format }: Context): Scalar {
  let value: Value;
  try {
    value = operand(f.call([x]));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    throw new Problem(
      error.code,
      `At ${f.parameters[0]} = ${format.number(x)}: ${error.message}`,
      error.details,
    );
  }
  if (!isScalar(value))
    throw new Problem('wrong-type', `${f.name} must give a number, not ${nounOf(value)}.`, {
      parameter: 'f',
    });
  if (isKind(value, 'quantity') && value.method === 'simulated')
    throw new Problem(
      'wrong-type',
      `${f.name} is simulated, and too noisy to integrate. Make its argument a random variable, and take the mean.`,
      { parameter: 'f' },
    );
  return value;
}

/** The area between the function and the axis up to each point, roughly and from below. */
function areasUpTo(points: readonly Point[]): number[] {
  let total = 0;
  return points.map(([x, y], index) => {
    const [before, height] = points[index - 1] ?? [x, y];
    return (total += Math.min(Math.abs(y), Math.abs(height)) * (x - before));
  });
}

/** From the points that the quadrature used. An endless range is cut where nearly all of the area has been passed. */
function areaChart(
  { name, parameters }: WrittenFunction,
  points: readonly Point[],
  low: number,
  high: number,
): XYChart[] {
  const passed = areasUpTo(points);
  const total = passed[passed.length - 1];
  const shown = points.filter(
    (_, index) =>
      (low > -Infinity || passed[index] >= 1e-3 * total) &&
      (high < Infinity || passed[index] <= 0.999 * total),
  );
  if (shown.length < 2) return [];
  const gap = (shown[shown.length - 1][0] - shown[0][0]) / CHART_STEPS;
  let last = -Infinity;
  const thinned = shown.filter(([x]) => x - last >= gap / 4 && Number.isFinite((last = x)));
  const label = `${name}(${parameters[0]})`;
  const series = (style: Series['style']): Series => ({
    label,
    style,
    x: thinned.map(([x]) => x),
    y: thinned.map(([, y]) => y),
    colour: 0,
  });
  return [
    {
      kind: 'xy',
      title: `The area under ${label}`,
      x: { label: parameters[0] },
      y: { label },
      series: [series('area'), series('line')],
    },
  ];
}
