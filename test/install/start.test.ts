import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

describe('npm start', () => {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'prob-start-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  /** With nothing on the PATH but what the test has put in its folder. */
  const start = () =>
    spawnSync(process.execPath, ['scripts/start.mjs'], {
      env: { ...process.env, PATH: folder },
      encoding: 'utf8',
    });

  it('evaluates the tour in the terminal where there is no VS Code, and says how to install', () => {
    const { status, stdout } = start();
    assert.equal(status, 0);
    assert.match(stdout, /0\.9423408508[^]*npm run package[^]*Install from VSIX/);
  });

  it('claims no success where a remote `code` ignores the flag', function () {
    if (process.platform === 'win32') this.skip();
    const complaint = "Ignoring option 'extensionDevelopmentPath': not supported for code.";
    writeFileSync(join(folder, 'code'), `#!/bin/sh\necho "${complaint}" >&2\n`, { mode: 0o755 });
    const { stdout } = start();
    assert.doesNotMatch(stdout, /Opened/);
    assert.match(stdout, /remote window[^]*Install from VSIX/);
  });

  it('opens the tour with the extension where `code` is on the PATH', function () {
    if (process.platform === 'win32') this.skip();
    writeFileSync(join(folder, 'code'), `#!/bin/sh\nprintf '%s\\n' "$@" > "$0.arguments"\n`, { mode: 0o755 });
    const { status, stdout } = start();
    assert.equal(status, 0);
    assert.doesNotMatch(stdout, /0\.9423408508/);
    assert.deepEqual(readFileSync(join(folder, 'code.arguments'), 'utf8').trim().split('\n'), [
      `--extensionDevelopmentPath=${resolve('.')}`,
      resolve('examples'),
      resolve('examples/tour.prob'),
    ]);
  });
});
