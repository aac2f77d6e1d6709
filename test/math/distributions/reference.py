"""Writes reference values for the distributions, from mpmath and textbook formulas at 400 digits.

    python3 reference.py [POINTS_PER_FAMILY [SEED]] > reference.jsonl

Each line is [family, parameters, [[method, arguments, value], ...]]. Every input counts as the double that it
is. SciPy only chooses the points, at tails from 0.5 down to 1e-300.
"""

import json
import math
import random
import sys
import warnings
from fractions import Fraction

import mpmath as mp
from scipy import stats

mp.mp.dps = 400
warnings.simplefilter("ignore")
HALF = mp.mpf(0.5)


def exact(x):
    sign, mantissa, exponent, _ = mp.mpf(x)._mpf_
    return (-1) ** sign * Fraction(mantissa) * Fraction(2) ** exponent


def series(start, slope, below):
    """The sum of 1, r(0), r(0) r(1), ... for r(n) = (start + slope n)/(below + n), in fixed point."""
    bits = 200 if start < below / 2 or (start < below and below > 100) else 1300
    unit = math.lcm(start.denominator, slope.denominator, below.denominator)
    top, rise, bottom = int(start * unit), int(slope * unit), int(below * unit)
    total, term = 0, 1 << bits
    while term > total >> bits:
        total += term
        term = term * top // bottom
        top, bottom = top + rise, bottom + unit
    return mp.ldexp(total, -bits)


def gamma_tails(a, x):
    a, x = exact(a), Fraction(x)
    A, X = real(a), real(x)
    lower = mp.exp(A * mp.log(X) - X - mp.loggamma(A + 1)) * series(x, Fraction(0), a + 1)
    return lower, 1 - lower


def beta_tails(a, b, x):
    if x > Fraction(1, 2):
        return beta_tails(b, a, 1 - x)[::-1]
    lower = mp.exp(a * mp.log(real(x)) + b * mp.log(real(1 - x)) - log_beta(a, b)) / a
    lower *= series((exact(a) + exact(b)) * x, x, exact(a) + 1)
    return lower, 1 - lower


def real(fraction):
    return mp.mpf(fraction.numerator) / fraction.denominator


def log_beta(a, b):
    return mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)


def choose(n, k):
    return mp.exp(-log_beta(k + 1, n - k + 1)) / (n + 1)


def normal_tails(z):
    return mp.ncdf(z), mp.ncdf(-z)


def hypergeometric_tails(N, K, n, k):
    if k > K * n / N:
        return hypergeometric_tails(N, N - K, n, n - k - 1)[::-1]
    if k < max(0, n - N + K):
        return mp.mpf(0), mp.mpf(1)
    first = choose(K, k) * choose(N - K, n - k) / choose(N, n)
    N, K, n, k = map(int, (N, K, n, k))
    total, term = 0, 1 << 300
    while term:
        total += term
        term = term * k * (N - K - n + k) // ((K - k + 1) * (n - k + 1))
        k -= 1
    lower = first * mp.ldexp(total, -300)
    return lower, 1 - lower


def t_tails(df, t):
    tail = beta_tails(df / 2, HALF, exact(df) / (exact(df) + exact(t) ** 2))[0] / 2
    return (tail, 1 - tail) if t < 0 else (1 - tail, tail)


def gamma_density(a, s, x):
    return mp.exp((a - 1) * mp.log(x / s) - x / s - mp.loggamma(a)) / s


def beta_density(a, b, x, y):
    return mp.exp((a - 1) * mp.log(x) + (b - 1) * mp.log(y) - log_beta(a, b))


def size(low, high):
    return float("%.3g" % 10 ** random.uniform(low, high))


def count(high):
    return round(10 ** random.uniform(0, high))


def shape():
    return random.choice([size(-6, 0), size(-1, 2), size(0, 4), size(2, 7), count(2)])


def chance():
    return random.choice([size(-9, -0.1), size(-2, -0.01), 1 - size(-9, -0.5)])


def urn():
    population = 3 + count(8)
    part = lambda: random.choice([random.randint(1, population - 1), count(math.log10(population - 1))])
    return [population, part(), part()]


def ends(scale):
    a = round(random.uniform(-2, 1) * scale, 2)
    return [a, a + scale]


def place_and_scale():
    return [random.choice([0, size(-2, 5), -size(-2, 3)]), size(-3, 4)]


def three_points():
    low, high = random.choice([ends(size(-2, 5)), [0, size(-2, 5)], [-size(-2, 5), 0]])
    return [low, random.choice([low, high, *(random.uniform(low, high) for _ in range(4))]), high]


def triangular_density(a, c, b, x):
    return 2 / (b - a) * ((x - a) / (c - a) if x < c else (b - x) / (b - c))


def triangular_tails(a, c, b, x):
    lower = (x - a) ** 2 / (b - a) / (c - a) if x < c else 1 - (b - x) ** 2 / (b - a) / (b - c)
    return lower, 1 - lower


def pert_shapes(a, c, b):
    return 1 + 4 * (c - a) / (b - a), 1 + 4 * (b - c) / (b - a)


def standardised(scipy_law, density, lower):
    tails = lambda m, s, x: (lower((x - m) / s), 1 - lower((x - m) / s))
    return place_and_scale, scipy_law, lambda m, s, x: density((x - m) / s) / s, tails


# For each family: its parameters at random, SciPy's law, the density, and both tails.
FAMILIES = {
    "B": (
        lambda: [count(7), chance()],
        stats.binom,
        lambda n, p, k: choose(n, k) * p**k * (1 - p) ** (n - k),
        lambda n, p, k: beta_tails(k + 1, n - k, exact(p))[::-1],
    ),
    "Bernoulli": (lambda: [chance()], stats.bernoulli, lambda p, k: 1 - p, lambda p, k: (1 - p, p)),
    "Po": (
        lambda: [size(-4, 7)],
        stats.poisson,
        lambda m, k: gamma_density(k + 1, 1, m),
        lambda m, k: gamma_tails(k + 1, exact(m))[::-1],
    ),
    "Geo": (
        lambda: [chance()],
        stats.geom,
        lambda p, k: p * (1 - p) ** (k - 1),
        lambda p, k: (1 - (1 - p) ** k, (1 - p) ** k),
    ),
    "NegBin": (
        lambda: [count(7), max(chance(), 1e-7)],
        lambda r, p: stats.nbinom(r, p, loc=r),
        lambda r, p, k: choose(k - 1, r - 1) * p**r * (1 - p) ** (k - r),
        lambda r, p, k: beta_tails(r, k - r + 1, exact(p)),
    ),
    "Hypergeom": (
        urn,
        stats.hypergeom,
        lambda N, K, n, k: choose(K, k) * choose(N - K, n - k) / choose(N, n),
        hypergeometric_tails,
    ),
    "DiscreteUniform": (
        lambda: [round(end) for end in ends(1 + count(9))],
        lambda a, b: stats.randint(a, b + 1),
        lambda a, b, k: 1 / (b - a + 1),
        lambda a, b, k: ((k - a + 1) / (b - a + 1), (b - k) / (b - a + 1)),
    ),
    "N": (
        lambda: [random.choice([0, size(-2, 7), -size(-2, 3)]), size(-3, 4)],
        stats.norm,
        lambda m, s, x: mp.npdf(x, m, s),
        lambda m, s, x: normal_tails((x - m) / s),
    ),
    "U": (
        lambda: ends(size(-2, 7)),
        lambda a, b: stats.uniform(a, b - a),
        lambda a, b, x: 1 / (b - a),
        lambda a, b, x: ((x - a) / (b - a), (b - x) / (b - a)),
    ),
    "Exp": (
        lambda: [size(-7, 7)],
        lambda rate: stats.expon(0, 1 / rate),
        lambda r, x: r * mp.exp(-r * x),
        lambda r, x: (-mp.expm1(-r * x), mp.exp(-r * x)),
    ),
    "LogNormal": (
        lambda: [round(random.uniform(-20, 20), 2), size(-4, 1)],
        lambda mu, sigma: stats.lognorm(sigma, 0, math.exp(mu)),
        lambda m, s, x: mp.npdf(mp.log(x), m, s) / x,
        lambda m, s, x: normal_tails((mp.log(x) - m) / s),
    ),
    "Gamma": (
        lambda: [shape(), size(-3, 3)],
        lambda a, s: stats.gamma(a, 0, s),
        gamma_density,
        lambda a, s, x: gamma_tails(a, exact(x) / exact(s)),
    ),
    "Weibull": (
        lambda: [random.choice([size(-2, 1), size(0, 7)]), size(-3, 3)],
        lambda k, s: stats.weibull_min(k, 0, s),
        lambda k, s, x: k / s * (x / s) ** (k - 1) * mp.exp(-((x / s) ** k)),
        lambda k, s, x: (-mp.expm1(-((x / s) ** k)), mp.exp(-((x / s) ** k))),
    ),
    "Beta": (
        lambda: [shape(), shape()],
        stats.beta,
        lambda a, b, x: beta_density(a, b, x, 1 - x),
        lambda a, b, x: beta_tails(a, b, exact(x)),
    ),
    "T": (
        lambda: [random.choice([shape(), size(0, 15)])],
        stats.t,
        lambda v, t: mp.exp(-(v + 1) / 2 * mp.log1p(t * t / v) - log_beta(v / 2, HALF)) / mp.sqrt(v),
        t_tails,
    ),
    "ChiSq": (
        lambda: [shape()],
        stats.chi2,
        lambda v, x: gamma_density(v / 2, 2, x),
        lambda v, x: gamma_tails(v / 2, exact(x) / 2),
    ),
    "F": (
        lambda: [shape(), shape()],
        stats.f,
        lambda u, v, x: beta_density(u / 2, v / 2, u * x / (u * x + v), v / (u * x + v)) * u * v / (u * x + v) ** 2,
        lambda u, v, x: beta_tails(u / 2, v / 2, exact(u * x) / exact(u * x + v)),
    ),
    "NegBinFailures": (
        lambda: [size(-2, 4), max(chance(), 1e-5)],
        stats.nbinom,
        lambda r, p, k: choose(k + r - 1, k) * p**r * (1 - p) ** k,
        lambda r, p, k: beta_tails(r, k + 1, exact(p)),
    ),
    "Triangular": (three_points, lambda a, c, b: stats.triang((c - a) / (b - a), a, b - a), triangular_density, triangular_tails),
    "PERT": (
        three_points,
        lambda a, c, b: stats.beta(*pert_shapes(a, c, b), a, b - a),
        lambda a, c, b, x: beta_density(*pert_shapes(a, c, b), (x - a) / (b - a), (b - x) / (b - a)) / (b - a),
        lambda a, c, b, x: beta_tails(*pert_shapes(a, c, b), exact((x - a) / (b - a))),
    ),
    "Pareto": (
        lambda: [size(-1, 4), size(-3, 3)],
        lambda k, m: stats.pareto(k, 0, m),
        lambda k, m, x: k / x * (m / x) ** k,
        lambda k, m, x: (1 - (m / x) ** k, (m / x) ** k),
    ),
    "Cauchy": standardised(stats.cauchy, lambda z: 1 / (1 + z * z) / mp.pi, lambda z: HALF + mp.atan(z) / mp.pi),
    "Laplace": standardised(stats.laplace, lambda z: mp.exp(-abs(z)) / 2, lambda z: mp.exp(z) / 2 if z < 0 else 1 - mp.exp(-z) / 2),
    "Logistic": standardised(stats.logistic, lambda z: mp.sech(z / 2) ** 2 / 4, lambda z: 1 / (1 + mp.exp(-z))),
    "Gumbel": standardised(stats.gumbel_r, lambda z: mp.exp(-z - mp.exp(-z)) if z > -50 else 0, lambda z: mp.exp(-mp.exp(-z))),
}


def is_discrete(law):
    return hasattr(law.dist, "pmf")


def choose_point(law):
    """Bisects towards a random tail. A discrete law goes by its mass, whose logarithm SciPy has at any size."""
    level = random.choice([random.uniform(0.7, 3), random.uniform(1, 30), random.uniform(30, 690)])
    side = random.choice([-1, 1])
    end = max(-1e250, min(1e250, law.support()[side > 0]))
    if is_discrete(law):
        inner, outer = round(law.mean()), int(min(end, 1e15))
        floor = max(-690, law.logpmf(inner) - level + 0.7)
        while abs(outer - inner) > 1:
            middle = (inner + outer) // 2
            inner, outer = (middle, outer) if law.logpmf(middle) > floor else (inner, middle)
        return random.choice([inner, outer]) if law.dist.name != "randint" else int(law.rvs(random_state=count(9)))
    low, high = max(-1e250, law.support()[0]), min(1e250, law.support()[1])
    low, high = (math.asinh(bound * 1e50) for bound in (low, high))
    for _ in range(60):
        middle = (low + high) / 2
        x = math.sinh(middle) / 1e50
        is_past = law.sf(x) < math.exp(-level) if side > 0 else law.cdf(x) > math.exp(-level)
        low, high = (low, middle) if is_past else (middle, high)
    x = float("%.12g" % x)
    # Below the reach of the bisection, a power law at 0 goes on.
    return x * 10.0 ** -random.randint(0, 200) if 0 < x < 1e-55 else x


def point_checks(name, parameters):
    _, scipy_law, density, tails = FAMILIES[name]
    law = scipy_law(*parameters)
    x, (least, most) = choose_point(law), law.support()
    if not (least < x < most or (is_discrete(law) and x == least)):
        return []
    exactly = [mp.mpf(value) for value in parameters]
    height = density(*exactly, mp.mpf(x))
    if height * max(1, abs(x)) < 1e-305:
        return []
    lower, upper = tails(*exactly, mp.mpf(x))
    if min(lower, upper) < 1e-300:
        return []
    checks = [["density", [x], height], ["cdf", [x], lower], ["sf", [x], upper]]

    width = float(min(lower, upper) / height) * random.choice([size(-10, 0), size(-2, 0.5)])
    high = x + math.ceil(width) if is_discrete(law) else x + min(width, 1e6 * abs(x))
    if x < high < most:
        checks.append(["between", [x, high], tails(*exactly, mp.mpf(high))[0] - lower])

    method, tail, sign = ("quantile", lower, 1) if lower < upper else ("isf", upper, -1)
    if is_discrete(law):
        checks.append([method, [float(tail - sign * min(height, tail) / 2)], x])
    elif tail < 100 * height * abs(x):
        # Elsewhere the last bit of p moves the quantile by more than 1e-14.
        checks.append([method, [float(tail)], x + sign * (float(tail) - tail) / height])
    return checks


# Summed or integrated from the density, so that no formula is shared with the code under test.
SUMMARIES = [
    ("B", [20, 0.3], 0.4), ("B", [100000, 0.37], 0.001), ("B", [10**7, 1e-9], 3), ("Bernoulli", [0.3], 2),
    ("Po", [3.5], 1), ("Po", [25000], 0.01), ("Po", [1e-12], 5), ("Geo", [0.2], 0.1), ("Geo", [0.02], 0.005),
    ("NegBin", [3, 0.02], 0.005), ("NegBin", [400, 0.9], 0.7), ("Hypergeom", [52, 13, 20], 1.5),
    ("Hypergeom", [10**7, 1000, 1000], 8), ("Hypergeom", [100000, 40000, 30000], 0.01),
    ("DiscreteUniform", [-7, 3000], 0.01), ("DiscreteUniform", [3, 9], 2), ("N", [-2.5, 4], 0.3),
    ("U", [-1, 2.5], 2), ("U", [1000, 1000.001], 0.1), ("Exp", [2.5], 1), ("LogNormal", [0.5, 0.8], None),
    ("LogNormal", [1, 0.001], None), ("Gamma", [0.4, 3], 0.1), ("Gamma", [1e7, 0.001], 0.01),
    ("Weibull", [0.7, 2], None), ("Weibull", [2.5, 4], 3), ("Weibull", [1.2, 1], 1.5), ("Weibull", [5000, 3], 1),
    ("Beta", [0.5, 4], 30), ("Beta", [3e6, 7e6], 900), ("Beta", [2, 3], 600), ("T", [9], None), ("T", [1e9], None),
    ("ChiSq", [7], 0.2), ("F", [5, 20], None), ("F", [2e6, 3e6], None),
    ("NegBinFailures", [2.5, 0.3], 0.05), ("Triangular", [2, 7, 10], 1.5), ("Triangular", [-3, -3, 1], 0.01),
    ("Triangular", [0, 1, 4], 30), ("PERT", [2, 7, 10], 1.5), ("PERT", [-3, 0.25, 1], 4), ("PERT", [0, 0, 5], 1),
    ("Pareto", [12, 3], None), ("Laplace", [2, 3], 0.2), ("Logistic", [-1, 0.5], 1.2), ("Gumbel", [30, 5], 0.1),
]  # fmt: skip


def summary_checks(name, parameters, t):
    _, scipy_law, density, _ = FAMILIES[name]
    law = scipy_law(*parameters)
    least, most = (mp.mpf(float(end)) for end in law.support())
    exactly = [mp.mpf(value) for value in parameters]
    centre, spread = float(law.mean()), float(law.std())
    f = mp.memoize(lambda x: density(*exactly, x))
    if is_discrete(law):
        outcomes = range(int(max(least, centre - 15 * spread)), int(min(most, centre + 400 + 150 * min(spread, 90))) + 1)
        masses = [(mp.mpf(k), density(*exactly, mp.mpf(k)) if name != "Bernoulli" or k == 0 else exactly[0]) for k in outcomes]
        expect = lambda g: mp.fsum(g(k, mass) * mass for k, mass in masses)
    else:
        marks = [centre + spread * z for z in (-100, -30, -10, -4, -2, 0, 2, 4, 7, 10, 20, 30, 100)]
        if name == "Triangular":
            marks = sorted(marks + [parameters[1]])
        # Past 100 sd, a steep Weibull density is too small for even mpmath's exponent.
        pieces = [least] + [x for x in marks if least < x < most] + ([] if parameters[0] == 5000 else [most])
        expect = lambda g: mp.quad(lambda x: g(x, f(x)) * f(x) if least < x < most and f(x) else 0, pieces)

    mean = expect(lambda x, _: x)
    checks = [["variance", [], expect(lambda x, _: (x - mean) ** 2)], ["entropy", [], expect(lambda _, p: -mp.log(p, 2))]]
    for order in [4] + ([1, 3, 7] if name != "T" else []) + ([0.5, 2.5] if least >= 0 else []):
        checks.append(["moment", [order], expect(lambda x, _: x**order)])
    if least > 0 or (least == 0 and not is_discrete(law)):
        checks.append(["moment", [-0.1], expect(lambda x, _: x ** mp.mpf(-0.1))])
    for at in [] if name == "T" else [-t, t] if t else [-0.01, -3]:
        # Quadrature stops at an absolute error, so the integrand is brought near 1.
        checks.append(["mgf", [at], mp.exp(at * mean) * expect(lambda x, _: mp.exp(at * (x - mean)))])
    return checks


def write(name, parameters, checks):
    kept = [[method, at, float(value)] for method, at, value in checks if 1e-300 < abs(value) < 1e300 or value == 0]
    if kept:
        print(json.dumps([name, parameters, kept], separators=(",", ":")), flush=True)
    return bool(kept)


def main(points=30, seed=1):
    random.seed(seed)
    for name, (choose_parameters, *_) in FAMILIES.items():
        if name == "NegBinFailures":
            random.seed(seed)  # So that the families from here on can be redone alone.
        written = 0
        while written < points:
            parameters = choose_parameters()
            written += write(name, parameters, point_checks(name, parameters))
    if seed == 1:
        mp.mp.dps = 45
        for name, parameters, t in SUMMARIES:
            write(name, parameters, summary_checks(name, parameters, t))


main(*map(int, sys.argv[1:]))
