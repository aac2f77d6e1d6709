import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { completeTexts } from '../../server/src/export/full-texts';
import { lensesOf } from '../../server/src/features/lenses';
import { ResultWriter } from '../../server/src/worksheet/results';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { hostWith, ROOT } from '../worksheet';

export const EXAMPLES = join(ROOT, 'examples');

const known = new Map<string, string[]>();

/** How the lenses of an example, as a browser shows them, differ from those that Node.js gives. */
export function differencesFromNode(name: string, shown: string[]): string[] {
  const expected = known.get(name) ?? lensesInNode(name);
  known.set(name, expected);
  return Array.from({ length: Math.max(expected.length, shown.length) }).flatMap((_, index) =>
    expected[index] === shown[index] ? [] : `${name}: ${shown[index]}, and in Node.js ${expected[index]}`,
  );
}

function lensesInNode(name: string): string[] {
  const lines = evaluateOnce(readFileSync(join(EXAMPLES, name), 'utf8'), hostWith(EXAMPLES));
  completeTexts(lines);
  return lensesOf('', new ResultWriter(lines).all(), true).map(({ command }) => command.title);
}
