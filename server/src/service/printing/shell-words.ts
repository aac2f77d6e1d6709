import { DECLARATIONS } from '../../library';
import { parameterFlagged } from '../../library/core/spelling';
import { isFileName } from '../../syntax/command-text';

/** Words that the worksheet's reader would cut up or read otherwise than the shell did. */
const NEEDS_QUOTES = /[\s#"“”()[\]]|^[,']|[,\\]$|^$/;
const IS_WORKSHEET_TEXT = /^[([].*[)\]]$|^[-+\d.][-+\d.,\seE_%/]*$|^(\w+=\S+\s*)+$|^\w+\(.*\)(\.\w+)?$/;
/** Such as `2 ^ 64`, which the shell kept in one piece. */
const IS_SPACED_ARITHMETIC = /^[-\d(][-+*/^\d.e_%() ]* (?:[-+*/^]|\*\*) [-+*/^\d.e_%() ]+$/;
const IS_PLAIN = /^[\p{L}\d_./][\p{L}\d_./-]*$/u;

/** Puts a shell's arguments back together as the statement that they stand for. */
export function statementFrom(command: string, words: string[]): string {
  // No negative number is taken for a flag here, so the `--` that would protect one has nothing to do.
  const given = words.filter((word) => word !== '--').map((word) => word.replace(/[\r\n]+/g, ' '));
  if (given.length === 0) return `${command}()`;
  const spelt = given.map((word, index) => {
    const [, flag, value] = /^(--?[a-z][\w-]*)=(.*)$/is.exec(word) ?? [];
    if (flag) return `${flag}=${asArgument(value, takesName(command, flag))}`;
    const isFlag = /^--?[a-z][\w-]*$/i.test(word);
    return isFlag ? word : asArgument(word, takesName(command, given[index - 1] ?? ''));
  });
  return [command, ...spelt].join(' ');
}

/** Whether the flag takes the name of a column, a sheet or a file, in which any character is just itself. */
function takesName(command: string, flag: string): boolean {
  const declaration = DECLARATIONS.get(command);
  const parameter = declaration && parameterFlagged(declaration, flag);
  if (!parameter) return false;
  const { fromWord, takes, choices } = declaration.parameters[parameter].type;
  return fromWord !== undefined && !takes && !choices;
}

function asArgument(word: string, isName: boolean): string {
  if (isName || isFileName(word)) return IS_PLAIN.test(word) ? word : quoted(word);
  if (IS_SPACED_ARITHMETIC.test(word)) return `(${word})`;
  return !NEEDS_QUOTES.test(word) || IS_WORKSHEET_TEXT.test(word) ? word : quoted(word);
}

function quoted(word: string): string {
  return `"${word.replaceAll('"', '\\"')}"`;
}
