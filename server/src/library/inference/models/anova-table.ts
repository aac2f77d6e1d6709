// The table of an analysis of variance, as a value and in a report.
import type { SourceOfVariation, TermTest } from '../../../math/inference/variance-analysis';
import type { Block } from '../../../protocol';
import type { Formatter } from '../../core/formatter';
import type { TableValue } from '../../core/values';
import { tableBlock } from '../../core/view';
import { pValueItem, pValueText } from '../tests/outcome';
import { resultTable } from './coefficients';

export interface VarianceTable {
  names: string[];
  tests: TermTest[];
  residual: SourceOfVariation;
}

/** Partial η², which for one term is η². */
export function effectOf({ squares }: SourceOfVariation, residual: SourceOfVariation): number {
  return squares / (squares + residual.squares);
}

export function varianceValue({ names, tests, residual }: VarianceTable): TableValue {
  return resultTable({
    term: names,
    df: tests.map(({ df }) => df),
    sum_sq: tests.map(({ squares }) => squares),
    mean_sq: tests.map(({ squares, df }) => squares / df),
    statistic: tests.map(({ f }) => f),
    p_value: tests.map(({ pValue }) => pValueItem(pValue)),
    effect_size: tests.map((test) => effectOf(test, residual)),
  });
}

export function varianceBlock({ names, tests, residual }: VarianceTable, format: Formatter): Block {
  const columns = [
    'Source',
    'Sum of squares',
    'df',
    'Mean square',
    'F',
    'p',
    tests.length > 1 ? 'Partial η²' : 'η²',
  ];
  const squaresOf = ({ squares, df }: SourceOfVariation) => [
    format.number(squares),
    String(df),
    df > 0 ? format.number(squares / df) : '',
  ];
  return tableBlock(columns, tests.length + 1, (place) => {
    const test = tests.at(place);
    if (!test) return ['Residual', ...squaresOf(residual), '', '', ''];
    const verdict =
      test.df > 0
        ? [format.number(test.f), pValueText(test.pValue, format), format.number(effectOf(test, residual))]
        : ['', '', ''];
    return [names[place], ...squaresOf(test), ...verdict];
  });
}
