import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { completeTexts } from '../../server/src/export/full-texts';
import { lensesOf } from '../../server/src/features/lenses';
import { ResultWriter } from '../../server/src/worksheet/results';
import { evaluateOnce } from '../../server/src/worksheet/worksheet';
import { hostWith, ROOT } from '../worksheet';

export const EXAMPLES = join(ROOT, 'examples');

const ESTIMATE = /≈ (-?[\d.e+-]+) ± ([\d.e+-]+\d|\d)/g;

const known = new Map<string, string[]>();

/** How the lenses of an example, as a browser shows them, differ from those that Node.js gives. */
export function differencesFromNode(name: string, shown: string[]): string[] {
  const expected = known.get(name) ?? lensesInNode(name);
  known.set(name, expected);
  return Array.from({ length: Math.max(expected.length, shown.length) }).flatMap((_, index) =>
    agree(expected[index], shown[index]) ? [] : `${name}: ${shown[index]}, and in Node.js ${expected[index]}`,
  );
}

/**
 * Two engines differ in the last bit of `exp` and `ln`, which soon sends a Markov chain another way. So results with
 * standard errors need only lie within four of those of each other. All others must be the same to the letter.
 */
function agree(first = '', second = ''): boolean {
  if (first === second) return true;
  const [one, other] = [first, second].map((text) =>
    [...text.matchAll(ESTIMATE)].map((found) => found.slice(1).map(Number)),
  );
  if (one.length === 0 || first.replace(ESTIMATE, '') !== second.replace(ESTIMATE, '')) return false;
  return one.every(
    ([value, error], index) => Math.abs(value - other[index][0]) <= 4 * Math.hypot(error, other[index][1]),
  );
}

function lensesInNode(name: string): string[] {
  const lines = evaluateOnce(readFileSync(join(EXAMPLES, name), 'utf8'), hostWith(EXAMPLES));
  completeTexts(lines);
  return lensesOf('', new ResultWriter(lines).all(), true).map(({ command }) => command.title);
}
