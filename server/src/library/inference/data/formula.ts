// The columns that a formula stands for.
import { isText } from '../../../data/table';
import type { Context } from '../../core/context';
import type { Factor, ModelFormula } from '../../core/model-formula';
import { Problem } from '../../core/problems';
import type { TableValue } from '../../core/values';
import { type NamedColumn, seriesOf } from './rows';

export interface FormulaColumns {
  response: NamedColumn;
  terms: (readonly Factor[])[];
  predictors: Map<Factor, NamedColumn>;
}

/** `parameter` is the argument that holds the formula. */
export function formulaColumns(
  formula: ModelFormula,
  table: TableValue | undefined,
  parameter: string,
  context: Context,
): FormulaColumns {
  const read = (factor: Factor) => seriesOf(factor.valuesIn(table), factor.text, parameter, context);
  const terms = [...formula.terms, ...otherColumns(formula, table, parameter)].sort(
    (left, right) => left.length - right.length,
  );
  if (terms.flat().includes(formula.response)) {
    const message = `${formula.response.text} stands on both sides of the formula. It cannot explain itself.`;
    throw new Problem('invalid-argument', message, { parameter });
  }
  const offset = terms.flat().find(({ text }) => /^offset\s*\(/.test(text));
  if (offset) {
    const message = `There is no offset term. For a rate, write glm(…, family="poisson", exposure=${offset.names.at(-1) ?? 'time'}), without the logarithm.`;
    throw new Problem('invalid-argument', message, { parameter });
  }
  const response = read(formula.response);
  return {
    response,
    terms,
    predictors: new Map([...new Set(terms.flat())].map((factor) => [factor, read(factor)])),
  };
}

/** The names that a factor reads. A column that is written with its table, as in `t.price`, counts as one name. */
export function namesIn({ text, names }: Factor): readonly string[] {
  return /^\p{L}[\p{L}\p{N}_]*(\.\p{L}[\p{L}\p{N}_]*)+$/u.test(text) ? [text] : names;
}

/** Text on the left and numbers on the right is a formula written backwards. */
export function refuseBackwards({ response, predictors }: FormulaColumns): void {
  const [predictor] = predictors.values();
  if (!isText(response.column) || predictors.size !== 1 || !predictor.column.isNumeric) return;
  const replace = `${predictor.name} ~ ${response.name}`;
  const message = `${response.name} holds text, such as "${response.column.text(0)}", where numbers are needed. The measurement goes on the left: ${replace}.`;
  const fixes = [{ title: `Change to ${replace}`, replace }];
  throw new Problem('wrong-type', message, { parameter: response.parameter, fixes });
}

function otherColumns(formula: ModelFormula, table: TableValue | undefined, parameter: string): Factor[][] {
  if (!formula.takesOtherColumns) return [];
  if (!table)
    throw new Problem(
      'missing-argument',
      'The dot stands for the other columns of a table. Give the table after the formula.',
      { parameter },
    );
  const alone = formula.terms.flatMap((term) => (term.length === 1 ? term[0].text : []));
  const named = new Set([...formula.response.names, ...alone, ...formula.leftOut]);
  return [...table.columns]
    .filter(([name]) => !named.has(name))
    .map(([name, column]) => [
      formula.terms.flat().find(({ text }) => text === name) ?? {
        text: name,
        names: [name],
        valuesIn: (rows) => rows?.columns.get(name) ?? column,
      },
    ]);
}
