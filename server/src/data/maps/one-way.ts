// The many ways in which files say that a street is one-way.

/** Along the line as it is drawn, against it, or both ways. */
export type Travel = 'forward' | 'backward' | 'both';

const FORWARD = ['true', 'yes', '1', '1.0', 't', 'y', 'ft', 'forward'];
const BACKWARD = ['-1', '-1.0', 'reverse', 'tf', 'backward'];
/** A street whose direction changes with the hour is travelled both ways. */
const BOTH = ['false', 'no', '0', '0.0', 'f', 'n', 'b', 'both', 'reversible', 'alternating'];
const BLANK = /^(?:|na|n\/a|nan|null|none)$/i;

export const ONE_WAY_SPELLINGS = 'true or false, yes or no, 1 or 0, or -1 for against the order of its ends';

export function isOneWayName(name: string): boolean {
  return /^(?:is)?oneway$/i.test(name.replace(/[\s_-]/g, ''));
}

/**
 * A reader for the cells of one column, which gives nothing for a text that it does not know. It needs them all,
 * since Geofabrik's files have F for forward, T for backward and B for both, where R has T and F for true and false.
 */
export function travelReader(texts: readonly string[]): (text: string) => Travel | 'blank' | undefined {
  const isGeofabrik = texts.includes('B');
  const ofWord = (word: string) => {
    if (isGeofabrik && (word === 'f' || word === 't')) return word === 'f' ? 'forward' : 'backward';
    if (BLANK.test(word)) return 'blank';
    if (FORWARD.includes(word)) return 'forward';
    return BACKWARD.includes(word) ? 'backward' : BOTH.includes(word) ? 'both' : undefined;
  };
  return (text) => {
    // A street that was joined from several has a list. If a part of it is one-way, so is the whole.
    const parts = withoutListMarks(text.trim())
      .toLowerCase()
      .split(/\s*;\s*/)
      .map(ofWord);
    return parts.includes(undefined) ? undefined : (parts.find((part) => part !== 'both') ?? 'both');
  };
}

/** OSMnx saves the names of a street that has several as Python's `['A', 'B']`. This gives `A; B`. */
export function withoutListMarks(text: string): string {
  if (!text.startsWith('[') || !text.endsWith(']')) return text;
  const items = text.slice(1, -1).match(/'[^']*'|"[^"]*"|[^,\s][^,]*/g) ?? [];
  return items.map((item) => item.replace(/^(['"])(.*)\1$/s, '$2')).join('; ');
}
