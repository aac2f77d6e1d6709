// How a declaration's parameters are written, in a call and in a command.
import type { Declaration, Parameter, ParameterType } from './declaration';

export function longFlag(name: string): string {
  return `--${name.replaceAll('_', '-')}`;
}

/** Every flag of a parameter, the short ones first. */
export function flagsOf(name: string, { flags = [], aliases = [] }: Parameter<unknown>): string[] {
  return [...new Set([...flags, ...[name, ...aliases].map(longFlag)])];
}

/** The parameter that a named argument means. A short flag's letter is a name too, where no parameter has it. */
export function parameterNamed({ parameters }: Declaration, word: string): string | undefined {
  const names = Object.keys(parameters).filter((name) => parameters[name].presence !== 'named');
  if (names.includes(word)) return word;
  return (
    names.find((name) => parameters[name].aliases?.includes(word)) ??
    names.find((name) => parameters[name].flags?.includes(`-${word}`))
  );
}

export function parameterFlagged(declaration: Declaration, flag: string): string | undefined {
  const { parameters } = declaration;
  const spelt = flag.replaceAll('_', '-');
  return Object.keys(parameters).find((name) => flagsOf(name, parameters[name]).includes(spelt));
}

/** A choice may be written in any case, and with underscores for its hyphens. */
export function choiceSpelt<Choice extends string>(
  word: string,
  choices: readonly Choice[],
): Choice | undefined {
  const spelt = word.toLowerCase().replaceAll('_', '-');
  return choices.find((choice) => choice === spelt);
}

export function isChoice(word: string, { choices = [] }: ParameterType<unknown>): boolean {
  return choiceSpelt(word, choices) !== undefined;
}

/** The parameters that a function's unnamed arguments fill, in order. */
export function positionalParameters({ parameters }: Declaration): string[] {
  return Object.keys(parameters).filter((name) => !parameters[name].namedOnly);
}

/** As it stands in a signature: `sd`, `places = 0`, `predict?` or `values…`. */
export function parameterLabel(name: string, parameter: Parameter<unknown>): string {
  if (parameter.presence === 'rest') return `${name}…`;
  if (parameter.presence === 'named') return 'name=value…';
  if (parameter.default !== undefined) return `${name} = ${JSON.stringify(parameter.default)}`;
  return parameter.presence === 'optional' ? `${name}?` : name;
}

export function signatureOf({ name, parameters }: Declaration): string {
  return `${name}(${Object.entries(parameters)
    .map(([key, parameter]) => parameterLabel(key, parameter))
    .join(', ')})`;
}

/** Such as `binom --trials TRIALS … [flags]`. */
export function usageOf({ name, parameters, command, oneOf = [] }: Declaration): string {
  const positional: readonly string[] = command?.positional ?? [];
  const withValue = (key: string) => {
    const flag = flagsOf(key, parameters[key])[0];
    return parameters[key].type.takes === 'nothing' ? flag : `${flag} ${key.toUpperCase()}`;
  };
  const isRequired = (key: string) => parameters[key].presence === 'required';
  const groups = oneOf.filter((group) => !group.some((key) => positional.includes(key)));
  return [
    name,
    ...positional.map((key) => (isRequired(key) ? key.toUpperCase() : `[${key.toUpperCase()}]`)),
    ...Object.keys(parameters)
      .filter((key) => isRequired(key) && !positional.includes(key))
      .map(withValue),
    ...groups.map((group) => `(${group.map(withValue).join(' | ')})`),
    '[flags]',
  ].join(' ');
}
