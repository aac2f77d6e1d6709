// What each name in a worksheet refers to, from the text alone. The rules are the evaluator's: a name means its latest
// definition above, values and functions have separate namespaces, and a fact declares the events that are new.
import { CONSTANTS, DECLARATIONS } from '../library';
import { isChoice, parameterNamed } from '../library/core/spelling';
import type { PlacedStatement } from '../syntax/parse';
import { offsetOf, type Position } from '../syntax/positions';
import type { Atom, Expression, Name, Node } from '../syntax/tree';
import { childrenOf, descendants, eventNamesOf, expressionsOf } from '../syntax/walk';
import { shapeOf } from './command-shape';

export interface WorksheetSymbol {
  name: string;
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
  private parameters: WorksheetSymbol[] = [];
  private declared = new Set<Expression>();

  add(statement: PlacedStatement): void {
    const { tree } = statement;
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

    if (tree.kind === 'function') {
      const symbol = this.define(statement, tree.name, 'function');
      symbol.parameters = this.parameters;
      this.functions.set(symbol.name, symbol);
    } else if (tree.kind === 'assignment' || tree.kind === 'variable') {
      const kind = tree.kind === 'variable' ? 'variable' : this.kindOf(tree.value);
      this.values.set(tree.name.text, this.define(statement, tree.name, kind));
    }
  }

  private visit(statement: PlacedStatement, node: Expression, wantsFunction = false): void {
    if (node.kind === 'name') {
      if (!this.declared.has(node)) this.use(statement, node, this.resolve(node.text, wantsFunction));
    } else if (node.kind === 'call') this.visitCall(statement, node);
    else if (node.kind === 'command') this.visitCommand(statement, node);
    else for (const child of childrenOf(node)) this.visit(statement, child);
  }

  private visitCall(statement: PlacedStatement, { name, arguments: given }: Node<'call'>): void {
    const own = this.functions.get(name.text);
    const declaration = own ? undefined : DECLARATIONS.get(name.text);
    if (!declaration) this.use(statement, name, own ?? this.resolve(name.text, false));
    for (const { name: key, value } of given) {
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
    return (
      this.parameters.find((parameter) => parameter.name === name) ??
      (wantsFunction ? (own ?? value) : (value ?? own))
    );
  }

  /** Events and variables pass their kind on through operators. */
  private kindOf(node: Expression): WorksheetSymbol['kind'] {
    if (node.kind === 'text') return 'text';
    if (node.kind === 'dice') return 'variable';
    if (node.kind === 'name') return this.values.get(node.text)?.kind ?? 'value';
    if (node.kind === 'command' || (node.kind === 'call' && node.name.text !== 'at_least')) return 'value';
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
