// The parser knows no functions and only correctly spelt commands, so it cannot tell what a first word was for.
import { COMMAND_WORDS, DECLARATIONS } from '../../library';
import { closestMatch } from '../../library/core/problems';
import { argumentsFollow } from '../../syntax/command-text';
import { fault } from '../../syntax/faults';
import type { SyntaxFault } from '../../syntax/tree';
import type { Note } from '../entry';

const STATEMENT_WORDS = ['plot', 'assert', 'set', 'exclusive', 'independent', 'observe'];

export function syntaxError(found: SyntaxFault, source: string): Note {
  const { code, message, fix, start, end } =
    (found.code === 'syntax' && firstWordFault(source, found)) || found;
  const span = { start, end: Math.min(end, source.length) };
  const edits = fix ? [{ title: fix.title, text: fix.replace, ...span }] : [];
  return { severity: 'error', code, message, ...span, edits, related: [] };
}

function firstWordFault(source: string, found: SyntaxFault): SyntaxFault | undefined {
  const [, assignment, word] = /^((?:[\p{L}\d_]+ *= *)?)(\p{L}+)/u.exec(source.slice(0, 200)) ?? [];
  if (!word || COMMAND_WORDS.has(word) || STATEMENT_WORDS.includes(word) || /^(if|let)$/i.test(word))
    return undefined;
  const span = { start: assignment.length, end: assignment.length + word.length };
  if (!argumentsFollow(source, span.end)) return undefined;

  const rest = source.slice(span.end).trim();
  if (DECLARATIONS.has(word) && found.start === span.start) {
    // Where the argument of `sqrt 2 + 3` ends is for the user to say.
    if (/[-+*/^\n~]|\s=\s/.test(rest)) return fault(span, `Functions take round brackets: write ${word}(…).`);
    const call = `${word}(${rest})`;
    return fault({ ...span, end: source.length }, `Functions take round brackets: write ${call}.`, call);
  }
  const meant = closestMatch(word, assignment ? COMMAND_WORDS : [...COMMAND_WORDS, ...STATEMENT_WORDS]);
  return meant ? fault(span, `There is no command ${word}. Did you mean ${meant}?`, meant) : undefined;
}
