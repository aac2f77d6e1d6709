import type { ReaderOptions } from '../../server/src/data/options';
import { readData } from '../../server/src/data/read';
import type { DataTable } from '../../server/src/data/table';

export type Options = ReaderOptions & { file?: string };

export function read(content: string | Uint8Array, options: Options = {}, reader = readData): DataTable {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return reader(bytes, { file: 'data.csv', ...options, progress: () => undefined });
}

/** The columns by name, as numbers or as text. */
export function columns(content: string | Uint8Array, options?: Options): Record<string, readonly (number | string)[]> {
  const table = read(content, options);
  const rows = Array.from({ length: table.rowCount }, (_, index) => index);
  return Object.fromEntries(
    table.columns.map((column) => [
      column.name,
      column.isNumeric ? column.numbers() : rows.map((index) => column.text(index)),
    ]),
  );
}

export function notes(content: string | Uint8Array, options?: Options): string {
  return read(content, options)
    .notes.map(({ severity, message }) => `${severity}: ${message}`)
    .join('\n');
}

