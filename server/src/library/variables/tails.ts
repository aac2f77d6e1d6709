// pmf, pdf, cdf and sf: at a point, or as a curve.
import type { Distribution } from '../../math/distributions/distribution';
import type { Estimate } from '../../math/estimate';
import { ALWAYS, comparison, labelsOf, sourceLaw } from '../../math/variables/model/expression';
import { natureOf } from '../../math/variables/questions/law';
import type { ChartView } from '../../protocol';
import { compare } from '../arithmetic/operators';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { anyNumber } from '../core/types';
import { asNumber, type ListValue, quantity, type Value, variable, type VariableValue } from '../core/values';
import type { ChartRequest } from '../core/view';
import { lawAtPoints, withLogDensity, withLogTail } from '../distributions/points';
import { conditioned, type Conditioned, conditionedOutcome, orRandom, toCondition } from './arguments';
import { unlessRefused } from './explanation';
import { type Inquiry, inquiry } from './inquiry';
import { givenText, write } from './notation';
import { outcomeTable } from './outcome-table';
import { probabilityValue } from './probability';
import { atRandomPoint } from './random-points';
import { derivedCharts } from './views';

const POINT_HELP = 'A value, a list of them, or a random variable. Without one, the whole curve.';
const point = orRandom(anyNumber);

const pointOrText: ParameterType<number | string | VariableValue> = {
  ...point,
  convert: (value, ...rest) => (typeof value === 'string' ? value : point.convert(value, ...rest)),
};

export const pmfFunction = declare({
  name: 'pmf',
  aliases: ['pdf'],
  summary: 'P(X = x) for a discrete variable, and the density at x for a continuous one.',
  parameters: {
    X: required(conditionedOutcome, 'A random variable.'),
    x: optional(pointOrText, POINT_HELP, { maps: true }),
  },
  examples: [
    { source: 'pmf(B(4, 0.5), 0..2)', shows: '[0.0625, 0.25, 0.375]' },
    { source: 'pdf(N(0, 1), 0)', shows: '0.3989422804' },
  ],
  run({ X, x }, context) {
    const asker = inquiryAbout(X, context);
    if (x === undefined) return curve(X, 'density', asker.forViews());
    if (labelsOf(X.variable)) {
      const event = toCondition(compare('==', variable(X.variable), x));
      return probabilityValue(event, X.given, asker.chance(event, X.given), asker);
    }
    if (typeof x === 'string')
      throw new Problem('wrong-type', 'x must be a number, not text.', { parameter: 'x' });
    return typeof x === 'number' ? densityAt(X, x, asker) : atRandomPoint('pdf', X, x.variable, context);
  },
  batch({ X }, { x }, context) {
    if (!X || !x) return undefined;
    const asker = inquiryAbout(X, context).forViews();
    return lawAtPoints(ownLaw(X, asker), 'density', x, (at) => densityAt(X, asNumber(at) ?? NaN, asker));
  },
});

export const cdf = tail(
  'cdf',
  'P(X ≤ x), the cumulative distribution function.',
  'cdf(Po(3), 7)',
  '0.9880954961',
);

export const sf = tail(
  'sf',
  'P(X > x), the survival function, computed directly so that a far tail keeps its digits.',
  'sf(N(0, 1), 9)',
  '1.128588406e-19',
);

function tail(name: 'cdf' | 'sf', summary: string, source: string, shows: string) {
  const [operator, opposite] = name === 'cdf' ? (['<=', '>'] as const) : (['>', '<='] as const);
  const atPoints = (subject: Conditioned, points: ListValue, asker: Inquiry) => {
    const by = (relation: '<=' | '>') => (at: Value) => answer(subject, relation, asNumber(at) ?? NaN, asker);
    return lawAtPoints(ownLaw(subject, asker), name, points, by(operator), by(opposite));
  };
  return declare({
    name,
    summary,
    parameters: {
      X: required(conditioned, 'A random variable.'),
      x: optional(point, POINT_HELP, { maps: true }),
    },
    examples: [{ source, shows }],
    run({ X, x }, context) {
      if (typeof x === 'object') return atRandomPoint(name, X, x.variable, context);
      const asker = inquiryAbout(X, context);
      return x === undefined
        ? curve(X, name === 'cdf' ? 'cdf' : 'survival', asker.forViews())
        : answer(X, operator, x, asker);
    },
    batch: ({ X }, { x }, context) => X && x && atPoints(X, x, inquiryAbout(X, context).forViews()),
  });
}

function inquiryAbout({ variable: subject, given }: Conditioned, context: Context): Inquiry {
  return inquiry(context, [subject, given]);
}

/** The law of a variable that is one draw, with nothing known about it. */
function ownLaw({ variable: subject, given }: Conditioned, asker: Inquiry): Distribution | undefined {
  return given === ALWAYS && !asker.isObserved ? sourceLaw(subject) : undefined;
}

function answer(subject: Conditioned, operator: '<=' | '>', x: number, asker: Inquiry): Value {
  const event = comparison(subject.variable, operator, x);
  const law = ownLaw(subject, asker);
  const direct = ownTail(law, operator, x);
  const chance = direct ? { result: direct } : asker.chance(event, subject.given);
  return withLogTail(
    probabilityValue(event, subject.given, chance, asker),
    law,
    operator === '<=' ? 'lower' : 'upper',
    x,
  );
}

/** A family's own tails, which spare a long list of points the general way. Ends and ties are left to that. */
function ownTail(law: Distribution | undefined, operator: '<=' | '>', x: number): Estimate | undefined {
  if (!law || law.method || law.outcomes || (law.discrete && !Number.isInteger(x))) return undefined;
  const [lower, upper] = [law.cdf(x), law.sf(x)];
  if (Math.min(lower, upper) < 1e-300) return undefined;
  const [value, complement] = operator === '<=' ? [lower, upper] : [upper, lower];
  return { value, complement, method: 'exact', uncertain: true };
}

function densityAt(subject: Conditioned, x: number, asker: Inquiry): Value {
  const { given } = subject;
  const law = ownLaw(subject, asker);
  if (law && !law.discrete) return withLogDensity(ownDensity(law, x), law, x);
  const nature = natureOf(subject.variable);
  if (nature !== 'continuous') {
    const event = comparison(subject.variable, '==', x);
    const mass = asker.chance(event, given);
    if (nature === 'discrete' || mass.result.value > 0)
      return withLogDensity(probabilityValue(event, given, mass, asker), law, x);
  }
  return quantity(asker.law(subject.variable, given).result.density(x));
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

function curve(subject: Conditioned, view: ChartView, asker: Inquiry): Value {
  const text = (format: Formatter) =>
    `${CURVE_NAMES[view]} of ${write(subject.variable, format)}${givenText(subject.given, format)}`;
  const charts = (request: ChartRequest) =>
    derivedCharts(subject, asker, { ...request, view: request.view ?? view });
  const table = (format: Formatter) =>
    outcomeTable(asker.law(subject.variable, subject.given).result.distribution, format, {
      labels: labelsOf(subject.variable),
    });
  const report =
    natureOf(subject.variable) === 'discrete'
      ? (format: Formatter) => unlessRefused(() => table(format)) ?? []
      : undefined;
  return {
    kind: 'object',
    noun: 'a curve',
    view: { text, report, charts, hasViews: true, json: () => ({ curve: text(new Formatter()) }) },
  };
}
