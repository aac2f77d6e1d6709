// pmf, pdf, cdf and sf: at a point, or as a curve.
import type { Distribution } from '../../math/distributions/distribution';
import type { Estimate } from '../../math/estimate';
import { ALWAYS, type Comparison, type Condition, sourceLaw } from '../../math/variables/model/expression';
import { lawOf, natureOf } from '../../math/variables/questions/law';
import { probabilityOf } from '../../math/variables/questions/probability';
import type { ChartView } from '../../protocol';
import type { Context } from '../core/context';
import { declare, optional, required } from '../core/declaration';
import { Formatter } from '../core/formatter';
import { anyNumber } from '../core/types';
import { quantity, type Value } from '../core/values';
import type { ChartRequest } from '../core/view';
import { conditioned, type Conditioned } from './arguments';
import { givenText, write } from './notation';
import { chanceValue } from './probability';
import { derivedCharts } from './views';

const parameters = {
  X: required(conditioned, 'A random variable.'),
  x: optional(anyNumber, 'A value, or a list of them. Without one, the whole curve.', { maps: true }),
};

export const density = declare({
  name: 'pmf',
  aliases: ['pdf'],
  summary: 'P(X = x) for a discrete variable, and the density at x for a continuous one.',
  parameters,
  examples: [
    { source: 'pmf(B(4, 0.5), 0..2)', shows: '[0.0625, 0.25, 0.375]' },
    { source: 'pdf(N(0, 1), 0)', shows: '0.3989422804' },
  ],
  run: ({ X, x }, context) => (x === undefined ? curve(X, 'density') : densityAt(X, x, context)),
});

export const cdf = declare({
  name: 'cdf',
  summary: 'P(X ≤ x), the cumulative distribution function.',
  parameters,
  examples: [{ source: 'cdf(Po(3), 7)', shows: '0.9880954961' }],
  run: ({ X, x }, context) => (x === undefined ? curve(X, 'cdf') : answer(X, '<=', x, context)),
});

export const sf = declare({
  name: 'sf',
  summary: 'P(X > x), the survival function, computed directly so that a far tail keeps its digits.',
  parameters,
  examples: [{ source: 'sf(N(0, 1), 9)', shows: '1.128588406e-19' }],
  run: ({ X, x }, context) => (x === undefined ? curve(X, 'survival') : answer(X, '>', x, context)),
});

function comparison({ variable }: Conditioned, operator: Comparison, x: number): Condition {
  return { kind: 'compare', operator, left: variable, right: { kind: 'constant', value: x } };
}

function answer(subject: Conditioned, operator: '<=' | '>', x: number, context: Context): Value {
  const event = comparison(subject, operator, x);
  const direct = ownTail(subject, operator, x);
  if (direct) return chanceValue(event, ALWAYS, direct);
  return chanceValue(
    event,
    subject.given,
    probabilityOf(event, subject.given, () => context.random()),
  );
}

/** A family's own tails, which spare a long list of points the general way. Ends and ties are left to that. */
function ownTail({ variable, given }: Conditioned, operator: '<=' | '>', x: number): Estimate | undefined {
  const law = given === ALWAYS ? sourceLaw(variable) : undefined;
  if (!law || law.method || law.outcomes || (law.discrete && !Number.isInteger(x))) return undefined;
  const [lower, upper] = [law.cdf(x), law.sf(x)];
  if (Math.min(lower, upper) < 1e-300) return undefined;
  const [value, complement] = operator === '<=' ? [lower, upper] : [upper, lower];
  return { value, complement, method: 'exact', uncertain: true };
}

function densityAt(subject: Conditioned, x: number, context: Context): Value {
  const { variable, given } = subject;
  const law = given === ALWAYS ? sourceLaw(variable) : undefined;
  if (law && !law.discrete) return ownDensity(law, x);
  const nature = natureOf(variable);
  if (nature !== 'continuous') {
    const event = comparison(subject, '==', x);
    const mass = probabilityOf(event, given, () => context.random());
    if (nature === 'discrete' || mass.value > 0) return chanceValue(event, given, mass);
  }
  return quantity(lawOf(variable, given, () => context.random()).density(x));
}

function ownDensity(law: Distribution, x: number): Value {
  const value = law.density(x);
  // A family's density is positive all through its support, so a 0 there has underflowed.
  const uncertain =
    value === 0 && Object.keys(law.parameters).length > 0 && x > law.support.min && x < law.support.max;
  return quantity({ value, method: law.method ?? 'exact', ...(uncertain && { uncertain }) });
}

const CURVE_NAMES = {
  density: 'The probabilities or density',
  cdf: 'The CDF',
  survival: 'The survival function',
};

function curve({ variable, given }: Conditioned, view: ChartView): Value {
  const text = (format: Formatter) =>
    `${CURVE_NAMES[view]} of ${write(variable, format)}${givenText(given, format)}`;
  const charts = (request: ChartRequest) =>
    derivedCharts(variable, given, { ...request, view: request.view ?? view });
  return {
    kind: 'object',
    noun: 'a curve',
    view: { text, charts, hasViews: true, json: () => ({ curve: text(new Formatter()) }) },
  };
}
