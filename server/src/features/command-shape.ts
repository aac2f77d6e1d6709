// Which parameter each piece of a command is for, as far as the text alone can tell. It must work on half a command,
// where the evaluator would stop at the first error.
import { DECLARATIONS } from '../library';
import type { Declaration, ParameterType } from '../library/core/declaration';
import { isChoice, parameterFlagged, parameterNamed } from '../library/core/spelling';
import type { CommandArgument, CommandItem, Node } from '../syntax/tree';

export interface CommandShape {
  declaration: Declaration;
  pieces: { item: CommandItem; parameter: string | undefined }[];
}

export function shapeOf({ name, items }: Node<'command'>): CommandShape | undefined {
  const declaration = DECLARATIONS.get(name.text);
  if (!declaration) return undefined;
  const { parameters, command } = declaration;
  const flagged = items.map((item) =>
    item.kind === 'flag' ? parameterFlagged(declaration, item.text) : undefined,
  );
  const positional = (command?.positional ?? []).filter((key) => !flagged.includes(key));
  let open: { parameter: string; taken: number } | undefined;

  const pieces = items.map((item, index) => {
    if (item.kind === 'flag') {
      const parameter = flagged[index];
      open = parameter === undefined ? undefined : { parameter, taken: 0 };
      return { item, parameter };
    }
    if (!open || !takesMore(parameters[open.parameter].type, open.taken, item)) {
      if (item.key) return { item, parameter: parameterNamed(declaration, item.key.text) };
      const isLast = index === items.length - 1;
      while (positional.length > 1 && !isLast && isPassedOver(declaration, positional[0], item))
        positional.shift();
      const parameter = positional.shift();
      open = parameter === undefined ? undefined : { parameter, taken: 0 };
    }
    if (open) open.taken += item.atoms.length;
    return { item, parameter: open?.parameter };
  });
  return { declaration, pieces };
}

function takesMore({ takes }: ParameterType<unknown>, taken: number, next: CommandArgument): boolean {
  if (takes === 'nothing') return false;
  if (typeof takes === 'object') return taken < (takes.repeats ?? takes.parts.length);
  if (takes === 'pairs' && next.key) return true;
  return (
    taken === 0 || (takes === 'numbers' && next.atoms.length === 1 && /^[-+.\d]/.test(next.atoms[0].text))
  );
}

/** A choice that may be left out, as the method is in `forecast sales --periods 3`. */
function isPassedOver({ parameters }: Declaration, name: string, { atoms }: CommandArgument): boolean {
  const { type, presence } = parameters[name];
  return presence !== 'required' && type.choices !== undefined && !isChoice(atoms[0].text, type);
}
