import type { IToken } from 'chevrotain';
import { BaseGrammar, MOST_NESTING, TooDeep } from './base-grammar';
import { cover, diceOf, literalNode, nameFrom, pair, run, spanOf } from './nodes';
import * as Token from './tokens';
import type { Argument, Expression } from './tree';

/** Calls in which `X = 7` compares, where in any other call it would name an argument. */
const TAKE_CONDITIONS = new Set(['P', 'if']);

/** The operators, from the loosest to the tightest. */
export abstract class ExpressionGrammar extends BaseGrammar {
  protected abstract readonly expression: () => Expression;
  /** What follows an item, where that is `for …`. */
  protected abstract comprehension(item: Expression): Expression;
  /** What follows an argument, where that is `~ …`. */
  protected abstract formula(response: Expression): Expression;

  protected readonly conditional = this.node('conditional', () => {
    const subject = this.SUBRULE(this.disjunction);
    const given = this.OPTION(() => {
      this.CONSUME(Token.Given);
      return this.comparing(() => this.SUBRULE2(this.disjunction));
    });
    return this.ACTION(() => pair('conditional', subject, given));
  });

  protected readonly disjunction = this.runOf('disjunction', 'or', Token.Or, () => this.conjunction);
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
    const compared = this.ACTION(() => run('comparison', operands, operators));
    const membership = this.OPTION({
      GATE: () => operators.length === 0,
      DEF: () => {
        const word = this.OR2([
          { ALT: () => this.CONSUME(Token.In) },
          { ALT: () => this.CONSUME(Token.NotIn) },
        ]);
        const choices = this.SUBRULE3(this.range);
        return this.ACTION((): Expression => {
          const operand = pair('membership', compared, choices);
          return word.tokenType === Token.In ? operand : { kind: 'not', operand, ...cover(operand, operand) };
        });
      },
    });
    return membership ?? compared;
  });

  protected readonly range = this.node('range', () => {
    const first = this.SUBRULE(this.sum);
    const whole = this.OPTION(() => {
      const sign = this.OR([{ ALT: () => this.CONSUME(Token.Range) }, { ALT: () => this.CONSUME(Token.To) }]);
      const last = this.SUBRULE2(this.sum);
      return this.ACTION(() => pair(sign.tokenType === Token.To ? 'estimate' : 'range', first, last));
    });
    return whole ?? first;
  });

  protected readonly sum = this.runOf('sum', 'arithmetic', Token.Additive, () => this.product);
  private readonly product = this.runOf('product', 'arithmetic', Token.Multiplicative, () => this.signed);

  /** A sign binds more loosely than the power after it, and a power's exponent may have a sign. */
  protected readonly signed: () => Expression = this.node('signed', () =>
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
          const multiplied = this.OPTION2({
            GATE: () => !exponent && base.kind === 'number' && this.startsMultiple(base.text, base.end),
            DEF: () => this.nested(() => this.SUBRULE3(this.signed)),
          });
          return this.ACTION(() => pair('multiple', pair('power', base, exponent), multiplied));
        },
      },
    ]),
  );

  /** A name that touches a number, unless it is more likely a slip in the number, as in `1e`, `1_` or `5%x`. */
  private startsMultiple(number: string, end: number): boolean {
    const { tokenType, startOffset, image } = this.LA(1);
    if (tokenType !== Token.Identifier || startOffset !== end || !/\d$/.test(number)) return false;
    return /^[eE]$/.test(image)
      ? this.sees(2, Token.Power, Token.OpenParen, Token.OpenBracket)
      : image[0] !== '_';
  }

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
            this.CONSUME(Token.Prime);
            return { kind: 'not', operand, ...this.since(operand) };
          },
        },
        {
          ALT: (): Expression => {
            this.CONSUME(Token.Dot);
            const name = nameFrom(this.CONSUME(Token.Identifier));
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
      { ALT: () => literalNode(this.CONSUME(Token.NumberLiteral)) },
      { ALT: () => literalNode(this.CONSUME(Token.Dice)) },
      { ALT: () => literalNode(this.CONSUME(Token.Text)) },
      { ALT: () => literalNode(this.CONSUME(Token.Truth)) },
      { ALT: () => this.SUBRULE(this.list) },
      {
        ALT: (): Expression => {
          const open = spanOf(this.CONSUME(Token.OpenParen));
          const operand = this.comparing(() => this.item());
          this.CONSUME(Token.CloseParen);
          const group: Expression = { kind: 'group', operand, ...this.since(open) };
          const dice = this.OPTION2({
            GATE: () => this.LA(1).image[0] === 'd',
            DEF: () => diceOf(this.CONSUME2(Token.Dice), group),
          });
          return dice ?? group;
        },
      },
    ]),
  );

  private readonly list = this.node('list', () => {
    const open = spanOf(this.CONSUME(Token.OpenBracket));
    const items: Expression[] = [];
    this.separated(() => items.push(this.item()));
    this.CONSUME(Token.CloseBracket);
    const span = this.since(open);
    // The brackets are the comprehension's own, unless it has had some already.
    const [only] = items;
    const isBare = items.length === 1 && only.kind === 'comprehension' && only.start === only.item.start;
    return isBare ? { ...only, ...span } : { kind: 'list', items, ...span };
  });

  /** Not a rule of its own, as each rule between a bracket and the next costs stack. */
  private item(): Expression {
    const value = this.SUBRULE(this.expression);
    return this.OPTION(() => this.comprehension(value)) ?? value;
  }

  private readonly nameOrCall = this.node('nameOrCall', () => {
    const name = nameFrom(this.CONSUME(Token.Identifier));
    const call = this.OPTION2((): Expression => {
      const given: Argument[] = [];
      this.CONSUME(Token.OpenParen);
      this.separated(() => {
        const key = this.OPTION3({
          GATE: () => this.LA(2).tokenType === Token.Equals && !TAKE_CONDITIONS.has(name.text),
          DEF: () => {
            const identifier = this.CONSUME2(Token.Identifier);
            this.CONSUME(Token.Equals);
            return nameFrom(identifier);
          },
        });
        const value = this.item();
        given.push({ name: key, value: this.OPTION4(() => this.formula(value)) ?? value });
      });
      this.CONSUME(Token.CloseParen);
      return { kind: 'call', name, arguments: given, ...this.since(name) };
    });
    return call ?? { kind: 'name', ...name };
  });
}
