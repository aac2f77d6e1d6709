import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Relation } from './fact';
import { eventsIn, type Formula, thresholdOf } from './formula';

/** Events that may overlap freely. More fit where `exclusive` rules combinations out. */
export const MOST_LINKED_EVENTS = 12;
const MOST_ATOMS = 2 ** MOST_LINKED_EVENTS;

/** A set of atoms, with one bit for each. */
export type AtomSet = bigint;

/** The atoms of some events: the ways in which they can turn out together. */
export class Atoms {
  readonly all: AtomSet;

  private constructor(
    readonly count: number,
    private readonly sets: ReadonlyMap<string, AtomSet>,
  ) {
    this.all = (1n << BigInt(count)) - 1n;
  }

  /** Atom i is the i-th event alone, and the last is none of them. */
  static ofExclusive(events: readonly string[]): Atoms {
    return new Atoms(events.length + 1, new Map(events.map((name, index) => [name, 1n << BigInt(index)])));
  }

  /** Every combination that the exclusions allow. Each is applied as soon as its events are there. */
  static of(events: readonly string[], exclusions: readonly Relation[]): Atoms {
    const widest = exclusions.toSorted((a, b) => b.plain.size - a.plain.size).at(0);
    let atoms = Atoms.ofExclusive([...(widest?.plain ?? [])]);
    for (const name of new Set([...exclusions.flatMap((relation) => relation.events), ...events])) {
      if (!atoms.sets.has(name)) atoms = atoms.splitBy(name).excluding(exclusions);
      if (atoms.count > MOST_ATOMS) {
        const size = `This links ${events.length} events, and the limit is ${MOST_LINKED_EVENTS} that may overlap freely.`;
        throw new MathError('limit', `${size} If some are exclusive or independent, state that above.`);
      }
      checkpoint();
    }
    return atoms.excluding(exclusions);
  }

  where(formula: Formula): AtomSet {
    if (formula.kind === 'truth') return formula.value ? this.all : 0n;
    if (formula.kind === 'event') return this.sets.get(formula.name) ?? 0n;
    if (formula.kind === 'not') return this.all ^ this.where(formula.operand);
    if (formula.kind === 'and')
      return formula.operands.reduce((set, part) => set & this.where(part), this.all);
    const count = thresholdOf(formula);
    // reached[k] holds the atoms in which at least k of the operands so far happen.
    const reached = [this.all];
    for (const operand of formula.operands) {
      const set = this.where(operand);
      for (let k = Math.min(count, reached.length); k > 0; k--) {
        const gained = reached[k - 1] & set;
        if (gained !== 0n) reached[k] = (reached.at(k) ?? 0n) | gained;
      }
    }
    return reached.at(count) ?? 0n;
  }

  private splitBy(name: string): Atoms {
    const shift = BigInt(this.count);
    const sets = new Map([...this.sets].map(([event, set]) => [event, set | (set << shift)]));
    return new Atoms(2 * this.count, sets.set(name, this.all << shift));
  }

  private excluding(exclusions: readonly Relation[]): Atoms {
    let allowed = this.all;
    for (const { members } of exclusions) {
      const operands = members.filter((member) => eventsIn([member]).every((name) => this.sets.has(name)));
      allowed &= ~this.where({ kind: 'atLeast', count: 2, operands });
    }
    if (allowed === this.all) return this;
    const places = new Map(listAtoms(allowed).map((atom, place) => [atom, BigInt(place)]));
    const compact = (set: AtomSet) =>
      listAtoms(set & allowed).reduce((packed, atom) => packed | (1n << (places.get(atom) ?? 0n)), 0n);
    return new Atoms(places.size, new Map([...this.sets].map(([name, set]) => [name, compact(set)])));
  }
}

export function listAtoms(set: AtomSet): number[] {
  const bits = set.toString(2);
  const atoms: number[] = [];
  for (let at = bits.indexOf('1'); at >= 0; at = bits.indexOf('1', at + 1)) atoms.push(bits.length - 1 - at);
  return atoms;
}
