import { defaultParserErrorProvider, type IToken } from 'chevrotain';
import { ClauseGrammar } from './clause-grammar';
import { LookaheadOnDemand } from './lookahead';
import { nameFrom, spanOf } from './nodes';
import * as Token from './tokens';
import type { CommandArgument, CommandItem, Expression, Statement } from './tree';

/** `left = right` or `left ~ right`. Which statement it is depends on the shape of its left side. */
export interface UnreadDefinition {
  kind: 'definition';
  left: Expression;
  sign: IToken;
  right: Expression;
}

export class StatementGrammar extends ClauseGrammar {
  /** `validate` has Chevrotain check the grammar itself, which is for a test, as it slows the start. */
  constructor(validate = false, recoveryEnabled = true) {
    super(Token.ALL_TOKENS, {
      recoveryEnabled,
      maxLookahead: 1,
      lookaheadStrategy: new LookaheadOnDemand({ maxLookahead: 1 }),
      skipValidations: !validate,
      // An error's message is only the label of what was expected; faults.ts words it.
      errorMessageProvider: {
        ...defaultParserErrorProvider,
        buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
        buildNoViableAltMessage: () => 'a value',
        buildEarlyExitMessage: () => 'a value',
        buildNotAllInputParsedMessage: () => 'the end of the line',
      },
    });
    this.performSelfAnalysis();
  }

  readonly statement = this.RULE(
    'statement',
    () => {
      const statement = this.OR<Statement | UnreadDefinition>([
        { ALT: () => this.plot() },
        { ALT: () => this.relation() },
        { ALT: () => this.assertion() },
        { ALT: () => this.setting() },
        { ALT: () => this.observation() },
        { ALT: () => this.valueOrDefinition() },
      ]);
      // Text left over is reported by Chevrotain, and costs none of the tree.
      this.OPTION4(() => this.CONSUME(Token.End));
      return statement;
    },
    { recoveryValueFunc: (): Statement => ({ kind: 'expression', value: this.invalid() }) },
  );

  /** One argument of a command, read as an expression. */
  readonly atom = this.node('atom', () => {
    const value = this.SUBRULE(this.expression);
    this.OPTION(() => this.CONSUME(Token.End));
    return value;
  });

  private readonly value = this.node('value', () =>
    this.OR([{ ALT: () => this.SUBRULE(this.command) }, { ALT: () => this.SUBRULE(this.expression) }]),
  );

  private readonly values = this.RULE(
    'values',
    () => {
      const values: Expression[] = [];
      this.AT_LEAST_ONE_SEP({ SEP: Token.Comma, DEF: () => values.push(this.SUBRULE(this.value)) });
      return values;
    },
    { recoveryValueFunc: () => [] },
  );

  private readonly command = this.node('command', () => {
    const name = nameFrom(this.CONSUME(Token.Command));
    const items: CommandItem[] = [];
    this.MANY(() =>
      items.push(
        this.OR([
          {
            ALT: (): CommandItem => {
              const flag = nameFrom(this.CONSUME(Token.Flag));
              // Word processors turn two hyphens into a dash.
              const text = flag.text.replace(/^[–—]/, '--').replace(/=$/, '');
              return {
                kind: 'flag',
                text,
                start: flag.start,
                end: flag.end - Number(flag.text.endsWith('=')),
              };
            },
          },
          { ALT: () => this.commandArgument() },
        ]),
      ),
    );
    const command: Expression = { kind: 'command', name, items, ...this.since(name) };
    return this.OPTION2(() => this.SUBRULE(this.commandWhatIf, { ARGS: [command] })) ?? command;
  });

  private readonly commandWhatIf = this.RULE('commandWhatIf', (command: Expression) => this.whatIf(command));

  private commandArgument(): CommandArgument {
    const key = this.OPTION(() => this.CONSUME(Token.Key));
    const words = [this.CONSUME(Token.Word)];
    this.MANY2(() => {
      this.CONSUME(Token.Comma);
      words.push(this.CONSUME2(Token.Word));
    });
    return this.ACTION(() => ({
      kind: 'argument',
      key: key && nameFrom({ ...key, image: key.image.slice(0, -1) }),
      atoms: words.map((word) => ({ text: word.image, ...spanOf(word), isWord: true })),
      ...this.since(spanOf(key ?? words[0])),
    }));
  }

  /** `plot a, b` is a call of the function `plot`. */
  private plot(): Statement {
    const name = nameFrom(this.CONSUME(Token.Plot));
    const values = this.comparing(() => this.SUBRULE(this.values));
    const given = this.ACTION(() => values.map((value) => ({ value })));
    return { kind: 'expression', value: { kind: 'call', name, arguments: given, ...this.since(name) } };
  }

  private relation(): Statement {
    const relation = this.CONSUME(Token.Relation).image as 'exclusive' | 'independent';
    return { kind: 'relation', relation, events: this.SUBRULE2(this.values) };
  }

  private assertion(): Statement {
    this.CONSUME(Token.Assert);
    return { kind: 'assert', value: this.comparing(() => this.SUBRULE(this.value)) };
  }

  private observation(): Statement {
    this.CONSUME(Token.Observe);
    const value = this.comparing(() => this.SUBRULE2(this.expression));
    const law = this.OPTION3(() => {
      this.CONSUME2(Token.Tilde);
      return this.SUBRULE3(this.expression);
    });
    return { kind: 'observation', value, law };
  }

  private setting(): Statement {
    this.CONSUME(Token.Setting);
    const name = nameFrom(this.CONSUME(Token.Identifier));
    this.OPTION(() => this.CONSUME(Token.Equals));
    return { kind: 'set', name, value: this.SUBRULE(this.expression) };
  }

  private valueOrDefinition(): Statement | UnreadDefinition {
    const left = this.SUBRULE2(this.value);
    const definition = this.OPTION2((): UnreadDefinition => {
      const sign = this.OR2([
        { ALT: () => this.CONSUME2(Token.Equals) },
        { ALT: () => this.CONSUME(Token.Tilde) },
      ]);
      return { kind: 'definition', left, sign, right: this.SUBRULE3(this.value) };
    });
    return definition ?? { kind: 'expression', value: left };
  }
}
