import type { Entry } from './entry';

/** How far to look among statements of the same text. Further would be quadratic, and a miss only recomputes. */
const SEARCH_WINDOW = 16;

/**
 * The entries of a worksheet, by their text. A pass claims each at most once, so that two lines which both say
 * `X ~ N(0, 1)` stay two variables.
 */
export class EntryCache {
  private groups = new Map<string, { entries: Entry[]; next: number; pass: number }>();

  /** The kept entry that `fits`, or else the one that `create` makes. */
  claim(source: string, pass: number, fits: (entry: Entry) => boolean, create: () => Entry): Entry {
    let group = this.groups.get(source);
    if (!group) this.groups.set(source, (group = { entries: [], next: 0, pass }));
    if (group.pass !== pass) Object.assign(group, { next: 0, pass });

    const { entries, next } = group;
    const offset = entries.slice(next, next + SEARCH_WINDOW).findIndex(fits);
    if (offset < 0) entries.splice(next, 0, create());
    group.next += Math.max(offset, 0) + 1;
    const entry = entries[group.next - 1];
    entry.pass = pass;
    return entry;
  }

  keepOnly(pass: number): void {
    for (const [source, group] of this.groups) {
      if (group.pass !== pass) this.groups.delete(source);
      else if (group.entries.length > 1) group.entries = group.entries.filter((entry) => entry.pass === pass);
    }
  }
}
