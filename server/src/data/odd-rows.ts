// Rows that fit the table's shape, but are probably not its data. They stay, with a warning: only the user can tell.
import { type Cell, cellsOf, type Grid, isBlank, quoted } from './grid';
import { isMissing, isNumber, parseNumber } from './numbers';
import { type Reading, spellOption } from './options';
import type { Note } from './table';

const SAMPLE_ROWS = 200;
/** Whole numbers whose sum is less than this add up to their neighbour by chance, as 1, 2, 4 and 7 do. */
const LEAST_TELLING_TOTAL = 20;
/** Blocks whose numbers are this many times apart do not measure the same thing. */
const TELLING_RATIO = 8;
const WHOLE_WORD = /\b(?:totals?|all|overall|combined|together|whole|world|national|sum|ytd)\b/i;

/** A first or last row that is the sum of the others, under a label such as a country's or a firm's name. */
export function labelledTotalNotes(grid: Grid, rows: number[], { file }: Reading): Note[] {
  if (rows.length < 3) return [];
  const isLast = isTotalOf(grid, rows[rows.length - 1], rows.slice(0, -1), 3);
  if (!isLast && !isTotalOf(grid, rows[0], rows.slice(1), Infinity)) return [];
  const row = isLast ? rows[rows.length - 1] : rows[0];
  const label = String(grid.cell(row, 0));
  const mend = isLast
    ? `To leave it out, say ${spellOption('footer', '1')}, and to keep it, 0.`
    : `To leave it out, remove it from the file. To keep it, say ${spellOption('footer', '0')}.`;
  const message = `Row ${row + 1} of ${file} (${quoted(label)}) is the total of the rows ${isLast ? 'above' : 'below'}, but was kept as data. ${mend}`;
  return [{ severity: 'warning', message }];
}

/** With fewer than `enoughTerms`, round numbers such as 10, 20 and 30 prove nothing. */
function isTotalOf(grid: Grid, row: number, others: number[], enoughTerms: number): boolean {
  const [label, ...cells] = cellsOf(grid, row).map(String);
  const isLikeOthers = /\d/.test(label) && shapeOf(label) === shapeOf(grid.cell(others[0], 0));
  if (label === '' || isLikeOthers) return false;
  return cells.some((_, place) =>
    (['.', ','] as const).some((mark) => {
      const total = parseNumber(grid.cell(row, place + 1), mark) ?? 0;
      let [sum, terms, unit] = [0, 0, total];
      for (let at = 0; at < others.length && total > 0 && sum <= 2 * total; at++) {
        const term = parseNumber(grid.cell(others[at], place + 1), mark);
        if (!term) continue;
        sum += term;
        terms++;
        unit = commonUnit(unit, Math.abs(term));
      }
      if (terms < 2 || Math.abs(sum - total) > 1e-9 * total) return false;
      const isTelling =
        (terms >= enoughTerms ? total / Math.min(1, unit) : total / unit) >= LEAST_TELLING_TOTAL;
      return WHOLE_WORD.test(label) || (isTelling && (terms > 2 || total / unit >= LEAST_TELLING_TOTAL ** 2));
    }),
  );
}

/** Euclid's, in hundredths. */
function commonUnit(first: number, second: number): number {
  let [a, b] = [Math.round(100 * first), Math.round(100 * second)];
  while (b > 0 && Number.isFinite(a + b)) [a, b] = [b, a % b];
  return (a || 1) / 100;
}

/** Rows below an empty one that are unlike those above it, such as a sheet's rates and settings. */
export function secondBlockNotes(grid: Grid, rows: number[], { file }: Reading): Note[] {
  const starts: number[] = [];
  for (let place = 1; place < rows.length && starts.length < 4; place++)
    if (rows[place] > rows[place - 1] + 1 && isBlank(grid, rows[place - 1] + 1)) starts.push(place);
  // Many gaps are a way of spacing one table.
  if (starts.length > 3 || starts.length === rows.length - 1) return [];
  const sample = (from: number, to: number) =>
    rows.slice(Math.max(0, from), to).map((row) => cellsOf(grid, row));
  const start = starts.find(
    (at) => at > 1 && areUnlike(sample(at - SAMPLE_ROWS, at), sample(at, at + SAMPLE_ROWS)),
  );
  if (start === undefined) return [];
  const message =
    `The rows of ${file} from row ${rows[start] + 1} on (${quoted(cellsOf(grid, rows[start]).join(' ').trim())}) look like a second ` +
    `table, but were kept as data. To leave them out, say ${spellOption('footer', String(rows.length - start))}, and to keep them, 0.`;
  return [{ severity: 'warning', message }];
}

function areUnlike(upper: Cell[][], lower: Cell[][]): boolean {
  if (upper[0].length < 2) return false;
  const labels = new Set(upper.map(([label]) => shapeOf(label)));
  if (
    labels.size === 1 &&
    !upper.some(([label]) => isNumber(label)) &&
    !lower.some(([label]) => labels.has(shapeOf(label)))
  )
    return true;
  return upper[0].some((_, column) => {
    const [above, below] = [upper, lower].map((block) =>
      block.flatMap((cells) => sizeOf(cells[column] ?? '')),
    );
    if (above.length < upper.length) return false;
    if (below.length === 0) return lower.length > 1;
    const isApart = (small: number[], large: number[]) =>
      Math.max(...small) > 0 && TELLING_RATIO * Math.max(...small) <= Math.min(...large);
    const isOtherKind = below.length > 1 && above.every(Number.isInteger) && !below.some(Number.isInteger);
    return isOtherKind || isApart(above, below) || isApart(below, above);
  });
}

function sizeOf(cell: Cell): number[] {
  const number = parseNumber(cell, '.') ?? parseNumber(cell, ',');
  return number === undefined ? [] : [Math.abs(number)];
}

/** `Aa a` for "Tax rate", and `9-9` for "2024-01". */
function shapeOf(cell: Cell): string {
  return String(cell)
    .replace(/[\p{Ll}\p{Lo}]+/gu, 'a')
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\d+/g, '9');
}

/** A bare `1,200` is two cells. That goes unnoticed where the row has left off a later, empty cell. */
export function splitNumberNotes(grid: Grid, rows: number[], width: number, { file }: Reading): Note[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const isRagged = rows.some((row) => grid.width(row) !== width);
  for (let column = isRagged ? 1 : Math.max(1, width - 1); column < width; column++) {
    const isSplit = (row: number) =>
      /^\d+(?:\.\d+)?$/.test(String(grid.cell(row, column))) &&
      /^[^\d\p{L}]{0,2}\d+$/u.test(String(grid.cell(row, column - 1))) &&
      grid.width(row) >= width;
    const whole = sample.filter((row) => !isSplit(row));
    const texts = whole.map((row) => String(grid.cell(row, column))).filter((cell) => !isMissing(cell));
    const followsNumbers = whole.some((row) => isNumber(grid.cell(row, column - 1)));
    if (!followsNumbers || texts.some((text) => /^\W?\d/.test(text))) continue;
    // In a file that writes out all its cells, a few numbers among empty cells are as they should be.
    const row = rows.find(
      (at) =>
        (texts.length > 0 || grid.width(at) > width) &&
        isSplit(at) &&
        (isRagged || /^\d{3}(?:\.|$)/.test(String(grid.cell(at, column)))),
    );
    if (row === undefined) continue;
    const number = `${grid.cell(row, column - 1)},${grid.cell(row, column)}`;
    const message = `In row ${row + 1} of ${file}, ${number} was read as two cells. If it is one number, put double quotes around it.`;
    return [{ severity: 'warning', message }];
  }
  return [];
}
