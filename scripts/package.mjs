// Builds, and packs the extension as a .vsix in the project's root. Needs no network.
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { buildAll } from './bundles.mjs';

const LARGEST_PACKAGE = 2_000_000;

/** `files` in package.json also serves npm, whose users need these. VS Code's do not. */
const FOR_NPM_ONLY = /^(cli\.js|api\.js|.*\.d\.ts|icon\.svg|screenshot-.*\.png)$/;

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const packagePath = resolve(`${manifest.name}-${manifest.version}.vsix`);

await buildAll();
const staging = mkdtempSync(join(tmpdir(), 'prob-vsix-'));
try {
  stage(staging);
  await createVSIX({
    cwd: staging,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    // vsce would point relative links at the repository's web site, and there is none.
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(staging, { recursive: true, force: true });
}

const { size } = statSync(packagePath);
if (size > LARGEST_PACKAGE) throw new Error(`The package has ${size} bytes: over ${LARGEST_PACKAGE}.`);

function stage(folder) {
  for (const entry of manifest.files) {
    cpSync(entry, join(folder, entry), {
      recursive: true,
      filter: (path) => !FOR_NPM_ONLY.test(basename(path)),
    });
  }
  const { bin, exports, types, scripts, devDependencies, ...extension } = manifest;
  writeFileSync(join(folder, 'package.json'), JSON.stringify(extension, null, 2));
  writeFileSync(join(folder, 'README.md'), selfContained(readFileSync('README.md', 'utf8')));
}

/**
 * An extension's page in VS Code cannot reach its files, and from 1.103 on shows no embedded picture either. So
 * pictures are left out, and links become words.
 */
function selfContained(markdown) {
  return markdown.replace(/(!?)\[([^\]]*)\]\((?!\w+:|#)([^)\s]+)\)/g, (_, isPicture, words, path) => {
    if (isPicture) return '';
    return words.includes(path) ? words : `${words} (\`${path}\`)`;
  });
}
