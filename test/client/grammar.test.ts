import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';
import { DATA_EXTENSIONS } from '../../server/src/data/extensions';
import { COMMAND_WORDS, isDistribution, LISTINGS } from '../../server/src/library';

const GRAMMAR = 'syntaxes/prob.tmLanguage.json';

describe('TextMate grammar', () => {
  let grammar: IGrammar;

  before(async () => {
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const registry = new Registry({
      onigLib: Promise.resolve({
        createOnigScanner: (patterns) => new OnigScanner(patterns),
        createOnigString: (text) => new OnigString(text),
      }),
      loadGrammar: async () => parseRawGrammar(readFileSync(GRAMMAR, 'utf8'), GRAMMAR),
    });
    grammar = (await registry.loadGrammar('source.prob')) ?? assert.fail('The grammar did not load.');
  });

  /** The pieces of `text` whose innermost scope starts with `scope`. */
  function pieces(text: string, scope: string): string[] {
    let state = INITIAL;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .filter(({ scopes }) => scopes[scopes.length - 1].startsWith(scope))
        .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
    });
  }

  it("knows the library's commands", () => {
    const words = [...COMMAND_WORDS];
    assert.deepEqual(
      pieces(words.map((word) => `${word} -n 1`).join('\n'), 'keyword.control.command'),
      words,
    );
  });

  it("knows the library's distributions, and takes nothing else for one", () => {
    const names = [...LISTINGS.keys()];
    assert.deepEqual(
      pieces(names.map((name) => `1 + ${name}(1)`).join('\n'), 'support.class.distribution'),
      names.filter((name) => isDistribution(LISTINGS.get(name)) || /^(Density|Mixture)$/.test(name)),
    );
  });

  it('knows the endings of data files', () => {
    const files = DATA_EXTENSIONS.map((ending) => `a.${ending}`);
    assert.deepEqual(pieces(`graph ${files.join(' ')}`, 'string.unquoted'), files);
  });

  const CASES: [text: string, scope: string, expected: string[]][] = [
    ['0.5 + .5 + 1e-3 + 10_000 + 5%', 'constant.numeric', ['0.5', '.5', '1e-3', '10_000', '5%']],
    ['1..10', 'constant.numeric', ['1', '10']],
    ['1..n', 'variable.other.property', []],
    ['g0 + x1', 'constant.numeric', []],
    ['P(2d6 + d20 > d6x)', 'constant.numeric.dice', ['2d6', 'd20']],
    [
      '4d6kh3 + 2d20kl1 + 4dF + 3d6! + 2d6ro2 + (1d4)d6',
      'constant.numeric.dice',
      ['4d6kh3', '2d20kl1', '4dF', '3d6!', '2d6ro2', '1d4', 'd6'],
    ],
    ['2d6!=7', 'constant.numeric.dice', ['2d6']],
    ['3X + 2', 'constant.numeric', ['3', '2']],
    ['[k for k in 1..5 if k not in [3]]', 'keyword.control', ['for', 'in', 'if', 'not in']],
    ['x = 5 to 10\nE(x) with p = 1', 'keyword.control', ['to', 'with']],
    ['r = solve f(p) = 1 for p between 0 and 1', 'keyword.control', ['solve', 'for', 'between', 'and']],
    [
      'maximize -q^2 for q\nobserve X = 7\nobserve [1] ~ T(1)',
      'keyword.control',
      ['maximize', 'for', 'observe', 'observe'],
    ],
    [
      'to = 1\nin + for * with\nsolve = 2\nsolve - 1\nobserve = 3\nobserve [1]\nf(to=1, if(a, b, c)).in',
      'keyword.control',
      [],
    ],
    ['a and to\nplot between', 'keyword.control', ['and', 'plot']],
    ['binom -n n -k 1 -p 0.5 with n in 1..3', 'keyword.control.operator', ['with', 'in']],
    ['[X, Y] = Joint(xs, ys, rows)', 'variable.other.definition', ['X', 'Y']],
    ['N = 100\nX ~ B(N, 0.5) + N(0, 1)', 'support.class.distribution', ['B', 'N']],
    ['größe = 3\nλ ~ Po(2)\nx == 1', 'variable.other.definition', ['größe', 'λ']],
    ['P(A ∪ ¬B | C and not order)', 'keyword.control', ['∪', '¬', '|', 'and', 'not']],
    ['1 ≤ 2 − 3 × 4 ** 5 != 6', 'keyword.operator', ['≤', '−', '×', '**', '!=']],
    ['t["a # b"] # c', 'comment', ['# c']],
    ['"open\n1', 'string', ['"open']],
    ['r.slope + read("a").units', 'variable.other.property', ['slope', 'units']],
    ['plot X\nplot = 2\nassert true\nset strict on', 'keyword.control', ['plot', 'assert', 'set']],
    ['binom -n 10\nr = linreg xs ys\ngraph g0 cdf', 'keyword.control.command', ['binom', 'linreg', 'graph']],
    ['sample = [1, 2]\nsample - 1\nsample(1)\nsample and b\nsample', 'keyword.control.command', []],
    ['normal --between -1.96 1.96 -m (a -b)', 'variable.parameter.flag', ['--between', '-m']],
    ['forecast holt-winters data/q1.csv --n-max 2', 'string.unquoted', ['data/q1.csv']],
    ['forecast holt-winters y', 'variable.parameter.flag', []],
    ['simulate --params n=20 p=0.5', 'variable.parameter.prob', ['n', 'p']],
    ['binom -n 10 \\\n  -k 3\na -b', 'variable.parameter.flag', ['-n', '-k']],
    ['binom -n (10\nX ~ Po(1) -b', 'variable.parameter.flag', ['-n']],
    ['binom -n 10 # why\na -b', 'variable.parameter.flag', ['-n']],
  ];

  for (const [text, scope, expected] of CASES) {
    it(`finds ${scope} in ${JSON.stringify(text)}`, () => assert.deepEqual(pieces(text, scope), expected));
  }
});
