// Lines that many of the editor's tests use.

export const QUESTION = 'P(B(20,0.5) > 6)\n';
/** 247029/262144, in ten figures. */
export const ANSWER = '0.9423408508';
export const WORKING = /1\s−\sP\(.+\s≤\s6\)/;

/** Minutes of work, which the tests always stop. */
export const LONG_JOB = 'simulate --experiment binom --params n=100 k=50 p=0.5 --trials 4_000_000_000\n';
