import { EmbeddedActionsParser, type IToken, type TokenType } from 'chevrotain';
import { cover, literal, nameOf, pair, run, spanOf } from './nodes';
import * as Token from './tokens';
import type { Argument, Expression } from './tree';

export const MOST_NESTING = 100;

export class TooDeep extends Error {}

/** Calls in which `X = 7` compares, where in any other call it would name an argument. */
const TAKE_CONDITIONS = new Set(['P', 'if']);

/**
 * The grammar of expressions, from the loosest operator to the tightest. Chevrotain first runs each rule with
 * placeholder tokens to learn it, so whatever looks inside a token or a node is wrapped in ACTION.
 */
export abstract class ExpressionGrammar extends EmbeddedActionsParser {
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

  protected readonly expression = this.node('expression', () => {
    const subject = this.SUBRULE(this.disjunction);
    const given = this.OPTION(() => {
      this.CONSUME(Token.Given);
      return this.comparing(() => this.SUBRULE2(this.disjunction));
    });
    return this.ACTION(() => pair('conditional', subject, given));
  });

  private readonly disjunction = this.runOf('disjunction', 'or', Token.Or, () => this.conjunction);
  private readonly conjunction = this.runOf('conjunction', 'and', Token.And, () => this.negation);

  private readonly negation: () => Expression = this.node('negation', () =>
    this.OR([
      {
        ALT: () => {
          const not = this.CONSUME(Token.Not);
          const operand = this.nested(() => this.SUBRULE(this.negation));
          return this.ACTION((): Expression => ({ kind: 'not', operand, ...cover(spanOf(not), operand) }));
        },
      },
      { ALT: () => this.SUBRULE(this.comparison) },
    ]),
  );

  private readonly comparison = this.node('comparison', () => {
    const operands = [this.SUBRULE(this.range)];
    const operators: IToken[] = [];
    this.MANY({
      GATE: () => this.equalsCompares || this.LA(1).tokenType !== Token.Equals,
      DEF: () => {
        operators.push(
          this.OR([{ ALT: () => this.CONSUME(Token.Compare) }, { ALT: () => this.CONSUME(Token.Equals) }]),
        );
        operands.push(this.SUBRULE2(this.range));
      },
    });
    return this.ACTION(() => run('comparison', operands, operators));
  });

  private readonly range = this.node('range', () => {
    const first = this.SUBRULE(this.sum);
    const last = this.OPTION(() => {
      this.CONSUME(Token.Range);
      return this.SUBRULE2(this.sum);
    });
    return this.ACTION(() => pair('range', first, last));
  });

  private readonly sum = this.runOf('sum', 'arithmetic', Token.Additive, () => this.product);
  private readonly product = this.runOf('product', 'arithmetic', Token.Multiplicative, () => this.signed);

  /** A sign binds more loosely than the power after it, and a power's exponent may have a sign. */
  private readonly signed: () => Expression = this.node('signed', () =>
    this.OR([
      {
        ALT: () => {
          const sign = this.CONSUME(Token.Additive);
          const operand = this.nested(() => this.SUBRULE(this.signed));
          const kind = sign.image === '+' ? 'group' : 'negate';
          return this.ACTION((): Expression => ({ kind, operand, ...cover(spanOf(sign), operand) }));
        },
      },
      {
        ALT: () => {
          const base = this.SUBRULE(this.suffixed);
          const exponent = this.OPTION(() => {
            this.CONSUME(Token.Power);
            return this.nested(() => this.SUBRULE2(this.signed));
          });
          return this.ACTION(() => pair('power', base, exponent));
        },
      },
    ]),
  );

  private readonly suffixed = this.node('suffixed', () => {
    let operand = this.SUBRULE(this.primary);
    let suffixes = 0;
    this.MANY(() => {
      if (++suffixes > MOST_NESTING) throw new TooDeep();
      operand = this.OR([
        {
          ALT: (): Expression => {
            this.CONSUME(Token.Bang);
            return { kind: 'factorial', operand, ...this.since(operand) };
          },
        },
        {
          ALT: (): Expression => {
            this.CONSUME(Token.Dot);
            const name = nameOf(this.CONSUME(Token.Identifier));
            return { kind: 'field', operand, name, ...this.since(operand) };
          },
        },
        {
          ALT: (): Expression => {
            this.CONSUME(Token.OpenBracket);
            const right = this.comparing(() => this.SUBRULE(this.expression));
            this.CONSUME(Token.CloseBracket);
            return { kind: 'index', left: operand, right, ...this.since(operand) };
          },
        },
      ]);
    });
    return operand;
  });

  private readonly primary: () => Expression = this.node('primary', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.nameOrCall) },
      { ALT: () => literal(this.CONSUME(Token.NumberLiteral)) },
      { ALT: () => literal(this.CONSUME(Token.Dice)) },
      { ALT: () => literal(this.CONSUME(Token.Text)) },
      { ALT: () => literal(this.CONSUME(Token.Truth)) },
      { ALT: () => this.SUBRULE(this.list) },
      {
        ALT: (): Expression => {
          const open = spanOf(this.CONSUME(Token.OpenParen));
          const operand = this.comparing(() => this.SUBRULE(this.expression));
          this.CONSUME(Token.CloseParen);
          return { kind: 'group', operand, ...this.since(open) };
        },
      },
    ]),
  );

  private readonly list = this.node('list', () => {
    const open = spanOf(this.CONSUME(Token.OpenBracket));
    const items: Expression[] = [];
    this.separated(() => items.push(this.SUBRULE(this.expression)));
    this.CONSUME(Token.CloseBracket);
    return { kind: 'list', items, ...this.since(open) };
  });

  private readonly nameOrCall = this.node('nameOrCall', () => {
    const name = nameOf(this.CONSUME(Token.Identifier));
    const call = this.OPTION2((): Expression => {
      const given: Argument[] = [];
      this.CONSUME(Token.OpenParen);
      this.separated(() => {
        const key = this.OPTION3({
          GATE: () => this.LA(2).tokenType === Token.Equals && !TAKE_CONDITIONS.has(name.text),
          DEF: () => {
            const identifier = this.CONSUME2(Token.Identifier);
            this.CONSUME(Token.Equals);
            return nameOf(identifier);
          },
        });
        given.push({ name: key, value: this.SUBRULE(this.expression) });
      });
      this.CONSUME(Token.CloseParen);
      return { kind: 'call', name, arguments: given, ...this.since(name) };
    });
    return call ?? { kind: 'name', ...name };
  });

  /** A rule that gives a node, and an `invalid` one where it had to skip text. */
  protected node(name: string, body: () => Expression): () => Expression {
    return this.RULE(name, body, { recoveryValueFunc: () => this.invalid() });
  }

  protected invalid(): Expression {
    const { end } = this.since({ start: 0 });
    return { kind: 'invalid', start: end, end };
  }

  /** From a start up to the last token that was taken. A token that recovery assumed has no position. */
  protected since({ start }: { start: number }): { start: number; end: number } {
    return { start, end: this.RECORDING_PHASE ? start : spanOf(this.LA(0)).end || start };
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

  private nested<T>(parse: () => T): T {
    if (++this.depth > MOST_NESTING) throw new TooDeep();
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Items inside brackets, with commas between them and perhaps one after the last. */
  private separated(item: () => void): void {
    let mayFollow = true;
    this.comparing(() =>
      this.MANY({
        GATE: () => mayFollow,
        DEF: () => {
          item();
          mayFollow = this.OPTION(() => this.CONSUME(Token.Comma)) !== undefined;
        },
      }),
    );
  }

  private runOf(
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
