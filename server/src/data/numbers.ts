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
const DRESSED = `^([(+-]?) ?(${CURRENCY})? ?([(+-]?) ?([\\d.,](?:[\\d.,' ]*[\\d.])?(?:[eE][+-]?\\d+)?) ?(%|‰|${CURRENCY})? ?([)-]?) ?(%|${CURRENCY})?$`;
let dressed: RegExp | undefined;

const FRACTION = /^([+-]?(?:0|[1-9]\d*)) ?\/ ?([1-9]\d*)$/;
const SIGNS: Partial<Record<string, number>> = { '|': 1, '+|': 1, '-|': -1, '|-': -1, '(|)': -1 };
const POWERS_OF_TEN: Partial<Record<string, number>> = { '%': -2, '‰': -3 };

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

function parsePlain(text: string, mark: DecimalMark): number | undefined {
  if (!PLAIN[mark].test(text)) return undefined;
  return Number(mark === ',' ? text.replace(',', '.') : text);
}

function parseDressed(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > LONGEST_DRESSED_NUMBER) return undefined;
  const text = /[^ -~]/.test(cell) ? withPlainCharacters(cell) : cell;
  const parts = (dressed ??= new RegExp(DRESSED, 'u')).exec(text);
  if (!parts) {
    const fraction = FRACTION.exec(text);
    return fraction ? Number(fraction[1]) / Number(fraction[2]) : undefined;
  }
  const [, outerSign, prefix, innerSign, digits, innerSuffix, closingSign, outerSuffix] = parts;
  const sign = SIGNS[`${outerSign}${innerSign}|${closingSign}`];
  const units = [prefix, innerSuffix, outerSuffix].filter(Boolean);
  const bare = GROUPED[mark].test(digits) ? digits.replace(mark === '.' ? /[, ']/g : /[. ']/g, '') : digits;
  const size = parsePlain(bare, mark);
  if (sign === undefined || size === undefined || units.length > 1) return undefined;
  return sign * shifted(size, POWERS_OF_TEN[units[0]]);
}

/** Moves the decimal point in the text, because 1.1 / 100 is not the double nearest to 0.011. */
function shifted(value: number, places: number | undefined): number {
  if (places === undefined) return value;
  const [mantissa, exponent] = value.toExponential().split('e');
  return Number(`${mantissa}e${Number(exponent) + places}`);
}

function withPlainCharacters(text: string): string {
  return text
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–‐‑]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace('⁄', '/')
    .replace(/\s/g, ' ');
}
