// The errors for a flag or an argument that a command cannot use, each with its likely mend.
import { CONSTANTS } from '../../library';
import type { Declaration, ParameterType } from '../../library/core/declaration';
import { closestMatch, inWords, Problem, type ProblemCode } from '../../library/core/problems';
import { flagsOf, longFlag, usageOf } from '../../library/core/spelling';
import type { CommandArgument, Name, Span } from '../../syntax/tree';
import { valueKey } from '../scope';
import { failure } from './failures';
import { bindingIn, type Frame, placeIn } from './frame';

export class Slips {
  constructor(
    private readonly declaration: Declaration,
    private readonly frame: Frame,
  ) {}

  unknownFlag(flag: Name): Error {
    const { name, parameters } = this.declaration;
    const message = `${name} has no flag ${flag.text}.`;
    const names = Object.keys(parameters);
    const all = names.flatMap((key) => flagsOf(key, parameters[key]));
    const usual = names.map((key) => inWords([longFlag(key), ...(parameters[key].flags ?? [])], 'or'));
    return this.negatedName(flag, 'unknown-option', message) ?? this.unknown(flag, message, all, usual);
  }

  unknownKey(key: Name): Error {
    const names = Object.keys(this.declaration.parameters);
    return this.unknown(key, `${this.declaration.name} has no option ${key.text}.`, names, names);
  }

  /** `next` is the flag that stands where the value should. */
  missingValue(flag: Name, type: ParameterType<unknown>, next: Name | undefined): Error {
    const message = `${flag.text} needs ${type.expected} after it.`;
    return (
      (next && this.negatedName(next, 'missing-argument', message)) ??
      this.at(flag, 'missing-argument', message)
    );
  }

  unwantedKey(owner: string, type: ParameterType<unknown>, argument: CommandArgument): Error {
    return this.at(argument, 'wrong-type', `${owner} takes ${type.expected}, not key=value.`);
  }

  leftOver(queue: CommandArgument[]): Error {
    const { name, parameters } = this.declaration;
    const texts = queue.map(({ start, end }) => this.frame.source.slice(start, end));
    const [text] = texts;
    const refuse = (hint: string, replace?: string) =>
      this.at(queue[0], 'extra-argument', `${name} has no use for ${text} here. ${hint}`, replace);
    if (texts.some((each) => each.startsWith('=') || each.endsWith('=')))
      return refuse('Write key=value without spaces.');
    if (/^(?:[-+*/^×−]|\*\*|mod)$/.test(text))
      return refuse('Put an expression that has spaces in brackets, as in (n + 1).');

    const flags = Object.keys(parameters).map(longFlag);
    const spelt = longFlag(text);
    const flag = flags.includes(spelt) ? spelt : text.length > 3 ? closestMatch(spelt, flags) : undefined;
    return flag
      ? refuse(`Did you mean ${flag}?`, flag)
      : refuse(`It is written: ${usageOf(this.declaration)}`);
  }

  /** `-z` is read as a flag even where z names a value, so that no new name changes what a command means. */
  private negatedName(flag: Name, code: ProblemCode, message: string): Error | undefined {
    const name = flag.text.slice(1);
    if (!CONSTANTS.has(name) && !bindingIn(this.frame, valueKey(name))) return undefined;
    const replace = `(${flag.text})`;
    return this.at(flag, code, `${message} For the negative of ${name}, write ${replace}.`, replace);
  }

  private unknown(written: Name, message: string, candidates: string[], listed: string[]): Error {
    const { text } = written;
    // One letter is no clue to another letter.
    const clues = /^-{0,2}.$/.test(text) ? [] : candidates;
    const completions = clues.filter((candidate) => candidate.startsWith(text));
    const match = completions.length === 1 ? completions[0] : closestMatch(text, clues);
    const hint = match ? `Did you mean ${match}?` : `It has ${listed.join(', ')}.`;
    return this.at(written, 'unknown-option', `${message} ${hint}`, match);
  }

  private at(span: Span, code: ProblemCode, message: string, replace?: string): Error {
    const fixes = replace ? [{ title: `Change to ${replace}`, replace }] : [];
    return failure(new Problem(code, message, { fixes }), placeIn(this.frame, span));
  }
}
