import { parseArgs } from 'node:util';
import { inWords } from '../library/core/problems';
import { UsageError } from './terminal';

const FORMATS = ['text', 'json', 'csv', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

export interface Options {
  format: Format;
  out: string | undefined;
  explain: boolean;
  operands: string[];
}

const OPTIONS = {
  format: { type: 'string', default: 'text' },
  out: { type: 'string' },
  explain: { type: 'boolean', default: false },
} as const;

export function readOptions(words: string[]): Options {
  const { values, positionals } = parse(words);
  const format = FORMATS.find((name) => name === values.format);
  if (!format) throw new UsageError(`--format must be ${inWords(FORMATS, 'or')}, not ${values.format}.`);
  return { format, out: values.out, explain: values.explain, operands: positionals };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split('. ')[0]}. See prob --help.`);
  }
}
