import assert from 'node:assert/strict';
import { diagnosed, last } from '../worksheet';

const SETUP = 'X ~ B(20, 0.5)\nxs = [1, 2, 3]\nrate = 2\nP(A) = 0.3\n';

/** A slip, the text that its error marks, and the line after the first quick fix. */
const MENDED = [
  ['2(rate + 1)', '2(', '2*(rate + 1)'],
  ['rate(1 + 2)', 'rate', 'rate*(1 + 2)'],
  ['P{X > 3}', 'P{X > 3}', 'P(X > 3)'],
  ['Y ~ U[0, 1]', 'U[0, 1]', 'Y ~ U(0, 1)'],
  ['sqrt 2', 'sqrt 2', 'sqrt(2)'],
  ['P(X > max(1, 2', '(1, 2', 'P(X > max(1, 2))'],
  ['P(X > 3))', ')', 'P(X > 3)'],
  ['P(X > 3]', ']', 'P(X > 3)'],
  ['B(20 0.5)', '20 0.5', 'B(20, 0.5)'],
  ['B(20; 0.5)', ';', 'B(20, 0.5)'],
  ['B(20,, 0.5)', ',', 'B(20, 0.5)'],
  ['P(X => 3)', '=>', 'P(X >= 3)'],
  ['P(X < = 3)', '< =', 'P(X <= 3)'],
  ['P(X ! = 3)', '! =', 'P(X != 3)'],
  ['P(X>3&&X<7)', '&&', 'P(X>3 and X<7)'],
  ['P(X > 3 OR X < 2)', 'OR', 'P(X > 3 or X < 2)'],
  ['P(X > 3, X < 7)', ', ', 'P(X > 3 and X < 7)'],
  ['P(X > 3 | X > 2 | X < 9)', '|', 'P(X > 3 | X > 2 and X < 9)'],
  ['P(!A)', '!', 'P(not A)'],
  ['P(Aᶜ)', 'Aᶜ', 'P((not A))'],
  ['P(|X - 10| > 2)', '|X - 10|', 'P(abs(X - 10) > 2)'],
  ['P(X > 3) = ?', '= ?', 'P(X > 3) '],
  ['E(X²)', '²', 'E(X^2)'],
  ['10⁻³', '⁻³', '10^-3'],
  ['√2', '√2', 'sqrt(2)'],
  ['½ * 4', '½', '(1/2) * 4'],
  ['52C5', '52C5', 'choose(52, 5)'],
  ['rate % 2', '%', 'rate mod 2'],
  ['7 % 2', '7 % 2', '7 mod 2'],
  ['n = 1,000,000', '1,000,000', 'n = 1_000_000'],
  ['p = 0,5', '0,5', 'p = 0.5'],
  ['max(1,000)', ',', 'max(1_000)'],
  ['cost = $5', '$5', 'cost = 5'],
  ['xs[1:2]', ':', 'xs[1..2]'],
  ['ys = (1, 2)', '(1, 2)', 'ys = [1, 2]'],
  ["name = 'a'", "'a'", 'name = "a"'],
  ['rate <- 3', '<-', 'rate = 3'],
  ['rate *= 1 + 2', 'rate *= 1 + 2', 'rate = rate * (1 + 2)'],
  ['let k = 3', 'let ', 'k = 3'],
  ['unit price = 3', 'unit price', 'unit_price = 3'],
  ['X.pmf(3)', 'X.pmf(', 'pmf(X, 3)'],
  ['P.set_sig_figs(4)', 'P.set_sig_figs(4)', 'set sigfigs 4'],
  ['The chance of rain', 'The chance of rain', '# The chance of rain'],
  ['// remark', '//', '# remark'],
  ['rtae + 1', 'rtae', 'rate + 1'],
  ['P(x > 3)', 'x', 'P(X > 3)'],
  ['sqr(2)', 'sqr', 'sqrt(2)'],
  ['N(0, varaince=2)', 'varaince', 'N(0, variance=2)'],
  ['set sigfig 3', 'sigfig', 'set sigfigs 3'],
  ['Plot X', 'Plot', 'plot X'],
  ['r = bniom -n 10 -k 3 -p 0.4', 'bniom', 'r = binom -n 10 -k 3 -p 0.4'],
];

/** A slip with no certain mend: its code, the text that is marked, and what the message says. */
const EXPLAINED: [string, string, string, RegExp][] = [
  ['1 + 2 / 0 + 3', 'division-by-zero', '2 / 0', /zero/],
  ['B(20, 50)', 'invalid-argument', '50', /write 50%/],
  ['B(20, 1.0000000000000002)', 'invalid-argument', '1.0000000000000002', /not 1\.0000000000000002/],
  ['P(1 < X == 3)', 'mixed-comparison', '1 < X == 3', /cannot mix/],
  ['P(X > 3 and < 7)', 'syntax', '<', /in full/],
  ['1 +', 'syntax', '+', /Expected a value after/],
  ['1.2.3', 'syntax', '1.2.3', /no number/],
  ['"open', 'syntax', '"open', /closing quote/],
  ['true = 1', 'syntax', 'true', /another name/],
  ['f(x, x) = 1', 'syntax', 'x', /Two parameters/],
  ['f(x) = x + nothing', 'unknown-name', 'nothing', /Nothing above/],
  ['f(x) = 1 / x\n2 + f(0)', 'division-by-zero', 'f(0)', /In f/],
  ['xs(1)', 'unknown-function', 'xs', /xs\[…\]/],
  ['xs[4]', 'invalid-argument', '4', /1 to 3/],
  ['3!!', 'doubtful-result', '3!!', /double factorial/],
  ['pearson --x 1,,3 --y 1,2,3', 'syntax', ',', /value is missing/],
  ['max("😀", nothing)', 'unknown-name', 'nothing', /Nothing above/],
];

describe('diagnostics', () => {
  for (const [slip, marked, mended] of MENDED) {
    it(`mend ${slip}`, () => {
      const found = diagnosed(SETUP + slip);
      assert.deepEqual([found.marked, found.mended[0]], [marked, SETUP + mended]);
      assert.deepEqual(last(SETUP + mended).diagnostics, []);
    });
  }

  for (const [slip, code, marked, message] of EXPLAINED) {
    it(`explain ${slip}`, () => {
      const found = diagnosed(SETUP + slip);
      assert.deepEqual([found.code, found.marked], [code, marked]);
      assert.match(found.message, message);
    });
  }
});
