// What other tools call things, and how the same is written here.
//
// Each key is one or more names, and the parameters as that tool has them. `x=0` has a default, `x=` must be given by
// name, and `x:TRUE` must have that value. Each value is our way, with those parameters in braces, or else a sentence.

export type Ways = Record<string, string>;

type Family = [stem: string, parameters: string, law: string];

const R_FAMILIES: Family[] = [
  ['norm', 'mean=0, sd=1', 'N({mean}, {sd})'],
  ['binom', 'size, prob', 'B({size}, {prob})'],
  ['pois', 'lambda', 'Po({lambda})'],
  ['unif', 'min=0, max=1', 'U({min}, {max})'],
  ['exp', 'rate=1', 'Exp({rate})'],
  ['t', 'df', 'T({df})'],
  ['chisq', 'df', 'ChiSq({df})'],
  ['f', 'df1, df2', 'F({df1}, {df2})'],
  ['beta', 'shape1, shape2', 'Beta({shape1}, {shape2})'],
  ['gamma', 'shape, rate=1', 'Gamma({shape}, rate={rate})'],
  ['gamma', 'shape, scale=', 'Gamma({shape}, {scale})'],
  ['lnorm', 'meanlog=0, sdlog=1', 'LogNormal({meanlog}, {sdlog})'],
  ['weibull', 'shape, scale=1', 'Weibull({shape}, {scale})'],
  ['cauchy', 'location=0, scale=1', 'Cauchy({location}, {scale})'],
  ['logis', 'location=0, scale=1', 'Logistic({location}, {scale})'],
  // R counts failures, where we count trials.
  ['geom', 'prob', 'Geo({prob}) - 1'],
  ['nbinom', 'size, prob', 'NegBin({size}, {prob}) - {size}'],
  ['hyper', 'm, n, k', 'Hypergeom({m} + {n}, {m}, {k})'],
];

const SCIPY_FAMILIES: Family[] = [
  ['norm', 'loc=0, scale=1', 'N({loc}, {scale})'],
  ['binom', 'n, p', 'B({n}, {p})'],
  ['poisson', 'mu', 'Po({mu})'],
  ['geom', 'p', 'Geo({p})'],
  ['hypergeom', 'M, n, N', 'Hypergeom({M}, {n}, {N})'],
  ['t', 'df', 'T({df})'],
  ['chi2', 'df', 'ChiSq({df})'],
  ['f', 'dfn, dfd', 'F({dfn}, {dfd})'],
  ['beta', 'a, b', 'Beta({a}, {b})'],
];

const SPREADSHEET_FAMILIES: Family[] = [
  ['NORM.DIST NORMDIST', 'mean, sd', 'N({mean}, {sd})'],
  ['BINOM.DIST BINOMDIST', 'n, p', 'B({n}, {p})'],
  ['POISSON.DIST POISSON', 'mean', 'Po({mean})'],
  ['EXPON.DIST EXPONDIST', 'rate', 'Exp({rate})'],
  ['T.DIST', 'df', 'T({df})'],
  ['CHISQ.DIST', 'df', 'ChiSq({df})'],
  ['F.DIST', 'df1, df2', 'F({df1}, {df2})'],
  ['GAMMA.DIST', 'shape, scale', 'Gamma({shape}, {scale})'],
  ['BETA.DIST', 'a, b', 'Beta({a}, {b})'],
  ['LOGNORM.DIST', 'mu, sigma', 'LogNormal({mu}, {sigma})'],
  ['WEIBULL.DIST', 'shape, scale', 'Weibull({shape}, {scale})'],
  ['HYPGEOM.DIST', 'draws, successes, population', 'Hypergeom({population}, {successes}, {draws})'],
];

const density = (law: string) => (/^(?:B|Po|Geo|NegBin|Hypergeom)\(/.test(law) ? 'pmf' : 'pdf');

function forEach(families: Family[], waysOf: (...family: Family) => Ways): Ways {
  return Object.fromEntries(families.flatMap((family) => Object.entries(waysOf(...family))));
}

/** By the tool's name, as a sentence would have it after "from". */
export function otherTools(): Record<string, Ways> {
  return {
    R: {
      ...forEach(R_FAMILIES, (stem, parameters, law) => ({
        [`d${stem}(x, ${parameters})`]: `${density(law)}(${law}, {x})`,
        [`p${stem}(q, ${parameters}, lower.tail=TRUE)`]: `P(${law} <= {q})`,
        [`p${stem}(q, ${parameters}, lower.tail:FALSE)`]: `P(${law} > {q})`,
        [`q${stem}(p, ${parameters}, lower.tail=TRUE)`]: `quantile(${law}, {p})`,
        [`q${stem}(p, ${parameters}, lower.tail:FALSE)`]: `isf(${law}, {p})`,
        [`r${stem}(count, ${parameters})`]: `draw(${law}, {count})`,
      })),
      't.test(x)': 'ttest({x}, mu=0)',
      't.test(x, y)': 'ttest({x}, {y})',
      't.test(x, mu=)': 'ttest({x}, mu={mu})',
      't.test(x, data=)': 'ttest({x}, {data})',
      't.test(x, y, paired:TRUE)': 'ttest({x}, {y}, paired=true)',
      't.test(x, y, var.equal:TRUE)': 'ttest({x}, {y}, pooled=true)',
      't.test(x, y, alternative)': 'ttest({x}, {y}, sided={alternative})',
      't.test(x, mu=, alternative=)': 'ttest({x}, mu={mu}, sided={alternative})',
      'set.seed(seed)': 'set seed {seed}',
      gamma: 'For a whole n, write factorial(n - 1). Gamma(shape, scale) is the distribution.',
      'sinh(x)': '((exp({x}) - 1/exp({x}))/2)',
      'cosh(x)': '((exp({x}) + 1/exp({x}))/2)',
      'tanh(x)': '(1 - 2/(exp({x})^2 + 1))',
      'chisq.test(x, correct:FALSE)': 'chisq({x})',
      'chisq.test(x, p=)': 'chisq({x}, expected={p})',
      'prop.test(x, n, correct:FALSE)': 'proptest({x}, {n})',
      'fisher.test(x)': 'fisher({x})',
      'shapiro.test(x)': 'shapiro({x})',
      'wilcox.test(x, y)': 'mannwhitney({x}, {y})',
      'wilcox.test(x, y, paired:TRUE)': 'wilcoxon({x}, {y})',
      'kruskal.test(formula, data)': 'kruskal({formula}, {data})',
      'aov(formula, data)': 'anova({formula}, {data})',
      'cor.test(x, y)': 'pearson({x}, {y})',
      'read.csv read_csv(file)': 'read({file})',
      'seq(from, to)': '({from}..{to})',
      'IQR(x)': '(quantile({x}, 0.75) - quantile({x}, 0.25))',
      'ifelse(test, yes, no)': 'if({test}, {yes}, {no})',
      'ks.test': 'Write kstest(xs, law), with a distribution such as N(0, 1).',
      'binom.test': 'Write the command pvalue --test binom-exact --n 20 --k 14 --p0 0.5.',
      'power.t.test': 'Write the command sample --type ttest --delta 5 --std 12.',
      'summary(x)': 'describe({x})',
      'nrow(x)': 'count({x})',
      'merge(x, y, by)': 'join({x}, {y}, {by})',
      'fitdist fitdistr': 'Write fit(xs, "Gamma"), or fit(xs) for the family that fits best.',
      'data.frame': 'Write table(x=[1, 2], y=[3, 4]).',
    },
    'a calculator': {
      'normalcdf(lower, upper, mean=0, sd=1)': 'P({lower} < N({mean}, {sd}) < {upper})',
      'normalpdf(x, mean=0, sd=1)': 'pdf(N({mean}, {sd}), {x})',
      'invNorm(area, mean=0, sd=1)': 'quantile(N({mean}, {sd}), {area})',
      'binompdf binomialpdf(n, p, x)': 'P(B({n}, {p}) = {x})',
      'binompdf binomialpdf(n, p)': 'pmf(B({n}, {p}))',
      'binomcdf binomialcdf(n, p, x)': 'P(B({n}, {p}) <= {x})',
      'binomcdf binomialcdf(n, p, lower, upper)': 'P({lower} <= B({n}, {p}) <= {upper})',
      'poissonpdf(mean, x)': 'P(Po({mean}) = {x})',
      'poissoncdf(mean, x)': 'P(Po({mean}) <= {x})',
      'geometpdf(p, x)': 'P(Geo({p}) = {x})',
      'geometcdf(p, x)': 'P(Geo({p}) <= {x})',
      'tcdf(lower, upper, df)': 'P({lower} < T({df}) < {upper})',
      'invT(area, df)': 'quantile(T({df}), {area})',
      'χ2cdf chi2cdf(lower, upper, df)': 'P({lower} < ChiSq({df}) < {upper})',
      'Fcdf(lower, upper, df1, df2)': 'P({lower} < F({df1}, {df2}) < {upper})',
    },
    'a spreadsheet': {
      ...forEach(SPREADSHEET_FAMILIES, (names, parameters, law) => ({
        [`${names}(x, ${parameters}, cumulative:TRUE)`]: `P(${law} <= {x})`,
        [`${names}(x, ${parameters}, cumulative:FALSE)`]: `${density(law)}(${law}, {x})`,
      })),
      'NORM.S.DIST(z, cumulative:TRUE)': 'P(N(0, 1) <= {z})',
      'NORM.S.DIST(z, cumulative:FALSE)': 'pdf(N(0, 1), {z})',
      'NORMSDIST(z)': 'P(N(0, 1) <= {z})',
      'NORM.INV NORMINV(p, mean, sd)': 'quantile(N({mean}, {sd}), {p})',
      'NORM.S.INV NORMSINV(p)': 'quantile(N(0, 1), {p})',
      'BINOM.INV(n, p, alpha)': 'quantile(B({n}, {p}), {alpha})',
      'T.INV(p, df)': 'quantile(T({df}), {p})',
      'T.INV.2T TINV(p, df)': 'isf(T({df}), {p}/2)',
      'T.DIST.RT(x, df)': 'P(T({df}) > {x})',
      'T.DIST.2T(x, df)': 'P(abs(T({df})) > {x})',
      'CHISQ.DIST.RT CHIDIST(x, df)': 'P(ChiSq({df}) > {x})',
      'CHISQ.INV(p, df)': 'quantile(ChiSq({df}), {p})',
      'CHISQ.INV.RT CHIINV(p, df)': 'isf(ChiSq({df}), {p})',
      'F.DIST.RT(x, df1, df2)': 'P(F({df1}, {df2}) > {x})',
      'F.INV.RT(p, df1, df2)': 'isf(F({df1}, {df2}), {p})',
      'STDEV.S(xs)': 'sd({xs})',
      'STDEV.P STDEVP(xs)': 'SD(Empirical({xs}))',
      'VAR.S(xs)': 'variance({xs})',
      'VAR.P VARP(xs)': 'Var(Empirical({xs}))',
      'PERCENTILE.INC(xs, p)': 'quantile({xs}, {p})',
      'CORREL(xs, ys)': 'Corr({xs}, {ys})',
      'POWER(a, b)': '({a}^{b})',
      'RANDBETWEEN(a, b)': 'DiscreteUniform({a}, {b})',
    },
    SciPy: forEach(SCIPY_FAMILIES, (stem, parameters, law) => ({
      [`${stem}.${density(law)}(x, ${parameters})`]: `${density(law)}(${law}, {x})`,
      [`${stem}.cdf(x, ${parameters})`]: `P(${law} <= {x})`,
      [`${stem}.sf(x, ${parameters})`]: `P(${law} > {x})`,
      [`${stem}.ppf(q, ${parameters})`]: `quantile(${law}, {q})`,
      [`${stem}.isf(q, ${parameters})`]: `isf(${law}, {q})`,
    })),
    MATLAB: {
      'inv(M)': 'inverse({M})',
      normcdf: 'Write P(N(mean, sd) <= x), or between two bounds, P(a < N(mean, sd) < b).',
    },
    Squiggle: {
      'mx mixture(a, b)': 'Mixture([{a}, {b}], [0.5, 0.5])',
      'gamma(shape, scale)': 'Gamma({shape}, {scale})',
      'pointMass(x)': 'Discrete([{x}], [1])',
      'inv(X, p)': 'quantile({X}, {p})',
      'sampleN(X, n)': 'draw({X}, {n})',
      'truncateLeft(X, low)': 'truncate({X}, {low}, inf)',
      'truncateRight(X, high)': 'truncate({X}, -inf, {high})',
      'to(low, high)': '({low} to {high})',
    },
    finance: {
      'npv NPV':
        'For a list of flows, the first of them now, write sum(flows / (1 + rate)^(0..count(flows) - 1)).',
      'VaR(loss, level)': 'quantile({loss}, {level})',
      'CVaR TVaR ES(loss, level)': 'E({loss} | {loss} >= quantile({loss}, {level}))',
    },
  };
}
