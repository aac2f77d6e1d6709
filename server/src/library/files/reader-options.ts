import type { DecimalMark, ReaderOptions } from '../../data/options';
import { optional, type ParameterType } from '../core/declaration';
import { choice, text, wholeNumber } from '../core/types';
import { isKind, type Value } from '../core/values';

/** A type of text that is one of some spellings. Words stand in for marks that a shell or a command would eat. */
function spelledAs<T>(
  expected: string,
  words: string[],
  meaning: (spelling: string) => T | undefined,
): ParameterType<T> {
  const convert = (value: Value) =>
    typeof value === 'string' || typeof value === 'boolean' ? meaning(String(value)) : undefined;
  return {
    expected,
    choices: words,
    convert,
    fromWord: (word) => meaning(word.text) ?? convert(word.value() ?? word.text),
  };
}

function lookUp<T>(meanings: Record<string, T>): (spelling: string) => T | undefined {
  return (spelling) => new Map(Object.entries(meanings)).get(spelling.toLowerCase());
}

const decimalMark = spelledAs(
  '"." or ",", or the word point or comma',
  ['point', 'comma'],
  lookUp<DecimalMark>({ '.': '.', point: '.', dot: '.', ',': ',', comma: ',' }),
);

const DELIMITER_WORDS = { comma: ',', semicolon: ';', tab: '\t', space: ' ', pipe: '|' };

const delimiter = spelledAs(
  'one character, or the word comma, semicolon, tab, space or pipe',
  Object.keys(DELIMITER_WORDS),
  (spelling) =>
    /^[^"\r\n]$/.test(spelling) ? spelling : lookUp({ ...DELIMITER_WORDS, '\\t': '\t' })(spelling),
);

const yesOrNo = spelledAs(
  'true or false',
  ['true', 'false'],
  lookUp({ true: true, yes: true, false: false, no: false }),
);

const sheet: ParameterType<string | number> = {
  expected: "a sheet's name, or its place from 1",
  convert: (value, context, parameter) =>
    typeof value === 'string' ? value : wholeNumber(1).convert(value, context, parameter),
  fromWord: text.fromWord,
};

const missing: ParameterType<(string | number)[]> = {
  expected: 'text, a number or a list of them',
  convert(value) {
    const markers = isKind(value, 'list') ? value.items : [value];
    return markers.every((marker) => typeof marker === 'string' || typeof marker === 'number')
      ? [...markers]
      : undefined;
  },
  fromWord: (word, context, parameter) => missing.convert(word.value() ?? word.text, context, parameter),
};

const BY_NAME = { namedOnly: true };

/** The parameters that settle what the reader would otherwise work out. Commands spread them into their own. */
export const readerOptions = {
  decimal: optional(decimalMark, "The file's decimal mark.", BY_NAME),
  delimiter: optional(delimiter, "What separates the file's cells.", { ...BY_NAME, aliases: ['sep'] }),
  header: optional(yesOrNo, 'Whether the file has a row of column names.', BY_NAME),
  encoding: optional(text, "The file's encoding, such as windows-1251.", BY_NAME),
  sheet: optional(sheet, 'The sheet of an xlsx workbook.', BY_NAME),
  skip: optional(wholeNumber(0), 'Rows to pass over at the top of the file.', BY_NAME),
  footer: optional(wholeNumber(0), 'Rows to leave out at the bottom of the file.', BY_NAME),
  missing: optional(
    missing,
    'What stands for a missing value in the file, beside an empty cell and NA.',
    BY_NAME,
  ),
  date_order: optional(choice('dmy', 'mdy', 'ymd'), 'How to read a date such as 01/02/2024.', BY_NAME),
};

/** Only the reader's own options, out of all the arguments of a command. */
export function pickReaderOptions(values: ReaderOptions): ReaderOptions {
  const { decimal, delimiter, header, encoding, sheet, skip, footer, missing, date_order } = values;
  return { decimal, delimiter, header, encoding, sheet, skip, footer, missing, date_order };
}
