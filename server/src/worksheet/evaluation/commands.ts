// Matches a command's flags and bare arguments to its parameters.
import { DECLARATIONS } from '../../library';
import { nestedList } from '../../library/arithmetic/mapping';
import type { Declaration, ParameterType } from '../../library/core/declaration';
import { closestMatch, inWords, misspelling, Problem } from '../../library/core/problems';
import { flagsOf, longFlag, parameterFlagged, parameterNamed, usageOf } from '../../library/core/spelling';
import { record, type Value } from '../../library/core/values';
import { helpBlocks } from '../../library/display/help';
import type { CommandArgument, Name, Node, Span } from '../../syntax/tree';
import { givenTwice } from './calls';
import { ArgumentReader } from './command-arguments';
import { failure } from './failures';
import { type Frame, placeIn } from './frame';
import { invoke, type Supplied, type Supplies } from './invoke';

export function evaluateCommand(node: Node<'command'>, frame: Frame): Value {
  const declaration = DECLARATIONS.get(node.name.text);
  if (!declaration) throw new Error(`${node.name.text} was parsed as a command, but is none.`);
  if (node.items.some((item) => item.kind === 'flag' && (item.text === '--help' || item.text === '-h'))) {
    const view = { text: () => declaration.summary, report: () => helpBlocks(declaration, true) };
    return { kind: 'object', noun: 'help', view };
  }
  return invoke(declaration, new Matcher(declaration, frame).match(node), node, frame);
}

class Matcher {
  private readonly supplies: Supplies = new Map();
  private readonly reader;

  constructor(
    private readonly declaration: Declaration,
    private readonly frame: Frame,
  ) {
    this.reader = new ArgumentReader(frame);
  }

  /** Flags go first, so that bare arguments fill only what they leave. */
  match(node: Node<'command'>): Supplies {
    const runs: { flag?: Name; queue: CommandArgument[] }[] = [{ queue: [] }];
    for (const item of node.items) {
      if (item.kind === 'flag') runs.push({ flag: item, queue: [] });
      else runs[runs.length - 1].queue.push(item);
    }
    for (const { flag, queue } of runs) if (flag) this.takeFlag(flag, queue);
    const bare = runs.flatMap(({ queue }) => queue);
    for (const argument of bare) if (argument.key) this.takeKey(argument.key, argument);
    this.takePositional(bare.filter(({ key }) => !key));
    return this.supplies;
  }

  private takeFlag(flag: Name, queue: CommandArgument[]): void {
    const { parameters } = this.declaration;
    const name = parameterFlagged(this.declaration, flag.text);
    if (name === undefined) {
      throw this.unknown(
        flag,
        'flag',
        Object.keys(parameters).flatMap((key) => flagsOf(key, parameters[key])),
      );
    }
    const { type } = parameters[name];
    if (type.takes === 'nothing') return this.add(name, flag, { span: flag, value: () => true });
    if (queue.length === 0)
      throw this.fail('missing-argument', `${flag.text} needs ${type.expected} after it.`, flag);
    this.add(name, flag, this.take(type, queue, flag));
  }

  private takeKey(key: Name, argument: CommandArgument): void {
    const name = parameterNamed(this.declaration, key.text);
    if (name === undefined) throw this.unknown(key, 'option', Object.keys(this.declaration.parameters));
    this.add(name, key, this.reader.supply(argument, this.declaration.parameters[name].type));
  }

  private takePositional(queue: CommandArgument[]): void {
    const { parameters, command } = this.declaration;
    for (const name of command?.positional ?? []) {
      if (queue.length === 0 || this.supplies.has(name)) continue;
      const { type, presence } = parameters[name];
      if (presence !== 'required' && type.choices && !this.mayBeChoice(queue, type)) continue;
      this.supplies.set(name, [this.take(type, queue, { ...queue[0], text: name })]);
    }
    if (queue.length === 0) return;
    const text = this.frame.source.slice(queue[0].start, queue[0].end);
    const flag =
      closestMatch(`--${text}`, Object.keys(parameters).map(longFlag)) ??
      (Object.hasOwn(parameters, text) ? longFlag(text) : undefined);
    const hint = flag ? `Did you mean ${flag}?` : `It is written: ${usageOf(this.declaration)}`;
    throw this.fail(
      'extra-argument',
      `${this.declaration.name} has no use for ${text} here. ${hint}`,
      queue[0],
    );
  }

  /** A word that names nothing and has more behind it is a misspelt choice, not the next argument. */
  private mayBeChoice(queue: CommandArgument[], type: ParameterType<unknown>): boolean {
    const { word } = this.reader.supply(queue[0], type);
    if (!word || word.isNumber) return queue[0].atoms[0].expression?.kind === 'text' && queue.length > 1;
    const choices = type.choices ?? [];
    if (choices.includes(word.text.toLowerCase().replaceAll('_', '-'))) return true;
    const named = word.value();
    return typeof named === 'string' ? choices.includes(named) : named === undefined && queue.length > 1;
  }

  /** Takes from the front of the queue as much as the type wants. */
  private take(type: ParameterType<unknown>, queue: CommandArgument[], owner: Name): Supplied {
    const { reader } = this;
    const lengthOfRun = (belongs: (argument: CommandArgument) => boolean) => {
      const end = queue.findIndex((argument) => !belongs(argument));
      return end < 0 ? queue.length : end;
    };
    const spanning = (run: CommandArgument[]): Span => ({
      start: run[0].start,
      end: run[run.length - 1].end,
    });

    if (type.takes === 'pairs' && queue[0].key) {
      const run = queue.splice(
        0,
        lengthOfRun(({ key }) => key !== undefined),
      );
      return { span: spanning(run), value: () => this.pairs(run, type) };
    }
    if (queue[0].key)
      throw this.fail('wrong-type', `${owner.text} takes ${type.expected}, not key=value.`, queue[0]);

    const numbers = type.takes === 'numbers' ? lengthOfRun((argument) => reader.isSingleNumber(argument)) : 0;
    if (numbers > 1) {
      const run = queue.splice(0, numbers);
      return {
        span: spanning(run),
        value: () => nestedList(run.map(({ atoms }) => reader.valueOf(atoms[0]))),
      };
    }
    if (typeof type.takes === 'object') {
      const { parts } = type.takes;
      const { atoms } = queue[0];
      // The parts may be joined by commas too.
      const joined = atoms.length === parts.length;
      if (joined || (atoms.length === 1 && queue.length >= parts.length && !atoms[0].text.startsWith('['))) {
        const run = queue.splice(0, joined ? 1 : parts.length);
        const each = joined ? atoms.map((atom) => ({ ...run[0], atoms: [atom], end: atom.end })) : run;
        const supplied = each.map((argument, index) => reader.supply(argument, parts[index]));
        return {
          span: spanning(run),
          parts: supplied,
          value: () => nestedList(supplied.map((part) => part.value())),
        };
      }
    }
    return reader.supply(queue.splice(0, 1)[0], type);
  }

  private pairs(run: CommandArgument[], type: ParameterType<unknown>): Value {
    const fields = new Map<string, Value>();
    for (const argument of run) {
      if (!argument.key) continue;
      if (fields.has(argument.key.text)) throw givenTwice(argument.key, this.frame);
      fields.set(argument.key.text, this.reader.supply(argument, type).value());
    }
    return record(Object.fromEntries(fields));
  }

  private add(name: string, written: Name, supplied: Supplied): void {
    const earlier = this.supplies.get(name) ?? [];
    if (earlier.length > 0 && this.declaration.parameters[name].presence !== 'rest')
      throw givenTwice(written, this.frame);
    this.supplies.set(name, [...earlier, supplied]);
  }

  private unknown(written: Name, noun: string, candidates: string[]): Error {
    const problem = misspelling(
      'unknown-option',
      `${this.declaration.name} has no ${noun} ${written.text}.`,
      {
        word: written.text,
        // One letter is no clue to another letter.
        candidates: /^--?.$/.test(written.text) ? [] : candidates,
        otherwise: `It has ${inWords(candidates)}.`,
      },
    );
    return failure(problem, placeIn(this.frame, written));
  }

  private fail(code: Problem['code'], message: string, span: Span): Error {
    return failure(new Problem(code, message), placeIn(this.frame, span));
  }
}
