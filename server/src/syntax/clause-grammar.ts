import { ExpressionGrammar } from './expression-grammar';
import { nameFrom, spanOf } from './nodes';
import * as Token from './tokens';
import type { Clause, Expression, Goal, Override, Predictors, Unknown } from './tree';

/** The forms that give names a meaning of their own: `with`, `solve`, comprehensions and formulas. */
export abstract class ClauseGrammar extends ExpressionGrammar {
  protected readonly expression: () => Expression = this.node('expression', () => {
    const body = this.OR([
      { ALT: () => this.SUBRULE(this.search) },
      { ALT: () => this.SUBRULE(this.conditional) },
    ]);
    return this.OPTION(() => this.whatIf(body)) ?? body;
  });

  protected whatIf(body: Expression): Expression {
    const overrides: Override[] = [];
    this.CONSUME(Token.With);
    this.SUBRULE(this.override, { ARGS: [overrides] });
    this.MANY({
      GATE: () => this.sees(2, Token.Identifier) && this.sees(3, Token.Equals, Token.In, Token.Tilde),
      DEF: () => {
        this.OR3([{ ALT: () => this.CONSUME(Token.Comma) }, { ALT: () => this.CONSUME(Token.And) }]);
        this.SUBRULE2(this.override, { ARGS: [overrides] });
      },
    });
    return { kind: 'what-if', body, overrides, ...this.since(body) };
  }

  private readonly override = this.RULE('override', (overrides: Override[]) => {
    const name = nameFrom(this.CONSUME(Token.Identifier));
    const sign = this.OR(
      [Token.Equals, Token.In, Token.Tilde].map((type) => ({ ALT: () => this.CONSUME(type) })),
    );
    const value = this.nested(() => this.SUBRULE(this.range));
    this.ACTION(() => overrides.push({ name, value, sweeps: sign.tokenType === Token.In }));
  });

  private readonly search = this.node('search', () => {
    const word = this.CONSUME(Token.Goal);
    const goal = word.image.replace('ise', 'ize') as Goal;
    const body = this.comparing(() => this.SUBRULE(this.conditional));
    const unknowns: Unknown[] = [];
    this.SUBRULE(this.unknowns, { ARGS: [unknowns] });
    return { kind: 'search', goal, body, unknowns, ...this.since(spanOf(word)) };
  });

  /** A rule of its own, so that a search which is still being typed keeps its body. */
  private readonly unknowns = this.RULE('unknowns', (unknowns: Unknown[]) => {
    const closers = [Token.Comma, Token.And, Token.End, Token.CloseParen, Token.CloseBracket];
    this.CONSUME(Token.For);
    this.SUBRULE(this.unknown, { ARGS: [unknowns] });
    this.MANY({
      GATE: () =>
        this.sees(2, Token.Identifier) &&
        this.sees(3, ...closers, Token.In, Token.Between, Token.With, Token.For),
      DEF: () => {
        this.OR([{ ALT: () => this.CONSUME(Token.Comma) }, { ALT: () => this.CONSUME(Token.And) }]);
        this.SUBRULE2(this.unknown, { ARGS: [unknowns] });
      },
    });
  });

  private readonly unknown = this.RULE('unknown', (unknowns: Unknown[]) => {
    const unknown: Unknown = { name: nameFrom(this.CONSUME(Token.Identifier)) };
    this.ACTION(() => unknowns.push(unknown));
    this.OPTION(() =>
      this.OR([
        {
          ALT: () => {
            this.CONSUME(Token.In);
            unknown.among = this.SUBRULE(this.range);
          },
        },
        {
          ALT: () => {
            this.CONSUME(Token.Between);
            const low = this.SUBRULE(this.sum);
            this.CONSUME(Token.And);
            unknown.between = [low, this.SUBRULE2(this.sum)];
          },
        },
      ]),
    );
  });

  protected comprehension(item: Expression): Expression {
    const clauses: Clause[] = [];
    this.SUBRULE(this.loop, { ARGS: [clauses] });
    this.MANY2(() =>
      this.OR2([
        { ALT: () => this.SUBRULE2(this.loop, { ARGS: [clauses] }) },
        {
          ALT: () => {
            this.CONSUME(Token.If);
            clauses.push({ value: this.SUBRULE(this.disjunction) });
          },
        },
      ]),
    );
    return { kind: 'comprehension', item, clauses, ...this.since(item) };
  }

  private readonly loop = this.RULE('loop', (clauses: Clause[]) => {
    this.CONSUME(Token.For);
    const name = nameFrom(this.CONSUME(Token.Identifier));
    this.CONSUME(Token.In);
    const value = this.SUBRULE(this.range);
    this.ACTION(() => clauses.push({ name, value }));
  });

  protected formula(response: Expression): Expression {
    this.CONSUME(Token.Tilde);
    const predictors = this.SUBRULE(this.predictors);
    return { kind: 'formula', response, predictors, ...this.since(response) };
  }

  private readonly predictors = this.predictorRun('predictors', Token.Additive, () => this.crossed);
  private readonly crossed = this.predictorRun('crossed', Token.Multiplicative, () => this.interaction);
  private readonly interaction = this.predictorRun('interaction', Token.Colon, () => this.predictor);

  private readonly predictor: () => Predictors = this.predictorRule('predictor', () =>
    this.OR<Predictors>({
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          ALT: () => {
            this.CONSUME(Token.Dot);
            return { kind: 'others' };
          },
        },
        {
          ALT: () => {
            this.CONSUME(Token.OpenParen);
            const operand = this.nested(() => this.SUBRULE(this.predictors));
            this.CONSUME(Token.CloseParen);
            const order = this.OPTION(() => {
              this.CONSUME(Token.Power);
              return Number(this.CONSUME(Token.NumberLiteral).image);
            });
            return order === undefined ? operand : { kind: 'crossing', operand, order };
          },
        },
        { ALT: () => ({ kind: 'factor', value: this.SUBRULE(this.signed) }) },
      ],
    }),
  );

  private predictorRun(
    name: string,
    operator: typeof Token.Colon,
    operand: () => () => Predictors,
  ): () => Predictors {
    return this.predictorRule(name, () => {
      let left = this.SUBRULE(operand());
      this.MANY({
        // A quotient is no term of a formula, and is reported as a syntax error.
        GATE: () => operator !== Token.Multiplicative || this.LA(1).image === '*',
        DEF: () => {
          const { image } = this.CONSUME(operator);
          const kind = image === '+' || image === '*' || image === ':' ? image : '-';
          left = { kind, left, right: this.SUBRULE2(operand()) };
        },
      });
      return left;
    });
  }

  private predictorRule(name: string, body: () => Predictors): () => Predictors {
    return this.RULE(name, body, {
      recoveryValueFunc: (): Predictors => ({ kind: 'factor', value: this.invalid() }),
    });
  }
}
