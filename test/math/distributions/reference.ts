import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FAMILIES } from './families';

export interface Comparison {
  family: string;
  parameters: number[];
  method: Method;
  at: number[];
  actual: number;
  expected: number;
  /** Relative. */
  error: number;
}

type Method =
  'density' | 'cdf' | 'sf' | 'between' | 'quantile' | 'isf' | 'variance' | 'moment' | 'entropy' | 'mgf';
type Line = [family: string, parameters: number[], checks: [Method, [number, number], number][]];

/** Our answer to each query in a file that reference.py wrote, the worst first. */
export function compareWithReference(file = join(__dirname, 'reference.jsonl')): Comparison[] {
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  return lines.flatMap((line) => compare(JSON.parse(line) as Line)).sort((a, b) => b.error - a.error);
}

function compare([family, parameters, checks]: Line): Comparison[] {
  const distribution = FAMILIES[family](...parameters);
  return checks.map(([method, at, expected]) => {
    const actual = attempt(() => distribution[method](...at));
    const error = actual === expected ? 0 : Math.abs((actual - expected) / expected) || Infinity;
    return { family, parameters, method, at, actual, expected, error };
  });
}

/** An error counts as a wrong answer, so that the other queries are still compared. */
function attempt(ask: () => number): number {
  try {
    return ask();
  } catch {
    return NaN;
  }
}
