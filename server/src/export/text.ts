// What every format needs in order to show text from a worksheet or a file.
import { counted } from '../library/core/plurals';
import type { TableBlock } from '../protocol';

export { escapeXml, numericColumns, printable, printableLines, shorten, widthOf } from '../drawing/text';

/** What to say under a table of which only the first rows are shown. */
export function rowsLeftOut({ rowCount }: TableBlock, shown: number): string | undefined {
  const rest = rowCount - shown;
  return rest > 0 ? `… and ${counted(rest, 'more row')}` : undefined;
}
