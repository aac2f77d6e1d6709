import type { Context } from '../core/context';
import { toggle } from '../core/types';

export const verboseParameter = toggle('Report progress, in a shell.');

/** A listener for the count so far, which logs each further tenth of the work. */
export function progressLog(total: number, plural: string, context: Context): (done: number) => void {
  let tenthsLogged = 0;
  return (done) => {
    const tenths = Math.floor((10 * done) / total);
    if (tenths > tenthsLogged) context.log(`Ran ${done} of ${total} ${plural}`);
    tenthsLogged = tenths;
  };
}
