// What the first release accepted must keep working. The fixtures were recorded from that release, and never change.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import * as api from '../../server/src/api';
import { DECLARATIONS } from '../../server/src/library';
import { parameterFlagged, parameterNamed } from '../../server/src/library/core/spelling';
import { evaluate } from '../worksheet';
import declarations from './fixtures/declarations.json';
import released from './fixtures/manifest.json';

const EXAMPLES = join(__dirname, 'fixtures', 'examples');

const wordsOf = (text = '') => text.split(' ').filter(Boolean);
const faultsOf = (results) =>
  results.flatMap(({ source, diagnostics }) =>
    diagnostics.flatMap(({ severity, message }) => (severity === 'error' ? `${source}: ${message}` : [])),
  );

describe('the first release', () => {
  it('has every function and command, with its arguments’ names and its flags', () => {
    const lost = declarations.flatMap(({ names, parameters, flags }) =>
      wordsOf(names).flatMap((name) => {
        const declaration = DECLARATIONS.get(name);
        if (!declaration) return name;
        return [
          ...wordsOf(parameters).filter((word) => !parameterNamed(declaration, word)),
          ...wordsOf(flags).filter((flag) => !declaration.command || !parameterFlagged(declaration, flag)),
        ].map((word) => `${name} ${word}`);
      }),
    );
    assert.deepEqual(lost, []);
  });

  it('evaluates the examples of its reference, to records with all their fields', () => {
    const faults = declarations
      .flatMap(({ examples }) => examples)
      .flatMap(({ source, fields }) => {
        const results = evaluate(source, EXAMPLES);
        const lost = wordsOf(fields).filter((field) => !(field in Object(results.at(-1).value)));
        return [...faultsOf(results), ...lost.map((field) => `${source}: no field ${field}`)];
      });
    assert.deepEqual(faults, []);
  });

  it('evaluates its worksheets, one of which loads a formula file that it wrote', () => {
    const names = readdirSync(EXAMPLES).filter((name) => name.endsWith('.prob'));
    const results = names.flatMap((name) => evaluate(readFileSync(join(EXAMPLES, name), 'utf8'), EXAMPLES));
    assert.deepEqual(faultsOf(results), []);
    assert.ok(results.some(({ source }) => source.includes('g0.formula.json')));
  });

  it('has every command id and setting of the extension', () => {
    const { commands, configuration } = manifest.contributes;
    const ids = commands.map(({ command }) => command);
    assert.deepEqual(
      released.commands.filter((id) => !ids.includes(id)),
      [],
    );
    for (const [name, setting] of Object.entries(released.settings)) {
      const now = configuration.properties[name];
      assert.equal(now?.type, setting.type, name);
      for (const choice of setting['enum'] ?? []) assert.ok(now.enum.includes(choice), `${name} ${choice}`);
    }
  });

  it('exports its function, which gives every field of its JSON', () => {
    const { version, results } = api.evaluateWorksheet('P(U(0, 1)^2 + N(0, 1) < 1)\nnope', {
      directory: '.',
    });
    const has = (value, fields) =>
      assert.deepEqual(
        wordsOf(fields).filter((field) => !(field in value)),
        [],
      );
    assert.equal(version, 1);
    has(results[0], 'line source text value method uncertainty diagnostics');
    has(results[1].diagnostics[0], 'severity code message start end');
    has(results[1].diagnostics[0].start, 'line column');
  });
});
