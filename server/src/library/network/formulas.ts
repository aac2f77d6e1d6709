// Closed forms as results: their table of pieces, their report, and the files that they can be saved as.
import {
  type DistanceFormula,
  formulaLatex,
  pieceText,
  formulaVariable,
} from '../../math/network/exact/formula';
import { writeFormulaFile } from '../../math/network/exact/formula-file';
import { accumulate } from '../../math/network/exact/piecewise';
import { EXACT_ONE } from '../../math/network/polynomials/polynomial';
import { fractionToNumber } from '../../math/rational';
import type { Block } from '../../protocol';
import { counted } from '../core/plurals';
import { table, type TableValue } from '../core/values';
import { tableBlock, type View } from '../core/view';
import type { Distance } from './model';

export function distanceFormula(distance: Distance, statistic: 'cdf' | 'pdf'): DistanceFormula {
  const density = distance.exact().density();
  return {
    statistic,
    title: `${statistic.toUpperCase()} of the distance ${distance.where}`,
    pieces: statistic === 'cdf' ? accumulate(density) : density,
    denominator: [EXACT_ONE],
  };
}

export function piecesTable(formula: DistanceFormula): TableValue {
  const { pieces } = formula;
  return table({
    from: pieces.map(({ from }) => fractionToNumber(from)),
    to: pieces.map(({ to }) => fractionToNumber(to)),
    formula: pieces.map((piece) => pieceText(formula, piece)),
  });
}

/** A lens has room for a formula of this many characters. */
const SHORT_FORMULA = 60;

export function formulaText(formula: DistanceFormula): string {
  const { pieces } = formula;
  const range = `${formulaVariable(formula)} from ${pieces[0].from.toFraction()} to ${pieces[pieces.length - 1].to.toFraction()}`;
  const first = pieceText(formula, pieces[0]);
  if (pieces.length === 1 && first.length <= SHORT_FORMULA) return `${first} for ${range}`;
  return `${counted(pieces.length, 'piece')}, for ${range}`;
}

export function formulaBlocks(formula: DistanceFormula): Block[] {
  const { pieces, title } = formula;
  const row = (index: number) => [
    pieces[index].from.toFraction(),
    pieces[index].to.toFraction(),
    pieceText(formula, pieces[index]),
  ];
  return [
    { kind: 'heading', text: title },
    tableBlock([`${formulaVariable(formula)} from`, 'to', 'formula'], pieces.length, row),
  ];
}

export function formulaFiles(formula: DistanceFormula, stem: string): NonNullable<View['attachments']> {
  return [
    { name: `${stem}.formula.json`, content: () => writeFormulaFile(formula) },
    { name: `${stem}.formula.tex`, content: () => formulaLatex(formula) },
  ];
}
