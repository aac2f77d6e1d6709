import fc from 'fast-check';

const PIECES = [
  ...'( ) [ ] { } , . .. ; : ! % ^ ** + - * / = == != < <= > >= ~ | \\ # " \' $ _ ? &'.split(' '),
  ...'and or not mod given true if plot set assert exclusive independent sigfigs strict on P X f xs e pi B N'.split(
    ' ',
  ),
  ...'0 1 2.5 .5 1e3 1e 10_000 5% 2d6 007 binom sample graph forecast -n -k --help --x= key= data.csv'.split(
    ' ',
  ),
  ...'to for in with solve maximize observe between d20 4d6kh3 3d6! (1d4)d6 3X queue ttest cards'.split(' '),
  ...'≤ ≥ ≠ − × ∪ ∩ ¬ ² √ ½ “ ” ’ λ größe 😀 – >>>'.split(' '),
  ...[' ', ' ', ' ', '\t', '\n', '\n', '\r\n', '\r', '\u00a0', '\u200b', '\ufeff', '\u2028', '\ud800', '\0'],
];

const STATEMENTS = [
  'X ~ B(20, 0.5)',
  'P(4 < X <= 12 | X > 2)  # a remark',
  'f(p, q) = if(p > q, -p^2, q!)',
  'xs = [1, 2.5,\n  3e2][1..2]',
  'P(A and not B) = 15%',
  'r = linreg 1,2,3 [2, 4, 7] --predict (1 + 2)',
  'simulate binom --params n=10 k=5 p=0.4 \\\n  --seed 1',
  'plot cdf(X), read("a b.csv")["Unit price"].x',
  'set sigfigs 4',
  'independent A, B',
  "sum(k^2 for k in 1..5 if k != 3) + E[3X] * P(A')",
  'P(X in [2, 3]) with n = 3, p in [0.1, 0.2]',
  'solve P(B(n, 0.3) >= 5) >= 0.95 for n in 0..50',
  '[m, s] = solve m + s = 3 and m = 2s for m between 0 and 9, s',
  'observe xs ~ N(2 to 5, 1)',
  'P(max(4d6kh3) > count(3d6! >= 4))',
  'lm(units ~ ln(units) + a:b - 1, t[units > 3])',
];

const piece = fc.constantFrom(...PIECES);

/** A sound statement with a few slips in it. */
const slipped = fc
  .tuple(
    fc.constantFrom(...STATEMENTS),
    fc.array(fc.tuple(fc.nat(60), fc.nat(3), fc.option(piece)), { maxLength: 3 }),
  )
  .map(([statement, slips]) =>
    slips.reduce(
      (text, [at, length, put]) => text.slice(0, at) + (put ?? '') + text.slice(at + length),
      statement,
    ),
  );

/** Worksheets as they are while someone types, and text that is no worksheet at all. */
export const anyText = fc
  .array(
    fc.oneof(
      { arbitrary: slipped, weight: 4 },
      { arbitrary: fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join('')), weight: 2 },
      { arbitrary: fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(' ')), weight: 2 },
      { arbitrary: fc.string({ unit: 'binary' }), weight: 1 },
    ),
    { maxLength: 4 },
  )
  .map((lines) => lines.join('\n'));
