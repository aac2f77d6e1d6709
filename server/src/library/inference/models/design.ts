// Turns a formula's terms into the columns of a regression. A column of groups gets one for each group but its first.
import { isDated } from '../../../data/table';
import type { DesignMatrix } from '../../../math/inference/linear-model';
import type { TermColumns } from '../../../math/inference/variance-analysis';
import { checkpoint } from '../../../math/job';
import { extent } from '../../../math/statistics/descriptive';
import type { Bounds } from '../../../math/statistics/inference';
import type { Context } from '../../core/context';
import type { Factor } from '../../core/model-formula';
import { inWords, Problem } from '../../core/problems';
import type { FormulaColumns } from '../data/formula';
import { type CompleteRows, isConstant, requireGroups, type NamedColumn } from '../data/rows';

const MOST_COLUMNS = 500;
/** Rows times columns, at 8 bytes each. */
const MOST_CELLS = 1e8;

export const INTERCEPT = 'intercept';

/** What a model remembers of a column, to read new values of it. */
export interface Predictor {
  factor: Factor;
  /** For a column of groups. */
  levels?: string[];
  /** For a column of numbers or dates. */
  range?: Bounds;
  isDate: boolean;
}

/** A column of the design is the product of its parts: a predictor's numbers, or 1 where it has one level. */
export interface DesignColumn {
  name: string;
  parts: { predictor: Predictor; level?: number }[];
}

export interface ModelLayout {
  predictors: Predictor[];
  coefficients: DesignColumn[];
  terms: (TermColumns & { name: string })[];
  hasIntercept: boolean;
}

/** Each predictor's numbers, or the places of its levels. */
export type Readings = Map<Predictor, Float64Array | Int32Array>;

export function buildDesign(
  columns: FormulaColumns,
  hasIntercept: boolean,
  rows: CompleteRows,
  isGrouping = ({ column }: NamedColumn) => !column.isNumeric && !isDated(column),
): { layout: ModelLayout; design: DesignMatrix; readings: Readings } {
  const readings: Readings = new Map();
  for (const [factor, series] of columns.predictors) {
    if (isGrouping(series)) {
      const grouping = rows.groups(series);
      requireGroups(series, grouping);
      requireFewLevels(series, grouping.levels, rows.count);
      readings.set({ factor, levels: grouping.levels, isDate: false }, grouping.codes);
    } else {
      const values = rows.numbers(series, true);
      readings.set({ factor, range: extent(values), isDate: isDated(series.column) }, values);
    }
  }
  const layout = layOut(columns.terms, [...readings.keys()], hasIntercept);
  const { length } = layout.coefficients;
  if (length === 0)
    throw new Problem('invalid-argument', 'This formula has no term, and no intercept either.');
  requireRoomFor(length, rows.count);
  return { layout, design: { columns: columnsOf(layout, readings, rows.count), hasIntercept }, readings };
}

export function requireRoomFor(columns: number, rows: number): void {
  if (columns > MOST_COLUMNS)
    throw new Problem(
      'limit',
      `A model may have ${MOST_COLUMNS} coefficients or groups, and this one has more. Use fewer terms or groups.`,
    );
  if (columns * rows > MOST_CELLS)
    throw new Problem(
      'limit',
      `${columns} coefficients on ${rows} rows are too many: their product may be ${MOST_CELLS}. Use fewer terms or rows.`,
    );
}

export function columnsOf({ coefficients }: ModelLayout, readings: Readings, count: number): Float64Array[] {
  return coefficients.map(({ parts }) => {
    checkpoint();
    const only = parts.length === 1 ? readings.get(parts[0].predictor) : undefined;
    if (only instanceof Float64Array) return only;
    const column = new Float64Array(count).fill(1);
    for (const { predictor, level } of parts) {
      const values = readings.get(predictor) ?? [];
      if (level === undefined) for (let row = 0; row < count; row++) column[row] *= values[row];
      else for (let row = 0; row < count; row++) if (values[row] !== level) column[row] = 0;
    }
    return column;
  });
}

/** Names each column that is left out, since it is a combination of those before it. */
export function warnOfCollinear(
  layout: ModelLayout,
  design: DesignMatrix,
  isLeftOut: (column: number) => boolean,
  context: Context,
): void {
  const leftOut = [...layout.coefficients.keys()].filter(isLeftOut);
  const flat = leftOut.filter((column) => isConstant(design.columns[column]));
  const say = (columns: number[], one: string, many: string) => {
    const names = inWords(columns.map((column) => layout.coefficients[column].name));
    return `${names} ${columns.length === 1 ? one : many}`;
  };
  if (flat.length > 0 && flat.length === design.columns.length - Number(design.hasIntercept))
    throw new Problem(
      'invalid-data',
      `${say(flat, 'is constant, so it', 'are constant, so they')} cannot explain anything.`,
    );
  if (flat.length > 0)
    context.warn(
      'doubtful-result',
      `${say(flat, 'is constant in these rows, so it was', 'are constant in these rows, so they were')} left out of the model.`,
    );
  const others = leftOut.filter((column) => !flat.includes(column));
  if (others.length === 0) return;
  const found = say(
    others,
    'is collinear with the terms before it, and was',
    'are collinear with the terms before them, and were',
  );
  context.warn(
    'doubtful-result',
    `${found} left out: the data cannot tell their effects apart. Take one of them out of the formula.`,
  );
}

/** The coding is R's: a factor loses its first level wherever the rest of its term is in the model already. */
function layOut(terms: FormulaColumns['terms'], predictors: Predictor[], hasIntercept: boolean): ModelLayout {
  const coefficients: DesignColumn[] = hasIntercept ? [{ name: INTERCEPT, parts: [] }] : [];
  const contains = (whole: readonly Factor[], part: readonly Factor[]) =>
    part.every((factor) => whole.includes(factor));
  let spansConstant = hasIntercept;
  const laidOut = terms.map((term, place) => {
    let products: DesignColumn['parts'][] = [[]];
    for (const predictor of term.flatMap((factor) => predictors.filter((each) => each.factor === factor))) {
      const rest = term.filter((factor) => factor !== predictor.factor);
      const hasBaseline =
        spansConstant &&
        (rest.length === 0 || terms.slice(0, place).some((earlier) => contains(earlier, rest)));
      spansConstant ||= predictor.levels !== undefined;
      const levels = predictor.levels ? [...predictor.levels.keys()].slice(Number(hasBaseline)) : [undefined];
      requireRoomFor(coefficients.length + products.length * levels.length, 1);
      products = levels.flatMap((level) => products.map((parts) => [...parts, { predictor, level }]));
    }
    const columns = products.map(
      (parts) => coefficients.push({ name: parts.map(partName).join(':'), parts }) - 1,
    );
    const within = [...terms.keys()].filter((other) => other !== place && contains(terms[other], term));
    return { name: term.map(({ text }) => text).join(':'), columns, within };
  });
  return { predictors, coefficients, terms: laidOut, hasIntercept };
}

function partName({ predictor: { factor, levels }, level }: DesignColumn['parts'][number]): string {
  return levels && level !== undefined ? `${factor.text}=${levels[level]}` : factor.text;
}

/** Such a column is a name for each row, or numbers that were not read as numbers. */
function requireFewLevels({ name, parameter }: NamedColumn, levels: string[], rowCount: number): void {
  if (levels.length < Math.min(rowCount, MOST_COLUMNS)) return;
  const message = `${name} has ${levels.length} different values, such as "${levels[0]}", which is too many to count each as a group. Leave it out, or mend its cells if they are meant as numbers.`;
  throw new Problem('invalid-data', message, { parameter });
}
