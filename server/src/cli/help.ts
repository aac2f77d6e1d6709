import { blocksToText } from '../export/terminal';
import { COMMAND_WORDS, DECLARATIONS } from '../library';
import { closestMatch } from '../library/core/problems';
import { helpBlocks } from '../library/display/help';
import { terminalOptions, UsageError } from './terminal';

const USAGE = `Usage:
  prob run FILE... [options]     Evaluate worksheets (- reads standard input)
  prob eval STATEMENT [options]  Evaluate one statement, such as 'P(B(20, 0.5) > 6)'
  prob COMMAND [flags]           Run one command, such as: prob binom -n 10 -k 3 -p 0.4
  prob help NAME                 Explain a command or a function
  prob lsp --stdio               Start the language server
  prob --version

Options:
  --format FORM  text (the default), json, csv, markdown or html
  --out DIR      Also write each result's tables, charts and formulas to DIR
  --explain      Show the working of every result

Exit status: 0, or 1 where a statement failed, or 2 for a wrong call.`;

export function helpFor(name: string | undefined): string {
  if (name === undefined || ['run', 'eval', 'lsp'].includes(name)) {
    const commands = [...COMMAND_WORDS].map(
      (word) => `  ${word.padEnd(10)}${DECLARATIONS.get(word)?.summary}`,
    );
    return `${USAGE}\n\nCommands:\n${commands.join('\n')}`;
  }
  const declaration = DECLARATIONS.get(name);
  if (declaration)
    return blocksToText(helpBlocks(declaration, declaration.command !== undefined), terminalOptions());
  const match = closestMatch(name, DECLARATIONS.keys());
  throw new UsageError(`There is no command or function ${name}.${match ? ` Did you mean ${match}?` : ''}`);
}
