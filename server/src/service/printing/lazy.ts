// Few calls write a report or a chart, and setting up their libraries takes longer than a usual answer.
export const documents = () => require('./documents') as typeof import('./documents');
