// Turns round the link between a draw and its parent, where the pair is conjugate: the draw gets its predictive
// law, and the parent becomes a draw that depends on it. The two keep their joint law (Shachter, 1986).
import { BETA } from '../../distributions/beta';
import { BERNOULLI, bernoulli, BINOMIAL, binomial } from '../../distributions/binomial';
import type { Distribution, Family } from '../../distributions/distribution';
import { EXPONENTIAL } from '../../distributions/exponential';
import { fisherF } from '../../distributions/fisher-f';
import { GAMMA } from '../../distributions/gamma';
import { GEOMETRIC } from '../../distributions/geometric';
import {
  NEGATIVE_BINOMIAL,
  NEGATIVE_BINOMIAL_FAILURES,
  negativeBinomialFailures,
} from '../../distributions/negative-binomial';
import { POISSON, poisson } from '../../distributions/poisson';
import { UNIFORM } from '../../distributions/uniform';
import { gammaForm } from '../exact/families';
import {
  betaBinomial,
  betaNegativeBinomial,
  MOST_BETA_SUCCESSES,
  MOST_BETA_TRIALS,
} from '../laws/beta-binomial';
import { outcomeCount } from '../numeric/landmarks';
import type { Graph } from '../terms/graph';
import { constantOf, parentsOf, type Source, type Term, type TermOfKind, termsBelow } from '../terms/term';

/** A parent that others read too is turned round only if summing over the draw is quicker than integrating. */
const MOST_SUMMED_OUTCOMES = 150;
const MOST_OTHER_CHILDREN = 1;

type Dependent = TermOfKind<'dependent'>;

/** A draw with one random parameter, which is a multiple of one source or of its reciprocal. */
interface Link {
  family: Family;
  /** NaN in the place of the random one. */
  values: number[];
  place: number;
  parent: Source;
  factor: number;
  isReciprocal: boolean;
}

interface Reversal {
  title: string;
  predictive: Distribution;
  /** The draw is this multiple of a variable with the predictive law. */
  factor?: number;
  /** The parent, given the draw. Nothing where that has no formula. */
  posterior?(draw: Term): Term;
  /** The posterior is made of plain sources, so that turning round always pays. */
  isFree?: boolean;
}

/** The roots with every link turned round that is worth it, and in any case those of the `wanted` draws. */
export function withPredictiveLaws(
  graph: Graph,
  roots: readonly Term[],
  wanted: readonly Term[] = [],
): readonly Term[] {
  for (;;) {
    const terms = termsBelow(roots);
    const readers = new Map<Term, Term[]>(terms.map((term) => [term, []]));
    for (const term of terms) for (const operand of term.operands) readers.get(operand)?.push(term);
    const replacements = new Map<Term, Term>();
    for (const draw of wanted.length > 0 ? wanted : terms) {
      const link = draw.kind === 'dependent' ? linkOf(draw) : undefined;
      if (!link || replacements.has(link.parent)) continue;
      const path = termsBelow([draw.operands[link.place + 1]]).filter((term) => term.leaves.size > 0);
      const isOnlyReader = path.every((term) => readers.get(term)?.length === 1 && !roots.includes(term));
      const isPressing = isOnlyReader || wanted.length > 0;
      const others = isPressing
        ? 0
        : terms.filter((term) => term.kind === 'dependent' && term.leaves.has(link.parent)).length - 1;
      if (others > MOST_OTHER_CHILDREN && !link.parent.discrete) continue;
      const reversal = reverse(graph, link);
      if (!reversal || (!isOnlyReader && !reversal.posterior)) continue;
      const { title, predictive, factor = 1 } = reversal;
      const isShort = () =>
        predictive.discrete &&
        outcomeCount(predictive) <= MOST_SUMMED_OUTCOMES &&
        others <= MOST_OTHER_CHILDREN;
      if (!isPressing && !reversal.isFree && !isShort()) continue;
      const source = graph.source(predictive);
      const term = factor === 1 ? graph.nameLike(draw, source) : graph.linear([[factor, source]]);
      const posterior = isOnlyReader ? undefined : reversal.posterior?.(term);
      replacements
        .set(draw, term)
        .set(
          link.parent,
          posterior?.kind === 'dependent'
            ? graph.nameLike(link.parent, posterior)
            : (posterior ?? link.parent),
        );
      graph.rules.push({ title, name: graph.nameOf(draw), law: predictive, factor });
    }
    if (replacements.size === 0) return roots;
    roots = graph.substitute(roots, replacements);
    if (wanted.length > 0) return roots;
  }
}

function linkOf(draw: Dependent): Link | undefined {
  const values = parentsOf(draw).map((term) => constantOf(term) ?? NaN);
  if (values.filter(Number.isNaN).length !== 1) return undefined;
  const place = values.findIndex(Number.isNaN);
  let [term, factor, isReciprocal] = [parentsOf(draw)[place], 1, false];
  while (term.kind !== 'source') {
    const [first, second] = term.operands;
    const numerator = term.kind === 'binary' && term.operator === '/' ? constantOf(first) : undefined;
    const scale = term.kind === 'linear' && term.constant === 0 && !second ? term.coefficients[0] : numerator;
    if (scale === undefined || !(scale > 0)) return undefined;
    factor *= isReciprocal ? 1 / scale : scale;
    if (numerator !== undefined) isReciprocal = !isReciprocal;
    term = second ?? first;
  }
  return { family: draw.family, values, place, parent: term, factor, isReciprocal };
}

function reverse(graph: Graph, link: Link): Reversal | undefined {
  const { law } = link.parent;
  if (gammaForm(law)) return ofGammaRate(graph, link);
  if (link.factor !== 1 || link.isReciprocal) return undefined;
  if (law.descriptor === BETA) return ofBetaChance(graph, link, law.parameters.a, law.parameters.b);
  if (law.descriptor === UNIFORM && law.parameters.a === 0 && law.parameters.b === 1)
    return ofBetaChance(graph, link, 1, 1);
  return link.family === BINOMIAL && link.place === 0 ? thinned(graph, law, link.values[1]) : undefined;
}

function ofBetaChance(
  graph: Graph,
  { family, values, place }: Link,
  a: number,
  b: number,
): Reversal | undefined {
  if (place !== values.length - 1) return undefined;
  const count = place === 0 ? 1 : values[0];
  if ((family === BERNOULLI || family === BINOMIAL) && count <= MOST_BETA_TRIALS) {
    return {
      title: 'Beta–binomial rule',
      predictive: count === 1 ? bernoulli(a / (a + b)) : betaBinomial(count, a, b),
      posterior: (draw) =>
        graph.dependent(BETA, [graph.linear([[1, draw]], a), graph.linear([[-1, draw]], b + count)]),
    };
  }
  if ((family !== GEOMETRIC && family !== NEGATIVE_BINOMIAL) || count > MOST_BETA_SUCCESSES) return undefined;
  return {
    title: family === GEOMETRIC ? 'Beta–geometric rule' : 'Beta–negative binomial rule',
    predictive: betaNegativeBinomial(count, a, b),
    posterior: (draw) =>
      graph.dependent(BETA, [graph.constant(a + count), graph.linear([[1, draw]], b - count)]),
  };
}

function ofGammaRate(
  graph: Graph,
  { family, values, place, parent, factor, isReciprocal }: Link,
): Reversal | undefined {
  const { shape, scale } = gammaForm(parent.law) ?? { shape: NaN, scale: NaN };
  if (family === POISSON && !isReciprocal) {
    // Next to 1, the chance of the negative binomial would have lost the digits of its complement.
    if (factor * scale < 1e-5) return undefined;
    const p = 1 / (1 + factor * scale);
    return {
      title: 'Gamma–Poisson rule',
      predictive: negativeBinomialFailures(shape, p),
      posterior: (draw) =>
        graph.dependent(GAMMA, [graph.linear([[1, draw]], shape), graph.constant(scale * p)]),
    };
  }
  const isWait = family === EXPONENTIAL ? !isReciprocal : family === GAMMA && place === 1 && isReciprocal;
  if (!isWait) return undefined;
  const [stages, speed] = family === GAMMA ? [values[0], 1 / factor] : [1, factor];
  return {
    title: family === GAMMA ? 'Gamma–gamma rule' : 'Gamma–exponential rule',
    predictive: fisherF(2 * stages, 2 * shape),
    factor: stages / (shape * scale * speed),
    posterior(draw) {
      const rate = graph.linear([[speed, draw]], 1 / scale);
      return graph.dependent(GAMMA, [
        graph.constant(shape + stages),
        graph.binary('/', graph.constant(1), rate),
      ]);
    },
  };
}

/** Each of a random number of items is kept with chance p. */
function thinned(graph: Graph, { descriptor, parameters }: Distribution, p: number): Reversal | undefined {
  const title = 'Thinning';
  const plus = (kept: Term, lost: Term) => graph.linear([kept, lost].map((term) => [1, term]));
  if (descriptor === POISSON) {
    const posterior = (draw: Term) => plus(draw, graph.source(poisson(parameters.rate * (1 - p))));
    return { title, predictive: poisson(parameters.rate * p), posterior, isFree: true };
  }
  if (descriptor === NEGATIVE_BINOMIAL_FAILURES && p > 1e-5) {
    const success = parameters.p / (parameters.p + (1 - parameters.p) * p);
    return { title, predictive: negativeBinomialFailures(parameters.r, success) };
  }
  if (descriptor !== BINOMIAL || parameters.p * p === 1) return undefined;
  const { n, p: present } = parameters;
  const lostChance = graph.constant((present * (1 - p)) / (1 - present * p));
  return {
    title,
    predictive: binomial(n, present * p),
    posterior: (draw) => plus(draw, graph.dependent(BINOMIAL, [graph.linear([[-1, draw]], n), lostChance])),
  };
}
