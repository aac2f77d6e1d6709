import { closestMatch, COMMAND_WORDS, LISTINGS, manual } from '../service/printing';
import { terminalOptions, UsageError } from './terminal';

/** Double quotes work in every shell. */
const USAGE = `Probability, statistics and forecasts. Ask a question, or run a worksheet of them:

  prob eval "P(B(20, 0.5) > 6)"                    More than 6 heads in 20 tosses
  prob eval "P(2d6 >= 10)" --explain               Dice, with the working
  prob eval "quantile(N(100, 15), 0.99)"           A percentile
  prob eval "P((5 to 10) * (20 to 40) > 300)"      Estimates, each as a 90% range
  prob eval "solve P(B(n, 0.3) > 0) > 0.95 for n"  How many tries are enough
  prob run notes.prob                              Every line of a worksheet
  prob run notes.prob --format html                The same as a report, with its charts

Usage:
  prob eval STATEMENT [options]  Evaluate one statement
  prob run FILE... [options]     Evaluate worksheets (*.prob works in any shell, and - reads standard input)
  prob COMMAND [flags]           Run one command, such as: prob binom -n 10 -k 3 -p 0.4
  prob help NAME                 Explain a command, a function or a word such as solve
  prob help functions            List all functions, by subject
  prob lsp --stdio               Start the language server, for an editor
  prob --version

Options:
  --format FORM  text (the default), json, csv, markdown or html
  --out DIR      Also write each result's tables, charts and formulas to DIR
  --explain      Show the working of every result
  --rows N       Show up to N rows of each table, or all of them with --rows all`;

const EXIT_STATUS = 'Exit status: 0, or 1 where a statement failed, or 2 for a wrong call.';

export function helpFor(name: string | undefined): string {
  if (name === undefined || ['run', 'eval', 'lsp'].includes(name))
    return [USAGE, `Commands:\n${commandList()}`, EXIT_STATUS].join('\n\n');
  if (name === 'functions')
    return `${manual().functionList(terminalOptions())}\n\nFor any of them: prob help NAME`;
  const help = manual().helpOn(name, terminalOptions());
  if (help) return help;
  const match = closestMatch(name, [...manual().topics(), 'functions']);
  const hint = match ? `Did you mean ${match}?` : 'See: prob help functions';
  throw new UsageError(`There is no command or function ${name}. ${hint}`);
}

function commandList(): string {
  const width = Math.max(...[...COMMAND_WORDS].map(({ length }) => length)) + 2;
  return [...COMMAND_WORDS].map((word) => `  ${word.padEnd(width)}${LISTINGS.get(word)?.summary}`).join('\n');
}
