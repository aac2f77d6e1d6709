import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { workbook } from '../data/writing';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runR, scratchFolder } from './measure';

const MOST_MILLISECONDS = 2000;
const MOST_MEGABYTES = 500;
const ROWS_PER_WRITE = 100_000;

interface Form {
  name: string;
  file: string;
  header?: string;
  line(cells: (string | number)[]): string;
  encoding?: BufferEncoding;
  /** How R reads it, where R can without a package. */
  inR?: string;
}

const NAMES = ['id', 'date', 'region', 'x', 'y'];
const withComma = (cell: string | number) => String(cell).replace('.', ',');

const FORMS: Form[] = [
  {
    name: 'CSV',
    file: 'plain.csv',
    header: NAMES.join(),
    line: (cells) => cells.join(),
    inR: 'read.csv(file)',
  },
  {
    name: 'UTF-16 with semicolons and decimal commas',
    file: 'german.csv',
    header: `\ufeff${NAMES.join(';')}\r`,
    line: (cells) => `${cells.map(withComma).join(';')}\r`,
    encoding: 'utf16le',
    inR: 'read.csv2(file, fileEncoding = "UTF-16")',
  },
  {
    name: 'text between spaces',
    file: 'spaces.txt',
    header: NAMES.join(' '),
    line: (cells) => cells.join(' '),
    inR: 'read.table(file, header = TRUE)',
  },
  {
    name: 'JSON lines',
    file: 'records.jsonl',
    line: (cells) => JSON.stringify(Object.fromEntries(NAMES.map((name, place) => [name, cells[place]]))),
  },
];

/** Ten million rows stay within the limits on a file's size and cells only with two columns. */
const NARROW: Form = { ...FORMS[0], header: 'x,y', line: (cells) => cells.slice(3).join() };

const files: Benchmark = ({ scale }) => {
  const directory = scratchFolder();
  if (scale !== 1) return textFile(NARROW, 1e6 * scale, directory, '2 columns');
  const targets = { ms: MOST_MILLISECONDS, MB: MOST_MEGABYTES };
  const rows = FORMS.flatMap((form) => textFile(form, 1e6, directory, '5 columns')).map((row) => ({
    ...row,
    target: `about ${targets[row.unit]} ${row.unit}`,
    met: row.ours <= targets[row.unit],
  }));
  writeFileSync(join(directory, 'book.xlsx'), workbook({ Data: [NAMES, ...rowsFrom(0, 1e5)] }));
  const [time, memory] = reading('book.xlsx', 1e5, directory, 'xlsx, 5 columns');
  return [...rows, { ...time, target: 'under 1000 ms', met: time.ours < 1000 }, memory];
};

export default files;

function textFile(form: Form, rowCount: number, directory: string, width: string): Row[] {
  const path = join(directory, form.file);
  writeFileSync(path, form.header ? `${form.header}\n` : '', form.encoding);
  for (let first = 0; first < rowCount; first += ROWS_PER_WRITE) {
    appendFileSync(path, `${rowsFrom(first, ROWS_PER_WRITE).map(form.line).join('\n')}\n`, form.encoding);
  }
  const [time, memory] = reading(form.file, rowCount, directory, `${form.name}, ${width}`);
  const seconds =
    form.inR && runR(`file <- ${JSON.stringify(path)}; cat(system.time(${form.inR})[["elapsed"]])`);
  rmSync(path);
  const peer = form.inR ? { name: 'R', value: seconds ? 1000 * Number(seconds) : undefined } : undefined;
  return [{ ...time, peer }, memory];
}

/** Cells become numbers on first use, so two columns are summed. */
function reading(file: string, rowCount: number, directory: string, form: string): Row[] {
  const source = `sum(read("${file}").x) + sum(read("${file}").y)`;
  const { milliseconds, megabytes, results } = measureWorksheet({ source, directory });
  if (Math.abs(results[0].value / (1000 * rowCount) - 1) > 1e-9) throw new Error(`${file} was misread.`);
  const work = `read ${rowCount} rows of ${form}`;
  return [
    { work, ours: milliseconds, unit: 'ms' },
    { work: `${work}: peak memory`, ours: megabytes, unit: 'MB' },
  ];
}

/** In each row, x and y sum to 1000. */
function rowsFrom(first: number, count: number): (string | number)[][] {
  return Array.from({ length: count }, (_, offset) => {
    const id = first + offset;
    const cents = (id * 7919) % 100_000;
    const date = `2024-0${1 + (id % 9)}-${10 + (id % 19)}`;
    return [id, date, ['North', 'South', 'East'][id % 3], cents / 100, (100_000 - cents) / 100];
  });
}
