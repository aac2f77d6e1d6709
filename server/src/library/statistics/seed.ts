import { Random } from '../../math/random';
import type { Context } from '../core/context';
import { optional } from '../core/declaration';
import { bigWhole } from '../core/types';

export function seedParameter(flags?: string[]) {
  const help =
    "Gives the same numbers wherever the command stands. Without it, the worksheet's seed is used.";
  return optional(bigWhole(), help, { flags, namedOnly: true });
}

export function streamFor(seed: bigint | undefined, context: Context): Random {
  return seed === undefined ? context.random() : new Random(String(seed));
}
