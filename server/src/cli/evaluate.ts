// `prob eval '…'` and `prob binom …`.
import { printable } from '../export/text';
import { inChosenFormat } from '../export/values';
import { ResultWriter } from '../worksheet/results';
import { evaluateOnce } from '../worksheet/worksheet';
import { helpFor } from './help';
import { type Options, readOptions } from './options';
import { emit, type Evaluated, statusOf } from './output';
import { diagnosticText, reportText } from './result-text';
import { statementFrom } from './shell-words';
import { print, printAside, shellHost, UsageError } from './terminal';

const OWN_OPTION = /^--(format|out|explain)(=|$)/;

export function evaluateText(words: string[]): number {
  // The statement may itself start with a hyphen, as -2^2 does.
  const isOption = (word: string, index: number) =>
    OWN_OPTION.test(word) || /^--(format|out)$/.test(words[index - 1] ?? '');
  const given = words.filter((word, index) => !isOption(word, index) && word !== '--').join(' ');
  // Windows' cmd passes single quotes on, and no statement starts with one.
  const text = given.replace(/^'(.*)'$/s, '$1');
  if (text.trim() === '')
    throw new UsageError('prob eval needs a statement, as in: prob eval "P(B(20, 0.5) > 6)"');
  const options = readOptions(words.filter(isOption));
  return report(evaluated(text), options);
}

export function evaluateCommandLine(command: string, words: string[]): number {
  // `--out` is ours. `--format` is the command's own.
  const isOption = (word: string, index: number) => /^--out(=|$)/.test(word) || words[index - 1] === '--out';
  const options = readOptions(words.filter(isOption));
  const commandWords = words.filter((word, index) => !isOption(word, index));
  const worksheet = evaluated(statementFrom(command, commandWords));
  // A command alone may be complete, as bootci is when its data is piped in.
  const { outcome } = worksheet.lines[0].entry;
  if (words.length === 0 && outcome.status === 'failed' && outcome.notes[0].code === 'missing-argument') {
    throw new UsageError(helpFor(command));
  }
  return report(worksheet, options);
}

function evaluated(text: string): Evaluated {
  return { path: 'result', text, lines: evaluateOnce(text, shellHost()) };
}

function report(worksheet: Evaluated, options: Options): number {
  emit([worksheet], options, () => printLast(worksheet, options));
  return statusOf([worksheet]);
}

/** Only the answer goes to standard output, so that a script can take it as it is. */
function printLast({ lines }: Evaluated, { explain }: Options): void {
  const results = new ResultWriter(lines).all();
  for (const result of results)
    for (const diagnostic of result.diagnostics) printAside(diagnosticText(diagnostic, result));

  const [line, result] = [lines.at(-1), results.at(-1)];
  if (!line || !result || line.entry.outcome.status !== 'done') return;
  const chosen = inChosenFormat(line.entry.outcome.value);
  print(chosen ?? [printable(result.text), reportText(line, explain)].filter(Boolean).join('\n\n'));
}
