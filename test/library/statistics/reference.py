"""Writes reference.prob: command lines, each with its answer from the definitions, in mpmath at 100 digits.

    python3 reference.py > reference.prob
"""
import csv
import json
from itertools import combinations, permutations
from pathlib import Path

from mpmath import *

mp.dps = 100


def plain(value):
    if isinstance(value, dict):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return value if isinstance(value, (bool, int, str)) else float(value)


def case(answer, *lines, slack=None):
    """All the lines are ways to ask one question."""
    for line in lines:
        print(f'{line}  #=> {json.dumps(plain(answer))}' + (f' ± {slack}' if slack else ''))


def numbers(text):
    return [mpf(item) for item in text.split(',')]


def columns(file, *names):
    rows = list(csv.DictReader(open(Path(__file__).parent / 'data' / file)))
    return [[mpf(row[name]) for row in rows] for name in names]


def least(passes, low, high):
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high


def z_above(tail):
    return sqrt(2) * erfinv(1 - 2 * mpf(tail))


def t_above(t, degrees):
    half = betainc(mpf(degrees) / 2, 0.5, 0, degrees / (degrees + t * t), regularized=True) / 2
    return half if t > 0 else 1 - half


def t_critical(alpha, degrees):
    return findroot(lambda t: 2 * t_above(t, degrees) - mpf(alpha), (0.1, 100), solver='bisect', verify=False)


def counts(mass, k, top, target=None, threshold=None):
    above = lambda start: fsum(mass(j) for j in range(start, top + 1))
    answer = {'pmf': mass(k), 'cdf': fsum(mass(j) for j in range(k + 1)), 'at_least': above(k)}
    if target is not None:
        answer.update(target_prob=above(target), meets=bool(above(target) >= mpf(threshold)))
    return answer


def binom(n, k, p, *target):
    return counts(lambda j: binomial(n, j) * mpf(p) ** j * (1 - mpf(p)) ** (n - j), k, n, *target)


def poisson(rate, k, *target):
    return counts(lambda j: exp(-mpf(rate)) * mpf(rate) ** j / factorial(j), k, 400, *target)


def birthday(n, pool):
    with workdps(200):
        return 1 - exp(loggamma(mpf(pool) + 1) - loggamma(mpf(pool) - n + 1) - n * log(pool))


def weighted_birthday(n, weights):
    shares = [weight / fsum(weights) for weight in weights]
    match = 1 - factorial(n) * fsum(fprod(chosen) for chosen in combinations(shares, n))
    return {'value': match, 'pairs': binomial(n, 2) * fsum(share**2 for share in shares)}


def expected(outcomes, probs, t=None):
    mean = fdot(outcomes, probs)
    variance = fdot([(x - mean) ** 2 for x in outcomes], probs)
    answer = {'mean': mean, 'variance': variance, 'sd': sqrt(variance), 'entropy': -fsum(p * log(p, 2) for p in probs)}
    return answer if t is None else {**answer, 'mgf': fdot([exp(mpf(t) * x) for x in outcomes], probs)}


def streak(n, k, p):
    runs, found, p = [mpf(1)] + [0] * (k - 1), 0, mpf(p)
    for _ in range(n):
        found += p * runs[-1]
        runs = [(1 - p) * fsum(runs)] + [p * chance for chance in runs[:-1]]
    return found


def ranks(values):
    return [sum(v < value for v in values) + mpf(values.count(value) + 1) / 2 for value in values]


def products(xs, ys):
    return fdot(xs, ys) - fsum(xs) * fsum(ys) / len(xs)


def correlation(r, n, alpha='0.05', sides=2):
    t = r * sqrt((n - 2) / (1 - r * r))
    margin = z_above(mpf(alpha) / 2) / sqrt(n - 3)
    p = 2 * t_above(abs(t), n - 2) if sides == 2 else t_above(t, n - 2)
    return {'value': r, 'r2': r * r, 't': t, 'p_value': p, 'ci': [tanh(atanh(r) - margin), tanh(atanh(r) + margin)]}


def pearson(xs, ys, *test):
    return correlation(products(xs, ys) / sqrt(products(xs, xs) * products(ys, ys)), len(xs), *test)


def spearman(xs, ys, alpha='0.05', sides=2):
    xs, ys = ranks(xs), ranks(ys)
    strength = lambda order: abs(products(xs, order)) if sides == 2 else products(xs, order)
    as_strong = [strength(order) >= strength(ys) for order in permutations(ys)]
    exact = {'exact_p': mpf(sum(as_strong)) / len(as_strong), 'ranks': {'x_rank': xs, 'y_rank': ys}}
    return {**pearson(xs, ys, alpha, sides), **exact}


def linreg(xs, ys, at=None, alpha='0.05'):
    n, xx, yy = len(xs), products(xs, xs), products(ys, ys)
    slope = products(xs, ys) / xx
    intercept = (fsum(ys) - slope * fsum(xs)) / n
    s = sqrt((yy - slope**2 * xx) / (n - 2))
    line_error = lambda x: s * sqrt(mpf(1) / n + (x - fsum(xs) / n) ** 2 / xx)
    critical = t_critical(alpha, n - 2)
    around = lambda value, error: [value - critical * error, value + critical * error]
    answer = {'r2': slope**2 * xx / yy, 'residual_se': s, 'f': slope**2 * xx / s**2}
    for name, value, error in [('slope', slope, s / sqrt(xx)), ('intercept', intercept, line_error(0))]:
        answer.update({name: value, f'{name}_se': error, f'{name}_t': value / error})
        answer.update({f'{name}_p': 2 * t_above(abs(value / error), n - 2), f'{name}_ci': around(value, error)})
    answer['f_p'] = answer['slope_p']
    if at is not None:
        value = intercept + slope * at
        answer.update(prediction=value, mean_ci=around(value, line_error(at)))
        answer.update(prediction_ci=around(value, hypot(s, line_error(at))))
    return answer


def mean_power(n, delta, sd, tail='0.025'):
    return ncdf(delta * sqrt(n) / sd - z_above(tail))


def comparison_power(n, p1, p2, tail='0.025'):
    p1, p2 = mpf(p1), mpf(p2)
    pooled = (p1 + p2) / 2
    excess = abs(p1 - p2) * sqrt(n) - z_above(tail) * sqrt(2 * pooled * (1 - pooled))
    return ncdf(excess / sqrt(p1 * (1 - p1) + p2 * (1 - p2)))


def size(power_at, power):
    n = least(lambda n: power_at(n) >= mpf(power), 0, 10**12)
    return {'value': n, 'power': power_at(n)}


print('# Written by reference.py.\n# tolerance 1e-11')

case(binom(12, 4, '0.3'), 'binom -n 12 -k 4 -p 0.3', 'binom --trials 12 --successes 4 --prob 30% -P 2', 'binom(12, 4, 0.3)')
case(binom(80, 20, '0.3', 30, '0.1'), 'binom -n 80 -k 20 -p 0.3 --target 30 --min-prob 0.1')
case(binom(80, 20, '0.3', 28, '0.1'), 'binom(n=80, k=20, p=0.3, target=28, min_prob=0.1)')
case(binom(2000, 1500, '0.5'), 'binom -n 2000 -k 1500 -p 0.5')

case({'value': mpf(19) / 117, 'evidence': mpf('0.117')}, 'bayes -p 0.02 -l 0.95 -f 0.1', 'bayes --prior 0.02 --likelihood 0.95 --false-positive 0.1')
case(mpf(21) / 40, 'bayes -p 0.3 -l 0.7 -e 0.4', 'bayes -p 0.3 -l 0.7 --evidence 0.4 --precision 2', 'bayes(0.3, 0.7, 0.4)')
case(mpf('1e-100'), 'bayes -p 1e-200 -l 1e-200 -f 1e-300')

case({'value': birthday(31, 365.25), 'pairs': 465 / mpf(365.25)}, 'birthday -n 31', 'birthday --group-size 31', 'birthday(31)')
case(least(lambda n: birthday(n, 365.25) >= 0.75, 1, 300), 'birthday -t 0.75', 'birthday --target-prob 75%')
case({'table': {'n': [8, 9, 10], 'probability': [birthday(n, 52) for n in (8, 9, 10)]}}, 'birthday -r 8 10 -p 52 -f csv', 'birthday --range 8 10 --pool-size 52 --format <json|csv>', 'birthday(range=8..10, pool=52)')
case(birthday(900, 2_000_000), 'birthday -p 2_000_000 -n 900')
case(birthday(10**15, 2**128), 'birthday -p (2^128) -n 1e15')
case({'value': str(least(lambda n: birthday(n, 2**128) >= mpf('0.01'), 1, 2**66))}, 'birthday -p (2^128) -t 0.01')
case(weighted_birthday(3, numbers('0.4,0.3,0.2,0.05,0.05')), 'birthday -n 3 --weights 0.4,0.3,0.2,0.05,0.05', 'birthday -n 3 -w 8 6 4 1 1')

case({'z': 1.5, 'pdf': npdf(112, 100, 8), 'cdf': ncdf(1.5), 'at_least': ncdf(-1.5)}, 'normal -x 112 -m 100 -s 8', 'normal --value 112 --mean 100 --std 8', 'normal(112, 100, 8)')
case({'at_least': ncdf(-30)}, 'normal -x 30')
case(ncdf(2.5) - ncdf(-0.5), 'normal --between -0.5 2.5', 'normal --between -3 3 -m -2 -s 2', 'normal(between=[-0.5, 2.5])')
case(ncdf(-12) - ncdf(-13), 'normal --between 12 13')
case(10 + 2 * z_above('0.1'), 'normal -q 0.9 -m 10 -s 2', 'normal --quantile 0.9 -m 10 -s 2')

raffle = columns('raffle.csv', 'prize', 'chance')
case(expected(*raffle), 'expected --outcomes 0,4,60 --probs 0.7,0.25,0.05', 'expected --file data/raffle.csv', 'expected -f data/raffle.csv', 'expected data/raffle.csv', 'expected(read("data/raffle.csv"))')
case(expected([-2, 5], numbers('0.6,0.4'), '-0.25'), 'expected -o -2,5 -p 0.6,0.4 --mgf -0.25', 'expected([-2, 5], [0.6, 0.4], -0.25)')
case(expected([10**12, 10**12 + 1], numbers('0.25,0.75')), 'expected -o 1e12,1000000000001 -p 1/4,3/4')

case(poisson('4.5', 8), 'poisson -l 4.5 -k 8', 'poisson --rate 4.5 --events 8 -f json', 'poisson(4.5, 8)')
case(poisson('0.8', 1, 4, '0.005'), 'poisson -l 0.8 -k 1 --target 4 --min-prob 0.005')
case(poisson('2', 100), 'poisson -l 2 -k 100')
case(least(lambda k: poisson('4.5', k)['cdf'] >= 0.99, 0, 99), 'poisson -l 4.5 -t 0.99', 'poisson -l 4.5 --target-prob 0.99')
rows = [poisson('4.5', k) for k in range(3)]
case({'table': {name: [row[name] for row in rows] for name in rows[0]}}, 'poisson -l 4.5 -r 0 2', 'poisson -l 4.5 --range 0 2 --format csv')

case(streak(120, 6, '0.45'), 'streak -n 120 -k 6 -p 0.45', 'streak --trials 120 --streak-length 6 --prob 0.45', 'streak(120, 6, 0.45)')
case(streak(400, 90, '0.3'), 'streak -n 400 -k 90 -p 0.3')
case(fsum(streak(40, k, '0.55') for k in range(1, 41)), 'streak -n 40 -p 0.55 --longest', 'streak(n=40, p=0.55, longest=true)')

line = lambda slope, margin: mpf('0.5') + mpf(slope) * margin
james = lambda exponent: 1 / (1 + (mpf(640) / 720) ** mpf(exponent))
mlb = line('0.000683', 80)
case({'value': mlb, 'expected_wins': 162 * mlb}, 'pythag --scored 720 --allowed 640', 'pythag(720, 640)')
case({'value': mlb, 'linear': mlb, 'pythagorean': james(2)}, 'pythag -s 720 -a 640 --method both')
case({'value': james('1.9'), 'expected_wins': 60 * james('1.9')}, 'pythag -s 720 -a 640 -m pythagorean -e 1.9 -g 60', 'pythag -s 720 -a 640 --method pythagorean --exponent 1.9 --games 60')
case({'expected_wins': 17 * line('0.001538', -70)}, 'pythag -s 310 -a 380 --sport nfl')
case({'expected_wins': 82 * line('0.000351', 250)}, 'pythag -s 9050 -a 8800 --sport nba')
case({'projected_wins': 70 + 42 * mlb}, 'pythag -s 720 -a 640 --current-wins 70 --games-played 120', 'pythag -s 720 -a 640 -w 70 -p 120')

X, Y = '2,3,5,5,9,12', '7.5,4,8,11,9.5,15'
xs, ys, inline = numbers(X), numbers(Y), f'--x {X} --y {Y}'
from_file = '--file data/plots.csv --x-col rain --y-col'
rain, crop, rating = columns('plots.csv', 'rain', 'yield', 'rating')
print(f'xs = [{X}]\nys = [{Y}]\nplots = read("data/plots.csv")')
case(pearson(xs, ys), f'pearson {inline}', 'pearson xs ys --precision 3', 'pearson(xs, ys)', 'pearson (xs + 1e12) (ys - 1e12)')
case(pearson(xs, ys, '0.01', 1), f'pearson {inline} --alpha 0.01 --sided one', 'pearson(xs, ys, 0.01, "one")')
case(pearson(xs, [-y for y in ys], '0.05', 1), 'pearson xs (-ys) --sided one')
case(pearson(rain, crop), f'pearson {from_file} yield', 'pearson plots.rain plots.yield')
steps = [mpf(i) for i in range(1, 101)]
case(pearson(steps, [i + i % 3 for i in steps]), 'pearson 1..100 ((1..100) + (1..100) mod 3)')
case(correlation(mpf('-0.35'), 40, '0.1'), 'correlation_test(-0.35, 40, alpha=0.1)')
case(spearman(xs, ys), f'spearman {inline}', 'spearman xs ys --show-ranks -P 3', 'spearman(xs, ys)')
case(spearman(rain, rating, '0.01', 1), f'spearman {from_file} rating --alpha 0.01 --sided one --show-ranks')
case(linreg(xs, ys), f'linreg {inline}', 'linreg(xs, ys, precision=4)')
case(linreg(xs, ys, -4, '0.1'), f'linreg {inline} --alpha 0.10 --predict -4')
case(linreg(rain, crop, 50), f'linreg {from_file} yield --predict 50')
case(linreg([x + 10**12 for x in xs], ys, 10**12 + 7), 'linreg (xs + 1e12) ys --predict (1e12 + 7)')
case(linreg(steps, [i + i % 3 for i in steps]), 'linreg 1..100 ((1..100) + (1..100) mod 3)')

margin = lambda n, p, tail: z_above(tail) * sqrt(mpf(p) * (1 - mpf(p)) / n)
case(least(lambda n: margin(n, '0.3', '0.025') <= mpf('0.04'), 0, 10**9), 'sample --type proportion --prop 0.3 --margin 0.04')
case({'margin': margin(500, '0.3', '0.005')}, 'sample("proportion", prop=0.3, margin=0.04, alpha=0.01, n=500)')
case(size(lambda n: mean_power(n, 2, 7), '0.8'), 'sample --type mean --delta 2 --std 7', 'sample mean --delta -2 --sigma 7 --power 0.80')
case(size(lambda n: mean_power(n, 2, 7, '0.01'), '0.95'), 'sample --type mean --delta 2 --std 7 --power 0.95 --alpha 0.01 --sided one')
case(size(lambda n: comparison_power(n, '0.15', '0.2'), '0.9'), 'sample --type comparison --p1 0.15 --p2 0.20 --alpha 0.05 --power 0.90')
case({'power': comparison_power(150, '0.15', '0.2')}, 'sample("comparison", p1=0.15, p2=0.2, n=150)')
case({'table': {'n': [20, 60, 100], 'power': [mean_power(n, 2, 7) for n in (20, 60, 100)]}}, 'sample --type mean --delta 2 --std 7 --sweep 20 110 --step 40')
case({'table': {'n': [20, 30]}}, 'sample --type mean --delta 2 --std 7 --sweep 20 30')

z = z_above('0.05')
case([(mpf('0.15') + z * z / 80 + sign * z * sqrt(mpf('0.15') * mpf('0.85') / 40 + z * z / 6400)) / (1 + z * z / 40) for sign in (-1, 1)], 'wilson_ci(0.15, 40, 0.9)')
case(sqrt(mpf('0.15') * mpf('0.85') / 40), 'standard_error(0.15, 40)')

# The slack is 5 standard errors.
for chance, line in [
    (binom(12, 4, '0.3')['at_least'], 'simulate --experiment binom --params n=12 k=4 p=0.3 --trials 40000'),
    (birthday(9, 52), 'simulate -e birthday -p pool=52 group=9 -t 40000 -c'),
    (streak(120, 6, '0.45'), 'simulate --experiment streak --params n=120 k=6 p=0.45 --scale 0.0025 --confidence'),
    (poisson('4.5', 5)['at_least'], 'simulate("poisson", lam=4.5, k=5, trials=40000, seed=7)'),
]:
    case({'value': chance, 'trials': 40000}, f'run = {line}', slack=0.0125)
    case(chance, 'run.exact')
