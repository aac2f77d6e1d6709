// A web worker sets up only the part that it plays.
export const serverPart = () => require('./server') as typeof import('./server');
export const evaluatorPart = () => require('./evaluator') as typeof import('./evaluator');
