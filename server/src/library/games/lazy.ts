// Plain dice, and sums and extremes of plain numbers, must not wait for the code of pools.
export const pooling = () => require('./pooling') as typeof import('./pooling');
