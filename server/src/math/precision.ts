/** Below this a double loses digits. */
export const LEAST_FULL_PRECISION = 1e-307;
