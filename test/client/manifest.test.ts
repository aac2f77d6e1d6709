import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { Commands, DEFAULT_EDITOR_SETTINGS, SETTINGS_SECTION } from '../../server/src/protocol';

const manifest = readFileSync('package.json', 'utf8');
const { contributes } = JSON.parse(manifest);
const declared: { command: string; title: string }[] = contributes.commands;

describe("the extension's manifest", () => {
  it('has the settings of the protocol, with its defaults', () => {
    for (const [name, value] of Object.entries(DEFAULT_EDITOR_SETTINGS)) {
      assert.equal(contributes.configuration.properties[`${SETTINGS_SECTION}.${name}`].default, value);
    }
  });

  it('declares each command that a lens, a menu, a key or the walkthrough runs', () => {
    const used = [...manifest.matchAll(/(?:"command": "|[cC]ommand:)(probWorksheet\.\w+)/g)].map(
      ([, name]) => name,
    );
    const isDeclared = (name: string) => declared.some(({ command }) => command === name);
    assert.deepEqual(
      [...Object.values(Commands), ...used].filter((name) => !isDeclared(name)),
      [],
    );
  });

  it('names only files that exist', () => {
    const files = manifest.match(/(?:media|syntaxes)\/[\w./-]+/g) ?? assert.fail('It names no file.');
    assert.deepEqual(
      files.filter((file) => !existsSync(file)),
      [],
    );
  });

  it('has every command and setting in the manual', () => {
    const manual = readFileSync('docs/editor.md', 'utf8');
    const names = [
      ...declared.map(({ title }) => title),
      ...Object.keys(contributes.configuration.properties),
    ];
    assert.deepEqual(
      names.filter((name) => !manual.includes(name)),
      [],
    );
  });
});
