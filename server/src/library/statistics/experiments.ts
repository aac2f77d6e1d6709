// The experiments of `simulate`: their `key=value` settings, and the exact answer to each.
import { binomial } from '../../math/distributions/binomial';
import { poisson } from '../../math/distributions/poisson';
import { uniformPool } from '../../math/statistics/birthday';
import type { Chance } from '../../math/statistics/chance';
import { atLeast } from '../../math/statistics/counts';
import {
  binomialExperiment,
  birthdayExperiment,
  type Experiment,
  poissonExperiment,
  streakExperiment,
} from '../../math/statistics/experiments';
import { streakChance } from '../../math/statistics/streak';
import type { Context } from '../core/context';
import { optional, type Parameter, type ParameterType } from '../core/declaration';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import { anyValue, chance, positiveNumber } from '../core/types';
import { asNumber, isKind, nounOf, type Value } from '../core/values';
import { exactCount } from './arguments';
import { poolNumber } from './birthday';
import { given } from './reports';

export interface Setup {
  experiment: Experiment;
  exact: Chance;
  /** The event whose chance is estimated. */
  event: string;
}

type Settings = Readonly<Record<string, Value | undefined>>;

interface Kind {
  settings: Record<string, ParameterType<number>>;
  setUp(settings: Record<string, number>): Setup;
}

const KINDS = {
  binom: {
    settings: { n: exactCount(0), k: exactCount(0), p: chance },
    setUp: ({ n, k, p }) => ({
      experiment: binomialExperiment(n, k, p),
      exact: atLeast(k, binomial(n, p)),
      event: `at least ${counted(k, 'success', 'successes')} in ${n} tries, each with a chance of ${given(p)}`,
    }),
  },
  birthday: {
    settings: { pool: poolNumber, group: exactCount(0) },
    setUp: ({ pool, group }) => ({
      experiment: birthdayExperiment(pool, group),
      exact: uniformPool(pool).matchChances([group])[0],
      event: `a match in a group of ${group}, from a pool of ${given(pool)}`,
    }),
  },
  streak: {
    settings: { n: exactCount(0), k: exactCount(1), p: chance },
    setUp: ({ n, k, p }) => ({
      experiment: streakExperiment(n, k, p),
      exact: streakChance(n, k, p),
      event: `a run of ${counted(k, 'success', 'successes')} in ${n} tries, each with a chance of ${given(p)}`,
    }),
  },
  poisson: {
    settings: { lam: positiveNumber, k: exactCount(0) },
    setUp: ({ lam, k }) => ({
      experiment: poissonExperiment(lam, k),
      exact: atLeast(k, poisson(lam)),
      event: `at least ${counted(k, 'event')}, at a mean rate of ${given(lam)}`,
    }),
  },
} satisfies Record<string, Kind>;

export const keyValuePairs: ParameterType<Settings> = {
  expected: 'settings such as n=10 k=5 p=0.4',
  takes: 'pairs',
  convert: (value) => (isKind(value, 'record') ? value.fields : undefined),
};

/** Other names of settings, as the exact commands spell them. */
const ALIASES = new Map([
  ['lambda', 'lam'],
  ['rate', 'lam'],
]);

const setting = (help: string, aliases?: string[]): Parameter<Value | undefined> =>
  optional(anyValue, help, { namedOnly: true, aliases });

/** The same settings as arguments of their own, which is how a function gives them. */
export const settingParameters = {
  n: setting('For binom and streak: the tries in one trial.'),
  k: setting('For binom, streak and poisson: the count or the length to reach.'),
  p: setting('For binom and streak: the chance of success.'),
  pool: setting('For birthday: the number of equally likely values.'),
  group: setting('For birthday: the size of the group.'),
  lam: setting('For poisson: the mean rate.', [...ALIASES.keys()]),
};

export function setUp(name: keyof typeof KINDS, pairs: Settings, named: Settings, context: Context): Setup {
  const kind: Kind = KINDS[name];
  const keys = Object.keys(kind.settings);
  const usage = `The ${name} experiment takes ${inWords(keys.map((key) => `${key}=`))}.`;
  const numbers: Record<string, number> = {};
  for (const [written, value] of [...Object.entries(pairs), ...Object.entries(named)]) {
    if (value === undefined) continue;
    const key = ALIASES.get(written) ?? written;
    const parameter = Object.hasOwn(pairs, written) ? 'params' : key;
    if (!keys.includes(key)) throw new Problem('unknown-option', `${usage} It has no ${key}.`, { parameter });
    if (key in numbers) throw new Problem('conflicting-arguments', `${key} is given twice.`, { parameter });
    const type = kind.settings[key];
    const number = type.convert(value, context, parameter);
    if (number === undefined) {
      const found = asNumber(value);
      const message = `${written} must be ${type.expected}, not ${found === undefined ? nounOf(value) : given(found)}.`;
      throw new Problem('invalid-argument', message, { parameter });
    }
    numbers[key] = number;
  }
  const missing = keys.filter((key) => !(key in numbers));
  if (missing.length > 0) {
    throw new Problem('missing-argument', `Missing the parameter ${inWords(missing)}. ${usage}`, {
      parameter: 'params',
    });
  }
  return kind.setUp(numbers);
}
