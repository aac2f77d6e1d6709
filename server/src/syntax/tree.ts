// The syntax tree of one statement. Spans are offsets into the statement's own text, so a tree stays valid
// wherever edits move its statement.

export interface Span {
  start: number;
  end: number;
}

export interface Name extends Span {
  text: string;
}

export type Statement =
  | { kind: 'expression'; value: Expression }
  | { kind: 'assignment'; name: Name; value: Expression }
  /** `[a, b] = list` */
  | { kind: 'unpacking'; names: Name[]; value: Expression }
  /** `X ~ distribution` */
  | { kind: 'variable'; name: Name; value: Expression }
  | { kind: 'function'; name: Name; parameters: Name[]; value: Expression }
  /** `P(event) = value`. `question` is the call of P. */
  | { kind: 'fact'; question: Call; value: Expression }
  | { kind: 'relation'; relation: 'exclusive' | 'independent'; events: Expression[] }
  /** `observe event`, or `observe data ~ law`. */
  | { kind: 'observation'; value: Expression; law?: Expression }
  | { kind: 'assert'; value: Expression }
  | { kind: 'set'; name: Name; value: Expression };

export type Expression = Span &
  (
    | { kind: 'number'; text: string }
    /** `times` is the bracket of `(1d4)d6`, which stands for the count. */
    | { kind: 'dice'; roll: Roll; times?: Expression }
    | { kind: 'text'; value: string }
    | { kind: 'truth'; value: boolean }
    | { kind: 'name'; text: string }
    | { kind: 'list'; items: Expression[] }
    | { kind: 'group' | 'negate' | 'not' | 'factorial'; operand: Expression }
    | { kind: 'power' | 'range' | 'conditional'; left: Expression; right: Expression }
    | { kind: 'index'; left: Expression; right: Expression }
    /** `5 to 10` */
    | { kind: 'estimate'; left: Expression; right: Expression }
    /** `X in [7, 11]` */
    | { kind: 'membership'; left: Expression; right: Expression }
    /** `3X`: a number directly before a name. */
    | { kind: 'multiple'; left: Expression; right: Expression }
    | { kind: 'comprehension'; item: Expression; clauses: Clause[] }
    /** `body with p = 0.3` */
    | { kind: 'what-if'; body: Expression; overrides: Override[] }
    | { kind: 'search'; goal: Goal; body: Expression; unknowns: Unknown[] }
    /** `y ~ a + b`, as an argument. */
    | { kind: 'formula'; response: Expression; predictors: Predictors }
    // Runs of operators are flat, so that a sum of many terms is no deep tree.
    | { kind: 'arithmetic'; operands: Expression[]; operators: ArithmeticOperator[] }
    | { kind: 'comparison'; operands: Expression[]; operators: ComparisonOperator[] }
    | { kind: 'and' | 'or'; operands: Expression[] }
    | { kind: 'field'; operand: Expression; name: Name }
    | { kind: 'call'; name: Name; arguments: Argument[] }
    | { kind: 'command'; name: Name; items: CommandItem[] }
    /** Stands where the parser recovered from an error. */
    | { kind: 'invalid' }
  );

export type Node<Kind extends Expression['kind']> = Expression & { kind: Kind };
export type Call = Node<'call'>;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | 'mod';
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** What dice such as `4d6kh3` say. */
export interface Roll {
  count: number;
  /** `fate` dice show −1, 0 and 1. */
  sides: number | 'fate';
  keep?: { action: 'keep' | 'drop'; end: 'highest' | 'lowest'; count: number };
  explodes?: boolean;
  /** A die that shows this or less is rolled again, once. */
  reroll?: number;
}

/** `for name in value`, or without a name, `if value`. */
export interface Clause {
  name?: Name;
  value: Expression;
}

/** `name = value`, or where it sweeps, `name in value`. */
export interface Override {
  name: Name;
  value: Expression;
  sweeps: boolean;
}

export type Goal = 'solve' | 'maximize' | 'minimize';

/** `name`, `name in among` or `name between low and high`. */
export interface Unknown {
  name: Name;
  among?: Expression;
  between?: [low: Expression, high: Expression];
}

/** The right side of a formula. */
export type Predictors =
  | { kind: 'factor'; value: Expression }
  /** The dot of `y ~ .` */
  | { kind: 'others' }
  | { kind: '+' | '-' | '*' | ':'; left: Predictors; right: Predictors }
  /** `(a + b + c)^2` */
  | { kind: 'crossing'; operand: Predictors; order: number };

export interface Argument {
  name?: Name;
  value: Expression;
}

export type CommandItem = ({ kind: 'flag' } & Name) | CommandArgument;

export interface CommandArgument extends Span {
  kind: 'argument';
  /** The key of `key=value`. */
  key?: Name;
  /** More than one where commas join them into a list. */
  atoms: Atom[];
}

/** A run of characters in a command. What it means depends on the parameter that it is given to. */
export interface Atom extends Name {
  /** Its reading as an expression. A file name has none. */
  expression?: Expression;
  /** Whether it may be meant as it is spelt, as a choice, a column or a file is. */
  isWord: boolean;
}

export interface SyntaxFault extends Span {
  code: 'syntax' | 'unclosed-bracket' | 'limit' | 'not-a-worksheet';
  message: string;
  fix?: { title: string; replace: string };
}

/** Parsing never fails: a faulty statement has as much of a tree as could be recovered. */
export interface ParsedStatement {
  source: string;
  tree: Statement;
  fault?: SyntaxFault;
}
