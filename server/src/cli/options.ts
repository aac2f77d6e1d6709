import { parseArgs } from 'node:util';
import { inWords, type Manner } from '../service/printing';
import { terminalOptions, UsageError } from './terminal';

const FORMATS = ['text', 'json', 'csv', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

/** The rows of a table where it is the very thing that was asked for. */
export const MANY_ROWS = 2000;

export interface ShellOptions extends Manner {
  format: Format;
  out: string | undefined;
  operands: string[];
}

const OPTIONS = {
  format: { type: 'string' },
  out: { type: 'string' },
  rows: { type: 'string' },
  explain: { type: 'boolean' },
} as const;

type Given = { format?: string; out?: string; rows?: string; explain?: boolean };

export function readOptions(words: string[]): ShellOptions {
  const { values, positionals } = parse(words);
  const format = FORMATS.find((name) => name === (values.format ?? 'text'));
  if (!format) throw new UsageError(`--format must be ${inWords(FORMATS, 'or')}, not ${values.format}.`);
  const { out, explain = false } = values;
  const rows = values.rows === undefined ? (explain ? MANY_ROWS : undefined) : rowCount(values.rows);
  return { format, out, explain, rows, terminal: terminalOptions(), operands: positionals };
}

function rowCount(word: string): number {
  if (word === 'all') return Infinity;
  if (/^[1-9]\d*$/.test(word)) return Number(word);
  throw new UsageError(`--rows must be all, or a whole number of 1 or more, not ${word}.`);
}

function parse(args: string[]): { values: Given; positionals: string[] } {
  // Setting up Node's parser takes a noticeable part of a short call.
  if (!args.some((word) => word.startsWith('-'))) return { values: {}, positionals: args };
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split('. ')[0]}. See prob --help.`);
  }
}
