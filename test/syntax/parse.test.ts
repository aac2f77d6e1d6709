import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DocumentParser, parseStatement } from '../../server/src/syntax/parse';
import { StatementGrammar } from '../../server/src/syntax/statement-grammar';
import type { Expression } from '../../server/src/syntax/tree';
import { childrenOf, expressionsOf, pathTo } from '../../server/src/syntax/walk';
import anyTextParses from '../fuzz/parser.fuzz';

const COMMANDS = new Set(['binom', 'sample']);

/** The statement's last expression, with brackets around every operation. */
function bracketed(source: string): string {
  const { tree, fault } = parseStatement(source, COMMANDS);
  assert.equal(fault, undefined);
  const write = (node: Expression): string => {
    const children = childrenOf(node);
    const ends = [node.start, ...children.map(({ end }) => end)];
    const text = children
      .map((child, index) => source.slice(ends[index], child.start) + write(child))
      .join('');
    const whole = text + source.slice(ends.at(-1), node.end);
    return children.length === 0 || ['call', 'list', 'group'].includes(node.kind) ? whole : `{${whole}}`;
  };
  return write(expressionsOf(tree).at(-1));
}

describe('the parser', () => {
  it('has a grammar that passes Chevrotain’s own checks', () => {
    assert.doesNotThrow(() => new StatementGrammar(true));
  });

  it('parses any text, with every range inside the document', () => {
    fc.assert(anyTextParses, { seed: 8, numRuns: 1500 });
  });

  for (const expected of [
    '{1 + {2 * 3} - 4}',
    '{-{2^2}}',
    '{2^{3^2}}',
    '{2^{-{3!}}}',
    '{{-7} mod 3 * 2}',
    '{1..{n + 1}}',
    '{{not {a < b <= c}} or {d and e}}',
    'P({{{X = 1} or {X = 2}} | {X > 0}})',
    '{{{t.x}[2]}^2}',
  ]) {
    it(`binds as ${expected}`, () => assert.equal(bracketed(expected.replace(/[{}]/g, '')), expected));
  }

  it('tells the statements apart', () => {
    const kinds = {
      ...{
        'x = 1': 'assignment',
        'X ~ N(0, 1)': 'variable',
        'f(p, q) = p': 'function',
        'P(A | B) = 0.1': 'fact',
      },
      ...{ 'exclusive A, B': 'relation', 'independent(A, B)': 'relation', 'assert x = 1': 'assert' },
      ...{ 'set seed 4': 'set', 'set = 4': 'assignment', 'plot * 2': 'expression', 'x == 1': 'expression' },
    };
    for (const [source, kind] of Object.entries(kinds)) {
      const { tree, fault } = parseStatement(source, COMMANDS);
      assert.deepEqual([tree.kind, fault], [kind, undefined], source);
    }
  });

  it('starts a command only where an argument follows its word', () => {
    const kinds = {
      ...{ 'binom -n 10': 'command', 'r = binom n=10, k=3,': 'command', '$ prob binom -n 1': 'command' },
      ...{
        'binom(10, 3)': 'call',
        'sample - 1': 'arithmetic',
        'sample[1]': 'index',
        'sample mod 2': 'arithmetic',
      },
    };
    for (const [source, kind] of Object.entries(kinds)) {
      const { tree, fault } = parseStatement(source, COMMANDS);
      assert.deepEqual([expressionsOf(tree)[0].kind, fault], [kind, undefined], source);
    }
  });

  it('keeps the name and the sound parts of a faulty statement', () => {
    const { tree, fault } = parseStatement('x = max(rate, 1', COMMANDS);
    assert.deepEqual([tree.kind, fault.code], ['assignment', 'unclosed-bracket']);
    assert.deepEqual(
      pathTo(tree, 9).map(({ kind }) => kind),
      ['call', 'name'],
    );
  });

  it('reuses the tree of a statement that has only moved', () => {
    const parser = new DocumentParser(COMMANDS);
    const [{ tree }] = parser.parse('1 + 2');
    assert.equal(parser.parse('x = 3\n\n  1 + 2')[1].tree, tree);
  });
});
