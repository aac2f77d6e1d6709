# Prints the answers in models.prob that have no simple closed form. Needs mpmath, NumPy and SciPy.
import numpy as np
from mpmath import mp, quad, ncdf, npdf, exp, inf, sqrt, gammainc, mpf
from scipy import stats

mp.dps = 20


def value_at_risk(rate, mu, sigma, level, reach, points=2**23):
    """Amounts rounded to a fine lattice, summed by a tilted Fourier transform."""
    step = reach / points
    masses = np.diff(stats.lognorm.cdf((np.arange(points + 1) - 0.5) * step, sigma, scale=np.exp(mu)))
    tilt = np.exp(-20 * np.arange(points) / points)
    sums = np.fft.irfft(np.exp(rate * (np.fft.rfft(masses * tilt) - 1))) / tilt
    half = points // 2
    return np.interp(level, np.cumsum(sums[:half]), (np.arange(half) + 0.5) * step)


print(value_at_risk(20, 8, 1.5, 0.995, 3e6), value_at_risk(100, 0, 2, 0.999, 2e4))
print(quad(lambda s: ncdf(-2 / sqrt(1 + s * s)) / 2, [1, 3]))
print(quad(lambda z: npdf(z) * gammainc(4, exp(1 + z / 2), inf, regularized=True), [-10, 0, 10]))
weight = lambda a: exp(-a) * npdf(1, 0, a)
print(quad(lambda a: a * weight(a), [0, 1, inf]) / quad(weight, [0, 1, inf]))
print(quad(lambda a: exp(-a) * (ncdf(1 - a) - ncdf(-a)) / ncdf(a), [0, 2, inf]))
print(0.01 * npdf(-0.5) / (0.01 * npdf(-0.5) + 0.99 * npdf(2.5)), ncdf(1 / sqrt(2)), ncdf(-10 / sqrt(2)))
print(ncdf(-mpf("40.01")) / ncdf(-40), 2 * npdf(1) / ncdf(-1))
