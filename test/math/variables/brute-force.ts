// Random questions about discrete variables, answered by listing every case in exact fractions.
import { Random } from '../../../server/src/math/random';
import { Fraction, fractionToNumber } from '../../../server/src/math/rational';
import { pick, questionMaker, RATIONAL } from './random-questions';

/** Each law's text, its outcomes, and their weights. */
const LAWS = [
  ['1d6', [1, 2, 3, 4, 5, 6], [1, 1, 1, 1, 1, 1]],
  ['2d3', [2, 3, 4, 5, 6], [1, 2, 3, 2, 1]],
  ['B(3, 0.5)', [0, 1, 2, 3], [1, 3, 3, 1]],
  ['B(2, 0.1)', [0, 1, 2], [81, 18, 1]],
  ['Bernoulli(0.1)', [0, 1], [9, 1]],
  ['DiscreteUniform(-2, 1)', [-2, -1, 0, 1], [1, 1, 1, 1]],
  ['Hypergeom(6, 2, 3)', [0, 1, 2], [1, 3, 1]],
  ['Discrete([-0.5, 0.1, 0.2], [0.2, 0.3, 0.5])', ['-0.5', '0.1', '0.2'], [2, 3, 5]],
  ['max_of(2, 1d3)', [1, 2, 3], [1, 3, 5]],
  ['min_of(3, Empirical([0.3, 1.5]))', ['0.3', '1.5'], [7, 1]],
  ['mean_of(3, Bernoulli(0.5))', [0, '1/3', '2/3', 1], [1, 3, 3, 1]],
] as const;

/** The lines that name the variables, and questions with their answers. */
export function discreteQuestions(seed: number) {
  const random = new Random(seed);
  const names = ['A', 'C', 'D', 'G'].slice(0, 1 + random.below(4));
  const laws = names.map(() => pick(random, LAWS));
  const cases = laws.reduce(
    (all, [, outcomes, weights]) =>
      all.flatMap(({ values, weight }) =>
        outcomes.map((x, index) => ({
          values: [...values, new Fraction(x)],
          weight: weight * weights[index],
        })),
      ),
    [{ values: [], weight: 1 }],
  );
  const make = questionMaker(random, names, RATIONAL);
  const [x, y, event] = [
    make.variable(1 + random.below(3)),
    make.variable(2),
    make.event(random.below(4), 2),
  ];
  const condition = make.event(random.below(3));
  const kept = cases.filter(({ values }) => condition.at(values));
  const [given, among] = kept.length > 0 && random.below(2) ? [` | ${condition.text}`, kept] : ['', cases];

  const total = among.reduce((sum, { weight }) => sum + weight, 0);
  const mean = (f) =>
    among.reduce((sum, { values, weight }) => sum.add(f(values).mul(weight)), new Fraction(0)).div(total);
  const chance = (holds) => mean((values) => new Fraction(Number(holds(values))));
  const covariance = (a, b) =>
    mean((values) => a.at(values).mul(b.at(values))).sub(mean(a.at).mul(mean(b.at)));
  const outcome = x.at(pick(random, among).values);
  const [below, upTo] = [0, 1].map((bound) => chance((values) => x.at(values).compare(outcome) < bound));
  const answers = [
    [`P(${event.text}${given})`, chance(event.at)],
    [`E(${x.text}${given})`, mean(x.at)],
    [`Var(${x.text}${given})`, covariance(x, x)],
    [`Cov(${x.text}, ${y.text}${given})`, covariance(x, y)],
    [`pmf(${x.text}${given}, ${outcome.toFraction()})`, upTo.sub(below)],
    [`cdf(${x.text}${given}, ${outcome.toFraction()})`, upTo],
    [`quantile(${x.text}${given}, ${upTo.toFraction()})`, outcome],
    [`quantile(${x.text}${given}, ${upTo.add(below).div(2).toFraction()})`, outcome],
  ];
  return {
    setup: names.map((name, index) => `${name} ~ ${laws[index][0]}`).join('\n'),
    questions: answers.map(([text, answer]) => ({ text, answer: fractionToNumber(answer) })),
  };
}
