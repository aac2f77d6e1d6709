import assert from 'node:assert/strict';
import { statementFrom } from '../../server/src/service/printing/shell-words';
import { last } from '../worksheet';

const NAMES = ['Price(USD)', 'a,b', 'x=1', 'unit #', "it's", '(n)', 'say "hi"', '1 2', 'größe', '-5%'];
const FILES = Object.fromEntries(
  ['plain.csv', 'my data (1).csv', 'a,b=c.csv'].map((file) => [
    file,
    [
      NAMES.map((name) => `"${name.replaceAll('"', '""')}"`),
      ...[0, 2].map((add) => NAMES.map((_, at) => at + add)),
    ].join('\n'),
  ]),
);

function run(command, ...words) {
  const { value, text } = last(statementFrom(command, words), FILES);
  assert.ok(value, text);
  return value;
}

describe("a shell's words", () => {
  it('name any column', () => {
    NAMES.forEach((name, at) => {
      assert.equal(run('bootci', 'plain.csv', 'mean', '--column', name).value, at + 1);
      assert.equal(run('bootci', 'plain.csv', 'mean', `--column=${name}`).value, at + 1);
    });
  });

  it('name any file', () => {
    for (const file of Object.keys(FILES))
      assert.equal(run('bootci', file, 'mean', '--column', 'größe').value, 9);
  });

  it('keep lists, expressions and settings as they are', () => {
    for (const data of [['1, 2, 6'], ['1 2\n6'], ['1,', '2,', '6'], ['[1, 2, 6]'], ['--', '-1', '7']])
      assert.equal(run('bootci', '--stat', 'mean', '--data', ...data).value, 3);
    for (const pool of ['2^2', '2 ^ 2', '(1 + 3)', '9 - 5', 'sqrt(16)'])
      assert.equal(run('birthday', '-n', '2', '-p', pool).pairs, 0.25);
    assert.equal(run('simulate', '-e', 'binom', '-p', 'n=1 k=1 p=1').exact, 1);
  });
});
