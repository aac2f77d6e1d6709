// A column of dates as days since 1970, for comparing, subtracting and grouping.
import { quoted } from '../grid';
import { isMissing } from '../numbers';
import { spellOption } from '../options';
import type { DateOrder } from './moments';
import { datedSpellings, NUMBERED_MOMENTS, SHORT_MONTHS, type Spelling } from './spellings';

/** Texts tried before a spelling is tried on a whole column. */
const SAMPLE_SIZE = 50;

export interface DateReading {
  /** For each text. NaN where it is missing or no date. */
  days: Float64Array;
  /** A text that is another day with the month first, where no other text settles the order. */
  ambiguity?: { index: number; message: string };
}

/** A few cells may be typos. They are reported when the dates are used. */
export function looksLikeDates(texts: readonly string[]): boolean {
  const sample = sampleOf(texts);
  if (!sample.some((text) => /\d/.test(text))) return false;
  return datedSpellings().some((spelling) => countRead(spelling, sample) >= 0.75 * sample.length);
}

/** By the one spelling that suits most of the texts. */
export function readDates(texts: readonly string[], order?: DateOrder): DateReading {
  const sample = sampleOf(texts);
  const spellings = [...datedSpellings(order), ...SHORT_MONTHS, NUMBERED_MOMENTS];
  const scores = spellings.map((spelling) => countRead(spelling, sample));
  const top = Math.max(...scores);
  if (top === 0) return { days: new Float64Array(texts.length).fill(NaN) };

  // Only the whole column can show whether the day or the month comes first.
  const likeliest = spellings[scores.indexOf(top)];
  const startsWithYear = sample.every((text) => /^\d{4}\D/.test(text));
  const mayStartWithShortYear = top > Math.max(scores[0], scores[1]) || /^\d\d-\d\d-\d\d\b/.test(sample[0]);
  const rivals =
    likeliest.order && !startsWithYear
      ? spellings.filter((other) => other.order && (other.order !== 'ymd' || order || mayStartWithShortYear))
      : [likeliest];
  const [best, ...others] = rivals
    .map((spelling) => readAll(spelling, texts))
    .sort((a, b) => b.count - a.count);
  for (const other of others.filter(({ count }) => count === best.count)) {
    const index = best.days.findIndex((day, place) => !Object.is(day, other.days[place]));
    if (index >= 0) return { days: best.days, ambiguity: { index, message: describeOrders(texts[index]) } };
  }
  return { days: best.days };
}

function describeOrders(text: string): string {
  const option = spellOption('date_order', '"dmy"', 'dmy');
  return `the date ${quoted(text)} is ambiguous: the day or the month may come first. Read the file with ${option}, or with mdy or ymd.`;
}

function readAll(spelling: Spelling, texts: readonly string[]): { days: Float64Array; count: number } {
  let count = 0;
  const days = Float64Array.from(texts, (text) => {
    const number = spelling.read(text);
    if (number === undefined || !spelling.firstDay) return NaN;
    count++;
    return spelling.firstDay(number);
  });
  return { days, count };
}

function sampleOf(texts: readonly string[]): string[] {
  const stride = Math.ceil(texts.length / SAMPLE_SIZE);
  return texts.filter((text, index) => index % stride === 0 && !isMissing(text));
}

function countRead(spelling: Spelling, texts: string[]): number {
  return texts.filter((text) => spelling.read(text) !== undefined).length;
}
