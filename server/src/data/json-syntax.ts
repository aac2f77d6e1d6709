// Text to a JSON value, forgiving what people and Python add to the standard.
import { quoted } from './grid';
import type { Reading } from './options';
import { DataError } from './table';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Strings are matched too, so that nothing within one is touched. */
const EXTENSIONS =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'"\\\n]*'|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])|-?Infinity|(?<![\w.])[A-Za-z_]\w*/g;

/** The bare words that need no quotes, with Python's spellings. */
const CONSTANTS = new Map(
  Object.entries({ null: 'null', true: 'true', false: 'false', None: 'null', True: 'true', False: 'false' }),
);

const HOLDS_NOTHING = /^\s*(?:\/\/|$)/;

/** A list whose items may be parsed only as they are asked for. An empty line gives `undefined`. */
export interface JsonItems {
  length: number;
  at(index: number): Json | undefined;
}

/** One document, or else one value a line. */
export function parseJson(
  text: string,
  reading: Reading,
): { document: Json } | { lines: JsonItems; first: Json } {
  const isLines = /\.(?:jsonl|ndjson)$/i.test(reading.file) && !text.trimStart().startsWith('[');
  const strict = isLines ? undefined : attempt(text);
  if (strict && 'value' in strict) return { document: strict.value };

  const lines = text.split('\n');
  const [first = '', second] = lines.filter((line) => !HOLDS_NOTHING.test(line));
  const opening = isLines || second !== undefined ? leniently(first) : undefined;
  if (opening && 'value' in opening) return { lines: lazily(lines, reading), first: opening.value };

  const lenient = leniently(text);
  if ('value' in lenient) return { document: lenient.value };
  const position = /position (\d+)/.exec(lenient.fault)?.[1];
  const line = position && standardised(text).slice(0, Number(position)).split('\n').length;
  throw invalid(line ? `${reading.file}, line ${line},` : reading.file, lenient.fault);
}

function lazily(lines: string[], reading: Reading): JsonItems {
  const at = (index: number) => {
    const line = lines[index];
    if (HOLDS_NOTHING.test(line)) return undefined;
    const parsed = leniently(line);
    if ('value' in parsed) return parsed.value;
    throw invalid(`${reading.file}, line ${index + 1} (${quoted(line)}),`, parsed.fault);
  };
  return { length: lines.length, at };
}

type Attempt = { value: Json } | { fault: string };

function attempt(text: string): Attempt {
  try {
    return { value: JSON.parse(text) as Json };
  } catch (error) {
    if (error instanceof SyntaxError) return { fault: error.message };
    throw error;
  }
}

function leniently(text: string): Attempt {
  const strict = attempt(text);
  return 'value' in strict ? strict : attempt(standardised(text));
}

function standardised(text: string): string {
  return text.replace(EXTENSIONS, (token) => {
    if (token.startsWith('"')) return token;
    if (token.startsWith("'")) return `"${token.slice(1, -1)}"`;
    // The line ends of a comment stay, so that lines keep their numbers.
    if (/^[,/]/.test(token)) return token.replace(/.+/g, '');
    return CONSTANTS.get(token) ?? `"${token}"`;
  });
}

function invalid(place: string, fault: string): DataError {
  const cause = fault.replace(/(?: in JSON)? at position.*| is not valid JSON/s, '').replace(/\s+/g, ' ');
  return new DataError('unreadable-file', `${place} is not valid JSON: ${cause}.`);
}
