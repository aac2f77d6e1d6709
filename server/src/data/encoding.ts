// Bytes to text with plain line ends.
import { isUtf8 } from 'node:buffer';
import { iconv } from './libraries';
import { type Reading, spellOption } from './options';
import { DataError, type Note } from './table';

const SAMPLE_LENGTH = 4096;

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export function decode(bytes: Buffer, reading: Reading): { text: string; notes: Note[] } {
  const encoding = reading.encoding ?? wideEncoding(bytes);
  if (encoding !== undefined) return { text: tidy(decodeAs(bytes, encoding), reading), notes: [] };
  if (isUtf8(bytes)) return { text: tidy(bytes.toString('utf8'), reading), notes: [] };

  const message =
    `${reading.file} is not UTF-8, and was read as Windows-1252. If its letters look wrong, ` +
    `name the encoding, such as ${spellOption('encoding', '"windows-1251"', 'windows-1251')}.`;
  return { text: tidy(decodeLegacy(bytes), reading), notes: [{ severity: 'info', message }] };
}

/** Without a mark, UTF-16 shows in the zero that goes with each digit and delimiter. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];

  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (iconv().encodingExists(encoding)) return iconv().decode(bytes, encoding);
  throw new DataError(
    'unreadable-file',
    `There is no encoding "${encoding}". Usual ones are utf-8, utf-16, windows-1252, windows-1251, gbk and shift_jis.`,
  );
}

/** A file that two programs have written to may be UTF-8 in part. Then each run of high bytes is judged alone. */
function decodeLegacy(bytes: Buffer): string {
  const decodeWestern = (part: Buffer) => iconv().decode(part, 'windows-1252');
  const sample = bytes.toString('latin1', 0, SAMPLE_LENGTH);
  if (!/^\xef\xbb\xbf|\xc3[\x80-\xbf]/.test(sample)) return decodeWestern(bytes);
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (text) => {
    const run = Buffer.from(text, 'latin1');
    return isUtf8(run) ? run.toString('utf8') : decodeWestern(run);
  });
}

function tidy(text: string, { file }: Reading): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.match(/[^\P{Cc}\t\n\r]/gu)?.length ?? 0;
  if (controls > 2 + sample.length / 25) {
    throw new DataError('unreadable-file', `${file} is not text. Save it as CSV, JSON or xlsx.`);
  }
  // DOS programs end a file with Ctrl-Z.
  const content = (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^\ufeff+/, '');
  const lines = content.split(/\r(?:\r?\n)?/).join('\n');
  return withoutCodeFence(lines.replaceAll('\0', ' '));
}

/** Text copied from a chat or a README. The opening line stays, empty, so that rows keep their numbers. */
function withoutCodeFence(text: string): string {
  if (!text.startsWith('```')) return text;
  const body = text.replace(/^.*/, '').trimEnd();
  return body.endsWith('\n```') ? body.slice(0, -3) : body;
}
