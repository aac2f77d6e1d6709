// Where in a table the dates may be.
import type { DataColumn } from '../table';
import { CYCLIC_SPELLINGS, DAYS_IN_FIGURES, NAMED_DAYS } from './cyclic';
import { type DateOrder, readClock } from './moments';
import { COUNTED, datedSpellings, NUMBERED_MOMENTS, SHORT_MONTHS, type Spelling } from './spellings';

/** One column, or several that spell a date together. */
export interface DateSource {
  columns: DataColumn[];
  text(row: number): string;
  spellings: Spelling[];
  /** Only its cells suggest dates, and they might be ordinary numbers: it counts only if evenly spaced. */
  doubtful?: boolean;
}

const HEADINGS = {
  year: /^(fiscal.?|calendar.?)?(year|yr|fy|jahr|année|annee|año|ano|anno|jaar)$/i,
  quarter: /^(quarter|qtr|q|quartal|trimestre)$/i,
  month: /^(month|mon|mo|monat|mois|mes|mês|mese|maand)(.?(name|no|number))?$/i,
  week: /^(iso.?)?(week|wk|woche|kw|semaine|semana)(.?(no|number))?$/i,
  day: /^(day|tag|jour|día|dia|giorno|dag)$/i,
  moment:
    /(^|[^a-z])(date|datum|fecha|datetime|timestamp|epoch)($|[^a-z])|^(time|period|t|ts|ds|yyyymm(dd)?|year.?month)$/i,
};

/** In ranks: a lower one is tried only where no higher one has dates. `chosen` says that the user named them. */
export function dateSources(
  columns: DataColumn[],
  rowCount: number,
  order: DateOrder | undefined,
  chosen: boolean,
): DateSource[][] {
  const dated = datedSpellings(order);
  const alone = (column: DataColumn, spellings: Spelling[]): DateSource => ({
    columns: [column],
    text: (row) => column.text(row),
    spellings,
  });
  const texts = columns.filter(({ isNumeric }) => !isNumeric);
  const numbers = columns.filter(({ isNumeric }) => isNumeric);
  const isHeaded = (column: DataColumn) => chosen || hasDateHeading(column);
  const headed = numbers.filter(isHeaded);
  // Two short numbers may as well be a score or a size, and twelve of them may be days or months.
  const short = rowCount > 12 ? [...SHORT_MONTHS, ...DAYS_IN_FIGURES] : [];
  // The reader takes `1/24` for a fraction.
  const ofNumbers = (column: DataColumn) => (column.text(0).includes('/') ? short : [NUMBERED_MOMENTS]);
  const ofText = (column: DataColumn) => [...dated, NAMED_DAYS, ...(isHeaded(column) ? short : [])];
  return [
    [
      ...texts.map((column) => alone(column, ofText(column))),
      ...withClocks(texts, dated),
      ...inParts(columns, dated),
    ],
    headed.map((column) => alone(column, [...dated, ...ofNumbers(column)])),
    texts.map((column) => alone(column, CYCLIC_SPELLINGS)),
    columns.filter(isHeaded).map((column) => alone(column, [COUNTED])),
    numbers.slice(0, 1).map((column) => ({ ...alone(column, dated), doubtful: true })),
  ];
}

export function hasDateHeading({ name }: { name: string }): boolean {
  return Object.values(HEADINGS).some((heading) => heading.test(name));
}

/** A date in one column and its time in another. */
function withClocks(columns: DataColumn[], spellings: Spelling[]): DateSource[] {
  const clock = columns.find((column) => readClock(column.text(0)) !== undefined);
  if (!clock) return [];
  return columns
    .filter((column) => column !== clock)
    .map((date) => ({
      columns: [date, clock],
      text: (row) => `${date.text(row)} ${clock.text(row)}`,
      spellings,
    }));
}

/** A year in one column, and the month, quarter or week in another. */
function inParts(columns: DataColumn[], spellings: Spelling[]): DateSource[] {
  const [year, quarter, month, week, day] = (['year', 'quarter', 'month', 'week', 'day'] as const).map(
    (part) => columns.find(({ name }) => HEADINGS[part].test(name)),
  );
  if (!year) return [];
  const joined = (marker: string, ...parts: (DataColumn | undefined)[]): DateSource[] => {
    const present = parts.filter((part) => part !== undefined);
    if (present.length < parts.length) return [];
    const rest = (row: number) => present.map((part) => part.text(row).replace(/^[QW](?=\d)/i, '')).join('-');
    return [
      { columns: [year, ...present], text: (row) => `${year.text(row)}-${marker}${rest(row)}`, spellings },
    ];
  };
  return [...joined('', month, day), ...joined('', month), ...joined('Q', quarter), ...joined('W', week)];
}
