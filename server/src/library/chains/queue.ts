import { TOO_SMALL } from '../../math/chains/chain';
import { type Queue, type Split, steadyState, type SteadyState } from '../../math/chains/queue';
import type { Distribution } from '../../math/distributions/distribution';
import { exponential } from '../../math/distributions/exponential';
import { finite } from '../../math/distributions/finite';
import { nearWhole, sameNumber } from '../../math/rounding';
import {
  ALWAYS,
  binary,
  comparison,
  constant,
  described,
  type Variable,
} from '../../math/variables/model/expression';
import type { Block } from '../../protocol';
import type { Context } from '../core/context';
import { declare, optional, required, withDefault } from '../core/declaration';
import { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { outputFormat, positiveNumber, precision, wholeNumber } from '../core/types';
import { probability, record, variable } from '../core/values';
import { PRIOR } from '../variables/inquiry';
import { derivedCharts } from '../variables/views';

const MOST_CUSTOMERS = 1e6;

const UNLINKED =
  "A customer's wait and the number of customers are taken as independent here, though in a real queue they are not. Ask about each on its own.";

export const queue = declare({
  name: 'queue',
  summary:
    'The long run of a queue with random arrivals and service times: M/M/c, or M/M/c/K with a capacity.',
  details:
    'Both rates are in the same unit of time, and so are the waits. Customers are served in their order, and none gives up.',
  parameters: {
    arrivals: required(positiveNumber, 'How many arrive in a unit of time, on average.', {
      aliases: ['lambda'],
    }),
    service: required(
      positiveNumber,
      'How many one busy server finishes in a unit of time: 1 over the mean service time.',
      { aliases: ['mu'] },
    ),
    servers: withDefault(wholeNumber(1, MOST_CUSTOMERS), 1, 'The number of servers.', { flags: ['-c'] }),
    capacity: optional(
      wholeNumber(1, MOST_CUSTOMERS),
      'The most customers, with those being served. Any more are turned away.',
      { flags: ['-K'] },
    ),
    format: outputFormat('text'),
    precision: precision(4),
  },
  command: {},
  fields: {
    utilization: 'The share of time that a server is busy.',
    p_wait: 'The chance that a customer who gets in has to wait.',
    p_blocked: 'The chance that an arrival is turned away.',
    wait: 'The wait before service, a random variable.',
    time: 'The wait and the service together, a random variable.',
    customers: 'The number waiting or being served, a random variable.',
    waiting: 'The number waiting, a random variable.',
  },
  examples: [
    {
      source: 'queue --arrivals 10 --service 4 --servers 3',
      shows: '70.22% wait · mean wait 0.3511 · 83.33% busy',
    },
    { source: 'q = queue(arrivals=2, service=3)\nE(q.customers)', shows: '2' },
  ],
  run(values, context) {
    requireSteady(values, context);
    const state = steadyState(values);
    const { servers, capacity, service } = values;
    const family = {};
    const kin = () => ({ family, draw: {}, message: UNLINKED, warns: true });
    const source = (distribution: Distribution): Variable => ({ kind: 'source', distribution });
    const hasToWait = comparison(
      source(
        finite(
          [1, 0],
          state.waits.map((chance) => chance || TOO_SMALL),
        ),
      ),
      '==',
      1,
    );
    const delayed: Variable = state.delay
      ? { kind: 'choice', condition: hasToWait, whenTrue: source(state.delay), whenFalse: constant(0) }
      : constant(0);
    const wait = described(delayed, { notation: 'wait', kin: kin() });
    const customers = described(source(state.customers), { notation: 'customers', kin: kin() });
    const fields = {
      utilization: state.utilization,
      p_wait: chanceOf(state.waits, capacity !== servers),
      p_blocked: chanceOf(state.blocked, capacity !== undefined),
      wait: variable(wait),
      time: variable(described(binary('+', wait, source(exponential(service))), { notation: 'time' })),
      customers: variable(customers),
      waiting: variable(
        described(binary('max', binary('-', customers, constant(servers)), constant(0)), {
          notation: 'waiting',
        }),
      ),
    };
    return record(fields, {
      text: (format) => headline(values, state, format),
      report: (format) => report(values, state, format),
      charts: (request) =>
        [customers, ...(state.delay && state.waits[0] > 1e-6 ? [wait] : [])].flatMap((one) =>
          derivedCharts({ variable: one, given: ALWAYS }, PRIOR, request),
        ),
      hasViews: true,
    });
  },
});

function requireSteady({ arrivals, service, servers, capacity }: Queue, context: Context): void {
  if (capacity !== undefined && capacity < servers)
    throw new Problem(
      'invalid-argument',
      `The capacity counts those being served, so it must be ${servers} or more.`,
      { parameter: 'capacity' },
    );
  const most = servers * service;
  if (!(arrivals / service > 1e-100 && arrivals / service < 1e100 && most < Infinity))
    throw new Problem('limit', 'The two rates can differ by a factor of 1e100 at most.');
  if (capacity !== undefined || (arrivals < most && !sameNumber(arrivals, most))) return;
  const [format, needed] = [new Formatter(6), Math.floor(nearWhole(arrivals / service)) + 1];
  throw new Problem(
    'undefined-result',
    `This queue is overloaded, and grows without end: ${format.number(arrivals)} arrive in the time that ${counted(servers, 'server')} can finish ${format.number(most)}. It needs at least ${needed} servers, or a ${context.spell('capacity')}. Note that ${context.spell('service')} is a rate, and not a time.`,
  );
}

function chanceOf([yes, no]: Split, isPossible: boolean) {
  return probability(yes, no, isPossible);
}

function meanWait({ waits, delay }: SteadyState): number {
  return waits[0] * (delay?.mean() ?? 0);
}

function headline({ capacity, servers }: Queue, state: SteadyState, format: Formatter): string {
  const brief = new Formatter(Math.min(4, format.significantFigures));
  const share = (chance: Split) => (chance[0] > 0 ? brief.percent(...chance) : 'almost none');
  const blocked = capacity === undefined ? [] : [`${share(state.blocked)} turned away`];
  return [
    ...blocked,
    `${capacity === servers ? 'none' : share(state.waits)} wait`,
    `mean wait ${format.number(meanWait(state))}`,
    `${brief.percent(state.utilization)} busy`,
  ].join(' · ');
}

function report(
  { arrivals, service, servers, capacity }: Queue,
  state: SteadyState,
  format: Formatter,
): Block[] {
  const [load, wait, admitted] = [arrivals / service, meanWait(state), arrivals * state.blocked[1]];
  const [a, rho, waits] = [
    format.number(load),
    format.number(state.utilization),
    format.probability(...state.waits, capacity !== servers),
  ];
  const lines =
    capacity === undefined
      ? [
          `ρ = a / c = ${a} / ${servers} = ${rho}`,
          'F = a^c / (c! × (1 − ρ))',
          `P(wait > 0) = F / (F + Σ(k = 0..${servers - 1}) a^k / k!) = ${waits}`,
          `E(wait) = P(wait > 0) / (c × μ − λ) = ${format.number(wait)}`,
        ]
      : [
          `P(customers = n) = P(customers = n − 1) × a / min(n, ${servers})`,
          `P(turned away) = P(customers = ${capacity}) = ${format.probability(...state.blocked, capacity !== undefined)}`,
        ];
  const rows: [string, string][] = [
    ['model', `M/M/${servers}${capacity === undefined ? '' : `/${capacity}`}`],
    ['utilization', rho],
    ['chance of waiting', waits],
    ['chance of being turned away', format.probability(...state.blocked, capacity !== undefined)],
    ['mean wait (Wq)', format.number(wait)],
    ['mean time with service (W)', format.number(wait + 1 / service)],
    ['mean number waiting (Lq)', format.number(admitted * wait)],
    ['mean number of customers (L)', format.number(state.customers.mean())],
  ];
  return [
    { kind: 'facts', rows },
    {
      kind: 'working',
      lines: [`a = λ / μ = ${format.number(arrivals)} / ${format.number(service)} = ${a}`, ...lines],
    },
  ];
}
