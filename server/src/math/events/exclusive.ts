import { Atoms, listAtoms } from './atoms';
import { type Model, ONE, reconcile, boundsAround, type Stated, totalChance, ZERO } from './fact';

/**
 * Events that are only exclusive need no solver. Each has one atom, and what the stated probabilities leave
 * over lies anywhere on the atoms without one. A bound is reached with all of it on a single atom.
 * Nothing if the probabilities sum to more than 1.
 */
export function exclusiveModel(
  events: readonly string[],
  chances: ReadonlyMap<string, Stated>,
): Model | undefined {
  const stated = totalChance([...chances.values()]);
  const taken = reconcile(stated, { lower: ZERO, upper: ONE });
  if (!taken) return undefined;
  const spare = ONE.sub(taken);
  return {
    bounds(question, given) {
      const atoms = Atoms.ofExclusive(events);
      const [asked, condition] = [atoms.where(question), atoms.where(given)];
      const [yes, no, neither] = [asked & condition, ~asked & condition, atoms.all ^ condition].map((set) => {
        const parts = listAtoms(set).map((atom) => chances.get(events[atom]));
        const known = parts.filter((part) => part !== undefined);
        return { mass: totalChance(known).value, isOpen: known.length < parts.length };
      });
      const ratios = [yes, no, neither].flatMap((receiver) => {
        const [part, rest] = [yes, no].map((side) => (side === receiver ? side.mass.add(spare) : side.mass));
        return receiver.isOpen && part.add(rest).gt(0) ? [part.div(part.add(rest))] : [];
      });
      return boundsAround(ratios);
    },
  };
}
