// Few calls ask for a report, a chart or help, and setting those up takes longer than a usual answer.
export const documents = () => require('./documents') as typeof import('./documents');
export const manual = () => require('./help') as typeof import('./help');
