import { normal } from '../../math/distributions/normal';
import { fromScore } from '../../math/variables/laws/transforms';
import { ALWAYS, binary, constant, described, type Variable } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import { declare, type ParameterType, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { asNumber, list, variable } from '../core/values';
import { write } from '../variables/notation';
import { requireLastingLaw, rescaled } from '../variables/random-points';
import { numberRows } from './joint';
import { valueList } from './mixture';

const MOST_VARIABLES = 200;
/** Room for the rounding of a matrix that is only just a correlation matrix, as one with a correlation of 1 is. */
const SLACK = 1e-10;

type Rows = readonly (readonly number[])[];

const numberOrRows: ParameterType<number | Rows> = {
  expected: 'a correlation between -1 and 1, or a matrix of them',
  convert(value, ...rest) {
    const number = asNumber(value);
    if (number === undefined) return numberRows.convert(value, ...rest);
    return Math.abs(number) <= 1 ? number : undefined;
  },
};

export const correlate = declare({
  name: 'correlate',
  summary: 'New variables with the same laws as the given ones, joined by a Gaussian copula.',
  details:
    'The correlation is that of their normal scores. For variables that are not normal, Corr gives a little less.',
  parameters: {
    variables: required(valueList, 'Two or more distributions.'),
    correlation: required(
      numberOrRows,
      'One correlation for every pair, or a matrix with a row for each variable.',
    ),
  },
  examples: [{ source: '[A, C] = correlate([N(0, 1), N(5, 2)], 0.7)\nCorr(A, C)', shows: '0.7' }],
  drawsAfresh: true,
  run({ variables, correlation }, context) {
    const count = variables.length;
    if (count < 2 || count > MOST_VARIABLES)
      throw new Problem('invalid-argument', `correlate takes from 2 to ${MOST_VARIABLES} variables.`, {
        parameter: 'variables',
      });
    const rows =
      typeof correlation === 'number'
        ? variables.map((_, i) => variables.map((__, j) => (i === j ? 1 : correlation)))
        : correlation;
    requireShape(rows, count);
    const loadings = loadingsOf(rows, typeof correlation === 'number');
    const noises = variables.map((): Variable => ({ kind: 'source', distribution: normal(0, 1) }));
    const joined = variables.map(toVariable).map((margin, index) => {
      const { law, factor, shift } = requireLastingLaw(
        { variable: margin, given: ALWAYS },
        context,
        'variables',
      );
      const terms = loadings[index].flatMap((loading, place) =>
        loading === 0 ? [] : binary('*', constant(Math.sign(factor) * loading), noises[place]),
      );
      const score = terms.reduce((total, term) => binary('+', total, term));
      const notation = `correlated ${write(margin, context.format)}`;
      return variable(described(rescaled(fromScore(law, score), factor, shift), { notation }));
    });
    return list(joined);
  },
});

function refusal(message: string): Problem {
  return new Problem('invalid-argument', message, { parameter: 'correlation' });
}

function requireShape(rows: Rows, count: number): void {
  if (rows.length !== count || rows.some((row) => row.length !== count))
    throw refusal(`For ${count} variables, the correlation matrix needs ${count} rows of ${count} numbers.`);
  rows.forEach((row, i) =>
    row.forEach((entry, j) => {
      const place = `row ${i + 1}, column ${j + 1}`;
      if (i === j && !(Math.abs(entry - 1) <= SLACK))
        throw refusal(`A correlation matrix has 1 all down its diagonal, but ${place} holds ${entry}.`);
      if (!(Math.abs(entry) <= 1 + SLACK))
        throw refusal(`A correlation lies between -1 and 1, but ${place} holds ${entry}.`);
      if (Math.abs(entry - rows[j][i]) > SLACK)
        throw refusal(
          `A correlation matrix is symmetric, but ${place} holds ${entry}, and its mirror holds ${rows[j][i]}.`,
        );
    }),
  );
}

/** Cholesky's factor. Unlike the one in math/linear, it takes a singular matrix, and says which variable is at fault. */
function loadingsOf(rows: Rows, isOneNumber: boolean): number[][] {
  const factor: number[][] = [];
  for (const [i, row] of rows.entries()) {
    const own: number[] = [];
    factor.push(own);
    for (let j = 0; j <= i; j++) {
      const rest = own.reduce((left, loading, k) => left - loading * factor[j][k], row[j]);
      const isContradicted =
        j === i ? rest < -SLACK : factor[j][j] === 0 && Math.abs(rest) > Math.sqrt(SLACK);
      if (isContradicted && isOneNumber)
        throw refusal(
          `${rows.length} variables cannot all have a correlation below ${Number((-1 / (rows.length - 1)).toPrecision(4))} with each other.`,
        );
      if (isContradicted)
        throw refusal(
          `This is no correlation matrix: no variables can have the correlations in its first ${i + 1} rows and columns at once. Move some of them towards 0.`,
        );
      own.push(j === i ? (rest > SLACK ? Math.sqrt(rest) : 0) : factor[j][j] && rest / factor[j][j]);
    }
  }
  return factor;
}
