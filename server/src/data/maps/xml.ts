// Reads XML element by element, without building a tree. It expands no entities but XML's own five.
import { saxes } from '../libraries';
import type { Reading } from '../options';
import { DataError } from '../table';

export interface ElementListener {
  /** Names come without their namespace's prefix. */
  open(name: string, attributes: Record<string, string | undefined>): void;
  close(name: string): void;
  text?(text: string): void;
}

const CHARACTERS_PER_REPORT = 2 ** 16;

export function streamXml(text: string, reading: Reading, listener: ElementListener): void {
  const parser = new (saxes().SaxesParser)();
  const localName = (name: string) => name.slice(name.indexOf(':') + 1);
  // The parser refuses blank lines before the declaration, though they do no harm.
  const start = text.indexOf('<');
  const linesBefore = text.slice(0, start).split('\n').length - 1;
  parser.on('opentag', ({ name, attributes }) => listener.open(localName(name), attributes));
  parser.on('closetag', ({ name }) => listener.close(localName(name)));
  if (listener.text) {
    parser.on('text', listener.text);
    parser.on('cdata', listener.text);
  }
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 80);
    const mend = /entity/.test(cause)
      ? 'Entities are not expanded: write the text itself, and & as &amp;.'
      : /unclosed/.test(cause)
        ? 'The file may have been cut short: save or download it again.'
        : 'Correct it, or save the file again.';
    throw new DataError(
      'unreadable-file',
      `${reading.file}, line ${parser.line + linesBefore}, is not valid XML: ${cause}. ${mend}`,
    );
  });
  for (let at = start; at < text.length; at += CHARACTERS_PER_REPORT) {
    reading.progress(at / text.length);
    parser.write(text.slice(at, at + CHARACTERS_PER_REPORT));
  }
  parser.close();
}

/** NaN for an attribute that is absent or empty. */
export function numberIn(text: string | undefined): number {
  return text?.trim() ? Number(text) : NaN;
}
