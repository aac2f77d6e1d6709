import { declare, required, type Subject } from '../core/declaration';
import { fileName } from '../core/types';
import { readerOptions, readTable } from './tables';

const read = declare({
  name: 'read',
  summary: 'A table from a CSV, TSV, whitespace-separated, JSON or xlsx file.',
  details:
    'The encoding, delimiter, header and decimal mark are worked out from the file, and the options settle ' +
    'what is ambiguous. An empty cell or NA is missing. Take a column with t.name or t["Unit price"].',
  parameters: { file: required(fileName, 'The path, relative to the worksheet.'), ...readerOptions },
  examples: [{ source: 'sum(read("data/orders.csv")["Unit price"])', shows: '1523.15' }],
  run: (values, context) => readTable(values.file, context, values),
});

export const files: Subject = { title: 'Files', declarations: [read] };
