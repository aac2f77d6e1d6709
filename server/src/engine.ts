// The one large bundle behind the command line, the server and its worker. Each sets up only its own part.
export const parts = {
  commandLine: () => import('./cli/commands'),
  server: () => import('./lsp/node/server'),
  worker: () => import('./lsp/node/worker'),
  rehearsal: () => import('./cli/rehearsal'),
};
