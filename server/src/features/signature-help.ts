import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { declarationsOf } from '../library';
import type { Declaration } from '../library/core/declaration';
import { flagsOf, parameterLabel, parameterNamed, positionalParameters } from '../library/core/spelling';
import { parameterHelp } from '../library/display/help';
import { type Cursor, argumentNameIn } from './cursor';
import { type SymbolIndex, symbolsAbove, type WorksheetSymbol } from './symbols';

interface Slot {
  name: string;
  label: string;
  help?: string;
}

export function signatureHelpAt(cursor: Cursor, index: SymbolIndex): SignatureHelp | null {
  const { call, command, isInComment } = cursor;
  if (isInComment) return null;
  if (!call) return command ? commandSignature(command) : null;

  const own = ownFunction(cursor, index);
  if (own?.parameters) {
    const slots = own.parameters.map(({ name }) => ({ name, label: name }));
    const active = argumentNameIn(call.arguments.at(-1) ?? '') ?? slots[call.arguments.length - 1]?.name;
    return helpOf([signature(`${own.name}(`, slots, ', ', ')', active, own.statement.source.slice(0, 200))]);
  }
  const forms = declarationsOf(call.name);
  if (forms.length === 0) return null;
  const signatures = forms.map((form) => {
    const slots = Object.entries(form.parameters).map(([name, parameter]) => ({
      name,
      label: parameterLabel(name, parameter),
      help: parameterHelp(parameter),
    }));
    return signature(`${call.name}(`, slots, ', ', ')', activeParameter(form, call.arguments), form.summary);
  });
  // The text alone tells the forms apart only by the names and the number of the arguments.
  const keys = call.arguments.flatMap((argument) => argumentNameIn(argument) ?? []);
  const fitting = forms.findIndex(
    (form) => keys.every((key) => parameterNamed(form, key)) && activeParameter(form, call.arguments),
  );
  return helpOf(signatures, Math.max(0, fitting));
}

/** The worksheet's own function that the cursor is in a call of. */
export function ownFunction({ call, firstLine }: Cursor, index: SymbolIndex): WorksheetSymbol | undefined {
  return symbolsAbove(index, firstLine).find(({ kind, name }) => kind === 'function' && name === call?.name);
}

/** The parameter that the last of these arguments is for. */
export function activeParameter(declaration: Declaration, written: readonly string[]): string | undefined {
  const named = written.map((argument) => parameterNamed(declaration, argumentNameIn(argument) ?? ''));
  if (named.at(-1) !== undefined) return named.at(-1);
  const forAnyName = Object.keys(declaration.parameters).find(
    (name) => declaration.parameters[name].presence === 'named',
  );
  if (forAnyName && argumentNameIn(written.at(-1) ?? '')) return forAnyName;
  const free = positionalParameters(declaration).filter((name) => !named.includes(name));
  const place = named.filter((name) => name === undefined).length - 1;
  return free.find((name, index) => index === place || declaration.parameters[name].presence === 'rest');
}

/** A command has too many flags for one line, so this shows its bare arguments and the flag in hand. */
function commandSignature({ declaration, pieces }: NonNullable<Cursor['command']>): SignatureHelp | null {
  const { name: word, parameters, command, summary } = declaration;
  const active = pieces.at(-1)?.parameter;
  if (active === undefined) return null;
  const positional: readonly string[] = command?.positional ?? [];
  const slots = [...new Set([...positional, active])].map((name) => {
    const parameter = parameters[name];
    const flag = positional.includes(name) ? [] : [flagsOf(name, parameter).join('|')];
    const label = [...flag, ...(parameter.type.takes === 'nothing' ? [] : [name.toUpperCase()])].join(' ');
    return { name, label, help: parameterHelp(parameter) };
  });
  return helpOf([signature(`${word} `, slots, ' ', '', active, summary)]);
}

function signature(
  head: string,
  slots: Slot[],
  gap: string,
  tail: string,
  active: string | undefined,
  documentation: string,
): SignatureInformation {
  let start = head.length;
  const parameters = slots.map(({ label, help }) => {
    const place: [number, number] = [start, start + label.length];
    start += label.length + gap.length;
    return { label: place, documentation: help };
  });
  const label = `${head}${slots.map((slot) => slot.label).join(gap)}${tail}`;
  const place = slots.findIndex(({ name }) => name === active);
  // An index past the end marks none.
  return { label, documentation, parameters, activeParameter: place < 0 ? slots.length : place };
}

function helpOf(signatures: SignatureInformation[], activeSignature = 0): SignatureHelp {
  return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
}
