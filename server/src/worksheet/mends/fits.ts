// Fits and forecasts, whose arguments are easily guessed wrong.
import { isDistribution, LISTINGS } from '../../library';
import {
  adviseWriting,
  argumentsAt,
  BRACKETED,
  type FaultyLine,
  inSyntax,
  NAME,
  type Slip,
  slip,
  WORD_END,
  WORD_START,
} from './faulty-line';

const COLUMN = String.raw`${WORD_START}(${NAME})\.(?=\p{L})`;

function familyIn(written: string, { meaningOf }: FaultyLine): string | undefined {
  if (meaningOf(written)) return undefined;
  const name = written.replace(/^"(.*)"$/, '$1');
  const isFamily = [...LISTINGS].some(
    ([ours, listing]) => isDistribution(listing) && ours.toLowerCase() === name.toLowerCase(),
  );
  return isFamily ? name : undefined;
}

function fitOf(parts: string[], line: FaultyLine): string | undefined {
  const place = parts.slice(0, 2).findIndex((part) => familyIn(part, line));
  if (place < 0 || parts.length < 2) return undefined;
  return `fit(${[parts[1 - place], `"${familyIn(parts[place], line)}"`, ...parts.slice(2)].join(', ')})`;
}

/** `t.y ~ t.x` as `y ~ x, t`, so that `predict` can be given x. */
function withTable(formula: string): string {
  const pattern = new RegExp(COLUMN, 'gu');
  const tables = new Set([...formula.matchAll(pattern)].map(([, table]) => table));
  return tables.size === 1 ? `${formula.replace(pattern, '')}, ${[...tables][0]}` : formula;
}

/** A slip in the arguments of a call, unless the worksheet has a function of that name. */
function inCall(
  names: string,
  advise: (parts: string[], line: FaultyLine) => ReturnType<Parameters<typeof slip>[1]>,
): Slip {
  return slip(String.raw`${WORD_START}(${names})${BRACKETED}`, ([, name], line, { start }) => {
    const parts = argumentsAt(line.source, start + name.length)?.written;
    return (
      parts && line.error.code !== 'syntax' && line.meaningOf(name) !== 'function' && advise(parts, line)
    );
  });
}

const FIT = 'The data come first, and then the family, in quotes.';

export const FIT_SLIPS: Slip[] = [
  inCall('fit', (parts, line) => {
    const call = fitOf(parts, line);
    return call !== undefined && !parts[1].startsWith('"') && adviseWriting(FIT, call);
  }),
  inSyntax(
    slip(
      String.raw`${WORD_START}fit\s+(?:an?\s+)?([\p{L}\p{N}_.]+)\s+(?:to\s+)?([\p{L}\p{N}_.]+)$`,
      ([, ...parts], line) => {
        const call = fitOf(parts, line);
        return call !== undefined && adviseWriting(FIT, call);
      },
    ),
  ),
  inCall('regress|regression|ols', (parts, { error }) => {
    if (error.code !== 'unknown-function' || !parts[0]?.includes('~')) return undefined;
    return adviseWriting(
      'A regression is fitted by lm.',
      `lm(${parts.length > 1 ? parts.join(', ') : withTable(parts[0])})`,
    );
  }),
  inCall('lm', ([first, second, ...more], { error }) => {
    if (!error.message.includes('must be a formula') || !second || more.length > 0) return undefined;
    return adviseWriting(
      'What is explained stands before ~, and what explains it after.',
      `lm(${withTable(`${second} ~ ${first}`)})`,
      `lm(${withTable(`${first} ~ ${second}`)})`,
    );
  }),
  // The field `values` would be accepted too, and would give a chance of 0 or 1.
  slip(String.raw`${WORD_START}${NAME}${WORD_END}(?![.(])`, ([name], line, { start }) => {
    if (line.error.code !== 'wrong-type' || !/^forecast\b/.test(line.definitionOf(name) ?? ''))
      return undefined;
    const isAsked = /(?<![\p{L}_])(?:P|quantile|interval|SD|Var)\(/u.test(line.code.slice(0, start));
    return (
      isAsked &&
      adviseWriting('The coming periods, as random variables, are the path of a forecast.', `${name}.path`)
    );
  }),
];
