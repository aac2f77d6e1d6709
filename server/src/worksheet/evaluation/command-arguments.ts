// What a command's argument stands for.
import { CONSTANTS } from '../../library';
import { nestedList } from '../../library/arithmetic/mapping';
import type { ParameterType } from '../../library/core/declaration';
import { Problem } from '../../library/core/problems';
import { asNumber, type Value } from '../../library/core/values';
import { isFileName } from '../../syntax/command-text';
import type { Atom, CommandArgument } from '../../syntax/tree';
import { descendants } from '../../syntax/walk';
import { functionKey, valueKey } from '../scope';
import { functionNamed } from './calls';
import { failure } from './failures';
import { bindingIn, type Frame, placeIn } from './frame';
import type { Supplied } from './invoke';

/** Evaluates each atom of one command at most once, and only if its value is asked for. */
export class ArgumentReader {
  private readonly values = new Map<Atom, Value>();

  constructor(private readonly frame: Frame) {}

  supply(argument: CommandArgument, type: ParameterType<unknown>): Supplied {
    const { atoms } = argument;
    const span = { start: atoms[0].start, end: argument.end };
    if (atoms.length > 1) return { span, value: () => nestedList(atoms.map((atom) => this.valueOf(atom))) };

    const [atom] = atoms;
    const isNumber = !atom.isWord && !/[(["“']/.test(atom.text);
    const called = type.suggests === 'function' && atom.isWord ? functionNamed(atom, this.frame) : undefined;
    const named = () => called ?? (this.hasValue(atom) ? this.valueOf(atom) : undefined);
    const word =
      atom.isWord || isNumber ? { text: firstAlternative(atom.text), value: named, isNumber } : undefined;
    return { span, word, value: () => called ?? this.valueOf(atom) };
  }

  /** Whether an argument can be part of a run like `1 2 3`. */
  isSingleNumber({ key, atoms }: CommandArgument): boolean {
    return (
      !key && atoms.length === 1 && this.hasValue(atoms[0]) && asNumber(this.valueOf(atoms[0])) !== undefined
    );
  }

  valueOf(atom: Atom): Value {
    const known = this.values.get(atom);
    if (known !== undefined) return known;
    if (!atom.expression) {
      const hint = isFileName(atom.text)
        ? ` For a column of that file, write read("${atom.text}").name.`
        : '';
      const problem = new Problem('wrong-type', `${atom.text} is neither a number nor a name.${hint}`);
      throw failure(problem, placeIn(this.frame, atom));
    }
    const value = this.frame.evaluate(atom.expression, this.frame);
    this.values.set(atom, value);
    return value;
  }

  /** A word has a value where every name in it does, so `holt-winters` is no subtraction. */
  private hasValue({ expression, isWord }: Atom): boolean {
    if (!expression || !isWord) return expression !== undefined;
    const { frame } = this;
    return descendants([expression]).every(
      (node) =>
        node.kind !== 'name' ||
        CONSTANTS.has(node.text) ||
        bindingIn(frame, valueKey(node.text)) ||
        bindingIn(frame, functionKey(node.text)),
    );
  }
}

/** Manuals write a choice as `<json|csv>`. Pasted as it stands, it means the first. */
function firstAlternative(word: string): string {
  return /^<([\w-]+)(?:\|[\w-]+)+>$/.exec(word)?.[1] ?? word;
}
