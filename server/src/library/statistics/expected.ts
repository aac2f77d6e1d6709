import { nameKey } from '../../data/assemble';
import { finite } from '../../math/distributions/finite';
import type { Context } from '../core/context';
import { type Arguments, declare, optional } from '../core/declaration';
import { Problem } from '../core/problems';
import {
  completeRows,
  finiteNumber,
  type NumberList,
  numberList,
  outputFormat,
  precision,
} from '../core/types';
import { record, type TableValue } from '../core/values';
import { tableBlock } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { readerOptions, resolveTable, seriesOrFile, tableOrFile } from '../files/tables';
import { insistSameLength, insistTogether } from './arguments';
import { columnName, describeColumns, numbersIn, numericNames } from './columns';
import { facts, given } from './reports';

const PROBABILITY_NAME =
  /^(?:p|pr|pmf|probs?|chances?|likelihoods?|weights?|p ?\(.*\)|.*probabilit.*|.*[ _]prob)$/;
const OUTCOME_NAME = /^(?:x|k|outcomes?|values?|payouts?|payoffs?|prizes?|amounts?)$/;

const parameters = {
  outcomes: optional(
    seriesOrFile,
    'The values that can come up, or a table or a file with their probabilities.',
    { flags: ['-o'] },
  ),
  probs: optional(numberList, 'Their probabilities, which sum to 1.', { flags: ['-p'] }),
  mgf: optional(finiteNumber, 'Also give the moment generating function at this t.'),
  file: optional(tableOrFile, 'A file or a table with outcomes and probabilities.', {
    flags: ['-f'],
    namedOnly: true,
  }),
  outcome_col: optional(columnName, 'The column of outcomes, where the names leave it open.', {
    namedOnly: true,
  }),
  prob_col: optional(columnName, 'The column of probabilities.', { namedOnly: true }),
  ...readerOptions,
  format: outputFormat('text'),
  precision: precision(6),
};

type Sources = Arguments<typeof parameters>;

export const expected = declare({
  name: 'expected',
  summary: 'The mean, variance, standard deviation and entropy of a table of outcomes and probabilities.',
  parameters,
  command: { positional: ['outcomes', 'probs'] },
  oneOf: [['outcomes', 'file']],
  fields: {
    mean: 'E(X)',
    variance: 'Var(X)',
    sd: 'The standard deviation',
    entropy: 'In bits',
    mgf: 'With mgf: E(e^(tX))',
  },
  examples: [
    { source: 'expected --outcomes 0,10 --probs 0.8,0.2', shows: '2 expected · sd 4' },
    { source: 'expected([1, 2, 3], [0.5, 0.25, 0.25]).entropy', shows: '1.5' },
  ],
  run(sources, context) {
    const lists = readLists(sources, context);
    insistSameLength(lists, context);
    const [outcomes, probs] = completeRows([lists.outcomes, lists.probs], context);
    const law = finite(outcomes, probs);
    const [mean, variance, entropy] = [law.mean(), law.variance(), law.entropy()];
    const sd = Math.sqrt(variance);
    const mgf = sources.mgf === undefined ? undefined : law.mgf(sources.mgf);
    const mgfLabel = `M(${given(sources.mgf ?? 0)})`;
    return record(
      { mean, variance, sd, entropy, mgf },
      {
        text: (format) =>
          `${format.number(mean)} expected · sd ${format.number(sd)}` +
          (mgf === undefined ? '' : ` · ${mgfLabel} = ${format.number(mgf)}`),
        report: (format) => [
          facts(
            ['E(X)', format.number(mean)],
            ['Var(X)', format.number(variance)],
            ['SD(X)', format.number(sd)],
            ['Entropy, in bits', format.number(entropy)],
            mgf === undefined ? undefined : [`Moment generating function ${mgfLabel}`, format.number(mgf)],
          ),
          tableBlock(['Outcome', 'Probability', 'Part of E(X)'], outcomes.length, (row) => [
            given(outcomes[row]),
            format.probability(probs[row]),
            format.number(outcomes[row] * probs[row]),
          ]),
        ],
        charts: (request) =>
          distributionCharts(law, 'X', request).map((chart) => ({
            ...chart,
            markers: [{ axis: 'x', value: mean, label: `E(X) = ${request.format.number(mean)}` }],
          })),
        hasViews: true,
      },
    );
  },
});

function readLists(sources: Sources, context: Context): { outcomes: NumberList; probs: NumberList } {
  const { probs } = sources;
  const source = sources.file ?? sources.outcomes;
  const [outcomes, file] = typeof source === 'object' && 'values' in source ? [source] : [undefined, source];
  if (file !== undefined && probs) {
    resolveTable(file, context, sources);
    const message = `${context.spell('probs')} cannot go with a file or a table. Choose its column with ${context.spell('prob_col')}.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'probs' });
  }
  insistTogether(
    { ...sources, outcomes, file },
    [
      ['outcomes', 'probs'],
      ['outcome_col', 'file'],
      ['prob_col', 'file'],
    ],
    context,
  );
  if (outcomes && probs) return { outcomes, probs };
  const table = resolveTable(file ?? '', context, sources);
  const [outcomeName, probName] = chooseColumns(table, sources, context);
  return {
    outcomes: numbersIn(table, outcomeName, 'outcome_col', context),
    probs: numbersIn(table, probName, 'prob_col', context),
  };
}

/** By the usual names, in either order. Of two columns with other names, the first holds the outcomes. */
function chooseColumns(table: TableValue, sources: Sources, context: Context): [string, string] {
  const only = (names: string[]) => (names.length === 1 ? names[0] : undefined);
  const named = (pattern: RegExp) =>
    only([...table.columns.keys()].filter((name) => pattern.test(nameKey(name))));
  const numeric = numericNames(table);
  const besides = (taken: string) => only(numeric.filter((name) => nameKey(name) !== nameKey(taken)));

  const stated = sources.outcome_col;
  const probs =
    sources.prob_col ??
    named(PROBABILITY_NAME) ??
    (stated === undefined ? (numeric.length === 2 ? numeric[1] : undefined) : besides(stated));
  const outcomes = stated ?? (probs === undefined ? undefined : (besides(probs) ?? named(OUTCOME_NAME)));
  if (outcomes !== undefined && probs !== undefined) return [outcomes, probs];
  const message = `${describeColumns(table)} Name two columns outcome and probability, or choose them with ${context.spell('outcome_col')} and ${context.spell('prob_col')}.`;
  throw new Problem('ambiguous-file', message, { parameter: 'file' });
}
