import { beta } from '../../../server/src/math/distributions/beta';
import { bernoulli, binomial } from '../../../server/src/math/distributions/binomial';
import { chiSquared } from '../../../server/src/math/distributions/chi-squared';
import { discreteUniform } from '../../../server/src/math/distributions/discrete-uniform';
import type { Distribution } from '../../../server/src/math/distributions/distribution';
import { exponential } from '../../../server/src/math/distributions/exponential';
import { fisherF } from '../../../server/src/math/distributions/fisher-f';
import { gamma } from '../../../server/src/math/distributions/gamma';
import { geometric } from '../../../server/src/math/distributions/geometric';
import { hypergeometric } from '../../../server/src/math/distributions/hypergeometric';
import { logNormal } from '../../../server/src/math/distributions/log-normal';
import {
  negativeBinomial,
  negativeBinomialFailures,
} from '../../../server/src/math/distributions/negative-binomial';
import { normal } from '../../../server/src/math/distributions/normal';
import { CAUCHY } from '../../../server/src/math/distributions/cauchy';
import { GUMBEL } from '../../../server/src/math/distributions/gumbel';
import { LAPLACE } from '../../../server/src/math/distributions/laplace';
import { LOGISTIC } from '../../../server/src/math/distributions/logistic';
import { pareto } from '../../../server/src/math/distributions/pareto';
import { pert } from '../../../server/src/math/distributions/pert';
import { triangular } from '../../../server/src/math/distributions/triangular';
import { poisson } from '../../../server/src/math/distributions/poisson';
import { studentT } from '../../../server/src/math/distributions/student-t';
import { uniform } from '../../../server/src/math/distributions/uniform';
import { weibull } from '../../../server/src/math/distributions/weibull';

/** The constructors that take only numbers, by their names in a worksheet. */
export const FAMILIES: Record<string, (...parameters: number[]) => Distribution> = {
  B: binomial,
  Bernoulli: bernoulli,
  Po: poisson,
  Geo: geometric,
  NegBin: negativeBinomial,
  Hypergeom: hypergeometric,
  DiscreteUniform: discreteUniform,
  N: normal,
  U: uniform,
  Exp: exponential,
  LogNormal: logNormal,
  Gamma: gamma,
  Weibull: weibull,
  Beta: beta,
  T: studentT,
  ChiSq: chiSquared,
  F: fisherF,
  NegBinFailures: negativeBinomialFailures,
  Triangular: triangular,
  PERT: pert,
  Pareto: pareto,
  Cauchy: (...values) => CAUCHY.create(values),
  Laplace: (...values) => LAPLACE.create(values),
  Logistic: (...values) => LOGISTIC.create(values),
  Gumbel: (...values) => GUMBEL.create(values),
};
