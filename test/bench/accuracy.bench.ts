import { FAMILIES } from '../math/distributions/families';
import { compareWithReference } from '../math/distributions/reference';
import type { Benchmark } from './benchmark';

/** Each distribution's worst relative error against mpmath. Accuracy has no larger size. */
const accuracy: Benchmark = ({ scale }) => {
  if (scale !== 1) return [];
  const comparisons = compareWithReference();
  return Object.keys(FAMILIES).map((family) => {
    const errors = comparisons.filter((comparison) => comparison.family === family).map(({ error }) => error);
    const worst = Math.max(...errors);
    return {
      work: `${family}: worst relative error in ${errors.length} queries`,
      ours: worst,
      unit: '',
      target: 'at most 1e-12',
      met: worst <= 1e-12,
    };
  });
};

export default accuracy;
