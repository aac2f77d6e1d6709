/** All that a worksheet has stated about its events so far. Adding a fact gives a new set. */
export type Facts = readonly never[];

export const NO_FACTS: Facts = [];
