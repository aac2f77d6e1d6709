import { isText } from '../../../data/table';
import { inWords, Problem } from '../../core/problems';
import { given } from '../../statistics/reports';
import type { CompleteRows, NamedColumn } from './rows';

/**
 * A column with two outcomes, as 1 for a success and 0 for a failure. Of two texts, the later in sorted order is the
 * success, as in R. `event` says which: `bought = true`. `mend` is for numbers other than 0 and 1.
 */
export function successesIn(
  series: NamedColumn,
  rows: CompleteRows,
  mend: string,
): { flags: Float64Array; event: string } {
  const { name, column, list, parameter } = series;
  if (isText(column)) {
    const { levels, codes } = rows.groups(series);
    if (levels.length === 2) return { flags: Float64Array.from(codes), event: `${name} = ${levels[1]}` };
    const found =
      levels.length === 1
        ? `is constant: it is always "${levels[0]}"`
        : `has ${levels.length} values: ${inWords(levels)}`;
    const message = `${name} must have two outcomes, and it ${found}. Say which is a success, as in (${name} == "${levels[0]}").`;
    throw new Problem('invalid-data', message, { parameter });
  }
  const flags = rows.numbers(series);
  const odd = flags.findIndex((flag) => flag !== 0 && flag !== 1);
  if (odd < 0)
    return { flags, event: /[<>=]/.test(name) ? name : `${name} = ${column.isNumeric ? 1 : true}` };
  const message = `${name} must hold only 0 and 1, or true and false, and it is ${given(flags[odd])} in ${rows.name(odd, list)}. ${mend}`;
  throw new Problem('invalid-data', message, { parameter });
}
