// What each name in a worksheet refers to, from the text alone. The rules are the evaluator's: a name means its latest
// definition above, values and functions have separate namespaces, and a fact declares the events that are new.
import { CONSTANTS, DECLARATIONS, isDistribution, LISTINGS } from '../library';
import { isChoice, parameterNamed } from '../library/core/spelling';
import type { PlacedStatement } from '../syntax/parse';
import { offsetOf, type Position } from '../syntax/positions';
import type { Atom, Expression, Name, Node } from '../syntax/tree';
import {
  bindersOf,
  childrenOf,
  descendants,
  eventNamesOf,
  expressionsOf,
  namesDefinedBy,
} from '../syntax/walk';
import { shapeOf } from './command-shape';
import { looseNamesOf } from './loose-names';

/** Calls that give random variables, beside the distributions. */
const RANDOM_CALLS = new Set([
  'Joint',
  'correlate',
  'pool',
  'deal',
  'truncate',
  'sum_of',
  'mean_of',
  'max_of',
  'min_of',
]);

export interface WorksheetSymbol {
  name: string;
  /** A `parameter` is any name that holds only within its statement: after `for` and `with` too. */
  kind: 'value' | 'text' | 'variable' | 'event' | 'function' | 'parameter';
  /** The statement that defines it. */
  statement: PlacedStatement;
  /** The definition first. */
  occurrences: Occurrence[];
  parameters?: WorksheetSymbol[];
}

export interface Occurrence {
  symbol: WorksheetSymbol;
  statement: PlacedStatement;
  span: Name;
}

export interface SymbolIndex {
  /** In the order of their definitions. */
  symbols: WorksheetSymbol[];
  occurrences: Occurrence[];
}

export function indexSymbols(statements: readonly PlacedStatement[]): SymbolIndex {
  const indexer = new Indexer();
  for (const statement of statements) indexer.add(statement);
  return indexer;
}

/** A cursor just behind a name is on it too. */
export function occurrenceAt({ occurrences }: SymbolIndex, position: Position): Occurrence | undefined {
  return occurrences.find(({ statement, span }) => {
    if (position.line < statement.line || position.line > statement.endLine) return false;
    const offset = offsetOf(statement, position);
    return span.start <= offset && offset <= span.end;
  });
}

/** The values and functions that a statement which starts on this line can use. */
export function symbolsAbove({ symbols }: SymbolIndex, line: number): WorksheetSymbol[] {
  const latest = new Map<string, WorksheetSymbol>();
  for (const symbol of symbols) {
    if (symbol.statement.line >= line) break;
    if (symbol.kind !== 'parameter') latest.set(`${symbol.kind === 'function'} ${symbol.name}`, symbol);
  }
  return [...latest.values()];
}

class Indexer implements SymbolIndex {
  readonly symbols: WorksheetSymbol[] = [];
  readonly occurrences: Occurrence[] = [];
  private readonly values = new Map<string, WorksheetSymbol>();
  private readonly functions = new Map<string, WorksheetSymbol>();
  /** The names that hold at the node in hand, the innermost last. */
  private parameters: WorksheetSymbol[] = [];
  private declared = new Set<Expression>();

  add(statement: PlacedStatement): void {
    const { tree } = statement;
    const first = this.occurrences.length;
    this.declared = new Set();
    for (const node of eventNamesOf(tree)) {
      const known = this.values.get(node.text)?.kind;
      if (known === 'event' || known === 'variable') continue;
      this.values.set(node.text, this.define(statement, node, 'event'));
      this.declared.add(node);
    }
    this.parameters =
      tree.kind === 'function'
        ? tree.parameters.map((name) => this.define(statement, name, 'parameter'))
        : [];
    if (tree.kind === 'set' && tree.name.text === 'strict') return;
    for (const node of expressionsOf(tree)) this.visit(statement, node);
    if (statement.fault) this.addLooseNames(statement, this.occurrences.slice(first));

    if (tree.kind === 'function') {
      const symbol = this.define(statement, tree.name, 'function');
      symbol.parameters = this.parameters;
      this.functions.set(symbol.name, symbol);
    } else if (tree.kind === 'assignment' || tree.kind === 'variable' || tree.kind === 'unpacking') {
      const { value } = tree;
      const items = tree.kind === 'unpacking' && value.kind === 'list' ? value.items : [];
      const defined = namesDefinedBy(tree).map((name, place) =>
        this.define(
          statement,
          name,
          tree.kind === 'variable' ? 'variable' : this.kindOf(items[place] ?? value),
        ),
      );
      for (const symbol of defined) this.values.set(symbol.name, symbol);
    }
  }

  /** The tree of a statement with a syntax error lacks part of its text, and a rename must not miss that part. */
  private addLooseNames(statement: PlacedStatement, found: Occurrence[]): void {
    const { tree } = statement;
    const defined = tree.kind === 'function' ? [tree.name] : namesDefinedBy(tree);
    const taken = new Set([...found.map(({ span }) => span), ...defined].map(({ start }) => start));
    for (const { name, isCalled } of looseNamesOf(statement)) {
      if (taken.has(name.start)) continue;
      const local = found.findLast(({ symbol }) => symbol.kind === 'parameter' && symbol.name === name.text);
      const isBuiltIn = isCalled && !this.functions.has(name.text) && DECLARATIONS.has(name.text);
      if (!isBuiltIn) this.use(statement, name, local?.symbol ?? this.resolve(name.text, isCalled));
    }
  }

  private visit(statement: PlacedStatement, node: Expression, wantsFunction = false): void {
    if (node.kind === 'name') {
      if (!this.declared.has(node)) this.use(statement, node, this.resolve(node.text, wantsFunction));
    } else if (node.kind === 'call') this.visitCall(statement, node);
    else if (node.kind === 'command') this.visitCommand(statement, node);
    else this.visitChildren(statement, node);
  }

  private visitChildren(statement: PlacedStatement, node: Expression): void {
    const outer = this.parameters;
    const bound = bindersOf(node).map(({ name, within, mayBeAbove }) => {
      const above = mayBeAbove ? (this.local(name.text) ?? this.values.get(name.text)) : undefined;
      this.use(statement, name, above);
      return { symbol: above ?? this.define(statement, name, 'parameter'), within };
    });
    for (const child of childrenOf(node)) {
      if (bound.length > 0)
        this.parameters = [
          ...outer,
          ...bound.flatMap(({ symbol, within }) => (within.includes(child) ? symbol : [])),
        ];
      this.visit(statement, child);
    }
    this.parameters = outer;
  }

  private visitCall(statement: PlacedStatement, { name, arguments: given }: Node<'call'>): void {
    const own = this.functions.get(name.text);
    const declaration = own ? undefined : DECLARATIONS.get(name.text);
    if (!declaration) this.use(statement, name, own ?? this.resolve(name.text, false));
    const hasTable = given.filter(({ name: key }) => !key || key.text === 'data').length > 1;
    for (const { name: key, value } of given) {
      // Beside a table, the names in a formula are its columns.
      if (value.kind === 'formula' && hasTable) continue;
      const ownParameter = own?.parameters?.find((parameter) => parameter.name === key?.text);
      if (key) this.use(statement, key, ownParameter);
      const parameter = key && declaration && parameterNamed(declaration, key.text);
      const type = parameter === undefined ? undefined : declaration?.parameters[parameter].type;
      this.visit(statement, value, type?.suggests === 'function');
    }
  }

  private visitCommand(statement: PlacedStatement, node: Node<'command'>): void {
    const shape = shapeOf(node);
    for (const { item, parameter } of shape?.pieces ?? []) {
      const type = parameter === undefined ? undefined : shape?.declaration.parameters[parameter].type;
      for (const atom of item.kind === 'flag' ? [] : item.atoms) {
        if (!atom.expression || (atom.isWord && !this.namesValues(atom))) continue;
        // Where a choice or a column is wanted, a word is meant as it is spelt, unless it names a text.
        const isSpelt = type?.choices !== undefined || type?.suggests === 'column';
        const namesText = this.values.get(atom.text)?.kind === 'text' && !(type && isChoice(atom.text, type));
        if (!atom.isWord || !isSpelt || namesText)
          this.visit(statement, atom.expression, type?.suggests === 'function');
      }
    }
  }

  private namesValues({ expression }: Atom): boolean {
    return descendants(expression ? [expression] : []).every(
      (node) => node.kind !== 'name' || CONSTANTS.has(node.text) || this.resolve(node.text, false),
    );
  }

  private resolve(name: string, wantsFunction: boolean): WorksheetSymbol | undefined {
    const [value, own] = [this.values.get(name), this.functions.get(name)];
    return this.local(name) ?? (wantsFunction ? (own ?? value) : (value ?? own));
  }

  private local(name: string): WorksheetSymbol | undefined {
    return this.parameters.findLast((parameter) => parameter.name === name);
  }

  /** Events and variables pass their kind on through operators. */
  private kindOf(node: Expression): WorksheetSymbol['kind'] {
    if (node.kind === 'text') return 'text';
    if (node.kind === 'dice' || node.kind === 'estimate') return 'variable';
    if (node.kind === 'what-if') return this.kindOf(node.body);
    if (node.kind === 'name') return this.values.get(node.text)?.kind ?? 'value';
    if (node.kind === 'command' || node.kind === 'search') return 'value';
    if (node.kind === 'call' && node.name.text !== 'at_least') {
      const listing = this.functions.has(node.name.text) ? undefined : LISTINGS.get(node.name.text);
      return listing && (isDistribution(listing) || RANDOM_CALLS.has(node.name.text)) ? 'variable' : 'value';
    }
    const kinds = childrenOf(node).map((child) => this.kindOf(child));
    return kinds.find((kind) => kind === 'event' || kind === 'variable') ?? 'value';
  }

  private define(statement: PlacedStatement, name: Name, kind: WorksheetSymbol['kind']): WorksheetSymbol {
    const symbol: WorksheetSymbol = { name: name.text, kind, statement, occurrences: [] };
    this.symbols.push(symbol);
    this.use(statement, name, symbol);
    return symbol;
  }

  private use(statement: PlacedStatement, span: Name, symbol: WorksheetSymbol | undefined): void {
    if (!symbol) return;
    const occurrence = { symbol, statement, span };
    symbol.occurrences.push(occurrence);
    this.occurrences.push(occurrence);
  }
}
