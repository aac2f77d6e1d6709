import { version } from '../../../package.json';
import { closestMatch, COMMAND_WORDS, LISTINGS } from '../service/printing';
import { evaluateCommandLine, evaluateText } from './evaluate';
import { helpFor } from './help';
import { print, printAside, UsageError } from './terminal';
import { runWorksheets } from './run';

const [FAILED, WRONG_CALL] = [1, 2];
const SUBCOMMANDS = ['run', 'eval', 'lsp', 'help'];

export function runCommandLine(words: string[]): void {
  try {
    process.exitCode = dispatch(words);
  } catch (error) {
    const isWrongCall = error instanceof UsageError;
    // Left uncaught, a fault of ours would come with a whole line of the bundle.
    printAside(isWrongCall ? error.message : `prob met a fault in itself: ${(error as Error).stack}`);
    process.exitCode = isWrongCall ? WRONG_CALL : FAILED;
  }
}

/** Gives the exit status. */
function dispatch([word, ...words]: string[]): number {
  if (word === undefined) throw new UsageError(helpFor(undefined));
  if (word === '--version' || word === '-V') return print(version);
  if (word === 'help' || word === '--help' || word === '-h') return print(helpFor(words[0]));

  const isCommand = COMMAND_WORDS.has(word);
  if (!isCommand && !SUBCOMMANDS.includes(word))
    throw new UsageError(`There is no command ${word}. ${hintFor(word)}`);
  if (words.includes('--help') || words.includes('-h')) return print(helpFor(isCommand ? word : undefined));
  if (isCommand) return evaluateCommandLine(word, words);
  if (word === 'run') return runWorksheets(words);
  if (word === 'eval') return evaluateText(words);
  throw new UsageError('The language server speaks over standard input and output: prob lsp --stdio');
}

function hintFor(unknownWord: string): string {
  if (unknownWord.endsWith('.prob')) return `Try: prob run ${unknownWord}`;
  if (LISTINGS.has(unknownWord))
    return `It is a function. Try: prob eval "${unknownWord}(…)", or: prob help ${unknownWord}`;
  if (/^[^"$`\\]*[(+*/^~][^"$`\\]*$/.test(unknownWord)) return `Try: prob eval "${unknownWord}"`;
  const match = closestMatch(unknownWord, [...SUBCOMMANDS, ...COMMAND_WORDS]);
  if (match) return `Did you mean ${match}?`;
  return 'See prob --help.';
}
