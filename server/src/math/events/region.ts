// Bounds on a probability as a linear programme over the atoms (Boole, 1854; Hailperin, 1965).
import { type Fraction, toFraction } from '../rational';
import { type Atoms, type AtomSet, listAtoms } from './atoms';
import { type ChanceBounds, ONE, reconcile, type Stated, ZERO } from './fact';
import { type LinearForm, Polytope } from './linear-program';

/** The ways of sharing probability among some atoms that agree with the facts so far. */
export class Region {
  private constructor(
    readonly atoms: Atoms,
    private readonly polytope: Polytope,
    /** The conditions of the facts. Each must keep a chance of happening, or its fact would say nothing. */
    private readonly conditions: readonly AtomSet[],
  ) {}

  static whole(atoms: Atoms): Region | undefined {
    return atoms.count > 0 ? new Region(atoms, Polytope.simplex(atoms.count), []) : undefined;
  }

  /** The part where P(event | given) is as stated, but for rounding. Nothing if there is none. */
  stating(event: AtomSet, given: AtomSet, stated: Stated): Region | undefined {
    const isKnown = given === this.atoms.all || this.conditions.includes(given);
    const region = isKnown ? this : new Region(this.atoms, this.polytope, [...this.conditions, given]);
    const exact = region.where(event, given, stated.value)?.ifConditionsPossible();
    // A value that only rounding keeps from its bound leaves a sliver of probability on some atom.
    if (exact && !(stated.blur > 0 && exact.polytope.hasSliver(toFraction(stated.blur)))) return exact;
    const bounds = this.bounds(event, given);
    const value = bounds && reconcile(stated, bounds);
    return (value && region.where(event, given, value)?.ifConditionsPossible()) ?? exact;
  }

  /** The part where P(event and given) is exactly `share` times P(given). */
  where(event: AtomSet, given: AtomSet, share: Fraction): Region | undefined {
    const polytope =
      given === this.atoms.all
        ? this.polytope.where(indicator(event), share)
        : this.polytope.where(excess(event, given, share), ZERO);
    return polytope && new Region(this.atoms, polytope, this.conditions);
  }

  rested(): Region {
    return new Region(this.atoms, this.polytope.rested(), this.conditions);
  }

  ifConditionsPossible(): Region | undefined {
    let possible = this.conditions.length > 0 ? this.polytope.support() : 0n;
    for (const condition of this.conditions) {
      if ((possible & condition) !== 0n) continue;
      const corner = this.cornerWith(condition);
      if (!corner) return undefined;
      possible |= corner.support();
    }
    return this;
  }

  /** Nothing where `given` cannot happen. */
  bounds(event: AtomSet, given: AtomSet): ChanceBounds | undefined {
    const corner = this.cornerWith(given);
    if (!corner) return undefined;
    return {
      lower: ONE.sub(this.greatest(~event, given, corner)),
      upper: this.greatest(event, given, corner),
    };
  }

  /**
   * A conditional probability is a ratio of linear forms. It exceeds r just where P(event and given) −
   * r P(given) is positive, so maximise that and raise r until it no longer is (Dinkelbach, 1967).
   */
  private greatest(event: AtomSet, given: AtomSet, start: Polytope): Fraction {
    if (given === this.atoms.all) return massOf(start.maximise(indicator(event & given)), event & given);
    let ratio = massOf(start, event & given).div(massOf(start, given));
    for (let corner = start; ;) {
      corner = corner.maximise(excess(event, given, ratio));
      const [part, whole] = [massOf(corner, event & given), massOf(corner, given)];
      if (part.lte(ratio.mul(whole))) return ratio;
      ratio = part.div(whole);
    }
  }

  private cornerWith(set: AtomSet): Polytope | undefined {
    if (massOf(this.polytope, set).gt(0)) return this.polytope;
    const corner = this.polytope.maximise(indicator(set));
    return massOf(corner, set).gt(0) ? corner : undefined;
  }
}

function indicator(set: AtomSet): LinearForm {
  return [{ coefficient: 1n, columns: listAtoms(set) }];
}

/** A whole multiple of P(event and given) − share × P(given). */
function excess(event: AtomSet, given: AtomSet, share: Fraction): LinearForm {
  return [
    { coefficient: share.d - share.n, columns: listAtoms(event & given) },
    { coefficient: -share.n, columns: listAtoms(~event & given) },
  ];
}

function massOf(corner: Polytope, set: AtomSet): Fraction {
  const atoms = new Set(listAtoms(set));
  return corner.sumOf((atom) => atoms.has(atom));
}
