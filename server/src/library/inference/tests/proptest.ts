import { successShare } from '../../../math/inference/proportions';
import { sum } from '../../../math/summation';
import type { Context } from '../../core/context';
import { declare, optional, required } from '../../core/declaration';
import { asModelFormula } from '../../core/model-formula';
import { Problem } from '../../core/problems';
import { anyValue, strictChance } from '../../core/types';
import { isKind, type ListValue, operand, type Value } from '../../core/values';
import { listOf, columnNumbersOf } from '../../tables/arguments';
import { readCounts, requireCounts } from '../data/counts';
import { formulaColumns } from '../data/formula';
import { argumentSeries, CompleteRows, requireGroups, type NamedColumn } from '../data/rows';
import { byOption, formulaTable } from '../data/samples';
import { successesIn } from '../data/successes';
import { questionOf, sidedOptions } from '../options';
import { chiOfCrossing } from './chi-squared-outcome';
import { TEST_FIELDS, testResult } from './outcome';
import { requirePossible, type Share, shareTable, zOfProportion, zOfProportions } from './proportion-outcome';

interface Shares {
  shares: Share[];
  /** "proportion with bought = true". */
  subject: string;
}

export const proptest = declare({
  name: 'proptest',
  summary: 'The z test of one proportion against a value, or of the difference between two.',
  details:
    'There is no continuity correction. Three or more proportions get the chi-squared test that all are equal.',
  parameters: {
    x: required(
      anyValue,
      "Each group's number of successes, a column of true and false, or a formula such as bought ~ page.",
      { aliases: ['successes', 'k'] },
    ),
    y: optional(anyValue, "Each group's number of trials, or the formula's table.", {
      aliases: ['trials', 'n', 'data'],
    }),
    p: optional(
      strictChance,
      'For one proportion: its value under the null hypothesis. The default is 0.5.',
      { aliases: ['p0'] },
    ),
    by: byOption,
    ...sidedOptions,
  },
  columnsOf: 'x',
  fields: {
    ...TEST_FIELDS,
    estimate: 'The proportion, or the first less the second',
    ci: "Its confidence interval: Wilson's for one, and Newcombe's for two",
    effect_size: "Cohen's h",
    proportions: "Each group's proportion",
    df: 'For three or more groups: the degrees of freedom',
  },
  examples: [
    { source: 'proptest([45, 60], [500, 510]).p_value', shows: '0.1500566742' },
    { source: 'proptest(58, 100, p=0.5).statistic', shows: '1.6' },
  ],
  run({ x, y, p, by, ...options }, context) {
    const question = questionOf(options, context);
    const { shares, subject } = readShares(operand(x), y === undefined ? y : operand(y), by, context);
    if (shares.length === 1) {
      if (p === undefined)
        context.inform(
          'missing-argument',
          'This tests whether the proportion is 0.5. To test another value, add p= and that value.',
        );
      return testResult(
        zOfProportion({ ...shares[0], name: subject }, p ?? 0.5, question, context),
        context.format,
      );
    }
    if (p !== undefined)
      throw new Problem(
        'conflicting-arguments',
        'p is for one proportion. Several are compared with each other.',
        { parameter: 'p' },
      );
    if (shares.length === 2)
      return testResult(zOfProportions(shares[0], shares[1], question, subject, context), context.format);
    if (question.sided !== 'two')
      throw new Problem('conflicting-arguments', 'Three or more proportions have no one direction to test.', {
        parameter: 'sided',
      });
    const counts = shares.map(({ successes, trials }) => [successes, trials - successes]);
    const outcome = chiOfCrossing(
      { counts, rowLabels: shares.map(({ name }) => name), columnLabels: ['successes', 'failures'] },
      question.alpha,
      context,
    );
    return testResult(
      {
        ...outcome,
        title: 'Chi-squared test of equal proportions',
        hypotheses: ['All the groups have one proportion', 'At least one differs'],
        claim: `the ${subject} differs between the groups`,
        fields: { proportions: shares.map(successShare) },
        sequel: (format) => [shareTable(shares, format)],
      },
      context.format,
    );
  },
});

function readShares(x: Value, y: Value | undefined, by: ListValue | undefined, context: Context): Shares {
  const formula = asModelFormula(x);
  if (by && (formula || y !== undefined))
    throw new Problem('conflicting-arguments', 'With by=, give one column and nothing else.', {
      parameter: 'by',
    });
  if (formula) {
    const { response, predictors } = formulaColumns(
      formula,
      formulaTable(y === undefined ? [] : [y], 'y'),
      'x',
      context,
    );
    if (predictors.size <= 1) return tallied(response, [...predictors.values()].at(0), context);
    throw new Problem(
      'invalid-argument',
      'This test takes one column of groups, as in bought ~ page. For several, use glm.',
      { parameter: 'x' },
    );
  }
  if (y !== undefined) return fromTotals(x, y, context);
  const first = isKind(x, 'list') && !x.origin && !x.numbers && !x.truths ? x.items.at(0) : undefined;
  if (isKind(x, 'table') || (first !== undefined && isKind(first, 'list'))) return fromCrossing(x, context);
  if (!isKind(x, 'list'))
    throw new Problem(
      'missing-argument',
      'proptest needs the number of trials too, as in proptest(45, 500, p=0.1).',
    );
  return tallied(
    argumentSeries(x, 'x', 'the outcome', context),
    by && argumentSeries(by, 'by', 'group', context),
    context,
  );
}

function fromTotals(x: Value, y: Value, context: Context): Shares {
  const [outcomes, groups] = [
    argumentSeries(listOf(x), 'x', 'the first sample', context),
    argumentSeries(listOf(y), 'y', 'the second sample', context),
  ];
  if (!outcomes.column.isNumeric || !groups.column.isNumeric) {
    const message = `proptest takes counts of successes and of trials. For a column of outcomes and one of groups, write by=${context.sourceOf('y')}.`;
    throw new Problem('wrong-type', message, { parameter: 'y' });
  }
  const [successes, trials] = [outcomes, groups].map(({ list, parameter }) => {
    const counts = Array.from(columnNumbersOf(list, parameter, context), (count) =>
      Math.abs(count - Math.round(count)) < 1e-9 ? Math.round(count) : count,
    );
    requireCounts(counts, parameter);
    return counts;
  });
  if (successes.length === 0 || (trials.length !== successes.length && isKind(y, 'list'))) {
    const message = `There are ${successes.length} counts of successes and ${trials.length} of trials. Each group needs one of each.`;
    throw new Problem('invalid-data', message, { parameter: 'y' });
  }
  const shares = successes.map((count, place) => ({
    name: `group ${place + 1}`,
    successes: count,
    trials: trials.at(place) ?? trials[0],
  }));
  for (const share of shares) requirePossible(share, 'x');
  return { shares, subject: 'proportion' };
}

/** As in R, the first column holds the successes. A cross table of false and true has them in its second. */
function fromCrossing(x: Value, context: Context): Shares {
  const { counts, rowLabels, columnLabels, names } = readCounts(x, undefined, context);
  if (columnLabels.length !== 2) {
    const message = `A table of proportions has two columns, the successes and the failures, and this has ${columnLabels.length}. Use chisq.`;
    throw new Problem('invalid-data', message, { parameter: 'x' });
  }
  const column = Number(/^(true|1|yes)$/i.test(columnLabels[1]));
  const shares = counts.map((row, place) => ({
    name: names ? `${names[0]} = ${rowLabels[place]}` : rowLabels[place],
    successes: row[column],
    trials: sum(row),
  }));
  for (const share of shares) requirePossible(share, 'x');
  return { shares, subject: `proportion ${names ? `with ${names[1]} =` : 'in'} ${columnLabels[column]}` };
}

function tallied(outcome: NamedColumn, group: NamedColumn | undefined, context: Context): Shares {
  const rows = new CompleteRows(group ? [outcome, group] : [outcome], context);
  const { flags, event } = successesIn(
    outcome,
    rows,
    'For counts, give the trials too: proptest([45, 60], [500, 510]).',
  );
  const subject = `proportion with ${event}`;
  if (!group) return { shares: [{ name: subject, successes: sum(flags), trials: flags.length }], subject };
  const grouping = rows.groups(group);
  requireGroups(group, grouping);
  const shares = grouping.levels.map((level) => ({
    name: `${group.name} = ${level}`,
    successes: 0,
    trials: 0,
  }));
  grouping.codes.forEach((code, row) => {
    shares[code].successes += flags[row];
    shares[code].trials++;
  });
  return { shares, subject };
}
