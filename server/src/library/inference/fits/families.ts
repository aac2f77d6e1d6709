// Which families a call of `fit` names, or tries when it names none.
import { type Estimator, ESTIMATORS } from '../../../math/inference/estimators';
import { extent, standardDeviation } from '../../../math/statistics/descriptive';
import type { ParameterType } from '../../core/declaration';
import { inWords, misspelling, Problem } from '../../core/problems';
import { isKind } from '../../core/values';

/** Whole numbers with a smaller standard deviation are too coarse for a density to stand for their chances. */
const LEAST_SMOOTH_SPREAD = 3;

/** Coarse whole numbers from here up, such as shoe sizes, are more likely to be rounded measurements than counts. */
const LEAST_MEASUREMENT = 20;

const NAMES = ESTIMATORS.map(({ family }) => family.name);

/** Beside each family's name and title: what R, SciPy and textbooks call it. */
const OTHER_NAMES: Record<string, string> = {
  ...{
    norm: 'N',
    gaussian: 'N',
    lnorm: 'LogNormal',
    lognorm: 'LogNormal',
    expon: 'Exp',
    pois: 'Po',
    unif: 'U',
  },
  ...{ geom: 'Geo', logis: 'Logistic', chi2: 'ChiSq' },
  ...{ negbin: 'NegBinFailures', nbinom: 'NegBinFailures', negativebinomial: 'NegBinFailures' },
};

export const familyNames: ParameterType<Estimator[]> = {
  expected: 'the name of a family in double quotes, such as "Gamma", or a list of names',
  convert(value, _, parameter) {
    const names = isKind(value, 'list') ? value.items : [value];
    if (names.length === 0 || !names.every((name) => typeof name === 'string')) return undefined;
    return [...new Set(names.map((name) => estimatorNamed(name, parameter)))];
  },
};

/** The families that are usual for such data, and allow all its values. */
export function usualFamilies(values: Float64Array, isCensored: boolean): Estimator[] {
  const [least] = extent(values);
  const areCounts = !isCensored && least >= 0 && values.every(Number.isInteger);
  const continuous =
    least > 0
      ? ['N', 'LogNormal', 'Gamma', 'Weibull', 'Exp', 'Beta']
      : ['N', 'Logistic', 'Gumbel', 'Laplace', 'Cauchy', 'Exp'];
  const discrete = areCounts ? ['Po', 'NegBinFailures', 'Geo', 'Bernoulli'] : [];
  const isCoarse = areCounts && (least === 0 || standardDeviation(values) < LEAST_SMOOTH_SPREAD);
  const names = isCoarse && least < LEAST_MEASUREMENT ? discrete : [...continuous, ...discrete];
  return ESTIMATORS.filter(
    (estimator) =>
      names.includes(estimator.family.name) &&
      !(isCensored && estimator.errors) &&
      values.every((value) => estimator.allows(value)),
  );
}

function estimatorNamed(name: string, parameter: string): Estimator {
  const key = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const meant = Object.hasOwn(OTHER_NAMES, key(name)) ? OTHER_NAMES[key(name)] : name;
  const found = ESTIMATORS.find(({ family }) =>
    [family.name, family.title].some((each) => key(each) === key(meant)),
  );
  if (found) return found;
  if (/^b(inom(ial)?)?$/.test(key(name)))
    throw new Problem(
      'invalid-argument',
      'A binomial needs its number of trials n, which the data cannot tell. The best fit is B(n, mean(xs) / n).',
      { parameter },
    );
  throw misspelling('invalid-argument', `fit has no family called "${name}".`, {
    word: name,
    candidates: [...NAMES, 'Normal', 'Poisson', 'Exponential'],
    quoted: true,
    parameter,
    otherwise: `It knows ${inWords(NAMES)}.`,
  });
}
