/**
 * The functions and commands of the first release. This list never grows: a later name may already be in use in
 * someone's worksheet, so that worksheet's own meaning of it wins, and without a warning.
 */
export const FIRST_NAMES: ReadonlySet<string> = new Set(
  `sqrt exp ln log10 log2 abs floor ceil sin cos tan erf round round_sig round_sig_fig factorial
  factorial_fraction choose permutations if count sort ranks plot B Binomial Bernoulli Po Poisson Geo
  Geometric NegBin Hypergeom Discrete Empirical DiscreteUniform N Normal U Uniform Exp Exponential
  LogNormal Gamma Weibull Beta T ChiSq F P pmf pdf cdf sf quantile isf median E mean Var variance SD sd
  Cov cov Corr corr moment mgf entropy draw sum min max sum_of mean_of max_of min_of at_least read binom
  poisson normal expected bayes birthday streak pythag pearson spearman correlation_test linreg sample
  simulate bootci wilson_ci standard_error prime is_prime nth_prime count_primes primes_in_range
  primes_up_to sieve_of_eratosthenes prime_factorization factorize collatz collatz_sequence collatz_steps
  collatz_next forecast graph network distance load`.split(/\s+/),
);
