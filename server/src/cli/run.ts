// `prob run FILE…`.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { MOST_FILE_BYTES } from '../host/local-files';
import { localHost } from '../host/local-host';
import { decode, evaluated, printable, transcript } from '../service/printing';
import { expandGlob } from './globs';
import { readOptions } from './options';
import { emit } from './output';
import { print, printAside, readStandardInput, UsageError } from './terminal';

export function runWorksheets(words: string[]): number {
  const options = readOptions(words);
  if (options.operands.length === 0)
    throw new UsageError('prob run needs a worksheet, as in: prob run examples/tour.prob');
  // All are read first, so that a wrong name is reported before any long work.
  const worksheets = options.operands
    .flatMap(expandGlob)
    .map((path) => ({ path, text: readWorksheet(path) }))
    .map(({ path, text }) => {
      const host = { ...localHost({ directory: dirname(resolve(path)) }), log: printAside };
      return evaluated(path, text, host);
    });
  return emit(worksheets, options, () => {
    for (const worksheet of worksheets) {
      if (worksheets.length > 1) print(`== ${printable(worksheet.path)}`);
      print(transcript(worksheet, options));
    }
  });
}

function readWorksheet(path: string): string {
  try {
    if (path === '-')
      return decode(Buffer.from(readStandardInput() ?? []), { file: 'standard input', progress() {} }).text;
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device');
    if (stats.size > MOST_FILE_BYTES) throw new Error('it is too large to be a worksheet');
    return decode(readFileSync(path), { file: path, progress() {} }).text;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      `Cannot read ${path}: ${code === 'ENOENT' ? 'there is no such file' : message.replace(/\.$/, '')}.`,
    );
  }
}
