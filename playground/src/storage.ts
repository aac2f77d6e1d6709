// The visitor's worksheets and choices. They are written at each key, and `localStorage` alone is sure to have
// finished when the tab is closed.
import { warn } from './page';

/** Other sites may share the origin. */
const PREFIX = 'prob-worksheets/';
const WORKSHEET = 'worksheet/';
const NOT_KEPT =
  'This browser is not keeping your work, because its storage is full or switched off. Download the worksheet before you leave.';

/** What the browser has refused to keep. It lasts as long as the page does. */
const refused = new Map<string, string>();

export function recall(key: string): string | undefined {
  return refused.get(key) ?? orNothing(() => localStorage.getItem(PREFIX + key)) ?? undefined;
}

export function keep(key: string, value: string): void {
  try {
    localStorage.setItem(PREFIX + key, value);
    refused.delete(key);
  } catch {
    refused.set(key, value);
    if (key.startsWith(WORKSHEET)) warn(NOT_KEPT);
  }
}

export const ownWorksheets = {
  names(): string[] {
    const stored = (orNothing(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
    const keys = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...refused.keys()]);
    return [...keys].flatMap((key) => (key.startsWith(WORKSHEET) ? key.slice(WORKSHEET.length) : [])).sort();
  },
  read: (name: string) => recall(WORKSHEET + name),
  write: (name: string, text: string) => keep(WORKSHEET + name, text),
  remove(name: string): void {
    refused.delete(WORKSHEET + name);
    orNothing(() => localStorage.removeItem(PREFIX + WORKSHEET + name));
  },
  /** The name itself if it is free, and otherwise one with a number. */
  unusedName(wanted: string): string {
    const stem = wanted.replace(/\.prob$/i, '');
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? `${stem}.prob` : `${stem}-${copy}.prob`;
      if (this.read(name) === undefined) return name;
    }
  },
};

/** Hears of what another tab has written. */
export function onChangeElsewhere(listener: () => void): void {
  addEventListener(
    'storage',
    ({ key }) => (key === null || key.startsWith(PREFIX + WORKSHEET)) && listener(),
  );
}

function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
