// What the editor offers to a new user must work as it stands.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { withDefaults } from '../../server/src/features/completion/offers';
import { evaluate } from '../worksheet';

const FILES = { 'sales.csv': readFileSync('examples/data/sales.csv') };

function assertClean(text: string): void {
  const results = evaluate(text, FILES);
  assert.ok(results.length > 0);
  assert.deepEqual(
    results.flatMap(({ diagnostics }) => diagnostics),
    [],
  );
}

describe('snippets', () => {
  const snippets = JSON.parse(readFileSync('syntaxes/snippets.json', 'utf8'));
  for (const name of Object.keys(snippets)) {
    it(`evaluates "${name}"`, () => assertClean(withDefaults(snippets[name].body.join('\n'))));
  }
});

describe('the walkthrough', () => {
  for (const page of ['ask', 'data']) {
    it(`evaluates the worksheet in ${page}.md`, () =>
      assertClean(/```prob\n([^`]*)/.exec(readFileSync(`media/walkthrough/${page}.md`, 'utf8'))[1]));
  }
});
