// Finds where a table ends: above any totals and remarks.
import { type Cell, cellsOf, type Grid, quoted } from './grid';
import { isNumber, parseNumber } from './numbers';
import { labelledTotalNotes, secondBlockNotes } from './odd-rows';
import { type Reading, spellOption } from './options';
import type { Note } from './table';

const MOST_FOOTER_ROWS = 10;
/** Fewer numbers than this often add up to the next by chance, as 1, 2, 3, 4 and 10 do. */
const LEAST_TELLING_TERMS = 6;

const SUMMARY_LABEL =
  /^(?:(?:grand |sub)?totals?|total (?:général|general|geral)|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|totaa?le?|suma|summa|итого|合計|合计|average|avg\.?|mean|median|st(?:d|andard)?\.? ?dev(?:iation|\.)?|mittelwert|durchschnitt|moyenne|Σ) ?:?$/i;
/** These may also be people or categories, so they count only among other summaries. */
const STATISTIC_LABEL = /^(?:min(?:imum)?|max(?:imum)?|count|n|sd|std|variance|range)\.? ?:?$/i;
/** These count only where the sum agrees. */
const TOTAL_LABEL = /^(?:total|all|overall)\b|\btotals?:?$/i;
const SUBTOTAL_LABEL = /^(?:grand |sub-?)?total:?$/i;
const REMARK_VERDICT: Verdict = { severity: 'info', reason: 'a remark below the table' };
const REMARK =
  /^(?:(?:sources?|notes?|quelle|generated|exported)\b.*[: ]|[#*©] |\(\d+ rows?(?: affected)?\)$|\[?\d+ rows (?:in set|x \d))/i;

interface Verdict {
  severity: Note['severity'];
  reason: string;
}

/** `rows` are the rows of the grid that hold data or come after it. Gives how many of them are data. */
export function findFooter(grid: Grid, rows: number[], reading: Reading): { count: number; notes: Note[] } {
  if (reading.footer !== undefined) return { count: Math.max(0, rows.length - reading.footer), notes: [] };

  const remarksStart = startOfRemarks(grid, rows);
  const notes: Note[] = [];
  let count = rows.length;
  for (; count > 1 && notes.length < MOST_FOOTER_ROWS; count--) {
    const verdict = count > remarksStart ? REMARK_VERDICT : judgeSummary(grid, rows, count - 1);
    if (!verdict) break;
    const row = rows[count - 1];
    const text = quoted(filledCells(grid, row).join(' '));
    const message = `Left out row ${row + 1} of ${reading.file} (${text}), ${verdict.reason}. To keep it, say ${spellOption('footer', '0')}.`;
    notes.unshift({ severity: verdict.severity, message });
  }
  const kept = rows.slice(0, count);
  const doubts = [subtotalNotes, bareTotalNotes, labelledTotalNotes, secondBlockNotes];
  // Each doubt may be another view of the same row, so the first is enough.
  return { count, notes: [...doubts.flatMap((doubt) => doubt(grid, kept, reading)).slice(0, 1), ...notes] };
}

/** Only a label and a sum that agree are beyond doubt. */
function judgeSummary(grid: Grid, rows: number[], place: number): Verdict | undefined {
  const cells = cellsOf(grid, rows[place]);
  const labelAbove = grid.cell(rows[place - 1], 0);
  const isLabelled = hasSummaryLabel(grid, rows, place);
  const lacksLabel = place > 2 && cells[0] === '' && labelAbove !== '' && !isNumber(labelAbove);
  if (!isLabelled && !lacksLabel && !TOTAL_LABEL.test(String(cells[0]))) return undefined;

  if (cells.some((_, column) => isSumOfColumn(grid, rows, place, column))) {
    return { severity: isLabelled ? 'info' : 'warning', reason: 'the total of the rows above' };
  }
  return isLabelled
    ? { severity: 'warning', reason: 'which looks like a summary of the rows above' }
    : undefined;
}

/** Totals among the rows stay, since there is no telling which rows they cover. */
function subtotalNotes(grid: Grid, rows: number[], { file }: Reading): Note[] {
  if (rows.length === 0 || isNumber(grid.cell(rows[0], 0))) return [];
  const row = rows.find((at) => SUBTOTAL_LABEL.test(String(grid.cell(at, 0))));
  if (row === undefined) return [];
  const message = `Row ${row + 1} of ${file} looks like a total or subtotal, but was kept as data. Remove it from the file if it is one.`;
  return [{ severity: 'warning', message }];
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
function hasSummaryLabel(grid: Grid, rows: number[], place: number): boolean {
  const matches = (label: RegExp, at: number) =>
    at < rows.length && label.test(String(filledCells(grid, rows[at])[0]));
  const isLabel = (at: number) => matches(SUMMARY_LABEL, at) || matches(STATISTIC_LABEL, at);
  const differs = (at: number) => grid.cell(rows[at], 0) !== grid.cell(rows[place], 0);
  const isAmongOthers =
    (isLabel(place - 1) && differs(place - 1)) || (matches(STATISTIC_LABEL, place + 1) && differs(place + 1));
  return !isLabel(0) && (matches(SUMMARY_LABEL, place) || (isLabel(place) && isAmongOthers));
}

/** A spreadsheet's sum below bare numbers. Since data can add up by chance, the row stays. */
function bareTotalNotes(grid: Grid, rows: number[], { file }: Reading): Note[] {
  const place = rows.length - 1;
  if (place < 3) return [];
  const cells = cellsOf(grid, rows[place]);
  const filled = [...cells.keys()].filter((column) => cells[column] !== '');
  const isSetOff = rows[place] > rows[place - 1] + 1;
  if (!isSetOff && place * filled.length < LEAST_TELLING_TERMS) return [];
  if (!filled.every((column) => isSumOfColumn(grid, rows, place, column, { onlyPositive: true }))) return [];
  const message =
    `Row ${rows[place] + 1} of ${file} is the sum of the rows above, but was kept as data. ` +
    `To leave it out, say ${spellOption('footer', '1')}, and to keep it, 0.`;
  return [{ severity: 'warning', message }];
}

/** With `onlyPositive`, a long column is ruled out within a few rows. */
function isSumOfColumn(
  grid: Grid,
  rows: number[],
  place: number,
  column: number,
  { onlyPositive = false } = {},
): boolean {
  return (['.', ','] as const).some((mark) => {
    const total = parseNumber(grid.cell(rows[place], column), mark);
    if (!total) return false;
    let sum = 0;
    for (let above = 0; above < place; above++) {
      const term = parseNumber(grid.cell(rows[above], column), mark);
      sum += term ?? 0;
      if (onlyPositive && (term === undefined || term <= 0 || sum > 2 * total)) return false;
    }
    return Math.abs(sum - total) <= 1e-6 * Math.abs(total);
  });
}

function filledCells(grid: Grid, row: number): Cell[] {
  return cellsOf(grid, row).filter((cell) => cell !== '');
}
