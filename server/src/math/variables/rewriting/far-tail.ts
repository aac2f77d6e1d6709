// A condition so far in a tail that its probability underflows still leaves a law that can be written down.
import type { Distribution } from '../../distributions/distribution';
import { EXPONENTIAL } from '../../distributions/exponential';
import { GEOMETRIC } from '../../distributions/geometric';
import { NORMAL } from '../../distributions/normal';
import { Axis, isInvertible } from '../numeric/axis';
import { completeLaw } from '../numeric/complete-law';
import { attempt, Effort } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { regionsOf } from '../numeric/regions';
import type { Source, Term } from '../terms/term';

/** Less likely conditions leave too little room below them for the question's own probability. */
const FAR = 1e-200;

/**
 * The terms, of which the first is a condition. If that confines one exponential, geometric or normal source to a
 * far tail, the source is replaced by what it is there, which changes no conditional answer.
 */
export function withinFarTail(graph: Graph, terms: readonly Term[]): readonly Term[] {
  const [given] = terms;
  const [source] = given.leaves;
  if (
    given.leaves.size !== 1 ||
    source.kind !== 'source' ||
    ![EXPONENTIAL, GEOMETRIC, NORMAL].some((family) => family === source.law.descriptor)
  )
    return terms;
  const regions =
    isInvertible(given, source) && attempt(() => regionsOf(new Axis(graph, source, new Effort()), given));
  const kept = regions ? regions.filter(({ truth }) => truth !== 0) : [];
  const tail = kept.length > 0 && tailTerm(graph, source, kept[0].low, kept[kept.length - 1].high);
  return tail ? graph.substitute(terms, new Map([[source, tail]])) : terms;
}

function tailTerm(graph: Graph, { law }: Source, low: number, high: number): Term | undefined {
  const { descriptor, parameters } = law;
  const isUpper = law.sf(low - Number(law.discrete)) < FAR;
  // Exponential and geometric laws have no memory.
  if (descriptor !== NORMAL)
    return isUpper ? graph.linear([[1, graph.source(law)]], low - law.support.min) : undefined;
  if (!isUpper && law.cdf(high) >= FAR) return undefined;
  const [start, sign] = isUpper ? [low, 1] : [high, -1];
  const excess = normalExcess(Math.abs(start - parameters.mean) / parameters.sd);
  return graph.linear([[sign * parameters.sd, graph.source(excess)]], start);
}

/** Z − z given Z > z, for a standard normal Z and z above 30. */
function normalExcess(z: number): Distribution {
  const exponent = (x: number) => -x * (z + x / 2);
  /** The logarithm of x times Mills' ratio, from its asymptotic series, whose next term is below 1e-17. */
  const logSeries = (x: number) =>
    Math.log1p([13, 11, 9, 7, 5, 3, 1].reduce((rest, factor) => (-factor / (x * x)) * (1 + rest), 0));
  const logTail = (x: number) =>
    x <= 0
      ? 0
      : x === Infinity
        ? -Infinity
        : exponent(x) - Math.log1p(x / z) + (logSeries(z + x) - logSeries(z));
  const law: Distribution = completeLaw({
    title: 'Tail of a normal',
    discrete: false,
    support: { min: 0, max: Infinity },
    density: (x) => (x < 0 ? 0 : z * Math.exp(exponent(x) - logSeries(z))),
    cdf: (x) => 0 - Math.expm1(logTail(x)),
    sf: (x) => Math.exp(logTail(x)),
    typical: () => ({ guess: 1 / z, step: 1 / z }),
    mean: () => z * Math.expm1(-logSeries(z)),
    draw: (random) => law.isf(random.uniform()),
  });
  return law;
}
