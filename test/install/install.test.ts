// Installs the package as its users do, outside the checkout. This needs the npm registry: `npm run test:install`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../folder';
import { ROOT } from '../worksheet';

// Under `npm run`, these would point the inner npm back at the checkout.
const environment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const run = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env: environment, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { evaluateWorksheet, type StatementResult } from 'prob-worksheets';
const [result]: StatementResult[] = evaluateWorksheet('sum(read("a.csv").x)', { directory: '.' }).results;
// @ts-expect-error A line is a number.
const line: string = result.line;
console.log(result.text, line);
`;

const SOURCES = {
  'the packed tarball'() {
    const folder = folderWith();
    const name = run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1);
    return join(folder, name);
  },
  'a git URL'() {
    const folder = folderWith();
    cpSync(ROOT, folder, {
      recursive: true,
      filter: (path) => !['.git', 'node_modules', 'dist', 'site'].includes(basename(path)),
    });
    const git = (...words) =>
      run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...words);
    git('init');
    git('add', '.');
    git('commit', '--message', 'The working tree');
    return `git+${pathToFileURL(folder).href}`;
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`installed from ${name}`, function () {
    this.timeout(15 * 60_000);
    let project;
    before(() => {
      project = folderWith({
        'package.json': '{}',
        'program.mts': PROGRAM,
        'a.csv': Buffer.from('x;größe\n1,5;1\n2,5;2\n', 'latin1'),
      });
      run(project, 'npm', 'install', '--no-audit', '--no-fund', source());
    });
    const prob = (...words) => run(project, join(project, 'node_modules/.bin/prob'), ...words);

    it('runs the prob command, with the libraries that it loads on first use', () => {
      assert.equal(prob('eval', 'P(B(20,0.5) > 6)'), '0.9423408508\n');
      assert.equal(prob('eval', 'sum(read("a.csv").größe)'), '3\n');
      assert.match(prob('run', 'node_modules/prob-worksheets/examples/tour.prob'), /0\.9423408508/);
    });

    it('gives a program one typed function', () => {
      run(
        project,
        process.execPath,
        join(ROOT, 'node_modules/typescript/bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
        'program.mts',
      );
      assert.equal(run(project, process.execPath, 'program.mjs'), '4 1\n');
      assert.equal(
        run(project, process.execPath, '-p', 'Object.keys(require("prob-worksheets")).join()'),
        'evaluateWorksheet\n',
      );
    });
  });
}
