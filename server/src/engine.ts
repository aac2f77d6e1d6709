// The parts of the engine that Node.js starts from. Each process sets up only its own. See scripts/engine.mjs.
export const parts = {
  commandLine: () => require('./cli/commands') as typeof import('./cli/commands'),
  server: () => require('./lsp/node/server') as typeof import('./lsp/node/server'),
  worker: () => require('./lsp/node/worker') as typeof import('./lsp/node/worker'),
  rehearsal: () => require('./cli/rehearsal') as typeof import('./cli/rehearsal'),
};
