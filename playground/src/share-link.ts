// A worksheet in a link's fragment, which a browser sends to no server: `#v1:` and then its UTF-8, deflated with a
// checksum, in the base 64 of URLs.

const VERSION = 1;
/** A few bytes of a stranger's link could unpack to gigabytes. */
export const MOST_SHARED_BYTES = 200_000;

const DAMAGED =
  'This link is damaged, so its worksheet cannot be opened. It may have been cut short when it was sent: ask for the whole link again, or for the .prob file.';

export async function fragmentOf(text: string): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > MOST_SHARED_BYTES)
    throw new Error(
      `A link holds at most ${MOST_SHARED_BYTES / 1000} kB of text. Download the worksheet, and send the file.`,
    );
  const packed = await new Response(
    plain.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `#v${VERSION}:${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Throws an error whose message is for the visitor. */
export async function textOf(fragment: string): Promise<string> {
  // Some mail programs escape the colon, or take the sentence's full stop for part of the link.
  const [, version, base64] = /^#v(\d{1,6})(?::|%3A)([\w-]*)[.,)]*$/i.exec(fragment) ?? [];
  if (version === undefined) throw new Error(DAMAGED);
  if (Number(version) > VERSION)
    throw new Error('This link was made by a newer playground. Reload the page, or ask for the .prob file.');
  const text = await unpacked(base64).catch(() => {
    throw new Error(DAMAGED);
  });
  if (text !== undefined) return text;
  throw new Error(`This link holds more than ${MOST_SHARED_BYTES / 1000} kB of text, so it was not opened.`);
}

/** Nothing where it is too large. */
async function unpacked(base64: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (one) =>
    one.charCodeAt(0),
  );
  const reader = inSips(packed).pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let part; !(part = await reader.read()).done;) {
    size += part.value.length;
    if (size > MOST_SHARED_BYTES) return void reader.cancel().catch(() => undefined);
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** A browser unpacks all that it is given at once, and a kilobyte gives a megabyte at most. */
function inSips(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(stream) {
      if (start < bytes.length) stream.enqueue(bytes.subarray(start, (start += 1000)));
      else stream.close();
    },
  });
}
