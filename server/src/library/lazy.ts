// Code that completion loads only when it is asked for.

export const loadWorkbookReader = () => require('../data/workbook') as typeof import('../data/workbook');
