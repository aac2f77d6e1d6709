// Calls every declaration with sound and unsound arguments. Whatever it is given, a statement must end in a
// result or a worded error, with no NaN, and with a report and charts that can be made.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { SUBJECTS } from '../../server/src/library';
import type { Declaration } from '../../server/src/library/core/declaration';
import { flagsOf } from '../../server/src/library/core/spelling';
import { withMonitor } from '../../server/src/math/job';
import { Interruption } from '../../server/src/worksheet/evaluation/failures';
import { resultsAsJson } from '../../server/src/worksheet/json';
import { illustrate, present } from '../../server/src/worksheet/presentation';
import { ResultWriter } from '../../server/src/worksheet/results';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { hostWith, ROOT } from '../worksheet';
import { anyText } from './texts';

/** A long job is no fault, and is abandoned as the editor would abandon it. */
const BUDGET_MILLISECONDS = 300;

const SETUP = `X ~ B(10, 0.3)
Z ~ N(0, 1)
W ~ Exp(2)
xs = [3, 1, 4, 1, 5, 9, 2, 6]
ys = [2, 7, 1, 8, 2, 8, 1, 8]
P(A) = 0.4
P(C) = 0.5
f(x) = x^2
g(p, q) = 4 * p * q
t = read("data/sales.csv")
G = network("data/g0.dat")
n = 4
p ~ Beta(2, n)
K ~ B(n, p)
`;

const USUAL = '0 1 2 3 5 10 50 0.5 0.05 0.95 2.5 -1'.split(' ');
const EXTREME =
  '-0.5 1e6 1e15 1e18 1e300 1e400 1e-9 1e-300 1e-320 1e-400 (1-1e-20) (2^70/3) inf -inf pi'.split(' ');
const OTHERS = [
  ...'X Z W 2d6 (X>3) (Z<0) (X|X>2) A C (A|C) xs ys t t.units G f g true false "" "a" "data/sales.csv"'.split(
    ' ',
  ),
  ...'[] [1] [0,0,0] [1,2] [0.5,0.5] [1,inf] [1e300,-1e300,1] [[1],[2]] [X,Z] [true] ["a"] (1..30)'.split(
    ' ',
  ),
  ...'n p K 4d6kh3 3d6! (2to5) (units~units) [[0.5,0.5],[0.1,0.9]]'
    .split(' ')
    .map((text) => text.replace('to', ' to ')),
  ...'P(Z>40) P(Z<9) P(Z*W>1) distance(G)'.split(' '),
];

const leaf = fc.oneof(
  { arbitrary: fc.constantFrom(...USUAL), weight: 3 },
  { arbitrary: fc.constantFrom(...EXTREME), weight: 2 },
  { arbitrary: fc.constantFrom(...OTHERS), weight: 3 },
);

const declarations = SUBJECTS.flatMap((subject) => subject.declarations);
const families = SUBJECTS.find(({ title }) => title === 'Distributions').declarations;

/** The parameters that are needed, some of the others, and a value for each. */
function argumentsOf({ parameters, oneOf = [] }: Declaration, value: fc.Arbitrary<string>) {
  const names = Object.keys(parameters);
  const needed = names.filter((name) => parameters[name].presence !== 'optional');
  const valueFor = (name: string) => {
    const { choices, takes } = parameters[name].type;
    if (takes === 'nothing') return fc.constant('true');
    return choices ? fc.constantFrom(...choices.map((word) => `"${word}"`)) : value;
  };
  return fc
    .tuple(
      fc.subarray(names, { maxLength: Math.min(2, names.length) }),
      ...oneOf.map((group) => fc.constantFrom(...group)),
    )
    .chain(([some, ...chosen]) => {
      const given = names.filter((name) => [needed, some, chosen].some((group) => group.includes(name)));
      return fc.tuple(...given.map((name) => fc.tuple(fc.constant(name), valueFor(name))));
    });
}

function callOf(declaration: Declaration, value: fc.Arbitrary<string>) {
  const isBare = declaration.name === 'P' || declaration.name === 'if';
  return argumentsOf(declaration, value).map(
    (given) =>
      `${declaration.name}(${given.map(([name, text]) => (isBare ? text : `${name}=${text}`)).join(', ')})`,
  );
}

function commandOf(declaration: Declaration) {
  return argumentsOf(declaration, leaf).map((given) => {
    const words = given.map(([name, text]) => {
      const parameter = declaration.parameters[name];
      return `${flagsOf(name, parameter)[0]} ${parameter.type.takes === 'nothing' ? '' : text}`;
    });
    return `${declaration.name} ${words.join(' ')}`;
  });
}

const number = fc.constantFrom(...USUAL, ...EXTREME);
const operator = fc.constantFrom(...'+ - * / ^ mod < <= == != and or | .. to in'.split(' '));
const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: leaf, weight: 4 },
    {
      arbitrary: fc
        .tuple(tie('expression'), operator, tie('expression'))
        .map((parts) => `(${parts.join(' ')})`),
      weight: 2,
    },
    { arbitrary: fc.constantFrom(...families).chain((family) => callOf(family, number)), weight: 1 },
    {
      arbitrary: fc.constantFrom(...declarations).chain((declaration) => callOf(declaration, leaf)),
      weight: 1,
    },
  ),
}));

/** An example is valid, so with one number changed it reaches deep into its function. */
const changedExample = fc
  .tuple(fc.constantFrom(...declarations.flatMap(({ examples }) => examples)), fc.nat(), number)
  .map(([{ source }, place, put]) => {
    const numbers = [...source.matchAll(/(?<![\w.])\d+(\.\d+)?/g)];
    const old = numbers[place % numbers.length];
    return old ? source.slice(0, old.index) + put + source.slice(old.index + old[0].length) : source;
  });

/** The forms that give names a meaning of their own. */
const clause = fc
  .tuple(expression, leaf, leaf)
  .chain(([body, first, second]) =>
    fc.constantFrom(
      `${body} with n = ${first}`,
      `E(K) + ${body} with n in ${first}`,
      `[${body} + k for k in ${first} if ${second} > 0]`,
      `solve ${body} + x = ${first} for x`,
      `solve E(K) >= ${body} for n between ${first} and ${second}`,
      `maximize ${first} * n - n^2 for n in ${second}`,
      `observe ${body}\nE(p)\nK`,
      `observe ${first} ~ N(p, ${second})\nquantile(p, 0.9)`,
    ),
  );

const statement = fc.oneof(
  clause,
  expression,
  changedExample,
  anyText,
  fc.constantFrom(...declarations).chain((declaration) => callOf(declaration, expression)),
  fc.constantFrom(...declarations.filter(({ command }) => command)).chain(commandOf),
);

function check(text: string): void {
  const all = evaluateOnce(SETUP + text, hostWith(join(ROOT, 'examples')));
  const writer = new ResultWriter(all);
  for (const line of all.slice(SETUP.split('\n').length - 1)) {
    const result = writer.resultOf(line);
    const { charts, ...words } = present(result, illustrate(line));
    const said = JSON.stringify({ ...words, source: '' });
    assert.doesNotMatch(said, /NaN|\[object |fault in Prob Worksheets/);
    // An error may open with the name of the option `missing`.
    assert.doesNotMatch(result.text, /^missing(?! must be )|[[ ]missing[,\]]/);
    assert.ok(
      result.status === 'failed' || resultsAsJson([line]).results[0].value !== null,
      'the value is NaN',
    );
    for (const { x, y } of charts.flatMap((chart) => (chart.kind === 'xy' ? chart.series : []))) {
      assert.ok(
        x.every(Number.isFinite) && y.every((value) => value === null || Number.isFinite(value)),
        'a point is not finite',
      );
    }
  }
}

export default fc.property(statement, (text) => {
  const deadline = performance.now() + BUDGET_MILLISECONDS;
  const monitor = () => {
    if (performance.now() > deadline) throw new Interruption();
  };
  try {
    withMonitor(monitor, () => check(text));
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
  }
});
