// The entry point that fills the bytecode cache, for the use that its argument names.
import type { Use } from './bytecode-cache';
import { LoadedEngine } from './load-engine';

new LoadedEngine(process.argv[2] as Use).storeBytecode();
