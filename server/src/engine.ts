// The one large bundle behind the command line, the server and its worker. Each sets up only its own part.
export const parts = {
  commandLine: () => import('./cli/commands'),
  server: () => import('./lsp/server'),
  worker: () => import('./lsp/worker/worker'),
  rehearsal: () => import('./cli/rehearsal'),
};
