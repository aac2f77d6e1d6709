import { COMMAND_WORDS } from '../library';
import { Command, Comma, Dot, Identifier, OpenParen, tokenize } from '../syntax/tokens';
import type { Name, ParsedStatement } from '../syntax/tree';

/** The names in a statement by its tokens alone, without fields, the names of arguments, or the words of a sentence. */
export function looseNamesOf({ source, fault }: ParsedStatement): { name: Name; isCalled: boolean }[] {
  const isSentence = /^\p{L}+ \p{L}+ \p{L}+/u.test(source) && !/[=~(]/.test(source);
  if (isSentence || (fault?.code !== 'syntax' && fault?.code !== 'unclosed-bracket')) return [];
  const tokens = tokenize(source, COMMAND_WORDS);
  // A command's arguments are read one by one, so its tree is whole.
  if (tokens.some(({ tokenType }) => tokenType === Command)) return [];
  return tokens.flatMap(({ tokenType, image: text, startOffset: start }, index) => {
    const [previous, next] = [tokens[index - 1]?.tokenType, tokens.at(index + 1)];
    const startsArgument =
      previous === Comma ||
      (previous === OpenParen &&
        tokens[index - 2]?.tokenType === Identifier &&
        tokens[index - 2].image !== 'P');
    if (tokenType !== Identifier || previous === Dot || (startsArgument && next?.image === '=')) return [];
    return { name: { text, start, end: start + text.length }, isCalled: next?.tokenType === OpenParen };
  });
}
