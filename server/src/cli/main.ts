#!/usr/bin/env node
import { createRequire } from 'node:module';
import { version } from '../../../package.json';
import { COMMAND_WORDS } from '../library';
import { closestMatch } from '../library/core/problems';
import { evaluateCommandLine, evaluateText } from './evaluate';
import { helpFor } from './help';
import { print, UsageError } from './terminal';
import { runWorksheets } from './run';

const WRONG_CALL = 2;
const SUBCOMMANDS = ['run', 'eval', 'lsp', 'help'];

/** Gives the exit status. */
function main([word, ...words]: string[]): number {
  if (word === undefined) throw new UsageError(helpFor(undefined));
  if (word === '--version' || word === '-V') return print(version);
  if (word === 'help' || word === '--help' || word === '-h') return print(helpFor(words[0]));

  const isCommand = COMMAND_WORDS.has(word);
  if (!isCommand && !SUBCOMMANDS.includes(word)) {
    const match = closestMatch(word, [...SUBCOMMANDS, ...COMMAND_WORDS]);
    const hint = match
      ? `Did you mean ${match}?`
      : word.endsWith('.prob')
        ? `Try: prob run ${word}`
        : 'See prob --help.';
    throw new UsageError(`There is no command ${word}. ${hint}`);
  }
  if (words.includes('--help') || words.includes('-h')) return print(helpFor(isCommand ? word : undefined));
  if (isCommand) return evaluateCommandLine(word, words);
  if (word === 'run') return runWorksheets(words);
  return word === 'eval' ? evaluateText(words) : startServer(words);
}

function startServer(words: string[]): number {
  if (!words.includes('--stdio'))
    throw new UsageError('The language server speaks over standard input and output: prob lsp --stdio');
  // The server is a bundle of its own, which no other call should have to load.
  createRequire(__filename)('./server.js');
  return 0;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exitCode = WRONG_CALL;
}
