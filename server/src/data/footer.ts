// Finds where a table ends: above any totals and remarks.
import { type Cell, cellsOf, type Grid, quoted } from './grid';
import { isNumber, parseNumber } from './numbers';
import { type Reading, spellOption } from './options';
import type { Note } from './table';

const MOST_FOOTER_ROWS = 10;

const SUMMARY_LABEL =
  /^(?:(?:grand |sub)?totals?|total (?:général|general|geral)|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|totaa?le?|suma|summa|итого|合計|合计|average|mean) ?:?$/i;
const REMARK = /^(?:(?:sources?|notes?|quelle|generated|exported)\b.*[: ]|[#*©] )/i;

/** `rows` are the rows of the grid that hold data or come after it. Gives how many of them are data. */
export function findFooter(grid: Grid, rows: number[], reading: Reading): { count: number; notes: Note[] } {
  if (reading.footer !== undefined) return { count: Math.max(0, rows.length - reading.footer), notes: [] };

  const notes: Note[] = [];
  let count = startOfRemarks(grid, rows);
  const leaveOut = (severity: Note['severity'], place: number, reason: string) => {
    const text = quoted(filledCells(grid, rows[place]).join(' '));
    const message = `Left out row ${rows[place] + 1} of ${reading.file} (${text}), ${reason}. To keep it, say ${spellOption('footer', '0')}.`;
    notes.unshift({ severity, message });
  };
  for (let place = rows.length - 1; place >= count; place--)
    leaveOut('info', place, 'a remark below the table');

  for (; count > 1 && notes.length < MOST_FOOTER_ROWS; count--) {
    const cells = cellsOf(grid, rows[count - 1]);
    const isLabelled = hasSummaryLabel(grid, rows[count - 1], rows[0]);
    const lacksLabel = count > 3 && cells[0] === '' && !isNumber(grid.cell(rows[count - 2], 0));
    const mayBeTotal =
      (lacksLabel && grid.cell(rows[count - 2], 0) !== '') || /^total\b/i.test(String(cells[0]));
    if (!isLabelled && !mayBeTotal) break;
    const addsUp = cells.some((_, column) => isSumOfColumn(grid, rows, count - 1, column));
    if (addsUp) leaveOut(isLabelled ? 'info' : 'warning', count - 1, 'the total of the rows above');
    else if (isLabelled) leaveOut('warning', count - 1, 'which looks like a summary of the rows above');
    else break;
  }
  return { count, notes };
}

/** Remarks hold no number, and either say what they are or stand alone below a gap in a wider table. */
function startOfRemarks(grid: Grid, rows: number[]): number {
  const isWide = rows.length > 0 && filledCells(grid, rows[0]).length > 1;
  let start = rows.length;
  let allAlone = isWide;
  for (let place = rows.length - 1; place > 0 && place >= rows.length - MOST_FOOTER_ROWS; place--) {
    const cells = filledCells(grid, rows[place]);
    const isRemark = REMARK.test(String(cells[0]));
    if (cells.some(isNumber) && !(isRemark && String(cells[0]).length > 20)) break;
    allAlone &&= isRemark || (cells.length === 1 && !/^\d/.test(String(cells[0])));
    const afterGap = rows[place] > rows[place - 1] + 1;
    if ((isRemark && start === place + 1) || (allAlone && afterGap)) start = place;
  }
  return start;
}

/** A column of statistics' names may end in "mean" by right, so the first row must not have such a label. */
function hasSummaryLabel(grid: Grid, row: number, firstRow: number): boolean {
  const isLabel = (at: number) => SUMMARY_LABEL.test(String(filledCells(grid, at)[0]));
  return isLabel(row) && !isLabel(firstRow);
}

function isSumOfColumn(grid: Grid, rows: number[], place: number, column: number): boolean {
  return (['.', ','] as const).some((mark) => {
    const total = parseNumber(grid.cell(rows[place], column), mark);
    if (!total) return false;
    let sum = 0;
    for (let above = 0; above < place; above++) sum += parseNumber(grid.cell(rows[above], column), mark) ?? 0;
    return Math.abs(sum - total) <= 1e-6 * Math.abs(total);
  });
}

function filledCells(grid: Grid, row: number): Cell[] {
  return cellsOf(grid, row).filter((cell) => cell !== '');
}
