// The names of months and weekdays.

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const OTHER_LANGUAGES = ['de', 'fr', 'es', 'it', 'pt', 'nl', 'sv'];
let foreignMonths: Map<string, number> | undefined;

/** From 0, for a name or its usual short form, in English or another of the common western languages. */
export function monthNamed(word: string): number | undefined {
  return placeAmong(MONTHS, word) ?? (foreignMonths ??= monthsInOtherLanguages()).get(plain(word));
}

/** From 0, for a month's name or its number. */
export function monthOf(text: string): number | undefined {
  if (!/\d/.test(text)) return monthNamed(text);
  return Number(text) >= 1 && Number(text) <= 12 ? Number(text) - 1 : undefined;
}

/** From 0 for Monday. */
export function weekdayNamed(word: string): number | undefined {
  return placeAmong(WEEKDAYS, word);
}

function placeAmong(names: string[], word: string): number | undefined {
  const start = plain(word);
  const place = start.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(start));
  return place < 0 ? undefined : place;
}

function monthsInOtherLanguages(): Map<string, number> {
  // Spreadsheets write March so in German.
  const months = new Map([['mrz', 2]]);
  for (const language of OTHER_LANGUAGES) {
    for (const length of ['long', 'short'] as const) {
      const names = new Intl.DateTimeFormat(language, { month: length, timeZone: 'UTC' });
      for (let month = 0; month < 12; month++) months.set(plain(names.format(Date.UTC(2000, month))), month);
    }
  }
  return months;
}

function plain(word: string): string {
  return word.toLowerCase().replace(/\.$/, '');
}
