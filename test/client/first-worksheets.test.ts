// What the editor offers to a new user must work as it stands.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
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

/** A snippet as it is inserted, with each placeholder and each repeat of it at its default. */
function inserted(body: string[]): string {
  const defaults = new Map<string, string>();
  const repeated = (text: string) => text.replace(/\$(\d)/g, (_, number) => defaults.get(number));
  const filled = body.join('\n').replace(/\$\{(\d):([^}]*)\}/g, (_, number, text) => {
    defaults.set(number, repeated(text));
    return text;
  });
  return repeated(filled);
}

describe('snippets', () => {
  const snippets = JSON.parse(readFileSync('syntaxes/snippets.json', 'utf8'));
  for (const name of Object.keys(snippets)) {
    it(`evaluates "${name}"`, () => assertClean(inserted(snippets[name].body)));
  }
});

describe('the walkthrough', () => {
  for (const page of ['ask', 'data']) {
    it(`evaluates the worksheet in ${page}.md`, () =>
      assertClean(/```prob\n([^`]*)/.exec(readFileSync(`media/walkthrough/${page}.md`, 'utf8'))[1]));
  }
});
