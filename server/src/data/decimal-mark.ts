// Whether 1,234 is a thousand or a little over one. The column decides, else the other columns, else the
// delimiter, and where none of them can, the user is asked.
import { type Cell, quoted } from './grid';
import { parseNumber } from './numbers';
import { DECIMAL_COMMA_OPTION, DECIMAL_POINT_OPTION, type DecimalMark } from './options';

/** What the cells of a column show. */
export interface MarkEvidence {
  /** How many cells are numbers with only that mark. */
  only: Record<DecimalMark, number>;
  /** The first cell that is a different number with each mark. */
  twoFaced?: { index: number; text: string };
  /** Whether other cells have no decimals at all, and these end in a zero or would be far smaller: 1.234, 980. */
  looksGrouped: boolean;
}

export interface MarkSurroundings {
  delimiter?: string;
  /** The mark that the file's other columns agree on. */
  markElsewhere(): DecimalMark | undefined;
}

/** Enough agreement to stop looking. A later cell that disagrees is then reported as no number. */
const CONVINCING_LEAD = 100;

export function gatherEvidence(count: number, cell: (index: number) => Cell): MarkEvidence {
  const only = { '.': 0, ',': 0 };
  let twoFaced: MarkEvidence['twoFaced'];
  let paddedWithZero = false;
  let bareDigits = 0;
  let allSmall = true;
  for (let index = 0; index < count && Math.abs(only['.'] - only[',']) < CONVINCING_LEAD; index++) {
    const text = cell(index);
    if (typeof text === 'number') continue;
    if (!/[.,．，]/.test(text)) {
      if (bareDigits < 3) bareDigits = Math.max(bareDigits, /^\D*(\d{1,3})\D*$/.exec(text)?.[1].length ?? 0);
      continue;
    }
    const [withPoint, withComma] = [parseNumber(text, '.'), parseNumber(text, ',')];
    if (withPoint === withComma) continue;
    if (withComma === undefined) only['.']++;
    else if (withPoint === undefined) only[',']++;
    else {
      twoFaced ??= { index, text };
      paddedWithZero ||= /0\D*$/.test(text);
      allSmall &&= Math.min(Math.abs(withPoint), Math.abs(withComma)) < 100;
    }
  }
  return {
    only,
    twoFaced,
    looksGrouped: (paddedWithZero && bareDigits > 1) || (allSmall && bareDigits === 3),
  };
}

export function provenMark({ only }: MarkEvidence): DecimalMark | undefined {
  if (only['.'] + only[','] === 0) return undefined;
  return only[','] > only['.'] ? ',' : '.';
}

/** The mark for a column whose only telling cells are like `text`, or nothing where either is as likely. */
export function likelyMark(
  text: string,
  looksGrouped: boolean,
  around: MarkSurroundings,
): DecimalMark | undefined {
  const elsewhere = around.markElsewhere();
  const hasComma = /[,，]/.test(text);
  if (around.delimiter === ',') return elsewhere !== ',' ? '.' : hasComma ? ',' : undefined;
  if (elsewhere) return elsewhere;
  // A euro sign after the number is the habit of countries that group thousands with points.
  if (looksGrouped || (!hasComma && text.endsWith('€'))) return undefined;
  // Semicolons are what spreadsheets write where the comma is taken by decimals.
  if (around.delimiter === ';') return hasComma ? ',' : undefined;
  return hasComma ? undefined : '.';
}

export function describeAmbiguity(text: string): string {
  return (
    `${quoted(text)} is ambiguous: it is ${parseNumber(text, '.')} with a decimal point and ` +
    `${parseNumber(text, ',')} with a decimal comma. Say which with ${DECIMAL_POINT_OPTION} or ${DECIMAL_COMMA_OPTION}.`
  );
}

/** Nothing for the everyday case of 1.234 read as it stands. */
export function describeAssumption(text: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && !text.includes(',')) return undefined;
  const [other, option] =
    mark === '.' ? [',' as const, DECIMAL_COMMA_OPTION] : ['.' as const, DECIMAL_POINT_OPTION];
  return `${quoted(text)} was read as ${parseNumber(text, mark)}. If it is ${parseNumber(text, other)}, say ${option}.`;
}
