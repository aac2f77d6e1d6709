// Advice that the parser or the evaluator gives from too little of the line, and which is not the likely meaning.
import { CONSTANTS, DECLARATIONS } from '../../library';
import { positionalParameters } from '../../library/core/spelling';
import { argumentsAt, bracketAround, type Edit, type FaultyLine, NAME } from './faulty-line';

/** What to say instead, where an error's fix is not to be offered. */
export function doubtAbout(edit: Edit, line: FaultyLine): string | undefined {
  const { source, code, error } = line;
  const old = source.slice(edit.start, edit.end);
  if (error.code === 'unknown-name' && isOtherName(old, edit, line))
    return `Nothing above is called ${old}. Define it first, as in ${old} ~ … or ${old} = ….`;
  if (error.code === 'unknown-function' && isOtherFunction(old, edit, line))
    return `There is no function ${old}. Define it above, as in ${old}(x) = ….`;
  if (edit.title === 'Insert a comma' && !takesSeveral(bracketAround(code, edit.start + 1)))
    return error.message.replace('A comma or an operator', 'An operator');
  if (edit.title === 'Insert *' && error.code === 'syntax') {
    const factor = new RegExp(String.raw`\s(${NAME})$`, 'u').exec(old)?.[1];
    const isUnknown = factor && code[edit.end] !== '(' && !line.meaningOf(factor) && !CONSTANTS.has(factor);
    if (isUnknown && !isParameter(factor, code))
      return `An operator is missing before '${factor}'. A remark starts with #.`;
  }
  if (edit.title === 'Make it a remark' && /[=~]/.test(code) && code.split(/\s+/).length < 8)
    return 'This is no statement. A definition is written name = value, and a remark starts with #.';
  return undefined;
}

function isParameter(name: string, code: string): boolean {
  return (
    /^[^\s(]+\(([^()]*)\)\s*=/
      .exec(code)?.[1]
      .split(/\s*,\s*/)
      .includes(name) ?? false
  );
}

/** `X` and `x` are two things in probability: a variable and a value of it. */
function isOtherName(name: string, { text, start }: Edit, { code, meaningOf }: FaultyLine): boolean {
  if (name.length > 2 || name.toLowerCase() !== text.toLowerCase()) return false;
  const isUsedToo = code.match(new RegExp(NAME, 'gu'))?.includes(text) ?? false;
  const isRandom = (one: string) => meaningOf(one) === 'variable' || meaningOf(one) === 'event';
  const names = code.match(new RegExp(NAME, 'gu')) ?? [];
  const isAskedAbout =
    /^(?:P|E|Var|SD)$/.test(bracketAround(code, start)?.name ?? '') && !names.some(isRandom);
  return isUsedToo || (isAskedAbout && !isRandom(text));
}

/** Among names of three letters, one letter makes another word. Nor is a function meant that the call does not fit. */
function isOtherFunction(name: string, { text, end }: Edit, { source, meaningOf }: FaultyLine): boolean {
  const declaration = meaningOf(text) === 'function' ? undefined : DECLARATIONS.get(text);
  if (!declaration) return false;
  // `asin` and `lgamma` are functions of their own.
  if (/^(?:a|arc|l)(?:sin|cos|tan|gamma|beta|choose|factorial)h?$|^erfc$|^expm1$|^log1p$/.test(name))
    return true;
  const letters = (word: string) => [...word.toLowerCase()].sort().join('');
  const differences = [...name.toLowerCase()].filter(
    (letter, place) => letter !== text[place]?.toLowerCase(),
  );
  if (name.length === 3 && text.length === 3 && differences.length === 1 && letters(name) !== letters(text))
    return true;
  const given = argumentsAt(source, source.indexOf('(', end))?.written.length ?? 0;
  const parameters = Object.values(declaration.parameters);
  const isAlike = name.toLowerCase() === text.toLowerCase();
  return (
    !isAlike &&
    parameters.length === 1 &&
    parameters[0].presence !== 'rest' &&
    given > 1 &&
    !/^(?:E|SD|count)$/.test(declaration.name)
  );
}

function takesSeveral(bracket: ReturnType<typeof bracketAround>): boolean {
  if (bracket?.sign === '[') return true;
  if (!bracket?.name) return false;
  const declaration = DECLARATIONS.get(bracket.name);
  if (!declaration) return true;
  const names = positionalParameters(declaration);
  return names.length > 1 || names.some((name) => declaration.parameters[name].presence === 'rest');
}
