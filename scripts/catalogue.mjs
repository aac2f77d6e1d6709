// Puts the result of library/catalogue.ts in the place of its code, so that a bundle knows every name without
// loading any subject.
import { build } from 'esbuild';
import { createRequire } from 'node:module';

const SOURCE = 'server/src/library/catalogue.ts';

let contents;

export const catalogue = {
  name: 'catalogue',
  setup(bundler) {
    bundler.onLoad({ filter: /library[\\/]catalogue\.ts$/ }, async () => ({
      contents: await (contents ??= evaluated()),
    }));
  },
};

async function evaluated() {
  const { outputFiles } = await build({
    entryPoints: [SOURCE],
    bundle: true,
    platform: 'node',
    write: false,
  });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  // V8 reads JSON faster than it reads the same value as code.
  return `export const CATALOGUE = JSON.parse(${JSON.stringify(JSON.stringify(module.exports.CATALOGUE))});`;
}
