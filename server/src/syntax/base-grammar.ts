import { EmbeddedActionsParser, type IToken, type TokenType } from 'chevrotain';
import { run, spanOf } from './nodes';
import * as Token from './tokens';
import type { Expression } from './tree';

export const MOST_NESTING = 100;

export class TooDeep extends Error {}

/**
 * What all the rules share. Chevrotain first runs each rule with placeholder tokens to learn it, so whatever
 * looks inside a token or a node is wrapped in ACTION.
 */
export abstract class BaseGrammar extends EmbeddedActionsParser {
  /** Outside brackets, `=` ends the left side of a statement. */
  protected equalsCompares = false;
  private depth = 0;

  override reset(): void {
    super.reset();
    this.equalsCompares = false;
    this.depth = 0;
  }

  /** Recovery may assume a closing bracket, but never invents a value or an operator. */
  protected override canTokenTypeBeInsertedInRecovery(type: TokenType): boolean {
    return type === Token.CloseParen || type === Token.CloseBracket;
  }

  /** Whether the token that many places ahead is of one of these types. */
  protected sees(places: number, ...types: TokenType[]): boolean {
    return types.includes(this.LA(places).tokenType);
  }

  /** A rule that gives a node, and an `invalid` one where it had to skip text. */
  protected node(name: string, body: () => Expression): () => Expression {
    return this.RULE(name, body, { recoveryValueFunc: () => this.invalid() });
  }

  protected invalid(): Expression {
    const { end } = this.since({ start: 0 });
    return { kind: 'invalid', start: end, end };
  }

  /** From a start up to the last token that was taken. A token that recovery assumed has no position. */
  protected since(first: { start: number }): { start: number; end: number } {
    if (this.RECORDING_PHASE) return { start: 0, end: 0 };
    return { start: first.start, end: spanOf(this.LA(0)).end || first.start };
  }

  protected comparing<T>(parse: () => T): T {
    const outer = this.equalsCompares;
    this.equalsCompares = true;
    try {
      return this.nested(parse);
    } finally {
      this.equalsCompares = outer;
    }
  }

  protected nested<T>(parse: () => T): T {
    if (++this.depth > MOST_NESTING) throw new TooDeep();
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Items inside brackets, with commas between them and perhaps one after the last. */
  protected separated(item: () => void): void {
    let mayFollow = true;
    const DEF = () => {
      item();
      mayFollow = this.OPTION5(() => this.CONSUME(Token.Comma)) !== undefined;
    };
    this.comparing(() => this.MANY({ GATE: () => mayFollow, DEF }));
  }

  protected runOf(
    name: string,
    kind: 'arithmetic' | 'and' | 'or',
    operator: TokenType,
    operand: () => () => Expression,
  ): () => Expression {
    return this.node(name, () => {
      const operands = [this.SUBRULE(operand())];
      const operators: IToken[] = [];
      this.MANY(() => {
        operators.push(this.CONSUME(operator));
        operands.push(this.SUBRULE2(operand()));
      });
      return this.ACTION(() => run(kind, operands, operators));
    });
  }
}
