// The files in examples/. The build lists them, since a folder on a web server cannot be listed.
declare const EXAMPLE_FILES: string[] | undefined;

const files = typeof EXAMPLE_FILES === 'undefined' ? [] : EXAMPLE_FILES;

/** Such as `tour.prob`. */
export const EXAMPLES = files.filter((path) => path.endsWith('.prob'));
/** Such as `data/sales.csv`. */
export const EXAMPLE_DATA = files.filter((path) => !path.endsWith('.prob'));
