import { exactLawOfDensity } from '../../math/network/exact/exact-law';
import { densityPieces, type DistanceFormula, formulaAt } from '../../math/network/exact/formula';
import { readFormulaFile } from '../../math/network/exact/formula-file';
import { DistanceDistribution } from '../../math/network/laws/distribution';
import { lawOfDensity } from '../../math/network/exact/formula-law';
import { nearestFinite } from '../../math/precision';
import { fractionToNumber } from '../../math/rational';
import { declare, optional, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyNumber, fileName } from '../core/types';
import { probability, type Value } from '../core/values';
import { profileFormulaResult } from './along-edge';
import { distanceVariable } from './distance';
import { formulaBlocks, formulaFiles, formulaText } from './formulas';

export const load = declare({
  name: 'load',
  summary: 'Reads a formula that `graph … --formula` exported, without its network.',
  details:
    'A CDF or a PDF gives the distribution of the distance, and a conditional moment its pieces and its curve.',
  parameters: {
    file: required(fileName, 'The path of the JSON file, relative to the worksheet.'),
    at: optional(anyNumber, "Gives the formula's value at this distance or position instead.", {
      maps: true,
    }),
  },
  examples: [{ source: 'cdf(load("data/g0.formula.json"), 9.5)', shows: '0.9824395978' }],
  run({ file, at }, context) {
    const formula = context.readFile(file, `formula ${file}`, (bytes) =>
      readFormulaFile(new TextDecoder().decode(bytes), file),
    );
    if (at !== undefined) return valueAt(formula, at);
    const name = file.replace(/^.*[/\\]|(\.formula)?\.\w+$/g, '');
    if (formula.statistic === 'moment') return profileFormulaResult(formula, name);

    const density = densityPieces(formula);
    const distribution = new DistanceDistribution(lawOfDensity(density));
    return distanceVariable(
      {
        name,
        where: `in ${file}`,
        facts: [['formula', formula.title]],
        distribution,
        exact: () => exactLawOfDensity(density),
      },
      {
        text: () => `${formula.title}: ${formulaText(formula)}`,
        report: () => formulaBlocks(formula),
        attachments: formulaFiles(formula, name),
      },
    );
  },
});

function valueAt(formula: DistanceFormula, point: number): Value {
  if (formula.statistic === 'moment' && !(point >= 0 && point <= 1)) {
    throw new Problem('invalid-argument', `This formula is for positions from 0 to 1, not ${point}.`, {
      parameter: 'at',
    });
  }
  const exact = formulaAt(formula, nearestFinite(point));
  const value = fractionToNumber(exact);
  return formula.statistic === 'cdf' ? probability(value, fractionToNumber(exact.neg().add(1))) : value;
}
