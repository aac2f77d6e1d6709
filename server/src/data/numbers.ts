// One cell to one number, in the spellings that people and spreadsheets use.
import type { Cell } from './grid';
import type { DecimalMark } from './options';

const MISSING = /^(?:|na|n\/a|n\.a\.|#n\/a|<na>|nan|null)$/i;

const PLAIN = {
  '.': /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:\d+(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** Groups of three with one kind of separator, or the Indian 12,34,567. */
const GROUPED = {
  '.': /^(?:[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

const CURRENCY =
  '(?:US|AU|CA|NZ|HK|[ACRS])?\\$|\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|' +
  'kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?';

/** The digits, with all that may stand around them. */
const DRESSED = `^([(+-]?) ?(${CURRENCY})? ?([(+-]?) ?([\\d.,](?:[\\d.,' ]*[\\d.])?(?:[eE][+-]?\\d+)?) ?(%|${CURRENCY})? ?([)-]?) ?(%|${CURRENCY})?$`;
let dressed: RegExp | undefined;

/** A whole price in much of Europe, 5.- or 5,-, which is not an accountant's 5- for −5. */
const NO_CENTS = { '.': /(?<=\d)\.--?(?=\D*$)/, ',': /(?<=\d),--?(?=\D*$)/ };
/** Zero, in the accounting format of spreadsheets. */
const DASH_FOR_ZERO = /^(?:[$€£¥] *-|- *[$€£¥])$/;
const FORTRAN_EXPONENT = /(?<=\.\d*)D(?=[+-]\d+$)/;

const FRACTION = /^([+-]?(?:0|[1-9]\d*)) ?\/ ?([1-9]\d*)$/;

const ZERO = '0'.charCodeAt(0);
const SHORT_LENGTH = 16;
const POWERS_OF_TEN = Array.from({ length: SHORT_LENGTH + 2 }, (_, power) => Number(`1e${power}`));

/** No number is written longer, and the bound keeps the patterns quick on any text. */
const LONGEST_DRESSED_NUMBER = 80;

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

/** Whether the cell is a number with either decimal mark. */
export function isNumber(cell: Cell): boolean {
  return parseNumber(cell, '.') !== undefined || parseNumber(cell, ',') !== undefined;
}

/** The finite number that the cell spells with this decimal mark, if any. */
export function parseNumber(cell: Cell, mark: DecimalMark): number | undefined {
  const value = typeof cell === 'number' ? cell : (parsePlain(cell, mark) ?? parseDressed(cell, mark));
  return value !== undefined && Number.isFinite(value) ? value + 0 : undefined;
}

/** The power of ten is applied within the conversion, because 1.1 / 100 is not the double nearest to 0.011. */
function parsePlain(text: string, mark: DecimalMark, places = 0): number | undefined {
  const short = parseShort(text, mark, places);
  if (short !== undefined || !PLAIN[mark].test(text)) return short;
  const standard = mark === ',' ? text.replace(',', '.') : text;
  if (places === 0) return Number(standard);
  const [mantissa, exponent = 0] = standard.split(/e/i);
  return Number(`${mantissa}e${Number(exponent) - places}`);
}

/**
 * The usual cell, several times faster than a pattern and `Number`. Fifteen digits and their power of ten are
 * both exact doubles, so one division rounds correctly (Clinger, 1990).
 */
function parseShort(text: string, mark: DecimalMark, places: number): number | undefined {
  const { length } = text;
  if (length === 0 || length >= SHORT_LENGTH) return undefined;
  const start = text[0] === '-' && length > 1 ? 1 : 0;
  let digits = 0;
  let decimals = 0;
  for (let at = start; at < length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (text[at] === mark && decimals === 0 && at < length - 1) decimals = length - 1 - at;
    else return undefined;
  }
  return (start === 1 ? -digits : digits) / POWERS_OF_TEN[decimals + places];
}

function parseDressed(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > LONGEST_DRESSED_NUMBER) return undefined;
  const plain = /[^ -~€£¥]/.test(cell) ? withPlainCharacters(cell) : cell;
  const text = plain.includes('-') || plain.includes('+') ? respelled(plain, mark) : plain;
  const parts = (dressed ??= new RegExp(DRESSED, 'u')).exec(text);
  if (!parts) {
    const fraction = FRACTION.exec(text);
    return fraction ? Number(fraction[1]) / Number(fraction[2]) : undefined;
  }
  const [, outerSign, prefix = '', innerSign, digits, innerSuffix = '', closingSign, outerSuffix = ''] =
    parts;
  const sign = signOf(outerSign + innerSign, closingSign);
  const unit = prefix || innerSuffix || outerSuffix;
  if (sign === undefined || unit.length !== prefix.length + innerSuffix.length + outerSuffix.length)
    return undefined;
  const bare = GROUPED[mark].test(digits) ? digits.replace(mark === '.' ? /[, ']/g : /[. ']/g, '') : digits;
  const size = parsePlain(bare, mark, unit === '%' ? 2 : 0);
  return size === undefined ? undefined : sign * size;
}

function respelled(text: string, mark: DecimalMark): string {
  return text.replace(NO_CENTS[mark], '').replace(DASH_FOR_ZERO, '0').replace(FORTRAN_EXPONENT, 'e');
}

/** Accountants write a negative number as (5) or 5-. */
function signOf(before: string, after: string): number | undefined {
  if (after !== '') return before === (after === ')' ? '(' : '') ? -1 : undefined;
  if (before === '-') return -1;
  return before === '' || before === '+' ? 1 : undefined;
}

function withPlainCharacters(text: string): string {
  return text
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–‐‑]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace('⁄', '/')
    .replace(/\p{Zs}/gu, ' ');
}
