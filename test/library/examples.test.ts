import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SUBJECTS } from '../../server/src/library';
import { flagsOf } from '../../server/src/library/core/spelling';
import { documentOf } from '../../server/src/worksheet/presentation';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { expectCases, hostWith, last, ROOT } from '../worksheet';

const EXAMPLES = join(ROOT, 'examples');
const declarations = SUBJECTS.flatMap((subject) => subject.declarations);

describe('declarations', () => {
  it('have names of their own', () => {
    const names = declarations
      .filter(({ when }) => !when)
      .flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    assert.deepEqual(
      names.filter((name, index) => names.indexOf(name) !== index),
      [],
    );
  });

  for (const { name, examples, parameters } of declarations) {
    it(`${name} shows what its examples say, and no flag means two things`, () => {
      assert.ok(examples.length > 0);
      for (const { source, shows } of examples) assert.equal(last(source, EXAMPLES).text, shows, source);
      const flags = Object.entries(parameters).flatMap(([key, parameter]) => flagsOf(key, parameter));
      assert.deepEqual([...new Set(flags)], flags);
    });
  }
});

describe('example worksheets', () => {
  for (const name of readdirSync(EXAMPLES).filter((file) => file.endsWith('.prob'))) {
    it(`${name} has no error, and every chart can be drawn`, () => {
      const text = readFileSync(join(EXAMPLES, name), 'utf8');
      expectCases(text, EXAMPLES);
      const results = documentOf(name, text, evaluateOnce(text, hostWith(EXAMPLES))).parts.flatMap(
        (part) => part.result ?? [],
      );
      assert.ok(results.some(({ charts }) => charts.length > 0));
      assert.deepEqual(
        results.flatMap(({ notes }) => notes).filter(({ message }) => message.startsWith('No chart')),
        [],
      );
    });
  }
});
