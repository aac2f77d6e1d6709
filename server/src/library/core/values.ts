// What an expression can evaluate to. Values never change once made.
import type { DataColumn, DataTable } from '../../data/table';
import type { Estimate } from '../../math/estimate';
import type { Formula } from '../../math/events/formula';
import { checkpoint } from '../../math/job';
import type { HiddenDigits } from '../../math/numbers/hidden-digits';
import type { Condition, Variable } from '../../math/variables/model/expression';
import type { Operations } from './operations';
import type { View } from './view';

/** A `bigint` is always past 2^53, and a `number` past 2^53 is never taken as exact. */
export type Value = number | bigint | boolean | string | Composite;

export type Composite = (
  | Quantity
  | ListValue
  | RecordValue
  | TableValue
  | VariableValue
  | ConditionValue
  | EventValue
  | ConditionalValue
  | FunctionValue
  | ObjectValue
) & {
  /** How to present it. Whatever the view leaves out is presented as usual for the kind. */
  view?: View;
  /** What it does under `.`, `[ ]` and the operators, where that is not what its kind does. */
  operations?: Operations;
};

/** A number that knows more than its value: that it is a probability, its error, or its working. */
export interface Quantity extends Estimate {
  kind: 'quantity';
  hidden?: HiddenDigits;
}

export interface ListValue {
  kind: 'list';
  /**
   * NaN stands for a missing cell, and occurs nowhere else. For a file's column, reading this may throw. A packed
   * list makes its items when they are first read, so prefer `lengthOf`, `itemAt` and `numbersOf`.
   */
  readonly items: readonly Value[];
  /** A packed list of exact numbers: the double of each item, with NaN where it is missing. Never write to it. */
  readonly numbers?: Float64Array;
  /** Beside `numbers`, where some items know more than their doubles do. */
  readonly refinement?: Refinement;
  /** A packed list of conditions: 1 for true, 0 for false, or `MISSING_TRUTH`. Never write to it. */
  readonly truths?: Uint8Array;
  /** The values that it has an answer for, such as 3..18 for `P(3d6 >= 3..18)`. They label its rows. */
  mappedFrom?: { label: string; list: ListValue };
  /** The file that the list is a column of, for row numbers, axis labels and dates. */
  origin?: { table: DataTable; column: DataColumn };
  /** The column that the items were computed or picked from, one by one. Without `indexes`, from all its rows. */
  rowsOf?: { table: DataTable; column: DataColumn; indexes?: readonly number[] };
}

/** What doubles cannot hold of a packed list, such as a chance of 1e-400, or of 1 − 1e-20. */
export interface Refinement {
  /** 1 where a calculation needs the whole item, and 0 where its double will do. */
  marks: Uint8Array;
  item(index: number): Value;
  /** Of a list of chances: 1 − each, computed directly. */
  opposite?(): ListValue | undefined;
}

export const MISSING_TRUTH = 2;

export interface RecordValue {
  kind: 'record';
  /** The field `value`, where there is one, is what the record stands for in arithmetic. */
  fields: Readonly<Record<string, Value>>;
}

export interface TableValue {
  kind: 'table';
  columns: ReadonlyMap<string, ListValue>;
  rowCount: number;
  /** The file that it was read from. */
  source?: DataTable;
}

export interface VariableValue {
  kind: 'variable';
  variable: Variable;
}

/** A comparison of random variables, such as `X > 6`. */
export interface ConditionValue {
  kind: 'condition';
  condition: Condition;
}

export interface EventValue {
  kind: 'event';
  formula: Formula;
}

/** `subject | given`. */
export interface ConditionalValue {
  kind: 'conditional';
  subject: Value;
  given: Value;
}

/** A worksheet's own function, handed to `--phi` or `plot`. */
export interface FunctionValue {
  kind: 'function';
  name: string;
  parameters: readonly string[];
  /** Also takes random variables, which is how a function is evaluated symbolically. */
  call(values: readonly Value[]): Value;
}

/** Anything else, such as a network or a curve. Only its own subject knows what `content` is. */
export interface ObjectValue {
  kind: 'object';
  /** For messages, such as "a network". */
  noun: string;
  content?: unknown;
  view: View;
}

export type ValueOfKind<Kind extends Composite['kind']> = Extract<Composite, { kind: Kind }>;

export function isKind<Kind extends Composite['kind']>(value: Value, kind: Kind): value is ValueOfKind<Kind> {
  return typeof value === 'object' && value.kind === kind;
}

type Rows = ListValue['rowsOf'];

/** A `Float64Array` makes a packed list, and is not copied. */
export function list(items: readonly Value[] | Float64Array, rowsOf?: Rows): ListValue {
  if (items instanceof Float64Array) return packed({ numbers: items }, rowsOf);
  return rowsOf ? { kind: 'list', items, rowsOf } : { kind: 'list', items };
}

export function refinedList(numbers: Float64Array, refinement: Refinement, rowsOf?: Rows): ListValue {
  return packed({ numbers, refinement }, rowsOf);
}

export function truthList(truths: Uint8Array, rowsOf?: Rows): ListValue {
  return packed({ truths }, rowsOf);
}

/** `items` is the list's own property, so that a copy by `{ ...list }` is still whole, though no longer small. */
function packed(contents: Pick<ListValue, 'numbers' | 'refinement' | 'truths'>, rowsOf: Rows): ListValue {
  let items: Value[] | undefined;
  const made: ListValue = {
    kind: 'list',
    get items() {
      return (items ??= unpacked(made));
    },
  };
  return Object.assign(made, contents, rowsOf && { rowsOf });
}

function unpacked(from: ListValue): Value[] {
  const { numbers, refinement } = from;
  if (numbers && !refinement) return plainArray(numbers);
  return Array.from({ length: lengthOf(from) }, (_, index) => {
    if (index % 1024 === 1023) checkpoint();
    return itemAt(from, index);
  });
}

/** Ten times as quick as `Array.from`, which goes through an iterator. */
export function plainArray(numbers: Float64Array): number[] {
  const array = new Array<number>(numbers.length);
  for (let index = 0; index < numbers.length; index++) array[index] = numbers[index];
  return array;
}

/** A packed list holds only exact numbers, or only true and false. */
export function isPacked(from: ListValue): boolean {
  return from.numbers !== undefined || from.truths !== undefined;
}

/** Without unpacking the list or reading a file's column. */
export function lengthOf(from: ListValue): number {
  return (from.numbers ?? from.truths ?? from.origin?.column ?? from.items).length;
}

/** The item at a place within the list, from 0, without unpacking the others. */
export function itemAt(from: ListValue, index: number): Value {
  if (from.numbers) return from.refinement ? from.refinement.item(index) : from.numbers[index];
  if (from.truths) return from.truths[index] === MISSING_TRUTH ? NaN : from.truths[index] === 1;
  return from.items[index];
}

/** The doubles of a list that is packed or holds only plain numbers. A file's column must be `numericColumn` first. */
export function numbersOf(from: ListValue): Float64Array | undefined {
  if (isPacked(from) || from.origin) return from.numbers;
  const { items } = from;
  return items.every((item) => typeof item === 'number') ? new Float64Array(items) : undefined;
}

/** As `numbersOf`, for a list of only true, false and missing items. */
export function truthsOf(from: ListValue): Uint8Array | undefined {
  if (isPacked(from)) return from.truths;
  const { items } = from;
  if (!items.every((item) => typeof item === 'boolean' || Number.isNaN(item))) return undefined;
  const truths = new Uint8Array(items.length);
  for (let index = 0; index < items.length; index++)
    truths[index] = items[index] === true ? 1 : items[index] === false ? 0 : MISSING_TRUTH;
  return truths;
}

/** Fields that are undefined are left out, and arrays become lists. */
export function record(
  fields: Record<string, Value | readonly Value[] | undefined>,
  view?: View,
): ValueOfKind<'record'> {
  const present = Object.entries(fields).flatMap(([name, field]) =>
    field === undefined ? [] : [[name, Array.isArray(field) ? list(field) : (field as Value)] as const],
  );
  return { kind: 'record', fields: Object.fromEntries(present), view };
}

export function table(columns: Record<string, readonly Value[] | Float64Array>): TableValue {
  const lists = Object.entries(columns).map(([name, items]) => [name, list(items)] as const);
  return { kind: 'table', columns: new Map(lists), rowCount: lists.length > 0 ? lengthOf(lists[0][1]) : 0 };
}

export function quantity(estimate: Estimate, view?: View): ValueOfKind<'quantity'> {
  return { ...estimate, kind: 'quantity', view };
}

/** An exact probability. Pass the complement wherever it can be computed better than by subtraction. */
export function probability(value: number, complement = 1 - value, uncertain?: boolean): Quantity {
  return { kind: 'quantity', method: 'exact', value, complement, uncertain };
}

export function variable(node: Variable): VariableValue {
  return { kind: 'variable', variable: node };
}

/** A whole number in the form that values keep it in. */
export function whole(value: bigint): number | bigint {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

/** What a value stands for in a calculation: a record's `value` field, or else the value itself. */
export function operand(value: Value): Value {
  return isKind(value, 'record') && 'value' in value.fields ? operand(value.fields.value) : value;
}

/** The value as a double, or nothing if it is no number. */
export function asNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  const inner = operand(value);
  if (typeof inner === 'number' || typeof inner === 'bigint') return Number(inner);
  return isKind(inner, 'quantity') ? inner.value : undefined;
}

const NOUNS = {
  quantity: 'a number',
  list: 'a list',
  record: 'a record',
  table: 'a table',
  variable: 'a random variable',
  condition: 'a comparison of random variables',
  event: 'an event',
  conditional: 'a conditional',
  function: 'a function',
};

/** What sort of thing a value is, for messages: "a list". */
export function nounOf(value: Value): string {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'true or false';
  if (typeof value !== 'object') return 'a number';
  return value.kind === 'object' ? value.noun : NOUNS[value.kind];
}
