// A streaming scanner for the XML within a workbook. A general parser builds an object for every tag and its
// attributes, which alone takes as long as all of this reader. This one checks nothing, and cuts out only what is
// asked for.

/** Names come without their prefixes. An empty tag opens and closes. */
export interface XmlListener {
  open(name: string, tag: XmlTag): void;
  /** `text` is what stands between the tag and the one before it. */
  close?(name: string, text: string): void;
  /** Ends the scan early, once it is true. */
  isSatisfied?(): boolean;
}

/** Valid only during the call of `open`. */
export interface XmlTag {
  attribute(name: string): string | undefined;
}

const [SPACE, SLASH, COLON, TAG_END, BANG, QUESTION_MARK, QUOTE, APOSTROPHE] = [
  32, 47, 58, 62, 33, 63, 34, 39,
];
const EQUALS = 61;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** False where the text ends within an element, as that of a file that was cut short does. */
export function scanXml(pieces: Iterable<Uint8Array>, listener: XmlListener): boolean {
  const scanner = new Scanner(listener);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const piece of pieces) {
    if (piece.length === 0) continue;
    decoder ??= new TextDecoder(piece[0] === 0xff ? 'utf-16le' : piece[0] === 0xfe ? 'utf-16be' : 'utf-8');
    scanner.write(decoder.decode(piece, { stream: true }));
    if (listener.isSatisfied?.()) return true;
  }
  return scanner.finish();
}

class Scanner implements XmlTag {
  private depth = 0;
  private source = '';
  private waiting: string[] = [];
  private waitingLength = 0;
  /** Text before a comment or within CDATA, which belongs with the text that follows. */
  private earlierText = '';
  /** For each attribute of the current tag: where its name ends, and where its value starts and ends. */
  private readonly marks: number[] = [];
  private markCount = 0;

  constructor(private readonly listener: XmlListener) {}

  /** What is left of a long tag or text is scanned again only when it has doubled, so the work stays linear. */
  write(text: string): void {
    this.waiting.push(text);
    this.waitingLength += text.length;
    if (this.waitingLength >= this.source.length) this.scan();
  }

  finish(): boolean {
    this.scan();
    return this.depth === 0 && !this.source.includes('<');
  }

  attribute(name: string): string | undefined {
    const { source, marks } = this;
    for (let mark = 0; mark < this.markCount; mark += 3) {
      const start = marks[mark] - name.length;
      const before = source.charCodeAt(start - 1);
      if ((before <= SPACE || before === COLON) && source.startsWith(name, start))
        return unescaped(source.slice(marks[mark + 1], marks[mark + 2]));
    }
    return undefined;
  }

  private scan(): void {
    const source = (this.source = [this.source, ...this.waiting].join(''));
    [this.waiting, this.waitingLength] = [[], 0];
    let position = 0;
    for (let start; (start = source.indexOf('<', position)) >= 0;) {
      const second = source.charCodeAt(start + 1);
      const end =
        second === SLASH
          ? this.closingTag(position, start)
          : second === BANG || second === QUESTION_MARK
            ? this.aside(position, start)
            : this.openingTag(start);
      if (end < 0) break;
      position = end;
    }
    this.source = source.slice(position);
  }

  /** Each of these gives the place after its tag, or -1 if the text so far does not hold all of it. */
  private openingTag(start: number): number {
    const { source, marks } = this;
    let [nameStart, at] = [start + 1, start + 1];
    for (let code; (code = source.charCodeAt(at)) > SPACE && code !== SLASH && code !== TAG_END; at++)
      if (code === COLON) nameStart = at + 1;
    const nameEnd = at;
    let count = 0;
    for (let wordEnd = at, code; (code = source.charCodeAt(at)) !== TAG_END; at++) {
      if (at >= source.length) return -1;
      if (code === QUOTE || code === APOSTROPHE) {
        marks[count++] = wordEnd;
        marks[count++] = ++at;
        while (at < source.length && source.charCodeAt(at) !== code) at++;
        marks[count++] = at;
      } else if (code > SPACE && code !== EQUALS) wordEnd = at + 1;
    }
    this.markCount = count;
    this.earlierText = '';
    const name = source.slice(nameStart, nameEnd);
    this.listener.open(name, this);
    if (source.charCodeAt(at - 1) === SLASH) this.listener.close?.(name, '');
    else this.depth++;
    return at + 1;
  }

  private closingTag(textStart: number, start: number): number {
    const { source } = this;
    let [nameStart, at] = [start + 2, start + 2];
    for (let code; (code = source.charCodeAt(at)) > SPACE && code !== TAG_END; at++)
      if (code === COLON) nameStart = at + 1;
    const end = source.charCodeAt(at) === TAG_END ? at : source.indexOf('>', at);
    if (end < 0) return -1;
    const text =
      textStart === start ? this.earlierText : this.earlierText + unescaped(source.slice(textStart, start));
    this.earlierText = '';
    this.depth--;
    this.listener.close?.(source.slice(nameStart, at), text);
    return end + 1;
  }

  /** A comment, a declaration or CDATA. */
  private aside(textStart: number, start: number): number {
    const { source } = this;
    const closer = source.startsWith('<![', start) ? ']]>' : source.startsWith('<!-', start) ? '-->' : '>';
    const end = source.indexOf(closer, start + 2);
    if (end < 0) return -1;
    this.earlierText += unescaped(source.slice(textStart, start));
    if (closer === ']]>') this.earlierText += source.slice(start + '<![CDATA['.length, end);
    return end + closer.length;
  }
}

function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (whole, name?: string, code?: string) => {
      if (name) return ENTITIES[name];
      const point = Number(`0${code}`);
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    },
  );
}
