// The code that is loaded on first use: in a browser, each `require` here is a file of its own, downloaded when it is
// first called. Only `require` is both lazy and synchronous.

/** In the order of the reference. */
export const SUBJECT_LOADERS = {
  arithmetic: () => (require('./arithmetic') as typeof import('./arithmetic')).arithmeticSubject,
  charts: () => (require('./display') as typeof import('./display')).charts,
  distributions: () => (require('./distributions') as typeof import('./distributions')).distributions,
  variables: () => (require('./variables') as typeof import('./variables')).variables,
  events: () => (require('./events') as typeof import('./events')).events,
  solving: () => (require('./solving') as typeof import('./solving')).solving,
  models: () => (require('./models') as typeof import('./models')).models,
  games: () => (require('./games') as typeof import('./games')).games,
  chains: () => (require('./chains') as typeof import('./chains')).chains,
  files: () => (require('./files') as typeof import('./files')).files,
  tables: () => (require('./tables') as typeof import('./tables')).tables,
  inference: () => (require('./inference') as typeof import('./inference')).inference,
  statistics: () => (require('./statistics') as typeof import('./statistics')).statistics,
  integers: () => (require('./integers') as typeof import('./integers')).integers,
  forecast: () => (require('./forecast') as typeof import('./forecast')).forecast,
  network: () => (require('./network') as typeof import('./network')).network,
};

export type SubjectName = keyof typeof SUBJECT_LOADERS;
