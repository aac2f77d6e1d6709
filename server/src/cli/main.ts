#!/usr/bin/env node
// The entry point of the command line.
import { loadEngine } from '../host/load-engine';

const words = process.argv.slice(2);
if (words[0] === 'lsp' && words.includes('--stdio'))
  void import('../lsp/start').then(({ startServer }) => startServer());
else
  void loadEngine('command-line')
    .commandLine()
    .then(({ runCommandLine }) => runCommandLine(words));
