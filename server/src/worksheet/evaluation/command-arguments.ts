// What a command's argument stands for.
import { CONSTANTS } from '../../library';
import { nestedList } from '../../library/arithmetic/mapping';
import type { ParameterType } from '../../library/core/declaration';
import { Problem } from '../../library/core/problems';
import { isChoice } from '../../library/core/spelling';
import { asNumber, isKind, list, type Value } from '../../library/core/values';
import { isFileName } from '../../syntax/command-text';
import type { Atom, CommandArgument } from '../../syntax/tree';
import { descendants } from '../../syntax/walk';
import { functionKey, valueKey } from '../scope';
import { functionNamed } from './calls';
import { failure } from './failures';
import { bindingIn, type Frame, placeIn } from './frame';
import type { Supplied } from './invoke';

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** Evaluates each atom of one command at most once, and only if its value is asked for. */
export class ArgumentReader {
  private readonly values = new Map<Atom, Value>();

  constructor(private readonly frame: Frame) {}

  supply(argument: CommandArgument, type: ParameterType<unknown>): Supplied {
    const { atoms } = argument;
    const span = { start: atoms[0].start, end: argument.end };
    if (atoms.length > 1) {
      const value = () => nestedList(atoms.map((atom) => this.valueOf(atom)));
      // `--regressors price,promo` names columns, unless each word is a list of the worksheet's own.
      const isList = (atom: Atom) => this.hasValue(atom) && isKind(this.valueOf(atom), 'list');
      const areNames =
        type.suggests === 'column' && atoms.every(({ isWord }) => isWord) && !atoms.every(isList);
      const text = atoms.map((atom) => atom.text).join(',');
      return { span, value, word: areNames ? { text, value: () => undefined, isNumber: false } : undefined };
    }

    const [atom] = atoms;
    const unquoted = quotedNumbers(atom, type);
    if (unquoted !== undefined) return { span, value: () => unquoted };
    const isNumber = !atom.isWord && !/[(["“']/.test(atom.text);
    const called = type.suggests === 'function' && atom.isWord ? functionNamed(atom, this.frame) : undefined;
    // `--stat mean` has nothing to do with a value called mean, not even with its error or its method.
    const named = () =>
      called ?? (!isChoice(atom.text, type) && this.hasValue(atom) ? this.valueOf(atom) : undefined);
    const word =
      atom.isWord || isNumber ? { text: firstAlternative(atom.text), value: named, isNumber } : undefined;
    return { span, word, value: () => called ?? this.valueOf(atom) };
  }

  /** The comma in `pearson xs, ys` parts two arguments, since a list of lists is no argument. */
  separate(argument: CommandArgument): CommandArgument[] {
    const { atoms } = argument;
    const joinsLists = atoms.length > 1 && this.hasValue(atoms[0]) && isKind(this.valueOf(atoms[0]), 'list');
    return joinsLists ? atoms.map(alone) : [argument];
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

/** An atom as an argument of its own. */
export function alone(atom: Atom): CommandArgument {
  return { kind: 'argument', atoms: [atom], start: atom.start, end: atom.end };
}

/** A shell drops the quotes of `--x "1, 2, 3"`, so a line pasted from one must mean the same here. */
function quotedNumbers({ expression }: Atom, type: ParameterType<unknown>): Value | undefined {
  const wantsText = type.fromWord !== undefined && type.takes !== 'numbers';
  if (expression?.kind !== 'text' || wantsText) return undefined;
  const items = expression.value.trim().split(/\s*,\s*|\s+/);
  if (!items.every((item) => DECIMAL.test(item))) return undefined;
  const numbers = items.map(Number);
  if (!numbers.every(Number.isFinite)) return undefined;
  return numbers.length === 1 ? numbers[0] : list(numbers);
}

/** Manuals write a choice as `<json|csv>`. Pasted as it stands, it means the first. */
function firstAlternative(word: string): string {
  return /^<([\w-]+)(?:\|[\w-]+)+>$/.exec(word)?.[1] ?? word;
}
