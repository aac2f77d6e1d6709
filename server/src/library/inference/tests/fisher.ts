import { independence } from '../../../math/inference/chi-squared-tests';
import { fisherAnySize, fisherTwoByTwo } from '../../../math/inference/fisher-exact';
import { declare } from '../../core/declaration';
import { Problem } from '../../core/problems';
import { type CountTable, readCounts, requireCrossing } from '../data/counts';
import { type TestQuestion, questionOf, sidedOptions } from '../options';
import { aboutCrossing } from './chi-squared-outcome';
import { countParameters } from './chisq';
import { tailsOf } from './null-chart';
import { hypothesesAbout, type TestOutcome, ALTERNATIVES, TEST_FIELDS, testResult } from './outcome';
import { countTails } from './proportion-outcome';

const TITLE = "Fisher's exact test";
const ASSUMES =
  'The test assumes that each item is counted once, independently of the others, and holds the totals of the rows and the columns fixed.';

export const fisher = declare({
  name: 'fisher',
  summary: "Fisher's exact test of independence in a table of counts, which suits small counts.",
  details: 'The two-sided p-value counts every table that is no likelier than the one seen.',
  parameters: { ...countParameters, ...sidedOptions },
  fields: {
    ...TEST_FIELDS,
    statistic: 'For a 2 by 2 table, the first count. Otherwise the chance of the table',
    estimate: 'For a 2 by 2 table: the odds ratio, by conditional maximum likelihood',
    ci: 'Its exact confidence interval',
    effect_size: "Cramér's V",
  },
  examples: [{ source: 'fisher([[7, 2], [1, 5]]).p_value', shows: '0.04055944056' }],
  run({ x, y, ...options }, context) {
    const table = readCounts(x, y, context);
    requireCrossing(table);
    const isSmallest = table.counts.length === 2 && table.counts[0].length === 2;
    return testResult((isSmallest ? twoByTwo : anySize)(table, questionOf(options, context)), context.format);
  },
});

function shared(table: CountTable, question: TestQuestion) {
  const test = independence(table.counts);
  const effect = { label: "Cramér's V", value: test.effect };
  return {
    ...question,
    ...aboutCrossing(table, test),
    title: TITLE,
    assumes: ASSUMES,
    count: test.total,
    effect,
  };
}

function twoByTwo(table: CountTable, question: TestQuestion): TestOutcome {
  const { alpha, sided } = question;
  const { law, tails, pValue, oddsRatio, interval } = fisherTwoByTwo(table.counts, alpha, sided);
  const [[seen]] = table.counts;
  const nullLaw = sided === 'two' ? { law, ...tails } : tailsOf(law, seen, sided);
  const common = shared(table, question);
  return {
    ...common,
    hypotheses: hypothesesAbout('odds ratio', '1', sided),
    claim: sided === 'two' ? common.claim : `the odds ratio ${ALTERNATIVES[sided].words} 1`,
    ...{ symbol: 'X', statistic: seen, pValue, nullLaw },
    estimate: { label: 'odds ratio', value: oddsRatio, interval },
    steps: () => [
      `X = the count in the first cell = ${seen}`,
      `X ~ Hypergeom(${Object.values(law.parameters).join(', ')})`,
    ],
    tail: () => countTails(nullLaw, law.support),
  };
}

function anySize(table: CountTable, question: TestQuestion): TestOutcome {
  if (question.sided !== 'two')
    throw new Problem('conflicting-arguments', 'Only a 2 by 2 table has one direction to test.', {
      parameter: 'sided',
    });
  const { pValue, tableChance } = fisherAnySize(table.counts);
  return {
    ...shared(table, question),
    ...{ symbol: 'P', statistic: tableChance, pValue },
    steps: (format) => [
      `P(this table) = (Π row totals! × Π column totals!) / (n! × Π counts!) = ${format.number(tableChance)}`,
    ],
    tail: () => 'P(a table no likelier than this)',
  };
}
