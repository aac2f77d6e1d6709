// A spreadsheet stores dates and times as numbers, and only a cell's format tells them apart (ECMA-376, 18.8.30).
import { DAY, SERIAL_OF_1970, writeMoment } from '../calendar/moments';
import type { Cell } from '../grid';

export interface TimeFormat {
  /** As in `[h]:mm`, whose hours go on past a day. */
  isDuration: boolean;
  showsFraction: boolean;
}

/** The built-in formats of dates and times: the Western ones, the East Asian and the Thai. */
const BUILT_IN = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const [DURATIONS, WITH_FRACTION] = [
  [46, 79],
  [47, 80],
];
const ELAPSED = /\[(?:h+|m+|s+)\]/i;

const DAYS_FROM_1900_TO_1904 = 1462;
/** Spreadsheets count a 29 February 1900 that never was. */
const FALSE_LEAP_DAY = 60;
const SERIAL_OF_YEAR_10000 = 2_958_466;

/** `code` is the workbook's own, where it has one for this id. Nothing for a format of plain numbers. */
export function timeFormat(id: number, code: string | undefined): TimeFormat | undefined {
  if (code === undefined) {
    const isTime = BUILT_IN.some(([first, last]) => id >= first && id <= last);
    return isTime
      ? { isDuration: DURATIONS.includes(id), showsFraction: WITH_FRACTION.includes(id) }
      : undefined;
  }
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  const symbols = unquoted.replace(/\[[^\]]*\]|General|Standard|E[+-]/gi, '');
  const isDuration = ELAPSED.test(unquoted);
  const showsFraction = /s\]?[.,]0/i.test(unquoted);
  // Some programs leave a unit unquoted, as in `0.0 m`. No date has such places for digits.
  const hasDigits = /[0#?]/.test(symbols.replace(/[.,]0+/, showsFraction ? '' : '$&'));
  return isDuration || (/[ymdhs]/i.test(symbols) && !hasDigits) ? { isDuration, showsFraction } : undefined;
}

/** ISO text, from the serial number itself, so that the machine's time zone plays no part. */
export function timeCell(serial: number, format: TimeFormat, from1904: boolean): Cell {
  const milliseconds = format.showsFraction
    ? Math.round(serial * DAY * 1000)
    : 1000 * Math.round(serial * DAY);
  if (format.isDuration) return (milliseconds < 0 ? '-' : '') + writeClock(Math.abs(milliseconds));
  if (!(serial >= 0 && serial < SERIAL_OF_YEAR_10000 - DAYS_FROM_1900_TO_1904 * Number(from1904)))
    return serial;
  const days = Math.floor(milliseconds / (DAY * 1000));
  const time = milliseconds - days * DAY * 1000;
  if (serial < 1) return writeClock(time);
  const shift = from1904 ? DAYS_FROM_1900_TO_1904 : Number(days < FALSE_LEAP_DAY);
  const date =
    days === FALSE_LEAP_DAY && !from1904 ? '1900-02-29' : writeMoment((days + shift - SERIAL_OF_1970) * DAY);
  return time === 0 ? date : `${date}T${writeClock(time)}`;
}

function writeClock(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const fraction = String((milliseconds % 1000) / 1000).slice(1);
  return fields.map((field) => String(field).padStart(2, '0')).join(':') + fraction;
}
