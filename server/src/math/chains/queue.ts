// The long run of a queue with Poisson arrivals and exponential service: M/M/c, and M/M/c/K with a capacity. The
// textbook's a^c / c! overflows at 171 servers, so all is in terms of Poisson chances, or of ratios from the mode.
import type { Distribution } from '../distributions/distribution';
import { exponential } from '../distributions/exponential';
import { finite, runningTails } from '../distributions/finite';
import { gamma } from '../distributions/gamma';
import { poisson } from '../distributions/poisson';
import { indexSampler, type Sampler } from '../distributions/discrete-samplers';
import { sharesFromRatios } from '../games/shares';
import { sum } from '../summation';
import { completeLaw } from '../variables/numeric/complete-law';

export interface Queue {
  arrivals: number;
  /** The rate of one server. */
  service: number;
  servers: number;
  /** The most customers, with those being served. */
  capacity?: number;
}

/** A chance and its complement, each found directly. */
export type Split = [yes: number, no: number];

export interface SteadyState {
  utilization: number;
  /** Of an arrival. */
  blocked: Split;
  /** Of a customer who gets in. */
  waits: Split;
  /** The wait of one who has to. Nothing where there is no room to wait. */
  delay?: Distribution;
  customers: Distribution;
}

/** Without a capacity, the arrivals must be fewer than the servers can take. */
export function steadyState(queue: Queue): SteadyState {
  return queue.capacity === undefined ? unlimited(queue) : limited(queue, queue.capacity);
}

function unlimited({ arrivals, service, servers }: Queue): SteadyState {
  const load = arrivals / service;
  const spareRate = servers * service - arrivals;
  const [utilization, spare] = [load / servers, spareRate / (servers * service)];
  // Up to c the chances are Poisson's, and from there on geometric.
  const body = poisson(load);
  const [free, full] = [body.cdf(servers - 1), body.density(servers) / spare];
  const total = free + full;
  const waits: Split = [full / total, free / total];
  const logUtilization = spare < 0.5 ? Math.log1p(-spare) : Math.log(utilization);
  const atLeast = (count: number) => waits[0] * Math.exp((count - servers) * logUtilization);
  const inLine = (waits[0] * utilization) / spare;
  const customers: Distribution = completeLaw({
    title: 'Customers',
    discrete: true,
    support: { min: 0, max: Infinity },
    density: (k) => (k < servers ? body.density(k) / total : Number.isInteger(k) ? atLeast(k) * spare : 0),
    cdf: (x) =>
      x < servers
        ? body.cdf(x) / total
        : waits[1] - waits[0] * Math.expm1((Math.floor(x) + 1 - servers) * logUtilization),
    sf: (x) =>
      x < 0
        ? 1
        : x < servers
          ? Math.min(1, waits[0] + body.between(x, servers - 1) / total)
          : atLeast(Math.floor(x) + 1),
    mean: () => load + inLine,
    variance: () => load * (1 + waits[0]) + (inLine * (1 + utilization * waits[1])) / spare,
    typical: () => ({ guess: Math.round(load), step: 1 }),
    draw: (random) => customers.isf(random.uniform()),
  });
  return { utilization, blocked: [0, 1], waits, delay: exponential(spareRate), customers };
}

function limited({ arrivals, service, servers }: Queue, capacity: number): SteadyState {
  const load = arrivals / service;
  const shares = sharesFromRatios(0, capacity, (count) => load / Math.min(count + 1, servers));
  const [free, queued] = [sum(shares.subarray(0, servers)), sum(shares.subarray(servers, capacity))];
  const admitted = free + queued;
  const ahead = shares.subarray(servers, capacity).map((share) => share / queued);
  return {
    utilization: Math.min(1, (load * admitted) / servers),
    blocked: [shares[capacity], admitted],
    waits: [queued / admitted, free / admitted],
    delay: queued > 0 ? erlangMixture(ahead, servers * service) : undefined,
    customers: finite(
      shares.map((_, count) => count),
      shares,
    ),
  };
}

/** One who finds k others in line waits for k + 1 departures, which come at this rate. */
function erlangMixture(ahead: Float64Array, rate: number): Distribution {
  const tails = runningTails(ahead, 1);
  const { length } = ahead;
  /** The mean of a function of the number of departures in this time, which is `beyond` once the line is gone. */
  const overDepartures = (time: number, of: (count: number) => number, beyond: number) => {
    if (time <= 0 || time === Infinity) return time > 0 ? beyond : of(0);
    const departures = poisson(rate * time);
    const reach = 40 * Math.sqrt(rate * time) + 200;
    let total = beyond * departures.sf(length - 1);
    for (
      let count = Math.max(0, Math.floor(rate * time - reach));
      count < Math.min(length, rate * time + reach);
      count++
    )
      total += departures.density(count) * of(count);
    return total;
  };
  const stages = sum(ahead.map((share, count) => share * (count + 1)));
  let sampler: Sampler | undefined;
  return completeLaw({
    title: 'Wait',
    discrete: false,
    support: { min: 0, max: Infinity },
    density: (time) => (time < 0 ? 0 : rate * overDepartures(time, (count) => ahead[count], 0)),
    cdf: (time) =>
      Math.min(
        1,
        overDepartures(time, (count) => tails(count).lower, 1),
      ),
    sf: (time) =>
      Math.min(
        1,
        overDepartures(time, (count) => tails(count).upper, 0),
      ),
    mean: () => stages / rate,
    variance: () =>
      (stages + sum(ahead.map((share, count) => share * (count + 1 - stages) ** 2))) / rate ** 2,
    typical: () => ({ guess: stages / rate, step: Math.sqrt(stages) / rate }),
    draw: (random) => gamma((sampler ??= indexSampler(ahead))(random) + 1, 1 / rate).draw(random),
  });
}
