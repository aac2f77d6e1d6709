// Cells that are each a number, but that cannot belong on one scale: 5% beside 10, or $5 beside €5.
import { type Cell, quoted } from './grid';
import { parseNumber } from './numbers';
import type { DecimalMark } from './options';

export const UNIT_SIGN = /[%\p{Sc}]/u;

/** The first cell that is at odds with an earlier one, and what to say of it. */
export function findMixedUnits(
  count: number,
  cell: (index: number) => Cell,
  mark: DecimalMark,
): { index: number; doubt: string } | undefined {
  let percentage: Cell | undefined;
  let bare: Cell | undefined;
  let money: { sign: string; text: Cell } | undefined;
  for (let index = 0; index < count; index++) {
    const text = cell(index);
    if (money && String(text).includes(money.sign)) continue;
    const sign = UNIT_SIGN.exec(String(text))?.[0];
    if (sign === '%') percentage ??= text;
    // A share such as 0.1 can stand beside 5%.
    else if (sign === undefined) bare ??= Math.abs(parseNumber(text, mark) ?? 0) > 1 ? text : undefined;
    else if ((money ??= { sign, text }).sign !== sign) {
      const doubt = `${quoted(text)} and ${quoted(money.text)} are in different currencies, and were read as plain numbers.`;
      return { index, doubt };
    }
    if (percentage !== undefined && bare !== undefined) {
      const doubt = `${quoted(percentage)} is read as hundredths, but ${quoted(bare)} is not. If both are percentages, write % on all cells or on none.`;
      return { index, doubt };
    }
  }
  return undefined;
}
