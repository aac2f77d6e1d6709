// Ways of asking backwards that other tools, or plain words, suggest.
import { CONSTANTS, DECLARATIONS } from '../../library';
import { isName } from '../../syntax/tokens';
import {
  argumentsAt,
  bracketAround,
  BRACKETED,
  inSyntax,
  NAME,
  NUMBER,
  type Slip,
  slip,
  adviseWriting,
} from './faulty-line';

const GOAL = 'solve|m(?:ax|in)imi[sz]e';
const LEAD = String.raw`(?<=^|^${NAME}\s*=\s*)`;

export const SEARCH_SLIPS: Slip[] = [
  slip(String.raw`${LEAD}(${GOAL})${BRACKETED}$`, ([, goal], { source, meaningOf }, { start }) => {
    const [question, ...unknowns] = argumentsAt(source, start + goal.length)?.written ?? [];
    if (meaningOf(goal) || !question || !unknowns.every(isName)) return undefined;
    if (goal === 'solve' && !/[=<>≤≥]/.test(question))
      return {
        message: 'Write solve and an equation, as in solve x^2 = 4 for x. For a matrix, write inverse(M).',
        fixes: [],
      };
    return adviseWriting(
      `${goal} takes no brackets.`,
      `${goal} ${question} for ${unknowns.join(', ') || 'x'}`,
    );
  }),
  inSyntax(
    slip(
      String.raw`^find\s+(?:the\s+)?(?:(?:smallest|least|largest|greatest|minimum|maximum|value\s+of)\s+)?(${NAME})\s+(?:such\s+that|so\s+that|for\s+which|where|if)\s+(.*?)\.?$`,
      ([, name, claim]) => adviseWriting('To find a value, use solve.', `solve ${claim} for ${name}`),
      'i',
    ),
  ),
  inSyntax(
    slip(String.raw`(?<=(?:${GOAL})\s.*\sfor\s+${NAME})\s*([<>]=?)\s*(${NUMBER})$`, ([, sign, end]) => ({
      message: 'Say where to look with between.',
      fixes: [sign.startsWith('>') ? ` between ${end} and inf` : ` between -inf and ${end}`],
    })),
  ),
  inSyntax(
    slip(String.raw`(?<=\S\s+)for(?=\s+(${NAME})\s*(?:=(?!=)|in\s))`, (_, { code }, { start }) => {
      const isPlain = !bracketAround(code, start) && !new RegExp(String.raw`\b(?:${GOAL})\s`).test(code);
      return isPlain && adviseWriting('Other values for a name follow the word with.', 'with');
    }),
  ),
  slip(
    String.raw`${LEAD}(integra(?:l|te))${BRACKETED}$`,
    ([, word], { source, error, meaningOf }, { start, end }) => {
      const [body, ...others] = argumentsAt(source, start + word.length)?.written ?? [];
      const name = source.slice(error.start, error.end);
      if (error.code !== 'unknown-name' || !body?.includes(name) || CONSTANTS.has(name) || others.length < 2)
        return undefined;
      const isBuiltIn = body === name && DECLARATIONS.has(name);
      if (body === name && !isBuiltIn) return undefined;
      const own = ['f', 'g', 'h', 'integrand'].find((one) => !meaningOf(one)) ?? 'integrand';
      const definition = isBuiltIn ? `${own}(x) = ${name}(x)` : `${own}(${name}) = ${body}`;
      const text = `${definition}\n${source.slice(0, start)}${word}(${own}, ${others.slice(-2).join(', ')})`;
      return {
        message: `${word} takes a function that you have defined. Write ${definition} above, and then give it ${own}.`,
        fixes: [{ title: `Define ${definition}`, start: 0, end, text }],
      };
    },
  ),
];
