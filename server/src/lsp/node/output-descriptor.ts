/** The worker writes here, one line of JSON for each message. Its standard output is left to what a library may print. */
export const OUTPUT_DESCRIPTOR = 3;
