// Each is loaded when a worksheet or the panel first needs it.
export const sweeping = () => require('./sweeps') as typeof import('./sweeps');
export const searching = () => require('./searches') as typeof import('./searches');
export const sliding = () => require('./inputs') as typeof import('./inputs');
