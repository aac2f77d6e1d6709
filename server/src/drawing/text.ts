// Text from a worksheet or a file, made safe to show, and measured without a font.
import type { TableBlock } from '../protocol';

/** Control characters, halves of surrogate pairs, what XML forbids, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
/** A number, a date, an interval, or the mark of a missing value. */
const NUMERIC = /^([≈<>[]? ?[-+−]?(\.?\d|inf$|∞$)[\d.e+\-−%± /,\]]*|NA|—)?$/;

/** On one line, and with a visible mark for each character that a terminal or a parser would act on. */
export function printable(text: string): string {
  return text.split(LINE_BREAK).join(' ').replaceAll('\t', ' ').replace(UNPRINTABLE, '\ufffd');
}

export function printableLines(text: string): string[] {
  return text.split(LINE_BREAK).map(printable);
}

/** For the content and the attributes of HTML and SVG alike. */
export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** In the cells of a fixed-width font. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < '\u0300') width += 1;
    else if (!WITHOUT_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}

/** With an ellipsis where it is wider than `width`. */
export function shorten(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (widthOf(kept + character) > width - 1) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Which columns of a table hold only numbers, and so are set flush right. */
export function numericColumns({ columns, types, rows }: TableBlock): boolean[] {
  return columns.map((_, column) =>
    types ? types[column].endsWith('number') : rows.every((row) => NUMERIC.test(row[column] ?? '')),
  );
}
