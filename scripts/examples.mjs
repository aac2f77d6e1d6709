import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** esbuild's `define` for client/src/platform/examples.ts. */
export function defineExamples() {
  const paths = readdirSync('examples', { recursive: true })
    .filter((path) => statSync(join('examples', path)).isFile())
    .map((path) => path.replaceAll('\\', '/'));
  return { EXAMPLE_FILES: JSON.stringify(paths.sort()) };
}
