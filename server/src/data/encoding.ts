// Bytes to text with plain line ends.
import { iconv } from './libraries';
import { type Reading, spellOption } from './options';
import { DataError, type Note } from './table';

const SAMPLE_LENGTH = 4096;
const PIECE_BYTES = 2 ** 16;

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export function decode(bytes: Uint8Array, reading: Reading): { text: string; notes: Note[] } {
  const encoding = reading.encoding ?? wideEncoding(bytes);
  if (encoding !== undefined) return { text: tidy(decodeAs(bytes, encoding), reading), notes: [] };
  const unicode = decodeStrictly(bytes, 'utf-8');
  if (unicode !== undefined) return { text: tidy(unicode, reading), notes: [] };

  const message =
    `${reading.file} is not UTF-8, and was read as Windows-1252. If its letters look wrong, ` +
    `name the encoding, such as ${spellOption('encoding', '"windows-1251"', 'windows-1251')}.`;
  return { text: tidy(decodeLegacy(bytes), reading), notes: [{ severity: 'info', message }] };
}

/** The first four bytes in hexadecimal, by which most formats are known. */
export function encodingSignature(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Without a mark, UTF-16 shows in the zero that goes with each digit and delimiter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const start = encodingSignature(bytes);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];

  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Uint8Array, name: string): string {
  const isWide = /^utf-?(?:16|32)$/i.test(name);
  const encoding = isWide ? (wideEncoding(bytes) ?? `${name}le`) : name;
  const text = /^utf-?32[lb]e$/i.test(encoding)
    ? decodeUtf32(bytes, /le$/i.test(encoding))
    : (decodeStrictly(bytes, encoding) ?? decodeRare(bytes, encoding) ?? decoderFor(encoding)?.decode(bytes));
  if (text !== undefined) return text;
  throw new DataError(
    'unreadable-file',
    `There is no encoding "${name}". Usual ones are utf-8, utf-16, windows-1252, windows-1251, gbk and shift_jis.`,
  );
}

/** Nothing where the bytes are not in this encoding, or the platform does not know it. */
function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = decoderFor(encoding, { fatal: true });
  try {
    return decoder?.encoding === 'utf-8' ? decoder.decode(bytes) : decoder && decodeInPieces(bytes, decoder);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/**
 * Small pieces of Latin text take one byte a letter, where the whole would take two. Besides, some releases of Node
 * read Windows-1252 as Latin-1, without its euro sign, unless they take it as a stream.
 */
function decodeInPieces(bytes: Uint8Array, decoder: InstanceType<typeof TextDecoder>): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    pieces.push(decoder.decode(bytes.subarray(start, start + PIECE_BYTES), { stream: true }));
  return [...pieces, decoder.decode()].join('');
}

function decoderFor(encoding: string, options?: { fatal: boolean }) {
  try {
    return new TextDecoder(encoding, options);
  } catch {
    return undefined;
  }
}

/** The code pages of DOS, and others that the web does not have. A browser's build goes without them. */
function decodeRare(bytes: Uint8Array, encoding: string): string | undefined {
  const library: Partial<ReturnType<typeof iconv>> = iconv();
  return library.encodingExists?.(encoding) ? library.decode?.(bytes, encoding) : undefined;
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += 4 * SAMPLE_LENGTH) {
    const length = Math.min(SAMPLE_LENGTH, (bytes.length - start) >> 2);
    const points = Array.from({ length }, (_, index) => view.getUint32(start + 4 * index, isLittleEndian));
    pieces.push(String.fromCodePoint(...points.map((point) => (point > 0x10ffff ? 0xfffd : point))));
  }
  return pieces.join('');
}

/** A file that two programs have written to may be UTF-8 in part. Then each run of high bytes is judged alone. */
function decodeLegacy(bytes: Uint8Array): string {
  // Each byte becomes one character, so a place in this text is the same place in the bytes.
  const western = decodeAs(bytes, 'windows-1252');
  if (!/^ï»¿|Ã[\x80-\xbf\u0100-\uffff]/.test(western.slice(0, SAMPLE_LENGTH))) return western;
  const unicode = new TextDecoder();
  return western.replace(/[\x80-\uffff]+/g, (run, start: number) => {
    const text = unicode.decode(bytes.subarray(start, start + run.length));
    return text.includes('\ufffd') ? run : text;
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
