// Few calls write CSV, so its library is loaded on first use.
export const csvWriter = () => require('papaparse') as typeof import('papaparse');
