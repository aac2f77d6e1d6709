// A pattern with a Unicode class takes most of a millisecond to compile, which the command line would feel. So
// each is compiled on first use, and for text that is all ASCII, with plain ranges in the place of its classes.

const ASCII_RANGES: Record<string, string> = { L: 'A-Za-z', M: '', Nd: '0-9', Sc: '$' };

/** Matches exactly at an offset. */
export function stickyPattern(source: string): (text: string, offset: number) => RegExpExecArray | null {
  let forAscii: RegExp | undefined;
  let forAny: RegExp | undefined;
  return (text, offset) => {
    const pattern = isAscii(text)
      ? (forAscii ??= new RegExp(withAsciiRanges(source), 'y'))
      : (forAny ??= new RegExp(source, 'uy'));
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
}

let last = { text: '', isAscii: true };

/** The lexer asks about one text many times over. */
function isAscii(text: string): boolean {
  if (text !== last.text) last = { text, isAscii: !/[\u0080-\uffff]/.test(text) };
  return last.isAscii;
}

function withAsciiRanges(source: string): string {
  return source.replace(/\[(?:\\.|[^\]\\])*\]|\\p\{\w+\}|\\./g, (part) => {
    const ranges = part.replace(/\\p\{(\w+)\}/g, (_, name: string) => ASCII_RANGES[name]);
    return part.startsWith('\\p') ? `[${ranges}]` : ranges;
  });
}
