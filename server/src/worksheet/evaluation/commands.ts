// Matches a command's flags and bare arguments to its parameters.
import { DECLARATIONS } from '../../library';
import { nestedList } from '../../library/arithmetic/mapping';
import type { Declaration, ParameterType } from '../../library/core/declaration';
import { isChoice, parameterFlagged, parameterNamed } from '../../library/core/spelling';
import { record, type Value } from '../../library/core/values';
import { helpBlocks } from '../../library/display/help';
import type { CommandArgument, Name, Node, Span } from '../../syntax/tree';
import { givenTwice } from './calls';
import { alone, ArgumentReader } from './command-arguments';
import { Slips } from './command-slips';
import type { Frame } from './frame';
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
  private readonly slips;

  constructor(
    private readonly declaration: Declaration,
    private readonly frame: Frame,
  ) {
    this.reader = new ArgumentReader(frame);
    this.slips = new Slips(declaration, frame);
  }

  /** Flags go first, so that bare arguments fill only what they leave. */
  match(node: Node<'command'>): Supplies {
    const runs: { flag?: Name; queue: CommandArgument[] }[] = [{ queue: [] }];
    for (const item of node.items) {
      if (item.kind === 'flag') runs.push({ flag: item, queue: [] });
      else runs[runs.length - 1].queue.push(item);
    }
    runs.forEach(({ flag, queue }, index) => flag && this.takeFlag(flag, queue, runs[index + 1]?.flag));
    const bare = runs.flatMap(({ queue }) => queue);
    for (const argument of bare) if (argument.key) this.takeKey(argument.key, argument);
    this.takePositional(bare.filter(({ key }) => !key).flatMap((argument) => this.reader.separate(argument)));
    return this.supplies;
  }

  private takeFlag(flag: Name, queue: CommandArgument[], next: Name | undefined): void {
    // One hyphen will do for two, where no short flag has that spelling.
    const name =
      parameterFlagged(this.declaration, flag.text) ?? parameterFlagged(this.declaration, `-${flag.text}`);
    if (name === undefined) throw this.slips.unknownFlag(flag);
    const { type } = this.declaration.parameters[name];
    if (type.takes === 'nothing' && !this.setsSwitch(flag, queue))
      return this.add(name, flag, { span: flag, value: () => true });
    if (queue.length === 0) throw this.slips.missingValue(flag, type, next);
    this.add(name, flag, this.take(type, queue, flag.text));
  }

  /** A switch needs no value, but may have one: `--exact false`, `--exact=wanted`. */
  private setsSwitch(flag: Name, queue: CommandArgument[]): boolean {
    const first = queue.at(0);
    return (
      this.frame.source[flag.end] === '=' || (!first?.key && first?.atoms[0].expression?.kind === 'truth')
    );
  }

  private takeKey(key: Name, argument: CommandArgument): void {
    const name = parameterNamed(this.declaration, key.text);
    if (name === undefined) throw this.slips.unknownKey(key);
    this.add(name, key, this.reader.supply(argument, this.declaration.parameters[name].type));
  }

  private takePositional(queue: CommandArgument[]): void {
    const { parameters, command } = this.declaration;
    for (const name of command?.positional ?? []) {
      if (queue.length === 0 || this.supplies.has(name)) continue;
      const { type, presence } = parameters[name];
      if (presence !== 'required' && type.choices && !this.mayBeChoice(queue, type)) continue;
      this.supplies.set(name, [this.take(type, queue, name)]);
    }
    if (queue.length > 0) throw this.slips.leftOver(queue);
  }

  /** A word that names nothing and has more behind it is a misspelt choice, not the next argument. */
  private mayBeChoice(queue: CommandArgument[], type: ParameterType<unknown>): boolean {
    const { word } = this.reader.supply(queue[0], type);
    if (!word || word.isNumber) return queue[0].atoms[0].expression?.kind === 'text' && queue.length > 1;
    if (isChoice(word.text, type)) return true;
    const named = word.value();
    return typeof named === 'string' ? isChoice(named, type) : named === undefined && queue.length > 1;
  }

  /** Takes from the front of the queue as much as the type wants. */
  private take(type: ParameterType<unknown>, queue: CommandArgument[], owner: string): Supplied {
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
    if (queue[0].key) throw this.slips.unwantedKey(owner, type, queue[0]);

    const numbers = type.takes === 'numbers' ? lengthOfRun((argument) => reader.isSingleNumber(argument)) : 0;
    if (numbers > 1) {
      const run = queue.splice(0, numbers);
      return {
        span: spanning(run),
        value: () => nestedList(run.map(({ atoms }) => reader.valueOf(atoms[0]))),
      };
    }
    if (typeof type.takes === 'object' && type.takes.repeats) {
      const {
        parts: [each],
        repeats: most,
      } = type.takes;
      // In `--data 1,2,3 4,5,6` each argument is a list of its own.
      const takesLists = each.takes === 'numbers';
      const isWhole = !takesLists && (queue[0].atoms.length > 1 || queue[0].atoms[0].text.startsWith('['));
      const run = queue.splice(
        0,
        isWhole
          ? 1
          : Math.min(
              most,
              lengthOfRun(({ key }) => !key),
            ),
      );
      const separate = takesLists ? run : run.flatMap(({ atoms }) => atoms.map(alone));
      const parts = separate.map((argument) => reader.supply(argument, each));
      return { span: spanning(run), parts, value: () => nestedList(parts.map((part) => part.value())) };
    }
    if (typeof type.takes === 'object') {
      const { parts } = type.takes;
      const { atoms } = queue[0];
      // The parts may be joined by commas too.
      const joined = atoms.length === parts.length;
      if (joined || (atoms.length === 1 && queue.length >= parts.length && !atoms[0].text.startsWith('['))) {
        const run = queue.splice(0, joined ? 1 : parts.length);
        const each = joined ? atoms.map(alone) : run;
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
}
