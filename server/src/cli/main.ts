#!/usr/bin/env node
// The entry point of the command line.
import { LoadedEngine } from '../host/load-engine';

const words = process.argv.slice(2);
if (words[0] === 'lsp' && words.includes('--stdio'))
  void import('../lsp/node/start').then(({ startServer }) => startServer());
else {
  const engine = new LoadedEngine('command-line');
  engine.parts.commandLine().runCommandLine(words);
  engine.prepareNextStart();
}
