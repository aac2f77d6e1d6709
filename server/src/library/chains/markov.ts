// Makes a chain from rows of chances or rates, or from a table of transitions, and checks it.
import { type Arc, merged } from '../../math/chains/chain';
import { type Matrix, rowOf, toRows, transpose } from '../../math/linear/matrix';
import { sum } from '../../math/summation';
import { anyList } from '../arithmetic/list-functions';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import { floatsOf, numberList, toggle } from '../core/types';
import { asNumber, isKind, list, type ListValue, operand, type TableValue, type Value } from '../core/values';
import { rowsOfNumbers } from './matrices';
import { chainValue, NamedChain, type StateNames } from './named-chain';

const MOST_TRANSITIONS = 1e6;
/** Room for ten-digit decimals, and none for a slip. */
const SUM_TOLERANCE = 1e-9;
const MOST_NAMED_ROWS = 4;

/** Before it is checked: weights may be 0, negative or repeated. */
interface Draft {
  states: StateNames;
  rows: Arc[][];
  /** Where it was given as a matrix. */
  matrix?: Matrix;
}

const rowsOrTable: ParameterType<Matrix | TableValue> = {
  expected: `${rowsOfNumbers.expected}, or a table with the columns from, to and p`,
  convert(value, context, parameter) {
    const inner = operand(value);
    return isKind(inner, 'table') ? inner : rowsOfNumbers.convert(inner, context, parameter);
  },
};

export const markov = declare({
  name: 'Markov',
  aliases: ['markov'],
  summary: 'A Markov chain, for after, stationary, hitting_time and absorbed.',
  details:
    'Row i holds the chances of going from state i to each state. With rates, the diagonal is 0, or minus the rest of its row.',
  parameters: {
    rows: required(rowsOrTable, 'A list of rows, a matrix, or a table with the columns from, to and p.'),
    states: optional(anyList, 'Names or numbers for the states, if not 1, 2, 3…'),
    rates: toggle('The numbers are rates, and time is continuous.'),
  },
  examples: [
    {
      source: 'Markov([[0.9, 0.1], [0.5, 0.5]], states=["sun", "rain"])',
      shows: 'a chain of 2 states · irreducible',
    },
  ],
  run({ rows, states, rates }, context) {
    const names = states && distinctStates(states.items);
    const draft = 'kind' in rows ? fromTable(rows, names, context) : fromMatrix(rows, names);
    return chainValue(
      new NamedChain(
        { arcs: rates ? checkedRates(draft) : checkedChances(draft), isContinuous: rates },
        draft.states,
      ),
    );
  },
});

function refusal(message: string, parameter = 'rows'): Problem {
  return new Problem('invalid-argument', message, { parameter });
}

function distinctStates(items: readonly Value[]): StateNames {
  const states = statesIn(items, 'states');
  if (new Set<number | string>(states).size < states.length)
    throw refusal('Each state needs a name of its own.', 'states');
  return states;
}

/** Numbers beside texts become texts, as in a table whose states are 1, 2 and "won". */
function statesIn(items: readonly Value[], parameter: string): StateNames {
  const states = items.map((item) => (typeof item === 'string' ? item : (asNumber(item) ?? NaN)));
  const bad = states.findIndex((state) =>
    typeof state === 'string' ? state === '' : !Number.isFinite(state),
  );
  if (bad >= 0) throw refusal('Each state must be a number or a text, with none missing.', parameter);
  return states.every((state) => typeof state === 'number') ? states : states.map(String);
}

function fromMatrix(matrix: Matrix, names: StateNames | undefined): Draft {
  const { rows, columns } = matrix;
  if (rows !== columns)
    throw refusal(
      `A chain needs a row and a column for each state, and this has ${counted(rows, 'row')} of ${counted(columns, 'number')}.`,
    );
  if (names && names.length !== rows)
    throw refusal(`There are ${counted(rows, 'row')}, but ${counted(names.length, 'state')}.`, 'states');
  const arcs = Array.from({ length: rows }, (_, row) =>
    Array.from(rowOf(matrix, row), (weight, to) => ({ to, weight })).filter(({ weight }) => weight !== 0),
  );
  return { states: names ?? arcs.map((_, place) => place + 1), rows: arcs, matrix };
}

function fromTable(table: TableValue, names: StateNames | undefined, context: Context): Draft {
  if (table.rowCount === 0) throw refusal('The table has no rows.');
  if (table.rowCount > MOST_TRANSITIONS)
    throw new Problem('limit', `A chain can have ${MOST_TRANSITIONS} transitions.`);
  const [headers, columns] = [[...table.columns.keys()], [...table.columns.values()]];
  const named = (pattern: RegExp) =>
    columns[headers.findIndex((header) => pattern.test(header))] as ListValue | undefined;
  const [from, to] = [named(/^(from|source|origin)$/i), named(/^(to|target|destination|next)$/i)];
  if (from && to) {
    const others = columns.filter((column) => column !== from && column !== to);
    const weights = others.length === 1 ? others[0] : named(/^(p|prob|probability|chance|rate)$/i);
    if (weights)
      return fromTransitions(
        from,
        to,
        floatsOf(numberList.convert(weights, context, 'rows') ?? { values: [] }),
        names,
      );
  }
  // A matrix as a spreadsheet holds it, with the states along the top and down the side.
  if (
    columns.length === table.rowCount + 1 &&
    columns[0].items.every((state, row) => String(asNumber(state) ?? state) === headers[row + 1])
  ) {
    const matrix = rowsOfNumbers.convert(list(columns.slice(1)), context, 'rows');
    if (matrix) return fromMatrix(transpose(matrix), names ?? distinctStates(columns[0].items));
  }
  throw refusal(
    `A table of transitions needs the columns from, to and p, and this has ${inWords(headers)}. For a square table of chances, write Markov(matrix(t)).`,
  );
}

function fromTransitions(
  from: ListValue,
  to: ListValue,
  weights: Float64Array,
  names: StateNames | undefined,
): Draft {
  const ends: readonly (number | string)[] = statesIn([...from.items, ...to.items], 'rows');
  const found = [...new Set(ends)];
  const states =
    names ??
    (found.every((state) => typeof state === 'number') ? found.sort((a, b) => a - b) : found.map(String));
  const places = new Map<number | string, number>(states.map((state, place) => [state, place]));
  const placeOf = (state: number | string) => {
    const place = places.get(state);
    if (place === undefined)
      throw refusal(`The table has the state ${JSON.stringify(state)}, which is not among these.`, 'states');
    return place;
  };
  const rows = states.map((): Arc[] => []);
  weights.forEach((weight, row) => {
    const [source, target] = [ends[row], ends[weights.length + row]];
    if (!Number.isFinite(weight))
      throw refusal(
        `The transition from ${JSON.stringify(source)} to ${JSON.stringify(target)} has no finite number.`,
      );
    rows[placeOf(source)].push({ to: placeOf(target), weight });
  });
  return { states, rows };
}

function checkedChances(draft: Draft): Arc[][] {
  const { states, rows, matrix } = draft;
  const totals = rows.map(totalOf);
  const isGenerator =
    rows.some(({ length }) => length > 0) && totals.every((total) => Math.abs(total) <= SUM_TOLERANCE);
  const asRates = { parameter: 'rows', fixes: [{ title: 'Read them as rates', enable: 'rates' }] };
  if (isGenerator)
    throw new Problem(
      'invalid-argument',
      'These rows sum to 0, not 1. If they are rates, add rates=true.',
      asRates,
    );
  requirePositive(draft, 'chance');
  const isOff = (total: number) => Math.abs(total - 1) > SUM_TOLERANCE;
  const wrong = [...totals.keys()].filter((row) => isOff(totals[row]));
  if (wrong.length === 0)
    return rows.map((row, state) =>
      merged(row.map(({ to, weight }) => ({ to, weight: weight / totals[state] }))),
    );

  const title = (row: number) =>
    matrix
      ? `row ${row + 1}${states[row] === row + 1 ? '' : ` (${JSON.stringify(states[row])})`}`
      : `those from ${JSON.stringify(states[row])}`;
  const faults = wrong
    .slice(0, MOST_NAMED_ROWS)
    .map((row) => `${title(row)} ${matrix ? 'sums' : 'sum'} to ${Number(totals[row].toPrecision(12))}`);
  if (wrong.length > faults.length) faults.push(`${wrong.length - faults.length} more are off`);
  const mend =
    matrix && !toRows(transpose(matrix)).map(sum).some(isOff)
      ? ' The columns do sum to 1, so write Markov(transpose(…)).'
      : wrong.some((row) => totals[row] === 0)
        ? ' A state that is never left goes to itself with chance 1.'
        : wrong.every((row) => Math.abs(totals[row] - 1) < 0.011)
          ? ' Write a rounded chance as a fraction, such as 1/3.'
          : '';
  throw new Problem(
    'invalid-argument',
    `The chances from each state must sum to 1, but ${inWords(faults)}.${mend}`,
    { parameter: 'rows', item: matrix && wrong[0] },
  );
}

function checkedRates({ states, rows }: Draft): Arc[][] {
  const leaving = rows.map((row, state) => row.filter(({ to }) => to !== state));
  requirePositive({ states, rows: leaving }, 'rate');
  rows.forEach((row, state) => {
    const [own, outflow] = [totalOf(row.filter(({ to }) => to === state)), totalOf(leaving[state])];
    if (own === 0 || Math.abs(own + outflow) <= SUM_TOLERANCE * outflow) return;
    throw refusal(
      `The rate from ${JSON.stringify(states[state])} to itself must be 0, or ${-Number(outflow.toPrecision(12))} so that its row sums to 0. It is ${own}.`,
    );
  });
  return leaving.map(merged);
}

function requirePositive({ states, rows }: Draft, noun: string): void {
  rows.forEach((row, state) => {
    const arc = row.find(({ weight }) => weight < 0);
    if (arc)
      throw refusal(
        `The ${noun} from ${JSON.stringify(states[state])} to ${JSON.stringify(states[arc.to])} is ${arc.weight}, and cannot be negative.`,
      );
  });
}

function totalOf(row: readonly Arc[]): number {
  return sum(row.map(({ weight }) => weight));
}
