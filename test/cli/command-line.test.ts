import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { folderWith } from '../folder';
import { CLI, prob } from './prob';

describe('prob eval', () => {
  it('prints only the answer', () => {
    assert.deepEqual(prob(['eval', 'P(B(20,0.5) > 6)']), { status: 0, stdout: '0.9423408508\n', stderr: '' });
    assert.equal(prob(['eval', '-2^2']).stdout, '-4\n');
  });

  it('takes the single quotes that Windows’ cmd passes on', () => {
    assert.equal(prob(['eval', "'6", '*', "7'"]).stdout, '42\n');
  });

  it('shows the working on request', () => {
    assert.match(prob(['eval', 'P(B(20,0.5) > 6)', '--explain']).stdout, /1 − 0\.05765914917/);
  });

  it('prints a few rows of a long list, unless asked for more', () => {
    const lastRow = (...words) =>
      prob(['eval', '(1..3000) * 2', ...words])
        .stdout.match(/^ *\d+ +\d+$/gm)
        .at(-1);
    const rows = [lastRow(), lastRow('--rows', '40'), lastRow('--rows=all')];
    assert.deepEqual(
      rows.map((row) => parseInt(row)),
      [10, 40, 3000],
    );
  });

  it('marks an error under its place, on standard error', () => {
    const { status, stdout, stderr } = prob(['eval', '1 + sqr(4)']);
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /Did you mean sqrt\?\n {2}1 \+ sqr\(4\)\n {6}\^\^\^\n$/);
  });

  it('gives a warning beside the answer, with status 0', () => {
    const { status, stdout, stderr } = prob(['eval', 'P(B(20, 0.5) > 20)']);
    assert.deepEqual([status, stdout], [0, '0\n']);
    assert.match(stderr, /^warning: /);
  });
});

describe('prob run', () => {
  const cwd = folderWith({
    'good.prob': '# Title\nn = 2\nsum([n,\n  1])\n2^70\n-inf\nassert n > 1\n',
    'bad.prob': 'x = 1\nassert x > 1\nx + 1\n',
    'sub folder/é.prob': 'sum(read("a.csv").x)\n',
    'sub folder/a.csv': 'x\n1\n2\n',
    'utf16.prob': Buffer.from('\ufeffλ = 2 # 🎲\r\nλ * 2\r\n', 'utf16le'),
    'out.prob': 'counts = poisson -l 2 -r 0 2\n',
    'text.prob': 't = "=1+1"\nt\n',
  });
  const run = (...words) => prob(['run', ...words], { cwd });
  const results = (...words) => JSON.parse(run(...words, '--format', 'json').stdout).results;

  it('prints one JSON entry for each statement, unrounded', () => {
    const { version, results } = JSON.parse(run('good.prob', '--format=json').stdout);
    assert.equal(version, 1);
    assert.deepEqual(
      results.map(({ line, value }) => [line, value]),
      [
        [2, 2],
        [3, 3],
        [5, '1180591620717411303424'],
        [6, '-Infinity'],
        [7, true],
      ],
    );
    assert.deepEqual(results[1], {
      line: 3,
      source: 'sum([n,\n  1])',
      text: '3',
      value: 3,
      method: 'exact',
      diagnostics: [],
    });
  });

  it('ends with status 1 where an assertion fails, names its place, and evaluates the rest', () => {
    assert.equal(run('good.prob').status, 0);
    const { status, stdout } = run('bad.prob');
    assert.equal(status, 1);
    assert.match(stdout, /bad\.prob:2:8: error: The assertion is false[^]*→ 2/);
    assert.deepEqual(
      results('bad.prob').map(({ diagnostics }) => diagnostics[0]?.code),
      [undefined, 'assertion-failed', undefined],
    );
  });

  it('reads files beside each worksheet, and says which worksheet a result is from', () => {
    assert.deepEqual(
      results('sub folder/é.prob', 'utf16.prob').map(({ file, line, value }) => [file, line, value]),
      [
        ['sub folder/é.prob', 1, 3],
        ['utf16.prob', 1, 2],
        ['utf16.prob', 2, 4],
      ],
    );
  });

  it('reads a worksheet from standard input', () => {
    assert.equal(prob(['run', '-'], { input: '6 * 7' }).stdout, '6 * 7\n    → 42\n');
  });

  it('keeps text from becoming a formula in CSV', () => {
    assert.match(run('text.prob', '--format', 'csv').stdout, /,'=1\+1,exact/);
  });

  it('writes tables and charts with --out', () => {
    assert.equal(run('out.prob', '--out', 'made/here').status, 0);
    const folder = join(cwd, 'made/here');
    assert.ok(readdirSync(folder).includes('out-counts-chart.svg'));
    const [header, first] = readFileSync(join(folder, 'out-counts-table.csv'), 'utf8').split('\n');
    assert.equal(header, 'k,pmf,cdf,at_least');
    assert.ok(Math.abs(first.split(',')[1] - Math.exp(-2)) < 1e-15);
  });

  it('takes --out=DIR after a command too', () => {
    assert.equal(prob(['poisson', '-l', '2', '-r', '0', '3', '--out=joined'], { cwd }).status, 0);
    assert.ok(readdirSync(join(cwd, 'joined')).includes('result-line-1-table.csv'));
  });

  it('links the Markdown that it writes to files of its charts', () => {
    run('out.prob', '--out', 'report', '--format', 'markdown');
    const [, figure] = /!\[.*\]\((.*)\)/.exec(readFileSync(join(cwd, 'report/out.md'), 'utf8'));
    assert.match(readFileSync(join(cwd, 'report', figure), 'utf8'), /^<svg /);
  });

  it('refuses a folder, a device and a file of 5 GB as data', () => {
    const folder = folderWith({ 'huge.csv': '' });
    truncateSync(join(folder, 'huge.csv'), 5 * 2 ** 30);
    const input = 'read(".")\nread("/dev/zero")\nread("huge.csv")';
    const { results } = JSON.parse(prob(['run', '-', '--format', 'json'], { cwd: folder, input }).stdout);
    [/is a folder/, /is a device/, /too large.*5120 MB/].forEach((pattern, index) =>
      assert.match(results[index].text, pattern),
    );
  });
});

describe('prob', () => {
  it('runs a command from a shell’s words', () => {
    // 120 × 0.4³ × 0.6⁷
    assert.match(prob(['binom', '-n', '10', '-k', '3', '-p', '0.4']).stdout, /^0\.214991/);
  });

  it('has help and a version', () => {
    assert.match(prob(['--help']).stdout, /prob run FILE[^]*forecast/);
    assert.match(prob(['help', 'functions']).stdout, /Distributions[^]*Beta/);
    assert.match(prob(['binom', '--help']).stdout, /-n, --trials/);
    assert.equal(prob(['--version']).stdout, `${version}\n`);
  });

  it('explains the words of the language, and suggests only questions that it can answer', () => {
    assert.match(prob(['help', 'solve']).stdout, /^ *solve .* for /);
    const questions = [...prob(['--help']).stdout.matchAll(/prob eval "(.*?)"/g)].map(([, text]) => text);
    const { status, stderr } = prob(['eval', questions.join('\n')]);
    assert.deepEqual([status, stderr, questions.length > 3], [0, '', true]);
  });

  const WRONG_CALLS = [
    [[], /Usage/],
    [['binm'], /Did you mean binom/],
    [['binom'], /--trials/],
    [['mean'], /prob eval "mean\(…\)"/],
    [['P(2d6 = 7)'], /prob eval "P\(2d6 = 7\)"/],
    [['help', 'nothing_at_all'], /prob help functions/],
    [['run'], /needs a worksheet/],
    [['run', 'absent.prob'], /no such file/],
    [['run', '.'], /is a folder/],
    [['run', 'a.prob', '--format', 'yaml'], /--format must be/],
    [['run', 'a.prob', '--nope'], /--nope/],
    [['eval', '1', '--rows', 'x'], /--rows must be/],
    [['eval'], /needs a statement/],
    [['lsp'], /--stdio/],
  ];
  for (const [words, pattern] of WRONG_CALLS) {
    it(`ends with status 2 for: prob ${words.join(' ')}`, () => {
      const { status, stdout, stderr } = prob(words);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, pattern);
    });
  }

  it('prints long output whole, and takes a pipe that closes early as no fault', () => {
    assert.equal(
      JSON.parse(prob(['eval', '1..200000', '--format', 'json']).stdout).results[0].value.length,
      200_000,
    );
    const script = '"$0" "$1" eval 1..200000 --format json | head -c 1';
    const { stdout, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], { encoding: 'utf8' });
    assert.deepEqual([stdout, stderr], ['{', '']);
  });
});
