// `prob eval '…'` and `prob binom …`.
import { evaluated, type Evaluated, lastAnswer, statementFrom } from '../service/printing';
import { helpFor } from './help';
import { MANY_ROWS, type ShellOptions, readOptions } from './options';
import { emit } from './output';
import { print, printAside, shellHost, UsageError } from './terminal';

/** What the files of `--out` are named after. */
const TITLE = 'result';
const OWN_OPTION = /^--(format|out|rows|explain)(=|$)/;

export function evaluateText(words: string[]): number {
  // The statement may itself start with a hyphen, as -2^2 does.
  const isOption = (word: string, index: number) =>
    OWN_OPTION.test(word) || /^--(format|out|rows)$/.test(words[index - 1] ?? '');
  const given = words.filter((word, index) => !isOption(word, index) && word !== '--').join(' ');
  // Windows' cmd passes single quotes on, and no statement starts with one.
  const text = given.replace(/^'(.*)'$/s, '$1');
  if (text.trim() === '')
    throw new UsageError('prob eval needs a statement, as in: prob eval "P(B(20, 0.5) > 6)"');
  const options = readOptions(words.filter(isOption));
  return report(evaluated(TITLE, text, shellHost()), options);
}

export function evaluateCommandLine(command: string, words: string[]): number {
  // `--out` is ours. `--format` is the command's own.
  const isOption = (word: string, index: number) => /^--out(=|$)/.test(word) || words[index - 1] === '--out';
  const options = readOptions(words.filter(isOption));
  const commandWords = words.filter((word, index) => !isOption(word, index));
  const worksheet = evaluated(TITLE, statementFrom(command, commandWords), shellHost());
  // A command alone may be complete, as bootci is when its data is piped in.
  const { outcome } = worksheet.lines[0].entry;
  if (words.length === 0 && outcome.status === 'failed' && outcome.notes[0].code === 'missing-argument') {
    throw new UsageError(helpFor(command));
  }
  return report(worksheet, { ...options, rows: MANY_ROWS });
}

/** Only the answer goes to standard output, so that a script can take it as it is. */
function report(worksheet: Evaluated, options: ShellOptions): number {
  return emit([worksheet], options, () => {
    const { answer, notes } = lastAnswer(worksheet, options);
    for (const note of notes) printAside(note);
    if (answer !== undefined) print(answer);
  });
}
