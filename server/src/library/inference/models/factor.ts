import { levelsOf } from '../../../data/levels';
import { orderedColumn } from '../../../data/made-columns';
import { derivedColumn } from '../../columns/values';
import { declare, optional, required } from '../../core/declaration';
import { inWords, misspelling } from '../../core/problems';
import { anyValue } from '../../core/types';
import { asNumber } from '../../core/values';
import { aColumn, plainColumn } from '../../tables/arguments';

export const factor = declare({
  name: 'factor',
  summary:
    "A column's values as the names of groups, so that a model takes the doses 1, 2 and 3 as three groups.",
  parameters: {
    x: required(aColumn, 'A column or a list.'),
    first: optional(anyValue, 'The group to put first, which a model compares the others with.', {
      aliases: ['ref'],
    }),
  },
  examples: [
    {
      source: 'lm(y ~ factor(dose), table(dose=[1, 1, 2, 2, 4, 4], y=[3, 5, 7, 9, 8, 10])).coefficients',
      shows: '[4, 4, 5]',
    },
  ],
  run({ x, first }, context) {
    const column = plainColumn(x, 'x', context);
    const { names, codes } = levelsOf(column);
    const wanted =
      typeof first === 'string' || typeof first === 'boolean'
        ? String(first)
        : first === undefined
          ? names[0]
          : String(asNumber(first));
    const lead = names.findIndex((name) => name === wanted || Number(name) === Number(wanted));
    // One new row to predict at need not be in the first group.
    if (lead < 0 && names.length > 1 && column.length > names.length)
      throw misspelling('invalid-argument', `There is no group "${wanted}".`, {
        word: wanted,
        candidates: names,
        quoted: true,
        parameter: 'first',
        otherwise: `There are ${inWords(names)}.`,
      });
    const texts = [...(lead > 0 ? [names[lead], ...names.toSpliced(lead, 1)] : names), ''];
    const moved = codes.map((code) =>
      code < 0 ? names.length : code === lead ? 0 : code < lead ? code + 1 : code,
    );
    return derivedColumn(orderedColumn(column.name, { texts, codes: moved }), x);
  },
});
