// One declaration for each function and command. Argument checks, completion, signature help, hover help,
// `--help`, the reference page and a test of each example all come from it.
import type { Context, Word } from './context';
import type { ListValue, Value } from './values';

export interface Declaration<Parameters extends ParameterList = ParameterList> {
  name: string;
  aliases?: readonly string[];
  /** One sentence. */
  summary: string;
  /** What else a user must know: assumptions, method, limits. */
  details?: string;
  /** In the order of a function's arguments. Names use underscores: `group_size`. */
  parameters: Parameters;
  /** Makes it a command too. `positional` lists the parameters that its bare arguments fill, in order. */
  command?: { positional?: readonly (keyof NoInfer<Parameters> & string)[] };
  /** Groups of parameters of which exactly one must be given. */
  oneOf?: readonly (readonly (keyof NoInfer<Parameters> & string)[])[];
  /** The fields of the record that it gives, each with a few words of help. */
  fields?: Readonly<Record<string, string>>;
  /** Each is run as a test. */
  examples: readonly Example[];
  /**
   * Makes this one form of a name that another declaration has too, as `sort` has one for tables. A call goes to
   * the first form that accepts it, and otherwise to the declaration without `when`.
   */
  when?(call: CallShape): boolean;
  /** The other arguments may name the columns of this parameter's table, as in `sort(t, by=price)`. */
  columnsOf?: keyof NoInfer<Parameters> & string;
  /**
   * Dice that are written directly in the first argument stand for the single dice, and not for their total.
   * With `alone`, that holds only where there is no other argument, since `max(2d6, 5)` is about the total.
   */
  opensDice?: 'alone' | 'always';
  /** Each call gives a new random variable, as `pool(5, d6)` does. A distribution need not say so. */
  drawsAfresh?: boolean;
  /** What to put in the place of a comma, where a second argument is probably more of the first. */
  joinsWith?: 'and';
  run(values: Arguments<Parameters>, context: Context): Value;
  /**
   * Does the work of `run` for whole lists at once. Each `maps` parameter that was given a list is in `lists`,
   * unchecked, and is left out of `values`. Where it returns nothing, `run` is called for each item.
   */
  batch?(
    values: Partial<Arguments<Parameters>>,
    lists: { readonly [Name in keyof Parameters]?: ListValue },
    context: Context,
  ): Value | undefined;
}

/** What a form may look at to tell whether a call is meant for it. An argument is evaluated when it is read. */
export interface CallShape {
  /** The arguments without names. */
  readonly values: readonly Value[];
  readonly named: { has(name: string): boolean; get(name: string): Value | undefined };
}

export interface Example {
  /** A worksheet, usually of one line. Its files are in examples/. */
  source: string;
  /** What its last line shows. */
  shows: string;
}

export type ParameterList = Record<string, Parameter<unknown>>;

export type Arguments<Parameters extends ParameterList> = {
  [Name in keyof Parameters]: Parameters[Name] extends Parameter<infer T> ? T : never;
};

export interface Parameter<T> extends ParameterOptions {
  type: ParameterType<T>;
  help: string;
  /**
   * `rest` takes all further arguments of a function, or each use of a flag that is repeated. `named` takes
   * every `name=value` whose name is no other parameter's.
   */
  presence: 'required' | 'optional' | 'rest' | 'named';
  /** The argument is evaluated only if `run` asks for it. */
  isUnevaluated?: boolean;
  default?: Value;
}

export interface ParameterOptions {
  /** Short flags, such as `-p`. The long flag is the parameter's name with hyphens: `--group-size`. */
  flags?: readonly string[];
  /** Other names, which are also other long flags. */
  aliases?: readonly string[];
  /** A function takes it by name only. */
  namedOnly?: boolean;
  /** Given a list, the function runs for each item and gives a list. */
  maps?: boolean;
}

export interface ParameterType<T> {
  /** Ends the sentence "n must be…": "a whole number of 0 or more". */
  expected: string;
  /** Nothing for a value that is not of this type; the caller then words the error. It may throw a better one. */
  convert(value: Value, context: Context, parameter: string): T | undefined;
  /** Takes a command's bare word. Without this, a word must name a value. */
  fromWord?(word: Word, context: Context, parameter: string): T | undefined;
  /**
   * How much of a command it takes, if not one argument: nothing, a run of numbers (`1 2 3`, as a list), a run
   * of `key=value` (as a record), or one argument for each part (`--at U V P`). With `repeats`,
   * it takes up to that many arguments of its one part, as far as the next flag, and gives an array of them.
   */
  takes?: 'nothing' | 'numbers' | 'pairs' | { parts: readonly ParameterType<unknown>[]; repeats?: number };
  choices?: readonly string[];
  /** A table with one column of numbers will do for that column. */
  takesColumn?: boolean;
  /** It takes `X | X > 6` as it stands. For any other type, that is a new variable with the conditioned law. */
  takesCondition?: boolean;
  /** A value such as 40 was probably meant as a percentage. */
  isChance?: boolean;
  /** What completion offers. */
  suggests?: 'file' | 'column' | 'function';
}

/** A subject's declarations, under its heading in the reference. */
export interface Subject {
  title: string;
  declarations: readonly Declaration[];
}

export function declare<Parameters extends ParameterList>(declaration: Declaration<Parameters>): Declaration {
  return declaration as unknown as Declaration;
}

export function required<T>(type: ParameterType<T>, help: string, options?: ParameterOptions): Parameter<T> {
  return { type, help, presence: 'required', ...options };
}

export function optional<T>(
  type: ParameterType<T>,
  help: string,
  options?: ParameterOptions,
): Parameter<T | undefined> {
  return { type, help, presence: 'optional', ...options };
}

export function withDefault<T>(
  type: ParameterType<T>,
  value: Value,
  help: string,
  options?: ParameterOptions,
): Parameter<T> {
  return { type, help, presence: 'optional', default: value, ...options };
}

export function rest<T>(type: ParameterType<T>, help: string, options?: ParameterOptions): Parameter<T[]> {
  return { type: type as ParameterType<T[]>, help, presence: 'rest', ...options };
}

export function anyNamed<T>(type: ParameterType<T>, help: string): Parameter<[name: string, value: T][]> {
  return { type: type as ParameterType<[string, T][]>, help, presence: 'named', namedOnly: true };
}

export function unevaluated<T>(type: ParameterType<T>, help: string): Parameter<() => T> {
  return { type: type as ParameterType<() => T>, help, presence: 'required', isUnevaluated: true };
}
