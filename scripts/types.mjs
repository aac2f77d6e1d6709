// The declarations of what the package exports, made file by file, which needs no check of the whole program.
import { readFileSync, writeFileSync } from 'node:fs';
import typescript from 'typescript';

export function writeTypes() {
  for (const name of ['api', 'api-types']) {
    const { outputText } = typescript.transpileDeclaration(readFileSync(`server/src/${name}.ts`, 'utf8'), {});
    writeFileSync(`dist/${name}.d.ts`, outputText);
  }
}
